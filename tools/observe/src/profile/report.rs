//! A profile as tables for people, as JSON, and as folded stacks for a flame graph.

use super::costs::{MemoryCost, Profile};
use nut_chain::Count;
use nut_chain::stats::{self, grouped};
use serde_json::{Value, json};
use std::io::{self, Write};

impl Profile {
    /// The totals, then the `top` dearest rows of each table.
    pub fn to_text(&self, top: usize) -> String {
        let tables = [self.by_function(), self.by_line(), self.by_opcode(), self.by_pair()];
        let tables = tables.iter().filter(|rows| rows.len() > 1).map(|rows| table(rows, top));
        let parts =
            [stats::describe_with(&self.outcome.stats, &self.counts)].into_iter().chain(tables);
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
        let rows = headed(&["self", "%", "total", "%", "calls", "function"], rows);
        self.with_memory(rows, self.functions.iter().map(|function| function.memory))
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
        let rows = headed(&["cycles", "%", "line", "source"], rows);
        self.with_memory(rows, self.lines.iter().map(|line| line.memory))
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
        let rows = headed(&["cycles", "%", "count", "opcode"], rows);
        self.with_memory(rows, self.opcodes.iter().map(|opcode| opcode.memory))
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

    /// Those figures of `memory` that the processor counts, each with its kind and its heading.
    fn figures(&self, memory: MemoryCost) -> impl Iterator<Item = (Count, &'static str, u64)> {
        let all = [
            (Count::StallCycles, "stalls", memory.stall_cycles),
            (Count::Hits, "hits", memory.hits),
            (Count::Misses, "misses", memory.misses),
        ];
        all.into_iter().filter(|(count, ..)| self.counts.contains_key(count))
    }

    /// A table, with those figures after the cycles of which they are a part.
    fn with_memory(
        &self,
        mut rows: Vec<Vec<String>>,
        costs: impl Iterator<Item = MemoryCost>,
    ) -> Vec<Vec<String>> {
        rows[0].splice(2..2, self.figures(MemoryCost::default()).map(|(_, title, _)| title.into()));
        for (row, memory) in rows[1..].iter_mut().zip(costs) {
            row.splice(2..2, self.figures(memory).map(|(.., figure)| grouped(figure)));
        }
        rows
    }

    fn with_fields(&self, mut row: Value, memory: MemoryCost) -> Value {
        self.figures(memory).for_each(|(count, _, figure)| row[count.name()] = figure.into());
        row
    }

    /// The fields of `--stats-json`, and every row of every table.
    pub fn to_json(&self) -> Value {
        let mut all = stats::to_json_with(&self.outcome.stats, &self.counts);
        all["opcode_cycles"] =
            self.opcodes.iter().map(|opcode| (opcode.name.as_str(), opcode.cost.cycles)).collect();
        all["functions"] = Value::from_iter(self.functions.iter().map(|function| {
            let row = json!({"name": function.name, "calls": function.calls,
                "self_cycles": function.self_cycles, "inlined_cycles": function.inlined_cycles,
                "total_cycles": function.total_cycles});
            self.with_fields(row, function.memory)
        }));
        all["lines"] = Value::from_iter(self.lines.iter().map(|line| {
            let row = json!({"file": line.file, "line": line.line, "text": line.text,
                "instructions": line.cost.instructions, "cycles": line.cost.cycles});
            self.with_fields(row, line.memory)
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
