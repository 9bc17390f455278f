//! Every call stack that a run has had, as a tree of bounded size.

use crate::atlas::Atlas;

/// Stacks are told apart down to this depth and up to this number. The rest end in `(deeper)`.
const MOST_DEPTH: u32 = 128;
const MOST_STACKS: usize = 100_000;

#[derive(Clone, Debug, Default)]
pub struct Stack {
    /// The innermost function.
    pub function: u32,
    /// The cycles spent with just this stack.
    pub cycles: u64,
    parent: u32,
    depth: u32,
    /// Each function called from here, with the stack that this makes, in order of function.
    children: Vec<(u32, u32)>,
}

#[derive(Clone, Debug)]
pub struct Tree {
    pub stacks: Vec<Stack>,
}

impl Tree {
    pub const EMPTY: u32 = 0;

    pub fn new() -> Tree {
        Tree { stacks: vec![Stack::default()] }
    }

    /// The stack that `parent` becomes when it calls `function`.
    pub fn child(&mut self, parent: u32, function: u32) -> u32 {
        let count = self.stacks.len();
        let stack = &mut self.stacks[parent as usize];
        let is_full = stack.depth >= MOST_DEPTH || count >= MOST_STACKS;
        match stack.children.binary_search_by_key(&function, |child| child.0) {
            Ok(index) => stack.children[index].1,
            Err(_) if stack.function == Atlas::DEEPER => parent,
            Err(_) if is_full && function > Atlas::DEEPER => self.child(parent, Atlas::DEEPER),
            Err(index) => {
                stack.children.insert(index, (function, count as u32));
                let depth = stack.depth + 1;
                self.stacks.push(Stack { function, parent, depth, ..Stack::default() });
                count as u32
            }
        }
    }

    /// The functions of `stack`, outermost first.
    pub fn path(&self, stack: &Stack) -> Vec<u32> {
        let outward = std::iter::successors(Some(stack), |at| self.stacks.get(at.parent as usize));
        let mut path = Vec::from_iter(outward.take(stack.depth as usize).map(|at| at.function));
        path.reverse();
        path
    }
}
