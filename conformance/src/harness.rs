//! Takes one case through the stages, as far as the first that disagrees.

use crate::behaviour::diagnostics_text;
use crate::failure::{self, plain};
use crate::{Behaviour, Case, Cost, Failure, Measure, Stage};
use nut_chain::stats::grouped;
use nut_chain::{Error, Host, Level, Limits, Machine, Mode, Object, Source, Toolchain, listing};
use nut_sx::supervisor::DEFAULT_QUANTUM;
use nut_sx::{Model, Settings, Stepping};
use nut_vm::{Buffers, Cause, Ending};
use std::path::{Path, PathBuf};

/// The step limit of a case that sets none.
const DEFAULT_STEPS: u64 = 200_000_000;

/// A system to test, and the stages to test it at.
#[derive(Clone)]
#[non_exhaustive]
pub struct Harness<'a> {
    /// The system.
    pub toolchain: &'a Toolchain,
    /// The stages, in the order of [`Stage::all`]. A case's directives may leave out more.
    pub stages: Vec<Stage>,
    /// The `--src` that a command needs to get the same system.
    pub src: Option<PathBuf>,
    /// The `--microcode` that it needs, for each processor that needs one.
    pub microcode: Vec<(Model, PathBuf)>,
}

/// What became of a case at all its stages, or some.
pub(crate) struct Trial<'a> {
    harness: &'a Harness<'a>,
    case: &'a Case,
    source: Source,
    /// Whether the stages need only agree with each other.
    is_blessing: bool,
    /// What the same case cost on a sound system, which allows tight step limits.
    baseline: Option<&'a Cost>,
    /// The step limit of the stage under way.
    steps: u64,
    compilation: Option<(Stage, Compilation)>,
    /// The S-code of each level so far.
    pub scode: Vec<(Level, Object)>,
    /// The first stage to show how the case behaves.
    behaviour: Option<(Stage, Behaviour)>,
    pub cost: Cost,
}

/// What a compiler answered.
struct Compilation {
    diagnostics: String,
    /// The object and its text, unless there was an error.
    object: Option<(Object, String)>,
}

type Step = Result<(), String>;

impl<'a> Harness<'a> {
    /// A harness with every stage.
    pub fn new(toolchain: &'a Toolchain) -> Harness<'a> {
        Harness { toolchain, stages: Stage::all(), src: None, microcode: Vec::new() }
    }

    /// The same, for a toolchain made from the checkout at `root`.
    pub fn for_checkout(toolchain: &'a Toolchain, root: &Path) -> Harness<'a> {
        let file = |model| (model, PathBuf::from(&toolchain.sources().microprogram(model).name));
        let microcode = vec![file(Model::Sx), file(Model::Sx2)];
        Harness { src: Some(root.join("nut-src")), microcode, ..Harness::new(toolchain) }
    }

    /// Builds the tools that the stages need, so that a broken one is one error and not one a case.
    pub fn prepare(&self) -> nut_chain::Result<()> {
        self.stages.iter().try_for_each(|stage| match stage {
            Stage::Compile(on) => {
                self.toolchain.tool("compiler", on.runs_scode().then_some(Level::O0)).map(drop)
            }
            Stage::Interpret(Machine::Eval) => self.toolchain.tool("eval", None).map(drop),
            Stage::Generate(_) => self.toolchain.tool("gen", None).map(drop),
            Stage::Run(_, on) => {
                on.model().map_or(Ok(()), |model| self.toolchain.microprogram(model).map(drop))
            }
            _ => Ok(()),
        })
    }

    /// Holds every stage to what `case` expects, and gives what they cost.
    pub fn check(&self, case: &Case) -> Result<Cost, Failure> {
        Ok(self.trial(case, None)?.cost)
    }

    /// Makes `case` expect what it does, if all stages agree on that. Also says whether a file changed.
    pub fn bless(&self, case: &Case) -> Result<(Cost, bool), Failure> {
        let trial = Trial { is_blessing: true, ..Trial::new(self, case)? }.finish()?;
        let changed = trial.behaviour.map_or(Ok(false), |(_, behaviour)| case.bless(&behaviour))?;
        Ok((trial.cost, changed))
    }

    pub(crate) fn trial<'b>(
        &'b self,
        case: &'b Case,
        baseline: Option<&'b Cost>,
    ) -> Result<Trial<'b>, Failure> {
        Trial { baseline, ..Trial::new(self, case)? }.finish()
    }
}

