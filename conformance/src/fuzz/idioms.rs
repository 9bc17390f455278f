//! The idioms that passes and back ends look for, each with the twists that must keep them off it.

use super::expression::OPERATORS;
use super::generate::Generator;
use super::tree::{Node, list};
use crate::random::Random;

impl Generator {
    /// An expression in one of them.
    pub fn idiom(&mut self, depth: usize) -> Node {
        let made = match self.random.below(6) {
            0 | 1 => self.for_loop(depth),
            2 => self.flag_loop(depth),
            3 | 4 => self.sole_reader(),
            _ => None,
        };
        made.unwrap_or_else(|| self.switch(depth))
    }

    /// Comparisons of one variable with nearby constants, which may repeat: a jump table's shape.
    fn switch(&mut self, depth: usize) -> Node {
        let (subject, count) = (self.variable(), 3 + self.random.below(6));
        let lowest =
            if self.random.one_in(3) { self.constant() } else { self.random.below(3) as i32 };
        let near = |random: &mut Random, index: usize| {
            let offset = if random.one_in(4) { random.below(count + 3) } else { index };
            lowest.wrapping_add(offset as i32)
        };
        let index = self.random.below(count + 2);
        let start = list!["set", &subject, near(&mut self.random, index).wrapping_sub(1)];
        let mut form = list!["cond"];
        for index in 0..count {
            let test = list!["=", &subject, near(&mut self.random, index)];
            let depth = if self.random.one_in(4) { depth } else { 0 };
            form = form.and([list![test, self.number(depth)]]);
        }
        form = form.and(self.random.one_in(2).then(|| list!["else", self.leaf()]));
        if self.random.one_in(4) { form } else { list!["do", start, form] }
    }

    /// A counted loop whose bound is a variable, which the body may change: the shape of `for`.
    fn for_loop(&mut self, depth: usize) -> Option<Node> {
        let (counter, is_global) = (self.local('i')?, self.random.one_in(3));
        let bound = if is_global { "g1".into() } else { self.local('b')? };
        let alias = self.local('p')?;
        let first = self.random.pick(&[0, 0, 1, -2, 254, i32::MAX - 5, i32::MIN]);
        let last = first.wrapping_add(self.random.below(5) as i32 - 1).min(i32::MAX - 1);
        let limit = if self.random.one_in(3) { last.into() } else { bound.clone() };
        let test = match self.random.below(3) {
            0 => list!["<", &counter, limit],
            1 => list!["=", list![">", &counter, limit], 0],
            _ => list!["if", list![">", &counter, limit], 0, 1],
        };
        let work = match self.random.below(6) {
            0 => list!["set", &bound, first],
            1 => list!["set", &counter, list!["|", &counter, 1]],
            _ if is_global && self.random.one_in(2) => {
                list!["do", list!["set", &alias, list!["globals"]], list!["setv", alias, 1, first]]
            }
            _ if is_global => list!["bump", list!["-", first, list!["*", "g1", 3]]],
            2 => list!["bump", &counter],
            // The first is the same on every turn, and the second is not.
            3 => list!["show", list!["+", list!["*", &bound, 3], list!["^", &counter, 5]]],
            _ => self.statement(depth),
        };
        let body = list!["do", work, list!["set", &counter, list!["+", &counter, 1]]];
        let start = list!["do", list!["set", &counter, first], list!["set", bound, last]];
        let turns = list!["while", test, body];
        Some(start.and([turns]).and((!self.random.one_in(3)).then_some(counter)))
    }

    /// A loop that is left by setting a variable which its test reads.
    fn flag_loop(&mut self, depth: usize) -> Option<Node> {
        let (flag, counter) = (self.local('f')?, self.local('i')?);
        let mut body = vec![
            list!["if", self.condition(depth), list!["set", &flag, self.random.pick(&[0, 1, 5])]],
            list!["if", list![">", &counter, 2], list!["set", &flag, 1]],
        ];
        body.extend(match self.random.below(4) {
            0 => Some(list!["set", &flag, list!["+", &flag, 1]]),
            1 => Some(self.statement(0)),
            _ => None,
        });
        body.push(list!["set", &counter, list!["+", &counter, 1]]);
        let tests = [list!["=", &flag, 0], list!["<", &flag, 1], list!["<", &flag, 2]];
        let test = list!["if", self.random.pick(&tests), list!["<", &counter, 6], 0];
        let turns = list!["while", test, list!["do"].and(body)];
        Some(list!["do", list!["set", flag, 0], list!["set", &counter, 0], turns, counter])
    }

    /// A local whose last store is read only as an instruction's own operand.
    fn sole_reader(&mut self) -> Option<Node> {
        let (local, pointer, other) = (self.local('t')?, self.local('p')?, self.leaf());
        let (value, reader) = match self.random.below(6) {
            0 => (pointer.clone(), list!["seqi", &pointer, &local]),
            1 => (pointer.clone(), list!["seqi", &local, &pointer]),
            2 => (pointer.clone(), list!["vec", &local, 1]),
            3 => (
                pointer.clone(),
                list!["do", list!["setv", &local, 1, other], list!["vec", &pointer, 1]],
            ),
            4 => (2.into(), list!["vec", &pointer, &local]),
            _ => (self.leaf(), list![self.random.pick(&OPERATORS), other, &local]),
        };
        let start = list!["set", pointer, Node::Text("abcdefgh".into())];
        // A second read keeps `forward` from moving the value.
        let before = list!["set", &local, list!["show", list!["=", list!["-", &local, &local], 0]]];
        Some(list!["do", start, before, list!["set", local, value], reader])
    }
}
