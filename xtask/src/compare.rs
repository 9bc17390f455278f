//! `cargo xtask compare`

use crate::check::CORPUS;
use nut_chain::stats::grouped;
use nut_chain::{Error, Result, Sources, Toolchain, files, text};
use nut_conformance::compare::{Comparison, Figure, Unit};
use nut_conformance::{Harness, Stage, Suite};
use serde_json::{Value, json};
use std::path::Path;

#[derive(clap::Args)]
pub struct Arguments {
    /// The git revision to compare the working tree with
    #[arg(value_name = "REV", default_value = "HEAD")]
    revision: String,
    /// Compare only the cases with one of these in their name
    #[arg(long, value_name = "FILTER", num_args = 1..)]
    cases: Vec<String>,
    /// How many of the worst and of the best changes to show, with the functions responsible
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Fail if any figure rises by more than this percentage
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    fail_above: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

/// One figure over all the cases.
struct Mean {
    stage: Stage,
    unit: Unit,
    cases: usize,
    changed: usize,
    ratio: f64,
}

/// A changed figure, with the functions responsible if it is among those shown.
type Change<'a> = (&'a Figure, Option<Vec<(String, i64)>>);

fn percentage(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text
        .trim_end_matches('%')
        .parse()
        .ok()
        .filter(|number| (0.0..f64::INFINITY).contains(number));
    number.ok_or("expected a number that is 0 or more")
}

impl Arguments {
    pub fn run(&self, toolchain: &Toolchain, root: &Path) -> Result<u8> {
        let old = Toolchain::new(sources_at(root, &self.revision)?);
        let cases = Suite::find(&root.join(CORPUS), &self.cases)?.read()?;
        let comparison =
            Comparison::new(&Harness::new(&old), &Harness::for_checkout(toolchain, root), cases)?;
        let changed: Vec<_> =
            comparison.figures.iter().filter(|figure| figure.old != figure.new).collect();
        let mut changes = Vec::new();
        for (index, &figure) in changed.iter().enumerate() {
            let rank = if figure.new > figure.old { index } else { changed.len() - 1 - index };
            changes.push((
                figure,
                (rank < self.top).then(|| comparison.functions(figure)).transpose()?,
            ));
        }
        let is_over = |figure: &Figure| {
            let rise = 100.0 * (figure.new as f64 - figure.old as f64);
            self.fail_above.is_some_and(|limit| rise > limit * figure.old as f64)
        };
        let over = changed.iter().filter(|figure| is_over(figure)).count();
        let is_ok = over == 0 && comparison.failed_now.is_empty();
        files::print(&match self.format {
            Format::Json => format!("{:#}\n", self.to_json(&comparison, &changes, is_ok)),
            _ => {
                self.tables(&comparison, &changes) + &self.verdict(&comparison, changes.len(), over)
            }
        })?;
        Ok(u8::from(!is_ok))
    }

    fn tables(&self, comparison: &Comparison, changes: &[Change]) -> String {
        let shown = changes.iter().filter_map(|(figure, functions)| {
            let functions = functions
                .as_ref()?
                .iter()
                .take(3)
                .map(|(name, change)| format!("{name} {change:+}"));
            let Figure { case, stage, unit, old, new, .. } = figure;
            let functions = functions.collect::<Vec<_>>().join(", ");
            Some(vec![
                case.clone(),
                stage.to_string(),
                unit.name().into(),
                grouped(*old),
                grouped(*new),
                percent(figure.ratio()),
                functions,
            ])
        });
        let means = means(comparison).into_iter().filter(|mean| mean.changed > 0).map(|mean| {
            let changed = format!("{} of {}", mean.changed, mean.cases);
            vec![mean.stage.to_string(), mean.unit.name().into(), changed, percent(mean.ratio)]
        });
        self.table(
            &["case", "stage", "unit", ">before", ">after", ">change", "functions"],
            shown.collect(),
        ) + &self.table(&["stage", "unit", ">cases changed", ">geometric mean"], means.collect())
    }

    /// A heading that starts with `>` is that of a column of numbers.
    fn table(&self, headings: &[&str], mut rows: Vec<Vec<String>>) -> String {
        if rows.is_empty() {
            return String::new();
        }
        rows.insert(
            0,
            headings.iter().map(|heading| heading.trim_start_matches('>').into()).collect(),
        );
        if self.format == Format::Markdown {
            let rule =
                |heading: &&str| if heading.starts_with('>') { "---:" } else { "---" }.into();
            rows.insert(1, headings.iter().map(rule).collect());
            let escape =
                |cell: &String| cell.replace('|', r"\|").replace('<', r"\<").replace('*', r"\*");
            let line = |row: &Vec<String>| {
                format!("| {} |\n", row.iter().map(escape).collect::<Vec<_>>().join(" | "))
            };
            return rows.iter().map(line).collect::<String>() + "\n";
        }
        let cell = |(column, cell): (usize, &String)| {
            let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
            if headings[column].starts_with('>') {
                format!("{cell:>width$}  ")
            } else {
                format!("{cell:<width$}  ")
            }
        };
        let line = |row: &Vec<String>| {
            row.iter().enumerate().map(cell).collect::<String>().trim_end().to_string() + "\n"
        };
        rows.iter().map(line).collect::<String>() + "\n"
    }

