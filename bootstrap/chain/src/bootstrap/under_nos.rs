//! The last stage: the compiler and the generator run as two processes of Nos, joined by messages.

use super::stage::{Made, Runner, Stage, Task, with_note};
use super::stages::Tools;
use crate::{Level, Machine, Result};
use nut_vm::SObject;
use std::time::Instant;

/// nvm builds the pipeline. On Sx it then rebuilds both tools and the kernel that it runs on.
pub(super) fn under_nos(runner: &mut Runner, tools: &Tools) -> Result<()> {
    let Tools { compiler, generator } = tools;
    let nvm = Machine::Nvm;
    let ncode = runner.stage("pipeline.nobj", compiler, nvm, Task::Compile("pipeline"), None)?;
    let optimise = Task::Generate(&ncode, Level::O3);
    let pipeline = runner.stage("pipeline-O3.sobj", generator, nvm, optimise, None)?;
    let kernel = runner.stage("kernel.nobj", compiler, nvm, Task::Compile("kernel"), None)?;

    // Another branch records the tools' S-objects. Making them again is quicker than waiting for it.
    let quiet = &mut Runner { toolchain: runner.toolchain, record: &mut drop };
    let translate = |runner: &mut Runner, name, ncode| {
        runner.stage(name, generator, nvm, Task::Generate(ncode, Level::O0), None)
    };
    let programs = [
        ("compiler", compiler, translate(quiet, "compiler.sobj", compiler)?),
        ("gen", generator, translate(quiet, "gen.sobj", generator)?),
        ("kernel", &kernel, translate(runner, "kernel.sobj", &kernel)?),
    ];
    programs.iter().try_for_each(|(program, ncode, scode)| {
        rebuild(runner, &pipeline, program, ncode, scode).map_err(|error| {
            with_note(
                error,
                "if the stages without Nos pass, suspect nut-src/nos or the supervisor",
            )
        })
    })
}

/// One run of `pipeline` on `program` must write both `ncode` and `scode`.
fn rebuild(
    runner: &mut Runner,
    pipeline: &Stage,
    program: &str,
    ncode: &Stage,
    scode: &Stage,
) -> Result<()> {
    let (started, source) = (Instant::now(), runner.toolchain.sources().program(program)?);
    let (first, second) = (format!("{program}-nos.nobj"), format!("{program}-nos.sobj"));
    let written = runner.run(&second, pipeline, Machine::Sx, source.text(), Some(&source))?;
    let output = written.text().into_owned();
    let boundary = output.rfind(&format!("\n{}\n1 ", SObject::MAGIC));
    let (ntext, stext) = output.split_at(boundary.map_or(0, |newline| newline + 1));

    let (builder, input, machine) = (&pipeline.name, &format!("{program} source"), Machine::Sx);
    // The two processes share one clock, so the whole cost stands beside the second object.
    let made = Made { name: &first, builder, input, machine, started: Instant::now(), stats: None };
    runner.finish(made, ntext, Some(ncode))?;
    let made = Made { name: &second, builder, input, machine, started, stats: Some(written.stats) };
    runner.finish(made, stext, Some(scode)).map(drop)
}
