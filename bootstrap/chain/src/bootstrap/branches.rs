//! After the first fixpoint on nvm, the branches do not depend on each other, so they run side by side.

use super::findings::{Findings, Report, Stage, Step};
use super::runner::{Event, Runner, Tools};
use super::{fixpoint, further, on_processors, som, under_evaluator, under_nos};
use crate::{Object, Result, Toolchain};
use std::sync::mpsc;

type Branch = Box<dyn Fn(&mut Runner, &Tools) -> Result<()> + Send>;

/// The branches in the order of the table, each with whether it is of a further machine.
fn branches(toolchain: &Toolchain) -> Vec<(bool, Branch)> {
    let mut branches: Vec<(bool, Branch)> = vec![
        (false, Box::new(on_processors::on_sx)),
        (false, Box::new(under_evaluator::under_the_evaluator)),
        (false, Box::new(on_processors::optimised_on_sx2)),
        (false, Box::new(under_nos::under_nos)),
        (false, Box::new(som::som)),
    ];
    for targets in further::by_instruction_set(toolchain.sources()) {
        branches.push((true, Box::new(move |runner, tools| further::on(runner, tools, &targets))));
    }
    branches.push((true, Box::new(super::simulated::sx_on_sx)));
    branches
}

/// Runs the whole chain, starting from the compiler `from` if given, and otherwise from the seed.
/// `finished` hears of each step, in order, as soon as it and those before it are done.
pub fn run_all(
    toolchain: &Toolchain,
    from: Option<&Object>,
    finished: &mut dyn FnMut(&Step),
) -> Findings {
    run_branches(toolchain, from, branches(toolchain), finished)
}

/// The same, without the further machines.
pub fn run(
    toolchain: &Toolchain,
    from: Option<&Object>,
    finished: &mut dyn FnMut(&Stage),
) -> Report {
    let mut branches = branches(toolchain);
    branches.retain(|&(is_further, _)| !is_further);
    run_branches(toolchain, from, branches, &mut |step| {
        step.stage().iter().for_each(&mut *finished)
    })
    .into()
}

fn run_branches(
    toolchain: &Toolchain,
    from: Option<&Object>,
    branches: Vec<(bool, Branch)>,
    finished: &mut dyn FnMut(&Step),
) -> Findings {
    let mut findings = Findings::default();
    let mut hear = |event| match event {
        Event::Step(step) => {
            finished(&step);
            findings.steps.push(*step);
        }
        Event::Note(note) => findings.notes.push(note),
        Event::Stage1EqualsStage2(is_so) => findings.stage1_equals_stage2 = Some(is_so),
        Event::SameFixpointAsSeed(is_so) => findings.same_fixpoint_as_seed = Some(is_so),
    };
    let tools =
        fixpoint::on_nvm(&mut Runner { toolchain, is_further: false, tell: &mut hear }, from);
    let result = tools.and_then(|tools| {
        // From here on every tool comes from the fixpoint, whatever built stage 1.
        let toolchain = &toolchain.with_compiler(tools.compiler.image.clone());
        toolchain.provide("gen", tools.generator.image.clone());
        side_by_side(toolchain, &tools, branches, &mut hear)
    });
    Findings { failure: result.err(), ..findings }
}

fn side_by_side(
    toolchain: &Toolchain,
    tools: &Tools,
    branches: Vec<(bool, Branch)>,
    hear: &mut dyn FnMut(Event),
) -> Result<()> {
    std::thread::scope(|scope| {
        let start = |(is_further, branch): (bool, Branch)| {
            let (sender, events) = mpsc::channel();
            let work = move || {
                branch(
                    &mut Runner {
                        toolchain,
                        is_further,
                        tell: &mut |event| _ = sender.send(event),
                    },
                    tools,
                )
            };
            (events, scope.spawn(work))
        };
        Vec::from_iter(branches.into_iter().map(start)).into_iter().try_for_each(
            |(events, thread)| {
                events.into_iter().for_each(&mut *hear);
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            },
        )
    })
}
