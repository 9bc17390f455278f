//! One way through a microcode routine that is executed on symbols.

use super::terms::Term;
use std::collections::BTreeMap;

/// A path that is longer is given up, and with it the proof.
pub const MOST_CYCLES: usize = 40;

/// The way so far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub nodes: Vec<Term>,
    pub memory: Term,
    /// What each condition was taken to be.
    pub decisions: BTreeMap<Term, usize>,
    /// What may fault, in order.
    risks: Vec<Term>,
    pub cycles: usize,
}

impl Path {
    /// Each of so many `nodes` has the term of its own number, and memory has the next.
    pub fn start(nodes: usize) -> Path {
        let (decisions, risks, cycles) = Default::default();
        Path { nodes: (0..nodes).collect(), memory: nodes, decisions, risks, cycles }
    }

    /// The path on which `condition` gives `answer`, unless it has given another before.
    pub fn deciding(&self, condition: Term, answer: usize) -> Option<Path> {
        let mut path = self.clone();
        (*path.decisions.entry(condition).or_insert(answer) == answer).then_some(path)
    }

    /// Notes that `term` may fault. It can do so only the first time.
    pub fn risk(&mut self, term: Term) {
        if !self.risks.contains(&term) {
            self.risks.push(term);
        }
    }
}
