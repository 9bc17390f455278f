//! The globals, and the other words outside the code that the window touches, over time.

use super::track::Track;
use nut_datapath::Simulator;
use nut_vm::SymbolKind;
use nut_vm::memory::{Memory, STACK_BASE};
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The most words that are followed, beside the globals.
const MOST_WORDS: usize = 20_000;

pub struct Touched {
    /// Memory as the window opened.
    opening: Memory,
    /// Where the heap began, and where it ended after the last cycle.
    heap: Range<i32>,
    code: Range<i32>,
    globals: BTreeMap<i32, String>,
    words: BTreeMap<i32, Track>,
    omitted: BTreeSet<i32>,
}

impl Touched {
    /// Starts to follow `simulator`, whose heap began at `heap_start`.
    pub fn new(simulator: &Simulator, heap_start: i32) -> Touched {
        let globals = simulator.symbols().iter().filter(|it| it.kind == SymbolKind::Global);
        let mut starts = simulator.instruction_addresses().map(|address| address as i32);
        let first = starts.next().unwrap_or(0);
        let mut touched = Touched {
            opening: simulator.memory().clone(),
            heap: heap_start..simulator.memory().heap(),
            code: first..starts.last().unwrap_or(first) + 1,
            globals: globals.map(|global| (global.value as i32, global.name.clone())).collect(),
            words: BTreeMap::new(),
            omitted: BTreeSet::new(),
        };
        for address in Vec::from_iter(touched.globals.keys().copied()) {
            touched.note(0, address, simulator.memory());
        }
        touched
    }

    /// Notes the word at `address`, which was touched at `moment`.
    pub fn note(&mut self, moment: usize, address: i32, memory: &Memory) {
        let (Ok(first), Ok(word)) = (self.opening.load(address), memory.load(address)) else {
            return;
        };
        if address == 0 || self.code.contains(&address) && !self.globals.contains_key(&address) {
            return;
        }
        if self.words.len() >= MOST_WORDS + self.globals.len() && !self.words.contains_key(&address)
        {
            self.omitted.insert(address);
            return;
        }
        let track = self.words.entry(address).or_insert_with(|| Track::starting_at(first.into()));
        track.note(moment, word.into());
    }

    /// `new` clears its words without the processor.
    pub fn follow_heap(&mut self, moment: usize, memory: &Memory) {
        let taken = std::mem::replace(&mut self.heap.end, memory.heap())..memory.heap();
        for (&address, track) in self.words.range_mut(taken) {
            track.note(moment, memory.words()[address as usize].into());
        }
    }

    /// Leaves out the words that `is_elsewhere` on the page.
    pub fn to_json(&self, is_elsewhere: impl Fn(i32) -> bool) -> Value {
        let region = |address: i32| match address {
            _ if self.globals.contains_key(&address) => "globals",
            _ if address < self.heap.start => "data",
            ..STACK_BASE => "heap",
            _ => "stack",
        };
        let is_shown = |at: i32| self.globals.contains_key(&at) || !is_elsewhere(at);
        let shown = || self.words.iter().filter(|&(&address, _)| is_shown(address));
        let listed = |name: &str| {
            let words = shown().filter(|&(&address, _)| region(address) == name);
            let named = |at| json!([at, self.globals.get(at).map_or("", String::as_str)]);
            let words = Vec::from_iter(words.map(|(address, _)| named(address)));
            (!words.is_empty()).then(|| json!({"name": name, "words": words}))
        };
        json!({
            "regions": Vec::from_iter(["globals", "data", "heap", "stack"].into_iter().filter_map(listed)),
            "words": Map::from_iter(shown().map(|(at, track)| (at.to_string(), track.to_json()))),
            "omitted": self.omitted.iter().filter(|&&address| is_shown(address)).count(),
        })
    }
}
