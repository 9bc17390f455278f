//! The top of the stack over time, and the frames that say what its words are.

use super::track::Track;
use nut_chain::DebugInfo;
use nut_sx::datapath::Node;
use nut_sx::{Computer, Processor};
use nut_vm::SObject;
use nut_vm::memory::STACK_BASE;
use nut_vm::scode::Op;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

/// The words that the page shows. No frame is empty, so they lie in no more frames than this.
const SHOWN: usize = 16;

/// Each function's name, and the names of its locals 1, 2, ...; an unknown one is empty.
pub fn functions(object: &SObject, debug: &DebugInfo) -> Value {
    let describe = |words: std::ops::Range<usize>| {
        let header = words.start as u32;
        let locals = (1..=object.frame(words)).map(|slot| local_name(debug, header, slot));
        json!({"name": object.function_at(header), "locals": Vec::from_iter(locals)})
    };
    object.functions().map(describe).collect()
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
    /// The innermost frames, as they were between the last two instructions.
    frames: Vec<Frame>,
    /// The address below the first word of the stack in use, as far as that is known.
    floor: i32,
    /// Every list of frames that the window has seen, with its number.
    numbers: BTreeMap<Vec<Frame>, usize>,
    frames_track: Track,
    shown_track: Track,
    words: BTreeMap<i32, Track>,
}

impl Stack {
    pub fn new(object: &SObject) -> Stack {
        let headers = object.functions().map(|words| words.start as u32).collect();
        Stack { headers, floor: STACK_BASE, ..Stack::default() }
    }

    /// Walks the calls. Only between instructions do the registers describe whole frames.
    pub fn find_frames(&mut self, computer: &Computer) {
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
            match self.headers.partition_point(|&header| header <= address).checked_sub(1) {
                Some(function) if !is_outside => self.frames.push((function, fp)),
                _ => return self.floor = fp,
            }
        }
    }

    pub fn note(&mut self, moment: usize, processor: &Processor) {
        let count = self.numbers.len();
        let number = *self.numbers.entry(self.frames.clone()).or_insert(count);
        self.frames_track.note(moment, number as i64);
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
        let mut lists = Vec::from_iter(self.numbers.keys());
        lists.sort_by_key(|frames| self.numbers[*frames]);
        let words =
            self.words.iter().map(|(address, track)| (address.to_string(), track.to_json()));
        json!({
            "frameLists": lists,
            "frames": self.frames_track.to_json(),
            "shown": self.shown_track.to_json(),
            "words": Map::from_iter(words),
        })
    }
}
