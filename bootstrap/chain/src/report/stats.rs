//! What a run cost, for people and for programs.

use nut_vm::Stats;
use serde_json::{Value, json};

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
