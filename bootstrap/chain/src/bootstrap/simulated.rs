//! The system without our Rust: its tools as WebAssembly, and Sx simulating itself.

use super::findings::Step;
use super::runner::{Made, Runner, Task, Tools, explain, with_note};
use crate::{Error, Launch, Level, Limits, Machine, Result, SCODE, Source, Target};
use nut_sx::Stepping;
use nut_vm::{Buffers, Outcome};
use std::time::Instant;

/// Small enough to run two processors deep.
const FIB: &str = "
(def fib (n) () (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2)))))
(def main () () (sys 1 (fib 10)))";

/// The compiler and the back end, as modules, rebuild both modules. nvm has made `back_end` and
/// `compiler`, and that module has rebuilt the compiler's N-object already.
pub(super) fn on_wasm(
    runner: &mut Runner,
    tools: &Tools,
    back_end: &Step,
    compiler: &Step,
) -> Result<()> {
    let set = compiler.image.set();
    let Some(wasm) = Target::for_set(set).filter(|target| target.name == "wasm") else {
        return Ok(());
    };
    let translate = |ncode| Task::Translate(ncode, set, Level::O3);
    let generator =
        runner.step("gen-wasm.wasm", back_end, Machine::Nvm, translate(back_end), None)?;
    let support = Task::Compile("gen-wasm-support");
    let support_ncode =
        runner.step("gen-wasm-support.nobj", &tools.compiler, Machine::Nvm, support, None)?;
    let steps = [
        ("gen-wasm-wasm.nobj", compiler, Task::Compile("gen-wasm"), back_end),
        ("gen-wasm-support-wasm.nobj", compiler, support, &support_ncode),
        ("compiler-wasm.wasm", &generator, translate(&tools.compiler), compiler),
        ("gen-wasm-wasm.wasm", &generator, translate(back_end), &generator),
    ];
    steps.into_iter().try_for_each(|(name, tool, task, expected)| {
        runner.step(name, tool, wasm, task, Some(expected)).map(drop).map_err(|error| {
            with_note(error, "it works on nvm, so suspect the back end for WebAssembly")
        })
    })
}

/// The simulator written in Nut runs on Sx, and must count what Sx itself counts.
pub(super) fn sx_on_sx(runner: &mut Runner, tools: &Tools) -> Result<()> {
    let (toolchain, nvm) = (runner.toolchain, Machine::Nvm);
    if !toolchain.sources().has_program("nutsx") {
        return Ok(());
    } else if toolchain.is_described(Machine::Sx.into()) {
        runner.note("nutsx knows only the book's data path and memory, so it is left out".into());
        return Ok(());
    }
    let ncode = runner.step("nutsx.nobj", &tools.compiler, nvm, Task::Compile("nutsx"), None)?;
    let task = Task::Generate(&ncode, Level::O1);
    let simulator = runner.step("nutsx.sobj", &tools.generator, nvm, task, None)?;

    let (name, started, source) = ("fib.sobj", Instant::now(), Source::new("fib", FIB));
    let fib = runner.quietly(|runner| {
        let task = Task::CompileText("fib", &source);
        let ncode = runner.step("fib.nobj", &tools.compiler, nvm, task, None)?;
        runner.step(name, &tools.generator, nvm, Task::Generate(&ncode, Level::O0), None)
    })?;
    let (guest, limits) = (fib.image.expect()?, Limits::steps(10_000));
    let (mut direct, mut nested, mut engine) = (Buffers::new(b""), Buffers::new(b""), Stepping);
    let expected = toolchain.execute(guest, Machine::Sx, limits, &mut engine, &mut direct)?;
    let launch = Launch::new(limits, &mut engine, &mut nested);
    let simulation = toolchain
        .simulate(&simulator.image, Machine::Sx, guest, launch)
        .map_err(|error| explain("nutsx.sobj on sx could not run fib.sobj", &error))?;

    let (target, stats) = (Machine::Sx.into(), Some(simulation.host));
    let made = Made { name, builder: &simulator.name, input: "(runs it)", target, started, stats };
    runner.finish(made, SCODE, fib.image.bytes(), None)?;
    if (&simulation.guest, &nested.output) == (&expected, &direct.output) {
        return Ok(());
    }
    let describe = |outcome: &Outcome, console: &Buffers| {
        let (output, status) = (String::from_utf8_lossy(&console.output), outcome.ending.status());
        let (instructions, cycles) =
            (outcome.stats.instructions, outcome.stats.cycles.unwrap_or(0));
        format!(
            "`{output:.40}` and status {status} in {instructions} instructions, {cycles} cycles"
        )
    };
    Err(Error::Failed(format!(
        "Sx, simulated by itself, runs fib.sobj differently\n  nutsx: {}\n  sx:    {}",
        describe(&simulation.guest, &nested),
        describe(&expected, &direct)
    )))
}
