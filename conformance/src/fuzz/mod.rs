//! Random programs over the whole language, each with what it must do.
//!
//! ```
//! use nut_conformance::fuzz::Program;
//!
//! let program = Program::generate(7);
//! let object = nutc::compile(&program.source()).unwrap().object;
//! let mut console = nut_vm::Buffers::new(program.input());
//! nut_vm::nvm::run(&object, &mut console, 1_000_000);
//! assert_eq!(console.output, program.expected().output);
//! ```

mod expression;
mod generate;
mod interpret;
mod shrink;
mod tree;

use crate::random::Random;
use crate::{Behaviour, Case, Failure, Harness, Stage, parallel};
use nut_chain::{File, Level, Machine, PASSES, files, text};
use proptest::test_runner::{Config, TestCaseError, TestError, TestRunner};
use shrink::Shrinker;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{fmt, iter};
use tree::Node;

/// A program that ends, and does the same on every machine.
#[derive(Clone)]
pub struct Program {
    seed: u64,
    forms: Vec<Node>,
    input: Vec<u8>,
    /// A level with single passes switched, which is tried after the plain levels.
    flags: String,
    expected: Behaviour,
}

impl Program {
    /// The program that `seed` names.
    pub fn generate(seed: u64) -> Program {
        let mut random = Random(seed);
        let input =
            (0..random.below(8)).map(|_| random.pick(&[0, 1, 2, 10, 13, 48, 97, 255])).collect();
        let mut flags = random.pick(&Level::EXACT).to_string();
        let mut passes = PASSES;
        random.shuffle(&mut passes);
        for (pass, level) in &passes[..random.pick(&[1, 1, 2, 3, 7])] {
            let is_on = flags[..3] >= level.to_string()[..];
            flags += &format!(" --{}pass {pass}", if is_on { "no-" } else { "" });
        }
        let empty =
            Program { seed, forms: Vec::new(), input, flags, expected: Behaviour::default() };
        let mut attempts = iter::repeat_with(|| generate::program(Random(random.next())));
        attempts.find_map(|forms| empty.with_forms(forms)).expect("the attempts never end")
    }

    fn with_forms(&self, forms: Vec<Node>) -> Option<Program> {
        let expected = interpret::behaviour(&forms, &self.input)?;
        Some(Program {
            seed: self.seed,
            forms,
            input: self.input.clone(),
            flags: self.flags.clone(),
            expected,
        })
    }

    /// The seed that it came from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Its text.
    pub fn source(&self) -> String {
        let written =
            |form: &Node| if self.seed.is_multiple_of(4) { form.terse() } else { form.clone() };
        self.forms.iter().map(|form| written(form).pretty(0) + "\n").collect()
    }

    /// Its standard input.
    pub fn input(&self) -> &[u8] {
        &self.input
    }

    /// What it does, according to an interpreter of its tree.
    pub fn expected(&self) -> &Behaviour {
        &self.expected
    }

    fn case(&self, text: &str) -> nut_chain::Result<Case> {
        let name = format!("fuzz-{}", self.seed);
        Case::new(
            &name,
            File::new(&format!("{name}.nut"), text),
            self.input.clone(),
            Some(self.expected.clone()),
        )
    }

    /// Whether the two compilers make the same object; or else the first stage that disagrees with the
    /// interpreter, and the text of a case that shows it.
    fn check(&self, harness: &Harness) -> Result<bool, (Failure, String)> {
        let mut scode_only = harness.clone();
        scode_only.stages.retain(|stage| *stage == Stage::Seed || stage.level().is_some());
        let source = self.source();
        let texts = [
            (harness, source.clone()),
            (&scode_only, format!("; flags: {}\n{source}", self.flags)),
        ];
        texts.into_iter().try_fold(true, |is_same, (harness, text)| {
            let checked =
                self.case(&text).map_err(Failure::from).and_then(|case| harness.check(&case));
            Ok(checked.map_err(|failure| (failure, text))?.departure().is_none() && is_same)
        })
    }

