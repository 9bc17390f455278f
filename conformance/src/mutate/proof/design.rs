//! Finds the signals of a described processor that drive nothing.

use nut_datapath::{Design, Kind};

/// Whether the two are the same but for signals whose wires nothing reads.
pub fn is_same(original: &Design, mutant: &Design) -> bool {
    let live = |design: &Design| {
        let words = design.words.iter();
        Vec::from_iter(words.map(|word| (word.next, live_signals(design, &word.signals))))
    };
    live(original) == live(mutant)
}

fn live_signals(design: &Design, signals: &[usize]) -> Vec<usize> {
    let description = &design.description;
    let is_read =
        |signals: &[usize], wire| signals.iter().any(|&it| description.reads(it).contains(&wire));
    let is_driven =
        |signals: &[usize], wire| signals.iter().any(|&it| description.drives(it).contains(&wire));
    // Some word reads it without driving it, or no signal reads it, so that it must feed a field.
    let may_linger = |wire| {
        design
            .words
            .iter()
            .any(|word| is_read(&word.signals, wire) && !is_driven(&word.signals, wire))
            || design.words.iter().all(|word| !is_read(&word.signals, wire))
    };
    let matters = |&signal: &usize| {
        let (own, driven) = (&description.signals[signal], description.drives(signal));
        let is_seen = |&node: &usize| {
            description.nodes[node].kind != Kind::Wire || is_read(signals, node) || may_linger(node)
        };
        own.reads_memory()
            || own.writes_memory()
            || own.chooses_next()
            || driven.is_empty()
            || driven.iter().any(is_seen)
    };
    signals.iter().copied().filter(matters).collect()
}
