//! Says where the program is: its line, its instruction, its microword and its calls.

use super::frames::{self, Frame};
use super::reply::{Reply, number_or};
use super::session::Debugger;
use crate::describe;
use nut_chain::stats::grouped;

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

impl Debugger<'_> {
    /// Says where the selected frame is, after its function if there is a `heading` for that.
    pub(super) fn show_place(&mut self, heading: Option<&str>, zoom: Zoom) -> Reply {
        let frame = self.selected()?;
        let line = self.atlas.spots[frame.address].line;
        if let Some(heading) = heading {
            self.say(format!("{heading}{}", frame.describe(&self.atlas, &self.timeline.now)));
        }
        let is_inside = !self.timeline.now.is_between_instructions();
        let is_news = heading.is_some() || zoom < Zoom::Microword || !is_inside;
        if let Some(line) = line.filter(|_| is_news) {
            self.say(self.source_line(line, ""));
        }
        if is_news && (zoom >= Zoom::Instruction || line.is_none()) {
            let (code, cycle) = (self.code_line(frame.address, "=>"), self.timeline.now.boundary);
            let is_present = self.frame == 0 && self.process.is_none();
            self.say(if is_present {
                format!("{code:<32} cycle {}", grouped(cycle))
            } else {
                code
            });
        }
        if zoom == Zoom::Microword && self.timeline.now.stop.is_none() {
            let simulator = &self.timeline.now.simulator;
            let word = describe::microword(simulator.design(), simulator.micro_pc());
            self.say(format!("   next, cycle {}: {word}", grouped(simulator.cycles())));
        }
        Ok(())
    }

    pub(super) fn backtrace(&mut self, argument: &str) -> Reply {
        let (most, state) = (number_or(30, argument)? as usize, &self.timeline.now);
        let mut frames = frames::frames(&self.atlas, state, self.process).enumerate();
        let describe = |(number, frame): (usize, Frame)| {
            format!("#{number:<2} {}", frame.describe(&self.atlas, state))
        };
        let mut lines = Vec::from_iter(frames.by_ref().take(most).map(describe));
        match frames.count() as u64 {
            0 => {}
            more => lines.push(format!("and {} more; `backtrace N` shows N", grouped(more))),
        }
        self.say(lines.join("\n"));
        Ok(())
    }

    /// Selects frame `number`, which is `None` if it would lie below the innermost.
    pub(super) fn select_frame(&mut self, number: Option<u64>) -> Reply {
        let count = frames::frames(&self.atlas, &self.timeline.now, self.process).count() as u64;
        self.frame = match number {
            None => return Err("frame 0 is the innermost".into()),
            Some(number) if number >= count => {
                return Err(format!("frame {} is the outermost", count - 1));
            }
            Some(number) => number as usize,
        };
        self.listed = None;
        self.show_place(Some(&format!("#{:<2} ", self.frame)), Zoom::Function)
    }
}
