//! Most signals only connect one node to another. Following those connections once, here, leaves
//! the simulator about two transfers a cycle in place of six. Most words do not branch, so their
//! transfers can then be strung together.

use crate::Microword;
use crate::datapath::{Action, Node, Transfer};

/// Words that execute one after another, of which only the last may choose what comes next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    /// Each transfer, with the number of words after its own, which a fault there cancels.
    pub transfers: Vec<(Transfer, u32)>,
    pub cycles: u64,
    /// The address of the last word, and its target.
    pub last: usize,
    pub next: usize,
    /// If the run is one word that only loads IR from M[PC] and decodes it, the wire that it uses.
    pub fetches_through: Option<Node>,
}

impl Run {
    pub const LONGEST: u64 = 16;

    fn new(words: &[Microword], path: &[usize], transfers: fn(&Microword) -> &[Transfer]) -> Run {
        let last = path[path.len() - 1];
        let mut run =
            Run { cycles: path.len() as u64, last, next: words[last].next, ..Run::default() };
        for (&word, later) in path.iter().zip((0..path.len() as u32).rev()) {
            run.transfers.extend(transfers(&words[word]).iter().map(|&transfer| (transfer, later)));
        }
        if let [(read, 0), (load, 0), (decode, 0)] = run.transfers[..]
            && [read.action, load.action, decode.action]
                == [Action::Read, Action::LoadIr, Action::Decode]
            && (read.a, read.to, run.cycles) == (Node::Pc, load.a, 1)
        {
            run.fetches_through = Some(read.to);
        }
        run
    }
}

/// `first` and the words that are sure to follow it within an instruction.
fn straight_path(words: &[Microword], first: usize) -> Vec<usize> {
    let chooses =
        |transfer: &Transfer| transfer.to == Node::Next || transfer.action == Action::Trap;
    let follower = |&here: &usize| {
        let Microword { next, ref transfers, .. } = words[here];
        ((1..words.len()).contains(&next) && !transfers.iter().any(chooses)).then_some(next)
    };
    std::iter::successors(Some(first), follower).take(Run::LONGEST as usize).collect()
}

pub(crate) fn shorten(words: &mut [Microword]) {
    // A wire that some word reads without driving carries a value between cycles, so it must stay.
    let mut kept = [false; Node::COUNT];
    for word in words.iter() {
        for node in word.transfers.iter().flat_map(|transfer| [transfer.a, transfer.b]) {
            kept[node as usize] |= !word.transfers.iter().any(|transfer| transfer.to == node);
        }
    }
    let is_spare = |node: Node| node.is_wire() && !kept[node as usize];
    for word in words.iter_mut() {
        word.shortened = word.transfers.clone();
        while let Some(index) = (0..word.shortened.len()).find(|&index| {
            is_spare(word.shortened[index].to) && bypass(&mut word.shortened[index..])
        }) {
            word.shortened.remove(index);
        }
    }
    for here in 0..words.len() {
        words[here].alone = Run::new(words, &[here], |word| &word.transfers);
        words[here].run = Run::new(words, &straight_path(words, here), |word| &word.shortened);
    }
}

/// Rewrites the later transfers so that they do not need the first, if that can be done.
fn bypass(transfers: &mut [Transfer]) -> bool {
    let [first, rest @ ..] = transfers else { return false };
    let reads = |transfer: &Transfer| transfer.a == first.to || transfer.b == first.to;
    let Some(last) = rest.iter().rposition(reads) else { return first.action == Action::Add };
    let (between, reader) = (&rest[..last], rest[last]);
    if between.iter().any(|transfer| changes(transfer, first.a) || changes(transfer, first.b)) {
        return false;
    }
    if is_connection(first) {
        for node in rest.iter_mut().flat_map(|transfer| [&mut transfer.a, &mut transfer.b]) {
            *node = if *node == first.to { first.a } else { *node };
        }
        return true;
    }
    // One that can fault must keep its turn, so that a fault finds the registers unchanged.
    let can_wait = between.is_empty() || matches!(first.action, Action::Add | Action::Subtract);
    let can_merge = can_wait && is_connection(&reader) && !between.iter().any(reads);
    if can_merge {
        rest[last] = Transfer { to: reader.to, ..*first };
    }
    can_merge
}

fn is_connection(transfer: &Transfer) -> bool {
    transfer.action == Action::Add && transfer.b == Node::Zero
}

fn changes(transfer: &Transfer, node: Node) -> bool {
    match transfer.action {
        Action::LoadIr => node == Node::Ir || (Node::Arg..=Node::IrP).contains(&node),
        Action::WriteCache => Node::CACHE.contains(&node),
        _ => node == transfer.to && node != Node::Zero,
    }
}
