//! Microprograms for both simulators to refuse in the same words, or to run alike.

use super::Trial;
use super::objects::{object, tokens_of};
use crate::random::Random;
use nut_sx::{Microprogram, Model};
use nut_vm::SObject;
use nut_vm::scode::Op;

const FETCH: &str = ".m\n:fetch a.pc mR lir decode;\n";

/// Each way to go wrong, and the sound text next to it.
const TEXTS: [&str; 31] = [
    "",
    "\n\n",
    ".s mR\nlir",
    ".s mR\nmR .m",
    "mR .m",
    ".s mR\nnothing .m",
    ".s a.pc mR lir decode trap\n.m a.pc mR lir decode;\n:sys trap;\n:end trap",
    ".s a.pc mR lir decode\n.m a.pc mR lir decode;\n:sys trap;",
    ".s mR .m mR mW;",
    ".m /nowhere;\n.e\n",
    ".m a.pc mR lir decode trap; :end ;",
    ".m ;\n.e",
    ".m decode; .e junk\n; more",
    ".m\n:a decode;\n:a ;",
    ".m\n:a :b decode /b;",
    ".m\ndecode /a;\n\n/nowhere;\n:a ;",
    ".m\n\ndecode\n:a ;",
    ".m\n:a\n/a :b decode;",
    ".m\n:a decode\n/a\n/a;",
    ".m\n:a\n\n/a decode;",
    ".m\n:a decode;\n:b\n.e",
    ".m\n:a decode;\n:b\n\nlts\n\n.e",
    ".m\ndecode;;junk;",
    ".m decode lts lts lpc lts mR mR x.ts x.ts\nx.fp;",
    ".m .. decode;\n..\n.. 5678920\ndecode.. ;\n;..junk",
    ".m\t\x0b\x0c\rdecode\r\n;\r\n",
    ".m decode \x08;",
    ".m decode \x0e;",
    ".m decode !;",
    ".m decode . .;",
    ".m decode;\n 5678920",
];

/// Routines for `sys` that end badly.
const ROUTINES: [&str; 4] =
    [":sys alu.z;", ":sys ;\n\n\n;", ":lit /fetch;", ":sys y.arg alu.p2 j.tbus lpc /fetch;"];

/// It gives the registers different values, does some words, and prints each register.
const PROBE: [&str; 2] = [
    ":sys y.arg alu.p2 b.tbus lnx; x.fp alu.inc b.tbus lff; x.fp alu.dec b.tbus lts;
     x.fp y.ff alu.eq; x.sp y.arg alu.add b.tbus lsp; x.sp alu.inc b.tbus lsp;
     x.sp alu.inc a.tbus d.ts mW j.pc1;",
    ":show a.pc mR lir; trap; x.fp alu.p1 b.tbus lts trap; x.sp alu.p1 b.tbus lts trap;
     x.nx alu.p1 b.tbus lts trap; y.ff alu.p2 b.tbus lts trap; b.pc lts trap; j.pc1 lpc /fetch;",
];

pub fn trials(own: &str) -> Vec<Trial> {
    let signals = Vec::from_iter(Model::Sx.signals().map(|signal| signal.name));
    let mut random = Random(1);
    let mut texts = Vec::from_iter(TEXTS.map(String::from));
    texts.extend(ROUTINES.map(|routine| format!("{FETCH}{routine}")));
    // An instruction ends only when it is back at `fetch` after a `decode`.
    texts.push(".m :fetch x.nx alu.z b.tbus lnx ifT /fetch; a.pc mR lir decode; :sys trap j.pc1 lpc /fetch;".into());
    texts.extend([4095, 4096].map(|words| format!("{FETCH}{}", ";\n".repeat(words))));
    // Each signal meets the next two, and any two that may drive dbus meet.
    let on_dbus = ["d.ts", "d.fp", "mR", "mW", "lir"];
    let pairs = signals.windows(3).flat_map(|row| [(row[0], row[1]), (row[2], row[0])]);
    let pairs = pairs.chain(on_dbus.into_iter().flat_map(|a| on_dbus.map(|b| (a, b))));
    texts.extend(pairs.map(|(a, b)| format!(".m {a}\n{b};")));
    for signal in signals.iter().cycle().take(4 * signals.len()) {
        let (first, second) = (word(signal, &signals, &mut random), "b.tbus lnx; b.dbus lff;");
        texts.push(format!("{FETCH}{} {first} /show;\n{second}\n{}", PROBE[0], PROBE[1]));
        texts.push(format!("{FETCH}{} {first} /on; :on {second}\n{}", PROBE[0], PROBE[1]));
    }
    let prints = object(&[Op::Sys.with(1), Op::Sys.with(1), Op::End.with(0), Op::Sys.with(1)]);
    let trial =
        |microprogram, object: &SObject| Trial { microprogram, object: object.clone(), steps: 60 };
    let mut trials = Vec::from_iter(texts.into_iter().map(|text| trial(text, &prints)));

    let busy = super::objects::busy();
    let others = [";", ":new", ":pop", "/pop", "/nowhere", "junk", ".e", ".m", "..", "\n"];
    let extras = [&signals[..], &others].concat();
    for _ in 0..60 {
        let mut tokens = tokens_of(own);
        let at = random.below(tokens.len());
        tokens.splice(at..at + random.below(2), (!random.one_in(4)).then(|| random.pick(&extras)));
        trials.push(trial(tokens.join(" "), &busy));
    }
    trials
}

/// A word that has `first`, and others that can act with it.
fn word(first: &str, signals: &[&str], random: &mut Random) -> String {
    let mut word = first.to_string();
    for _ in 0..random.pick(&[2, 6, 16]) {
        let longer = format!("{word} {}", random.pick(signals));
        let is_sound = Microprogram::assemble(&format!("{FETCH}{longer};"), Model::Sx).is_ok();
        // Most words with these would only fault.
        if is_sound && !["decode", "trap", "mW", "lpc"].iter().any(|it| longer.ends_with(it)) {
            word = longer;
        }
    }
    word
}
