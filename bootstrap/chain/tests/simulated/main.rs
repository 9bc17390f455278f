//! The targets that are written in Nut: the Sx simulator against the seed's, and WebAssembly.

mod nutsx;
mod wasm;

use nut_chain::{
    BuildOptions, Given, Image, Launch, Level, Limits, Prepared, Result, Source, Sources, Target,
    Toolchain,
};
use nut_sx::Stepping;
use nut_vm::{Buffers, Outcome};
use std::sync::LazyLock;

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout("../..".as_ref()).unwrap()));

fn target(name: &str) -> &'static Target {
    Target::named(name).unwrap()
}

fn prepare(text: &str, on: &str, level: Level) -> Prepared {
    let options = BuildOptions { level: Some(level), seed: true, ..BuildOptions::default() };
    let given = Given::Source(Source::new("test.nut", text));
    TOOLCHAIN.prepare(given, Some(target(on)), &options).unwrap()
}

/// All that can be seen of a run.
#[derive(Debug, PartialEq)]
struct Seen {
    outcome: Outcome,
    output: Vec<u8>,
    error: Vec<u8>,
}

fn run(toolchain: &Toolchain, image: &Image, on: &str, steps: u64) -> Result<Seen> {
    let (mut engine, mut console) = (Stepping, Buffers::new(b"some (input)\n"));
    let launch = Launch::new(Limits::steps(steps), &mut engine, &mut console);
    let outcome = toolchain.launch(image, target(on), launch)?.outcome;
    Ok(Seen { outcome, output: console.output, error: console.error })
}
