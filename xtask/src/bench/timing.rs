//! Times a process from its start to its end.

use nut_chain::{Error, Result, files};
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

/// A command, and the file that is its input.
#[derive(Clone)]
pub struct Job {
    words: Vec<OsString>,
    input: Option<PathBuf>,
    /// Output goes to a file, so that no reader competes for the processor.
    output: PathBuf,
}

/// The seconds that each of several runs took.
#[derive(Default)]
pub struct Times(pub Vec<f64>);

impl Job {
    pub fn new(program: &Path, scratch: &Path) -> Job {
        Job { words: vec![program.into()], input: None, output: scratch.join("output") }
    }

    pub fn arguments(mut self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Job {
        self.words.extend(words.into_iter().map(|word| word.as_ref().into()));
        self
    }

    pub fn input(self, input: Option<&Path>) -> Job {
        Job { input: input.map(Path::to_path_buf), ..self }
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]);
        command
    }

    fn failure(&self, what: impl fmt::Display) -> Error {
        Error::Failed(format!("`{}`: {what}", self.words.join(" ".as_ref()).display()))
    }

    /// Runs the job, which must succeed. Gives its seconds and its output.
    pub fn run(&self) -> Result<(f64, Vec<u8>)> {
        let input =
            self.input.as_ref().map(File::open).transpose().map_err(|error| self.failure(error))?;
        let output = File::create(&self.output).map_err(|error| self.failure(error))?;
        let mut command = self.command();
        command.stdin(input.map_or(Stdio::null(), Stdio::from)).stdout(output);
        let started = Instant::now();
        let ending = command.output().map_err(|error| self.failure(error))?;
        let seconds = started.elapsed().as_secs_f64();
        if !ending.status.success() {
            return Err(self.failure(format!(
                "{}\n{}",
                ending.status,
                String::from_utf8_lossy(&ending.stderr)
            )));
        }
        Ok((seconds, files::read(&self.output)?))
    }

    /// The seconds of a run, which must print `expected`.
    pub fn time(&self, expected: &[u8]) -> Result<f64> {
        let (seconds, output) = self.run()?;
        if output == expected { Ok(seconds) } else { Err(self.failure("its output is not nvm's")) }
    }

    pub fn times(&self, runs: u32, expected: &[u8]) -> Result<Times> {
        (0..runs).map(|_| self.time(expected)).collect::<Result<_>>().map(Times)
    }

    /// The times of two jobs, each with its output, that take turns; and the first's over the second's
    /// in each turn. A change in the machine's speed then mostly cancels.
    pub fn race(jobs: [(&Job, &[u8]); 2], turns: u32) -> Result<([Times; 2], Times)> {
        let mut times = [Times::default(), Times::default()];
        for turn in 0..turns as usize {
            for side in [turn % 2, 1 - turn % 2] {
                times[side].0.push(jobs[side].0.time(jobs[side].1)?);
            }
        }
        let ratios =
            times[0].0.iter().zip(&times[1].0).map(|(first, second)| first / second).collect();
        Ok((times, Times(ratios)))
    }

    /// The most megabytes that a job has used by the time it prints and waits for input, if the
    /// system tells.
    pub fn peak_megabytes(&self) -> Option<f64> {
        let mut child = self.command().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
        let has_printed = child.stdout.as_mut()?.read_exact(&mut [0]).is_ok();
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()));
        child.wait().ok().filter(|_| has_printed)?;
        let kilobytes =
            status.ok()?.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>();
        Some(kilobytes.ok()? * 1024.0 / 1e6)
    }
}

impl Times {
    pub fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    /// The figure that this `part` of the runs lie below.
    pub fn quantile(&self, part: f64) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        let place = part * (sorted.len() - 1) as f64;
        (sorted[place.floor() as usize] + sorted[place.ceil() as usize]) / 2.0
    }
}

/// The median in milliseconds and, given several runs, half their range.
impl fmt::Display for Times {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (least, most) = self
            .0
            .iter()
            .fold((f64::MAX, 0.0), |(least, most), &time| (time.min(least), time.max(most)));
        let decimals = usize::from(self.median() < 0.1);
        write!(f, "{:.decimals$}", self.median() * 1e3)?;
        if self.0.len() > 1 {
            write!(f, " ± {:.decimals$}", (most - least) * 500.0)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Times;

    #[test]
    fn times_print_as_the_median_and_half_the_range() {
        assert_eq!(Times(vec![0.9, 0.2, 0.3]).to_string(), "300 ± 350");
        assert_eq!(Times(vec![0.012, 0.011]).to_string(), "11.5 ± 0.5");
        assert_eq!(Times(vec![2.0]).to_string(), "2000");
    }
}
