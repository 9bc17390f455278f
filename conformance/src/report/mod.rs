//! The results page: every benchmark at every level on both processors, beside the book's figures,
//! and then on every other machine.

mod chart;
mod ecode;
mod machines;
mod page;
pub mod survey;

use nut_chain::book::TASKS;
use nut_chain::stats::{geometric_mean, grouped};
use nut_chain::{
    BuildOptions, Error, Host, Input, Level, Limits, Machine, PASSES, Prelude, Result, Source,
    Toolchain, files,
};
use nut_sx::Stepping;
use nut_vm::{Buffers, Ending, Stats, scode};
use page::{percent, row, table};
use std::path::Path;

const PROCESSORS: [Machine; 2] = [Machine::Sx, Machine::Sx2];

/// The quantum at which the book's kernel gives the figures of its Table 9.4.
const BOOK_QUANTUM: u64 = 500;

const INTRODUCTION: &str = "# Results

`cargo xtask report` writes this page and its charts. Every figure comes from executing our
microprograms and machines, so it is the same on any host.

**The benchmark programs are our own.** The book does not print its programs whole, so ours, in
`conformance/corpus/benchmarks/`, do the same tasks at run time but are not the same code. The
distance from the book's figure therefore measures the programs as well as the generator; the
distance between two levels measures the generator alone.
";

/// One run of one program.
struct Run {
    stats: Stats,
    cycles: u64,
    words: usize,
    output: Vec<u8>,
}

struct Bench<'a> {
    toolchain: &'a Toolchain,
    corpus: &'a Path,
}

/// The page and its charts, each with its file name in `docs/`.
pub fn files(toolchain: &Toolchain, corpus: &Path) -> Result<Vec<(String, String)>> {
    let (bench, mut page, mut files) =
        (Bench { toolchain, corpus }, INTRODUCTION.to_string(), Vec::new());
    for machine in PROCESSORS {
        let (section, chart) = bench.tasks(machine)?;
        page += &section;
        files.push((format!("results-{machine}.svg"), chart));
    }
    for section in
        [Bench::calls, Bench::compiler, Bench::messages, Bench::passes, Bench::instructions]
    {
        page += &section(&bench)?;
    }
    let machines = machines::Machines { toolchain, corpus };
    let (sections, chart) = machines.sections()?;
    page += &(sections + &ecode::section(toolchain, corpus)?);
    files.push(("results-machines.svg".into(), chart));
    files.push(("results.md".into(), page));
    Ok(files)
}

fn options(machine: Machine, level: Level) -> BuildOptions {
    BuildOptions { machine: Some(machine), level: Some(level), ..BuildOptions::default() }
}

