//! nvm: runs N-code. Walking the tree is slow, so it first flattens each function into steps on
//! registers. It still counts in N-code: an instruction is one operator or atom evaluated.

mod flatten;
mod step;

use crate::memory::{self, Memory};
use crate::system::System;
use crate::{Cause, Console, Fault, NObject, Outcome, Stats, Stop};
pub use flatten::flatten;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
pub use step::{Kind, Position, Program, Shortcut, Step};

/// Registers are 16-bit numbers, so a window of this size needs no bounds checks.
const WINDOW: usize = 1 << 16;
/// The stack's size. It lies apart from memory, where no program can disturb it.
pub const STACK: usize = 1 << 22;
/// Room for the stack and one more window. glibc would clear a block under 32 MiB word by word at
/// every run, but takes a larger one from the system, which commits only the pages that are touched.
const STACK_ROOM: usize = 2 * STACK + WINDOW;

struct Machine<'a> {
    memory: &'a mut Memory,
    system: System,
    /// A frame is the caller's next step, the formals, the locals, then temporaries.
    stack: Box<[i32; STACK_ROOM]>,
    /// How often each step ran, if anyone asked.
    counts: Vec<u64>,
}

/// Runs `object` for at most `max_steps` instructions.
pub fn run(object: &NObject, console: &mut dyn Console, max_steps: u64) -> Outcome {
    run_in::<false>(&flatten(object), object, &mut load(object), console, &max_steps.into())
}

/// Like [`run`], but slower, and also counts the instructions by opcode.
pub fn run_counting(object: &NObject, console: &mut dyn Console, max_steps: u64) -> Outcome {
    run_in::<true>(&flatten(object), object, &mut load(object), console, &max_steps.into())
}

/// The memory in which `object` starts.
pub fn load(object: &NObject) -> Memory {
    Memory::new(&object.code, object.code.len(), &object.data)
}

/// Runs `program`, the flat form of `object`, in `memory`. Another thread may lower `limit`.
pub fn run_in<const COUNT: bool>(
    program: &Program,
    object: &NObject,
    memory: &mut Memory,
    console: &mut dyn Console,
    limit: &AtomicU64,
) -> Outcome {
    let counts = vec![0; if COUNT { program.steps.len() } else { 0 }];
    let mut machine =
        Machine { memory, system: System::default(), stack: memory::zeroed(), counts };
    let (stop, at) = match program.shortcut.is_some() && !COUNT {
        true => machine.execute::<false, true>(program, console, limit),
        false => machine.execute::<COUNT, false>(program, console, limit),
    };
    // The limit is only checked before the program can loop or be seen to act, so it may be past.
    let limit = limit.load(Relaxed);
    let stop = if at.instructions > limit { Cause::StepLimit.into() } else { stop };
    let mut stats = Stats { instructions: at.instructions.min(limit), ..Stats::default() };
    let mut ops = program.ops.iter();
    for (step, &count) in program.steps.iter().zip(&machine.counts) {
        for op in ops.by_ref().take(step.weight.into()).filter(|_| count > 0) {
            *stats.opcodes.entry(op.name().into()).or_default() += count;
        }
    }
    let locate =
        |cause| Fault::new(cause, machine.backtrace(program, &at), |cell| object.function_at(cell));
    Outcome { ending: stop.ending(locate), stats }
}

