//! The microprogram, as the page lists it, and what each of its signals does.

use nut_chain::File;
use nut_sx::datapath::{Action, Transfer};
use nut_sx::{Microprogram, Microword};
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;

pub fn describe(file: &File, microprogram: &Microprogram) -> Value {
    let model = microprogram.model;
    let signals = model.signals().map(|signal| {
        let Transfer { to, action, a, b } = signal.transfer;
        let [to, a, b] = [to, a, b].map(|node| format!("{node:?}"));
        (signal.name.into(), json!({"to": to, "action": format!("{action:?}"), "a": a, "b": b}))
    });
    // A word's transfers include the one that Sx2 implies.
    let word = |word: &Microword| {
        let acting = model.signals().filter(|signal| word.transfers.contains(&signal.transfer));
        json!({"row": word.line - 1, "signals": Vec::from_iter(acting.map(|signal| signal.name))})
    };
    let routines = microprogram
        .labels
        .values()
        .map(|&entry| (entry.to_string(), json!(routine(&microprogram.words, entry))));
    json!({
        "name": file.name,
        "lines": Vec::from_iter(file.text.lines().map(super::code::clip)),
        "words": Vec::from_iter(microprogram.words.iter().map(word)),
        "signals": Map::from_iter(signals),
        "routines": Map::from_iter(routines),
    })
}

/// The words that an instruction may run: those of the fetch, and those that follow from `entry`.
fn routine(words: &[Microword], entry: usize) -> BTreeSet<usize> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![0, entry]);
    while let Some(address) = pending.pop() {
        if let Some(word) = words.get(address).filter(|_| found.insert(address)) {
            pending.extend(successors(address, word));
        }
    }
    found
}

fn successors(address: usize, word: &Microword) -> Vec<usize> {
    let choice = word.transfers.iter().find_map(|transfer| match transfer.action {
        Action::IfNonzero | Action::IfZero | Action::IfUncached => {
            Some(vec![word.next, address + 1])
        }
        // The routines test for U = 0 first, so they skip three words at most.
        Action::Skip => Some((address + 1..=address + 4).collect()),
        Action::Decode => Some(Vec::new()),
        _ => None,
    });
    choice.unwrap_or_else(|| vec![word.next])
}
