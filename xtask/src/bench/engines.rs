//! Both engines on both processors, and another simulator if one is given.

use super::timing::{Job, Times};
use super::{Bench, PROGRAMS, print_heading, print_row};
use nut_chain::stats::geometric_mean;
use nut_chain::{Error, Result, files};
use std::path::PathBuf;

/// How often the compiler compiles itself, to make a run of over 500 M cycles.
const COMPILATIONS: usize = 32;

/// A program as S-code at `-O0`, which any simulator of the book's processors can run.
struct Workload {
    name: &'static str,
    object: PathBuf,
    input: Option<PathBuf>,
    /// What it prints on nvm.
    output: Vec<u8>,
}

/// One program on one processor.
struct Figures {
    cycles: f64,
    step: Times,
    jit: Times,
    baseline: Option<Times>,
}

impl Bench<'_> {
    pub fn engines(&self) -> Result<()> {
        let programs = PROGRAMS
            .iter()
            .map(|name| self.workload(name, self.file(&format!("{name}.nut")), None));
        let workloads = programs.chain([self.self_compilation()]).collect::<Result<Vec<_>>>()?;
        for processor in ["Sx", "Sx2"] {
            let mut heading =
                vec![processor, "M cycles", "step, ms", "jit, ms", "step, M/s", "jit, M/s"];
            if self.arguments.baseline.is_some() {
                heading.extend(["baseline, ms", "step, × baseline", "jit, × baseline"]);
            }
            print_heading(&heading)?;
            let mut all = Vec::new();
            for workload in &workloads {
                all.push(self.measure(workload, &processor.to_lowercase())?);
                print_row([workload.name.into()].into_iter().chain(cells(&all[all.len() - 1..])))?;
            }
            print_row(["**geometric mean**".into()].into_iter().chain(cells(&all)))?;
        }
        Ok(())
    }

    fn workload(
        &self,
        name: &'static str,
        source: PathBuf,
        input: Option<PathBuf>,
    ) -> Result<Workload> {
        let object = self.scratch.join(format!("{name}.sobj"));
        files::write(&object, self.nut("gen -O0", &source).run()?.1)?;
        let output = self.nut("run", &source).input(input.as_deref()).run()?.1;
        Ok(Workload { name, object, input, output })
    }

    fn self_compilation(&self) -> Result<Workload> {
        let text = |name| {
            Ok::<_, Error>(self.toolchain.sources().program(name)?.text().as_bytes().to_vec())
        };
        let parts = [
            text("lib")?,
            text("codes")?,
            files::read(&self.file("compiler.nut"))?,
            text("compiler-core")?,
        ];
        let (source, input) = (self.scratch.join("compiler.nut"), self.scratch.join("compiler.in"));
        files::write(&source, parts.concat())?;
        files::write(&input, [text("compiler")?, b"\x0c".into()].concat().repeat(COMPILATIONS))?;
        self.workload("compiler", source, Some(input))
    }

    fn measure(&self, workload: &Workload, machine: &str) -> Result<Figures> {
        let Workload { name, object, input, output } = workload;
        let stats_file = self.scratch.join("stats.json");
        let time = |engine: &str, runs| {
            let job = self
                .nut(&format!("run --on {machine} --engine {engine} --stats-json"), &stats_file);
            let times = job.arguments([object]).input(input.as_deref()).times(runs, output)?;
            Ok::<_, Error>((
                times,
                serde_json::from_slice::<serde_json::Value>(&files::read(&stats_file)?).ok(),
            ))
        };
        let (step, stats) = time("step", self.arguments.step_runs)?;
        let (jit, jit_stats) = time("jit", self.arguments.runs)?;
        let cycles = stats
            .filter(|stats| Some(stats) == jit_stats.as_ref())
            .and_then(|stats| stats["cycles"].as_f64());
        let cycles = cycles.ok_or_else(|| {
            Error::Failed(format!("the engines count {name} differently on {machine}"))
        })?;
        let microprogram = self.root.join(format!("hardware/microcode/{machine}.txt"));
        let baseline = self.arguments.baseline.as_ref().map(|path| {
            // A bare name would be looked for along PATH.
            let job = Job::new(&PathBuf::from(".").join(path), self.scratch);
            job.arguments([&microprogram, object]).input(input.as_deref()).times(1, output)
        });
        Ok(Figures { cycles, step, jit, baseline: baseline.transpose()? })
    }
}

/// The row for one program, or that of the means for several.
fn cells(all: &[Figures]) -> Vec<String> {
    let mean = |figure: &dyn Fn(&Figures) -> Option<f64>| {
        Some(geometric_mean(&all.iter().map(figure).collect::<Option<Vec<_>>>()?))
    };
    let only =
        |cell: &dyn Fn(&Figures) -> String| if let [one] = all { cell(one) } else { String::new() };
    let engines: [fn(&Figures) -> &Times; 2] = [|figures| &figures.step, |figures| &figures.jit];
    let mut cells = vec![only(&|figures| format!("{:.0}", figures.cycles / 1e6))];
    cells.extend(engines.map(|engine| only(&|figures| engine(figures).to_string())));
    let speeds = engines
        .iter()
        .flat_map(|engine| mean(&|figures| Some(figures.cycles / engine(figures).median())));
    cells.extend(speeds.map(|speed| format!("{:.0}", speed / 1e6)));
    cells.extend(all[0].baseline.as_ref().map(|baseline| only(&|_| baseline.to_string())));
    let ratio = |engine: &fn(&Figures) -> &Times| {
        mean(&|figures| Some(figures.baseline.as_ref()?.median() / engine(figures).median()))
    };
    cells.extend(engines.iter().flat_map(ratio).map(|ratio| format!("{ratio:.1}")));
    cells
}