impl Machine<'_> {
    fn backtrace(&self, program: &Program, at: &Position) -> impl Iterator<Item = u32> {
        let outer = |&(_, base): &(usize, usize)| {
            let next = self.stack[base] as usize;
            (next > 1).then(|| (next, base - usize::from(program.steps[next - 1].b)))
        };
        std::iter::successors(Some((at.next, at.base)), outer)
            .map(|(next, _)| program.cells[next - 1])
    }

    // On its own, the loop has the host's registers to itself.
    #[inline(never)]
    fn execute<const COUNT: bool, const HASTEN: bool>(
        &mut self,
        Program { steps, shortcut, .. }: &Program,
        console: &mut dyn Console,
        limit: &AtomicU64,
    ) -> (Stop, Position) {
        let Machine { memory, system, stack, counts } = self;
        let (mut next, mut base, mut instructions) = (0, 0, 0);
        let (steps, mut r) = (&steps[..], window(stack, base));
        let stop = loop {
            if HASTEN && let Some(shortcut) = shortcut {
                let mut at = Position { next, base, instructions };
                shortcut.take(&mut at, &mut stack[..], memory, limit.load(Relaxed));
                Position { next, base, instructions } = at;
                r = window(stack, base);
            }
            let step = &steps[next];
            if COUNT {
                counts[next] += 1;
            }
            next += 1;
            instructions += u64::from(step.weight);
            // A kind fetches only the fields that it needs.
            let (a, b, c) = (|| step.a as usize, || step.b as usize, || step.c as usize);
            macro_rules! check {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(stop) => break Stop::from(stop),
                    }
                };
            }
            macro_rules! within_limit {
                () => {
                    if instructions > limit.load(Relaxed) {
                        break Cause::StepLimit.into();
                    }
                };
            }
            macro_rules! jump_if {
                ($condition:expr) => {
                    if $condition {
                        within_limit!();
                        next = step.target as usize;
                    }
                };
            }
            match step.kind {
                Kind::Nothing => {}
                Kind::Constant => r[a()] = step.k,
                Kind::Move => r[a()] = r[b()],
                Kind::Clear => r[a()..b()].fill(0),
                Kind::Add => r[a()] = r[b()].wrapping_add(r[c()]),
                Kind::AddK => r[a()] = r[b()].wrapping_add(step.k),
                Kind::Sub => r[a()] = r[b()].wrapping_sub(r[c()]),
                Kind::Mul => r[a()] = r[b()].wrapping_mul(r[c()]),
                Kind::MulK => r[a()] = r[b()].wrapping_mul(step.k),
                Kind::Div | Kind::Mod if r[c()] == 0 => break Cause::DivisionByZero.into(),
                Kind::Div => r[a()] = r[b()].wrapping_div(r[c()]),
                Kind::Mod => r[a()] = r[b()].wrapping_rem(r[c()]),
                Kind::And => r[a()] = r[b()] & r[c()],
                Kind::AndK => r[a()] = r[b()] & step.k,
                Kind::Or => r[a()] = r[b()] | r[c()],
                Kind::Xor => r[a()] = r[b()] ^ r[c()],
                Kind::Shl => r[a()] = r[b()] << (r[c()] & 31),
                Kind::Shr => r[a()] = r[b()] >> (r[c()] & 31),
                Kind::ShrK => r[a()] = r[b()] >> (step.k & 31),
                Kind::Equal => r[a()] = (r[b()] == r[c()]).into(),
                Kind::Less => r[a()] = (r[b()] < r[c()]).into(),
                Kind::Global => r[a()] = check!(memory.load(step.k)),
                Kind::SetGlobal => check!(memory.store(step.k, r[a()])),
                Kind::Load => r[a()] = check!(memory.load(r[b()].wrapping_add(r[c()]))),
                Kind::LoadK => r[a()] = check!(memory.load(r[b()].wrapping_add(step.k))),
                Kind::Store => check!(memory.store(r[b()].wrapping_add(r[c()]), r[a()])),
                Kind::StoreK => check!(memory.store(r[b()].wrapping_add(step.k), r[a()])),
                Kind::New => r[a()] = check!(memory.allocate(r[b()])),
                Kind::Jump => jump_if!(true),
                Kind::IfEqual => jump_if!(r[b()] == r[c()]),
                Kind::IfUnequal => jump_if!(r[b()] != r[c()]),
                Kind::IfLess => jump_if!(r[b()] < r[c()]),
                Kind::IfNotLess => jump_if!(r[b()] >= r[c()]),
                Kind::IfEqualK => jump_if!(r[b()] == step.k),
                Kind::IfUnequalK => jump_if!(r[b()] != step.k),
                Kind::IfLessK => jump_if!(r[b()] < step.k),
                Kind::IfNotLessK => jump_if!(r[b()] >= step.k),
                Kind::Call if base + b() > STACK => break Cause::StackFull.into(),
                Kind::Call => {
                    r[b()] = next as i32;
                    jump_if!(true);
                    base += b();
                    r = window(stack, base);
                }
                Kind::Return => {
                    within_limit!();
                    let value = r[a()];
                    next = r[0] as usize;
                    let call = &steps[next - 1];
                    base -= usize::from(call.b);
                    r = window(stack, base);
                    r[usize::from(call.a)] = value;
                }
                Kind::System => {
                    within_limit!();
                    r[a()] = check!(system.call(step.k, r[b()], memory, console));
                }
                Kind::Overflow => break Cause::StackFull.into(),
                Kind::End => break Stop::Exit(0),
            }
        };
        (stop, Position { next, base, instructions })
    }
}

fn window(stack: &mut [i32; STACK_ROOM], base: usize) -> &mut [i32; WINDOW] {
    stack[base..].first_chunk_mut().expect("calls keep the base within the stack")
}