    fn verdict(&self, comparison: &Comparison, changed: usize, over: usize) -> String {
        let (revision, total) = (&self.revision, grouped(comparison.figures.len() as u64));
        let mut lines =
            vec![format!("{} of {total} figures differ from {revision}", grouped(changed as u64))];
        if let [first, ..] = &comparison.failed_before[..] {
            let count = comparison.failed_before.len();
            lines.push(format!(
                "note: left out because they fail at {revision}: {count}, such as {first}"
            ));
        }
        if let [(name, failure), ..] = &comparison.failed_now[..] {
            let count = comparison.failed_now.len();
            lines.push(format!(
                "FAILED: cases that fail now: {count}, such as {name} {}",
                failure.headline()
            ));
        }
        if let Some(limit) = self.fail_above.filter(|_| over > 0) {
            lines.push(format!("FAILED: figures that rise by more than {limit}%: {over}"));
        }
        lines.join(if self.format == Format::Markdown { "\n\n" } else { "\n" }) + "\n"
    }

    fn to_json(&self, comparison: &Comparison, changes: &[Change], is_ok: bool) -> Value {
        let function = |(name, change): &(String, i64)| json!({"name": name, "change": change});
        let change = |(figure, functions): &Change| {
            json!({
                "case": figure.case,
                "stage": figure.stage.to_string(),
                "unit": figure.unit.name(),
                "before": figure.old,
                "after": figure.new,
                "functions": functions.as_ref().map(|all| all.iter().map(function).collect::<Vec<_>>()),
            })
        };
        let mean = |Mean { stage, unit, cases, changed, ratio }| json!({"stage": stage.to_string(), "unit": unit.name(), "cases": cases, "changed": changed, "ratio": ratio});
        json!({
            "ok": is_ok,
            "revision": self.revision,
            "changes": changes.iter().map(change).collect::<Vec<_>>(),
            "means": means(comparison).into_iter().map(mean).collect::<Vec<_>>(),
            "failed_before": comparison.failed_before,
            "failed_now": comparison.failed_now.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        })
    }
}

fn percent(ratio: f64) -> String {
    format!("{:+.2}%", 100.0 * (ratio - 1.0))
}

fn means(comparison: &Comparison) -> Vec<Mean> {
    let key = |figure: &Figure| (figure.stage, figure.unit);
    let mut figures: Vec<_> = comparison.figures.iter().collect();
    figures.sort_by_key(|figure| key(figure));
    let mean = |figures: &[&Figure]| Mean {
        stage: figures[0].stage,
        unit: figures[0].unit,
        cases: figures.len(),
        changed: figures.iter().filter(|figure| figure.old != figure.new).count(),
        ratio: (figures.iter().map(|figure| figure.ratio().ln()).sum::<f64>()
            / figures.len() as f64)
            .exp(),
    };
    figures.chunk_by(|a, b| key(a) == key(b)).map(mean).collect()
}

/// The Nut sources and microprograms of `revision`, read from git's store and not checked out.
fn sources_at(root: &Path, revision: &str) -> Result<Sources> {
    let git = |arguments: &[&str]| {
        let output = std::process::Command::new("git").arg("-C").arg(root).args(arguments).output();
        let output = output.map_err(|error| Error::Failed(format!("cannot run git: {error}")))?;
        let reason = String::from_utf8_lossy(&output.stderr);
        let failure = Error::Failed(format!(
            "cannot read the revision `{revision}`: {}",
            reason.trim().trim_start_matches("fatal: ")
        ));
        if output.status.success() { Ok(output.stdout) } else { Err(failure) }
    };
    let show = |path: &str| {
        git(&["cat-file", "blob", "--end-of-options", &format!("{revision}:./{path}")])
    };
    let paths =
        git(&["ls-tree", "-r", "-z", "--name-only", "--end-of-options", revision, "nut-src"])?;
    let [sx, sx2] = ["sx.txt", "sx2.txt"].map(|name| show(&format!("hardware/microcode/{name}")));
    let mut sources = Sources::built_in(&[], &text::plain(&sx?), &text::plain(&sx2?));
    sources.set_file("programs.txt", &text::plain(&show("nut-src/programs.txt")?));
    for path in String::from_utf8_lossy(&paths).split('\0').filter(|path| path.ends_with(".nut")) {
        sources.set_file(path.trim_start_matches("nut-src/"), &text::source(path, &show(path)?)?);
    }
    Ok(sources)
}
