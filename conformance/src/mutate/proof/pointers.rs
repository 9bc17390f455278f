//! Which blocks each variable may point into, by Andersen's analysis. A block is known by the `new`
//! that took it, so no store to a buffer's words is taken for one to a tree.

use super::tree::{Program, Tree, Variable};
use nut_vm::ncode::Op;
use std::collections::BTreeMap;

/// A bit for each `new`, and the lowest for the strings. Where there are too many, some share a bit.
pub type Sites = u128;
const STRINGS: Sites = 1;

/// What may hold a pointer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holder {
    Local(i32, i32),
    Global(i32),
    Result(i32),
    /// The words of a site's blocks at one offset, or at any.
    Words(u32, Option<i32>),
    /// The sites into the middle of whose blocks a pointer may lead.
    Stepped,
}

#[derive(Default)]
pub struct Pointers {
    held: BTreeMap<Holder, Sites>,
    has_grown: bool,
    /// The function that is being followed, and the `new`s so far.
    function: i32,
    count: u32,
}

impl Pointers {
    pub fn new(program: &Program) -> Pointers {
        let mut pointers = Pointers { has_grown: true, ..Pointers::default() };
        while std::mem::take(&mut pointers.has_grown) {
            pointers.count = 0;
            for (&number, function) in program {
                pointers.function = number;
                let result = pointers.follow(&function.body, program);
                pointers.add(Holder::Result(number), result);
            }
        }
        pointers
    }

    /// Where `variable` of `function` may point. With no pointer in it, it is an address made some other way.
    pub fn sites(&self, function: i32, variable: Variable) -> Sites {
        Some(self.get(holder(function, variable))).filter(|&sites| sites != 0).unwrap_or(Sites::MAX)
    }

    /// Whether offset 0 from a pointer to one of `sites` may be any word of its block.
    pub fn may_be_inside(&self, sites: Sites) -> bool {
        sites == Sites::MAX || sites & self.get(Holder::Stepped) != 0
    }

    fn get(&self, holder: Holder) -> Sites {
        self.held.get(&holder).copied().unwrap_or(0)
    }

    fn add(&mut self, holder: Holder, sites: Sites) -> Sites {
        let held = self.held.entry(holder).or_default();
        self.has_grown |= sites & !*held != 0;
        *held |= sites;
        sites
    }

    /// Notes where `tree` copies pointers, and gives where its value may point.
    fn follow(&mut self, tree: &Tree, program: &Program) -> Sites {
        let values = Vec::from_iter(tree.operands.iter().map(|it| self.follow(it, program)));
        let (own, last) = (holder(self.function, tree.variable()), *values.last().unwrap_or(&0));
        let union = |values: &[Sites]| values.iter().fold(0, |all, sites| all | sites);
        match tree.op {
            Op::Get | Op::Ld => self.get(own),
            Op::Put | Op::St => self.add(own, last),
            Op::Ldx | Op::Ldy => {
                self.words(tree).into_iter().fold(0, |all, it| all | self.load(it))
            }
            Op::Stx | Op::Sty => {
                self.words(tree)
                    .into_iter()
                    .for_each(|it| _ = self.add(Holder::Words(it.0, it.1), last));
                last
            }
            Op::Str => STRINGS,
            Op::New => {
                self.count += 1;
                2 << (self.count % (Sites::BITS - 1))
            }
            Op::Call => {
                for (formal, &sites) in (1..=program[&tree.argument].frame).rev().zip(&values) {
                    self.add(Holder::Local(tree.argument, formal), sites);
                }
                self.get(Holder::Result(tree.argument))
            }
            Op::Lit | Op::Eq | Op::Lt | Op::Gt => 0,
            Op::If => union(&values[1..]),
            Op::Do | Op::While | Op::Sys => last,
            _ => self.add(Holder::Stepped, union(&values)),
        }
    }

    /// Each site that the load or store `tree` may reach, with the offset there if that is known.
    fn words(&self, tree: &Tree) -> Vec<(u32, Option<i32>)> {
        let sites = self.get(holder(self.function, tree.variable()));
        let offset = |site: u32| {
            tree.operands[0].constant().filter(|&it| it != 0 || !self.may_be_inside(1 << site))
        };
        (0..Sites::BITS).filter(|site| sites >> site & 1 == 1).map(|it| (it, offset(it))).collect()
    }

    fn load(&self, (site, offset): (u32, Option<i32>)) -> Sites {
        let anywhere = Holder::Words(site, None);
        match offset {
            Some(_) => self.get(anywhere) | self.get(Holder::Words(site, offset)),
            None => self
                .held
                .range(anywhere..Holder::Words(site + 1, None))
                .fold(0, |all, it| all | it.1),
        }
    }
}

fn holder(function: i32, variable: Variable) -> Holder {
    match variable {
        Variable::Local(local) => Holder::Local(function, local),
        Variable::Global(global) => Holder::Global(global),
    }
}
