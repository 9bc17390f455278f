//! The next generation: Nut builds a small Som compiler, that builds the real one, and the real one
//! rebuilds itself and its own parser.

use super::findings::Step;
use super::on_processors::processor_for;
use super::runner::{Runner, Task, Tools, with_note};
use crate::{Error, Level, Machine, Result, Source};

pub(super) fn som(runner: &mut Runner, tools: &Tools) -> Result<()> {
    if !runner.toolchain.sources().has_program("som") {
        return Ok(());
    }
    let nvm = Machine::Nvm;
    let small =
        runner.step("som-small.nobj", &tools.compiler, nvm, Task::Compile("som-small"), None)?;
    let first_pgen = runner.step("pgen1.nobj", &small, nvm, Task::Compile("pgen"), None)?;
    let source = with_parser(runner, &first_pgen)?;
    let itself = Task::CompileText("som source", &source);
    let first = runner.step("som1.nobj", &small, nvm, itself, None)?;
    let second = runner.step("som2.nobj", &first, nvm, itself, None)?;
    let beyond =
        "the small compiler built stage 1, so suspect a form that it does not know well enough";
    runner
        .step("som3.nobj", &second, nvm, itself, Some(&second))
        .map_err(|error| with_note(error, beyond))?;

    let pgen = runner.step("pgen2.nobj", &second, nvm, Task::Compile("pgen"), None)?;
    let again = with_parser(runner, &pgen)?;
    if let Some((old, new)) = first_change(source.text(), again.text()) {
        let (pgen, first) = (&pgen.name, &first_pgen.name);
        return Err(Error::Failed(format!(
            "{pgen} writes `{new}` in the parser where {first} wrote `{old}`"
        )));
    }
    runner.note(format!("{} writes the same parser as {}", pgen.name, first_pgen.name));

    let scode =
        runner.step("som.sobj", &tools.generator, nvm, Task::Generate(&second, Level::O2), None)?;
    let machine = processor_for(runner, Machine::Sx, &[&scode])?;
    runner.step(&format!("som3-{machine}.nobj"), &scode, machine, itself, Some(&second)).map(drop)
}

/// The real compiler's source, with the parser that `pgen` makes of its grammar.
fn with_parser(runner: &Runner, pgen: &Step) -> Result<Source> {
    let toolchain = runner.toolchain;
    toolchain.generated(&toolchain.sources().program("som")?, &|| Ok(pgen.image.clone()))
}

fn first_change<'a>(old: &'a str, new: &'a str) -> Option<(&'a str, &'a str)> {
    let lines = |text: &'a str| text.lines().chain(["the end"]);
    lines(old).zip(lines(new)).find(|(old, new)| old != new)
}
