//! `cargo xtask bench`: times whole processes of the release `nut`, and prints Markdown tables.
//! Every time is of a run whose output has been checked against another machine's.

mod engines;
mod growth;
mod node;
mod others;
mod timing;

use nut_chain::{Error, Result, Toolchain, files};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use timing::Job;

/// The programs in `conformance/bench` that have a twin in Lua.
const PROGRAMS: [&str; 5] = ["fib", "sieve", "matmul", "queens", "trees"];

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Section {
    /// Both engines on both processors
    Engines,
    /// nvm beside Lua 5.4
    Nvm,
    /// WebAssembly under Node, beside nvm, Lua and LuaJIT
    Node,
    /// Start-up, short runs and the bootstrap
    Short,
    /// What should take ten times as long at ten times the size
    Growth,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Measure only these [default: all]
    #[arg(long, value_name = "SECTION", value_delimiter = ',')]
    only: Vec<Section>,
    /// How often to run each command that takes under a second or so
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// How often to run each long program on the stepping engine
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    step_runs: u32,
    /// Also time another simulator, once a program, as `PATH MICROPROGRAM S-OBJECT`
    #[arg(long, value_name = "PATH")]
    baseline: Option<PathBuf>,
}

/// What the sections share.
struct Bench<'a> {
    arguments: &'a Arguments,
    toolchain: &'a Toolchain,
    root: &'a Path,
    nut: PathBuf,
    scratch: &'a Path,
}

impl Arguments {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        if let Some(baseline) = self.baseline.as_ref().filter(|path| !path.is_file()) {
            return Err(Error::Usage(format!("there is no file {}", baseline.display())));
        }
        let scratch = tempfile::tempdir()
            .map_err(|error| Error::Failed(format!("cannot make a temporary folder: {error}")))?;
        let bench = Bench {
            arguments: self,
            toolchain,
            root,
            nut: build_nut(root)?,
            scratch: scratch.path(),
        };
        let is_wanted = |section| self.only.is_empty() || self.only.contains(&section);
        if is_wanted(Section::Engines) {
            bench.engines()?;
        }
        if is_wanted(Section::Nvm) {
            bench.nvm()?;
        }
        if is_wanted(Section::Node) {
            bench.node()?;
        }
        if is_wanted(Section::Short) {
            bench.short_runs()?;
        }
        if is_wanted(Section::Growth) {
            bench.growth()?;
        }
        Ok(0)
    }
}

/// Builds the `nut` that a user would install, and gives its path.
fn build_nut(root: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["build", "--release", "--package=nut", "--message-format=json-render-diagnostics"]);
    cargo.arg("--manifest-path").arg(root.join("Cargo.toml")).stderr(Stdio::inherit());
    let messages =
        cargo.output().ok().filter(|output| output.status.success()).map(|output| output.stdout);
    let executable = |line: &[u8]| {
        let message: serde_json::Value = serde_json::from_slice(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    let path =
        messages.and_then(|messages| messages.split(|&byte| byte == b'\n').find_map(executable));
    path.ok_or_else(|| Error::Failed("`cargo build --release --package nut` failed".into()))
}

impl Bench<'_> {
    /// `nut`, with `words` and then `path` as its arguments.
    fn nut(&self, words: &str, path: &Path) -> Job {
        Job::new(&self.nut, self.scratch).arguments(words.split(' ')).arguments([path])
    }

    fn file(&self, name: &str) -> PathBuf {
        self.root.join("conformance/bench").join(name)
    }
}

/// Starts a table. Its first column is of names, and the others are of figures.
fn print_heading(cells: &[&str]) -> Result<()> {
    files::print(&format!("\n| {} |\n|---|{}\n", cells.join(" | "), "--:|".repeat(cells.len() - 1)))
}

fn print_row(cells: impl IntoIterator<Item = String>) -> Result<()> {
    files::print(&format!("| {} |\n", Vec::from_iter(cells).join(" | ")))
}
