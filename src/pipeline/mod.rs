//! The stops in order, and when to stop.
//!
//! ```text
//!   drawing ─► appraise ─► mend, or else compact, or else reshape ─► write and read back ─► review ─► report
//!                 ▲                                                                            │
//!                 └────────────────────────────────── one lap ─────────────────────────────────┘
//! ```
//!
//! A run ends when no stop has anything left to change. Each lap of a drawing that must settle starts from what a reader
//! of its file would see, and infers what such a reader would infer. So the last lap *is* a second run, and that is why
//! a second run changes nothing.

mod appraisal;
mod budget;
mod error;
mod file;
mod job;
mod mending;
mod pass;
mod plane;
mod report;

#[cfg(feature = "bench")]
pub(crate) use appraisal::Appraisal;
pub use error::CompactError;
use file::File;
pub(crate) use job::Job;
#[cfg(feature = "bench")]
pub(crate) use pass::fit;
pub use report::{Compaction, Progress, Report};

use crate::drawing::Drawing;

pub(crate) fn run(drawing: &Drawing, job: &Job) -> Result<Compaction, CompactError> {
    let mut file = File::open(drawing, job)?;
    while let Some(proposals) = file.propose()? {
        if file.laps == job.most_laps {
            file.warn(format!(
                "it has not come to rest in {} laps, so a second run may change it",
                file.laps
            ));
            break;
        }
        file.adopt(proposals);
    }
    Ok(file.finish())
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::charts::SHAPES;
    use crate::options::Options;

    #[test]
    fn a_run_that_reaches_its_cap_says_so() {
        let options = Options::default();
        let job = Job::new(&options, &|_| ControlFlow::Continue(())).unwrap();
        let drawing = SHAPES[0].1(30);
        assert_eq!(run(&drawing, &job).unwrap().report.warnings, [""; 0]);
        let capped = run(&drawing, &Job { most_laps: 0, ..job }).unwrap().report;
        assert_eq!(capped.warnings, ["it has not come to rest in 0 laps, so a second run may change it"]);
        assert!(capped.unchanged);
    }
}
