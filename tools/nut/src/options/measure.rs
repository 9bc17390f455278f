//! The limits of a run, and the report of its cost.

use nut_chain::stats::{self, Counts};
use nut_chain::{Limits, Result, files};
use nut_sx::Settings;
use nut_sx::supervisor::DEFAULT_QUANTUM;
use nut_vm::Stats;
use std::path::PathBuf;

/// How far a run may go.
#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Bounds {
    /// Cycles in a time slice, under the supervisor
    #[arg(long, value_name = "N", default_value_t = DEFAULT_QUANTUM, value_parser = clap::value_parser!(u64).range(1..))]
    quantum: u64,
    /// Stop with status 3 after this many instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
}

impl Bounds {
    pub fn limits(&self) -> Limits {
        let settings =
            Settings { max_steps: self.max_steps.unwrap_or(u64::MAX), quantum: self.quantum };
        Limits { settings, count_opcodes: false }
    }
}

/// Where the cost of a run goes.
#[derive(clap::Args)]
#[command(next_help_heading = "Measuring")]
pub struct Measure {
    /// Print instructions and cycles to standard error
    #[arg(long)]
    stats: bool,
    /// Write instructions, cycles and the count of each opcode as JSON
    #[arg(long, value_name = "FILE")]
    stats_json: Option<PathBuf>,
}

impl Measure {
    /// Declares the file that [`Measure::report`] will write.
    pub fn declare(&self) -> Result<()> {
        files::declare_outputs(&self.stats_json)
    }

    pub fn wants_opcodes(&self) -> bool {
        self.stats_json.is_some()
    }

    /// Tells what a run cost, and `counts` if its machine counts more.
    pub fn report(&self, stats: &Stats, counts: &Counts) -> Result<()> {
        if self.stats {
            files::tell(&stats::describe_with(stats, counts));
        }
        let Some(path) = &self.stats_json else { return Ok(()) };
        files::write(path, format!("{:#}\n", stats::to_json_with(stats, counts)))
    }
}
