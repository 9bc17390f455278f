//! `cargo xtask fuzz`

use crate::check::CORPUS;
use crate::progress;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use nut_chain::stats::grouped;
use nut_chain::{Error, Result, Target, Toolchain, files};
use nut_conformance::Harness;
use nut_conformance::fuzz::{Depth, KINDS, Kind, Plan, SLOW_TURN};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The seed of the first program; the others follow on [default: from the clock]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The kinds of program [default: a mixture of all]
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kind())]
    kind: Vec<&'static Kind>,
    /// The machines to run them on, slow ones included [default: all]
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = Harness::target)]
    on: Vec<&'static Target>,
    /// Give each program one level, drawn by its seed, and not every level
    #[arg(long)]
    one_level: bool,
    /// Where a failure is saved as a case [default: conformance/corpus/regression]
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Print the first program, and run none
    #[arg(long)]
    print: bool,
}

fn kind() -> impl TypedValueParser<Value = &'static Kind> {
    let names = KINDS.iter().map(|kind| PossibleValue::new(kind.name).help(kind.about));
    PossibleValuesParser::new(names).try_map(|name| Kind::named(&name).ok_or("no such kind"))
}

/// A seed that no earlier run is likely to have used.
pub fn fresh_seed() -> u64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64 * 1000)
}

impl Arguments {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let first = self.seed.unwrap_or_else(fresh_seed);
        let end = first
            .checked_add(self.count)
            .ok_or(Error::Usage("the seeds would pass 2^64".into()))?;
        let mut harness = Harness::for_checkout(toolchain, root);
        harness.keep_to(&self.on)?;
        let plan = self.plan(&harness)?;
        if self.print {
            return files::print(&format!("{:?}", plan.program(first))).map(|()| 0);
        }
        harness.prepare()?;
        let bar = progress::bar(self.count);
        let result = plan.run(&harness, first..end, &|| bar.inc(1));
        bar.finish_and_clear();
        let finding = match result {
            Ok(departed) => return self.conclude(&plan, first, &departed).map(|()| 0),
            Err(finding) => finding,
        };
        let case =
            finding.save(&self.save.clone().unwrap_or(root.join(CORPUS).join("regression")))?;
        // Checked again from its file, so that the command in the report can be run.
        let again = harness.check(&case).err().map(|mut failure| {
            harness.blame(&case, &mut failure);
            failure
        });
        let failure = again.unwrap_or(finding.failure);
        let (source, path) = (&case.file.text, &case.file.name);
        files::print(&format!(
            "{source}\nFAIL {}: {failure}\n\nFAILED: saved as {path}\n",
            case.name
        ))
        .map(|()| 1)
    }

    fn plan(&self, harness: &Harness) -> Result<Plan> {
        let mut plan = Plan::new(harness);
        let is_among = |kinds: &[&Kind], kind: &Kind| kinds.iter().any(|it| it.name == kind.name);
        if let Some(Kind { name, .. }) = self.kind.iter().find(|kind| !is_among(&plan.kinds, kind))
        {
            return Err(Error::Usage(format!("these machines cannot run the kind `{name}`")));
        }
        plan.kinds.retain(|kind| self.kind.is_empty() || is_among(&self.kind, kind));
        plan.depth = if self.one_level { Depth::OneLevel } else { Depth::EveryLevel };
        plan.is_patient = !self.on.is_empty() || self.count < SLOW_TURN;
        Ok(plan)
    }

    fn conclude(&self, plan: &Plan, first: u64, departed: &[u64]) -> Result<()> {
        if let [example, ..] = departed {
            let count = grouped(departed.len() as u64);
            files::print(&format!(
                "note: the Nut compiler's object differs from nutc's in {count} of them, such as seed {example}\n"
            ))?;
        }
        if !plan.is_patient {
            files::print(&format!(
                "note: the compiler on Sx and the simulators written in Nut took one program in {SLOW_TURN}\n"
            ))?;
        }
        let count = grouped(self.count);
        let place =
            if self.one_level { "on every machine, each at one level" } else { "at every stage" };
        let on = Vec::from_iter(self.on.iter().map(|target| target.name));
        let only = if on.is_empty() { String::new() } else { format!(" (only {})", on.join(", ")) };
        files::print(&format!("ok: {count} programs from seed {first} agree {place}{only}\n"))
    }
}
