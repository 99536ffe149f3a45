//! A balance ties three or four unknowns, so it is no difference constraint. It is kept by solving again.
//!
//! Gaps that must stay equal form a class. All are pulled narrow. Where those of a class narrow by different amounts,
//! the class gets a limit, and the next solution comes closer. A limit only asks for what the layout has now, so not
//! moving remains allowed.

use super::cost::weight;
use super::parts::Gap;
use super::pieces::Pieces;
use crate::flow::{Program, Shift};
use crate::partition::Partition;
use crate::sorting::{sort, sort_by_key};

/// What each unit of a gap costs: more than the edges that might pull it open.
const NARROWING: f64 = 8.0;
/// After so many solutions a class takes what all its gaps have reached; after so many it stays as it is; and after
/// so many all do. A family evens out in two, once those inside it have.
const TRIES: [usize; 3] = [16, 28, 32];

struct Class {
    gaps: Vec<Gap>,
    /// The least by which a gap narrowed in the last solution.
    least: Option<Shift>,
}

pub(super) struct Balancer {
    classes: Vec<Class>,
    tries: usize,
}

impl Balancer {
    /// Adds what holds the gaps to `program`.
    pub fn new(pieces: &Pieces, program: &mut Program) -> Self {
        let ends = |gap: &Gap| (gap.lower, gap.upper);
        let mut gaps = pieces.balances.as_flattened().to_vec();
        sort_by_key(&mut gaps, |gap| (ends(gap), gap.width));
        gaps.dedup_by_key(|gap| ends(gap));
        let mut sets = Partition::new(gaps.len());
        for pair in &pieces.balances {
            let [one, other] = pair.map(|gap| gaps.partition_point(|known| ends(known) < ends(&gap)));
            sets.join(one, other);
        }
        for gap in gaps.iter().filter(|gap| gap.lower != gap.upper) {
            program.keep_apart(gap.upper, gap.lower, 0);
            program.keep_apart(gap.lower, gap.upper, gap.width);
            program.attract(gap.lower, gap.upper, weight(NARROWING));
        }
        let mut members: Vec<_> = (0..gaps.len()).map(|position| (sets.root(position), position)).collect();
        sort(&mut members);
        let each = members.chunk_by(|a, b| a.0 == b.0).map(|class| Class {
            gaps: class.iter().map(|&(_, position)| gaps[position]).collect(),
            least: None,
        });
        Self { classes: each.collect(), tries: 0 }
    }

    /// Limits the classes that are uneven under `shifts`. False if none is.
    pub fn limit(&mut self, shifts: &[Shift], program: &mut Program) -> bool {
        let (mut is_uneven, [patient, last, very_last]) = (false, TRIES);
        self.tries += 1;
        for class in &mut self.classes {
            let amounts =
                || class.gaps.iter().map(|gap| shifts[gap.lower.index()] - shifts[gap.upper.index()]);
            let (least, most) = (amounts().min().unwrap_or(0), amounts().max().unwrap_or(0));
            let limit = match self.tries {
                tries if tries > very_last && most > 0 => 0,
                _ if least == most => continue,
                tries if tries > last => 0,
                // Evening out has not helped the widest gap, so something holds that open.
                tries if tries > patient || class.least == Some(least) => least,
                _ => (amounts().map(i128::from).sum::<i128>() / class.gaps.len() as i128) as Shift,
            };
            for gap in class.gaps.iter().filter(|gap| gap.lower != gap.upper) {
                program.keep_apart(gap.lower, gap.upper, limit);
            }
            (class.least, is_uneven) = (Some(least), true);
        }
        is_uneven
    }
}