    /// A program as small as can be found that still fails at `stage`.
    fn shrink(self, harness: &Harness, stage: Option<Stage>) -> Program {
        let mut harness = harness.clone();
        let is_needed = |other: Stage| match other {
            Stage::Seed | Stage::Interpret(Machine::Nvm) => true,
            // Any stage may be the one that shows the compiler's object to be wrong.
            _ if stage == Some(Stage::Compile(Machine::Nvm)) => true,
            Stage::Generate(level) => stage.and_then(Stage::level) == Some(level),
            _ => stage == Some(other),
        };
        harness.stages.retain(|&other| is_needed(other));
        let test = |program: Program| match program.check(&harness) {
            Err((failure, _)) if failure.stage == stage => {
                Err(TestCaseError::fail(failure.message))
            }
            _ => Ok(()),
        };
        let config =
            Config { max_shrink_iters: 20_000, failure_persistence: None, ..Config::default() };
        match TestRunner::new(config).run_one(Shrinker::new(self.clone()), test) {
            Err(TestError::Fail(_, smallest)) => smallest,
            _ => self,
        }
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "; seed {}\n{}", self.seed, self.source())
    }
}

/// A disagreement, shrunk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The program that shows it.
    pub program: Program,
    /// The stage that is wrong, and how.
    pub failure: Failure,
    /// The source, with the flags that the failure needs.
    text: String,
}

impl Finding {
    /// Writes it to `folder` as a case that expects what the interpreter does, and reads that back.
    pub fn save(&self, folder: &Path) -> nut_chain::Result<Case> {
        let Program { seed, input, expected, .. } = &self.program;
        let (name, status) = (format!("fuzz-{seed}"), format!("{}\n", expected.status));
        let path = folder.join(&name).with_extension("nut");
        let parts = [
            ("in", &input[..]),
            ("out", &expected.output),
            ("err", &expected.error),
            ("status", status.as_bytes()),
        ];
        let mut header = format!("; Shrunk from `cargo xtask fuzz --seed {seed} --count 1`.\n");
        for (extension, _) in parts.iter().filter(|(_, bytes)| text::normalise(bytes) != *bytes) {
            header += &format!("; raw: {extension}\n");
        }
        files::create_folder(folder)?;
        files::write(&path, header + &self.text)?;
        for (extension, bytes) in parts {
            let path = path.with_extension(extension);
            let is_default = extension != "out"
                && (bytes.is_empty() || extension == "status" && expected.status == 0);
            if !is_default || path.exists() {
                files::write(&path, bytes)?;
            }
        }
        Case::read(&path, &name)
    }
}

/// Checks the program of each of `seeds` at every stage, on all cores, until one fails. `finished`
/// hears of each. If none fails, gives the seeds on which the Nut compiler departs from nutc.
pub fn run(
    harness: &Harness,
    seeds: Range<u64>,
    finished: &(dyn Fn() + Sync),
) -> Result<Vec<u64>, Box<Finding>> {
    let has_failed = AtomicBool::new(false);
    let results =
        parallel::map(seeds.take_while(|_| !has_failed.load(Ordering::Relaxed)), |seed| {
            let result =
                Program::generate(seed).check(harness).map_err(|(failure, _)| failure.stage);
            has_failed.fetch_or(result.is_err(), Ordering::Relaxed);
            finished();
            (seed, result)
        });
    let Some((seed, stage)) =
        results.iter().find_map(|(seed, result)| Some((*seed, result.err()?)))
    else {
        let departed = results.into_iter().filter(|(_, is_same)| *is_same == Ok(false));
        return Ok(departed.map(|(seed, _)| seed).collect());
    };
    let program = Program::generate(seed).shrink(harness, stage);
    let (failure, text) =
        program.check(harness).expect_err("a program fails the same way each time");
    Err(Box::new(Finding { program, failure, text }))
}
