//! Runs a program, and notes everything that the page shows for each cycle of the window.

use super::console::Transcript;
use super::datapath::recorded_nodes;
use super::memory::Touched;
use super::stack::Stack;
use super::timeline::Timeline;
use super::track::{Numbered, Track};
use super::window::Window;
use nut_datapath::{Simulator, Step};
use nut_observe::{Head, Tape, instruction_in_ir};
use nut_sx::supervisor::Supervisor;
use nut_vm::Stop;
use nut_vm::memory::STACK_BASE;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Whole instructions run until this many cycles before the window, and single cycles after that.
const RUN_UP: u64 = 1000;
/// Where in a descriptor the supervisor saves FP, SP, PC and TS.
const SAVED: RangeInclusive<i32> = 4..=7;

/// The cycles that were recorded, and their recording; nothing if the run ends before `window`.
/// The run takes its input from `tape`.
pub fn record(
    simulator: Simulator,
    tape: Tape,
    window: Window,
) -> Option<(RangeInclusive<u64>, Value)> {
    let heap_start = simulator.memory().heap();
    let mut replay = Replay::new(simulator, tape, window);
    // A microword may wait for memory twice, so the one that has the first cycle may start earlier.
    let slack = 2 * u64::from(replay.simulator.timing().latency);
    let wanted = window.start.saturating_sub(1);
    replay.run_up_to(wanted.saturating_sub(slack)).ok()?;
    replay.transcript.open_window();
    let (before, mut recording) = (replay.simulator.cycles(), Recording::new(&replay, heap_start));
    let length = window.cycles.saturating_add(wanted.saturating_sub(before));
    let result = recording.fill(&mut replay, length as usize);
    let recorded = before + 1..=before + recording.moment as u64;
    // The output and the timeline go on past the window.
    _ = result.and_then(|()| replay.run_to_end());
    (!recorded.is_empty()).then(|| (recorded.clone(), recording.finish(replay, recorded)))
}

/// A run, with what is followed outside the window too.
struct Replay<'a> {
    simulator: Simulator<'a>,
    tape: Tape,
    head: Head,
    transcript: Transcript,
    timeline: Timeline,
    stack: Stack,
}

impl<'a> Replay<'a> {
    fn new(simulator: Simulator<'a>, tape: Tape, window: Window) -> Self {
        let (timeline, stack) = (Timeline::new(window), Stack::new(&simulator));
        let (head, transcript) = Default::default();
        Replay { simulator, tape, head, transcript, timeline, stack }
    }

    fn run_up_to(&mut self, cycle: u64) -> Result<(), Stop> {
        let run_up = RUN_UP * (1 + u64::from(self.simulator.timing().latency));
        while self.simulator.cycles() < cycle.saturating_sub(run_up) {
            self.advance(0)?;
        }
        self.stack.find_frames(&self.simulator);
        while self.simulator.cycles() < cycle {
            self.step()?;
        }
        Ok(())
    }

    fn run_to_end(&mut self) -> Result<(), Stop> {
        loop {
            self.advance(u64::MAX)?;
        }
    }

    fn advance(&mut self, instructions: u64) -> Result<(), Stop> {
        let console = &mut self.tape.play(&mut self.head, &mut self.transcript);
        let event = self.simulator.advance(console, instructions)?;
        self.timeline.follow(self.simulator.computer(), event);
        Ok(())
    }

    fn step(&mut self) -> Result<Step, Stop> {
        let step =
            self.simulator.step(&mut self.tape.play(&mut self.head, &mut self.transcript))?;
        self.timeline.follow(self.simulator.computer(), step.event);
        if self.simulator.is_between_instructions() {
            self.stack.find_frames(&self.simulator);
        }
        Ok(step)
    }

    /// The descriptor of the user process that is running.
    fn process(&self) -> Option<i32> {
        self.simulator.computer()?.supervisor.as_ref()?.running
    }
}

/// The window so far.
struct Recording {
    moment: usize,
    parts: Vec<(usize, Track)>,
    tracks: BTreeMap<&'static str, Track>,
    /// Each list of signals and nodes that a cycle has moved.
    move_lists: Numbered<Vec<(usize, usize)>>,
    /// By moment and node, what was loaded, where the host or the supervisor then put something else.
    overridden: BTreeMap<usize, BTreeMap<usize, i32>>,
    /// Each word that IR has held, as an instruction.
    instructions: BTreeMap<i32, String>,
    touched: Touched,
    /// Whether a fault cut the last recorded cycle short.
    is_cut_short: bool,
}

impl Recording {
    fn new(replay: &Replay, heap_start: i32) -> Recording {
        let nodes = recorded_nodes(&replay.simulator.design().description).into_iter();
        Recording {
            moment: 0,
            parts: nodes.map(|node| (node, Track::default())).collect(),
            tracks: BTreeMap::new(),
            move_lists: Numbered::default(),
            overridden: BTreeMap::new(),
            instructions: BTreeMap::new(),
            touched: Touched::new(&replay.simulator, heap_start),
            is_cut_short: false,
        }
    }

