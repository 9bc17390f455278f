//! The command that `nut bootstrap` and `cargo xtask bootstrap` both are.

use super::{Report, Stage, lock};
use crate::stats::grouped;
use crate::{Error, Input, Result, Toolchain, files, listing};
use serde_json::{Value, json};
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

impl Arguments {
    /// Runs the bootstrap, reports on it, and gives the exit status. `out` and `lock` are the defaults.
    pub fn run(&self, toolchain: &Toolchain, out: &Path, lock: &Path) -> Result<u8> {
        let (started, out) = (Instant::now(), self.out.as_deref().unwrap_or(out));
        let from = match self.from.as_ref().map(|path| toolchain.read(&[path])).transpose()? {
            Some(Input::Source(_)) => {
                return Err(Error::Failed("--from needs a compiler's object, not source".into()));
            }
            Some(Input::Object(object)) => Some(object),
            None => None,
        };
        files::create_folder(out)?;
        let say = |line: String| if self.json { Ok(()) } else { files::print(&(line + "\n")) };
        let mut kept = say(row([
            "object",
            "built by",
            "from",
            "on",
            "bytes",
            "sha256",
            "instructions",
            "cycles",
            "ms",
        ]
        .map(String::from)));
        let mut listings = std::collections::HashMap::new();
        let mut report = super::run(toolchain, from.as_ref(), &mut |stage| {
            let listing = listings
                .entry(stage.sha256.clone())
                .or_insert_with(|| listing::list(&stage.object));
            kept = kept.clone().and(say(row(cells(stage)))).and_then(|()| {
                files::write(&out.join(&stage.name), &*stage.text)?;
                files::write(&out.join(format!("{}.list", stage.name)), &listing)
            });
        });
        kept?;
        report.failure = report.failure.take().or_else(|| {
            self.attend_to_lock(self.lock.as_deref().unwrap_or(lock), &mut report).err()
        });
        for note in &report.notes {
            say(format!("note: {note}"))?;
        }
        if self.json {
            files::print(&format!("{:#}\n", to_json(&report)))?;
        }
        if let Some(failure) = report.failure {
            files::tell(&failure.styled());
            return say("FAILED: the bootstrap does not hold".into()).map(|()| 1);
        }
        let (count, seconds) = (report.stages.len(), started.elapsed().as_secs_f64());
        say(format!("ok: fixpoint reached; {count} objects in {}, {seconds:.1} s", out.display()))
            .map(|()| 0)
    }

    fn attend_to_lock(&self, path: &Path, report: &mut Report) -> Result<()> {
        if self.bless {
            lock::bless(path, &report.stages)?;
            report.notes.push(format!("{} is rewritten", path.display()));
        } else if self.check {
            lock::check(path, &report.stages)?;
            report.notes.push(format!("every hash matches {}", path.display()));
        }
        Ok(())
    }
}

fn cells(stage: &Stage) -> [String; 9] {
    let count = |count: Option<u64>| count.map_or("-".into(), grouped);
    [
        stage.name.clone(),
        stage.builder.clone(),
        stage.input.clone(),
        stage.machine.map_or("-".into(), |machine| machine.to_string()),
        grouped(stage.text.len() as u64),
        stage.sha256[..8].into(),
        count(stage.stats.as_ref().map(|stats| stats.instructions)),
        count(stage.stats.as_ref().and_then(|stats| stats.cycles)),
        stage.time.as_millis().to_string(),
    ]
}

fn row([name, builder, input, on, size, hash, instructions, cycles, time]: [String; 9]) -> String {
    format!(
        "{name:<18} {builder:<16} {input:<17} {on:<4} {size:>7} {hash:<8} {instructions:>12} {cycles:>11} {time:>4}"
    )
}

/// The object that `--json` prints.
pub fn to_json(report: &Report) -> Value {
    let stage = |stage: &Stage| {
        json!({
            "name": stage.name,
            "builder": stage.builder,
            "input": stage.input,
            "machine": stage.machine.map(|machine| machine.to_string()),
            "bytes": stage.text.len(),
            "sha256": stage.sha256,
            "must_equal": stage.must_equal,
            "instructions": stage.stats.as_ref().map(|stats| stats.instructions),
            "cycles": stage.stats.as_ref().and_then(|stats| stats.cycles),
            "seconds": stage.time.as_secs_f64(),
        })
    };
    json!({
        "ok": report.failure.is_none(),
        "stages": report.stages.iter().map(stage).collect::<Vec<_>>(),
        "stage1_equals_stage2": report.stage1_equals_stage2,
        "same_fixpoint_as_seed": report.same_fixpoint_as_seed,
        "notes": report.notes,
        "failure": report.failure.as_ref().map(Error::to_string),
    })
}
