//! Looks forwards or backwards for a kind of moment, and stops early at breakpoints and watchpoints.

use super::points::{Direction, Hit};
use super::session::Debugger;
use super::state::{Chart, State};
use super::timeline::{CYCLES, Clock};
use std::collections::VecDeque;

/// Why a search ended.
pub enum Halt {
    Found,
    Hit(Vec<Hit>),
    /// At the end of the run, at its start, or on an interrupt.
    Blocked,
}

/// What makes a moment between two instructions the one that is wanted.
pub trait Goal: Fn(&State, &Chart) -> bool {}
impl<Test: Fn(&State, &Chart) -> bool> Goal for Test {}

/// What a stretch of the run holds for one who goes back over it.
#[derive(Default)]
struct Finds {
    /// The last hits, and their time.
    hits: Vec<Hit>,
    time: u64,
    /// The times of the last goals after those.
    goals: VecDeque<u64>,
}

impl Finds {
    fn note(&mut self, time: u64, hits: &mut Vec<Hit>) {
        if !hits.is_empty() {
            self.hits.retain(|_| self.time == time);
            self.hits.append(hits);
            self.time = time;
            self.goals.clear();
        }
    }
}

impl Debugger<'_> {
    /// Goes to the `count`th moment that is a `goal`.
    pub(super) fn search(&mut self, direction: Direction, count: u64, goal: impl Goal) -> Halt {
        match direction {
            Direction::Forward => self.search_forward(count, false, goal),
            Direction::Backward => self.search_backward(count, goal),
        }
    }

    /// Runs to it, by cycles or by whole instructions.
    pub(super) fn search_forward(
        &mut self,
        mut count: u64,
        by_cycles: bool,
        goal: impl Goal,
    ) -> Halt {
        let (timeline, mut hits) = (&mut self.timeline, Vec::new());
        self.points.prime(&self.atlas, &timeline.now);
        while count > 0 {
            if by_cycles {
                timeline.cycle()
            } else {
                timeline.instruction()
            }
            let state = &timeline.now;
            if !timeline.can_go_on() {
                return Halt::Blocked;
            } else if state.is_between_instructions() && !self.points.all.is_empty() {
                self.points.find_changes(&self.atlas, state, Direction::Forward, &mut hits);
                self.points.find_breakpoints(&self.atlas, state, &mut hits);
                self.points.ignore(&mut hits);
            }
            if !hits.is_empty() {
                return Halt::Hit(hits);
            }
            count -= u64::from(goal(state, &timeline.chart));
        }
        Halt::Found
    }

    fn search_backward(&mut self, mut count: u64, goal: impl Goal) -> Halt {
        while count > 0 {
            let mut hits = match self.search_back_to_hit(&mut count, &goal) {
                Halt::Hit(hits) => hits,
                other => return other,
            };
            self.points.ignore(&mut hits);
            if !hits.is_empty() {
                return Halt::Hit(hits);
            }
            count -= u64::from(goal(&self.timeline.now, &self.timeline.chart));
        }
        Halt::Found
    }

    /// Replays ever earlier stretches of the run, and counts off the goals that it passes.
    fn search_back_to_hit(&mut self, count: &mut u64, goal: impl Goal) -> Halt {
        let (present, mut end) = (self.timeline.now.cycles(), self.timeline.now.boundary);
        let (time, halt) = loop {
            if end == 0 {
                break (0, Halt::Blocked);
            }
            self.timeline.rewind_before(CYCLES, end);
            let start = self.timeline.now.cycles();
            let Finds { hits, time, goals } = self.replay(end, present, *count, &goal);
            *count -= goals.len() as u64;
            match *count {
                _ if self.timeline.is_interrupted() => break (end, Halt::Blocked),
                0 => break (goals[0], Halt::Found),
                _ if !hits.is_empty() => break (time, Halt::Hit(hits)),
                _ => end = start,
            }
        };
        self.timeline.forget_interrupt();
        self.timeline.seek(CYCLES, time);
        if self.timeline.now.cycles() == time { halt } else { Halt::Blocked }
    }

    /// Replays up to `end`. Gives the last hits before `present`, and at most `count` goals.
    fn replay(&mut self, end: u64, present: u64, count: u64, goal: impl Goal) -> Finds {
        let (timeline, mut finds, mut hits) = (&mut self.timeline, Finds::default(), Vec::new());
        self.points.prime(&self.atlas, &timeline.now);
        while timeline.now.cycles() < end && timeline.can_go_on() {
            let before = timeline.now.cycles();
            timeline.instruction();
            let (state, time) = (&timeline.now, timeline.now.cycles());
            // Going back, a change is met by undoing it, and so before its instruction.
            self.points.find_changes(&self.atlas, state, Direction::Backward, &mut hits);
            finds.note(before, &mut hits);
            if time < present {
                finds.goals.extend(goal(state, &timeline.chart).then_some(time));
                finds.goals.drain(..finds.goals.len().saturating_sub(count as usize));
                self.points.find_breakpoints(&self.atlas, state, &mut hits);
                finds.note(time, &mut hits);
            }
        }
        finds
    }

    /// Does `once` for `count` times, or until it meets something else.
    pub(super) fn repeat(&mut self, count: u64, once: impl Fn(&mut Self) -> Halt) -> Halt {
        (0..count)
            .map(|_| once(self))
            .find(|halt| !matches!(halt, Halt::Found))
            .unwrap_or(Halt::Found)
    }

    /// Goes to `time`, whatever lies between.
    pub(super) fn jump(&mut self, clock: Clock, time: u64) -> Halt {
        self.timeline.seek(clock, time);
        self.drop_local_watchpoints();
        if clock(&self.timeline.now) >= time && time > 0 { Halt::Found } else { Halt::Blocked }
    }
}
