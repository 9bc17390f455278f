//! The kinds of program. Each is a generator, a way to write its trees, and an interpreter of them.

use super::tree::Node;
use super::{generate, interpret, processes, som};
use crate::Behaviour;
use crate::random::Random;
use nut_chain::Language;

/// A family of random programs.
pub struct Kind {
    /// Its name after `--kind`.
    pub name: &'static str,
    /// What its programs have.
    pub about: &'static str,
    pub(super) language: Language,
    /// Whether its programs run under Nos.
    pub(super) has_processes: bool,
    /// How many programs of a mixed run are of this kind, beside those of the others.
    pub(super) share: usize,
    pub(super) program: fn(Random) -> Vec<Node>,
    /// The source of a program, in a layout that a seed chooses.
    pub(super) text: fn(&[Node], u64) -> Option<String>,
    /// What a program does with some input, if that is the same on every machine.
    pub(super) behaviour: fn(&[Node], &[u8]) -> Option<Behaviour>,
}

pub(super) const PLAIN: Kind = Kind {
    name: "plain",
    about: "all of Nut, faults included",
    language: Language::Nut,
    has_processes: false,
    share: 20,
    program: generate::program,
    text: nut_text,
    behaviour: interpret::behaviour,
};

/// Every kind.
pub static KINDS: &[Kind] = &[
    PLAIN,
    Kind {
        name: "wide",
        about: "clashing effects, code past the passes' budgets, mutual recursion, wide frames",
        program: generate::wide_program,
        ..PLAIN
    },
    Kind {
        name: "nos",
        about: "processes, messages and locks, under a random quantum",
        has_processes: true,
        share: 1,
        program: processes::program,
        text: |forms, seed| Some(format!("{}{}", processes::PROLOGUE, nut_text(forms, seed)?)),
        behaviour: |forms, _| interpret::behaviour_of_processes(forms),
        ..PLAIN
    },
    Kind {
        name: "som",
        about: "all of Som but its files, in every layout",
        language: Language::Som,
        has_processes: false,
        share: 10,
        program: som::program,
        text: som::text,
        behaviour: som::behaviour,
    },
];

fn nut_text(forms: &[Node], seed: u64) -> Option<String> {
    let write = |form: &Node| match seed.is_multiple_of(4) {
        true => form.terse().pretty(0) + "\n",
        false => form.pretty(0) + "\n",
    };
    Some(forms.iter().map(write).collect())
}

impl Kind {
    /// The kind called `name`.
    pub fn named(name: &str) -> Option<&'static Kind> {
        KINDS.iter().find(|kind| kind.name == name)
    }

    pub(super) fn extension(&self) -> &'static str {
        if self.language == Language::Nut { "nut" } else { "som" }
    }

    /// `text` as a comment on a line of its own.
    pub(super) fn comment(&self, text: &str) -> String {
        format!("{} {text}\n", if self.language == Language::Nut { ";" } else { "//" })
    }
}
