use crate::drawing::Drawing;
use crate::mend;
use crate::options::{Mend, Options, Require, Rules};
use crate::policy::{Inference, Policy};
use crate::render;
use crate::trace::{Precision, Trace};
use crate::validate::{Validation, check_requiring};

/// Finds every problem of a drawing, and measures it.
///
/// ```
/// use orthopress::{ProblemKind, Rules};
///
/// let (drawing, _) = orthopress::read(b"graph [
///     node [ id 1 graphics [ x 0 y 0 w 20 h 20 ] ]
///     node [ id 2 graphics [ x 90 y 50 w 20 h 20 ] ]
///     edge [ source 1 target 2 ] ]")?;
/// let problems = orthopress::validate(&drawing, Rules::Orthogonal).problems;
/// assert_eq!(problems[0].kind, ProblemKind::NotOrthogonal);
/// assert_eq!(problems[0].message, "edge 1 → 2 is not orthogonal: (0, 0) to (90, 50)");
/// # Ok::<(), orthopress::ReadError>(())
/// ```
pub fn validate(drawing: &Drawing, rules: Rules) -> Validation {
    validate_requiring(drawing, rules, Require::default())
}

/// [`validate`] with some of the paper's rules, each of which may be asked for alone.
pub fn validate_requiring(drawing: &Drawing, rules: Rules, require: Require) -> Validation {
    let trace = Trace::new(drawing, Precision::choose(drawing, rules, None));
    let (mut all, _) = check_requiring(&trace, require, || trace.metrics());
    if drawing.is_in_pixels() && all.problems.iter().all(|problem| problem.kind.is_flaw()) {
        let options = Options { mend: Mend { routes: false, ..Mend::ALL }, ..Options::default() };
        all.blemishes = mend::survey(&trace, &Policy::new(&Inference::new(&trace, &options), options, false));
        all.blemishes.retain(|problem| problem.kind.is_blemish());
    }
    for (position, sibling) in drawing.siblings.iter().enumerate() {
        let other = validate_requiring(sibling, rules, require);
        all.problems.extend(other.problems.into_iter().map(|problem| problem.of_sibling(position)));
        all.blemishes.extend(other.blemishes.into_iter().map(|problem| problem.of_sibling(position)));
    }
    all.valid = all.problems.is_empty();
    all
}

impl Validation {
    /// A picture of `drawing`, which this must be the validation of, with each problem marked in its place.
    pub fn to_svg(&self, drawing: &Drawing) -> String {
        render::problems(drawing, &self.problems)
    }
}
