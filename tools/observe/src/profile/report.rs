//! A profile as tables for people, as JSON, and as folded stacks for a flame graph.

use super::costs::Profile;
use nut_chain::stats::{self, grouped};
use serde_json::{Value, json};
use std::io::{self, Write};

impl Profile {
    /// The totals, then the `top` dearest rows of each table.
    pub fn to_text(&self, top: usize) -> String {
        let tables = [self.by_function(), self.by_line(), self.by_opcode(), self.by_pair()];
        let tables = tables.iter().filter(|rows| rows.len() > 1).map(|rows| table(rows, top));
        let parts = [stats::describe(&self.outcome.stats)].into_iter().chain(tables);
        Vec::from_iter(parts).join("\n\n")
    }

    fn by_function(&self) -> Vec<Vec<String>> {
        let rows = self.functions.iter().map(|function| {
            let note = match function.inlined_cycles {
                0 => String::new(),
                cycles if cycles == function.self_cycles => " (inlined)".into(),
                _ => " (partly inlined)".into(),
            };
            vec![
                grouped(function.self_cycles),
                share(function.self_cycles, self.cycles()),
                grouped(function.total_cycles),
                share(function.total_cycles, self.cycles()),
                grouped(function.calls),
                function.name.clone() + &note,
            ]
        });
        headed(&["self", "%", "total", "%", "calls", "function"], rows)
    }

    fn by_line(&self) -> Vec<Vec<String>> {
        let rows = self.lines.iter().map(|line| {
            let text = line.text.trim();
            let more = if text.chars().count() > 60 { "…" } else { "" };
            vec![
                grouped(line.cost.cycles),
                share(line.cost.cycles, self.cycles()),
                format!("{}:{}", line.file, line.line),
                format!("{text:.60}{more}"),
            ]
        });
        headed(&["cycles", "%", "line", "source"], rows)
    }

    fn by_opcode(&self) -> Vec<Vec<String>> {
        let rows = self.opcodes.iter().map(|opcode| {
            vec![
                grouped(opcode.cost.cycles),
                share(opcode.cost.cycles, self.cycles()),
                grouped(opcode.cost.instructions),
                opcode.name.clone(),
            ]
        });
        headed(&["cycles", "%", "count", "opcode"], rows)
    }

    fn by_pair(&self) -> Vec<Vec<String>> {
        let rows = self.pairs.iter().map(|pair| {
            vec![
                grouped(pair.count),
                share(pair.count, self.outcome.stats.instructions),
                grouped(pair.straight),
                format!("{} {}", pair.first, pair.second),
            ]
        });
        headed(&["count", "%", "straight", "pair"], rows)
    }

    /// The fields of `--stats-json`, and every row of every table.
    pub fn to_json(&self) -> Value {
        let mut all = stats::to_json(&self.outcome.stats);
        all["opcode_cycles"] =
            self.opcodes.iter().map(|opcode| (opcode.name.as_str(), opcode.cost.cycles)).collect();
        all["functions"] = Value::from_iter(self.functions.iter().map(|function| {
            json!({"name": function.name, "calls": function.calls,
                "self_cycles": function.self_cycles, "inlined_cycles": function.inlined_cycles,
                "total_cycles": function.total_cycles})
        }));
        all["lines"] = Value::from_iter(self.lines.iter().map(|line| {
            json!({"file": line.file, "line": line.line, "text": line.text,
                "instructions": line.cost.instructions, "cycles": line.cost.cycles})
        }));
        all["pairs"] = Value::from_iter(self.pairs.iter().map(|pair| {
            json!({"first": pair.first, "second": pair.second,
                "count": pair.count, "straight": pair.straight})
        }));
        all
    }

    /// Writes a line for each call stack, such as `(start);main;fib 120`, with its own cycles.
    pub fn write_folded(&self, output: &mut dyn Write) -> io::Result<()> {
        // No source can put a `;` in a name, but an object's symbol table can.
        let names = Vec::from_iter(self.names.iter().map(|name| name.replace(';', ":")));
        for stack in self.tree.stacks.iter().filter(|stack| stack.cycles > 0) {
            let path = self.tree.path(stack).into_iter().map(|function| &*names[function as usize]);
            writeln!(output, "{} {}", Vec::from_iter(path).join(";"), stack.cycles)?;
        }
        Ok(())
    }
}

fn share(part: u64, whole: u64) -> String {
    format!("{:.1}", part as f64 * 100.0 / whole.max(1) as f64)
}

fn headed(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    [header.iter().map(|&title| title.into()).collect()].into_iter().chain(rows).collect()
}

/// Lays out the header and the first `top` rows. Numbers stand to the right.
fn table(rows: &[Vec<String>], top: usize) -> String {
    let (shown, rest) = rows.split_at(rows.len().min(top.saturating_add(1)));
    let width = |column: usize| shown.iter().map(|row| row[column].chars().count()).max();
    let widths = Vec::from_iter((0..rows[0].len()).filter_map(width));
    let lay_out = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).zip(&rows[0]).map(|((cell, &width), title)| {
            let padding = " ".repeat(width - cell.chars().count());
            match title.as_str() {
                "function" | "line" | "source" | "opcode" | "pair" => cell.clone() + &padding,
                _ => padding + cell,
            }
        });
        Vec::from_iter(cells).join("  ").trim_end().to_owned()
    };
    let more = (!rest.is_empty()).then(|| format!("and {} more", grouped(rest.len() as u64)));
    Vec::from_iter(shown.iter().map(lay_out).chain(more)).join("\n")
}
