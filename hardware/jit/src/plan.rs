//! A region: what is left of some instructions' microwords once all that is known has been folded
//! away. The explorer writes one, and the emitter turns it into a host function.

use nut_sx::datapath::Node;
use nut_vm::scode::Op;

/// The part of a value that is known only at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// There is none.
    Number,
    /// There is none, and the value came from PC or U, so knowing it saves a jump or a fork.
    Control,
    /// FP, as it was on entering the region.
    Frame,
    /// SP on entering, in a region that cannot rely on its distance from FP.
    Stack,
    /// The result of a step.
    Temporary(u32),
}

/// A word, as a base plus a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    pub base: Base,
    pub offset: i32,
}

impl Base {
    pub fn plus(self, offset: i32) -> Value {
        Value { base: self, offset }
    }
}

impl Value {
    pub fn number(number: i32) -> Value {
        Base::Number.plus(number)
    }

    pub fn plus(self, offset: i32) -> Value {
        self.base.plus(self.offset.wrapping_add(offset))
    }

    pub fn constant(self) -> Option<i32> {
        matches!(self.base, Base::Number | Base::Control).then_some(self.offset)
    }

    /// Whether it is an address near enough to FP or SP for the check on entry to cover it.
    pub fn is_in_stack(self) -> bool {
        matches!(self.base, Base::Frame | Base::Stack) && self.offset.unsigned_abs() < 2048
    }

    /// Whether it is worth a second copy of the code to go on knowing it.
    pub fn is_static(self) -> bool {
        self.base == Base::Control || self.is_in_stack()
    }
}

/// The `size` words from `floor` up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub floor: i32,
    pub size: u32,
}

impl Bounds {
    pub fn between(floor: i32, end: i32) -> Bounds {
        Bounds { floor, size: end.saturating_sub(floor).max(0) as u32 }
    }

    pub fn overlaps(self, other: Bounds) -> bool {
        self.contains(other.floor) || other.contains(self.floor)
    }

    pub fn contains(self, word: i32) -> bool {
        (word.wrapping_sub(self.floor) as u32) < self.size
    }
}

/// The claim that `base + low` to `base + high` lie within bounds, which one comparison checks.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub base: Base,
    pub low: i32,
    pub high: i32,
    pub bounds: Bounds,
}

/// Where a word is kept.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A register that regions do not pass to each other as an argument.
    Register(Node),
    /// Memory, at a known address.
    Fixed(i32),
    /// Memory, at this offset from the base of a window.
    Within { window: usize, offset: i32 },
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Compute {
        temporary: u32,
        op: Op,
        left: Value,
        right: Value,
    },
    Load {
        temporary: u32,
        place: Place,
    },
    Store {
        place: Place,
        value: Value,
    },
    /// Unless the window holds, take the exit to the stepping engine.
    Check {
        window: usize,
        exit: usize,
    },
    /// Have the host do the `array` or `sys` in `word`. If that fails, take the exit.
    Serve {
        temporary: u32,
        word: i32,
        ts: Value,
        exit: usize,
    },
}

/// How a block ends. An `exit` is an index into [`Region::exits`].
#[derive(Clone, Copy, Debug)]
pub enum End {
    /// Go to the first block if the value is not 0, else to the second.
    Fork(Value, [usize; 2]),
    /// Go to a block that other paths may also reach.
    Join { block: usize, exit: usize },
    /// Go to whichever region starts at PC. If PC is not a constant, the window holds it.
    Leave { exit: usize, window: Option<usize>, passage: Passage },
    /// Hand the next instruction to the stepping engine.
    Step { exit: usize },
}

/// What a way out of a region means for the guest's calls. The host mirrors them with calls of its
/// own, so that it can predict returns. A wrong guess costs only time.
#[derive(Clone, Copy, Debug)]
pub enum Passage {
    /// This many calls have been made since the region's entry, and have not returned.
    Into(usize),
    /// The function in which the region started has returned.
    Back,
}

#[derive(Debug, Default)]
pub struct Block {
    /// For a block where paths join, the state on arriving, as an exit that has cost nothing yet.
    pub arrival: Option<usize>,
    pub steps: Vec<Step>,
    pub end: Option<End>,
}

/// What a path has cost since the last join.
#[derive(Clone, Debug, Default)]
pub struct Cost {
    pub cycles: u64,
    pub instructions: u64,
    pub opcodes: Vec<u8>,
}

/// A point between two instructions at which a path ends, or may end.
#[derive(Clone, Debug)]
pub struct Exit {
    pub pc: Value,
    /// The values of [`PASSED`].
    pub passed: [Value; 3],
    /// The stores that have been put off until here.
    pub stores: Vec<(Place, Value)>,
    /// At a join, the stack words that stay in registers, and are not among those stores.
    pub carried: Vec<Value>,
    pub cost: Cost,
}

/// The registers that stay in the host's registers from one region to the next.
pub const PASSED: [Node; 3] = [Node::Ts, Node::Fp, Node::Sp];

