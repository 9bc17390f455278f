//! The commands that move. Each looks for the same kind of moment forwards and backwards.

use super::lines;
use super::points::Direction;
use super::reply::{Reply, number_or};
use super::search::Halt;
use super::session::Debugger;
use super::show::Zoom;
use super::state::{Chart, State, ThreadId};
use super::timeline::{CYCLES, MICROWORDS};
use nut_chain::stats::grouped;
use nut_vm::Ending;
use std::cmp::Ordering;

/// Whether `thread` is running, or has ended so that any will do.
fn follows(state: &State, thread: ThreadId) -> bool {
    state.thread.id == thread || state.find(thread).is_none()
}

impl Debugger<'_> {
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
        let heading = self.announce(if let Halt::Hit(hits) = &halt { hits } else { &[] });
        if let Some(stop) = self.timeline.now.stop.clone() {
            let outcome = self.atlas.located(self.timeline.now.simulator.report(stop)).outcome;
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
        self.drop_local_watchpoints();
        let is = self.whereabouts();
        if is.0 != was.0 {
            self.say(format!("[{}]", self.running_name()));
        }
        let is_new = is != was || zoom == Zoom::Function || !matches!(halt, Halt::Found);
        self.show_place(is_new.then_some(&heading), zoom)?;
        self.do_displays(0)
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
        self.search(direction, count, |state: &State, chart: &Chart| {
            (state.is_at_line(chart) || state.is_back_in_line(chart)) && follows(state, thread)
        })
    }

    pub(super) fn next(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Line, |debugger| {
            debugger.repeat(count, |debugger| match direction {
                Direction::Forward => debugger.next_line(0),
                _ if debugger.timeline.now.depth() == 0 => debugger.step_lines(direction, 1),
                Direction::Backward => debugger.previous_line(),
            })
        })
    }

    /// Goes to the next line of this call that lies beyond the address `passed`, or out of the call.
    fn next_line(&mut self, passed: usize) -> Halt {
        let (thread, depth, _) = self.whereabouts();
        // Outside any function there is only one way to go: in.
        if depth == 0 {
            return self.step_lines(Direction::Forward, 1);
        }
        self.search_forward(1, false, |state: &State, chart: &Chart| {
            let depth = if state.thread.id == thread { depth } else { usize::MAX };
            let is_stop = match state.depth().cmp(&depth) {
                Ordering::Less => state.is_at_line(chart) || state.is_back_in_line(chart),
                Ordering::Equal => state.is_at_line(chart) && state.registers.pc as usize > passed,
                Ordering::Greater => false,
            };
            is_stop && follows(state, thread)
        })
    }

    /// From a function's first line, this goes by way of its `call`, so as to miss earlier callees.
    fn previous_line(&mut self) -> Halt {
        loop {
            let (thread, depth, _) = self.whereabouts();
            let halt = self.search(Direction::Backward, 1, |state: &State, chart: &Chart| {
                state.thread.id == thread
                    && (state.depth() < depth || state.depth() == depth && state.is_at_line(chart))
            });
            let state = &self.timeline.now;
            if !matches!(halt, Halt::Found)
                || state.depth() == 0
                || state.is_at_line(&self.timeline.chart)
            {
                return halt;
            }
        }
    }

    pub(super) fn step_instruction(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Instruction, |debugger| {
            debugger.search(direction, count, |_: &State, _: &Chart| true)
        })
    }

    pub(super) fn next_instruction(&mut self, direction: Direction, argument: &str) -> Reply {
        let count = number_or(1, argument)?;
        self.travel(direction, Zoom::Instruction, |debugger| {
            debugger.repeat(count, |debugger| {
                let (thread, depth, _) = debugger.whereabouts();
                debugger.search(direction, 1, |state: &State, _: &Chart| {
                    follows(state, thread) && (state.depth() <= depth || state.thread.id != thread)
                })
            })
        })
    }

    pub(super) fn step_microword(&mut self, direction: Direction, argument: &str) -> Reply {
        let (count, now) = (number_or(1, argument)?, self.timeline.now.microwords());
        self.travel(direction, Zoom::Microword, |debugger| match direction {
            Direction::Forward => debugger.search_forward(count, true, |_: &State, _: &Chart| true),
            Direction::Backward => debugger.jump(MICROWORDS, now.saturating_sub(count)),
        })
    }

    pub(super) fn go_to(&mut self, argument: &str) -> Reply {
        if argument.is_empty() {
            return Err("`goto` needs the number of a cycle".into());
        }
        let cycle = number_or(0, argument)?;
        let is_later = cycle > self.timeline.now.cycles();
        let direction = if is_later { Direction::Forward } else { Direction::Backward };
        self.travel(direction, Zoom::Microword, |debugger| debugger.jump(CYCLES, cycle))
    }

    /// As in gdb, a count is one of the hits of the breakpoint at which the program has stopped.
    pub(super) fn resume(&mut self, direction: Direction, argument: &str) -> Reply {
        if !argument.is_empty() {
            self.ignore_current(number_or(1, argument)?);
        }
        self.travel(direction, Zoom::Function, |debugger| {
            debugger.search(direction, 1, |_: &State, _: &Chart| false)
        })
    }

    /// Goes to `place` in the selected call, or out of that call. With no place it is `next`, but
    /// passes the lines that a jump back leads to, and so leaves a loop.
    pub(super) fn until(&mut self, place: &str) -> Reply {
        if place.is_empty() {
            let here = self.timeline.now.registers.pc as usize;
            return self
                .travel(Direction::Forward, Zoom::Line, |debugger| debugger.next_line(here));
        }
        let addresses = lines::addresses(&self.atlas, place, self.current_line())?;
        let frame = self.selected()?;
        let is_there = |state: &State, _: &Chart| {
            let is_at_place = addresses.contains(&(state.registers.pc as usize));
            let is_own = state.thread.id == frame.thread;
            match frame.depth {
                0 => is_at_place,
                depth => is_own && state.depth() < depth + usize::from(is_at_place),
            }
        };
        self.travel(Direction::Forward, Zoom::Function, |debugger| {
            debugger.search(Direction::Forward, 1, is_there)
        })
    }

    pub(super) fn finish(&mut self, direction: Direction) -> Reply {
        let frame = self.selected()?;
        if frame.depth == 0 {
            return Err("the program is not in a function".into());
        }
        let mut is_found = false;
        self.travel(direction, Zoom::Function, |debugger| {
            let is_out = |state: &State, _: &Chart| {
                state.thread.id == frame.thread && state.depth() < frame.depth
            };
            let halt = debugger.search(direction, 1, is_out);
            is_found = is_out(&debugger.timeline.now, &debugger.timeline.chart);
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
        self.jump(CYCLES, 0);
        self.timeline.tape.show_output(true);
        Ok(())
    }
}
