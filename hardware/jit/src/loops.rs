//! Finds a region's loops, and the stack words that each should keep in the host's registers.

use crate::plan::{Base, End, Place, Region, Value};
use std::collections::BTreeMap;

/// With TS, these leave a few registers for a loop's other values.
pub const MOST_CARRIED: usize = 5;

/// A way from one join to another, and the exit that it ends in.
struct Edge {
    from: usize,
    to: usize,
    exit: usize,
}

/// For each join block that is in a loop, the addresses that its innermost loop stores to most.
pub fn carried(region: &Region) -> BTreeMap<usize, Vec<Value>> {
    let edges = edges(region);
    let backward = edges.iter().filter(|edge| edge.to <= edge.from);
    let mut heads = Vec::from_iter(backward.map(|edge| edge.to));
    heads.sort_unstable();
    heads.dedup();
    let mut loops = Vec::from_iter(heads.into_iter().map(|head| members(&edges, head)));
    loops.sort_by_key(Vec::len);
    let mut carried = BTreeMap::new();
    for members in loops {
        let within =
            edges.iter().filter(|edge| members.contains(&edge.from) && members.contains(&edge.to));
        let mut counts = BTreeMap::<i32, usize>::new();
        for &(place, _) in within.flat_map(|edge| &region.exits[edge.exit].stores) {
            if let Place::Within { window, offset } = place
                && region.windows[window].base == Base::Frame
            {
                *counts.entry(offset).or_default() += 1;
            }
        }
        let mut offsets = Vec::from_iter(counts.keys().copied());
        offsets.sort_by_key(|offset| std::cmp::Reverse(counts[offset]));
        let addresses = Vec::from_iter(
            offsets.into_iter().take(MOST_CARRIED).map(|offset| Base::Frame.plus(offset)),
        );
        for block in members {
            carried.entry(block).or_insert_with(|| addresses.clone());
        }
    }
    carried
}

fn edges(region: &Region) -> Vec<Edge> {
    let (mut roots, mut edges) = (Vec::from_iter(0..region.blocks.len()), Vec::new());
    for (here, block) in region.blocks.iter().enumerate() {
        match block.end {
            Some(End::Fork(_, branches)) => {
                branches.into_iter().for_each(|branch| roots[branch] = roots[here])
            }
            Some(End::Join { block, exit }) => {
                edges.push(Edge { from: roots[here], to: block, exit })
            }
            _ => {}
        }
    }
    edges
}

/// The joins on a way from `head` back to it, among `head` and those after it.
fn members(edges: &[Edge], head: usize) -> Vec<usize> {
    let reach = |step: fn(&Edge) -> (usize, usize)| {
        let (mut reached, mut waiting) = (Vec::new(), vec![head]);
        while let Some(here) = waiting.pop() {
            for (_, next) in edges.iter().map(step).filter(|&(from, to)| from == here && to >= head)
            {
                if !reached.contains(&next) {
                    reached.push(next);
                    waiting.push(next);
                }
            }
        }
        reached
    };
    let (mut members, before) =
        (reach(|edge| (edge.from, edge.to)), reach(|edge| (edge.to, edge.from)));
    members.retain(|member| before.contains(member));
    members
}
