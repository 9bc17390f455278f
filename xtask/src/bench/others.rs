//! nvm beside Lua; start-up, short runs and the bootstrap.

use super::timing::{Job, Times};
use super::{Bench, PROGRAMS, print_heading, print_row};
use nut_chain::stats::geometric_mean;
use nut_chain::{Error, Result, files};
use std::path::PathBuf;

impl Bench<'_> {
    pub fn nvm(&self) -> Result<()> {
        let lua = Job::new("lua5.4".as_ref(), self.scratch);
        if lua.clone().arguments(["-v"]).run().is_err() {
            return files::print(
                "\nnvm is not compared with Lua, since `lua5.4` is not installed.\n",
            );
        }
        print_heading(&["From source", "nvm, ms", "Lua 5.4, ms", "nvm ÷ Lua", "middle half"])?;
        let mut medians = Vec::new();
        for name in PROGRAMS {
            let nut = self.nut("run", &self.file(&format!("{name}.nut")));
            let lua = lua.clone().arguments([self.file(&format!("{name}.lua"))]);
            let output = nut.run()?.1;
            let ([ours, luas], ratios) =
                Job::race([(&nut, &output), (&lua, &output)], 4 * self.arguments.runs + 1)?;
            let [low, median, high] = [0.25, 0.5, 0.75].map(|part| ratios.quantile(part));
            let (ratio, middle) = (format!("{median:.2}"), format!("{low:.2} to {high:.2}"));
            print_row([name.into(), ours.to_string(), luas.to_string(), ratio, middle])?;
            medians.push(median);
        }
        let mean = format!("{:.2}", geometric_mean(&medians));
        print_row(["**geometric mean**", "", "", &mean, ""].map(String::from))
    }

    pub fn short_runs(&self) -> Result<()> {
        print_heading(&["Short runs", "ms", "peak MB"])?;
        let ten_lines = self.file("start-up.nut");
        let output = self.nut("run", &ten_lines).run()?.1;
        for words in ["run", "run --on sx", "run --on sx2 -O3"] {
            let job = self.nut(words, &ten_lines);
            let (times, megabytes) =
                (job.times(self.arguments.runs * 4, &output)?, job.peak_megabytes());
            let megabytes = megabytes.map_or(String::new(), |megabytes| format!("{megabytes:.1}"));
            print_row([format!("`nut {words}`, ten lines"), times.to_string(), megabytes])?;
        }
        self.som_and_prompt()?;
        self.corpus_benchmarks()?;
        let bootstrap = self.nut("bootstrap --out", &self.scratch.join("stages"));
        let times = (0..self.arguments.runs.min(3))
            .map(|_| Ok(bootstrap.run()?.0))
            .collect::<Result<_>>()?;
        print_row(["`nut bootstrap`".into(), Times(times).to_string(), String::new()])
    }

    /// Ten lines of Som, and what a line adds to a session at the prompt that has had 999.
    fn som_and_prompt(&self) -> Result<()> {
        let job = self.nut("run", &self.root.join("docs/examples/primes.som"));
        let times = job.times(self.arguments.runs * 4, &job.run()?.1)?;
        print_row(["`nut run`, ten lines of Som".into(), times.to_string(), String::new()])?;
        for (language, pattern) in [("nut", "(def f# (x) (+ x #))\n"), ("som", "to f# x = x + #\n")]
        {
            let line = |number: usize| pattern.replace('#', &number.to_string());
            let earlier = self.scratch.join(format!("earlier.{language}"));
            files::write(&earlier, String::from_iter((0..999).map(line)))?;
            let typed = self.scratch.join("typed");
            files::write(&typed, String::from_iter((999..1019).map(line)))?;
            let (without, with) =
                (self.nut("repl", &earlier), self.nut("repl", &earlier).input(Some(&typed)));
            let jobs = [(&with, &with.run()?.1[..]), (&without, &without.run()?.1[..])];
            let ([with, without], _) = Job::race(jobs, self.arguments.runs)?;
            let each = Times(
                with.0
                    .iter()
                    .zip(without.0)
                    .map(|(with, without)| (with - without) / 20.0)
                    .collect(),
            );
            print_row([
                format!("`nut repl --lang {language}`, the thousandth line"),
                each.to_string(),
                String::new(),
            ])?;
        }
        Ok(())
    }

    /// These run for about as long as it takes the JIT to pay for itself, which is its worst case.
    fn corpus_benchmarks(&self) -> Result<()> {
        let folder = self.root.join("conformance/corpus/benchmarks");
        let entries = folder
            .read_dir()
            .map_err(|error| Error::Failed(format!("{}: {error}", folder.display())))?;
        let is_source =
            |path: &PathBuf| path.extension().is_some_and(|extension| extension == "nut");
        let sources: Vec<_> =
            entries.flatten().map(|entry| entry.path()).filter(is_source).collect();
        let mut totals =
            ["step", "jit"].map(|engine| (engine, vec![0.0; self.arguments.runs as usize]));
        for source in &sources {
            let output = self.nut("run", source).run()?.1;
            for run in 0..self.arguments.runs as usize {
                for (engine, totals) in &mut totals {
                    totals[run] += self
                        .nut(&format!("run --on sx --engine {engine}"), source)
                        .time(&output)?;
                }
            }
        }
        totals.into_iter().try_for_each(|(engine, totals)| {
            let name =
                format!("the corpus's {} benchmarks on Sx, `--engine {engine}`", sources.len());
            print_row([name, Times(totals).to_string(), String::new()])
        })
    }
}
