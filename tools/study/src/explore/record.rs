//! Runs a program, and notes everything that the page shows for each cycle of the window.

use super::Window;
use super::console::Transcript;
use super::stack::Stack;
use super::timeline::Timeline;
use super::track::Track;
use nut_chain::listing;
use nut_sx::datapath::Node;
use nut_sx::{Budget, Computer, Engine, Processor, Stepping};
use nut_vm::scode::Op;
use nut_vm::{Console, Stop};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Whole instructions run until this many cycles before the window, and single cycles after that.
const RUN_UP: u64 = 1000;

/// The cycles that were recorded, and their recording; nothing if the run ends before `window`.
pub fn record(
    computer: Computer,
    input: &[u8],
    window: Window,
) -> Option<(RangeInclusive<u64>, Value)> {
    let mut recorder = Recorder::new(computer, input, window);
    recorder.run_up_to(window.start.saturating_sub(1)).ok()?;
    let before = recorder.cycles();
    let result = recorder.record(window.cycles);
    let recorded = before + 1..=recorder.cycles();
    // The output and the timeline go on past the window.
    _ = result.and_then(|()| recorder.run_to_end());
    (!recorded.is_empty()).then(|| (recorded.clone(), recorder.finish(recorded)))
}

/// An engine that stops between instructions once the clock has reached this cycle.
struct Until(u64);

impl Engine for Until {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop> {
        Stepping.run(processor, console, Budget { cycles: budget.cycles.min(self.0), ..budget })
    }
}

struct Recorder<'a> {
    computer: Computer<'a>,
    transcript: Transcript<'a>,
    timeline: Timeline,
    stack: Stack,
    /// Each register and wire that a signal drives, and the fields of IR that choose a cached local.
    nodes: BTreeMap<Node, Track>,
    tracks: BTreeMap<&'static str, Track>,
    /// Each word that IR has held, as an instruction.
    instructions: BTreeMap<i32, String>,
    /// Whether a fault cut the last recorded cycle short.
    is_cut_short: bool,
}

impl<'a> Recorder<'a> {
    fn new(computer: Computer<'a>, input: &'a [u8], window: Window) -> Self {
        let signals = computer.processor.microprogram.model.signals();
        let driven = signals.map(|signal| signal.transfer.to);
        let driven = driven.filter(|node| ![Node::Zero, Node::Next].contains(node));
        let nodes = driven.chain([Node::A1, Node::A2]);
        Recorder {
            transcript: Transcript::new(input),
            timeline: Timeline::new(window),
            stack: Stack::new(computer.object),
            nodes: nodes.map(|node| (node, Track::default())).collect(),
            tracks: BTreeMap::new(),
            instructions: BTreeMap::new(),
            is_cut_short: false,
            computer,
        }
    }

    fn cycles(&self) -> u64 {
        self.computer.processor.cycles
    }

    fn run_up_to(&mut self, cycle: u64) -> Result<(), Stop> {
        self.run_instructions(cycle.saturating_sub(RUN_UP))?;
        while self.cycles() < cycle {
            self.step()?;
        }
        Ok(())
    }

    fn run_to_end(&mut self) -> Result<(), Stop> {
        while !self.computer.processor.is_between_instructions() {
            self.step()?;
        }
        self.run_instructions(u64::MAX)
    }

    fn run_instructions(&mut self, until: u64) -> Result<(), Stop> {
        while self.cycles() < until {
            let event = self.computer.advance(&mut Until(until), &mut self.transcript, u64::MAX)?;
            self.timeline.follow(&self.computer, event);
        }
        Ok(())
    }

    /// Runs one cycle, and says whether the supervisor then acted.
    fn step(&mut self) -> Result<bool, Stop> {
        let event = self.computer.step(&mut self.transcript)?.event;
        self.timeline.follow(&self.computer, event);
        if self.computer.processor.is_between_instructions() {
            self.stack.find_frames(&self.computer);
        }
        Ok(event.is_some())
    }

    fn record(&mut self, cycles: u64) -> Result<(), Stop> {
        self.transcript.open_window();
        self.note(0, false);
        for moment in 1..=cycles as usize {
            let (before, result) = (self.cycles(), self.step());
            // A step limit, for one, stops the run before the cycle starts.
            if self.cycles() > before {
                self.note(moment, result == Ok(true));
                self.is_cut_short = matches!(result, Err(Stop::Fault(_)));
            }
            result?;
        }
        Ok(())
    }

    fn note(&mut self, moment: usize, is_switch: bool) {
        let processor = &self.computer.processor;
        for (&node, track) in &mut self.nodes {
            track.note(moment, processor[node].into());
        }
        for (name, value) in [
            ("nextWord", processor.micro_pc as i64),
            ("address", processor.instruction_address.into()),
            ("instructions", processor.instructions as i64),
            ("output", self.transcript.length() as i64),
            ("isSwitch", is_switch.into()),
        ] {
            self.tracks.entry(name).or_default().note(moment, value);
        }
        let word = processor[Node::Ir];
        self.instructions.entry(word).or_insert_with(|| instruction(word));
        self.stack.note(moment, processor);
    }

    fn finish(self, recorded: RangeInclusive<u64>) -> Value {
        let nodes = self.nodes.iter().map(|(node, track)| (format!("{node:?}"), track.to_json()));
        let tracks = self.tracks.iter().map(|(name, track)| (name.to_string(), track.to_json()));
        json!({
            "first": recorded.start(),
            "last": recorded.end(),
            "isCutShort": self.is_cut_short,
            "tracks": Map::from_iter(nodes.chain(tracks)),
            "instructions": self.instructions,
            "stack": self.stack.to_json(),
            "output": self.transcript.to_json(),
            "timeline": self.timeline.finish(&self.computer),
        })
    }
}

/// `word` as the listing has it, without what Sx2's loader adds to a `fun`.
fn instruction(word: i32) -> String {
    match Op::of(word) {
        _ if word == 0 => "0".into(),
        Some(Op::Fun) => listing::instruction(word & 0xFFFF),
        _ => listing::instruction(word),
    }
}
