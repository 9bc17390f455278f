//! One generated program, and the case that it makes.

use super::kind::{KINDS, Kind};
use super::tree::Node;
use crate::random::Random;
use crate::{Behaviour, Case};
use nut_chain::{File, Level, PASSES, Result};
use std::{fmt, iter};

/// A program that ends, and does the same on every machine.
#[derive(Clone)]
pub struct Program {
    pub(super) kind: &'static Kind,
    pub(super) seed: u64,
    pub(super) forms: Vec<Node>,
    source: String,
    input: Vec<u8>,
    /// A level with single passes switched.
    pub(super) switches: String,
    expected: Behaviour,
}

impl Program {
    /// The plain Nut program that `seed` names.
    pub fn generate(seed: u64) -> Program {
        Program::of_kind(&KINDS[0], seed)
    }

    /// The program of `kind` that `seed` names.
    pub fn of_kind(kind: &'static Kind, seed: u64) -> Program {
        let mut random = Random(seed);
        let input =
            (0..random.below(8)).map(|_| random.pick(&[0, 1, 2, 10, 13, 48, 97, 255])).collect();
        let mut switches = random.pick(&Level::EXACT).to_string();
        let mut passes = PASSES;
        random.shuffle(&mut passes);
        for (pass, level) in &passes[..random.pick(&[1, 1, 2, 3, 7])] {
            let is_on = switches[..3] >= level.to_string()[..];
            switches += &format!(" --{}pass {pass}", if is_on { "no-" } else { "" });
        }
        let (forms, source, expected) = Default::default();
        let empty = Program { kind, seed, forms, source, input, switches, expected };
        let mut attempts = iter::repeat_with(|| (kind.program)(Random(random.next())));
        attempts.find_map(|forms| empty.with_forms(forms)).expect("the attempts never end")
    }

    /// The same with other forms, if they have a meaning.
    pub(super) fn with_forms(&self, forms: Vec<Node>) -> Option<Program> {
        let expected = (self.kind.behaviour)(&forms, &self.input)?;
        let source = (self.kind.text)(&forms, self.seed)?;
        let (input, switches) = (self.input.clone(), self.switches.clone());
        Some(Program { kind: self.kind, seed: self.seed, forms, source, input, switches, expected })
    }

    /// The seed that it came from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Its text.
    pub fn source(&self) -> String {
        self.source.clone()
    }

    /// Its standard input.
    pub fn input(&self) -> &[u8] {
        &self.input
    }

    /// What it does, according to an interpreter of its tree.
    pub fn expected(&self) -> &Behaviour {
        &self.expected
    }

    /// Its text as a case that has `flags`, and those that it needs itself.
    pub(super) fn text(&self, flags: &str) -> String {
        let mut header = String::new();
        if self.kind.has_processes {
            let quantum = 1 + Random(self.seed).below(20).pow(2);
            header += &self.kind.comment(&format!("flags: --nos --quantum {quantum}"));
            header += &self.kind.comment("skip: sweep");
        }
        if !flags.is_empty() {
            header += &self.kind.comment(&format!("flags: {flags}"));
        }
        header + &self.source
    }

    pub(super) fn name(&self) -> String {
        format!("fuzz-{}", self.seed)
    }

    pub(super) fn case(&self, flags: &str) -> Result<Case> {
        let file =
            File::new(&format!("{}.{}", self.name(), self.kind.extension()), &self.text(flags));
        Case::new(&self.name(), file, self.input.clone(), Some(self.expected.clone()))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.kind.comment(&format!("seed {}", self.seed)), self.text(""))
    }
}
