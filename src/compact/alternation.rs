//! Steps on alternate axes, within the user's limits on axes and rounds.

use std::ops::ControlFlow;

use super::instance::Instance;
use super::step::{StepSpec, Stepper};
use super::verify::verify;
use crate::layout::{Axis, Coord, Layout};

/// Is told after each step what share of the input's length is left, and may end the work. Several threads may call it.
pub(crate) type Observer<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

pub(super) struct Alternation<'a> {
    pub instance: Instance<'a>,
    pub observer: Observer<'a>,
    pub layout: Layout,
    /// The axis of the next step.
    pub axis: Axis,
    /// The steps made so far on x and on y.
    pub steps: [usize; 2],
    /// Whether the observer has had enough. No step is made after that.
    pub stopped: bool,
    stepper: Stepper<'a>,
    input_length: f64,
}

impl<'a> Alternation<'a> {
    /// Starts at the input, on the vertical axis.
    pub fn new(instance: Instance<'a>, observer: Observer<'a>) -> Self {
        Self {
            instance,
            observer,
            layout: instance.layout.clone(),
            axis: Axis::Y,
            steps: [0; 2],
            stopped: false,
            stepper: Stepper::new(instance.clearances, instance.policy),
            input_length: instance.layout.length(),
        }
    }

    /// Runs `change` along `axis`, if the options let that axis change at all. `None` if not, or if it was undone.
    pub fn change<T>(
        &mut self,
        axis: Axis,
        change: impl FnOnce(&mut Stepper, &mut Layout) -> T,
    ) -> Option<T> {
        let Instance { layout: input, clearances, policy, wary } = self.instance;
        if self.stopped || !policy.options.axes.allow(axis) || policy.options.rounds == Some(0) {
            return None;
        }
        let before = wary.then(|| self.layout.clone());
        let result = self.layout.along(axis, |layout| change(&mut self.stepper, layout));
        match before.filter(|_| verify(input, &self.layout, clearances, policy.options.reshape).is_err()) {
            Some(before) => {
                self.layout = before;
                None
            }
            None => Some(result),
        }
    }

    pub fn rounds(&self) -> usize {
        self.steps[0].max(self.steps[1])
    }

    pub fn rounds_left(&self) -> usize {
        self.instance.policy.options.rounds.map_or(usize::MAX, |most| most.saturating_sub(self.rounds()))
    }

    pub fn may_step(&self) -> bool {
        !self.stopped
            && self.instance.policy.options.axes.allow(self.axis)
            && self.instance.policy.options.rounds.is_none_or(|most| self.steps[self.axis as usize] < most)
    }

    /// Steps on the current axis, if that is allowed, and turns to the other.
    pub fn step(&mut self, spec: &StepSpec) {
        if self.may_step() {
            self.change(self.axis, |stepper, layout| stepper.step(layout, spec));
            self.steps[self.axis as usize] += 1;
            self.stopped = (self.observer)(self.layout.length() / self.input_length.max(1.0)).is_break();
        }
        self.axis = self.axis.other();
    }

    /// Moves each part along `axis` by `rise` of its coordinate.
    pub fn displace(&mut self, axis: Axis, rise: impl Fn(Coord) -> Coord) {
        self.change(axis, |stepper, layout| stepper.displace(layout, rise));
    }

    /// Slides the riders back to their seats.
    pub fn reseat(&mut self) {
        for axis in Axis::BOTH {
            self.change(axis, |stepper, layout| stepper.reseat(layout));
        }
    }

    /// Removes double bends until none is left that costs nothing to remove.
    pub fn straighten(&mut self) {
        let mut idle = 0;
        while idle < 2 && !self.stopped {
            let changed = self.change(self.axis, |stepper, layout| stepper.straighten(layout)) == Some(true);
            idle = if changed { 0 } else { idle + 1 };
            self.axis = self.axis.other();
        }
    }
}
