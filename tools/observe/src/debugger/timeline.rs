//! Moves a run to any cycle, with a bounded number of checkpoints that lie closest around the present.

use super::state::{Call, Chart, State};
use crate::screen::Screen;
use crate::tape::{Head, Tape};
use nut_datapath::Simulator;
use nut_sx::Settings;
use std::sync::atomic::{AtomicBool, Ordering};

/// Cycles between checkpoints, before any are thinned out. Replaying that many takes a few times as
/// long as making one.
const INTERVAL: u64 = 4_000_000;
/// A step back is mostly followed by another, so it leaves a checkpoint this many cycles before it.
const NEARBY: u64 = 100_000;
const MOST_CHECKPOINTS: usize = 32;
const MOST_BYTES: usize = 256 << 20;
/// More microwords than an instruction of the built-in microprograms takes.
const LONG_INSTRUCTION: u64 = 64;

/// A way to tell the time.
pub type Clock = fn(&State) -> u64;
pub const CYCLES: Clock = |state| state.cycles();
pub const MICROWORDS: Clock = |state| state.microwords();

pub struct Timeline<'a> {
    pub now: State<'a>,
    pub chart: Chart,
    pub tape: Tape,
    head: Head,
    pub screen: Screen<'a>,
    settings: Settings,
    /// In order of time, each with its place on the tape and the bytes that it takes. The start needs none.
    checkpoints: Vec<(State<'a>, Head, usize)>,
    next_checkpoint: u64,
    interrupt: &'a AtomicBool,
}

impl<'a> Timeline<'a> {
    pub fn new(
        simulator: Simulator<'a>,
        settings: Settings,
        chart: Chart,
        tape: Tape,
        screen: Screen<'a>,
        interrupt: &'a AtomicBool,
    ) -> Timeline<'a> {
        let (now, head, checkpoints) = (State::new(simulator), Head::default(), Vec::new());
        Timeline {
            now,
            chart,
            tape,
            head,
            screen,
            settings,
            checkpoints,
            next_checkpoint: INTERVAL,
            interrupt,
        }
    }

    /// Whether to stop running: the user has asked, or nobody is listening.
    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed) || self.screen.is_closed
    }

    pub fn forget_interrupt(&self) {
        self.interrupt.store(false, Ordering::Relaxed);
    }

    pub fn cycle(&mut self) {
        self.now.cycle(&self.chart, &mut self.tape.play(&mut self.head, &mut self.screen));
        self.keep_if_due();
    }

    pub fn instruction(&mut self) {
        self.now.instruction(&self.chart, &mut self.tape.play(&mut self.head, &mut self.screen));
        self.keep_if_due();
    }

    /// The time of the last checkpoint before `time`, and its index unless it is the start.
    fn before_by(&self, clock: Clock, time: u64) -> (u64, Option<usize>) {
        let index = self.checkpoints.partition_point(|kept| clock(&kept.0) < time).checked_sub(1);
        (index.map_or(0, |index| clock(&self.checkpoints[index].0)), index)
    }

    fn before(&self, cycle: u64) -> (u64, Option<usize>) {
        self.before_by(CYCLES, cycle)
    }

    /// Goes to the last checkpoint before `time`.
    pub fn rewind_before(&mut self, clock: Clock, time: u64) {
        (self.now, self.head) = match self.before_by(clock, time).1 {
            Some(index) => (self.checkpoints[index].0.clone(), self.checkpoints[index].1),
            None => {
                let old = &self.now.simulator;
                let new = Simulator::new(old.design(), old.program(), self.settings, old.timing());
                (State::new(new.expect("it has started before")), Head::default())
            }
        };
        self.next_checkpoint = self.now.cycles() + INTERVAL;
    }

    /// Goes to `time`, or to the end of a stall that it lies in, unless the run ends or is
    /// interrupted first. The last microword runs by itself.
    pub fn seek(&mut self, clock: Clock, time: u64) {
        if time <= clock(&self.now) || self.before_by(clock, time).0 > clock(&self.now) {
            self.rewind_before(clock, time);
        }
        if time - clock(&self.now) > INTERVAL / 4 {
            self.hurry(clock, time - NEARBY);
            self.keep();
        }
        self.hurry(clock, time.saturating_sub(LONG_INSTRUCTION));
        while clock(&self.now) < time && self.can_go_on() {
            self.cycle();
        }
    }

    pub fn can_go_on(&self) -> bool {
        self.now.stop.is_none() && !self.is_interrupted()
    }

    /// Runs whole instructions to about `time`, and less than [`LONG_INSTRUCTION`] past it.
    fn hurry(&mut self, clock: Clock, time: u64) {
        while clock(&self.now) < time && self.can_go_on() {
            let start = clock(&self.now);
            self.instruction();
            if clock(&self.now) >= time + LONG_INSTRUCTION {
                self.rewind_before(clock, start + 1);
                return self.hurry(clock, start);
            }
        }
    }

    fn keep_if_due(&mut self) {
        if self.now.cycles() >= self.next_checkpoint && self.now.is_between_instructions() {
            if self.before(self.now.cycles() + 1).0 + INTERVAL <= self.now.cycles() {
                self.keep();
            }
            self.next_checkpoint = self.before(self.now.cycles() + 1).0 + INTERVAL;
        }
    }

    fn keep(&mut self) {
        let (last, index) = self.before(self.now.cycles() + 1);
        if last == self.now.cycles()
            || self.now.stop.is_some()
            || !self.now.is_between_instructions()
        {
            return;
        }
        let pages = self.now.simulator.memory().words().chunks(1024);
        let bytes = pages.filter(|&page| page != [0; 1024]).count() * 4096
            + self.now.depth() * size_of::<Call>();
        self.checkpoints
            .insert(index.map_or(0, |index| index + 1), (self.now.clone(), self.head, bytes));
        while self.checkpoints.len() > MOST_CHECKPOINTS
            || self.checkpoints.iter().map(|kept| kept.2).sum::<usize>() > MOST_BYTES
        {
            self.checkpoints.remove(self.most_spare());
        }
    }

    /// The checkpoint that would leave the smallest gap for its distance from the present.
    fn most_spare(&self) -> usize {
        let now = self.now.cycles();
        let time = |index: usize| self.checkpoints.get(index).map(|kept| kept.0.cycles());
        let loss = |&index: &usize| {
            let here = self.checkpoints[index].0.cycles();
            let before = index.checked_sub(1).and_then(time).unwrap_or(0);
            let after = time(index + 1).unwrap_or(here + INTERVAL);
            (after - before) * 1024 / (here.abs_diff(now) + NEARBY)
        };
        (0..self.checkpoints.len()).min_by_key(loss).unwrap_or(0)
    }
}
