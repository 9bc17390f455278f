//! What a measurement found, as text and as lcov.

use super::plan::{Line, Plan};
use super::reasons::{MARK, Reasons};
use super::sites::Way;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

/// Which lines and branch directions of `nut-src/` some cases take.
pub struct Coverage {
    pub(super) plan: Plan,
    /// For each point, whether a case passed it.
    pub(super) taken: Vec<bool>,
    /// The cases that failed, and so stopped short of their later stages.
    pub(super) failed: Vec<String>,
    pub(super) reasons: Reasons,
}

/// How many there are of something, and how many of them are taken.
#[derive(Clone, Copy, Default)]
struct Share(usize, usize);

impl Share {
    fn count(&mut self, is_taken: bool) {
        *self = Share(self.0 + 1, self.1 + usize::from(is_taken));
    }
}

impl Coverage {
    /// Whether everything is either taken or has a reason, and every reason is needed.
    pub fn is_complete(&self) -> bool {
        self.failed.is_empty() && self.complaints().is_empty()
    }

    /// The points that are not taken though all around them are. What lies within needs no mention.
    fn gaps(&self) -> impl Iterator<Item = usize> {
        (0..self.taken.len()).filter(|&point| self.gap_around(point) == Some(point))
    }

    fn gap_around(&self, point: usize) -> Option<usize> {
        self.plan.outward(point).take_while(|&point| !self.taken[point]).last()
    }

    fn is_excused(&self, gap: usize) -> bool {
        self.reasons.covers(self.plan.points[gap].line)
    }

    fn place(&self, (file, line): Line) -> String {
        format!("{}:{line}", self.plan.files[file].1.name)
    }

    fn describe(&self, point: usize) -> String {
        let point = self.plan.points[point];
        let line = self.plan.files[point.line.0].1.text.lines().nth(point.line.1 as usize - 1);
        let rest = line.unwrap_or_default().chars().skip(point.column as usize - 1);
        let (place, mut code) = (self.place(point.line), excerpt(rest));
        if self.plan.files[point.line.0].0.ends_with(".nut") && !code.starts_with('(') {
            code.truncate(code.find(' ').unwrap_or(code.len()));
        }
        let verdict = match point.way {
            Way::Called => "is never called",
            Way::True => "is never true",
            Way::False => "is never false",
        };
        let within = match point.ordinal {
            0 if !point.is_in_macro => String::new(),
            ordinal => format!("test {} within ", ordinal + 1),
        };
        format!("{place}:{}: {within}`{code}` {verdict}", point.column)
    }

    /// A line for each gap that has no reason, and for each reason that has no gap.
    fn complaints(&self) -> Vec<String> {
        let line = |gap: usize| self.plan.points[gap].line;
        let mut found = Vec::new();
        for gap in self.gaps().filter(|&gap| !self.is_excused(gap)) {
            found.push((line(gap), self.plan.points[gap].column, self.describe(gap)));
        }
        for stale in self.reasons.stale(&self.gaps().map(line).collect()) {
            let complaint = format!("{}: stale reason: all here is taken", self.place(stale));
            found.push((stale, 0, complaint));
        }
        found.sort();
        found.into_iter().map(|(.., complaint)| complaint).collect()
    }

    /// A line for each of the `changed` lines that is not run, or not in all its directions.
    pub(super) fn complaints_about(&self, changed: &BTreeSet<Line>) -> Vec<String> {
        let is_open = |point| self.gap_around(point).is_some_and(|gap| !self.is_excused(gap));
        let mut found = BTreeMap::new();
        for gap in self.gaps().filter(|&gap| is_open(gap)) {
            found.entry(self.plan.points[gap].line).or_insert_with(|| self.describe(gap));
        }
        for (&line, points) in &self.plan.lines {
            if points.iter().all(|&point| is_open(point)) {
                found.entry(line).or_insert_with(|| format!("{}: never runs", self.place(line)));
            }
        }
        found.retain(|line, _| changed.contains(line));
        found.into_values().collect()
    }

