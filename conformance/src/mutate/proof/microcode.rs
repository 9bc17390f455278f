//! Executes each routine of Sx or Sx2 on symbols, along every path.

use super::path::{MOST_CYCLES, Path};
use super::terms::Terms;
use nut_sx::Microprogram;
use nut_sx::datapath::{Action, Node, Transfer};
use nut_vm::scode::{Argument, Op};
use std::collections::BTreeSet;

/// The registers that outlive an instruction.
const LASTING: [Node; 9] =
    [Node::Ts, Node::Fp, Node::Sp, Node::Pc, Node::U, Node::V1, Node::V2, Node::V3, Node::V4];

/// Whether every instruction does the same under both microprograms, in as many cycles.
pub fn is_same(original: &Microprogram, mutant: &Microprogram) -> bool {
    let mut terms = Terms::after(Node::COUNT + 1);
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
        let (mut open, mut done) = (vec![(0, Path::start(Node::COUNT))], BTreeSet::new());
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
                    Action::Skip => {
                        // With 0 it would skip into the next routine, which is why a test comes first.
                        let is_tested = path.decisions.get(&self.of("is not 0", &[a])) == Some(&1);
                        choice =
                            Some((a, (usize::from(is_tested)..5).map(|u| here + 5 - u).collect()))
                    }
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
                        if let Some(path) = path.deciding(condition, answer) {
                            open.push((next, path));
                        }
                    }
                }
            }
        }
        Some(done)
    }

    fn transfer(&mut self, path: &mut Path, transfer: &Transfer, op: Op) {
        let Path { nodes, memory, cycles, .. } = path;
        let [a, b, ir, ts, sp] =
            [transfer.a, transfer.b, Node::Ir, Node::Ts, Node::Sp].map(|node| nodes[node as usize]);
        let (to, either_way) = (transfer.to as usize, [a.min(b), a.max(b)]);
        match transfer.action {
            Action::Add if transfer.b == Node::Zero => nodes[to] = a,
            Action::Add => nodes[to] = self.of("+", &either_way),
            Action::Subtract => nodes[to] = self.of("-", &[a, b]),
            Action::Equal => nodes[to] = self.of("=", &either_way),
            Action::Unequal => nodes[to] = self.of("!=", &either_way),
            Action::Operate => {
                let result = self.of("operation", &[ir, a, b]);
                nodes[to] = result;
                if matches!(op, Op::Div | Op::Mod | Op::Call) {
                    path.risk(result);
                }
            }
            Action::Read => {
                nodes[to] = self.of("read", &[*memory, a]);
                path.risk(a);
            }
            Action::Write => {
                *memory = self.of("write", &[*memory, a, b]);
                path.risk(a);
            }
            Action::ReadCache => {
                let cache = Node::CACHE.map(|node| nodes[node as usize]);
                nodes[to] = self.of("cached", &[&cache[..], &[a]].concat());
            }
            // There is no local 0.
            Action::WriteCache if a == nodes[Node::Zero as usize] => {}
            Action::WriteCache => {
                for node in Node::CACHE.map(|node| node as usize) {
                    nodes[node] = self.of("cache", &[node, nodes[node], a, b]);
                }
            }
            Action::LoadIr => {
                for (node, _) in nut_sx::ir_fields(0) {
                    nodes[node as usize] = self.of("field", &[node as usize, a]);
                }
                // No loader accepts a frame that the first half of an argument cannot count.
                if *cycles == 1 && (op.argument() == Argument::Local || op == Op::Ret) {
                    nodes[Node::A1 as usize] = nodes[Node::Arg as usize];
                    nodes[Node::A2 as usize] = nodes[Node::Zero as usize];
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

#[cfg(test)]
mod tests {
    use nut_chain::Sources;
    use nut_sx::{Microprogram, Model};

    #[test]
    fn the_argument_of_a_local_is_all_in_its_first_half() {
        let text = Sources::checkout("..".as_ref()).unwrap().microprogram(Model::Sx2).text.clone();
        let assemble = |text: &str| Microprogram::assemble(text, Model::Sx2).unwrap();
        let is_same =
            |old, new| super::is_same(&assemble(&text), &assemble(&text.replace(old, new)));
        assert!(is_same(":incm   x.fp y.arg", ":incm   x.fp y.a1"));
        assert!(is_same(":incm ", ":incm lva2 "));
        assert!(!is_same(":iop    x.ts y.arg", ":iop    x.ts y.a1"));
        assert!(!is_same(":ldxvm ", ":ldxvm lva2 "));
    }
}
