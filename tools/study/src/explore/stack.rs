//! The top of the stack over time, and the frames that say what its words are.

use super::track::{Numbered, Track};
use nut_chain::DebugInfo;
use nut_datapath::Simulator;
use nut_sx::Computer;
use nut_sx::datapath::Node;
use nut_vm::SymbolKind;
use nut_vm::memory::STACK_BASE;
use nut_vm::scode::Op;
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// The words that the page shows. No frame is empty, so they lie in no more frames than this.
const SHOWN: usize = 16;

/// The address of each function, in order.
pub fn headers(simulator: &Simulator) -> Vec<u32> {
    let symbols = simulator.symbols().iter().filter(|it| it.kind == SymbolKind::Function);
    match simulator.computer() {
        Some(computer) => computer.object.functions().map(|words| words.start as u32).collect(),
        None => BTreeSet::from_iter(symbols.map(|symbol| symbol.value)).into_iter().collect(),
    }
}

/// Each function's name, and in S-code the names of its locals 1, 2, ...; an unknown one is empty.
pub fn functions(simulator: &Simulator, debug: &DebugInfo) -> Value {
    let objects = simulator.computer().map(|computer| computer.object).into_iter();
    let mut sizes = objects.flat_map(|object| object.functions().map(|words| object.frame(words)));
    let describe = |header: u32| {
        let locals = (1..=sizes.next().unwrap_or(0)).map(|slot| local_name(debug, header, slot));
        json!({"name": simulator.function_at(header), "locals": Vec::from_iter(locals)})
    };
    headers(simulator).into_iter().map(describe).collect()
}

/// The optimiser may keep several variables in one slot of the function at `header`, or none.
pub fn local_name(debug: &DebugInfo, header: u32, slot: i32) -> String {
    let locals = debug.locals(header).into_iter().filter(|local| local.1 == Some(slot as u32));
    Vec::from_iter(locals.map(|(name, _)| name)).join(" / ")
}

/// The number of a function, and its FP.
type Frame = (usize, i32);

#[derive(Default)]
pub struct Stack {
    /// The address of each function.
    headers: Vec<u32>,
    /// The function of the last instruction, and its address.
    last: Option<(Option<usize>, i32)>,
    /// The innermost frames, as they were between the last two instructions.
    frames: Vec<Frame>,
    /// The address below the first word of the stack in use, as far as that is known.
    floor: i32,
    /// Every list of frames that the window has seen, with its number.
    numbers: Numbered<Vec<Frame>>,
    frames_track: Track,
    shown_track: Track,
    words: BTreeMap<i32, Track>,
}

impl Stack {
    pub fn new(simulator: &Simulator) -> Stack {
        Stack { headers: headers(simulator), floor: STACK_BASE, ..Stack::default() }
    }

    fn function_at(&self, address: u32) -> Option<usize> {
        self.headers.partition_point(|&header| header <= address).checked_sub(1)
    }

    /// Walks the calls. Only between instructions do the registers describe whole frames.
    pub fn find_frames(&mut self, simulator: &Simulator) {
        if let Some(computer) = simulator.computer() {
            return self.find_scode_frames(computer);
        }
        // The calls take long to list, and stay the same while PC only steps on in one function.
        let (pc, function) = (simulator.pc(), self.function_at(simulator.pc() as u32));
        let goes_on = |(was, at)| was == function && (1..=3).contains(&pc.wrapping_sub(at));
        if !self.last.replace((function, pc)).is_some_and(goes_on) {
            let addresses = [pc as u32].into_iter().chain(simulator.callers()).take(SHOWN);
            let functions = addresses.filter_map(|address| self.function_at(address));
            self.frames = functions.map(|function| (function, 0)).collect();
        }
    }

    fn find_scode_frames(&mut self, computer: &Computer) {
        let (object, pc) = (computer.object, computer.processor[Node::Pc]);
        let is = |op, address: u32| object.op_at(address as usize) == Some(op);
        // At `fun`, Sx2 has yet to make the frame.
        let own = (!is(Op::Fun, pc as u32)).then_some((pc as u32, computer.processor[Node::Fp]));
        self.frames.clear();
        self.floor = if computer.processor[Node::Sp] < STACK_BASE { 0 } else { STACK_BASE };
        for (address, fp) in own.into_iter().chain(computer.callers(pc)).take(SHOWN) {
            // The program and each process start with `call`, `end`, outside any frame.
            let is_outside =
                is(Op::End, address) || is(Op::Call, address) && is(Op::End, address + 1);
            match self.function_at(address) {
                Some(function) if !is_outside => self.frames.push((function, fp)),
                _ => return self.floor = fp,
            }
        }
    }

    /// Whether the word at `address` was ever shown.
    pub fn has(&self, address: i32) -> bool {
        self.words.contains_key(&address)
    }

    pub fn note(&mut self, moment: usize, simulator: &Simulator) {
        self.frames_track.note(moment, self.numbers.number(self.frames.clone()));
        let Some(Computer { processor, .. }) = simulator.computer() else { return };
        let addresses = (self.floor.saturating_add(1)..=processor[Node::Sp]).rev().take(SHOWN);
        let mut shown = 0;
        for address in addresses {
            let Ok(word) = processor.memory.load(address) else { break };
            self.words.entry(address).or_default().note(moment, word.into());
            shown += 1;
        }
        self.shown_track.note(moment, shown);
    }

    pub fn to_json(&self) -> Value {
        let words =
            self.words.iter().map(|(address, track)| (address.to_string(), track.to_json()));
        json!({
            "frameLists": self.numbers.in_order(),
            "frames": self.frames_track.to_json(),
            "shown": self.shown_track.to_json(),
            "words": Map::from_iter(words),
        })
    }
}
