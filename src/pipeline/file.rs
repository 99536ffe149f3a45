//! All the planes of a file on their way, and the text that holds them.

use super::error::CompactError;
use super::job::Job;
use super::pass::Proposal;
use super::plane::Plane;
use super::report::Compaction;
use crate::drawing::{Drawing, Held, Node, State};
use crate::format;
use crate::options::Options;

pub(super) struct File<'a> {
    input: &'a Drawing,
    /// Whether each lap goes on from what the patched text says.
    is_patched: bool,
    /// Whether the result is that text.
    is_in_place: bool,
    /// The largest plane, with the others as its siblings.
    current: Held<'a>,
    /// The largest first.
    planes: Vec<Plane<'a>>,
    pub laps: usize,
}

impl<'a> File<'a> {
    pub fn open(input: &'a Drawing, job: &Job<'a>) -> Result<Self, CompactError> {
        let find = |name: &String| {
            input.find_named(name).map(Node::id).ok_or_else(|| CompactError::UnknownPin(name.clone()))
        };
        let pins: Vec<&str> = job.options.pins.iter().map(find).collect::<Result<_, _>>()?;
        let each = input.planes().map(|drawing| {
            let own = pins.iter().filter(|id| drawing.find_node(id).is_some()).map(|&id| id.into());
            Plane::open(drawing, Options { pins: own.collect(), ..job.options.clone() }, job)
        });
        let is_patched =
            format::can_patch(input) && (job.must_settle || format::is_written_by_patching(input));
        Ok(Self {
            input,
            is_patched,
            is_in_place: is_patched && job.must_settle,
            current: input.into(),
            planes: each.collect::<Result<_, _>>()?,
            laps: 0,
        })
    }

    /// For each plane, the next change that it wants. `None` if none wants any.
    pub fn propose(&mut self) -> Result<Option<Vec<Option<Proposal>>>, CompactError> {
        let proposals: Vec<_> = self.planes.iter_mut().map(Plane::propose).collect::<Result<_, _>>()?;
        Ok(proposals.iter().any(Option::is_some).then_some(proposals))
    }

    /// Takes all of the proposals or none. A plane whose proposal is refused gives it up, and the others make theirs again.
    pub fn adopt(&mut self, proposals: Vec<Option<Proposal>>) {
        self.laps += 1;
        let (drawings, passes): (Vec<_>, Vec<_>) = proposals
            .into_iter()
            .map(|proposal| proposal.map(|made| (made.drawing, made.pass)).unzip())
            .unzip();
        let next = match self.read_back(self.assembled(drawings)) {
            Ok(next) => Held::made(next),
            Err(warning) => {
                warning.into_iter().for_each(|warning| self.warn(warning));
                let proposers = self.planes.iter_mut().zip(passes).filter(|(_, pass)| pass.is_some());
                return proposers.for_each(|(plane, _)| plane.give_up());
            }
        };
        let mut approved = Vec::new();
        let proposers = passes.iter().flatten().count();
        for (index, pass) in passes.into_iter().enumerate().filter_map(|(index, pass)| Some((index, pass?))) {
            let drawing =
                index.checked_sub(1).map_or(next.clone(), |other| Held::made(next.siblings[other].clone()));
            approved
                .extend(self.planes[index].review(drawing, pass).map(|appraisal| (index, appraisal, pass)));
        }
        if approved.len() == proposers {
            approved
                .into_iter()
                .for_each(|(index, appraisal, pass)| self.planes[index].advance(appraisal, pass));
            self.current = next;
        }
    }

    /// The current drawing with these planes in place of its own.
    fn assembled(&self, planes: Vec<Option<Drawing>>) -> Drawing {
        let mut planes = planes.into_iter();
        let mut whole = planes.next().flatten().unwrap_or_else(|| Drawing::clone(&self.current));
        let siblings = planes.zip(&self.current.siblings);
        whole.siblings = siblings.map(|(new, old)| new.unwrap_or_else(|| old.clone())).collect();
        whole.state = State::Changed;
        whole
    }

    /// `next` as a reader of its file would see it, where that matters and there is a file. It fails without a warning
    /// if the file would stay the same.
    fn read_back(&self, next: Drawing) -> Result<Drawing, Option<String>> {
        if !self.is_patched {
            return self.proofread(&next).map_or(Ok(next), |warning| Err(Some(warning)));
        }
        format::patched(&self.current, &next)
            .map_err(|error| {
                Some(format!("its text cannot take the new geometry, so it stays as it is: {error}"))
            })?
            .ok_or(None)
    }

    /// What an editor's markup says of labels and frames is known only from reading it, so a drawing that will be
    /// written anew is tried on its old text. Gives a warning if that shows damage.
    fn proofread(&self, next: &Drawing) -> Option<String> {
        let has_markup = self.input.is_in_pixels() || !self.input.containers.is_empty();
        let read = has_markup.then(|| format::patched(self.input, next))?.ok()??;
        self.planes[0].damage_since_input(&read)
    }

    pub fn warn(&mut self, warning: String) {
        self.planes[0].warn(warning);
    }

    /// The sizes reported are those of the largest plane.
    pub fn finish(self) -> Compaction {
        let mut finished = self.planes.into_iter().map(Plane::finish).collect::<Vec<_>>();
        let others = finished.split_off(1);
        let (mut report, added_bends) = finished.remove(0);
        let mut drawing = self.current.into_owned();
        drawing.mark_added_bends(added_bends);
        for (position, (sibling, (other, added_bends))) in drawing.siblings.iter_mut().zip(others).enumerate()
        {
            sibling.mark_added_bends(added_bends);
            report.absorb(position, other);
        }
        if (report.unchanged || self.is_in_place) && !drawing.is_changed() {
            drawing.state = State::Confirmed;
        }
        Compaction { drawing, report }
    }
}
