//! What the tests of this crate share.
#![allow(dead_code, reason = "each test file uses its own part")]

use nut_chain::{BuildOptions, Input, Level, Limits, Machine, Program, Source, Sources, Toolchain};
use nut_sx::Stepping;
use nut_vm::{Buffers, Outcome};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub static TOOLCHAIN: LazyLock<Toolchain> = LazyLock::new(|| Toolchain::new(sources()));

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn sources() -> Sources {
    Sources::checkout(&root()).unwrap()
}

/// A file of the project, with clean line ends.
pub fn read(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap().replace("\r\n", "\n")
}

pub fn build(toolchain: &Toolchain, source: &str, machine: Machine, level: Level) -> Program {
    let options =
        BuildOptions { machine: Some(machine), level: Some(level), ..BuildOptions::default() };
    toolchain.build(Input::Source(Source::new("test.nut", source)), &options).unwrap()
}

pub fn run(toolchain: &Toolchain, program: &Program) -> (Outcome, String) {
    let mut console = Buffers::default();
    let outcome =
        toolchain.run(program, Limits::steps(100_000_000), &mut Stepping, &mut console).unwrap();
    (outcome, String::from_utf8(console.output).unwrap())
}

pub fn cycles(source: &str, machine: Machine, level: Level) -> u64 {
    run(&TOOLCHAIN, &build(&TOOLCHAIN, source, machine, level)).0.stats.cycles.unwrap()
}
