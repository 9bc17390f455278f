//! The evaluator runs the compiler, and then runs itself running a program.

use super::runner::{Made, Runner, Task, Tools, with_note};
use crate::{Error, Machine, NCODE, Result, Source};
use std::time::Instant;

/// Small enough to run two evaluators deep, and its answer is known: there are 25 primes below 100.
const PRIMES: &str = "
(def prime? (n) (d) (set d 2) (while (if (> (* d d) n) 0 (% n d)) (set d (+ d 1))) (> (* d d) n))
(def main () (n count) (set n 1) (while (< (set n (+ n 1)) 100) (set count (+ count (prime? n)))) (sys 1 count))";

pub(super) fn under_the_evaluator(runner: &mut Runner, tools: &Tools) -> Result<()> {
    let compiler = &tools.compiler;
    let evaluator =
        runner.step("eval.nobj", compiler, Machine::Nvm, Task::Compile("eval"), None)?;
    runner.toolchain.provide("eval", evaluator.image.clone());
    let suspect = |error| with_note(error, "it works on nvm, so suspect the evaluator");
    let task = Task::Compile("compiler");
    runner
        .step("compiler-eval.nobj", compiler, Machine::Eval, task, Some(compiler))
        .map_err(suspect)?;

    let (name, started, source) = ("primes.nobj", Instant::now(), Source::new("primes", PRIMES));
    let primes = runner.run(name, compiler, Machine::Nvm, PRIMES, Some(&source))?;
    let tower = runner
        .run("the count of primes", &evaluator, Machine::Eval, &primes.text(), None)
        .map_err(suspect)?;
    let (target, stats) = (Machine::Eval.into(), Some(tower.stats.clone()));
    let made = Made { name, builder: "eval.nobj", input: "(runs it)", target, started, stats };
    runner.finish(made, NCODE, &primes.output, None)?;
    match &*tower.text() {
        "25" => Ok(()),
        count => Err(Error::Failed(format!(
            "the evaluator, run by itself, counts {count:.40} primes below 100, not 25"
        ))),
    }
}
