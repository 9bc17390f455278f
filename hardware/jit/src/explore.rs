//! Chooses the instructions of a region, by following the warm paths from its entry. Small
//! functions are inlined simply by going on: the return address is then a known value.

use crate::loops;
use crate::path::{Knowledge, Path};
use crate::plan::{Base, End, Passage, Region, Shape, Value};
use crate::profile::Site;
use crate::program::Program;
use crate::specialise;
use nut_sx::datapath::Node;
use nut_vm::scode::Op;
use std::collections::VecDeque;

/// How large a region may grow.
#[derive(Clone, Copy)]
pub struct Effort {
    instructions: usize,
    /// The warm instructions of a function that is inlined, and how deeply such calls nest.
    inlined_size: usize,
    inlined_depth: usize,
    /// Whether to spend code on speed: to repeat what other regions have, and put off stores.
    is_thorough: bool,
}

impl Effort {
    /// For code that has just become hot.
    pub const QUICK: Effort =
        Effort { instructions: 150, inlined_size: 24, inlined_depth: 2, is_thorough: false };
    /// For code that the run has spent a while in.
    pub const THOROUGH: Effort =
        Effort { instructions: 400, inlined_size: 80, inlined_depth: 3, is_thorough: true };
}

/// A path between instructions, with the number of inlined calls that it is in.
struct Lead<'a> {
    path: Path<'a>,
    depth: usize,
    /// Whether it has left the function in which the region starts.
    has_returned: bool,
    last: Option<Op>,
}

impl Lead<'_> {
    fn leave(self, region: &mut Region) {
        let passage = if self.has_returned { Passage::Back } else { Passage::Into(self.depth) };
        self.path.leave(region, passage);
    }
}

pub struct Explorer<'a> {
    program: &'a Program,
    sites: &'a mut [Site],
    /// An instruction with fewer visits is left out.
    warm_visits: u32,
    effort: Effort,
    entry: usize,
    region: Region,
    joins: Vec<(Knowledge, usize)>,
    /// The joins that take stack words in registers, with their addresses.
    carried: Vec<(Knowledge, Vec<Value>)>,
    leads: VecDeque<Lead<'a>>,
}

impl<'a> Explorer<'a> {
    /// The region that starts at `entry`, in a state of this `shape`. It leaves out instructions
    /// with fewer than `warm_visits`.
    pub fn region(
        program: &Program,
        sites: &mut [Site],
        (entry, shape): (usize, Shape),
        (effort, warm_visits): (Effort, u32),
    ) -> Region {
        let first =
            Explorer::explore(program, sites, (entry, shape), (effort, warm_visits), Vec::new());
        // A supervised program's stack may be changed by any store, so little could stay in registers.
        if !effort.is_thorough || program.is_supervised || shape.depth.is_none() {
            return first.region;
        }
        // Now that the loops are known, go round again.
        let mut by_block = loops::carried(&first.region);
        let carry = |(known, block): (Knowledge, usize)| {
            let mut addresses = by_block.remove(&block)?;
            addresses.retain(|&address| !known.has_slot(address));
            Some((known, addresses))
        };
        match Vec::from_iter(first.joins.into_iter().filter_map(carry)) {
            carried if carried.is_empty() => first.region,
            carried => {
                Explorer::explore(program, sites, (entry, shape), (effort, warm_visits), carried)
                    .region
            }
        }
    }

    fn explore(
        program: &'a Program,
        sites: &'a mut [Site],
        (entry, shape): (usize, Shape),
        (effort, warm_visits): (Effort, u32),
        carried: Vec<(Knowledge, Vec<Value>)>,
    ) -> Self {
        let region = Region::new(shape, program.stack(), program.is_supervised, effort.is_thorough);
        let (joins, leads) = Default::default();
        let mut explorer =
            Explorer { program, sites, warm_visits, effort, entry, region, joins, carried, leads };
        let registers = [
            (Node::Pc, Base::Control.plus(entry as i32)),
            (Node::Fp, Base::Frame.plus(0)),
            (Node::Sp, shape.depth.map_or(Base::Stack.plus(0), |depth| Base::Frame.plus(depth))),
        ];
        let u = shape.u.map(|u| (Node::U, Base::Control.plus(u)));
        let known = Knowledge::of_registers(registers.into_iter().chain(u));
        let path = match explorer.carried_by(&known)[..] {
            [] => explorer.new_join(known),
            // Regions pass on no stack words, so a block of its own fetches them.
            _ => {
                let path = Path::from_join(program, &mut explorer.region, &known, &[]);
                explorer.join_anew(path, known)
            }
        };
        explorer.translate(Lead { path, depth: 0, has_returned: false, last: None }, entry);
        while let Some(lead) = explorer.leads.pop_front() {
            explorer.follow(lead);
        }
        explorer
    }

