//! Takes a case through the harness with probes in the tools, and in the case's own prelude.

use super::plan::Plan;
use super::probe::Probed;
use super::tape::{Recorder, Tape};
use super::tools;
use crate::trial::scratch::Scratch;
use crate::{Case, Harness, Stage};
use nut_chain::{Flattener, Host, Image, Level, Machine, Object, Prelude, Toolchain};
use nut_sx::Stepping;
use nut_vm::{Console, NObject, Outcome};
use std::sync::{Arc, Mutex, OnceLock};

/// Probes make a program take up to this many times the steps.
const SLOWDOWN: u64 = 8;
const MOST_STEPS: u64 = 200_000_000;

/// One run of a program with probes.
pub struct Run {
    /// The tool, or `None` for the case itself.
    pub tool: Option<String>,
    /// The points that it passed, in order of number.
    pub passed: Vec<usize>,
    pub steps: u64,
    pub tape: Option<Tape>,
}

struct Tool {
    name: String,
    plain: Image,
    probed: Probed,
    /// The object of `probed`, once it has run.
    image: OnceLock<Image>,
    flattener: Flattener,
}

/// Finds which of the wanted points a case passes.
pub struct Meter<'a> {
    harness: &'a Harness<'a>,
    plan: &'a Plan,
    wanted: &'a [bool],
    tools: Arc<Vec<Tool>>,
    stages: Vec<Stage>,
    /// Whether each run of a tool comes with its tape.
    pub keeps_tapes: bool,
}

impl<'a> Meter<'a> {
    pub fn new(harness: &'a Harness<'a>, plan: &'a Plan, wanted: &'a [bool]) -> Meter<'a> {
        let holders = plan.tools.iter().filter(|(_, charted)| charted.has(wanted));
        let tools = Vec::from_iter(holders.map(|(name, charted)| Tool {
            name: name.clone(),
            plain: Object::N(charted.object.clone()).into(),
            probed: charted.probed(wanted),
            image: OnceLock::new(),
            flattener: harness.toolchain.flattener(),
        }));
        let names = Vec::from_iter(tools.iter().map(|tool| tool.name.as_str()));
        let stages = tools::stages_that_run(&harness.stages, &names);
        Meter { harness, plan, wanted, tools: Arc::new(tools), stages, keeps_tapes: false }
    }

    /// The runs of `case` at those of `stages` that matter, and whether it passed.
    pub fn case(&self, case: &Case, stages: &[Stage]) -> (Vec<Run>, bool) {
        let stages = Vec::from_iter(self.stages.iter().copied().filter(|it| stages.contains(it)));
        // A tool's probes would count against a budget.
        let mut unbudgeted = case.clone();
        unbudgeted.directives.budgets.clear();
        let (mut runs, has_passed) = self.watch(&stages, |toolchain| {
            let mut harness = Harness::new(toolchain);
            harness.stages.clone_from(&stages);
            stages.is_empty() || harness.check(&unbudgeted).is_ok()
        });
        runs.extend(self.own_run(case));
        (runs, has_passed)
    }

    /// The runs that build the tools which are not written in Nut, as the bootstrap does.
    pub fn builds(&self) -> Vec<Run> {
        let sources = self.harness.toolchain.sources();
        let is_builder = |tool: &Tool| tools::is_builder(sources, &tool.name);
        match self.tools.iter().any(is_builder) {
            true => self.watch(&[], tools::build_beyond_nut).0,
            false => Vec::new(),
        }
    }

    /// Does `work` with a toolchain that has the tools of `stages` ready, and runs any with probes.
    fn watch<T>(&self, stages: &[Stage], work: impl FnOnce(&Toolchain) -> T) -> (Vec<Run>, T) {
        let runs = Arc::new(Mutex::new(Vec::new()));
        let (heard, tools, keeps_tapes) = (runs.clone(), self.tools.clone(), self.keeps_tapes);
        let watcher = move |object: &NObject, console: &mut dyn Console, steps: u64| {
            let is_it = |tool: &&Tool| matches!(tool.plain.object(), Some(Object::N(plain)) if plain == object);
            let tool = tools.iter().find(is_it)?;
            let (run, outcome) = tool.run(console, steps.saturating_mul(SLOWDOWN), keeps_tapes);
            heard.lock().expect("nothing panics with the lock").push(run);
            Some(outcome)
        };
        let plain = self.harness.toolchain;
        let own = Vec::from_iter(self.tools.iter().filter(|_| !stages.is_empty()));
        let is_other = |name: &str| own.iter().all(|tool| tool.name != name);
        let others = tools::with_tools_of(plain, plain.sources().clone(), stages, &is_other);
        let toolchain =
            own.iter().fold(others, |all, tool| all.with_tool(&tool.name, tool.plain.clone()));
        let result = work(&toolchain.with_watcher(Arc::new(watcher)));
        let runs = std::mem::take(&mut *runs.lock().expect("nothing panics with the lock"));
        (runs, result)
    }

    /// The run of the case itself, if its prelude has a wanted point.
    fn own_run(&self, case: &Case) -> Option<Run> {
        let (toolchain, directives) = (self.harness.toolchain, &case.directives);
        let source = case.source(toolchain).ok()?;
        let files = Vec::from_iter(source.files().filter_map(|file| self.plan.number_of(file)));
        let mut points = self.plan.points.iter().zip(self.wanted);
        let is_nos = directives.prelude == Prelude::Nos;
        if files.is_empty()
            || directives.is_supervised && !is_nos
            || !points.any(|(point, &is_wanted)| is_wanted && files.contains(&point.line.0))
        {
            return None;
        }
        let probed = self.plan.chart(toolchain, source)?.probed(self.wanted);
        let (object, machine) = match is_nos {
            true => {
                let made = toolchain.generate(&probed.object, &Level::O0.into(), Host::default());
                (Object::S(made.ok()?.object), Machine::Sx)
            }
            false => (Object::N(probed.object.clone()), Machine::Nvm),
        };
        let limits = case.limits(directives.max_steps.unwrap_or(MOST_STEPS));
        let mut console = Scratch::new(&case.input);
        let mut listener = probed.listen(&mut console);
        let outcome = toolchain.execute(&object, machine, limits, &mut Stepping, &mut listener);
        let steps = outcome.ok()?.stats.instructions;
        Some(Run { tool: None, passed: listener.finish(), steps, tape: None })
    }
}

impl Tool {
    fn run(&self, console: &mut dyn Console, steps: u64, keeps_tape: bool) -> (Run, Outcome) {
        let run = |console: &mut dyn Console| {
            let mut listener = self.probed.listen(console);
            let image = self.image.get_or_init(|| Object::N(self.probed.object.clone()).into());
            let outcome = image.run_on_nvm(self.flattener, &mut listener, steps);
            let outcome = outcome.expect("a tool is N-code");
            let (tool, steps) = (Some(self.name.clone()), outcome.stats.instructions);
            (Run { tool, passed: listener.finish(), steps, tape: None }, outcome)
        };
        if !keeps_tape {
            return run(console);
        }
        let mut recorder = Recorder::new(console);
        let (run, outcome) = run(&mut recorder);
        (Run { tape: Some(recorder.finish(&outcome.ending, run.steps)), ..run }, outcome)
    }
}
