//! The commands that look at the processor.

use super::reply::Reply;
use super::session::Debugger;
use super::timeline::CYCLES;
use crate::describe;
use nut_chain::stats::{self, grouped};
use nut_datapath::Kind;
use nut_vm::Stop;

impl Debugger<'_> {
    /// Shows the registers that `names` names, or else all.
    pub(super) fn show_registers(&mut self, names: &str) -> Reply {
        let (simulator, description) = (&self.timeline.now.simulator, self.atlas.description);
        let find = |name: &str| {
            describe::find_node(description, name.trim_start_matches('$'))
                .ok_or_else(|| format!("{} has no register `{name}`", description.name))
        };
        let nodes = match names {
            "" => describe::registers(description),
            _ => names.split_whitespace().map(find).collect::<Reply<_>>()?,
        };
        let line = |node: usize| {
            let (name, value) = (describe::node(description, node), simulator.value(node));
            match describe::instruction_in_ir(simulator).filter(|_| name == "IR") {
                Some(instruction) => format!("{name:<3} {value} ({instruction})"),
                None => format!("{name:<3} {value}"),
            }
        };
        self.say(Vec::from_iter(nodes.into_iter().map(line)).join("\n"));
        Ok(())
    }

    pub(super) fn show_stats(&mut self, _: &str) -> Reply {
        let report = self.timeline.now.simulator.report(Stop::Closed);
        self.say(stats::describe_with(&report.outcome.stats, &report.counts));
        Ok(())
    }

    pub(super) fn show_signals(&mut self, _: &str) -> Reply {
        let (cycles, stop) = (self.timeline.now.cycles(), self.timeline.now.stop.clone());
        // Whole instructions run without their wires, so the last cycle must run again.
        if self.timeline.now.microword.is_none() && cycles > 0 {
            self.timeline.seek(CYCLES, cycles);
            if self.timeline.now.cycles() < cycles {
                return Err(format!("interrupted at cycle {}", self.timeline.now.cycles()));
            }
            self.timeline.now.stop = stop;
        }
        let (state, mut lines) = (&self.timeline.now, Vec::new());
        let (simulator, design) = (&state.simulator, state.simulator.design());
        if let Some((last, step)) = state.microword {
            let start = cycles - 1 - step.map_or(0, |step| step.stalls);
            let word = describe::microword(design, last);
            lines.push(format!("last, cycle {}: {word}", grouped(start)));
            // A word that faults drives only some of its wires.
            if let Some(step) = step.filter(|_| state.stop.is_none()) {
                lines
                    .push(format!("  wires: {}", describe::moves(simulator, Kind::Wire).join(" ")));
                let effects = describe::effects(simulator, &step);
                lines.extend((!effects.is_empty()).then(|| format!("  loads: {effects}")));
            }
        }
        if state.stop.is_none() {
            let word = describe::microword(design, simulator.micro_pc());
            lines.push(format!("next, cycle {}: {word}", grouped(cycles)));
        }
        self.say_all(lines, "No microword has run.")
    }
}
