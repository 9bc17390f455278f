//! The benchmarks on every instruction set, beside the published ratios.

use super::chart;
use super::page::{row, table};
use super::survey::{self, Row, Survey};
use nut_chain::book::TASKS;
use nut_chain::stats::{geometric_mean, grouped};
use nut_chain::{
    BuildOptions, Count, Error, Given, Level, Limits, NCODE, Object, Result, SCODE, Target,
    Toolchain, files, targets, text,
};
use nut_vm::{Buffers, Ending};
use std::path::Path;

/// The instructions that Som's author gives for his programs: on U-code 4.2, and on the better of
/// T-code 5.0 and 5.1.
const SOM_BENCHMARKS: [(&str, u64, u64); 5] = [
    ("bubble", 5_792, 3_363),
    ("matmul", 9_958, 5_918),
    ("queen", 386_965, 265_204),
    ("queen2", 227_309, 131_394),
    ("quick", 26_471, 18_337),
];

const DIFFERENCES: &str = "
- **Sx-code and U-code gain less than Som's author found.** They save instructions on operands and loops, and
  none on calls, so `hanoi` hardly gains. The tasks are also Nut, whose `while` becomes `efor` or `jle` only
  where nothing else in the loop sets its index or its bound.
- **T-code gains about as much.** It pays in memory: every operand is a read, and a call saves and restores
  its locals.
- **SLIM has more instructions than S-code, though it had fewer than OCODE.** A call takes `SRELI`, a load
  and `CALL` where S-code has one word, and there is no `inc`. It wins in bytes, by its one-byte forms for
  locals. The thesis measured a BCPL compiler, and OCODE is not S-code, so only the direction can be compared.
";

pub(super) struct Machines<'a> {
    pub toolchain: &'a Toolchain,
    pub corpus: &'a Path,
}

type Measure = fn(&Row) -> Option<u64>;

pub(super) fn named(names: &[&str]) -> Vec<&'static Target> {
    names.iter().filter_map(|name| Target::named(name)).collect()
}

fn find<'a>(survey: &'a Survey, name: &str) -> Option<&'a Row> {
    survey.rows.iter().find(|row| row.target.name == name)
}

/// The geometric mean of `of` on one machine over that on another.
fn ratio(surveys: &[Survey], (over, under): (&str, &str), of: Measure) -> Option<f64> {
    let one = |survey| Some(of(find(survey, over)?)? as f64 / of(find(survey, under)?)? as f64);
    Some(geometric_mean(&surveys.iter().map(one).collect::<Option<Vec<_>>>()?))
}

fn percentage(ratio: Option<f64>) -> String {
    ratio.map_or("-".into(), |ratio| format!("{:.0}%", 100.0 * ratio))
}