impl Bench<'_> {
    fn run(&self, input: Input, options: &BuildOptions, text: &str) -> Result<Run> {
        let (program, mut console) =
            (self.toolchain.build(input, options)?, Buffers::new(text.as_bytes()));
        let mut limits = Limits::steps(100_000_000);
        limits.settings.quantum = BOOK_QUANTUM;
        let outcome = self.toolchain.run(&program, limits, &mut Stepping, &mut console)?;
        let words = program.sobject().map_or(0, |object| object.code.len() - 1);
        match (outcome.ending, outcome.stats.cycles) {
            (Ending::Exit(0), Some(cycles)) => {
                Ok(Run { stats: outcome.stats, cycles, words, output: console.output })
            }
            _ => Err(Error::Failed("a benchmark failed; cargo xtask check says more".into())),
        }
    }

    /// Runs a case of the corpus. A wrong answer earns no figure.
    fn case(&self, name: &str, options: &BuildOptions) -> Result<Run> {
        let path = self.corpus.join(format!("{name}.nut"));
        let run = self.run(self.toolchain.read(&[&path])?, options, "")?;
        match run.output == nut_chain::text::normalise(&files::read(&path.with_extension("out"))?) {
            true => Ok(run),
            false => Err(Error::Failed(format!("{} gives the wrong output", path.display()))),
        }
    }

    fn levels(&self, name: &str, machine: Machine, prelude: Prelude) -> Result<Vec<Run>> {
        Level::EXACT
            .iter()
            .map(|&level| self.case(name, &BuildOptions { prelude, ..options(machine, level) }))
            .collect()
    }

    fn tasks(&self, machine: Machine) -> Result<(String, String)> {
        let (mut cycles, mut details, mut bars) = (Vec::new(), Vec::new(), Vec::new());
        for task in TASKS {
            let runs = self.levels(&format!("benchmarks/{}", task.case), machine, Prelude::None)?;
            let book = if machine == Machine::Sx { task.sx } else { task.sx2 };
            let counts = [book].into_iter().chain(runs.iter().map(|run| run.cycles)).map(grouped);
            cycles.push(row(
                task.title,
                counts.chain([format!("{:.0}%", percent(runs[3].cycles, book))]),
            ));
            let detail = |run: &Run| {
                format!("{:.2} / {}", run.cycles as f64 / run.stats.instructions as f64, run.words)
            };
            details.push(row(task.case, runs.iter().map(detail)));
            bars.push((task.case, [0, 1, 2, 3].map(|level| percent(runs[level].cycles, book))));
        }
        let name = machine.model().map_or("", nut_sx::Model::name);
        let title = format!("Cycles on {name}, as a percentage of the book's");
        let section = format!(
            "\n## The book's eight tasks on {name}\n\n![{title}](results-{machine}.svg)\n{}\nCycles per instruction, and code size in words:\n{}",
            table(&["Cycles", "the book", "-O0", "-O1", "-O2", "-O3", "-O3 of the book"], &cycles),
            table(&["Task", "-O0", "-O1", "-O2", "-O3"], &details)
        );
        Ok((section, chart::percentages(&title, &bars)))
    }

    fn calls(&self) -> Result<String> {
        let literal =
            self.case("benchmarks/symbols", &options(Machine::Sx, Level::Literal))?.cycles;
        let share =
            |run: &Run| format!("{} ({:.0}%)", grouped(run.cycles), percent(run.cycles, literal));
        let line = |&machine: &Machine| {
            Ok(row(
                machine,
                self.levels("benchmarks/symbols", machine, Prelude::None)?.iter().map(share),
            ))
        };
        let rows = PROCESSORS.iter().map(line).collect::<Result<Vec<_>>>()?;
        Ok(format!(
            "\n## Call-heavy code\n\n`benchmarks/symbols.nut` is in the book's style: one-line accessors, `and`, `not` and `!=` as\n\
             functions, and a linear search with a string comparison. The percentages are of its {}\ncycles on Sx with `--literal`.\n{}",
            grouped(literal),
            table(&["Cycles", "-O0", "-O1", "-O2", "-O3"], &rows)
        ))
    }

    /// The compiler's own source with the library, without comments or empty lines.
    fn bare_compiler(&self) -> Result<String> {
        let source = self.toolchain.sources().program("compiler")?;
        // A semicolon that starts a comment follows a blank; those in strings and characters do not.
        let lines = source
            .text()
            .lines()
            .map(|line| line.split(" ;").next().unwrap_or_default().trim_end());
        Ok(lines
            .filter(|line| !line.is_empty() && !line.starts_with(';'))
            .map(|line| format!("{line}\n"))
            .collect())
    }

    fn compiler(&self) -> Result<String> {
        let source = Source::new("the compiler", &self.bare_compiler()?);
        let bytes = source.text().len() as u64;
        let cost = |machine: Machine, level| {
            let cycles = self
                .toolchain
                .compile(&source, Some(Host { level, ..machine.into() }))?
                .stats
                .cycles;
            Ok((cycles.unwrap_or_default() / bytes).to_string())
        };
        let line = |&machine: &Machine| {
            Ok(row(
                machine,
                Level::EXACT
                    .iter()
                    .map(|&level| cost(machine, level))
                    .collect::<Result<Vec<_>>>()?,
            ))
        };
        let rows = PROCESSORS.iter().map(line).collect::<Result<Vec<_>>>()?;
        Ok(format!(
            "\n## The compiler\n\nOur compiler, translated at each level, on its own source without comments ({} bytes). The\n\
             book's compiler takes 3,900 cycles a byte on Sx. Source with shorter names costs more a byte.\n{}",
            grouped(bytes),
            table(&["Cycles per byte", "-O0", "-O1", "-O2", "-O3"], &rows)
        ))
    }

    fn messages(&self) -> Result<String> {
        let cell = |run: &Run| {
            format!("{} / {}", grouped(run.cycles), run.stats.switches.unwrap_or_default())
        };
        let line = |&machine: &Machine| {
            Ok(row(machine, self.levels("nos/messages", machine, Prelude::Nos)?.iter().map(cell)))
        };
        let rows = PROCESSORS.iter().map(line).collect::<Result<Vec<_>>>()?;
        Ok(format!(
            "\n## Messages\n\n`nos/messages.nut` passes 99 messages between two Nos processes, with a quantum of {BOOK_QUANTUM}.\n\
             On Sx the book's kernel takes 220,915 cycles and 200 switches, and 120,644 cycles at its best.\n{}",
            table(&["Cycles / switches", "-O0", "-O1", "-O2", "-O3"], &rows)
        ))
    }

    /// The eight tasks, the call-heavy code, and the compiler on the library, at `-O3`.
    fn suite(&self, machine: Machine, without: Option<&str>) -> Result<Vec<Run>> {
        let switches = Vec::from_iter(without.map(|pass| (pass.into(), false)));
        let (options, sources) =
            (BuildOptions { switches, ..options(machine, Level::O3) }, self.toolchain.sources());
        let input = format!("{}(def main () () 0)", sources.program("lib")?.text());
        let compiler = self.run(Input::Source(sources.program("compiler")?), &options, &input);
        let cases = TASKS.iter().map(|task| task.case).chain(["symbols"]);
        cases
            .map(|case| self.case(&format!("benchmarks/{case}"), &options))
            .chain([compiler])
            .collect()
    }

    fn passes(&self) -> Result<String> {
        let all = [self.suite(Machine::Sx, None)?, self.suite(Machine::Sx2, None)?];
        let change = |without: &[Run], with: &[Run], of: fn(&Run) -> f64| {
            let ratios = without.iter().zip(with).map(|(without, with)| of(without) / of(with));
            format!("{:+.1}%", 100.0 * (geometric_mean(&Vec::from_iter(ratios)) - 1.0))
        };
        let line = |&(pass, _): &(&str, Level)| {
            let (sx, sx2) =
                (self.suite(Machine::Sx, Some(pass))?, self.suite(Machine::Sx2, Some(pass))?);
            let (cycles, words) = (|run: &Run| run.cycles as f64, |run: &Run| run.words as f64);
            Ok(row(
                format!("`{pass}`"),
                [
                    change(&sx, &all[0], cycles),
                    change(&sx2, &all[1], cycles),
                    change(&sx, &all[0], words),
                ],
            ))
        };
        Ok(format!(
            "\n## What each pass is worth\n\nThe change at `-O3` with `--no-pass`, as a geometric mean over ten programs: the eight tasks, the\n\
             call-heavy code, and the compiler compiling the library.\n{}",
            table(
                &["Without", "cycles on Sx", "cycles on Sx2", "code size"],
                &PASSES.iter().map(line).collect::<Result<Vec<_>>>()?
            )
        ))
    }

    fn instructions(&self) -> Result<String> {
        let runs = self.suite(Machine::Sx, None)?;
        let line = |op: scode::Op| {
            let share = |run: &Run| {
                percent(
                    run.stats.opcodes.get(op.name()).copied().unwrap_or(0),
                    run.stats.instructions,
                )
            };
            let (mean, most) = (
                runs.iter().map(share).sum::<f64>() / runs.len() as f64,
                runs.iter().map(share).fold(0.0, f64::max),
            );
            row(
                format!("`{}`", op.name()),
                [format!("`{}`", op.routine()), format!("{mean:.1}%"), format!("{most:.1}%")],
            )
        };
        let rows: Vec<_> =
            scode::Op::all().filter(|&op| op as u8 > scode::Op::Fun as u8).map(line).collect();
        Ok(format!(
            "\n## How often the extended instructions run\n\nTheir share of the instructions executed by the same ten programs. Those with the same routine\n\
             share its microwords.\n{}",
            table(&["Instruction", "routine", "mean", "most"], &rows)
        ))
    }
}