    /// Records `length` cycles. A microword that stalls waits first, and acts in its last cycle.
    fn fill(&mut self, replay: &mut Replay, length: usize) -> Result<(), Stop> {
        self.note_action(None, Vec::new());
        self.note_state(replay);
        while self.moment < length {
            let (before, process) = (replay.simulator.cycles(), replay.process());
            let step = replay.step();
            // A step limit, for one, stops the run before the cycle starts.
            let end = self.moment + (replay.simulator.cycles() - before) as usize;
            if end > self.moment + 1 {
                self.moment += 1;
                self.note_action(None, Vec::new());
                self.note_place(&replay.simulator, true);
            }
            let is_whole = (self.moment + 1..=length).contains(&end);
            self.moment = end.min(length);
            if is_whole {
                self.is_cut_short = matches!(step, Err(Stop::Fault(_)));
                self.note_microword(&replay.simulator, step.as_ref().ok(), process);
                self.note_state(replay);
            }
            step?;
        }
        Ok(())
    }

    fn note(&mut self, name: &'static str, value: i64) {
        self.tracks.entry(name).or_default().note(self.moment, value);
    }

    fn note_place(&mut self, simulator: &Simulator, is_stall: bool) {
        self.note("address", simulator.instruction_address().into());
        self.note("instructions", simulator.instructions() as i64);
        self.note("isStall", is_stall.into());
    }

    fn note_action(&mut self, step: Option<&Step>, moves: Vec<(usize, usize)>) {
        let (number, access) = (self.move_lists.number(moves), step.and_then(|step| step.access));
        self.note("moves", number);
        self.note("isSwitch", step.is_some_and(|step| step.event.is_some()).into());
        self.note("access", access.map_or(0, |access| 1 + i64::from(access.is_write)));
        if let Some(access) = access {
            self.note("accessed", access.address.into());
            access.is_write.then(|| self.note("written", access.value.into()));
        } else if self.moment == 0 {
            ["accessed", "written"].into_iter().for_each(|name| self.note(name, 0));
        }
    }

    /// Notes what the last microword did. `process` was running before it.
    fn note_microword(&mut self, simulator: &Simulator, step: Option<&Step>, process: Option<i32>) {
        let moves = if self.is_cut_short { &[] } else { simulator.moves() };
        self.note_action(step, moves.iter().map(|it| (it.signal, it.node)).collect());
        for moved in moves.iter().filter(|moved| simulator.value(moved.node) != moved.value) {
            self.overridden.entry(self.moment).or_default().insert(moved.node, moved.value);
        }
        let mut touched = Vec::from_iter(step.and_then(|step| step.access).map(|it| it.address));
        if let Some((_, computer)) = step.and_then(|step| step.event).zip(simulator.computer()) {
            touched
                .extend(Supervisor::GLOBALS.iter().flat_map(|name| computer.object.global(name)));
            touched
                .extend(process.iter().flat_map(|at| SAVED.map(|offset| at.wrapping_add(offset))));
        }
        for address in touched {
            self.touched.note(self.moment, address, simulator.memory());
        }
        self.touched.follow_heap(self.moment, simulator.memory());
    }

    fn note_state(&mut self, replay: &mut Replay) {
        let simulator = &replay.simulator;
        for (node, track) in &mut self.parts {
            track.note(self.moment, simulator.value(*node).into());
        }
        self.note_place(simulator, false);
        self.note("nextWord", simulator.micro_pc() as i64);
        self.note("output", replay.transcript.length() as i64);
        if let Some(word) = simulator.get("IR").filter(|word| !self.instructions.contains_key(word))
        {
            self.instructions.extend(instruction_in_ir(simulator).map(|text| (word, text)));
        }
        replay.stack.note(self.moment, simulator);
    }

    fn finish(self, replay: Replay, recorded: RangeInclusive<u64>) -> Value {
        let (nodes, computer) =
            (&replay.simulator.design().description.nodes, replay.simulator.computer());
        let parts = self.parts.iter().map(|(at, track)| (nodes[*at].name.clone(), track.to_json()));
        let tracks = self.tracks.iter().map(|(name, track)| (name.to_string(), track.to_json()));
        let is_on_stack = |at: i32| computer.is_some() && at >= STACK_BASE || replay.stack.has(at);
        json!({
            "first": recorded.start(),
            "last": recorded.end(),
            "isCutShort": self.is_cut_short,
            "tracks": Map::from_iter(tracks),
            "parts": Map::from_iter(parts),
            "moveLists": self.move_lists.in_order(),
            "overridden": self.overridden,
            "instructions": self.instructions,
            "memory": self.touched.to_json(is_on_stack),
            "stack": replay.stack.to_json(),
            "output": replay.transcript.to_json(),
            "timeline": replay.timeline.finish(computer),
        })
    }
}
