//! Steps on alternate axes, within the user's limits on axes and rounds.

use std::ops::ControlFlow;

use super::instance::Instance;
use super::step::{StepSpec, Stepper};
use crate::layout::{Axis, Coord, Layout};
use crate::options::{Options, Ports};

/// Is told after each step what share of the input's length is left, and may end the work. Several threads may call it.
pub(crate) type Observer<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

pub(super) struct Alternation<'a> {
    pub layout: Layout,
    /// The axis of the next step.
    pub axis: Axis,
    /// The steps made so far on x and on y.
    pub steps: [usize; 2],
    /// Whether the observer has had enough. No step is made after that.
    pub stopped: bool,
    stepper: Stepper<'a>,
    options: &'a Options,
    observer: Observer<'a>,
    input_length: f64,
}

impl<'a> Alternation<'a> {
    /// Starts at the input, on the vertical axis.
    pub fn new(instance: &'a Instance, options: &'a Options, observer: Observer<'a>) -> Self {
        let layout = instance.layout.clone();
        let stepper = Stepper::new(&instance.clearances, options.ports == Ports::Slide || options.reshape);
        Self {
            input_length: layout.length(),
            layout,
            axis: Axis::Y,
            steps: [0; 2],
            stopped: false,
            stepper,
            options,
            observer,
        }
    }

    pub fn rounds(&self) -> usize {
        self.steps[0].max(self.steps[1])
    }

    pub fn rounds_left(&self) -> usize {
        self.options.rounds.map_or(usize::MAX, |most| most.saturating_sub(self.rounds()))
    }

    pub fn may_step(&self) -> bool {
        !self.stopped
            && self.options.axes.allow(self.axis)
            && self.options.rounds.is_none_or(|most| self.steps[self.axis as usize] < most)
    }

    /// Steps on the current axis, if that is allowed, and turns to the other.
    pub fn step(&mut self, spec: &StepSpec) {
        if self.may_step() {
            self.layout.along(self.axis, |layout| self.stepper.step(layout, spec));
            self.steps[self.axis as usize] += 1;
            self.stopped = (self.observer)(self.layout.length() / self.input_length.max(1.0)).is_break();
        }
        self.axis = self.axis.other();
    }

    /// Moves each part along `axis` by `rise` of its coordinate.
    pub fn displace(&mut self, axis: Axis, rise: impl Fn(Coord) -> Coord) {
        self.layout.along(axis, |layout| self.stepper.displace(layout, rise));
    }

    /// Slides the riders back to their seats.
    pub fn settle(&mut self) {
        for axis in Axis::BOTH {
            if !self.layout.structure.riders.is_empty() && self.steps[axis as usize] > 0 {
                self.layout.along(axis, |layout| self.stepper.settle(layout));
            }
        }
    }

    /// Removes double bends until none is left that costs nothing to remove.
    pub fn straighten(&mut self) {
        let mut idle = 0;
        while idle < 2 && !self.stopped {
            let allowed = self.options.axes.allow(self.axis) && self.options.rounds != Some(0);
            let changed = allowed && self.layout.along(self.axis, |layout| self.stepper.straighten(layout));
            idle = if changed { 0 } else { idle + 1 };
            self.axis = self.axis.other();
        }
    }
}
