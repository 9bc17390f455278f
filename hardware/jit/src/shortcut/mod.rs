//! nvm's steps as the host's code. It leaves to nvm each step that allocates, calls the system or
//! would fault, and all those near the step limit, so it has no rule of its own about any of them.

mod emit;

use crate::code::Code;
use nut_vm::memory::Memory;
use nut_vm::nvm::{Kind, Position, STACK, Shortcut, Step};

/// How far above a frame's base its registers may lie.
const WINDOW: usize = 1 << u16::BITS;

/// What translated code is given. It brings the first three up to date.
#[repr(C)]
struct Context {
    next: usize,
    frame: *mut i32,
    /// How many more instructions it may take before it must look for a way out.
    fuel: i64,
    highest_frame: *mut i32,
    memory: *mut i32,
    data_start: i64,
    /// For each step, where to go on after a call that returns to it.
    returns: *const u64,
}

/// A program's machine code.
pub struct Native {
    _code: Code,
    gateway: u64,
    /// The address of each step at which a run may start.
    entries: Vec<Option<u64>>,
    returns: Vec<u64>,
    /// No path is longer than this between two looks at the fuel.
    slack: u64,
}

impl Native {
    /// `None` if the system refuses the memory, or the steps are of an object that no loader accepts.
    pub fn new(steps: &[Step]) -> Option<Native> {
        if steps.iter().skip(1).any(may_write_the_link) {
            return None;
        }
        let (written, mut code) = (emit::program(steps)?, Code::default());
        let gateway = code.add(&written.code)?;
        let address = |offset: usize| gateway + offset as u64;
        Some(Native {
            _code: code,
            gateway,
            entries: written.entries.into_iter().map(|entry| entry.map(address)).collect(),
            returns: written.returns.into_iter().map(address).collect(),
            slack: steps.iter().map(|step| u64::from(step.weight)).sum(),
        })
    }
}

/// Whether `step` may change register 0, which says where its function returns to.
fn may_write_the_link(step: &Step) -> bool {
    match step.kind {
        Kind::Call => step.a == 0 || step.b == 0,
        Kind::Nothing | Kind::Overflow | Kind::End => false,
        kind => step.a == 0 && !emit::is_jump(kind),
    }
}

impl Shortcut for Native {
    #[allow(unsafe_code)]
    fn take(&self, at: &mut Position, stack: &mut [i32], memory: &mut Memory, limit: u64) {
        type Gateway = unsafe extern "C" fn(&mut Context, u64);
        let fuel = limit.saturating_sub(at.instructions + self.slack).min(i64::MAX as u64) as i64;
        let Some(entry) = self.entries[at.next].filter(|_| fuel > 0) else { return };
        assert!(at.base <= STACK && STACK + WINDOW <= stack.len());
        let stack = stack.as_mut_ptr();
        let mut context = Context {
            next: at.next,
            frame: stack.wrapping_add(at.base),
            fuel,
            highest_frame: stack.wrapping_add(STACK),
            data_start: memory.data_start().into(),
            memory: memory.words_mut().as_mut_ptr(),
            returns: self.returns.as_ptr(),
        };
        let gateway = std::ptr::with_exposed_provenance::<u8>(self.gateway as usize);
        // SAFETY: both addresses are in code from `emit`, which `self` keeps, and which keeps C's
        // convention. It checks each address in `memory`, and each call against `highest_frame`, above
        // which the stack has a whole window. Only nvm calls this, so a frame starts with the number of
        // the step after its call: no step writes that register, and that call gives the frame below.
        unsafe { std::mem::transmute::<*const u8, Gateway>(gateway)(&mut context, entry) };
        at.next = context.next;
        at.base = (context.frame.addr() - stack.addr()) / size_of::<i32>();
        at.instructions += fuel.abs_diff(context.fuel);
    }
}
