//! The test bench in Verilog, and the file from which it loads a program.

use super::registers::host_registers;
use crate::simulate::stack_ceiling;
use crate::{Design, Family, Simulator, Timing, WritePolicy};
use nut_vm::memory::{SIZE, STACK_BASE, STACK_LIMIT, TOKEN_BUFFER};
use nut_vm::ncode;
use nut_vm::system::{self, Effect};
use std::fmt::Write;

pub(super) fn module(design: &Design, timing: Timing) -> String {
    let family = design.description.family;
    let calls =
        |effect| (0..31).filter(|&it| system::effect(it) == Some(effect)).map(|it| 1 << it).sum();
    let cache = |part: fn(crate::Cache) -> u32| timing.cache.map_or(0, part) as i32;
    let mut constants = vec![
        ("SIZE", SIZE as i32),
        ("STACK_BASE", STACK_BASE),
        ("STACK_LIMIT", STACK_LIMIT),
        ("STACK_CEILING", stack_ceiling(family)),
        ("TOKEN_BUFFER", TOKEN_BUFFER),
        ("RUNAWAY", nut_sx::RUNAWAY_CYCLES as i32),
        ("LATENCY", timing.latency as i32),
        ("CACHE_LINES", cache(|it| it.size / it.line)),
        ("LINE_WORDS", cache(|it| it.line).max(1)),
        ("WAYS", cache(|it| it.ways).max(1)),
        ("WRITES_THROUGH", cache(|it| (it.policy == WritePolicy::Through).into())),
    ];
    let (trap, registers): (_, &[&str]) = match family {
        Family::S2 => (include_str!("trap_s2.v"), &["PC", "IR", "r1"]),
        Family::Ecode1 | Family::Ecode2 => {
            (include_str!("trap_ecode.v"), &["PC", "IR", "TS", "FF"])
        }
        _ => (include_str!("trap_scode.v"), &["PC", "IR", "TS", "SP"]),
    };
    constants.extend(family.model().map(|_| ("POPPING_CALLS", calls(Effect::Pops))));
    if family.model().is_some() || family == Family::S2 {
        constants.push(("PUSHING_CALLS", calls(Effect::Pushes)));
    }
    let selectable = host_registers(family);
    let select = |name: &str| selectable.iter().position(|it| it == name).unwrap_or(0) as i32;
    constants.extend(registers.iter().map(|&name| (name, select(name))));
    let constants: String =
        constants.iter().map(|(name, it)| format!("  localparam int {name} = {it};\n")).collect();
    include_str!("bench.v")
        .replace("  // CONSTANTS\n", &constants)
        .replace("  // CALLS\n", &include_str!("calls.v").replace("      // ATOMS\n", &atoms()))
        .replace("  // TRAP\n", trap)
}

/// The lines of a `case` that print an atom of N-code.
fn atoms() -> String {
    let line = |op: ncode::Op| {
        let (format, arguments) = match op.argument() {
            ncode::Argument::None => ("", ""),
            ncode::Argument::Header => (".%0d.%0d", ", head[23:8], head[7:0]"),
            _ => (".%0d", ", head[23:0]"),
        };
        format!("      {}: $write(\"{}{format} \"{arguments});\n", op as u8, op.name())
    };
    (0..128).filter_map(ncode::Op::from_code).map(line).collect()
}

/// The file `program.hex` for a run that has not started: the entry and the heap's address, and
/// then lines of an address, its word, and 1 if an instruction may start there plus 2 if no store
/// may change it.
pub fn program(simulator: &Simulator) -> String {
    let memory = simulator.memory();
    let mut text = format!("{:x} {:x}\n", simulator.pc(), memory.heap());
    for (address, &word) in (0..memory.heap()).zip(memory.words()) {
        let mark = simulator.mark(address);
        let is_protected = !mark.is_writable() || address < memory.data_start();
        let flags = u8::from(mark.can_start()) + 2 * u8::from(is_protected);
        if word != 0 || flags != 0 {
            let _ = writeln!(text, "{address:x} {word:08x} {flags}");
        }
    }
    text
}
