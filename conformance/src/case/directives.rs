//! What the directives at the top of a case ask for.

use super::budget::Budget;
use super::shape::Shape;
use super::words::{self, Parsed};
use crate::Stage;
use nut_chain::{Level, Machine, Prelude, Target, targets};

/// The names of the directives.
pub const KEYS: [&str; 7] = ["flags", "only", "skip", "raw", "code", "budget", "sweep"];

/// What a case's directives ask for.
#[derive(Clone, Debug, Default)]
pub struct Directives {
    pub prelude: Prelude,
    pub is_supervised: bool,
    pub quantum: Option<u64>,
    pub max_steps: Option<u64>,
    /// The levels that are named. With none, the case runs at those that keep its meaning.
    pub levels: Vec<Level>,
    pub switches: Vec<(String, bool)>,
    /// The targets of `only:`, if there is one.
    only: Option<Vec<&'static Target>>,
    skipped: Vec<&'static Target>,
    pub skips_seed: bool,
    pub skips_sweep: bool,
    /// The most pre-emptions that the sweep must place, if the case is always swept.
    pub sweep: Option<u8>,
    /// The extensions of the files that are bytes, not text.
    pub raw: Vec<String>,
    pub shapes: Vec<Shape>,
    pub budgets: Vec<Budget>,
    /// The entry of `programs.txt` that runs in place of the case's own program.
    pub tool: Option<String>,
    /// The one that compiles it, in place of its language's compiler.
    pub compiler: Option<String>,
}

impl Directives {
    /// Adds the directive `key`, which is one of [`KEYS`].
    pub fn apply(&mut self, key: &str, value: &str) -> Parsed<()> {
        let words: Vec<_> = value.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        match key {
            _ if words.is_empty() => return Err(format!("`{key}:` needs something after it")),
            "flags" => self.apply_flags(value)?,
            "only" => {
                let mut named = words.into_iter().map(words::target).collect::<Parsed<Vec<_>>>()?;
                named.retain(|target| self.only.as_ref().is_none_or(|only| only.contains(target)));
                self.only = Some(named);
            }
            "skip" => {
                for word in words {
                    match &*word.to_lowercase() {
                        "seed" => self.skips_seed = true,
                        "sweep" => self.skips_sweep = true,
                        _ => self.skipped.push(words::target(word)?),
                    }
                }
            }
            "raw" => match words.iter().find(|word| !["in", "out", "err"].contains(word)) {
                Some(word) => return Err(format!("`raw:` takes in, out or err, not `{word}`")),
                None => self.raw.extend(words.into_iter().map(String::from)),
            },
            "sweep" => match words[..] {
                [most @ ("0" | "1" | "2")] => self.sweep = self.sweep.max(most.parse().ok()),
                _ => {
                    return Err(
                        "`sweep:` takes the number of pre-emptions to place: 0, 1 or 2".into()
                    );
                }
            },
            "code" => self.shapes.push(Shape::parse(value)?),
            _ => self.budgets.push(Budget::parse(value)?),
        }
        match targets().iter().any(|target| self.runs_on(target)) {
            true => Ok(()),
            false => Err("this leaves no machine to run the case on".into()),
        }
    }

    fn apply_flags(&mut self, flags: &str) -> Parsed<()> {
        let mut words = flags.split([' ', '\t', '=']).filter(|word| !word.is_empty());
        while let Some(flag) = words.next() {
            match flag {
                "--lib" if self.prelude == Prelude::Nos => {}
                "--lib" => self.prelude = Prelude::Library,
                "--nos" => (self.prelude, self.is_supervised) = (Prelude::Nos, true),
                "--noss" => self.is_supervised = true,
                "--quantum" | "--max-steps" => {
                    let count = words::count(flag, words.next())?;
                    let limit =
                        if flag == "--quantum" { &mut self.quantum } else { &mut self.max_steps };
                    if limit.replace(count).is_some_and(|earlier| earlier != count) {
                        return Err(format!("{flag} is given twice, and a case has only one"));
                    }
                }
                "--pass" | "--no-pass" => {
                    let passes = words.next().ok_or(format!("{flag} needs the name of a pass"))?;
                    self.switches
                        .extend(passes.split(',').map(|pass| (pass.into(), flag == "--pass")));
                }
                "--tool" | "--compiler" => {
                    let name = words.next().ok_or(format!("{flag} needs an entry of programs.txt"))?;
                    if self.own_tool().is_some() {
                        return Err("a case has only one --tool or --compiler".into());
                    }
                    self.skips_seed = true;
                    if flag == "--tool" {
                        self.tool = Some(name.into());
                        self.apply("only", "nvm")?;
                    } else {
                        self.compiler = Some(name.into());
                    }
                }
                _ => self.levels.push(words::level(flag).ok_or(format!(
                    "unknown flag `{flag}`; a case may have --lib, --nos, --noss, --quantum N, \
                     --max-steps N, --literal, -O0 to -O3, --pass PASS, --no-pass PASS, --tool NAME \
                     and --compiler NAME"
                ))?),
            }
        }
        Ok(())
    }

    /// The entry of `programs.txt` that the case names, if it names one.
    pub fn own_tool(&self) -> Option<&str> {
        self.tool.as_deref().or(self.compiler.as_deref())
    }

    /// Whether the case asks for `target` by name, whatever that costs.
    pub fn names(&self, target: &Target) -> bool {
        self.only.iter().flatten().any(|named| *named == target)
            || self.budgets.iter().any(|budget| budget.stage.target() == Some(target))
    }

    pub fn runs_on(&self, target: &Target) -> bool {
        let is_skipped = |machine: Machine| self.skipped.contains(&machine.into());
        // Whatever keeps a case off nvm, or off svm or Sx, will keep it off the machines like them.
        let kin = if target.has_cycles { Machine::Sx } else { Machine::Svm };
        let is_wanted = match &self.only {
            Some(only) => only.contains(&target),
            None => target.machine.is_some() || !is_skipped(Machine::Nvm) && !is_skipped(kin),
        };
        is_wanted
            && !self.skipped.contains(&target)
            && (target.has_supervisor || !self.is_supervised)
    }

    /// Whether the case goes through `stage`.
    pub fn allows(&self, stage: Stage) -> bool {
        match (stage, stage.set().zip(stage.level()), stage.target()) {
            (Stage::Seed, ..) => !self.skips_seed,
            (Stage::Sweep(level, on), ..) => self.allows(Stage::Run(level, on)),
            (Stage::Compile(on), ..) => {
                on == Machine::Nvm || self.runs_on(on.into()) && self.compiler.is_none()
            }
            (_, Some((set, level)), _) => targets()
                .iter()
                .any(|target| target.runs(set) && self.allows(Stage::running(target, level))),
            (.., target) => {
                target.is_some_and(|target| self.runs_on(target)) && self.has_level(stage)
            }
        }
    }

    fn has_level(&self, stage: Stage) -> bool {
        let Some(level) = stage.level() else { return true };
        match &self.levels[..] {
            [] if self.is_supervised && self.prelude != Prelude::Nos => level == Level::Literal,
            [] if stage.is_further() => {
                matches!(level, Level::O0 | Level::O3)
                    || self.budgets.iter().any(|budget| budget.stage == stage)
                    || self.shapes.iter().any(|shape| {
                        shape.stage.is_further() && Some(shape.stage) == stage.translation()
                    })
            }
            [] => level != Level::Literal,
            levels => levels.contains(&level),
        }
    }
}
