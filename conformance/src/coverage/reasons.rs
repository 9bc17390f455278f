//! The comments that say why no case takes a direction.
//!
//! `untaken: REASON` speaks for the line that it ends, or alone on a line for the next line of code.
//! `untaken file: REASON` speaks for its whole file.

use super::plan::{Line, Plan};
use std::collections::{BTreeMap, BTreeSet};

pub const MARK: &str = "untaken:";
const FILE_MARK: &str = "untaken file:";

/// The reasons in a plan's files.
#[derive(Default)]
pub struct Reasons {
    /// The line of each comment, by the line that it speaks for.
    lines: BTreeMap<Line, Line>,
    /// The same, by its file.
    files: BTreeMap<usize, Line>,
}

impl Reasons {
    pub fn of(plan: &Plan) -> Reasons {
        let mut reasons = Reasons::default();
        for (file, (path, source)) in plan.files.iter().enumerate() {
            let opener = if path.ends_with(".nut") { ";" } else { "//" };
            let mut waiting = None;
            for (number, text) in (1..).zip(source.text.lines()) {
                let has = |mark| {
                    let reason = text.split_once(&format!("{opener} {mark}"));
                    reason.is_some_and(|(_, reason)| !reason.trim().is_empty())
                };
                if has(FILE_MARK) {
                    reasons.files.insert(file, (file, number));
                } else if has(MARK) {
                    waiting = Some((file, number));
                }
                if !text.trim_start().starts_with(opener) {
                    reasons.lines.extend(waiting.take().map(|comment| ((file, number), comment)));
                }
            }
        }
        reasons
    }

    pub fn covers(&self, line: Line) -> bool {
        self.lines.contains_key(&line) || self.files.contains_key(&line.0)
    }

    /// The comments that speak for none of the lines in `gaps`.
    pub fn stale(&self, gaps: &BTreeSet<Line>) -> Vec<Line> {
        let lines = self.lines.iter().filter(|(line, _)| !gaps.contains(line));
        let files = self.files.iter().filter(|&(&file, _)| gaps.iter().all(|gap| gap.0 != file));
        lines.map(|(_, &comment)| comment).chain(files.map(|(_, &comment)| comment)).collect()
    }
}
