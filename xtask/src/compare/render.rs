//! A comparison as text, Markdown or JSON.

use super::{Arguments, Change, Format};
use nut_chain::stats::grouped;
use nut_conformance::compare::{Comparison, Figure, Mean};
use serde_json::{Value, json};

impl Arguments {
    pub(super) fn tables(&self, comparison: &Comparison, changes: &[Change]) -> String {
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
        let means = comparison.means().into_iter().filter(|mean| mean.changed > 0).map(|mean| {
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

    pub(super) fn verdict(&self, comparison: &Comparison, changed: usize, over: usize) -> String {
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

    pub(super) fn to_json(
        &self,
        comparison: &Comparison,
        changes: &[Change],
        is_ok: bool,
    ) -> Value {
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
        let mean = |mean: Mean| {
            json!({
                "stage": mean.stage.to_string(),
                "unit": mean.unit.name(),
                "cases": mean.cases,
                "changed": mean.changed,
                "ratio": mean.ratio,
            })
        };
        json!({
            "ok": is_ok,
            "revision": self.revision,
            "changes": changes.iter().map(change).collect::<Vec<_>>(),
            "means": comparison.means().into_iter().map(mean).collect::<Vec<_>>(),
            "failed_before": comparison.failed_before,
            "failed_now": comparison.failed_now.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        })
    }
}

fn percent(ratio: f64) -> String {
    format!("{:+.2}%", 100.0 * (ratio - 1.0))
}
