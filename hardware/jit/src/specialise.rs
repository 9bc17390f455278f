//! Executes one instruction's microwords on what is known, and writes down the rest. This is the
//! stepping engine again, with values for numbers: it knows the data path, and no instruction.

use crate::live::is_unary;
use crate::path::Path;
use crate::plan::{Base, Bounds, End, Passage, Region, Value, opposite};
use nut_sx::datapath::{Action, Node, Transfer};
use nut_vm::scode::{self, Op};
use nut_vm::system::{self, ERROR_BYTE, Effect, PRINT_BYTE, PRINT_NUMBER, READ};

/// An instruction with more microwords than this, over all its paths, is stepped. So is one that
/// loops on a value that is not known.
const MOST_WORDS: usize = 200;

/// The host's division traps on 0, and can on -1.
const SAFE_DIVISORS: Bounds = Bounds { floor: 1, size: u32::MAX - 1 };

/// A path in the middle of an instruction.
struct Thread<'a> {
    path: Path<'a>,
    here: usize,
    is_decoded: bool,
    /// A value that a branch has found not to be 0.
    nonzero: Option<Value>,
}

struct Specialiser<'a, 'r> {
    region: &'r mut Region,
    threads: Vec<Thread<'a>>,
    expected_u: Option<u8>,
}

/// The paths that leave the instruction at the end of `path`, or `None` if it has to be stepped.
///
/// `skipu` has five ways to go. With `expected_u`, only the values of U whose bits it has are
/// followed, and the others go to a region that starts with this instruction.
pub fn instruction<'a>(
    region: &mut Region,
    path: &Path<'a>,
    expected_u: Option<u8>,
) -> Option<Vec<Path<'a>>> {
    let sizes = (region.blocks.len(), region.blocks[path.block].steps.len(), region.exits.len());
    let threads = vec![Thread { path: path.clone(), here: 0, is_decoded: false, nonzero: None }];
    let paths = Specialiser { region, threads, expected_u }.run();
    if paths.is_none() {
        region.blocks.truncate(sizes.0);
        region.blocks[path.block].steps.truncate(sizes.1);
        region.exits.truncate(sizes.2);
    }
    paths
}

