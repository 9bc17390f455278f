//! The `budget:` directive: the most that a case may cost on one machine.

use super::words::{self, Parsed};
use crate::{Cost, Stage};
use nut_chain::Level;
use nut_chain::stats::grouped;

const USAGE: &str = "write `budget: MACHINE LEVEL cycles|instructions|size NUMBER`";
const UNITS: [&str; 3] = ["cycles", "instructions", "size"];

/// Such as `sx -O3 cycles 5000`.
#[derive(Clone, Debug)]
pub struct Budget {
    pub stage: Stage,
    unit: &'static str,
    most: u64,
}

impl Budget {
    pub fn parse(text: &str) -> Parsed<Budget> {
        let (machine, flag, unit, most) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [machine, flag, unit, most] => (machine, Some(flag), unit, most),
            [machine, unit, most] => (machine, None, unit, most),
            _ => return Err(USAGE.into()),
        };
        let target = words::target(machine)?;
        let unit = UNITS.into_iter().find(|name| name.eq_ignore_ascii_case(unit)).ok_or(USAGE)?;
        let level = match (flag, target.set.back_end()) {
            (Some(flag), Some(_)) => words::level(flag).ok_or(USAGE)?,
            (None, None) => Level::default(),
            (Some(_), None) => return Err(format!("{target} runs N-code, which has no level")),
            (None, Some(_)) => return Err(format!("{target} needs a level; {USAGE}")),
        };
        if unit == "cycles" && !target.has_cycles {
            return Err(format!("{target} counts no cycles; give it a budget of instructions"));
        }
        let most = words::count("a budget", Some(most))?;
        Ok(Budget { stage: Stage::running(target, level), unit, most })
    }

    /// Whether `text` is meant as a budget, sound or not.
    pub fn is_meant(text: &str) -> bool {
        let is_term = |word| {
            UNITS.contains(&word) || words::target(word).is_ok() || words::level(word).is_some()
        };
        text.split_whitespace().any(is_term)
    }

    /// How `cost` goes over, if it does.
    pub fn complaint(&self, cost: &Cost) -> Option<String> {
        let stats = &cost.at(self.stage)?.stats;
        let (spent, what) = match self.unit {
            "cycles" => (stats.cycles?, "takes"),
            "instructions" => (stats.instructions, "executes"),
            _ => (cost.size(self.stage)?, "has code of"),
        };
        let (unit, figure) = (self.unit, grouped(spent));
        let amount =
            if unit == "size" { format!("size {figure}") } else { format!("{figure} {unit}") };
        (spent > self.most)
            .then(|| format!("it {what} {amount}, over its budget of {}", grouped(self.most)))
    }
}