    fn lines(&self) -> impl Iterator<Item = (Line, bool)> {
        let is_run = |points: &BTreeSet<usize>| points.iter().any(|&point| self.taken[point]);
        self.plan.lines.iter().map(move |(&line, points)| (line, is_run(points)))
    }

    fn directions(&self) -> impl Iterator<Item = usize> {
        let mut points = Vec::from_iter(0..self.taken.len());
        points.sort_by_key(|&point| self.plan.points[point]);
        points.into_iter().filter(|&point| self.plan.points[point].way != Way::Called)
    }

    /// What is not taken, a table by folder, and a verdict.
    pub fn text(&self) -> String {
        let folder = |file: usize| super::folder(&self.plan.files[file].0);
        let mut rows = BTreeMap::<_, (Share, Share, usize)>::new();
        for ((file, _), is_run) in self.lines() {
            rows.entry(folder(file)).or_default().0.count(is_run);
        }
        for point in self.directions() {
            let row = rows.entry(folder(self.plan.points[point].line.0)).or_default();
            row.1.count(self.taken[point]);
            row.2 += usize::from(self.gap_around(point).is_some_and(|gap| self.is_excused(gap)));
        }
        let complaints = self.complaints();
        let mut text: String = complaints.iter().map(|line| format!("{line}\n")).collect();
        text += "folder              lines run  directions taken  left with a reason\n";
        for (folder, (lines, directions, excused)) in rows {
            let [lines, directions] =
                [lines, directions].map(|Share(all, taken)| format!("{taken} of {all}"));
            _ = writeln!(text, "{folder:<14} {lines:>14} {directions:>17} {excused:>19}");
        }
        text + &match (&self.failed[..], complaints.len()) {
            ([first, ..], _) => format!(
                "FAILED: {} of the cases fail, such as {first}, so their later stages did not run\n",
                self.failed.len()
            ),
            (_, 0) => "ok: every line and direction is taken, or has a reason\n".into(),
            (_, count) => {
                format!("INCOMPLETE: {count} left; add a case, or a comment `{MARK} REASON`\n")
            }
        }
    }

    /// A tracefile for `genhtml` and editors. A count is 1 or 0: taken or not.
    pub fn lcov(&self) -> String {
        let mut records = BTreeMap::<usize, (String, Share, Share)>::new();
        for (index, point) in self.directions().enumerate() {
            let ((file, line), is_taken) = (self.plan.points[point].line, self.taken[point]);
            let is_tested = self.plan.parents[point].is_none_or(|parent| self.taken[parent]);
            let count = if is_tested { u8::from(is_taken).to_string() } else { "-".into() };
            let record = records.entry(file).or_default();
            _ = writeln!(record.0, "BRDA:{line},{},{},{count}", index / 2, index % 2);
            record.1.count(is_taken);
        }
        for ((file, line), is_run) in self.lines() {
            let record = records.entry(file).or_default();
            _ = writeln!(record.0, "DA:{line},{}", u8::from(is_run));
            record.2.count(is_run);
        }
        let record = |(file, (rows, directions, lines)): (usize, (String, Share, Share))| {
            format!(
                "TN:\nSF:{}\n{rows}BRF:{}\nBRH:{}\nLF:{}\nLH:{}\nend_of_record\n",
                self.plan.files[file].1.name, directions.0, directions.1, lines.0, lines.1
            )
        };
        records.into_iter().map(record).collect()
    }
}

/// The start of `text`: up to the parenthesis that closes it or its surroundings, if that is near.
fn excerpt(text: impl Iterator<Item = char>) -> String {
    let (mut excerpt, mut depth) = (String::new(), 0);
    for (count, character) in text.enumerate() {
        if !excerpt.ends_with(" '") {
            depth += i32::from(character == '(') - i32::from(character == ')');
        }
        if depth < 0 {
            break;
        } else if count == 60 {
            return excerpt + "...";
        }
        excerpt.push(character);
        if depth == 0 && excerpt.starts_with('(') {
            break;
        }
    }
    excerpt
}
