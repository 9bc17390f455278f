//! Makes a failing program smaller, a node at a time, for proptest to drive.

use super::Program;
use super::tree::Node;
use proptest::strategy::ValueTree;

/// The smallest program that is known to fail, and a smaller one on trial.
#[derive(Clone, Debug)]
pub struct Shrinker {
    kept: Program,
    candidate: Option<Program>,
    /// The next edit to try: a node, counted from the root down, and one of its replacements.
    place: (usize, usize),
    /// Whether this pass over the tree has kept an edit, which may make way for more.
    has_shrunk: bool,
}

impl Shrinker {
    pub(super) fn new(program: Program) -> Shrinker {
        Shrinker { kept: program, candidate: None, place: (0, 0), has_shrunk: false }
    }

    /// The next edit of the kept program that still has a meaning.
    fn propose(&mut self) -> Option<Program> {
        loop {
            let mut root = Node::List(self.kept.forms.clone());
            let Some(node) = nth(&mut root, &mut { self.place.0 }) else {
                self.place = (0, 0);
                std::mem::take(&mut self.has_shrunk).then_some(())?;
                continue;
            };
            let Some(smaller) = replacement(node, self.place.1) else {
                self.place = (self.place.0 + 1, 0);
                continue;
            };
            *node = smaller;
            match self.kept.with_forms(root.items().into()) {
                Some(program) => return Some(program),
                None => self.place.1 += 1,
            }
        }
    }
}

fn nth<'a>(node: &'a mut Node, index: &mut usize) -> Option<&'a mut Node> {
    if *index == 0 {
        return Some(node);
    }
    *index -= 1;
    let Node::List(items) = node else { return None };
    items.iter_mut().find_map(|item| nth(item, index))
}

/// One of the things smaller than `node`: 0, 1, an item of it, or it without an item.
fn replacement(node: &Node, choice: usize) -> Option<Node> {
    let items = node.items();
    let constants =
        (0..2).take_while(|&constant| *node != Node::Number(constant)).map(Node::Number);
    let without = |index| Node::List([&items[..index], &items[index + 1..]].concat());
    constants
        .chain(items.iter().skip(1).cloned())
        .chain((0..items.len()).rev().map(without))
        .nth(choice)
}

impl ValueTree for Shrinker {
    type Value = Program;

    fn current(&self) -> Program {
        self.candidate.as_ref().unwrap_or(&self.kept).clone()
    }

    /// The current program still fails.
    fn simplify(&mut self) -> bool {
        if let Some(candidate) = self.candidate.take() {
            (self.kept, self.place.1, self.has_shrunk) = (candidate, 0, true);
        }
        self.candidate = self.propose();
        self.candidate.is_some()
    }

    /// The current program passes.
    fn complicate(&mut self) -> bool {
        self.place.1 += 1;
        self.candidate = self.candidate.take().and_then(|_| self.propose());
        self.candidate.is_some()
    }
}
