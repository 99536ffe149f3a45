//! What a run is asked to do.

use super::error::CompactError;
use crate::compact::Observer;
use crate::limits::MAX_COORDINATE;
use crate::options::{Axes, Method, Options, Snap};

/// Each lap gains a share or removes a blemish, so a drawing comes to rest long before this.
const MOST_LAPS: usize = 24;

#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub options: &'a Options,
    /// Whether a second run must leave the result alone even if it is no diagram.
    pub must_settle: bool,
    pub observer: Observer<'a>,
    pub most_laps: usize,
}

impl<'a> Job<'a> {
    pub fn new(options: &'a Options, observer: Observer<'a>) -> Result<Self, CompactError> {
        check(options).map_err(CompactError::BadOption)?;
        Ok(Self { options, must_settle: options.in_place || options.mends(), observer, most_laps: MOST_LAPS })
    }
}

fn check(options: &Options) -> Result<(), String> {
    check_range("separation", options.separation, f64::MIN_POSITIVE)?;
    check_range("aspect", options.aspect, f64::MIN_POSITIVE)?;
    let step = if let Snap::To(step) = options.snap { Some(step) } else { None };
    check_range("grid to snap to", step, f64::MIN_POSITIVE)?;
    check_range("bend price", options.bend_price, 0.0)?;
    let steers_in_vain = options.aspect.is_some() && options.method != Method::Ff;
    let prices_in_vain = options.bend_price.is_some() && options.method == Method::Paper;
    if steers_in_vain || prices_in_vain {
        return Err("an aspect and a bend price need the method ff".into());
    }
    if options.reshape && (options.method != Method::Ff || options.axes != Axes::Both) {
        return Err("reshaping needs the method ff, and both axes".into());
    }
    Ok(())
}

fn check_range(name: &str, value: Option<f64>, least: f64) -> Result<(), String> {
    let Some(value) = value.filter(|value| !(least..=MAX_COORDINATE).contains(value)) else { return Ok(()) };
    let lower = if least > 0.0 { "above 0" } else { "at least 0" };
    Err(format!("the {name} must be {lower} and at most {MAX_COORDINATE:e}, not {value}"))
}
