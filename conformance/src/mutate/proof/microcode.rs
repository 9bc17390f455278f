//! Executes each routine of Sx or Sx2 on symbols, along every path.

use super::terms::{Term, Terms};
use nut_sx::Microprogram;
use nut_sx::datapath::{Action, Node, Transfer};
use nut_vm::scode::Op;
use std::collections::{BTreeMap, BTreeSet};

const MOST_CYCLES: usize = 40;
/// The registers that outlive an instruction.
const LASTING: [Node; 9] =
    [Node::Ts, Node::Fp, Node::Sp, Node::Pc, Node::U, Node::V1, Node::V2, Node::V3, Node::V4];

const MEMORY: Term = Node::COUNT;

/// One way through a routine, so far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Path {
    nodes: Vec<Term>,
    memory: Term,
    /// What each condition was taken to be.
    decisions: BTreeMap<Term, usize>,
    /// What may fault, in order.
    risks: Vec<Term>,
    cycles: usize,
}

/// Whether every instruction does the same under both microprograms, in as many cycles.
pub fn is_same(original: &Microprogram, mutant: &Microprogram) -> bool {
    let mut terms = Terms::after(MEMORY + 1);
    // On Sx2, `get` and `put` have a routine for each of the arguments 1 to 4.
    let arguments = |op| if matches!(op, Op::Get | Op::Put) { 1..=5 } else { 5..=5 };
    Op::all().flat_map(|op| arguments(op).map(move |argument| op.with(argument))).all(|word| {
        let [old, new] = [original, mutant].map(|program| terms.paths(program, word));
        original.routine(word).is_none() || old.is_some() && old == new
    })
}

impl Terms {
    /// What can be seen after each path through the routine for `word`.
    fn paths(&mut self, program: &Microprogram, word: i32) -> Option<BTreeSet<Path>> {
        let (decisions, risks, cycles) = Default::default();
        let start = Path { nodes: (0..MEMORY).collect(), memory: MEMORY, decisions, risks, cycles };
        let (mut open, mut done) = (vec![(0, start)], BTreeSet::new());
        while let Some((here, mut path)) = open.pop() {
            if here == 0 && path.cycles > 0 {
                path.nodes = LASTING.iter().map(|&node| path.nodes[node as usize]).collect();
                done.insert(path);
                continue;
            }
            let microword = program.words.get(here).filter(|_| path.cycles < MOST_CYCLES)?;
            let (taken, stay, mut choice) = (microword.next, here + 1, None);
            path.cycles += 1;
            for transfer in &microword.transfers {
                let a = path.nodes[transfer.a as usize];
                match transfer.action {
                    Action::IfNonzero => {
                        choice = Some((self.of("is not 0", &[a]), vec![stay, taken]))
                    }
                    Action::IfZero => choice = Some((self.of("is not 0", &[a]), vec![taken, stay])),
                    Action::IfUncached => {
                        choice = Some((self.of("above 4", &[a]), vec![stay, taken]))
                    }
                    Action::Skip => choice = Some((a, (0..5).map(|u| here + 5 - u).collect())),
                    Action::Decode if here != 0 => return None,
                    Action::Decode => {
                        choice = Some((path.nodes[Node::Ir as usize], vec![program.routine(word)?]))
                    }
                    _ => self.transfer(&mut path, transfer, Op::of(word)?),
                }
            }
            match choice.filter(|(_, ways)| ways[..] != [taken, taken]) {
                None => open.push((taken, path)),
                Some((condition, ways)) => {
                    for (answer, next) in ways.into_iter().enumerate() {
                        let mut path = path.clone();
                        if *path.decisions.entry(condition).or_insert(answer) == answer {
                            open.push((next, path));
                        }
                    }
                }
            }
        }
        Some(done)
    }

    fn transfer(&mut self, path: &mut Path, transfer: &Transfer, op: Op) {
        let Path { nodes, memory, risks, .. } = path;
        let [a, b, ir, ts, sp] =
            [transfer.a, transfer.b, Node::Ir, Node::Ts, Node::Sp].map(|node| nodes[node as usize]);
        let (to, either_way) = (transfer.to as usize, [a.min(b), a.max(b)]);
        let mut risk = |term| risks.extend((!risks.contains(&term)).then_some(term));
        match transfer.action {
            Action::Add if transfer.b == Node::Zero => nodes[to] = a,
            Action::Add => nodes[to] = self.of("+", &either_way),
            Action::Subtract => nodes[to] = self.of("-", &[a, b]),
            Action::Equal => nodes[to] = self.of("=", &either_way),
            Action::Unequal => nodes[to] = self.of("!=", &either_way),
            Action::Operate => {
                nodes[to] = self.of("operation", &[ir, a, b]);
                if matches!(op, Op::Div | Op::Mod | Op::Call) {
                    risk(nodes[to]);
                }
            }
            Action::Read => {
                risk(a);
                nodes[to] = self.of("read", &[*memory, a]);
            }
            Action::Write => {
                risk(a);
                *memory = self.of("write", &[*memory, a, b]);
            }
            Action::ReadCache => {
                let cache = Node::CACHE.map(|node| nodes[node as usize]);
                nodes[to] = self.of("cached", &[&cache[..], &[a]].concat());
            }
            Action::WriteCache => {
                for node in Node::CACHE.map(|node| node as usize) {
                    nodes[node] = self.of("cache", &[node, nodes[node], a, b]);
                }
            }
            Action::LoadIr => {
                for (node, _) in nut_sx::ir_fields(0) {
                    nodes[node as usize] = self.of("field", &[node as usize, a]);
                }
            }
            // The host's work.
            _ => {
                *memory = self.of("trap", &[*memory, ir, ts, sp]);
                nodes[Node::Ts as usize] = self.of("TS after", &[*memory]);
                nodes[Node::Sp as usize] = self.of("SP after", &[*memory]);
            }
        }
    }
}
