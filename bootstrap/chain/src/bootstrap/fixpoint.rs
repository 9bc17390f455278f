//! From the seed, up the ladder, to a compiler that rebuilds itself on nvm.

use super::findings::Step;
use super::runner::{Event, Runner, Task, Tools, with_note};
use crate::build::ladder;
use crate::{Error, Image, Machine, Object, Result, Source};
use std::time::Instant;

const ITSELF: Task = Task::Compile("compiler");

/// The compiler rebuilds itself twice, and then builds the generator.
pub(super) fn on_nvm(runner: &mut Runner, from: Option<&Object>) -> Result<Tools> {
    let compiler = compiler(runner, from)?;
    let generator = runner.step("gen.nobj", &compiler, Machine::Nvm, Task::Compile("gen"), None)?;
    Ok(Tools { compiler, generator })
}

/// Stages 1, 2 and 3. Gives stage 2.
pub(super) fn compiler(runner: &mut Runner, from: Option<&Object>) -> Result<Step> {
    let first = match from {
        None => climb(runner, None)?,
        Some(object) => start_from(runner, object)?,
    };
    let second = runner.step("stage2.nobj", &first, Machine::Nvm, ITSELF, None)?;
    let change = first.difference(&second);
    (runner.tell)(Event::Stage1EqualsStage2(change.is_none()));
    runner.note(match &change {
        None => "stage 1 equals stage 2".into(),
        Some(change) => format!("stage 1 differs from stage 2, so this compiler translates differently from what built it; {change}"),
    });
    let suspect = |error| match change {
        Some(_) => {
            with_note(error, "stage 2 is not stage 1, so suspect the translation shown above")
        }
        None => error,
    };
    runner.step("stage3.nobj", &second, Machine::Nvm, ITSELF, Some(&second)).map_err(suspect)?;
    if from.is_some() {
        compare_with_seed(runner, &second)?;
    }
    Ok(second)
}

/// A given compiler builds stage 1. If it does not know enough for that, it climbs the ladder.
fn start_from(runner: &mut Runner, object: &Object) -> Result<Step> {
    let given = Step::given("--from", "-", "-", object.clone().into(), Instant::now());
    let sources = runner.toolchain.sources();
    match build(
        runner,
        Some(&given),
        "stage1.nobj",
        "compiler source",
        &sources.program("compiler")?,
    ) {
        Err(_) if !sources.rungs().is_empty() => climb(runner, Some(given)),
        first => first,
    }
}

/// `below`, or else the seed, builds the first rung; each rung builds the next, and the last stage 1.
fn climb(runner: &mut Runner, mut below: Option<Step>) -> Result<Step> {
    let sources = runner.toolchain.sources();
    for (number, file) in sources.rungs() {
        let (name, source) = (format!("rung{number}.nobj"), Source::from_iter([file.clone()]));
        below = Some(build(runner, below.as_ref(), &name, &ladder::path(number), &source)?);
    }
    let source = sources.program("compiler")?;
    build(runner, below.as_ref(), "stage1.nobj", "compiler source", &source)
        .map_err(|error| ladder::rejection(sources.rungs().last().map(|rung| rung.0), &error))
}

fn build(
    runner: &mut Runner,
    below: Option<&Step>,
    name: &str,
    input: &str,
    source: &Source,
) -> Result<Step> {
    if let Some(below) = below {
        let is_scode = matches!(below.image.object(), Some(Object::S(_)));
        let machine = if is_scode { Machine::Sx } else { Machine::Nvm };
        return runner.step(name, below, machine, Task::CompileText(input, source), None);
    }
    let started = Instant::now();
    let image = Image::from(Object::N(runner.toolchain.compile(source, None)?.object));
    let step = Step::given(name, "nutc", input, image, started);
    (runner.tell)(Event::Step(step.clone().into()));
    Ok(step)
}

fn compare_with_seed(runner: &mut Runner, fixpoint: &Step) -> Result<()> {
    let seeded = runner.quietly(|runner| {
        let first = climb(runner, None)?;
        runner.step("the seed's stage 2", &first, Machine::Nvm, ITSELF, None)
    });
    let Ok(seeded) = seeded else {
        runner.note(
            "the seed cannot build this compiler, so there is no fixpoint to compare with; `promote` would give it a rung".into(),
        );
        return Ok(());
    };
    let difference = seeded.difference(fixpoint);
    (runner.tell)(Event::SameFixpointAsSeed(difference.is_none()));
    match difference {
        Some(difference) => Err(Error::Failed(format!(
            "the given compiler reaches a different fixpoint from the seed's; {difference}"
        ))),
        None => {
            runner.note("the given compiler reaches the same fixpoint as the seed".into());
            Ok(())
        }
    }
}