impl Machines<'_> {
    /// Surveys a case of the corpus. A wrong answer earns no figure.
    pub fn survey(&self, case: &str, level: Level, on: &[&'static Target]) -> Result<Survey> {
        let path = self.corpus.join(case);
        let expected = text::normalise(&files::read(&path.with_extension("out"))?);
        self.survey_of((case, self.toolchain.open(&[&path], None)?, &expected), level, on)
    }

    /// The same, given a program's name, its source and its output.
    pub fn survey_of(
        &self,
        (name, source, expected): (&str, Given, &[u8]),
        level: Level,
        on: &[&'static Target],
    ) -> Result<Survey> {
        let options = BuildOptions { level: Some(level), ..BuildOptions::default() };
        let image = self.toolchain.prepare(source, None, &options)?.image;
        let (limits, console) = (Limits::steps(100_000_000), &mut Buffers::default());
        let survey = Survey::take(self.toolchain, (&image, &options), on, limits, console)?;
        let is_right = |row: &Row| row.ending == Ending::Exit(0) && row.output == expected;
        match survey.left_out.is_empty() && survey.rows.iter().all(is_right) {
            true => Ok(survey),
            false => Err(Error::Failed(format!("{name} fails on some machine"))),
        }
    }

    /// The sections, and their chart.
    pub fn sections(&self) -> Result<(String, String)> {
        // svm is Sx without cycles, and the machines written in Nut repeat the others.
        let is_distinct = |target: &&Target| target.slowdown == 1 && target.name != "svm";
        let on = Vec::from_iter(targets().iter().filter(is_distinct));
        let case = |name| self.survey(&format!("benchmarks/{name}.nut"), Level::O1, &on);
        let surveys = TASKS.iter().map(|task| case(task.case)).collect::<Result<Vec<_>>>()?;
        let (means, chart) = means(&surveys, &on);
        let page = [means, self.published(&surveys)?, self.som()?, each_task(&surveys)].concat();
        Ok((page, chart))
    }

    fn published(&self, surveys: &[Survey]) -> Result<String> {
        let executed = |pair| percentage(ratio(surveys, pair, |row| Some(row.stats.instructions)));
        let times = |of| format!("{:.2}", ratio(surveys, ("sx", "slim"), of).unwrap_or(f64::NAN));
        let (instructions, bytes) = self.compiler_on_slim()?;
        let rows = [
            ("Sx-code over S-code, executed", "62%, later 59%", executed(("sxcode", "sx"))),
            (
                "U-code over Sx-code, executed",
                "about 100%, later 94%",
                executed(("ucode", "sxcode")),
            ),
            ("T-code over S-code, executed", "about 40%", executed(("tcode", "sx"))),
            ("T-code over U-code, executed", "60%", executed(("tcode", "ucode"))),
            ("a stack machine over SLIM, static", "1.12", times(|row| Some(row.size.instructions))),
            ("the same, for our compiler", "", format!("{instructions:.2}")),
            (
                "a stack machine over SLIM, size",
                "1.12",
                times(|row| row.packed_bytes.or(Some(row.size.bytes))),
            ),
            ("the same, for our compiler", "", format!("{bytes:.2}")),
        ];
        let rows = rows.map(|(what, published, ours)| row(what, [published.into(), ours]));
        Ok(format!(
            "\n### Beside the published ratios\n\nThe first four are from Prabhas Chongstitvatana's notes on Som. The others are from Mark Fox's\n\
             thesis, whose stack machine is OCODE; ours is S-code, packed into bytes by the thesis's rule.\n{}{DIFFERENCES}",
            table(&["Instructions", "published", "ours"], &rows)
        ))
    }

    /// The compiler's S-code over its SLIM, in instructions and in packed bytes.
    fn compiler_on_slim(&self) -> Result<(f64, f64)> {
        let image = |set| self.toolchain.tool_image("compiler", set, Level::O1);
        let (stack, slim) = (image(SCODE)?, image(nut_targets::SLIM)?.size());
        let packed = match stack.object() {
            Some(Object::S(object)) => survey::packed_bytes(object),
            _ => 0,
        };
        let instructions = stack.size().instructions as f64 / slim.instructions as f64;
        Ok((instructions, packed as f64 / slim.bytes as f64))
    }

    fn som(&self) -> Result<String> {
        let line = |(name, ucode, tcode): (&str, u64, u64)| {
            let case = format!("som/benchmarks/{name}.som");
            let survey = self.survey(&case, Level::O3, &named(&["ucode", "tcode"]))?;
            let [u, t] = [0, 1].map(|index| survey.rows[index].stats.instructions);
            Ok(row(name, [ucode, u, tcode, t].map(grouped)))
        };
        Ok(format!(
            "\n### Som's benchmarks\n\nInstructions at `-O3`, for the whole run. The author's programs are not printed whole, so ours, in\n\
             `conformance/corpus/som/benchmarks/`, follow his descriptions. His T-code figure is the better of\n\
             versions 5.0 and 5.1. Inlining makes `queen`, with functions, the same code as `queen2`, with macros.\n{}",
            table(
                &["Benchmark", "U-code, his", "ours", "T-code, his", "ours"],
                &SOM_BENCHMARKS.into_iter().map(line).collect::<Result<Vec<_>>>()?
            )
        ))
    }
}

fn means(surveys: &[Survey], on: &[&'static Target]) -> (String, String) {
    let measures: [(&str, Measure); 6] = [
        ("Bytes of code", |row| Some(row.size.bytes)),
        ("Static instructions", |row| Some(row.size.instructions)),
        ("Instructions executed", |row| Some(row.stats.instructions)),
        ("Reads", |row| row.count(Count::Reads)),
        ("Writes", |row| row.count(Count::Writes)),
        ("Cycles", |row| row.stats.cycles),
    ];
    let mean = |target: &Target, of| ratio(surveys, (target.name, "sx"), of);
    let line = |target: &&Target| {
        let flynn = surveys.iter().map(|survey| find(survey, target.name)?.flynn());
        let flynn = flynn.collect::<Option<Vec<_>>>();
        let flynn = [0, 1, 2].map(|which| {
            let ratios = flynn.as_ref().map(|all| Vec::from_iter(all.iter().map(|one| one[which])));
            ratios.map_or("-".into(), |ratios| format!("{:.2}", geometric_mean(&ratios)))
        });
        row(target, measures.map(|(_, of)| percentage(mean(target, of))).into_iter().chain(flynn))
    };
    let panels = measures.map(|(name, of)| {
        let bar = |target: &&'static Target| {
            mean(target, of).map(|ratio| (target.name, ratio, percentage(Some(ratio))))
        };
        (name, Vec::from_iter(on.iter().filter(|target| !target.runs(NCODE)).filter_map(bar)))
    });
    let title = "The eight tasks at -O1, as a percentage of Sx";
    let section = format!(
        "\n## Every machine\n\nThe eight tasks at `-O1`, as `nut survey` measures them; [Instruction sets](instruction-sets.md) says what\n\
         each column counts. Each figure is a geometric mean, and a percentage is of S-code on Sx.\n\
         WebAssembly's figures include the checks and the support code that Nut's faults and system calls need.\n\n![{title}](results-machines.svg)\n{}",
        table(&survey::COLUMNS, &Vec::from_iter(on.iter().map(line)))
    );
    (section, chart::panels(title, &panels))
}

fn each_task(surveys: &[Survey]) -> String {
    let tables = TASKS.iter().zip(surveys).map(|(task, survey)| {
        let rows = Vec::from_iter(survey.rows.iter().map(survey::cells));
        let table = table(&survey::COLUMNS, &rows);
        format!("\n<details><summary>{}</summary>\n{table}\n</details>\n", task.title)
    });
    format!("\n### Each task\n{}", String::from_iter(tables))
}
