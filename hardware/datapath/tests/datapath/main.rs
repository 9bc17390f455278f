//! Descriptions, their simulator, and the instruction sets that are built on them.

mod cache;
mod descriptions;
mod ecode;
mod lockstep;
mod microprograms;
mod s2;
mod scode_text;
mod small;

use nut_datapath::{Binary, Description, Design, Family, Program, Simulator, Timing, derived};
use nut_sx::Settings;
use nut_targets::{InstructionSet, Report};
use nut_vm::{Buffers, Ending, LoadError};
use std::any::Any;

fn file(name: &str) -> &'static str {
    let seeds = [("sx.txt", nut_microcode::SX), ("sx2.txt", nut_microcode::SX2)];
    nut_microcode::FILES.iter().chain(&seeds).find(|file| file.0 == name).unwrap().1
}

fn built_in(name: &str) -> Design {
    let text = Family::named(name).and_then(derived);
    let text = text.unwrap_or_else(|| file(&format!("{name}.datapath")).into());
    Design::assemble(Description::parse(&text).unwrap(), file(&format!("{name}.txt"))).unwrap()
}

/// The built-in S-code processor `name`, with more `lines` in its description and more `words`.
fn extended(name: &str, lines: &str, words: &str) -> Result<Design, LoadError> {
    let description =
        Description::parse(&(derived(Family::named(name).unwrap()).unwrap() + lines))?;
    let microprogram = file(&format!("{name}.txt"));
    let own = &microprogram[microprogram.find("\n.m").unwrap()..microprogram.rfind(".e").unwrap()];
    Design::assemble(description, &format!("{own}{words}"))
}

fn load(set: &dyn InstructionSet, text: &str) -> Result<Binary, LoadError> {
    Ok(*(set.load(text.as_bytes())? as Box<dyn Any>).downcast().unwrap())
}

fn start<'a>(design: &'a Design, program: Program<'a>, timing: Timing) -> Simulator<'a> {
    let settings = Settings { max_steps: 10_000_000, ..Settings::default() };
    Simulator::new(design, program, settings, timing).unwrap()
}

/// The report of a run, and its output followed by any fault.
fn run(design: &Design, program: Program) -> (Report, String) {
    let mut console = Buffers::new(b"A");
    let report = start(design, program, Timing::default()).run(&mut console);
    let mut output = String::from_utf8(console.output).unwrap();
    if let Ending::Fault(fault) = &report.outcome.ending {
        output += &fault.headline();
    }
    (report, output)
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, LoadError>, line: usize, part: &str) {
    let Err(error) = result else { panic!("accepted, in place of: {part}") };
    assert!(error.line == line && error.message.contains(part), "{error}; wanted {line}: {part}");
}

/// Xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 20) as usize % bound
    }

    /// `text` with a word or two replaced by others of it, or by odd ones.
    fn damage(&mut self, text: &str) -> String {
        let odd =
            ["", "(", "[", "]", "-", "=", ":", "\"", "é", "99999999999", "0", "32", "\n", "?"];
        let mut words = Vec::from_iter(text.split(' '));
        for _ in 0..=self.below(2) {
            let (at, other) = (self.below(words.len()), self.below(words.len()));
            words[at] = if other % 2 == 0 { words[other] } else { odd[self.below(odd.len())] };
        }
        words.join(" ")
    }
}
