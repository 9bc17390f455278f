//! The experiment of Lall's thesis: what it is worth to put the kinds of the operands in the opcode.

use super::machines::{Machines, named};
use super::page::{row, table};
use nut_chain::book::TASKS;
use nut_chain::{Given, Level, Result, Source, Toolchain};
use std::path::Path;

/// The thesis's memory takes six microcycles, of which the first is the microword's own.
const LATENCY: u32 = 5;

/// One turn of the thesis's benchmark. The flags stand for the odd numbers from 3.
const SIEVE: &str = "
(enum 8191 size)
(def main () (flags i k prime count)
  (set flags (new size))
  (while (< i size) (do (setv flags i 1) (set i (+ i 1))))
  (set i 0)
  (while (< i size)
    (do (if (vec flags i)
          (do (set prime (+ (+ i i) 3))
              (set k (+ i prime))
              (while (< k size) (do (setv flags k 0) (set k (+ k prime))))
              (set count (+ count 1))))
        (set i (+ i 1))))
  (sys 1 count))";
const PRIMES: &[u8] = b"1899";

const FINDINGS: &str = "
The thesis found 1.99 for version I over version II. Its version II made five changes at once, on a machine
that works on while a read is under way. Sx decodes during the fetch and never overlaps a read with
other work, so only the first change can pay here: the routines for each pair of kinds. Both versions make the
same accesses, so slow memory adds the same wait to each and brings them closer.
";

pub(super) fn section(toolchain: &Toolchain, corpus: &Path) -> Result<String> {
    let mut sources = toolchain.sources().clone();
    let mut timing = sources.hardware().timing();
    timing.latency = LATENCY;
    sources.hardware_mut().set_timing(timing);
    let (slow, on) = (Toolchain::new(sources), named(&["sx", "ecode1", "ecode2"]));
    let ratios = |toolchain, case: Option<&str>| -> Result<[String; 3]> {
        let machines = Machines { toolchain, corpus };
        let sieve = || ("the sieve", Given::Source(Source::new("sieve.nut", SIEVE)), PRIMES);
        let survey = match case {
            Some(case) => machines.survey(&format!("benchmarks/{case}.nut"), Level::O0, &on)?,
            None => machines.survey_of(sieve(), Level::O0, &on)?,
        };
        let cycles = |index: usize| survey.rows[index].stats.cycles.unwrap_or_default() as f64;
        Ok([(1, 0), (2, 0), (1, 2)].map(|(a, b)| format!("{:.2}", cycles(a) / cycles(b))))
    };
    let line = |case: Option<&str>| {
        let cells = [ratios(toolchain, case)?, ratios(&slow, case)?].concat();
        Ok(row(case.unwrap_or("the thesis's sieve"), cells))
    };
    let cases = [None, Some("fib")].into_iter().chain(TASKS.iter().map(|task| Some(task.case)));
    Ok(format!(
        "\n## Ecode's experiment\n\nCycles at `-O0` on [Ecode](ecode.md) I and II, as multiples of S-code's on Sx. The last three columns have\n\
         `--latency {LATENCY}`, which is the thesis's memory: six microcycles an access. Its sieve has 8,191 flags, and\n\
         runs once here, not 100 times.\n{}{FINDINGS}",
        table(
            &["Program", "I", "II", "I over II", "I, slow", "II, slow", "I over II, slow"],
            &cases.map(line).collect::<Result<Vec<_>>>()?
        )
    ))
}
