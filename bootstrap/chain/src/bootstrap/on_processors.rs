//! nvm translates the tools to S-code. On a processor they then rebuild themselves from source.

use super::findings::Step;
use super::runner::{Runner, Task, Tools, with_note};
use crate::{Error, Host, Level, Machine, Object, Result, Toolchain, listing};
use nut_sx::Model;
use std::collections::BTreeSet;

pub(super) fn on_sx(runner: &mut Runner, tools: &Tools) -> Result<()> {
    on_processor(runner, tools, Machine::Sx, Level::O0, "")
}

pub(super) fn optimised_on_sx2(runner: &mut Runner, tools: &Tools) -> Result<()> {
    on_processor(runner, tools, Machine::Sx2, Level::O3, "-O3")
}

fn on_processor(
    runner: &mut Runner,
    ncode: &Tools,
    usual: Machine,
    level: Level,
    suffix: &str,
) -> Result<()> {
    let mut translate = |name, step| {
        let name = format!("{name}{suffix}.sobj");
        runner.step(&name, &ncode.generator, Machine::Nvm, Task::Generate(step, level), None)
    };
    let scode = Tools {
        compiler: translate("compiler", &ncode.compiler)?,
        generator: translate("gen", &ncode.generator)?,
    };
    let machine = processor_for(runner, usual, &[&scode.compiler, &scode.generator])?;
    let pairs = [
        ("compiler", &ncode.compiler, &scode.compiler),
        ("gen", &ncode.generator, &scode.generator),
    ];
    let rebuild = |runner: &mut Runner, on: Machine| {
        pairs.into_iter().try_for_each(|(program, nobject, sobject)| {
            let name = format!(
                "{program}-{machine}{}",
                if machine == usual { String::new() } else { level.to_string() }
            );
            let task = Task::Compile(program);
            let compiled =
                runner.step(&format!("{name}.nobj"), &scode.compiler, on, task, Some(nobject))?;
            let task = Task::Generate(&compiled, level);
            runner
                .step(&format!("{name}.sobj"), &scode.generator, on, task, Some(sobject))
                .map(drop)
        })
    };
    rebuild(runner, machine).map_err(|error| {
        let added = lacked_by(runner, Machine::Svm, &[&scode.compiler, &scode.generator]);
        // svm shares nothing with the processors, so it can tell whose fault this is.
        let note = if !added.is_empty() {
            format!("svm lacks {added}, so it cannot tell a wrong routine from a wrong generator")
        } else if runner.quietly(|runner| rebuild(runner, Machine::Svm)).is_ok() {
            format!("the same S-code works on svm, so suspect the microprogram of {machine}")
        } else {
            let mut changes = pairs.into_iter().filter_map(|(_, ncode, scode)| {
                generator_change(runner.toolchain, ncode, scode, level)
            });
            let change = changes.next().unwrap_or_default();
            format!(
                "it fails on svm too but works on nvm, so suspect the generator at {level}{change}"
            )
        };
        with_note(error, &note)
    })
}

/// The processor to run `programs` on: `usual`, unless only the other has a user's new instructions.
pub(super) fn processor_for(
    runner: &mut Runner,
    usual: Machine,
    programs: &[&Step],
) -> Result<Machine> {
    let other = if usual == Machine::Sx { Machine::Sx2 } else { Machine::Sx };
    let [lacked, also] = [usual, other].map(|machine| lacked_by(runner, machine, programs));
    let [first, second] = [usual, other].map(|machine| machine.model().map_or("", Model::name));
    let program = &programs[0].name;
    if lacked.is_empty() {
        Ok(usual)
    } else if also.is_empty() {
        runner.note(format!("svm and {first} lack {lacked}, so {program} runs on {second}"));
        Ok(other)
    } else {
        Err(Error::Failed(format!(
            "no machine can run {program}: svm and {first} lack {lacked}, and {second} lacks {also}"
        )))
    }
}

/// The names of a user's new instructions that `programs` use and `machine` lacks.
fn lacked_by(runner: &Runner, machine: Machine, programs: &[&Step]) -> String {
    let names =
        programs.iter().flat_map(|step| runner.toolchain.lacking(&step.image, machine.into()));
    Vec::from_iter(BTreeSet::from_iter(names.map(|name| format!("`{name}`")))).join(", ")
}

/// How the generator's translation of `ncode` differs from what it was before the sources were changed.
fn generator_change(
    toolchain: &Toolchain,
    ncode: &Step,
    scode: &Step,
    level: Level,
) -> Option<String> {
    let Object::N(object) = ncode.image.object()? else { return None };
    let earlier = Toolchain::new(toolchain.sources().earlier()?.clone());
    let before = Object::S(earlier.generate(object, &level.into(), Host::default()).ok()?.object);
    let change =
        listing::first_difference(("before", &before), (&scode.name, scode.image.object()?))?;
    Some(format!("\nnote: against the generator as it was before, {change}"))
}
