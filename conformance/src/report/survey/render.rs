//! A survey as a table, as JSON and as a chart.

use super::measure::{Row, Survey};
use crate::report::chart;
use nut_chain::Count;
use nut_chain::stats::grouped;
use nut_vm::Ending;
use serde_json::{Value, json};
use std::fmt;

pub const COLUMNS: [&str; 10] =
    ["machine", "bytes", "static", "executed", "reads", "writes", "cycles", "M/F", "P/F", "NF/F"];

/// What `row` has in each column.
pub fn cells(row: &Row) -> Vec<String> {
    let sizes = [row.size.bytes, row.size.instructions, row.stats.instructions].map(Some);
    let costs = [row.count(Count::Reads), row.count(Count::Writes), row.stats.cycles];
    let counts = sizes.into_iter().chain(costs).map(|count| count.map(grouped));
    let ratios = (0..3).map(|ratio| row.flynn().map(|flynn| format!("{:.2}", flynn[ratio])));
    let figures = counts.chain(ratios).map(|cell| cell.unwrap_or_else(|| "-".into()));
    [row.target.name.into()].into_iter().chain(figures).collect()
}

fn fault(row: &Row) -> Option<String> {
    if let Ending::Fault(fault) = &row.ending { Some(fault.headline()) } else { None }
}

impl fmt::Display for Survey {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let heading = COLUMNS.map(String::from).into();
        let lines = Vec::from_iter([heading].into_iter().chain(self.rows.iter().map(cells)));
        let width = |column: usize| lines.iter().map(|line| line[column].len()).max().unwrap_or(0);
        for line in &lines {
            write!(f, "{:<1$}", line[0], width(0))?;
            (1..line.len()).try_for_each(|at| write!(f, "  {:>1$}", line[at], width(at)))?;
            writeln!(f)?;
        }
        match self.rows.iter().find_map(|row| row.packed_bytes) {
            Some(bytes) => {
                writeln!(f, "\nPacked as SLIM is, the S-code is {} bytes.", grouped(bytes))
            }
            None => Ok(()),
        }
    }
}

impl Survey {
    /// What the figures do not show: faults, runs that differ, and machines that were left out.
    pub fn notes(&self) -> Vec<String> {
        let first = &self.rows[0];
        let ending = |row: &Row| match &row.ending {
            Ending::Fault(fault) => format!("stopped with a {}", fault.headline()),
            Ending::Closed => "was stopped, as it writes without end".into(),
            Ending::Exit(status) => format!("ended with status {status}"),
        };
        let usual = (first.ending != Ending::Exit(0))
            .then(|| format!("on {} the program {}", first.target, ending(first)));
        let differing = self.rows.iter().filter(|row| !self.agrees(row)).map(|row| {
            match row.ending.status() == first.ending.status() {
                true => format!("on {} the output is not that on {}", row.target, first.target),
                false => format!("on {} the program {}", row.target, ending(row)),
            }
        });
        let left_out = self.left_out.iter().map(|(target, why)| format!("no {target}: {why}"));
        usual.into_iter().chain(differing).chain(left_out).collect()
    }

    /// Every figure. One that a machine does not have is null.
    pub fn to_json(&self) -> Value {
        let machines = self.rows.iter().map(|row| {
            json!({
                "machine": row.target.name,
                "instruction_set": row.target.set.name(),
                "bytes": row.size.bytes,
                "packed_bytes": row.packed_bytes,
                "static_instructions": row.size.instructions,
                "instructions": row.stats.instructions,
                "reads": row.count(Count::Reads),
                "writes": row.count(Count::Writes),
                "cycles": row.stats.cycles,
                "stall_cycles": row.count(Count::StallCycles),
                "moves": row.count(Count::Moves),
                "branches": row.count(Count::Branches),
                "computations": row.count(Count::Computations),
                "flynn": row.flynn().map(|[m, p, nf]| json!({"m": m, "p": p, "nf": nf})),
                "status": row.ending.status(),
                "fault": fault(row),
                "agrees": self.agrees(row),
            })
        });
        let left_out = self.left_out.iter();
        let left_out = left_out.map(|(target, why)| json!({"machine": target.name, "reason": why}));
        json!({"machines": Vec::from_iter(machines), "left_out": Vec::from_iter(left_out)})
    }

    /// An SVG picture, with a panel of bars for each kind of cost.
    pub fn chart(&self, title: &str) -> String {
        let panel = |name, of: fn(&Row) -> Option<u64>| {
            let bar = |row: &Row| of(row).map(|n| (row.target.name, n as f64, grouped(n)));
            (name, Vec::from_iter(self.rows.iter().filter_map(bar)))
        };
        let panels = [
            panel("Bytes of code", |row| Some(row.size.bytes)),
            panel("Instructions executed", |row| Some(row.stats.instructions)),
            panel("Reads and writes", |row| {
                Some(row.count(Count::Reads)? + row.count(Count::Writes)?)
            }),
            panel("Cycles", |row| row.stats.cycles),
        ];
        chart::panels(title, &panels)
    }
}