    fn op_at(&self, at: usize) -> Option<Op> {
        Op::of(self.program.code[at])
    }

    fn carried_by(&self, known: &Knowledge) -> Vec<Value> {
        self.carried
            .iter()
            .find(|join| join.0 == *known)
            .map(|join| join.1.clone())
            .unwrap_or_default()
    }

    fn new_join(&mut self, known: Knowledge) -> Path<'a> {
        let carried = self.carried_by(&known);
        let path = Path::from_join(self.program, &mut self.region, &known, &carried);
        self.joins.push((known, path.block));
        path
    }

    /// Ends `path` at a new join, and gives the path from there.
    fn join_anew(&mut self, path: Path, known: Knowledge) -> Path<'a> {
        let (block, carried) = (self.region.blocks.len(), self.carried_by(&known));
        path.join(&mut self.region, block, &carried);
        self.new_join(known)
    }

    /// Ends the path, or takes it one instruction further.
    fn follow(&mut self, lead: Lead<'a>) {
        let is_in_stack =
            [Node::Fp, Node::Sp].iter().all(|&node| lead.path.register(node).is_in_stack());
        let Some(at) = lead.path.register(Node::Pc).constant().filter(|_| is_in_stack) else {
            return lead.leave(&mut self.region);
        };
        let at = at as usize;
        // A region starts after `fun`, where its shape does not depend on the caller.
        if (lead.last, self.op_at(at)) == (Some(Op::Call), Some(Op::Fun)) {
            return self.translate(lead, at);
        }
        if !self.sites[at].is_join && at != self.entry {
            return match self.is_wanted(&lead, at) {
                true => self.translate(lead, at),
                false => lead.leave(&mut self.region),
            };
        }
        let known = lead.path.knowledge();
        let old = self.joins.iter().find(|join| join.0 == known).map(|join| join.1);
        let has_leaked = self.joins.iter().any(|join| known.has_leaked_from(&join.0));
        let is_elsewhere =
            lead.depth == 0 && self.sites[at].is_translated && !self.effort.is_thorough;
        if old.is_none() && (has_leaked || is_elsewhere || !self.is_wanted(&lead, at)) {
            return lead.leave(&mut self.region);
        }
        match old {
            Some(block) => {
                let carried = self.carried_by(&known);
                lead.path.join(&mut self.region, block, &carried);
            }
            None => {
                let path = self.join_anew(lead.path, known);
                self.translate(Lead { path, ..lead }, at);
            }
        }
    }

    fn is_wanted(&self, lead: &Lead, at: usize) -> bool {
        let site = &self.sites[at];
        let is_small =
            || self.sites[site.function as usize].warm_size as usize <= self.effort.inlined_size;
        let is_calling = matches!(lead.last, Some(Op::Call | Op::Fun));
        self.effort.instructions > 0
            && site.visits >= self.warm_visits
            && (!is_calling || lead.depth <= self.effort.inlined_depth && is_small())
    }

    fn translate(&mut self, Lead { path, depth, .. }: Lead<'a>, at: usize) {
        let site = &mut self.sites[at];
        site.misses = 0;
        site.is_translated |= depth == 0;
        self.effort.instructions = self.effort.instructions.saturating_sub(1);
        // No instruction may start with SP past its limit.
        self.region.stack_place(path.register(Node::Sp));
        let expected_u = (at != self.entry && self.warm_visits > 0).then_some(site.u_values);
        let Some(paths) = specialise::instruction(&mut self.region, &path, expected_u) else {
            let exit = path.exit(&mut self.region);
            return path.end(&mut self.region, End::Step { exit });
        };
        let last = self.op_at(at);
        let has_returned = last == Some(Op::Ret) && depth == 0;
        let depth = match last {
            Some(Op::Call) => depth + 1,
            Some(Op::Ret) => depth.saturating_sub(1),
            _ => depth,
        };
        // Paths take turns at each fork, so that no one of them uses up the region.
        let has_forked = paths.len() > 1;
        for path in paths {
            match has_forked {
                true => self.leads.push_back(Lead { path, depth, has_returned, last }),
                false => self.leads.push_front(Lead { path, depth, has_returned, last }),
            }
        }
    }
}