/// What a region takes for granted, and checks on entry. Compiled code never breaks it, but a
/// loop in the literal scheme may leak stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// SP - FP.
    pub depth: Option<i32>,
    pub u: Option<i32>,
}

impl Shape {
    /// The part of this shape that `other` has too.
    pub fn shared_with(self, other: Shape) -> Shape {
        Shape {
            depth: self.depth.filter(|_| self.depth == other.depth),
            u: self.u.filter(|_| self.u == other.u),
        }
    }
}

#[derive(Debug)]
pub struct Region {
    pub shape: Shape,
    /// Where FP, SP and the words around them must be.
    pub stack: Bounds,
    /// Whether the stack's limit is one that changes, and so needs a check of its own.
    pub has_moving_limit: bool,
    /// Whether stores are put off even past checks and forks. Fewer are then made, but each is
    /// compiled once for every way out.
    pub is_lazy: bool,
    /// The first is the entry. Each comes after the blocks whose temporaries it uses.
    pub blocks: Vec<Block>,
    pub windows: Vec<Window>,
    /// The windows on FP and SP, which are checked once, on entry.
    pub entry_windows: Vec<usize>,
    pub exits: Vec<Exit>,
    /// For each temporary that is the result of a comparison, that comparison.
    pub temporaries: Vec<Option<(Op, Value, Value)>>,
}

impl Region {
    pub fn new(shape: Shape, stack: Bounds, has_moving_limit: bool, is_lazy: bool) -> Region {
        let (blocks, windows, entry_windows, exits, temporaries) = Default::default();
        Region {
            shape,
            stack,
            has_moving_limit,
            is_lazy,
            blocks,
            windows,
            entry_windows,
            exits,
            temporaries,
        }
    }

    pub fn new_block(&mut self) -> usize {
        self.blocks.push(Block::default());
        self.blocks.len() - 1
    }

    pub fn new_temporary(&mut self) -> u32 {
        self.temporaries.push(None);
        self.temporaries.len() as u32 - 1
    }

    /// A window that holds just `value`.
    pub fn new_window(&mut self, value: Value, bounds: Bounds) -> usize {
        let Value { base, offset } = value;
        self.windows.push(Window { base, low: offset, high: offset, bounds });
        self.windows.len() - 1
    }

    /// Makes the check on entry cover `address`.
    pub fn stack_place(&mut self, address: Value) -> Place {
        let mut windows = self.entry_windows.iter().copied();
        let window = windows.find(|&window| self.windows[window].base == address.base);
        let window = window.unwrap_or_else(|| {
            self.entry_windows.push(self.windows.len());
            self.new_window(address, self.stack)
        });
        self.widen(window, address.offset)
    }

    pub fn widen(&mut self, window: usize, offset: i32) -> Place {
        let Window { low, high, .. } = &mut self.windows[window];
        (*low, *high) = (offset.min(*low), offset.max(*high));
        Place::Within { window, offset }
    }

    /// The blocks in an order in which each is followed, where it can be, by one that it goes to.
    pub fn order(&self) -> Vec<usize> {
        let (mut order, mut is_placed) = (Vec::new(), vec![false; self.blocks.len()]);
        let mut waiting = vec![0];
        while let Some(here) = waiting.pop() {
            if std::mem::replace(&mut is_placed[here], true) {
                continue;
            }
            order.push(here);
            match self.blocks[here].end {
                Some(End::Fork(_, [yes, no])) => waiting.extend([yes, no]),
                Some(End::Join { block, .. }) => waiting.push(block),
                _ => {}
            }
        }
        order
    }

    /// For each block that must check the fuel, the most cycles that can pass before the next
    /// check. Those are the entry and the targets of backward jumps, so every loop has one.
    pub fn fuel_needs(&self) -> Vec<Option<u64>> {
        let mut is_checked = vec![false; self.blocks.len()];
        let mut needs = vec![0; self.blocks.len()];
        is_checked[0] = true;
        for (here, block) in self.blocks.iter().enumerate() {
            if let Some(End::Join { block, .. }) = block.end {
                is_checked[block] |= block <= here;
            }
        }
        for (here, block) in self.blocks.iter().enumerate().rev() {
            let cycles = |exit: usize| self.exits[exit].cost.cycles;
            needs[here] = match block.end.expect("every path has been followed to its end") {
                End::Fork(_, [yes, no]) => u64::max(needs[yes], needs[no]),
                End::Join { block, exit } if !is_checked[block] => cycles(exit) + needs[block],
                End::Join { exit, .. } | End::Leave { exit, .. } | End::Step { exit } => {
                    cycles(exit)
                }
            };
        }
        is_checked
            .into_iter()
            .zip(needs)
            .map(|(is_checked, need)| is_checked.then_some(need))
            .collect()
    }
}

/// The comparison that holds just when `comparison` does not.
pub fn opposite(comparison: Op) -> Option<Op> {
    let pairs = [(Op::Eq, Op::Ne), (Op::Lt, Op::Ge), (Op::Gt, Op::Le)];
    let mut both_ways = pairs.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
    both_ways.find(|pair| pair.0 == comparison).map(|pair| pair.1)
}
