//! The commands that look at the processor.

use super::reply::Reply;
use super::session::Debugger;
use crate::describe;
use nut_chain::listing;
use nut_chain::stats::{self, grouped};
use nut_sx::datapath::Node;
use nut_vm::Stop;
use nut_vm::scode::{self, Op};

impl Debugger<'_> {
    pub(super) fn show_registers(&mut self, _: &str) -> Reply {
        let processor = &self.timeline.now.computer.processor;
        let line = |node: Node| {
            let (name, value) = (describe::node(node), processor[node]);
            match node {
                // Sx2's loader puts more fields above the argument of `fun`.
                Node::Ir if Op::of(value) == Some(Op::Fun) => {
                    format!("{name:<3} {value} (fun {})", scode::first(value))
                }
                Node::Ir if value != 0 => {
                    format!("{name:<3} {value} ({})", listing::instruction(value))
                }
                _ => format!("{name:<3} {value}"),
            }
        };
        let lines = describe::registers(processor.microprogram.model).map(line);
        self.say(Vec::from_iter(lines).join("\n"));
        Ok(())
    }

    pub(super) fn show_stats(&mut self, _: &str) -> Reply {
        self.say(stats::describe(&self.timeline.now.computer.outcome(Stop::Closed).stats));
        Ok(())
    }

    pub(super) fn show_signals(&mut self, _: &str) -> Reply {
        let (cycles, stop) = (self.timeline.now.cycles(), self.timeline.now.stop.clone());
        // Whole instructions run without their wires, so the last cycle must run again.
        if self.timeline.now.microword.is_none() && cycles > 0 {
            self.timeline.seek(cycles);
            if self.timeline.now.cycles() < cycles {
                return Err(format!("interrupted at cycle {}", self.timeline.now.cycles()));
            }
            self.timeline.now.stop = stop;
        }
        let (state, mut lines) = (&self.timeline.now, Vec::new());
        let processor = &state.computer.processor;
        if let Some(last) = state.microword {
            let word = describe::microword(processor.microprogram, last);
            lines.push(format!("last, cycle {}: {word}", grouped(cycles - 1)));
            // A word that faults drives only some of its wires.
            if state.stop.is_none() {
                let transfers = processor.microprogram.words[last].transfers.iter();
                let wires = transfers.map(|transfer| transfer.to).filter(|to| to.is_wire());
                let wires =
                    wires.map(|wire| format!("{}={}", describe::node(wire), processor[wire]));
                lines.push(format!("  wires: {}", Vec::from_iter(wires).join(" ")));
                let effects = describe::effects(processor, last);
                lines.extend((!effects.is_empty()).then(|| format!("  loads: {effects}")));
            }
        }
        if state.stop.is_none() {
            let word = describe::microword(processor.microprogram, processor.micro_pc);
            lines.push(format!("next, cycle {}: {word}", grouped(cycles)));
        }
        self.say_all(lines, "No microword has run.")
    }
}
