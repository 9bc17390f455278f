//! Which stages there are. After the first fixpoint on nvm, the others do not depend on each other,
//! so they run side by side.

use super::Report;
use super::stage::{Made, Runner, Stage, Task, with_note};
use super::under_nos::under_nos;
use crate::{Error, Host, Level, Machine, Object, Result, Source, Toolchain, listing};
use std::sync::mpsc;
use std::time::Instant;

/// The compiler and the generator, both as N-code or both as S-code.
pub(super) struct Tools {
    pub compiler: Stage,
    pub generator: Stage,
}

type Branch = fn(&mut Runner, &Tools) -> Result<()>;

const BRANCHES: [Branch; 4] = [on_sx, under_the_evaluator, optimised_on_sx2, under_nos];

pub(super) fn run(
    toolchain: &Toolchain,
    from: Option<&Object>,
    report: &mut Report,
    record: &mut dyn FnMut(Stage),
) -> Result<()> {
    let tools = &on_nvm(&mut Runner { toolchain, record }, from, report)?;
    std::thread::scope(|scope| {
        let branches = BRANCHES.map(|branch| {
            let (sender, stages) = mpsc::channel();
            let work = move || {
                branch(
                    &mut Runner { toolchain, record: &mut |stage| _ = sender.send(stage) },
                    tools,
                )
            };
            (stages, scope.spawn(work))
        });
        branches.into_iter().try_for_each(|(stages, thread)| {
            stages.into_iter().for_each(&mut *record);
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    })
}

const COMPILE_ITSELF: Task = Task::Compile("compiler");

fn seed_stage(toolchain: &Toolchain) -> Result<Stage> {
    let started = Instant::now();
    let compiled = toolchain.compile(&toolchain.sources().program("compiler")?, None)?;
    Ok(Stage::given("stage1.nobj", "nutc", "compiler source", Object::N(compiled.object), started))
}

/// The compiler rebuilds itself twice, and then builds the generator.
fn on_nvm(runner: &mut Runner, from: Option<&Object>, report: &mut Report) -> Result<Tools> {
    let first = match from {
        None => seed_stage(runner.toolchain).inspect(|first| (runner.record)(first.clone()))?,
        Some(object) => {
            let given = Stage::given("--from", "-", "-", object.clone(), Instant::now());
            let machine = if let Object::N(_) = object { Machine::Nvm } else { Machine::Sx };
            runner.stage("stage1.nobj", &given, machine, COMPILE_ITSELF, None)?
        }
    };
    let second = runner.stage("stage2.nobj", &first, Machine::Nvm, COMPILE_ITSELF, None)?;
    let change = first.difference(&second);
    report.stage1_equals_stage2 = Some(change.is_none());
    report.notes.push(match &change {
        None => "stage 1 equals stage 2".into(),
        Some(change) => format!("stage 1 differs from stage 2, so this compiler translates differently from what built it; {change}"),
    });
    runner.stage("stage3.nobj", &second, Machine::Nvm, COMPILE_ITSELF, Some(&second)).map_err(
        |error| match change {
            Some(_) => {
                with_note(error, "stage 2 is not stage 1, so suspect the translation shown above")
            }
            None => error,
        },
    )?;
    if from.is_some() {
        compare_with_seed(runner.toolchain, &second, report)?;
    }
    let generator = runner.stage("gen.nobj", &second, Machine::Nvm, Task::Compile("gen"), None)?;
    Ok(Tools { compiler: second, generator })
}

fn compare_with_seed(toolchain: &Toolchain, fixpoint: &Stage, report: &mut Report) -> Result<()> {
    let runner = &mut Runner { toolchain, record: &mut drop };
    let seeded = seed_stage(toolchain).and_then(|first| {
        runner.stage("the seed's stage 2", &first, Machine::Nvm, COMPILE_ITSELF, None)
    });
    let Ok(seeded) = seeded else {
        report.notes.push(
            "the seed cannot build this compiler, so there is no fixpoint to compare with".into(),
        );
        return Ok(());
    };
    let difference = seeded.difference(fixpoint);
    report.same_fixpoint_as_seed = Some(difference.is_none());
    match difference {
        Some(difference) => Err(Error::Failed(format!(
            "the given compiler reaches a different fixpoint from the seed's; {difference}"
        ))),
        None => {
            report.notes.push("the given compiler reaches the same fixpoint as the seed".into());
            Ok(())
        }
    }
}

fn on_sx(runner: &mut Runner, tools: &Tools) -> Result<()> {
    on_processor(runner, tools, Machine::Sx, Level::O0, "")
}

fn optimised_on_sx2(runner: &mut Runner, tools: &Tools) -> Result<()> {
    on_processor(runner, tools, Machine::Sx2, Level::O3, "-O3")
}

/// nvm translates the tools. On the processor they then rebuild themselves from source.
fn on_processor(
    runner: &mut Runner,
    ncode: &Tools,
    machine: Machine,
    level: Level,
    suffix: &str,
) -> Result<()> {
    let mut translate = |name, stage| {
        runner.stage(
            &format!("{name}{suffix}.sobj"),
            &ncode.generator,
            Machine::Nvm,
            Task::Generate(stage, level),
            None,
        )
    };
    let scode = Tools {
        compiler: translate("compiler", &ncode.compiler)?,
        generator: translate("gen", &ncode.generator)?,
    };
    let rebuild = |runner: &mut Runner, on: Machine| {
        let pairs = [
            ("compiler", &ncode.compiler, &scode.compiler),
            ("gen", &ncode.generator, &scode.generator),
        ];
        pairs.into_iter().try_for_each(|(name, nobject, sobject)| {
            let compiled = runner.stage(
                &format!("{name}-{machine}.nobj"),
                &scode.compiler,
                on,
                Task::Compile(name),
                Some(nobject),
            )?;
            runner
                .stage(
                    &format!("{name}-{machine}.sobj"),
                    &scode.generator,
                    on,
                    Task::Generate(&compiled, level),
                    Some(sobject),
                )
                .map(drop)
        })
    };
    rebuild(runner, machine).map_err(|error| {
        // svm shares nothing with the processors, so it can tell whose fault this is.
        match rebuild(&mut Runner { toolchain: runner.toolchain, record: &mut drop }, Machine::Svm)
        {
            Ok(()) => with_note(
                error,
                &format!("the same S-code works on svm, so suspect the microprogram of {machine}"),
            ),
            Err(_) => {
                let change =
                    generator_change(runner.toolchain, &ncode.compiler, &scode.compiler, level)
                        .or_else(|| {
                            generator_change(
                                runner.toolchain,
                                &ncode.generator,
                                &scode.generator,
                                level,
                            )
                        });
                let note = format!(
                    "it fails on svm too but works on nvm, so suspect the generator at {level}"
                );
                with_note(error, &(note + &change.unwrap_or_default()))
            }
        }
    })
}

/// How the generator's translation of `ncode` differs from what it was before the sources were changed.
fn generator_change(
    toolchain: &Toolchain,
    ncode: &Stage,
    scode: &Stage,
    level: Level,
) -> Option<String> {
    let (Some(earlier), Object::N(object)) = (toolchain.sources().earlier(), &*ncode.object) else {
        return None;
    };
    let before =
        Toolchain::new(earlier.clone()).generate(object, &level.into(), Host::default()).ok()?;
    let change = listing::first_difference(
        ("before", &Object::S(before.object)),
        (&scode.name, &scode.object),
    )?;
    Some(format!("\nnote: against the generator as it was before, {change}"))
}

/// Small enough to run two evaluators deep, and its answer is known: there are 25 primes below 100.
const PRIMES: &str = "
(def prime? (n) (d) (set d 2) (while (if (> (* d d) n) 0 (% n d)) (set d (+ d 1))) (> (* d d) n))
(def main () (n count) (set n 1) (while (< (set n (+ n 1)) 100) (set count (+ count (prime? n)))) (sys 1 count))";

/// The evaluator runs the compiler, and then runs itself running a program.
fn under_the_evaluator(runner: &mut Runner, tools: &Tools) -> Result<()> {
    let evaluator =
        runner.stage("eval.nobj", &tools.compiler, Machine::Nvm, Task::Compile("eval"), None)?;
    let suspect = |error| with_note(error, "it works on nvm, so suspect the evaluator");
    runner
        .stage(
            "compiler-eval.nobj",
            &tools.compiler,
            Machine::Eval,
            COMPILE_ITSELF,
            Some(&tools.compiler),
        )
        .map_err(suspect)?;

    let (name, started, source) = ("primes.nobj", Instant::now(), Source::new("primes", PRIMES));
    let primes =
        runner.run(name, &tools.compiler, Machine::Nvm, PRIMES, Some(&source))?.text().into_owned();
    let tower = runner
        .run("the count of primes", &evaluator, Machine::Eval, &primes, None)
        .map_err(suspect)?;
    let made = Made {
        name,
        builder: "eval.nobj",
        input: "(runs it)",
        machine: Machine::Eval,
        started,
        stats: Some(tower.stats),
    };
    runner.finish(made, &primes, None)?;
    match &*String::from_utf8_lossy(&tower.output) {
        "25" => Ok(()),
        count => Err(Error::Failed(format!(
            "the evaluator, run by itself, counts {count:.40} primes below 100, not 25"
        ))),
    }
}
