//! What `nut mgen` says of a microprogram: its ROM image, a listing, and each instruction's cycles.
//! [`Rom`] says it of any design, and the functions of the seed's microprograms.

use nut_datapath::{Design, Family, Word};
use nut_sx::Microprogram;
use nut_vm::scode::Op;
use std::collections::BTreeSet;
use std::fmt::Write;

/// The control store of a design.
#[derive(Clone, Copy, Debug)]
pub struct Rom<'a>(pub &'a Design);

impl Rom<'_> {
    /// The word count; then for each word its address, its signal bits and its next address.
    pub fn image(self) -> String {
        let Design { signals, words, .. } = self.0;
        let row = |(address, word): (usize, &Word)| {
            let bits = signals.iter().map(|it| if word.signals.contains(it) { '1' } else { '0' });
            format!("{address} {} {}\n", bits.collect::<String>(), word.next)
        };
        format!("{}\n{}", words.len(), words.iter().enumerate().map(row).collect::<String>())
    }

    /// Each word with its address, labels, signals in the description's order, and next address.
    pub fn listing(self) -> String {
        let (design, mut text) = (self.0, String::new());
        for (address, word) in design.words.iter().enumerate() {
            let labels: String = design.labels_at(address).map(|it| format!(":{it} ")).collect();
            let signals = word.signals.iter().map(|&signal| &design.description.signals[signal]);
            let signals: String = signals.map(|signal| format!("{} ", signal.name)).collect();
            let _ = writeln!(text, "{address:>4}  {labels:<10}{signals}-> {}", word.next);
        }
        text
    }

    /// The size, and a table of what [`Design::cycles`] measured.
    pub fn summary(self, measured: &[(String, BTreeSet<u64>)]) -> String {
        let (design, description) = (self.0, &self.0.description);
        let (words, signals) = (design.words.len(), design.signals.len());
        let (name, address, bits) =
            (&description.name, design.address_bits(), design.size_in_bits());
        let mut text = format!(
            "{name}: {words} words of {signals} signals and {address} address bits: {bits} bits\n\n"
        );
        text += "instruction  cycles\n";
        for (name, counts) in measured {
            let counts: Vec<_> = counts.iter().map(u64::to_string).collect();
            let shown = if counts.is_empty() { "never ends".into() } else { counts.join(", ") };
            let _ = writeln!(text, "{name:<12} {shown}");
        }
        // On Sx, `call` reads the `fun` word itself.
        let is_needed =
            |&code: &usize| description.family != Family::Sx || code != Op::Fun as usize;
        let missing = design.missing_routines().into_iter().filter(is_needed);
        let mut missing = Vec::from_iter(missing.map(|code| description.opcode_name(code)));
        missing.dedup();
        if !missing.is_empty() {
            let _ = writeln!(text, "\nno routine: {}", missing.join(" "));
        }
        text
    }
}

/// The bits that a word needs for its next address.
pub fn address_bits(program: &Microprogram) -> usize {
    Design::from(program).address_bits()
}

/// The size of the control store in bits.
pub fn size_in_bits(program: &Microprogram) -> usize {
    Design::from(program).size_in_bits()
}

/// See [`Rom::image`].
pub fn image(program: &Microprogram) -> String {
    Rom(&program.into()).image()
}

/// See [`Rom::listing`].
pub fn listing(program: &Microprogram) -> String {
    Rom(&program.into()).listing()
}

/// See [`Design::cycles`].
pub fn cycles(program: &Microprogram) -> Vec<(String, BTreeSet<u64>)> {
    Design::from(program).cycles()
}

/// See [`Rom::summary`].
pub fn summary(program: &Microprogram, measured: &[(String, BTreeSet<u64>)]) -> String {
    Rom(&program.into()).summary(measured)
}
