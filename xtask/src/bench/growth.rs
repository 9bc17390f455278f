//! Whatever the manual calls linear, at one size and at ten times that.

use super::timing::Job;
use super::{Bench, print_heading, print_row};
use nut_chain::{Result, files};

/// A command, and a source of any size for it.
struct Workload {
    title: &'static str,
    words: &'static str,
    extension: &'static str,
    source: fn(usize) -> String,
}

const SIZES: [usize; 2] = [1_000, 10_000];

const WORKLOADS: [Workload; 6] = [
    Workload {
        title: "functions",
        words: "compile --seed",
        extension: "nut",
        source: nut_functions,
    },
    Workload { title: "functions", words: "compile", extension: "nut", source: nut_functions },
    Workload { title: "functions", words: "gen -O0", extension: "nut", source: nut_functions },
    Workload { title: "functions", words: "gen -O3", extension: "nut", source: nut_functions },
    Workload {
        title: "functions in Som",
        words: "compile",
        extension: "som",
        source: som_functions,
    },
    Workload {
        title: "calls of one large, cold function",
        words: "run --on sx --engine jit",
        extension: "nut",
        source: call_sites,
    },
];

/// A chain of functions that each have a loop, a branch and a call.
fn nut_functions(count: usize) -> String {
    let function = |n| {
        format!(
            "(def f{} (x) (i) (while (< i 3) (set i (+ i 1))) (if (< x 0) i (f{n} (+ x i))))\n",
            n + 1
        )
    };
    format!(
        "(def f0 x x)\n{}(def main () (sys 1 (f{count} 0)))",
        String::from_iter((0..count).map(function))
    )
}

fn som_functions(count: usize) -> String {
    let function = |n| {
        format!("to f{} x | i =\n  while i < 3 i = i + 1\n  if x < 0 i else f{n} x + i\n", n + 1)
    };
    format!("to f0 x = x\n{}print f{count} 0\n", String::from_iter((0..count).map(function)))
}

/// The function grows with the number of its calls, and nearly all of it never runs.
fn call_sites(count: usize) -> String {
    let (cold, calls) = ("(set x (+ x 1))".repeat(count), "(set x (large x))".repeat(count));
    format!(
        "(def large x () (if (< x 0) (do {cold})) (+ x 1))
         (def main () (x turn) (while (< turn 1000) (do {calls} (set turn (+ turn 1)))) (sys 1 x))"
    )
}

impl Bench<'_> {
    pub fn growth(&self) -> Result<()> {
        print_heading(&["Growth", "1,000, ms", "10,000, ms", "ratio"])?;
        for Workload { title, words, extension, source } in WORKLOADS {
            let prepare = |size| {
                let path = self.scratch.join(format!("size-{size}.{extension}"));
                files::write(&path, source(size))?;
                let job = self.nut(words, &path);
                job.run().map(|(_, output)| (job, output))
            };
            let (small, large) = (prepare(SIZES[0])?, prepare(SIZES[1])?);
            let jobs = [(&large.0, &large.1[..]), (&small.0, &small.1[..])];
            let ([large, small], ratios) = Job::race(jobs, self.arguments.runs)?;
            let ratio = format!("{:.1}", ratios.median());
            print_row([
                format!("`nut {words}`, {title}"),
                small.to_string(),
                large.to_string(),
                ratio,
            ])?;
        }
        Ok(())
    }
}
