//! The comments at the top of a case that say how to run it.

use crate::Stage;
use crate::shape::Shape;
use nut_chain::{Error, File, Level, Machine, Prelude, Result};

const MACHINES: [Machine; 5] =
    [Machine::Nvm, Machine::Eval, Machine::Svm, Machine::Sx, Machine::Sx2];

/// What a case's directives ask for.
#[derive(Clone, Debug, Default)]
pub struct Directives {
    pub prelude: Prelude,
    pub is_supervised: bool,
    pub quantum: Option<u64>,
    pub max_steps: Option<u64>,
    /// The levels that are named. With none, the case runs at all that keep its meaning.
    pub levels: Vec<Level>,
    pub switches: Vec<(String, bool)>,
    pub excluded: Vec<Machine>,
    /// The extensions of the files that are bytes, not text.
    pub raw: Vec<String>,
    pub shapes: Vec<Shape>,
}

type Parsed<T> = std::result::Result<T, String>;

impl Directives {
    /// Reads the comments that come before any code.
    pub fn parse(file: &File) -> Result<Directives> {
        let (mut directives, mut is_top) = (Directives::default(), true);
        for (number, line) in (1..).zip(file.text.lines().map(str::trim)) {
            is_top &= line.is_empty() || line.starts_with(';');
            let Some((key, value)) = line.strip_prefix(';').and_then(|rest| rest.split_once(':'))
            else {
                continue;
            };
            let key = key.trim_start_matches(';').trim().to_lowercase();
            let applied = match is_top {
                true => directives.apply(&key, value),
                false if key == "flags" && value.trim().starts_with('-') => {
                    Err("a directive must come before the code".into())
                }
                false => Ok(()),
            };
            applied.map_err(|why| Error::Failed(format!("{}:{number}: {why}", file.name)))?;
        }
        match directives
            .shapes
            .iter()
            .find(|shape| !directives.allows(Stage::Generate(shape.level)))
        {
            Some(Shape { level, .. }) => {
                let line = file.text.lines().position(|line| {
                    line.contains(&format!(": {level} ")) && line.contains("code:")
                });
                let place = format!("{}:{}", file.name, line.unwrap_or(0) + 1);
                Err(Error::Failed(format!(
                    "{place}: the case is not translated at {level}, so this could never fail"
                )))
            }
            None => Ok(directives),
        }
    }

    fn apply(&mut self, key: &str, value: &str) -> Parsed<()> {
        let words: Vec<_> = value.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        match key {
            "flags" | "only" | "skip" | "raw" if words.is_empty() => {
                return Err(format!("`{key}:` needs something after it"));
            }
            "flags" => self.apply_flags(value)?,
            "only" | "skip" => {
                let named = words.into_iter().map(machine).collect::<Parsed<Vec<_>>>()?;
                let is_excluded = |machine: &Machine| named.contains(machine) == (key == "skip");
                self.excluded.extend(MACHINES.into_iter().filter(is_excluded));
            }
            "raw" => match words.iter().find(|word| !["in", "out", "err"].contains(word)) {
                Some(word) => return Err(format!("`raw:` takes in, out or err, not `{word}`")),
                None => self.raw.extend(words.into_iter().map(String::from)),
            },
            "code" if value.trim().starts_with('-') => self.shapes.push(Shape::parse(value)?),
            "flag" | "options" if value.trim().starts_with('-') => {
                return Err(format!("write `flags:`, not `{key}:`"));
            }
            _ => {}
        }
        match MACHINES.into_iter().any(|machine| self.runs_on(machine)) {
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
                "--quantum" => self.quantum = Some(count(flag, words.next())?),
                "--max-steps" => self.max_steps = Some(count(flag, words.next())?),
                "--pass" | "--no-pass" => {
                    let passes = words.next().ok_or(format!("{flag} needs the name of a pass"))?;
                    self.switches
                        .extend(passes.split(',').map(|pass| (pass.into(), flag == "--pass")));
                }
                _ => self.levels.push(level(flag).ok_or(format!(
                    "unknown flag `{flag}`; a case may have --lib, --nos, --noss, --quantum N, \
                     --max-steps N, --literal, -O0 to -O3, --pass PASS and --no-pass PASS"
                ))?),
            }
        }
        Ok(())
    }

    fn runs_on(&self, machine: Machine) -> bool {
        !self.excluded.contains(&machine) && (machine.model().is_some() || !self.is_supervised)
    }

    /// Whether the case goes through `stage`.
    pub fn allows(&self, stage: Stage) -> bool {
        let has_level = |level| match &self.levels[..] {
            [] => (level == Level::Literal) == (self.is_supervised && self.prelude != Prelude::Nos),
            levels => levels.contains(&level),
        };
        let runs_scode = MACHINES.into_iter().any(|on| on.runs_scode() && self.runs_on(on));
        stage.machine().is_none_or(|machine| self.runs_on(machine))
            && stage.level().is_none_or(|level| runs_scode && has_level(level))
    }
}

fn machine(name: &str) -> Parsed<Machine> {
    let found = MACHINES.into_iter().find(|machine| machine.to_string().eq_ignore_ascii_case(name));
    found.ok_or(format!("`{name}` is not a machine; they are nvm, eval, svm, sx and sx2"))
}

/// The level that `flag` chooses.
pub fn level(flag: &str) -> Option<Level> {
    Level::EXACT.into_iter().chain([Level::Literal]).find(|level| level.to_string() == flag)
}

fn count(flag: &str, word: Option<&str>) -> Parsed<u64> {
    let count = word.and_then(|word| word.parse().ok()).filter(|&count| count > 0);
    count.ok_or(format!("{flag} needs a number above 0"))
}
