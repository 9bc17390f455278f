//! The compiler and the generator run as two processes of Nos, joined by messages.

use super::findings::Step;
use super::on_processors::processor_for;
use super::runner::{Made, Runner, Task, Tools, with_note};
use crate::{Level, Machine, NCODE, Result, SCODE};
use nut_vm::SObject;
use std::time::Instant;

/// The tools' own sources are too shallow to show that the processes have stacks of their own size.
const DEPTH: usize = 500;

/// nvm builds the pipeline. On Sx it then rebuilds both tools and the kernel that it runs on.
pub(super) fn under_nos(runner: &mut Runner, tools: &Tools) -> Result<()> {
    let Tools { compiler, generator } = tools;
    let nvm = Machine::Nvm;
    let ncode = runner.step("pipeline.nobj", compiler, nvm, Task::Compile("pipeline"), None)?;
    let optimise = Task::Generate(&ncode, Level::O3);
    let pipeline = runner.step("pipeline-O3.sobj", generator, nvm, optimise, None)?;
    let kernel = runner.step("kernel.nobj", compiler, nvm, Task::Compile("kernel"), None)?;

    // Another branch records the tools' S-objects. Making them again is quicker than waiting for it.
    let translate = |runner: &mut Runner, name, ncode| {
        runner.step(name, generator, nvm, Task::Generate(ncode, Level::O0), None)
    };
    let programs = [
        (
            "compiler",
            compiler,
            runner.quietly(|runner| translate(runner, "compiler.sobj", compiler))?,
        ),
        ("gen", generator, runner.quietly(|runner| translate(runner, "gen.sobj", generator))?),
        ("kernel", &kernel, translate(runner, "kernel.sobj", &kernel)?),
    ];
    let machine = processor_for(runner, Machine::Sx, &[&pipeline])?;
    let nested = format!("(def main () () {}0{})", "(+ 1 ".repeat(DEPTH), ")".repeat(DEPTH));
    programs
        .iter()
        .try_for_each(|(program, ncode, scode)| {
            rebuild(runner, (&pipeline, machine), program, ncode, scode)
        })
        .and_then(|()| {
            runner.run("a deeply nested program", &pipeline, machine, &nested, None).map(drop)
        })
        .map_err(|error| {
            with_note(
                error,
                "if the stages without Nos pass, suspect nut-src/nos or the supervisor",
            )
        })
}

/// One run of `pipeline` on `program` must write both `ncode` and `scode`.
fn rebuild(
    runner: &mut Runner,
    (pipeline, machine): (&Step, Machine),
    program: &str,
    ncode: &Step,
    scode: &Step,
) -> Result<()> {
    let (started, source) = (Instant::now(), runner.toolchain.sources().program(program)?);
    let (first, second) = (format!("{program}-nos.nobj"), format!("{program}-nos.sobj"));
    let written = runner.run(&second, pipeline, machine, source.text(), Some(&source))?;
    let output = written.text().into_owned();
    let boundary = output.rfind(&format!("\n{}\n1 ", SObject::MAGIC));
    let (ntext, stext) = output.split_at(boundary.map_or(0, |newline| newline + 1));

    let (builder, input, target) = (&pipeline.name, &format!("{program} source"), machine.into());
    // The two processes share one clock, so the whole cost stands beside the second object.
    let made = Made { name: &first, builder, input, target, started: Instant::now(), stats: None };
    runner.finish(made, NCODE, ntext.as_bytes(), Some(ncode))?;
    let made = Made { name: &second, builder, input, target, started, stats: Some(written.stats) };
    runner.finish(made, SCODE, stext.as_bytes(), Some(scode)).map(drop)
}
