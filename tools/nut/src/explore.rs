//! `nut explore`

use crate::options::{Access, Bounds, Build, no_effect};
use nut_chain::stats::grouped;
use nut_chain::{Machine, Result, bootstrap, files};
use nut_study::explore::{Page, Run, Window};
use nut_sx::Settings;
use nut_vm::Ending;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

/// Enough for the compiler to compile the generator, and over in a second or two.
const DEFAULT_STEPS: u64 = 20_000_000;
/// A cycle takes some 70 bytes of the page.
const MOST_CYCLES: u64 = 500_000;
#[rustfmt::skip]
const FOR_A_PROGRAM: [&str; 16] = [
    "--start", "--cycles", "--input", "--allow", "--max-steps", "--quantum", "--on", "--lang", "--seed",
    "-O", "--literal", "--pass", "--no-pass", "--lib", "--nos", "--noss",
];

#[derive(clap::Args)]
#[command(mut_arg("files", |files| files.required(false).required_unless_present("bootstrap")))]
#[command(mut_arg("on", |on| on.help("The processor: sx, sx2, s2, ecode1 or ecode2 [default: sx]").hide_possible_values(true)))]
#[command(mut_arg("max_steps", |steps| steps.help(format!("Stop after this many instructions [default: {DEFAULT_STEPS}]"))))]
pub struct Arguments {
    /// Write the page here; - is standard output
    #[arg(short, long, value_name = "PAGE", default_value = "page.html")]
    output: PathBuf,
    /// The first cycle to record
    #[arg(long, value_name = "CYCLE", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    start: u64,
    /// How many cycles to record
    #[arg(long, value_name = "N", default_value_t = 20_000, value_parser = clap::value_parser!(u64).range(1..=MOST_CYCLES))]
    cycles: u64,
    /// The program's input [default: standard input, unless that is a terminal]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Run the bootstrap, and draw its chain
    #[arg(long)]
    bootstrap: bool,
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    access: Access,
}

impl Arguments {
    /// A fault is part of what the page shows, so only a failed bootstrap changes the status.
    pub fn run(&self) -> Result<u8> {
        files::declare_outputs([&self.output])?;
        self.input.as_deref().map_or(Ok(()), files::protect)?;
        if self.build.files.is_empty() {
            no_effect(&FOR_A_PROGRAM, "there is no program, only the bootstrap");
        }
        let run = (!self.build.files.is_empty()).then(|| self.record()).transpose()?;
        let report = self.bootstrap.then(|| self.run_bootstrap()).transpose()?;
        let html = Page { title: &self.title(), run: run.as_ref(), bootstrap: None }
            .html_with_chain(report.as_ref());
        files::write(&self.output, html)?;
        if !files::is_standard_output(&self.output) {
            let extent = run.as_ref().map(extent).unwrap_or_default();
            files::tell(&format!("wrote {}{extent}", self.output.display()));
        }
        report.and_then(|report| report.failure).map_or(Ok(0), Err)
    }

    fn title(&self) -> String {
        let names = self.build.files.iter().filter_map(|path| path.file_name());
        match Vec::from_iter(names.map(|name| name.to_string_lossy())).as_slice() {
            [] => "The bootstrap".into(),
            [first, _, _, _, ..] => format!("{first} and {} more", self.build.files.len() - 1),
            names => names.join(" "),
        }
    }

    fn run_bootstrap(&self) -> Result<bootstrap::Findings> {
        Ok(bootstrap::run_all(&self.build.translation.choices()?.0, None, &mut |_| {}))
    }

    fn record(&self) -> Result<Run> {
        let (toolchain, program) = self.build.prepared(Some(Machine::Sx.into()))?;
        let max_steps = self.bounds.max_steps.unwrap_or(DEFAULT_STEPS);
        let settings = Settings { max_steps, ..self.bounds.limits().settings };
        let window = Window { start: self.start, cycles: self.cycles };
        let is_typed = self.input.is_none() && io::stdin().is_terminal();
        let mut input: Box<dyn io::Read> = match &self.input {
            Some(path) => Box::new(io::Cursor::new(files::read(path)?)),
            None if is_typed => Box::new(io::empty()),
            None => Box::new(io::stdin()),
        };
        let mut server = self.access.server()?;
        let run = Run::of(&toolchain, &program, settings, window, &mut input, &mut server)?;
        run.warnings.lines().for_each(files::tell);
        server.finish()?;
        if is_typed && run.wants_input {
            files::tell("note: the program reads input and had none; use --input FILE or a pipe");
        }
        if let Ending::Fault(fault) = &run.outcome.ending {
            files::tell(&fault.to_string());
        }
        Ok(run)
    }
}

fn extent(run: &Run) -> String {
    let cycles = run.outcome.stats.cycles.unwrap_or_default();
    let (first, last) = run.recorded.clone().into_inner();
    match (first, last) == (1, cycles) {
        true => format!(": all {} cycles", grouped(cycles)),
        false => format!(
            ": cycles {} to {} of {}; --start and --cycles choose others",
            grouped(first),
            grouped(last),
            grouped(cycles)
        ),
    }
}
