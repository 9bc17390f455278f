//! Gives each temporary a home for all its life: a register, or else a cell of the context.
//!
//! A join makes new temporaries of TS and of the words that it carries, so a temporary lives within one tree of blocks. One pass backwards finds
//! what is still wanted after each step, and one pass forwards hands out the homes that are free.

use super::host::{Register, SP, TEMPORARIES, TS};
use crate::context::{MOST_SPILLS, SPILLS};
use crate::plan::{Base, End, Exit, Place, Region, Step, Value};
use nut_vm::scode::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    Register(Register),
    Cell(usize),
}

/// A few temporaries.
#[derive(Clone, Default)]
struct Wanted(Vec<u32>);

impl Wanted {
    fn add(&mut self, base: Base) {
        match base {
            Base::Temporary(temporary) if !self.0.contains(&temporary) => self.0.push(temporary),
            _ => {}
        }
    }

    /// Says whether `temporary` was there.
    fn remove(&mut self, temporary: u32) -> bool {
        let at = self.0.iter().position(|&other| other == temporary);
        at.map(|at| self.0.swap_remove(at)).is_some()
    }

    fn add_place(&mut self, region: &Region, place: Place) {
        if let Place::Within { window, .. } = place {
            self.add(region.windows[window].base);
        }
    }

    fn add_exit(&mut self, region: &Region, exit: usize) {
        let exit = &region.exits[exit];
        exit.passed
            .iter()
            .chain([&exit.pc])
            .chain(&exit.carried)
            .for_each(|value| self.add(value.base));
        for &(place, value) in &exit.stores {
            self.add_place(region, place);
            self.add(value.base);
        }
    }
}

/// The comparison that a fork makes: the one that gave `condition`, or else one with 0.
pub fn comparison(region: &Region, condition: Value) -> (Op, Value, Value) {
    let known = match condition {
        Value { base: Base::Temporary(temporary), offset: 0 } => {
            region.temporaries[temporary as usize]
        }
        _ => None,
    };
    known.unwrap_or((Op::Ne, condition, Value::number(0)))
}

/// The values that `exit` brings to a join, each with the register that it goes in.
pub fn brought(exit: &Exit) -> impl Iterator<Item = (Register, Value)> {
    let carried = TEMPORARIES.into_iter().rev().zip(exit.carried.iter().copied());
    [(TS, exit.passed[0])].into_iter().chain(carried)
}

/// The home of each temporary that something wants. `None` if there are too few.
pub fn assign(region: &Region) -> Option<Vec<Option<Home>>> {
    let mut homes = vec![None; region.temporaries.len()];
    for arrival in region.blocks.iter().filter_map(|block| block.arrival) {
        for (register, value) in brought(&region.exits[arrival]) {
            if let Base::Temporary(temporary) = value.base {
                homes[temporary as usize] = Some(Home::Register(register));
            }
        }
    }
    // Where SP follows from FP, its register is free.
    let spare = region.shape.depth.map(|_| SP);
    for (temporary, others) in births(region).into_iter().rev() {
        let registers = TEMPORARIES.into_iter().chain(spare).map(Home::Register);
        let mut all = registers.chain((SPILLS..SPILLS + MOST_SPILLS).map(Home::Cell));
        let is_free =
            |home: &Home| others.0.iter().all(|&other| homes[other as usize] != Some(*home));
        homes[temporary as usize] = Some(all.find(is_free)?);
    }
    Some(homes)
}

/// From last to first, each temporary that a step makes and something wants, with those that outlive that step.
fn births(region: &Region) -> Vec<(u32, Wanted)> {
    let (mut births, mut at_start) = (Vec::new(), vec![Wanted::default(); region.blocks.len()]);
    for (here, block) in region.blocks.iter().enumerate().rev() {
        let mut wanted = Wanted::default();
        match block.end.expect("every path has an end") {
            End::Fork(condition, [yes, no]) => {
                wanted = std::mem::take(&mut at_start[yes]);
                at_start[no].0.iter().for_each(|&other| wanted.add(Base::Temporary(other)));
                let (_, left, right) = comparison(region, condition);
                [left, right].iter().for_each(|value| wanted.add(value.base));
            }
            End::Join { exit, .. } | End::Leave { exit, .. } | End::Step { exit } => {
                wanted.add_exit(region, exit)
            }
        }
        for &step in block.steps.iter().rev() {
            if let Step::Compute { temporary, .. }
            | Step::Load { temporary, .. }
            | Step::Serve { temporary, .. } = step
            {
                if wanted.remove(temporary) {
                    births.push((temporary, wanted.clone()));
                } else if !matches!(step, Step::Serve { .. }) {
                    continue;
                }
            }
            match step {
                Step::Compute { left, right, .. } => {
                    [left, right].iter().for_each(|value| wanted.add(value.base))
                }
                Step::Load { place, .. } => wanted.add_place(region, place),
                Step::Store { place, value } => {
                    wanted.add_place(region, place);
                    wanted.add(value.base);
                }
                Step::Check { window, exit } => {
                    wanted.add(region.windows[window].base);
                    wanted.add_exit(region, exit);
                }
                Step::Serve { ts, exit, .. } => {
                    wanted.add(ts.base);
                    wanted.add_exit(region, exit);
                }
            }
        }
        at_start[here] = wanted;
    }
    births
}
