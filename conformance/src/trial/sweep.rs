//! A Nos program must do the same however its processes are interleaved. The sweep runs it at many
//! quanta, and then with every placement of one or two pre-emptions.

use super::execute::locate;
use super::scratch::Scratch;
use super::{Trial, Verdict};
use crate::failure::plain;
use crate::{Behaviour, Measure, Stage};
use nut_chain::stats::grouped;
use nut_chain::{DebugInfo, Image, Launch, Level, Limits, Machine, Map, Object};
use nut_sx::datapath::Node;
use nut_sx::supervisor::Event;
use nut_sx::{Computer, Microprogram, Settings, Stepping};
use nut_vm::scode::Op;
use nut_vm::{Ending, Outcome, SObject, Stats, Stop};

const LAST_QUANTUM: u64 = 300;
const LARGE_QUANTA: [u64; 6] = [401, 500, 777, 1000, 5000, CALM_QUANTUM];
/// The quantum while pre-emptions are placed. A small case ends within it, unless it waits busily.
const CALM_QUANTUM: u64 = 1 << 20;
/// Ends any quantum at once. The program's clock has 32 bits, and does not see it.
const LEAP: u64 = 1 << 32;
/// The instructions that one part of a sweep may take, with those that stand for starting a run.
const MOST_WORK: u64 = 300_000_000;
const START_WORK: u64 = 10_000;

/// One program on one processor, and what it must do.
struct Sweep<'a> {
    trial: &'a Trial<'a>,
    machine: Machine,
    /// Nothing, for a data path of the user's own. Only the seed's simulator can be pre-empted at will.
    microprogram: Option<&'a Microprogram>,
    image: &'a Image,
    object: &'a SObject,
    map: &'a Map,
    max_steps: u64,
    /// The instructions of all runs so far.
    work: u64,
    notes: Vec<String>,
}

/// A place at which to pre-empt.
#[derive(Clone, Copy)]
struct Point {
    /// The instructions that come before it.
    after: u64,
    /// The address of the next.
    address: u32,
}

impl Trial<'_> {
    /// Whether `stage` is one of the two at which the case is swept: its first run on a processor,
    /// and its last.
    pub(super) fn is_swept(&self, stage: Stage) -> bool {
        let Stage::Sweep(level, machine) = stage else { return false };
        let (directives, run) = (&self.case.directives, Stage::Run(level, machine));
        let is_asked =
            directives.sweep.is_some() || self.harness.sweeps_all && !directives.skips_sweep;
        let mut runs = self.harness.stages.iter().filter(|&&other| {
            matches!(other, Stage::Run(_, on) if on.model().is_some()) && directives.allows(other)
        });
        is_asked && (runs.clone().next() == Some(&run) || runs.next_back() == Some(&run))
    }

    pub(super) fn sweep(&mut self, level: Level, machine: Machine) -> Verdict {
        let (record, from) = (&self.record, Stage::Generate(level));
        let (Some(made), Some(plain_run), Some(model)) = (
            record.translations.get(&from).filter(|_| !self.unchanged.contains(&from)),
            record.cost.at(Stage::Run(level, machine)).filter(|run| run.stats.switches.is_some()),
            machine.model(),
        ) else {
            return Ok(());
        };
        let Some(Object::S(object)) = made.0.object() else { return Ok(()) };
        let toolchain = self.harness.toolchain;
        let microprogram =
            toolchain.microprogram(model).ok().filter(|_| !toolchain.is_described(machine.into()));
        // At quantum 1, the switcher runs after every instruction.
        let length = plain_run.stats.instructions;
        let (max_steps, work, notes) = (500 * length + 5_000_000, 0, Vec::new());
        let mut sweep = Sweep {
            trial: self,
            machine,
            microprogram,
            image: &made.0,
            object,
            map: &made.1,
            max_steps,
            work,
            notes,
        };
        // Unless asked for all, it does the long parts only on the shorter code.
        let is_full = self.harness.sweeps_all || !self.is_swept_later(level, machine);
        sweep.quanta(if is_full { 1 } else { 4 }, length)?;
        match self.case.directives.sweep.filter(|_| !self.harness.sweeps_all) {
            Some(most) => sweep.placements(if is_full { most } else { most.min(1) }, true)?,
            None => sweep.placements(2, false)?,
        }
        let Sweep { work, notes, .. } = sweep;
        let stats = Stats { instructions: work, ..Stats::default() };
        self.record
            .cost
            .0
            .insert(Stage::Sweep(level, machine), Measure { stats, ..Measure::default() });
        self.record.cost.1.extend(notes);
        Ok(())
    }

    fn is_swept_later(&self, level: Level, machine: Machine) -> bool {
        let stages = self.harness.stages.iter().rev();
        let mut later = stages.take_while(|&&stage| stage != Stage::Sweep(level, machine));
        later.any(|&stage| self.is_swept(stage))
    }
}

