//! What became of a suite, for people and as JSON.

use crate::{Cost, Failure, Measure, Stage};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fmt::Write;

/// One broken tool fails hundreds of cases alike, so only so many failures are given in full, or at all.
pub(super) const MOST_IN_FULL: usize = 3;
const MOST_NAMED: usize = 20;

/// What became of a suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Results {
    /// The cases that passed, in order of name.
    pub passed: Vec<(String, Cost)>,
    /// The cases that failed, the shortest first.
    pub failed: Vec<(String, Failure)>,
    /// The cases whose expectations were rewritten.
    pub blessed: Vec<String>,
    /// The cases that passed with no file to say what to expect.
    pub bare: Vec<String>,
    /// The cases that run on none of the harness's machines.
    pub skipped: Vec<String>,
    /// What each case that failed had cost by then.
    pub(super) spent: BTreeMap<String, Cost>,
    /// The failure that has been shown already.
    pub(super) told: Option<String>,
    /// In a class, the submission that each case is from.
    pub(super) submissions: BTreeMap<String, String>,
}

impl Results {
    /// How many of the passing cases the two compilers translate differently, with the smallest of them.
    pub fn departures(&self) -> Option<String> {
        let departed =
            self.passed.iter().filter_map(|(name, cost)| Some((name, cost.departure()?)));
        let (name, departure) = departed.clone().min_by_key(|(_, departure)| departure.len())?;
        Some(format!(
            "the Nut compiler's object behaves as the seed's but differs from it in {} of the cases, such as {name}:\n  {}",
            departed.count(),
            departure.trim_end().replace('\n', "\n  ")
        ))
    }

    /// The failures and a verdict. Unless `in_full`, a long list of failures is cut short.
    pub fn report(&self, in_full: bool) -> String {
        let mut text: String =
            self.blessed.iter().map(|name| format!("blessed {name}\n")).collect();
        self.notes().iter().for_each(|note| _ = writeln!(text, "note: {note}"));
        let untold = Vec::from_iter(
            self.failed.iter().filter(|failed| self.told.as_ref() != Some(&failed.0)),
        );
        let most_in_full = MOST_IN_FULL - usize::from(self.told.is_some());
        for (index, (name, failure)) in untold.iter().enumerate() {
            if in_full || index < most_in_full {
                text += &self::in_full(name, failure);
            } else if index < MOST_NAMED || !self.submissions.is_empty() {
                _ = writeln!(text, "FAIL {name}: {:.160}", printable(&failure.headline()));
            } else {
                _ = writeln!(text, "and {} more", untold.len() - index);
                break;
            }
        }
        if let Some(departures) = self.departures().filter(|_| self.failed.is_empty()) {
            _ = writeln!(text, "note: {departures}");
        }
        let marks = self.marks();
        let width = marks.keys().map(|name| name.chars().count()).max().unwrap_or(0);
        for (name, (passed, total)) in marks {
            _ = writeln!(text, "{name:width$}  {passed} of {total}");
        }
        let total = self.passed.len() + self.failed.len();
        let cases = if total == 1 { "case" } else { "cases" };
        match self.failed.len() {
            0 if total == 0 => text + "FAILED: no case runs on these machines\n",
            0 => text + &format!("ok: {total} {cases} passed at every stage\n"),
            failed => text + &format!("FAILED: {failed} of {total} {cases}\n"),
        }
    }

    /// Whether something passed, and nothing failed.
    pub fn is_ok(&self) -> bool {
        self.failed.is_empty() && !self.passed.is_empty()
    }

    /// A note that many cases share is given once.
    fn notes(&self) -> Vec<String> {
        let mut shared = BTreeMap::<&str, Vec<&str>>::new();
        for (name, cost) in &self.passed {
            cost.1.iter().for_each(|note| shared.entry(note).or_default().push(name));
        }
        if !self.skipped.is_empty() {
            let names = self.skipped.iter().map(String::as_str).collect();
            shared.insert("left out, as it runs on none of these machines", names);
        }
        let bare = self
            .bare
            .iter()
            .map(|name| format!("{name} has no expected output, and passes by printing nothing"));
        let shared = shared.into_iter().map(|(note, names)| match names[..] {
            [name] => format!("{name}: {note}"),
            _ => format!("{} and {} more: {note}", names[0], names.len() - 1),
        });
        bare.chain(shared).collect()
    }

    /// For each submission, how many of its cases passed, and how many ran.
    fn marks(&self) -> BTreeMap<&str, (usize, usize)> {
        let mut marks = BTreeMap::<&str, (usize, usize)>::new();
        let passed = self.passed.iter().map(|case| (&case.0, 1));
        for (name, point) in passed.chain(self.failed.iter().map(|case| (&case.0, 0))) {
            if let Some(submission) = self.submissions.get(name) {
                let mark = marks.entry(submission).or_default();
                *mark = (mark.0 + point, mark.1 + 1);
            }
        }
        marks
    }

    /// Each case's verdict, stage and costs, in order of name.
    pub fn to_json(&self) -> Value {
        let nothing = &Cost::default();
        let passed = self.passed.iter().map(|(name, cost)| (name, ("pass", cost, None)));
        let failed = self.failed.iter().map(|(name, failure)| {
            (name, ("fail", self.spent.get(name).unwrap_or(nothing), Some(failure)))
        });
        let skipped = self.skipped.iter().map(|name| (name, ("skip", nothing, None)));
        let cases = BTreeMap::from_iter(passed.chain(failed).chain(skipped));
        let cases = cases.into_iter().map(|(name, (verdict, cost, failure))| {
            json!({
                "name": name,
                "submission": self.submissions.get(name),
                "verdict": verdict,
                "stage": failure.and_then(|failure| failure.stage).map(|stage| stage.to_string()),
                "message": failure.map(|failure| &failure.message),
                "notes": cost.1,
                "costs": Value::from_iter(cost.measures().filter_map(|(stage, measure)| figures(cost, stage, measure))),
            })
        });
        let marks = self.marks().into_iter().map(|(name, (passed, total))| {
            json!({"name": name, "passed": passed, "failed": total - passed})
        });
        json!({
            "ok": self.is_ok(),
            "passed": self.passed.len(),
            "failed": self.failed.len(),
            "submissions": Value::from_iter(marks),
            "cases": Value::from_iter(cases),
        })
    }
}

/// The name of `stage` and its figures, if it is one that runs the program once.
fn figures(cost: &Cost, stage: Stage, measure: &Measure) -> Option<(String, Value)> {
    stage.target().filter(|_| !matches!(stage, Stage::Sweep(..)))?;
    let stats = &measure.stats;
    let figures = json!({"instructions": stats.instructions, "cycles": stats.cycles, "size": cost.size(stage)});
    Some((stage.to_string(), figures))
}

pub(super) fn in_full(name: &str, failure: &Failure) -> String {
    format!("FAIL {name}: {}\n\n", printable(&failure.to_string()))
}

/// `text` without the characters by which a program's names could steer the reader's terminal.
pub(super) fn printable(text: &str) -> String {
    let shown = |c: char| match c.is_control() && !matches!(c, '\n' | '\t') {
        true => c.escape_default().to_string(),
        false => c.to_string(),
    };
    text.chars().map(shown).collect()
}
