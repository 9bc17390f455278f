//! The command that `nut bootstrap` and `cargo xtask bootstrap` both are.

use super::findings::{Findings, Report, Step};
use super::{branches::run_all, lock};
use crate::stats::grouped;
use crate::{Error, Input, Object, Result, Toolchain, files};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

/// The options of the bootstrap command.
#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Leave every object and its listing in this folder
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Start from this compiler object in place of the seed
    #[arg(long, value_name = "OBJECT")]
    pub from: Option<PathBuf>,
    /// Fail if the hashes differ from the lock file
    #[arg(long, conflicts_with = "bless")]
    pub check: bool,
    /// Rewrite the lock file, if the bootstrap passes
    #[arg(long, conflicts_with = "from")]
    pub bless: bool,
    /// The lock file [default: nut.lock]
    #[arg(long, value_name = "FILE")]
    pub lock: Option<PathBuf>,
    /// Print one JSON object in place of the table
    #[arg(long)]
    pub json: bool,
}

/// The bootstrap command: [`Arguments`], and how much of the table to show.
#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
#[non_exhaustive]
pub struct Command {
    /// What to do.
    #[command(flatten)]
    pub arguments: Arguments,
    /// Give the further machines' objects a row each, not one line for all
    #[arg(long, conflicts_with = "json")]
    pub all: bool,
}

const HEADINGS: [&str; 9] =
    ["object", "built by", "from", "on", "bytes", "sha256", "instructions", "cycles", "ms"];

impl Arguments {
    /// As [`Command::run`].
    pub fn run(&self, toolchain: &Toolchain, out: &Path, lock: &Path) -> Result<u8> {
        Command { arguments: self.clone(), all: false }.run(toolchain, out, lock)
    }

    fn first_compiler(&self, toolchain: &Toolchain) -> Result<Option<Object>> {
        match self.from.as_ref().map(|path| toolchain.read(&[path])).transpose()? {
            Some(Input::Source(_)) => {
                Err(Error::Failed("--from needs a compiler's object, not source".into()))
            }
            Some(Input::Object(object)) => Ok(Some(object)),
            None => Ok(None),
        }
    }

    fn attend_to_lock(&self, path: &Path, findings: &mut Findings) -> Result<()> {
        if self.bless {
            lock::bless_all(path, &findings.steps)?;
            findings.notes.push(format!("{} is rewritten", path.display()));
        } else if self.check {
            lock::check_all(path, &findings.steps)?;
            findings.notes.push(format!("every hash matches {}", path.display()));
        } else if self.lock.is_some() {
            findings.notes.push("--lock does nothing without --check or --bless".into());
        }
        Ok(())
    }
}

impl Command {
    /// Runs the bootstrap, reports on it, and gives the exit status. `out` and `lock` are the defaults.
    pub fn run(&self, toolchain: &Toolchain, out: &Path, lock: &Path) -> Result<u8> {
        let (started, arguments) = (Instant::now(), &self.arguments);
        let (out, lock) =
            (arguments.out.as_deref().unwrap_or(out), arguments.lock.as_deref().unwrap_or(lock));
        let from = arguments.first_compiler(toolchain)?;
        files::create_folder(out)?;
        let say = |line: String| if arguments.json { Ok(()) } else { files::print(&(line + "\n")) };
        let (mut kept, mut listings) = (say(self.row(HEADINGS.map(String::from))), HashMap::new());
        let mut findings = run_all(toolchain, from.as_ref(), &mut |step| {
            let listing =
                listings.entry(step.sha256.clone()).or_insert_with(|| step.image.listing());
            let said =
                if self.all || !step.is_further { say(self.row(cells(step))) } else { Ok(()) };
            kept = kept.clone().and(said).and_then(|()| {
                files::write(&out.join(&step.name), step.image.bytes())?;
                files::write(&out.join(format!("{}.list", step.name)), &listing)
            });
        });
        kept?;
        summary(&findings.steps).filter(|_| !self.all).map_or(Ok(()), say)?;
        findings.failure =
            findings.failure.take().or_else(|| arguments.attend_to_lock(lock, &mut findings).err());
        findings.notes.iter().try_for_each(|note| say(format!("note: {note}")))?;
        if arguments.json {
            files::print(&format!("{:#}\n", findings.to_json()))?;
        }
        if let Some(failure) = findings.failure {
            files::tell(&failure.styled());
            return say("FAILED: the bootstrap does not hold".into()).map(|()| 1);
        }
        let (count, seconds) = (findings.steps.len(), started.elapsed().as_secs_f64());
        say(format!("ok: fixpoint reached; {count} objects in {}, {seconds:.1} s", out.display()))
            .map(|()| 0)
    }

    fn row(
        &self,
        [name, builder, input, on, size, hash, instructions, cycles, time]: [String; 9],
    ) -> String {
        // The further machines have longer names.
        let (wide, narrow) = if self.all { (20, 6) } else { (18, 4) };
        format!(
            "{name:<wide$} {builder:<16} {input:<17} {on:<narrow$} {size:>7} {hash:<8} {instructions:>12} {cycles:>11} {time:>4}"
        )
    }
}

/// One line for the further machines that have done their part.
fn summary(steps: &[Step]) -> Option<String> {
    let further = Vec::from_iter(steps.iter().filter(|step| step.is_further));
    let mut names = Vec::new();
    for target in further.iter().filter_map(|step| step.target).filter(|on| on.machine.is_none()) {
        names.extend((!names.contains(&target.name)).then_some(target.name));
    }
    // The simulator in Nut is a tool here, and Sx its machine.
    names.extend(further.iter().any(|step| step.builder == "nutsx.sobj").then_some("nutsx"));
    (!names.is_empty())
        .then(|| format!("and {} objects for {}; --all lists them", further.len(), names.join(" ")))
}

fn cells(step: &Step) -> [String; 9] {
    let count = |count: Option<u64>| count.map_or("-".into(), grouped);
    [
        step.name.clone(),
        step.builder.clone(),
        step.input.clone(),
        step.target.map_or("-", |target| target.name).into(),
        grouped(step.image.bytes().len() as u64),
        step.sha256[..8].into(),
        count(step.stats.as_ref().map(|stats| stats.instructions)),
        count(step.stats.as_ref().and_then(|stats| stats.cycles)),
        step.time.as_millis().to_string(),
    ]
}

impl Findings {
    /// The object that `--json` prints.
    pub fn to_json(&self) -> Value {
        let step = |step: &Step| {
            json!({
                "name": step.name,
                "builder": step.builder,
                "input": step.input,
                "machine": step.target.map(|target| target.name),
                "bytes": step.image.bytes().len(),
                "sha256": step.sha256,
                "must_equal": step.must_equal,
                "instructions": step.stats.as_ref().map(|stats| stats.instructions),
                "cycles": step.stats.as_ref().and_then(|stats| stats.cycles),
                "seconds": step.time.as_secs_f64(),
                "further": step.is_further,
            })
        };
        json!({
            "ok": self.failure.is_none(),
            "stages": self.steps.iter().map(step).collect::<Vec<_>>(),
            "stage1_equals_stage2": self.stage1_equals_stage2,
            "same_fixpoint_as_seed": self.same_fixpoint_as_seed,
            "notes": self.notes,
            "failure": self.failure.as_ref().map(Error::to_string),
        })
    }
}

/// As [`Findings::to_json`].
pub fn to_json(report: &Report) -> Value {
    Findings::from(report).to_json()
}
