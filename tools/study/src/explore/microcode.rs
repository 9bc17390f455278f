//! The microprogram, as the page lists it.

use super::code::clip;
use nut_chain::File;
use nut_datapath::{Design, Word};
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;

pub fn describe(file: &File, design: &Design) -> Value {
    let word = |word: &Word| json!({"row": word.line - 1, "signals": word.signals});
    let routines =
        design.labels.values().map(|&entry| (entry.to_string(), json!(routine(design, entry))));
    json!({
        "name": file.name,
        "lines": Vec::from_iter(file.text.lines().map(clip)),
        "words": Vec::from_iter(design.words.iter().map(word)),
        "routines": Map::from_iter(routines),
    })
}

/// The words that an instruction may run: those of the fetch, and those that follow from `entry`.
fn routine(design: &Design, entry: usize) -> BTreeSet<usize> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![0, entry]);
    while let Some(address) = pending.pop() {
        if address < design.words.len() && found.insert(address) {
            pending.extend(design.successors(address));
        }
    }
    found
}
