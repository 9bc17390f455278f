//! What is known of each address, for choosing what to translate. It looks at opcodes to guess
//! where control goes, but a wrong guess costs only time.

use crate::plan::Shape;
use nut_vm::scode::{self, Argument, Op};

/// The record of one address.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// How often the instruction has been stepped.
    pub visits: u32,
    /// How often control has come here and found no region to run.
    pub misses: u32,
    /// How many slices of a long run have ended here.
    pub samples: u32,
    /// The address of its function's header.
    pub function: u32,
    /// In a header: how many of the function's instructions are warm.
    pub warm_size: u32,
    /// A bit for each value that U has had after the instruction.
    pub u_values: u8,
    /// Whether several paths meet here.
    pub is_join: bool,
    /// Whether some region has the instruction, other than as part of an inlined call.
    pub is_translated: bool,
    /// The shape of the region that starts here.
    pub shape: Option<Shape>,
}

/// A record for each word of `code`. A word is warm once it has had `warm_visits`.
pub fn sites(code: &[i32], warm_visits: u32) -> Vec<Site> {
    let mut arrivals = vec![0_u8; code.len()];
    for at in 1..code.len() {
        followers(code, at).for_each(|next| arrivals[next] = arrivals[next].saturating_add(1));
    }
    // Paths stay apart through a jump, whose direction each may know, as after `and` and `or`.
    for at in 1..code.len() {
        let is_jump = |op: Op| op.argument() == Argument::Offset && scode::argument(code[at]) != 0;
        if arrivals[at] > 1 && Op::of(code[at]).is_some_and(|op| op == Op::Ret || is_jump(op)) {
            arrivals[at] = 1;
            followers(code, at).for_each(|next| arrivals[next] = 2);
        }
    }
    let (mut sites, mut function) = (vec![Site::default(); code.len()], 0);
    for (at, count) in arrivals.into_iter().enumerate() {
        function = if Op::of(code[at]) == Some(Op::Fun) { at } else { function };
        (sites[at].is_join, sites[at].function) = (count > 1, function as u32);
        sites[function].warm_size += u32::from(warm_visits == 0 && at != function);
    }
    sites
}

/// The instructions that may follow the one at `at` within its function.
fn followers(code: &[i32], at: usize) -> impl Iterator<Item = usize> {
    let op = Op::of(code[at]);
    let next = (!matches!(op, Some(Op::Jmp | Op::Ret | Op::End))).then_some(1);
    let other = match op {
        Some(op) if op.argument() == Argument::Offset => Some(scode::argument(code[at])),
        Some(op) if op.routine().starts_with("if") => Some(2),
        _ => None,
    };
    let distances = next.into_iter().chain(other);
    distances
        .map(move |distance| at.wrapping_add_signed(distance as isize))
        .filter(|&to| to < code.len())
}
