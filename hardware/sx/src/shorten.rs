//! Most signals only connect one node to another. Following those connections once, here, leaves
//! the simulator about two transfers a cycle in place of six.

use crate::Microword;
use crate::datapath::{Action, Node, Transfer};

pub(crate) fn shorten(words: &mut [Microword]) {
    // A wire that some word reads without driving carries a value between cycles, so it must stay.
    let mut kept = [false; Node::COUNT];
    for word in words.iter() {
        for node in word.transfers.iter().flat_map(|transfer| [transfer.a, transfer.b]) {
            kept[node as usize] |= !word.transfers.iter().any(|transfer| transfer.to == node);
        }
    }
    let is_spare = |node: Node| node.is_wire() && !kept[node as usize];
    for word in words {
        word.shortened = word.transfers.clone();
        while let Some(index) = (0..word.shortened.len()).find(|&index| {
            is_spare(word.shortened[index].to) && bypass(&mut word.shortened[index..])
        }) {
            word.shortened.remove(index);
        }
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