impl Sweep<'_> {
    /// Runs at every `stride`th small quantum and at the large ones, or at fewer if a run is long.
    fn quanta(&mut self, stride: u64, length: u64) -> Verdict {
        // Over these quanta, switching makes a run about four times as long.
        let needed = (4 * length * LAST_QUANTUM).div_ceil(MOST_WORK);
        if needed > stride {
            self.notes.push("the run is long, so the sweep left out some quanta".into());
        }
        let stride = needed.max(stride) as usize;
        let small = (1..=LAST_QUANTUM)
            .rev()
            .step_by(stride)
            .chain((stride > 1 && needed < 100).then_some(1));
        for quantum in LARGE_QUANTA.into_iter().rev().chain(small) {
            self.run(quantum, &[], false)
                .map_err(|why| format!("with --quantum {quantum}, {why}"))?;
        }
        Ok(())
    }

    /// Tries every placement of up to `most` pre-emptions. Too many are a failure if `is_promised`.
    fn placements(&mut self, most: u8, is_promised: bool) -> Verdict {
        if most == 0 {
            return Ok(());
        }
        if self.microprogram.is_none() {
            self.notes.push("on a described data path, the sweep tries only quanta".into());
            return Ok(());
        }
        let before = self.work;
        let points = self.place(&[], true)?;
        let (count, each) = (points.len() as u64, self.work - before + START_WORK);
        let costs = [count.saturating_mul(each), (count * count / 2).saturating_mul(each)];
        let affordable = costs.into_iter().take_while(|&cost| cost <= MOST_WORK).count() as u8;
        if affordable < most {
            let what = ["one pre-emption", "two pre-emptions"][usize::from(affordable)];
            let why = format!("the run is too long to try every placement of {what}");
            if is_promised {
                return Err(format!("{why}; shorten it, or write `sweep: {affordable}`"));
            }
            self.notes.push(why);
        }
        let depth = most.min(affordable);
        for &first in points.iter().filter(|_| depth > 0) {
            for second in self.place(&[first], depth > 1)? {
                self.place(&[first, second], false)?;
            }
        }
        Ok(())
    }

    /// Runs with pre-emptions at `points` and no others. If `looks_on`, gives the points for one more.
    fn place(&mut self, points: &[Point], looks_on: bool) -> Result<Vec<Point>, String> {
        self.run(CALM_QUANTUM, points, looks_on).map_err(|why| {
            let places = Vec::from_iter(points.iter().map(|&point| self.describe(point)));
            format!("when pre-empted {}, {why}", places.join(" and "))
        })
    }

    fn launch(&self, settings: Settings, console: &mut Scratch) -> Result<Outcome, String> {
        let (limits, mut engine) = (Limits { settings, ..Limits::default() }, Stepping);
        let launch = Launch::new(limits, &mut engine, console);
        let report = self.trial.harness.toolchain.launch(self.image, self.machine.into(), launch);
        report.map(|report| report.outcome).map_err(|error| plain(&error))
    }

    fn describe(&self, Point { after, address }: Point) -> String {
        let trial = self.trial;
        let ncode = trial.record.ncode().and_then(|ncode| match &ncode.0 {
            Object::N(ncode) => Some(ncode),
            Object::S(_) => None,
        });
        let info = DebugInfo::gather(Some(&trial.source), ncode, Some(self.map));
        let place = info.place(address).map(|place| format!("at {place}"));
        let place = place.unwrap_or_else(|| format!("in `{}`", self.object.function_at(address)));
        format!("{place} (after {} instructions)", grouped(after))
    }

    fn run(
        &mut self,
        quantum: u64,
        points: &[Point],
        looks_on: bool,
    ) -> Result<Vec<Point>, String> {
        let settings = Settings { max_steps: self.max_steps, quantum };
        let (mut console, mut found) = (Scratch::new(&self.trial.case.input), Vec::new());
        let mut outcome = match self.microprogram {
            Some(microprogram) => {
                let mut computer = Computer::new(self.object, microprogram, settings);
                let Err(stop) =
                    drive(&mut computer, &mut console, points, looks_on.then_some(&mut found));
                computer.outcome(stop)
            }
            None => self.launch(settings, &mut console)?,
        };
        self.work += outcome.stats.instructions;

        let record = &self.trial.record;
        if let Ending::Fault(fault) = &mut outcome.ending {
            locate(fault, record.ncode().map(|ncode| &ncode.0), Some(self.map));
        }
        let warnings = self.trial.warnings();
        let (actual, _) =
            Behaviour::of_run(warnings, console.buffers, &outcome.ending, self.machine.into());
        match &record.behaviour {
            Some((earlier, first)) if actual != *first => Err(format!(
                "it disagrees with `{earlier}`\n{}",
                actual.difference("then", first, &earlier.to_string())
            )),
            _ => Ok(found),
        }
    }
}

/// Runs to the end, with a pre-emption at each of `points`. Adds to `found` the points after those.
fn drive(
    computer: &mut Computer,
    console: &mut Scratch,
    points: &[Point],
    found: Option<&mut Vec<Point>>,
) -> Result<std::convert::Infallible, Stop> {
    let running = |computer: &Computer| computer.supervisor.as_ref().and_then(|own| own.running);
    let mut interrupted = None;
    for point in points {
        while computer.processor.instructions < point.after {
            computer.advance(&mut Stepping, console, point.after)?;
        }
        interrupted = running(computer);
        computer.processor.cycles += LEAP;
        let event = computer.advance(&mut Stepping, console, 0)?;
        debug_assert_eq!(event, Some(Event::Timeout));
    }
    while interrupted.is_some() && running(computer).is_none() {
        computer.advance(&mut Stepping, console, u64::MAX)?;
    }
    // If no other process took over, a second pre-emption would be as good as the only one.
    let mut found = found.filter(|_| interrupted.is_none() || running(computer) != interrupted);
    loop {
        let until = if found.is_some() { 0 } else { u64::MAX };
        let event = computer.advance(&mut Stepping, console, until)?;
        let is_open =
            event.is_none() && computer.supervisor.as_ref().is_some_and(|own| own.is_enabled);
        let address = computer.processor[Node::Pc] as u32;
        if let Some(found) = &mut found
            && is_open
            && !computer.object.op_at(address as usize).is_some_and(is_private)
        {
            found.push(Point { after: computer.processor.instructions, address });
        }
    }
}

/// Whether `op` touches only its own process's stack. To pre-empt before it is then the same as after.
fn is_private(op: Op) -> bool {
    use Op::*;
    !matches!(op, Ld | St | Ldx | Stx | Ldxv | Stxv | Seqi | Sys | Array | End)
}