impl<'a> Trial<'a> {
    fn new(harness: &'a Harness, case: &'a Case) -> nut_chain::Result<Trial<'a>> {
        let source = Source::from_iter([case.file.clone()]);
        let source = harness.toolchain.with_prelude(&source, case.directives.prelude)?;
        let (is_blessing, baseline, steps, compilation, scode, behaviour, cost) =
            Default::default();
        Ok(Trial {
            harness,
            case,
            source,
            is_blessing,
            baseline,
            steps,
            compilation,
            scode,
            behaviour,
            cost,
        })
    }

    fn finish(mut self) -> Result<Self, Failure> {
        let (harness, case) = (self.harness, self.case);
        for &stage in harness.stages.iter().filter(|&&stage| case.directives.allows(stage)) {
            self.steps = self.step_limit(stage);
            let done = match stage {
                Stage::Seed => self.compile(stage, None),
                Stage::Compile(machine) => self.compile(stage, Some(self.host(machine))),
                Stage::Generate(level) => self.generate(level),
                Stage::Interpret(machine) | Stage::Run(_, machine) => self.run(stage, machine),
            };
            done.map_err(|message| self.failure(stage, message))?;
        }
        Ok(self)
    }

    fn host(&self, machine: Machine) -> Host {
        Host { max_steps: Some(self.steps), ..machine.into() }
    }

    fn ncode(&self) -> Option<&(Object, String)> {
        self.compilation.as_ref()?.1.object.as_ref()
    }

    /// Far more steps than `stage` can need, judged by the stages before it, yet few enough that a
    /// broken tool which loops on every case is soon stopped.
    fn step_limit(&self, stage: Stage) -> u64 {
        let took = |cost: &Cost, stage| cost.at(stage).map(|measure| measure.stats.instructions);
        let tight =
            self.baseline.and_then(|cost| took(cost, stage)).map(|steps| 4 * steps + 20_000);
        let on_nvm = took(&self.cost, Stage::Interpret(Machine::Nvm));
        let size =
            (self.source.text().len() + self.ncode().map_or(0, |ncode| ncode.1.len())) as u64;
        let loose = match stage {
            Stage::Seed | Stage::Compile(_) if self.ncode().is_none() && !self.is_plain_error() => {
                3_000_000_000
            }
            Stage::Seed | Stage::Compile(_) | Stage::Generate(_) => 5_000_000 + 3_000 * size,
            Stage::Interpret(Machine::Eval) => {
                300_000_000 + 1_000 * (size + on_nvm.unwrap_or(DEFAULT_STEPS))
            }
            _ if let Some(steps) = self.case.directives.max_steps => return steps,
            Stage::Run(level, _)
                if let Some(steps) = took(&self.cost, Stage::Run(level, Machine::Svm)) =>
            {
                2 * steps + 1_000
            }
            // One call in N-code may have to clear 240 locals in S-code.
            _ => on_nvm
                .map_or(DEFAULT_STEPS, |steps| (200 * steps + 100_000).min(10 * DEFAULT_STEPS)),
        };
        tight.unwrap_or(loose)
    }

    /// Whether a compiler has refused the source, and not for passing a limit, which takes long.
    fn is_plain_error(&self) -> bool {
        self.compilation
            .as_ref()
            .is_some_and(|(_, first)| !first.diagnostics.contains("error: more than"))
    }

    fn compile(&mut self, stage: Stage, host: Option<Host>) -> Step {
        let (diagnostics, object) = match self.harness.toolchain.compile(&self.source, host) {
            Ok(made) => {
                let cells = made.object.code.len().saturating_sub(2) / 2;
                self.cost.0.insert(stage, Measure::of_object(&made.text, cells, made.stats));
                (made.warnings, Some((Object::N(made.object), made.text)))
            }
            Err(Error::Compile(_, diagnostics)) => (diagnostics, None),
            Err(error) => return Err(plain(&error)),
        };
        let made =
            Compilation { diagnostics: diagnostics_text(&self.source, &diagnostics), object };
        if let Some((earlier, first)) = &self.compilation {
            return made.agrees(stage, first, *earlier);
        }
        if made.object.is_none() {
            self.observe(
                stage,
                Behaviour {
                    error: made.diagnostics.clone().into(),
                    status: 1,
                    ..Behaviour::default()
                },
            )?;
        }
        self.compilation = Some((stage, made));
        Ok(())
    }

    fn generate(&mut self, level: Level) -> Step {
        let Some((Object::N(ncode), _)) = self.ncode() else { return Ok(()) };
        let directives = &self.case.directives;
        let mode = Mode { level, switches: directives.switches.clone() };
        let made = self.harness.toolchain.generate(ncode, &mode, self.host(Machine::Nvm));
        let made = made.map_err(|error| plain(&error))?;
        let mut shapes = directives.shapes.iter().filter(|shape| shape.level == level);
        if let Some(complaint) = shapes.find_map(|shape| shape.complaint(&made.object)) {
            return Err(complaint);
        }
        let measure = Measure::of_object(&made.text, made.object.code.len() - 1, made.stats);
        self.cost.0.insert(Stage::Generate(level), measure);
        self.scode.push((level, Object::S(made.object)));
        Ok(())
    }

    fn run(&mut self, stage: Stage, machine: Machine) -> Step {
        let object = match stage.level() {
            Some(level) => self.scode.iter().find(|made| made.0 == level).map(|made| &made.1),
            None => self.ncode().map(|ncode| &ncode.0),
        };
        let (Some(object), Some((_, compilation))) = (object, &self.compilation) else {
            return Ok(());
        };
        // The same S-code on the same machine can only do the same again.
        let twins = self.scode.iter().filter(|made| made.1 == *object);
        if let Some(measure) =
            twins.into_iter().find_map(|made| self.cost.at(Stage::Run(made.0, machine)))
        {
            self.cost.0.insert(stage, measure.clone());
            return Ok(());
        }
        let directives = &self.case.directives;
        let settings = Settings {
            max_steps: self.steps,
            quantum: directives.quantum.unwrap_or(DEFAULT_QUANTUM),
        };
        let (limits, mut console) =
            (Limits { settings, ..Limits::default() }, Buffers::new(&self.case.input));
        let outcome =
            self.harness.toolchain.execute(object, machine, limits, &mut Stepping, &mut console);
        let outcome = outcome.map_err(|error| plain(&error))?;
        let may_stop = directives.max_steps.is_some() && machine != Machine::Eval;
        match &outcome.ending {
            Ending::Closed => return Err("it writes without end".into()),
            Ending::Fault(fault) if fault.cause == Cause::StepLimit && !may_stop => {
                return Err(format!(
                    "{}, after {} instructions",
                    fault.headline(),
                    grouped(self.steps)
                ));
            }
            _ => {}
        }
        let behaviour =
            Behaviour::of_run(&compilation.diagnostics, console, &outcome.ending, machine);
        self.cost.0.insert(stage, Measure { stats: outcome.stats, ..Measure::default() });
        self.observe(stage, behaviour)
    }

    /// Holds the first stage to the case's files, and the others to the first, byte for byte.
    fn observe(&mut self, stage: Stage, actual: Behaviour) -> Step {
        let name = &stage.to_string();
        if let Some((earlier, first)) = &self.behaviour {
            return match actual == *first {
                true => Ok(()),
                false => Err(format!(
                    "it disagrees with `{earlier}`\n{}",
                    actual.difference(name, first, &earlier.to_string())
                )),
            };
        }
        let expected = self.case.expected(&actual);
        if expected != actual && !self.is_blessing {
            let headline = match self.case.has_expectations() {
                true => "it does not do what is expected".into(),
                false => format!(
                    "the case has no expected output; write {}, or bless what it does",
                    self.case.beside("out").display()
                ),
            };
            return Err(format!("{headline}\n{}", actual.difference(name, &expected, "expected")));
        }
        self.behaviour = Some((stage, actual));
        Ok(())
    }

    fn failure(&self, stage: Stage, message: String) -> Failure {
        let Harness { src, microcode, .. } = self.harness;
        let model = stage.machine().and_then(Machine::model);
        let microcode = microcode.iter().filter(|file| Some(file.0) == model);
        let mut options: Vec<_> =
            src.iter().map(|folder| format!("--src {}", failure::quoted(folder))).collect();
        options.extend(microcode.map(|file| format!("--microcode {}", failure::quoted(&file.1))));
        if message.contains(&Cause::StepLimit.to_string()) && !matches!(stage, Stage::Generate(_)) {
            options.push(format!("--max-steps {}", self.steps));
        }
        Failure {
            stage: Some(stage),
            message,
            command: Some(failure::command(self.case, stage, options)),
        }
    }
}

impl Compilation {
    fn agrees(&self, stage: Stage, first: &Compilation, earlier: Stage) -> Step {
        let (old, new) = (&earlier.to_string(), &stage.to_string());
        if self.diagnostics != first.diagnostics {
            let diff = listing::diff((old, &first.diagnostics), (new, &self.diagnostics));
            return Err(format!("its diagnostics differ from those of `{old}`\n{diff}"));
        }
        match (&first.object, &self.object) {
            (Some(before), Some(after)) if before.1 != after.1 => {
                let difference = listing::first_difference((old, &before.0), (new, &after.0))
                    .unwrap_or_else(|| listing::diff((old, &before.1), (new, &after.1)));
                Err(format!("its object differs from that of `{old}`\n{difference}"))
            }
            (Some(_), None) | (None, Some(_)) => {
                Err(format!("only one of it and `{old}` makes an object"))
            }
            _ => Ok(()),
        }
    }
}
