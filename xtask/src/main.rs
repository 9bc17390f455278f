//! `cargo xtask`: thin commands over the libraries. They read the Nut sources and microprograms from
//! the working tree, so an edit to those needs no rebuild.

mod bench;
mod check;
mod compare;
mod coverage;
mod fuzz;
mod haste;
mod mutate;
mod progress;
mod report;
mod revision;

use clap::Parser;
use nut_chain::{Result, Sources, Toolchain, bootstrap, files};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: nut_recycler::Recycler = nut_recycler::Recycler;

/// The project's own commands.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Time the release build of nut, and print the tables of docs/speed.md
    Bench(bench::Arguments),
    /// Build the stages from the seed, and check the fixpoints
    Bootstrap(bootstrap::Command),
    /// Run the bootstrap and the corpus, and say what broke and what the costs now are
    Check(check::Check),
    /// Accept the present costs and hashes, if everything else passes
    Bless(check::Bless),
    /// Tabulate what the working tree costs beside a git revision, worst first
    Compare(compare::Arguments),
    /// List the lines and branch directions of nut-src/ that the corpus never takes
    Coverage(coverage::Arguments),
    /// Hold every stage to an interpreter on random programs, and shrink any that fails
    Fuzz(fuzz::Arguments),
    /// Plant small faults one at a time, and list those that nothing catches
    Mutate(mutate::Arguments),
    /// Freeze the compiler's source as the next rung of the ladder
    Promote,
    /// Measure the benchmarks again, and rewrite docs/results.md and its charts
    Report(report::Report),
}

/// The top of the checkout, as short a path as will do.
fn root() -> PathBuf {
    // `cargo run` sets this afresh, so a copied checkout uses its own files.
    let manifest =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let root = Path::new(&manifest).parent().expect("xtask is inside the checkout");
    if std::env::current_dir().is_ok_and(|here| here == root) {
        PathBuf::new()
    } else {
        root.into()
    }
}

fn run(command: Command, root: &Path) -> Result<u8> {
    let mut sources = Sources::checkout(root)?;
    let explains_bootstrap = matches!(
        command,
        Command::Bootstrap(_) | Command::Check(_) | Command::Bless(_) | Command::Mutate(_)
    );
    // The seed has no generator to compare a broken one with, so the bootstrap uses the last commit's.
    if explains_bootstrap && let Some(earlier) = revision::before_edit(root, "nut-src/gen") {
        sources.set_earlier(earlier);
    }
    let toolchain = Toolchain::new(sources);
    match command {
        Command::Check(arguments) => arguments.run(toolchain, root),
        Command::Bless(arguments) => arguments.run(toolchain, root),
        Command::Compare(arguments) => arguments.run(&toolchain, root),
        Command::Coverage(arguments) => arguments.run(&haste::hastened(toolchain), root),
        Command::Fuzz(arguments) => arguments.run(&toolchain, root),
        Command::Mutate(arguments) => arguments.run(toolchain, root),
        Command::Bench(arguments) => arguments.run(&toolchain, root),
        Command::Report(arguments) => arguments.run(&toolchain, root),
        Command::Promote => {
            let said = bootstrap::promote(&toolchain, &root.join("nut-src"))?;
            files::print(&format!("{said}\n")).map(|()| 0)
        }
        Command::Bootstrap(arguments) => {
            arguments.run(&toolchain, &root.join("target/bootstrap"), &root.join("nut.lock"))
        }
    }
}

fn main() -> ExitCode {
    files::conclude(run(Command::parse(), &root()))
}
