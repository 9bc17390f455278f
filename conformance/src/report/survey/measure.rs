//! Runs the program on each machine in turn.

use super::scode;
use super::tape::Tape;
use nut_chain::stats::Counts;
use nut_chain::{
    BuildOptions, Count, Error, Given, Image, Launch, Limits, Machine, Object, Report, Result,
    Target, Toolchain,
};
use nut_sx::Stepping;
use nut_targets::Size;
use nut_vm::{Console, Ending, Outcome, Stats};

/// A machine that is itself a program is left out if it would take about so many steps.
const PATIENCE: u64 = 300_000_000;

/// What one machine made of the program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The machine.
    pub target: &'static Target,
    /// The size of the code.
    pub size: Size,
    /// For S-code, its bytes as Fox's thesis measures a pure stack machine.
    pub packed_bytes: Option<u64>,
    /// Instructions and cycles.
    pub stats: Stats,
    /// Reads, writes and Flynn's classes, where the machine has them.
    pub counts: Counts,
    /// How the run ended.
    pub ending: Ending,
    /// Its standard output.
    pub output: Vec<u8>,
}

impl Row {
    /// One of the counts.
    pub fn count(&self, count: Count) -> Option<u64> {
        self.counts.get(&count).copied()
    }

    /// Flynn's M, P and NF ratios, if any instruction computed.
    pub fn flynn(&self) -> Option<[f64; 3]> {
        let (moves, branches) = (self.count(Count::Moves)?, self.count(Count::Branches)?);
        let computations = self.count(Count::Computations).filter(|&count| count > 0)?;
        Some([moves, branches, moves + branches].map(|count| count as f64 / computations as f64))
    }
}

/// A row for each machine that can run the program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Survey {
    /// In the order of the targets. There is at least one.
    pub rows: Vec<Row>,
    /// The other machines, each with the reason.
    pub left_out: Vec<(&'static Target, String)>,
}

impl Survey {
    /// Runs `image` on each of `targets`. Only the first run that asks for a byte of input, or for
    /// work on a file, gets it from `console`; the others are given the same answer.
    pub fn take(
        toolchain: &Toolchain,
        (image, options): (&Image, &BuildOptions),
        targets: &[&'static Target],
        limits: Limits,
        console: &mut dyn Console,
    ) -> Result<Survey> {
        let mut surveyor = Surveyor { toolchain, limits, tape: Tape::new(console), on_sx: None };
        let (mut rows, mut left_out, mut refusal) = (Vec::<Row>::new(), Vec::new(), None);
        for &target in targets {
            let steps = rows.first().map_or(0, |row| row.stats.instructions);
            if target.slowdown > 1 && steps.saturating_mul(10 * target.slowdown) > PATIENCE {
                left_out.push((target, format!("it is too slow, unless alone: --on {target}")));
                continue;
            }
            let prepared = toolchain.prepare(Given::Image(image.clone()), Some(target), options);
            match prepared.and_then(|program| surveyor.row(&program.image, target)) {
                Ok(row) => rows.push(row),
                Err(ref error @ (Error::Usage(ref reason) | Error::Failed(ref reason))) => {
                    left_out.push((target, reason.clone()));
                    refusal.get_or_insert(error.clone());
                }
                Err(error) => return Err(error),
            }
        }
        match rows.is_empty() {
            true => Err(refusal.unwrap_or(Error::Usage("no machine is left to run on".into()))),
            false => Ok(Survey { rows, left_out }),
        }
    }

    /// Whether `row` has the output and the exit status of the first.
    pub fn agrees(&self, row: &Row) -> bool {
        (&row.output, row.ending.status()) == (&self.rows[0].output, self.rows[0].ending.status())
    }
}

struct Surveyor<'a> {
    toolchain: &'a Toolchain,
    limits: Limits,
    tape: Tape<'a>,
    /// The run on Sx. Its reads and writes also stand for S-code's machines that have no data path.
    on_sx: Option<(Report, Vec<u8>)>,
}

impl Surveyor<'_> {
    fn row(&mut self, image: &Image, target: &'static Target) -> Result<Row> {
        let (Report { outcome, mut counts, .. }, output) = self.run(image, target)?;
        let mut packed_bytes = None;
        if let Some(Object::S(object)) = image.object() {
            if counts.is_empty() {
                let (on_sx, _) = self.run(image, Machine::Sx.into())?;
                let is_same_run = on_sx.outcome.stats.opcodes == outcome.stats.opcodes;
                counts = on_sx.counts;
                counts.retain(|count, _| {
                    is_same_run && matches!(count, Count::Reads | Count::Writes)
                });
            }
            counts.extend(scode::classes(&outcome.stats));
            packed_bytes = Some(scode::packed_bytes(object));
        }
        let (size, Outcome { ending, stats }) = (image.size(), outcome);
        Ok(Row { target, size, packed_bytes, stats, counts, ending, output })
    }

    /// The seed does not count accesses, so Sx and Sx2 run from their descriptions too.
    fn run(&mut self, image: &Image, target: &'static Target) -> Result<(Report, Vec<u8>)> {
        let is_sx = target.machine == Some(Machine::Sx);
        if let Some(known) = self.on_sx.as_ref().filter(|_| is_sx) {
            return Ok(known.clone());
        }
        let (toolchain, mut console) = (self.toolchain, self.tape.play());
        let report = match target.family() {
            Some(_) if target.runs(image.set()) => {
                let mut simulator = toolchain.simulator(image, target, self.limits.settings)?;
                let (mut report, traffic) = (simulator.run(&mut console), simulator.traffic());
                report
                    .counts
                    .extend([(Count::Reads, traffic.reads), (Count::Writes, traffic.writes)]);
                report
            }
            _ => toolchain.launch(
                image,
                target,
                Launch::new(self.limits, &mut Stepping, &mut console),
            )?,
        };
        let run = (report, console.output);
        if is_sx {
            self.on_sx = Some(run.clone());
        }
        Ok(run)
    }
}
