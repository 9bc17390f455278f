//! The commands that move. Each looks for the same kind of moment forwards and backwards.

use super::points::Hit;
use super::state::{State, ThreadId};
use super::{Debugger, Reply, number_or};
use nut_chain::stats::grouped;
use nut_vm::Ending;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

/// How much to say of the place where the program has stopped.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Zoom {
    /// The line, and its function if that has changed.
    Line,
    /// The function and the line.
    Function,
    Instruction,
    Microword,
}

/// Why a search ended.
enum Halt {
    Found,
    Hit(Vec<Hit>),
    /// At the end of the run, at its start, or on an interrupt.
    Blocked,
}

/// What makes a moment between two instructions the one that is wanted, given the keys of lines.
trait Goal: Fn(&State, &[u32]) -> bool {}
impl<Test: Fn(&State, &[u32]) -> bool> Goal for Test {}

/// Whether `thread` is running, or has ended so that any will do.
fn follows(state: &State, thread: ThreadId) -> bool {
    state.thread.id == thread || state.find(thread).is_none()
}

impl Debugger<'_> {
    /// Runs to the `count`th moment that is a `goal`, by cycles or by whole instructions.
    fn search_forward(&mut self, mut count: u64, by_cycles: bool, goal: impl Goal) -> Halt {
        let (timeline, mut hits) = (&mut self.timeline, Vec::new());
        self.points.prime(&timeline.now);
        while count > 0 {
            if by_cycles {
                timeline.cycle()
            } else {
                timeline.instruction()
            }
            let state = &timeline.now;
            if !timeline.can_go_on() {
                return Halt::Blocked;
            } else if state.is_between_instructions() {
                self.points.find_changes(state, &mut hits);
                self.points.find_breakpoints(&self.atlas, state, &mut hits);
            }
            if !hits.is_empty() {
                return Halt::Hit(hits);
            }
            count -= u64::from(goal(state, &timeline.keys));
        }
        Halt::Found
    }

    /// Goes back to the `count`th such moment, by replaying ever earlier stretches of the run.
    fn search_backward(&mut self, mut count: u64, goal: impl Goal) -> Halt {
        let (present, mut end) = (self.timeline.now.cycles(), self.timeline.now.boundary);
        let (time, halt) = loop {
            if end == 0 {
                break (0, Halt::Blocked);
            }
            self.timeline.rewind_before(end);
            let start = self.timeline.now.cycles();
            let (found, hit) = self.replay(end, present, count, &goal);
            match hit {
                _ if self.timeline.is_interrupted() => break (end, Halt::Blocked),
                _ if found.len() as u64 == count => break (found[0], Halt::Found),
                Some((time, hits)) => break (time, Halt::Hit(hits)),
                None => (count, end) = (count - found.len() as u64, start),
            }
        };
        self.timeline.forget_interrupt();
        self.timeline.seek(time);
        if self.timeline.now.cycles() == time { halt } else { Halt::Blocked }
    }

    /// Replays up to `end`. Gives the last hit before `present`, and the last `count` goals after it.
    fn replay(
        &mut self,
        end: u64,
        present: u64,
        count: u64,
        goal: impl Goal,
    ) -> (VecDeque<u64>, Option<(u64, Vec<Hit>)>) {
        let (timeline, mut found, mut last) =
            (&mut self.timeline, VecDeque::new(), (0, Vec::new()));
        let mut hits = Vec::new();
        let mut note = |time: u64, hits: &mut Vec<Hit>, found: &mut VecDeque<u64>| {
            if !hits.is_empty() {
                last.1.retain(|_| last.0 == time);
                last.0 = time;
                last.1.extend(hits.drain(..).map(|hit| match hit {
                    Hit::Change(number, [old, new]) => Hit::Change(number, [new, old]),
                    other => other,
                }));
                found.clear();
            }
        };
        self.points.prime(&timeline.now);
        while timeline.now.cycles() < end && timeline.can_go_on() {
            let before = timeline.now.cycles();
            timeline.instruction();
            let (state, time) = (&timeline.now, timeline.now.cycles());
            // Going back, a change is met by undoing it, and so before its instruction.
            self.points.find_changes(state, &mut hits);
            note(before, &mut hits, &mut found);
            if time < present {
                found.extend(goal(state, &timeline.keys).then_some(time));
                found.drain(..found.len().saturating_sub(count as usize));
                self.points.find_breakpoints(&self.atlas, state, &mut hits);
                note(time, &mut hits, &mut found);
            }
        }
        (found, (!last.1.is_empty()).then_some(last))
    }

    fn search(&mut self, direction: Direction, count: u64, goal: impl Goal) -> Halt {
        match direction {
            _ if count == 0 => Halt::Found,
            Direction::Forward => self.search_forward(count, false, goal),
            Direction::Backward => self.search_backward(count, goal),
        }
    }

    /// Does `once` for `count` times, or until it meets something else.
    fn repeat(&mut self, count: u64, once: impl Fn(&mut Self) -> Halt) -> Halt {
        (0..count)
            .map(|_| once(self))
            .find(|halt| !matches!(halt, Halt::Found))
            .unwrap_or(Halt::Found)
    }

    /// Does `journey`, and says where it led.
    fn travel(
        &mut self,
        direction: Direction,
        zoom: Zoom,
        journey: impl FnOnce(&mut Self) -> Halt,
    ) -> Reply {
        if direction == Direction::Forward && self.timeline.now.stop.is_some() {
            self.say("The run is over. `reverse-step` goes back, and `run` starts again.");
            return Ok(());
        }
        let was = self.whereabouts();
        let halt = journey(self);
        (self.process, self.frame, self.listed) = (None, 0, None);
        let heading = match &halt {
            Halt::Hit(hits) => self.announce(hits),
            _ => String::new(),
        };
        if let Some(stop) = self.timeline.now.stop.clone() {
            let outcome = self.atlas.outcome(&self.timeline.now.computer, stop);
            let (instructions, cycles) = (outcome.stats.instructions, self.timeline.now.cycles());
            let cost = format!(
                "after {} instructions and {} cycles",
                grouped(instructions),
                grouped(cycles)
            );
            let Ending::Fault(fault) = &outcome.ending else {
                self.say(format!(
                    "The program exited with status {} {cost}.",
                    outcome.ending.status()
                ));
                return Ok(());
            };
            self.say(format!("{fault}\nThe program stopped {cost}."));
        } else if matches!(halt, Halt::Blocked) {
            match self.timeline.now.cycles() {
                0 => self.say("This is the start of the run."),
                // A terminal has echoed `^C` on this line.
                cycle => self.say(format!("\nInterrupted at cycle {}.", grouped(cycle))),
            }
        }
        self.drop_local_watchpoints(false);
        let is = self.whereabouts();
        if is.0 != was.0 {
            self.say(format!("[{}]", self.running_name()));
        }
        let is_new = is != was || zoom == Zoom::Function || !matches!(halt, Halt::Found);
        self.show_place(is_new.then_some(&heading), zoom)
    }

    /// The thread, the depth of its calls and the function.
    fn whereabouts(&self) -> (ThreadId, usize, Option<u32>) {
        let state = &self.timeline.now;
        let spot = self.atlas.spots.get(state.registers.pc as usize);
        (state.thread.id, state.depth(), spot.map(|spot| spot.written_in))
    }

    pub(super) fn step(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Line, |debugger| debugger.step_lines(direction, count))
    }

    fn step_lines(&mut self, direction: Direction, count: u64) -> Halt {
        let thread = self.timeline.now.thread.id;
        self.search(direction, count, |state: &State, keys: &[u32]| {
            (state.is_at_line(keys) || state.is_back_in_line(keys)) && follows(state, thread)
        })
    }

    pub(super) fn next(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Line, |debugger| {
            debugger.repeat(count, |debugger| match direction {
                // Outside any function there is only one way to go: in.
                _ if debugger.timeline.now.depth() == 0 => debugger.step_lines(direction, 1),
                Direction::Forward => debugger.next_line(),
                Direction::Backward => debugger.previous_line(),
            })
        })
    }

    fn next_line(&mut self) -> Halt {
        let (thread, depth, _) = self.whereabouts();
        self.search_forward(1, false, |state: &State, keys: &[u32]| {
            let depth = if state.thread.id == thread { depth } else { usize::MAX };
            let is_stop = state.depth() <= depth && state.is_at_line(keys)
                || state.depth() < depth && state.is_back_in_line(keys);
            is_stop && follows(state, thread)
        })
    }

    /// From a function's first line, this goes by way of its `call`, so as to miss earlier callees.
    fn previous_line(&mut self) -> Halt {
        loop {
            let (thread, depth, _) = self.whereabouts();
            let halt = self.search_backward(1, |state: &State, keys: &[u32]| {
                state.thread.id == thread
                    && (state.depth() < depth || state.depth() == depth && state.is_at_line(keys))
            });
            let state = &self.timeline.now;
            if !matches!(halt, Halt::Found)
                || state.depth() == 0
                || state.is_at_line(&self.timeline.keys)
            {
                return halt;
            }
        }
    }

    pub(super) fn step_instruction(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Instruction, |debugger| {
            debugger.search(direction, count, |_: &State, _: &[u32]| true)
        })
    }

    pub(super) fn next_instruction(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Instruction, |debugger| {
            debugger.repeat(count, |debugger| {
                let (thread, depth, _) = debugger.whereabouts();
                debugger.search(direction, 1, |state: &State, _: &[u32]| {
                    follows(state, thread) && (state.depth() <= depth || state.thread.id != thread)
                })
            })
        })
    }

    pub(super) fn step_microword(&mut self, direction: Direction, argument: &str) -> Reply {
        let (count, now) = (number_or(1, argument)?, self.timeline.now.cycles());
        self.travel(direction, Zoom::Microword, |debugger| match direction {
            Direction::Forward => debugger.search_forward(count, true, |_: &State, _: &[u32]| true),
            Direction::Backward => debugger.jump(now.saturating_sub(count)),
        })
    }

    pub(super) fn go_to(&mut self, argument: &str) -> Reply {
        if argument.is_empty() {
            return Err("`goto` needs the number of a cycle".into());
        }
        let cycle = number_or(0, argument)?;
        let is_later = cycle > self.timeline.now.cycles();
        let direction = if is_later { Direction::Forward } else { Direction::Backward };
        self.travel(direction, Zoom::Microword, |debugger| debugger.jump(cycle))
    }

    fn jump(&mut self, cycle: u64) -> Halt {
        // One cycle cannot both leave a call and enter another.
        let is_far = cycle.abs_diff(self.timeline.now.cycles()) > 1;
        self.timeline.seek(cycle);
        self.drop_local_watchpoints(is_far);
        if self.timeline.now.cycles() == cycle && cycle > 0 { Halt::Found } else { Halt::Blocked }
    }

    pub(super) fn resume(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Function, |debugger| {
            let mut halt = Halt::Found;
            for _ in 0..count {
                debugger.drop_local_watchpoints(false);
                halt = debugger.search(direction, 1, |_: &State, _: &[u32]| false);
                if matches!(halt, Halt::Blocked) {
                    break;
                }
            }
            halt
        })
    }

    pub(super) fn finish(&mut self, direction: Direction) -> Reply {
        let frame = self.selected()?;
        if frame.depth == 0 {
            return Err("the program is not in a function".into());
        }
        let mut is_found = false;
        self.travel(direction, Zoom::Function, |debugger| {
            let is_out = |state: &State, _: &[u32]| {
                state.thread.id == frame.thread && state.depth() < frame.depth
            };
            let halt = debugger.search(direction, 1, is_out);
            is_found = is_out(&debugger.timeline.now, &[]);
            halt
        })?;
        let result = self.timeline.now.thread.result;
        if let Some(result) = result.filter(|_| is_found && direction == Direction::Forward) {
            self.say(format!("Value returned is {result}"));
        }
        Ok(())
    }

    /// Goes to the start for a new run, whose output is shown again.
    pub(super) fn restart(&mut self, argument: &str) -> Reply {
        if !argument.is_empty() {
            return Err(
                "a program takes no arguments; give its input with `nut debug --input FILE`".into(),
            );
        }
        self.jump(0);
        self.timeline.tape.shown = 0;
        Ok(())
    }
}