impl<'a> Specialiser<'a, '_> {
    fn run(mut self) -> Option<Vec<Path<'a>>> {
        let (mut paths, mut words) = (Vec::new(), 0..MOST_WORDS);
        while let Some(mut thread) = self.threads.pop() {
            while !thread.is_finished() && self.know_u(&mut thread)? {
                words.next()?;
                self.word(&mut thread)?;
            }
            if thread.is_finished() {
                // The fault for a jump out of the code names the jump, so stepping must see it.
                let pc = thread.path.register(Node::Pc).constant();
                pc.is_none_or(|pc| thread.path.program.instructions().contains(pc)).then_some(())?;
                thread.path.finish_instruction();
                paths.push(thread.path);
            }
        }
        Some(paths)
    }

    /// Before a word that skips by an unknown U, starts a thread for each value in place of this
    /// one. Says whether this one goes on.
    fn know_u(&mut self, thread: &mut Thread<'a>) -> Option<bool> {
        let Thread { ref mut path, here, is_decoded, nonzero } = *thread;
        let transfers = &path.program.microprogram.words.get(here)?.shortened;
        if transfers.iter().all(|transfer| transfer.action != Action::Skip) {
            return Some(true);
        }
        let u = path.get(self.region, Node::U);
        if u.constant().is_some() {
            return Some(true);
        }
        let expected = self.expected_u.unwrap_or(u8::MAX);
        for case in
            (i32::from(nonzero == Some(u))..=4).rev().filter(|case| expected >> case & 1 == 1)
        {
            let is_case = self.compute(path, Op::Eq, u, Value::number(case))?;
            let mut path = path.fork(self.region, is_case);
            path.set(self.region, Node::U, Value::number(case))?;
            self.threads.push(Thread { path, here, is_decoded, nonzero });
        }
        let exit = path.retreat(self.region)?;
        let end = self.expected_u.map_or(End::Step { exit }, |_| End::Leave {
            exit,
            window: None,
            passage: Passage::Into(0),
        });
        self.region.blocks[path.block].end = Some(end);
        Some(false)
    }

    fn word(&mut self, thread: &mut Thread<'a>) -> Option<()> {
        let (microprogram, here) = (&thread.path.program.microprogram, thread.here);
        let word = microprogram.words.get(here)?;
        if word.shortened.iter().rev().skip(1).any(|transfer| transfer.to == Node::Next) {
            return None;
        }
        thread.path.cost.cycles += 1;
        thread.here = word.next;
        word.shortened.iter().try_for_each(|&transfer| match transfer.to {
            Node::Next => self.choose_next(thread, transfer, here),
            _ => self.transfer(&mut thread.path, transfer),
        })
    }

    /// This is a word's last transfer, so a fork here has nothing left to do in it.
    fn choose_next(
        &mut self,
        thread: &mut Thread<'a>,
        transfer: Transfer,
        here: usize,
    ) -> Option<()> {
        let path = &mut thread.path;
        let a = path.get(self.region, transfer.a);
        let is_taken = match transfer.action {
            Action::IfNonzero => a,
            Action::IfZero => self.compute(path, Op::Eq, a, Value::number(0))?,
            Action::IfUncached => self.compute(path, Op::Gt, a, Value::number(4))?,
            Action::Skip => {
                thread.here = here + 5 - a.constant().filter(|u| (0..=4).contains(u))? as usize;
                return Some(());
            }
            Action::Decode => {
                let word = path.get(self.region, Node::Ir).constant()?;
                path.cost.opcodes.push(word as u8);
                (thread.here, thread.is_decoded) = (path.program.microprogram.routine(word)?, true);
                return Some(());
            }
            _ => return None,
        };
        if is_taken.constant().is_none() {
            self.threads.push(Thread { path: path.fork(self.region, is_taken), ..*thread });
        }
        if is_taken.constant().is_none_or(|is_taken| is_taken == 0) {
            thread.here = here + 1;
            thread.nonzero = (transfer.action == Action::IfZero).then_some(a);
        }
        Some(())
    }

    fn transfer(&mut self, path: &mut Path, Transfer { to, action, a, b }: Transfer) -> Option<()> {
        let a = path.get(self.region, a);
        if action == Action::Operate {
            let result = self.operate(path, b, a)?;
            return path.set(self.region, to, result);
        }
        let b = path.get(self.region, b);
        let cached = || Some(Node::CACHE.get(a.constant()?.wrapping_sub(1) as usize).copied());
        let result = match action {
            Action::Add => self.compute(path, Op::Add, a, b)?,
            Action::Subtract => self.compute(path, Op::Sub, a, b)?,
            Action::Equal => self.compute(path, Op::Eq, a, b)?,
            Action::Unequal => self.compute(path, Op::Ne, a, b)?,
            Action::Read => path.load(self.region, a)?,
            Action::ReadCache => path.get(self.region, cached()?.unwrap_or(Node::Zero)),
            Action::Trap => return self.trap(path),
            Action::Write => return path.store(self.region, a, b),
            Action::WriteCache => {
                return cached()?.map_or(Some(()), |local| path.set(self.region, local, b));
            }
            Action::LoadIr => {
                let mut fields = nut_sx::ir_fields(a.constant()?).into_iter();
                return fields.try_for_each(|(node, field)| {
                    path.set(self.region, node, Value::number(field))
                });
            }
            _ => return None,
        };
        path.set(self.region, to, result)
    }

    /// Only the common calls. The others are rare, or need the clock or the supervisor.
    fn trap(&mut self, path: &mut Path) -> Option<()> {
        let word = path.get(self.region, Node::Ir).constant()?;
        let (ts, sp) = (path.register(Node::Ts), path.register(Node::Sp));
        let effect = match (Op::of(word)?, scode::argument(word)) {
            (Op::Array, _) => None,
            (Op::Sys, call @ (PRINT_NUMBER | PRINT_BYTE | ERROR_BYTE | READ)) => {
                system::effect(call)
            }
            _ => return None,
        };
        let result = path.serve(self.region, word)?;
        let (ts, sp) = match effect {
            Some(Effect::Pops) => (path.load(self.region, sp)?, sp.plus(-1)),
            Some(Effect::Pushes) => {
                (path.store(self.region, sp.plus(1), ts).and(Some(result))?, sp.plus(1))
            }
            _ => (result, sp),
        };
        path.set(self.region, Node::Ts, ts)?;
        path.set(self.region, Node::Sp, sp)
    }

    fn operate(&mut self, path: &mut Path, p2: Node, p1: Value) -> Option<Value> {
        let word = path.get(self.region, Node::Ir).constant()?;
        if is_unary(word) {
            return self.compute(path, Op::Eq, p1, Value::number(0));
        }
        let p2 = path.get(self.region, p2);
        match Op::of(word).map(Op::operation) {
            Some(op) if (Op::Add as u8..=Op::Mod as u8).contains(&(op as u8)) => {
                self.compute(path, op, p2, p1)
            }
            _ => Some(Value::number(0)),
        }
    }

    /// `left op right`, with a step only if it cannot be folded.
    fn compute(&mut self, path: &mut Path, op: Op, left: Value, right: Value) -> Option<Value> {
        let fold = || nut_sx::operate(op as i32, left.offset, right.offset).ok();
        let (is_left_known, is_right_known) =
            (left.constant().is_some(), right.constant().is_some());
        let mut step =
            |op, left, right| Base::Temporary(path.add_compute(self.region, op, left, right));
        Some(match op {
            Op::Add | Op::Sub if is_right_known => left.base.plus(fold()?),
            Op::Add if is_left_known => right.base.plus(fold()?),
            Op::Sub | Op::Eq | Op::Ne if left.base == right.base => Value::number(fold()?),
            _ if is_left_known && is_right_known => Value::number(fold()?),
            Op::Add | Op::Sub => step(op, left.base.plus(0), right.base.plus(0)).plus(fold()?),
            Op::Div | Op::Mod => {
                match right.constant() {
                    Some(divisor) => SAFE_DIVISORS.contains(divisor).then_some(())?,
                    None => _ = path.check(self.region, right, SAFE_DIVISORS)?,
                }
                Base::Temporary(path.add_compute(self.region, op, left, right)).plus(0)
            }
            _ if opposite(op).is_some() => self.compare(path, op, left, right)?,
            _ => step(op, left, right).plus(0),
        })
    }

    /// Testing a comparison for 0 is the opposite comparison.
    fn compare(&mut self, path: &Path, op: Op, left: Value, right: Value) -> Option<Value> {
        let inner = match left {
            Value { base: Base::Temporary(inner), offset: 0 } => {
                self.region.temporaries[inner as usize]
            }
            _ => None,
        };
        let (op, left, right) = match (op, inner, right.constant()) {
            (Op::Eq, Some((inner, left, right)), Some(0)) => (opposite(inner)?, left, right),
            _ => (op, left, right),
        };
        let temporary = path.add_compute(self.region, op, left, right);
        self.region.temporaries[temporary as usize] = Some((op, left, right));
        Some(Base::Temporary(temporary).plus(0))
    }
}

impl Thread<'_> {
    fn is_finished(&self) -> bool {
        self.here == 0 && self.is_decoded
    }
}
