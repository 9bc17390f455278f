//! What a run cost, for people and for programs.

use nut_targets::Count;
use nut_vm::Stats;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The costs that only some machines count.
pub type Counts = BTreeMap<Count, u64>;

/// `number` with commas between its thousands.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The geometric mean of some ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The lines that `--stats` prints.
pub fn describe(stats: &Stats) -> String {
    let mut lines = vec![format!("instructions   {}", grouped(stats.instructions))];
    if let Some(cycles) = stats.cycles {
        let each = cycles as f64 / stats.instructions.max(1) as f64;
        lines.push(format!("cycles         {} ({each:.2} an instruction)", grouped(cycles)));
        if let (Some(system), Some(switches)) = (stats.system_cycles, stats.switches) {
            lines.push(format!("user cycles    {}", grouped(cycles - system)));
            lines.push(format!("system cycles  {}", grouped(system)));
            lines.push(format!("switches       {}", grouped(switches)));
        }
    }
    lines.join("\n")
}

/// The object that `--stats-json` writes. `cycles` is null on a machine that has none.
pub fn to_json(stats: &Stats) -> Value {
    let mut object = json!({"instructions": stats.instructions, "cycles": stats.cycles, "opcodes": stats.opcodes});
    if let (Some(system), Some(switches)) = (stats.system_cycles, stats.switches) {
        (object["system_cycles"], object["switches"]) = (system.into(), switches.into());
    }
    object
}

/// The lines that `--stats` prints, with those of `counts`.
pub fn describe_with(stats: &Stats, counts: &Counts) -> String {
    let line = |(count, &number): (&Count, &u64)| {
        format!("\n{:<14} {}", count.name().replace('_', " "), grouped(number))
    };
    describe(stats) + &counts.iter().map(line).collect::<String>()
}

/// The object that `--stats-json` writes, with a field for each of `counts`.
pub fn to_json_with(stats: &Stats, counts: &Counts) -> Value {
    let mut object = to_json(stats);
    for (count, &number) in counts {
        object[count.name()] = number.into();
    }
    object
}
