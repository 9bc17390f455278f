//! A program that fails: made as small as it can be, and kept as a case.

use super::Program;
use super::shrink::Shrinker;
use crate::coverage::tools;
use crate::{Case, Failure, Harness, Stage};
use nut_chain::{Language, Machine, Result, files, text};
use proptest::test_runner::{Config, TestCaseError, TestError, TestRunner};
use std::path::Path;

/// A disagreement, shrunk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The program that shows it.
    pub program: Program,
    /// The stage that is wrong, and how.
    pub failure: Failure,
    /// The flags that the failure needs.
    pub(super) flags: String,
}

impl Finding {
    /// The same, with as small a program as `tries` find that still fails at that stage.
    pub(super) fn shrunk(self, harness: &Harness, tries: u32) -> Finding {
        let (mut harness, stage) = (harness.clone(), self.failure.stage);
        // Any stage may be the one that shows the compiler's object to be wrong.
        if let Some(stage) = stage.filter(|&stage| stage != Stage::Compile(Machine::Nvm)) {
            harness.stages = tools::with_earlier(&harness.stages, [Stage::Seed, stage].into_iter());
        }
        let failure = |program: &Program| {
            let case = program.case(&self.flags).ok()?;
            let source = case.source(harness.toolchain).ok()?;
            if source.language() == Language::Nut {
                nutc::compile(source.text()).ok().filter(|made| made.warnings.is_empty())?;
            }
            harness.check(&case).err().filter(|failure| failure.stage == stage)
        };
        let test = |program| failure(&program).map_or(Ok(()), |_| Err(TestCaseError::fail("")));
        let config =
            Config { max_shrink_iters: tries, failure_persistence: None, ..Config::default() };
        let mut runner = TestRunner::new(config);
        let Err(TestError::Fail(_, program)) =
            runner.run_one(Shrinker::new(self.program.clone()), test)
        else {
            return self;
        };
        match failure(&program) {
            Some(mut failure) => {
                program.case(&self.flags).iter().for_each(|case| harness.blame(case, &mut failure));
                Finding { program, failure, flags: self.flags }
            }
            None => self,
        }
    }

    /// The command that tries the program again, as it was before it was shrunk.
    pub(super) fn command(&self) -> String {
        let Program { kind, seed, .. } = self.program;
        format!("cargo xtask fuzz --kind {} --seed {seed} --count 1", kind.name)
    }

    /// Writes it to `folder` as a case that expects what the interpreter does, and reads that back.
    pub fn save(&self, folder: &Path) -> Result<Case> {
        let (program, expected) = (&self.program, self.program.expected());
        let (name, status) = (program.name(), format!("{}\n", expected.status));
        let path = folder.join(&name).with_extension(program.kind.extension());
        let parts = [
            ("in", program.input()),
            ("out", &expected.output),
            ("err", &expected.error),
            ("status", status.as_bytes()),
        ];
        let mut header = program.kind.comment(&format!("Shrunk from `{}`.", self.command()));
        for (extension, _) in parts.iter().filter(|(_, bytes)| text::normalise(bytes) != *bytes) {
            header += &program.kind.comment(&format!("raw: {extension}"));
        }
        files::create_folder(folder)?;
        files::write(&path, header + &program.text(&self.flags))?;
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
