//! Finds the nodes whose values matter between instructions. In our microprograms NX, FF, IR and
//! the wires do not, but a user's may carry a value in any of them.

use nut_sx::datapath::{Action, Node, Transfer};
use nut_sx::{Microprogram, Microword};
use nut_vm::scode::Op;

/// A set of nodes, a bit for each.
type Nodes = u64;

/// What system calls, the supervisor and backtraces look at.
const VISIBLE: [Node; 9] =
    [Node::Ts, Node::Fp, Node::Sp, Node::Pc, Node::U, Node::V1, Node::V2, Node::V3, Node::V4];

fn set(nodes: &[Node]) -> Nodes {
    nodes.iter().fold(0, |set, &node| set | 1 << node as u32)
}

fn ir_fields() -> [Node; 6] {
    nut_sx::ir_fields(0).map(|(node, _)| node)
}

/// Whether `alu.op` ignores p2 for the instruction `word`.
pub fn is_unary(word: i32) -> bool {
    Op::of(word).map(Op::operation) == Some(Op::Not)
}

/// The nodes that the host can see, and those that an instruction may read before it loads them.
pub fn live_nodes(microprogram: &Microprogram) -> Vec<Node> {
    let words = &microprogram.words;
    let instructions = (0..5).flat_map(|argument| (0..256).map(move |code| argument << 8 | code));
    let mut routines: Vec<_> = instructions
        .filter_map(|word| Some((microprogram.routine(word)?, is_unary(word))))
        .collect();
    routines.sort_unstable();
    routines.dedup();

    // What is live before each word: in general, and while IR is known to hold `not`.
    let mut live = vec![[0; 2]; words.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (here, word) in words.iter().enumerate().rev() {
            for is_unary in [false, true] {
                let is_unary_after = is_unary && !has(word, Action::LoadIr);
                let after = followers(here, word, is_unary_after, &routines)
                    .filter_map(|(next, is_unary)| Some(live.get(next)?[usize::from(is_unary)]))
                    .fold(0, |all, nodes| all | nodes);
                let before = word.shortened.iter().rev().fold(after, |live, transfer| {
                    live & !writes(transfer) | reads(transfer, is_unary)
                });
                has_changed |=
                    std::mem::replace(&mut live[here][usize::from(is_unary)], before) != before;
            }
        }
    }

    let matters = live[0][0] | live[0][1] | set(&VISIBLE);
    let transfers = words.iter().flat_map(|word| &word.shortened);
    let used = transfers.flat_map(|transfer| [transfer.to, transfer.a, transfer.b]);
    let mut nodes: Vec<_> = used.chain(VISIBLE).chain(ir_fields()).collect();
    nodes.retain(|&node| matters & set(&[node]) != 0 && constant(node).is_none());
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The value of a node that never changes.
pub fn constant(node: Node) -> Option<i32> {
    (0..).zip([Node::Zero, Node::One, Node::Two]).find(|pair| pair.1 == node).map(|pair| pair.0)
}

fn has(word: &Microword, action: Action) -> bool {
    word.shortened.iter().any(|transfer| transfer.action == action)
}

/// The words that may follow word `here`, each with whether IR is then known to hold `not`.
fn followers(
    here: usize,
    word: &Microword,
    is_unary: bool,
    routines: &[(usize, bool)],
) -> impl Iterator<Item = (usize, bool)> {
    let chooses = word.shortened.iter().any(|transfer| transfer.to == Node::Next);
    let (decodes, skips) = (has(word, Action::Decode), has(word, Action::Skip));
    let below = if skips { 5 } else { usize::from(chooses && !decodes) };
    let target = (!decodes && !skips).then_some(word.next);
    let fetch = has(word, Action::Trap).then_some(0);
    let plain = (here + 1..=here + below).chain(target).chain(fetch);
    let routines = if decodes { routines } else { &[] };
    plain.map(move |next| (next, is_unary)).chain(routines.iter().copied())
}

fn reads(transfer: &Transfer, is_unary: bool) -> Nodes {
    let inputs = set(&[transfer.a, transfer.b]);
    match transfer.action {
        Action::Operate if is_unary => set(&[Node::Ir, transfer.a]),
        Action::Operate | Action::Decode => inputs | set(&[Node::Ir]),
        Action::Trap => set(&[Node::Ir, Node::Arg]),
        _ => inputs,
    }
}

fn writes(transfer: &Transfer) -> Nodes {
    if transfer.action == Action::LoadIr { set(&ir_fields()) } else { set(&[transfer.to]) }
}
