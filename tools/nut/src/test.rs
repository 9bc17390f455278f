//! `nut test`

use crate::options::{self, System};
use nut_chain::{Machine, Result, Target, Toolchain, files};
use nut_conformance::{Case, Class, Harness, Results, Stage, Suite, coverage, routines};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder of cases, or one case; with --expect, the folder of submissions
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// More cases or folders; any other word keeps only the cases with that in their name
    #[arg(value_name = "FILTER")]
    more: Vec<String>,
    /// Name the cases, and run none
    #[arg(long, conflicts_with_all = ["bless", "json"])]
    list: bool,
    /// Make each case expect what it now does, if all stages agree on that
    #[arg(long)]
    bless: bool,
    /// Grade each submission by the inputs, expected outputs and directives in this folder
    #[arg(long, value_name = "DIR", conflicts_with = "bless")]
    expect: Option<PathBuf>,
    /// Write each case's verdict, stage and costs as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Run only on these machines, and on nvm
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = options::target_name())]
    on: Vec<&'static Target>,
    /// Run each Nos program at many quanta, and with every placement of up to two pre-emptions
    #[arg(long)]
    sweep: bool,
    /// Also list what the cases never take of the system's Nut sources, or of those with PATH in theirs
    #[arg(long, value_name = "PATH", num_args = 0.., require_equals = true, value_delimiter = ',')]
    #[arg(conflicts_with_all = ["list", "expect"])]
    coverage: Option<Vec<String>>,
    /// Write that coverage as an lcov tracefile
    #[arg(long, value_name = "FILE", conflicts_with_all = ["list", "expect"])]
    lcov: Option<PathBuf>,
    /// Give every failure in full, not only the first three
    #[arg(short, long)]
    verbose: bool,
    /// Leave out the seed, for cases in a language that only the compiler of --src knows
    #[arg(long)]
    no_seed: bool,
    #[command(flatten)]
    system: System,
}

enum Cases {
    Own(Suite),
    Submitted(Class),
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        files::declare_outputs(self.outputs())?;
        let cases = match &self.expect {
            Some(expected) => Cases::Submitted(Class::gather(expected, &self.folder, &self.more)?),
            None => Cases::Own(Suite::gather(&self.folder, &self.more)?),
        };
        if self.list {
            return list(cases);
        }
        let (toolchain, changed) = self.system.toolchain_for(None)?;
        let harness = self.harness(&toolchain, changed)?;
        // A wrong routine is told by its word, which no case can do.
        let is_microcode_sound = changed.is_none_or(|target| target.machine.is_none())
            || routines::check(&toolchain)
                .inspect_err(|error| files::tell(&error.styled()))
                .is_ok();
        let results = match &cases {
            Cases::Own(suite) => suite.run(&harness, self.bless)?,
            Cases::Submitted(class) => class.run(&harness)?,
        };
        self.report(&results)?;
        if let Cases::Own(suite) = &cases {
            self.cover(&harness, suite)?;
        }
        if !is_microcode_sound {
            self.say("FAILED: a routine of the microprogram is wrong\n")?;
        }
        Ok(u8::from(!results.is_ok() || !is_microcode_sound))
    }

    /// `changed` is the processor of `--microcode` or `--datapath`.
    fn harness<'a>(
        &self,
        toolchain: &'a Toolchain,
        changed: Option<&'static Target>,
    ) -> Result<Harness<'a>> {
        let (system, mut harness) = (&self.system, Harness::new(toolchain));
        harness.stages.retain(|&stage| stage != Stage::Seed || !self.no_seed);
        harness.keep_to(&self.on)?;
        (harness.sweeps_all, harness.src) = (self.sweep, system.src.clone());
        let mut running = harness.stages.iter().filter_map(|stage| stage.target());
        if let Some(target) = changed {
            if !running.any(|other| other == target) {
                options::no_effect(
                    &["--microcode", "--datapath"],
                    format!("--on leaves out {target}"),
                );
            }
            match target.machine.and_then(Machine::model) {
                Some(model) => {
                    harness.microcode.extend(system.microcode.clone().map(|file| (model, file)))
                }
                None => harness
                    .hardware
                    .extend(system.microcode.clone().map(|file| (target, "--microcode", file))),
            }
            harness
                .hardware
                .extend(system.datapath.clone().map(|file| (target, "--datapath", file)));
        }
        if self.on.iter().all(|target| target.family().is_none()) {
            self.on.iter().take(1).for_each(|target| System::note_unused(target));
        }
        if self.expect.is_some() || !self.on.is_empty() {
            options::no_effect(
                &["--no-seed"],
                "with --expect or --on, the seed is left out anyway",
            );
        }
        Ok(harness)
    }

    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.json.iter().chain(&self.lcov)
    }

    /// Prints what is for people, unless standard output is taken by what is not.
    fn say(&self, text: &str) -> Result<()> {
        if !self.outputs().any(|path| files::is_standard_output(path)) {
            return files::print(text);
        }
        files::tell(text.trim_end());
        Ok(())
    }

    fn cover(&self, harness: &Harness, suite: &Suite) -> Result<()> {
        if self.coverage.is_none() && self.lcov.is_none() {
            return Ok(());
        }
        // One that cannot be read has been reported.
        let cases = suite.cases.iter().filter_map(|(name, path)| Case::read(path, name).ok());
        let paths = self.coverage.as_deref().unwrap_or_default();
        let found = coverage::measure(harness, &Vec::from_iter(cases), paths)?;
        self.say(&found.text())?;
        self.lcov.iter().try_for_each(|path| files::write(path, found.lcov()))
    }

    fn report(&self, results: &Results) -> Result<()> {
        let mut stages = results.passed.iter().flat_map(|(_, cost)| cost.measures());
        if results.is_ok() && !stages.any(|(stage, _)| matches!(stage, Stage::Sweep(..))) {
            options::no_effect(&["--sweep"], "no case runs under the supervisor on sx or sx2");
        }
        self.say(&results.report(self.verbose))?;
        self.json
            .iter()
            .try_for_each(|path| files::write(path, format!("{:#}\n", results.to_json())))
    }
}

fn list(cases: Cases) -> Result<u8> {
    let idle = [
        "--on",
        "--sweep",
        "--verbose",
        "--no-seed",
        "--src",
        "--microcode",
        "--datapath",
        "--latency",
        "--cache",
        "--cache-line",
        "--cache-ways",
        "--cache-write",
    ];
    options::no_effect(&idle, "--list runs nothing");
    let names = match cases {
        Cases::Own(suite) => suite.cases.into_iter().map(|(name, _)| name).collect(),
        Cases::Submitted(class) => class.names(),
    };
    files::print(&String::from_iter(names.iter().map(|name| format!("{name}\n")))).map(|()| 0)
}
