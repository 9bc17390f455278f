//! Random expressions, leaning towards the shapes that the generator's passes look for. `depth` is
//! how many more levels an expression may have.

use super::generate::{CONSTANTS, Callee, GLOBALS, Generator, Kind};
use super::tree::{Node, list};

pub const OPERATORS: [&str; 14] =
    ["+", "+", "+", "-", "-", "*", "&", "|", "^", "<<", ">>", "=", "<", ">"];
const TEXTS: [&str; 5] = ["abcdefgh", "abcdefg", "abcxyzzy", "a(;\"\\)\n\tz", "ab\u{E01}é'"];

impl Generator {
    /// Mostly small, or else beside a power of two at which some field overflows.
    pub fn constant(&mut self) -> i32 {
        let near = self.random.below(3) as i32 - 1;
        match self.random.below(12) {
            0..4 => self.random.below(3) as i32,
            4..8 => self.random.below(14) as i32 - 4,
            8 => self.random.below(128) as i32,
            9 => self.random.next() as i32,
            _ => {
                let power: i32 = 1 << self.random.pick(&[5, 7, 8, 11, 12, 15, 16, 23, 24, 31]);
                power.wrapping_mul(self.random.pick(&[1, -1])).wrapping_add(near)
            }
        }
    }

    /// A variable that holds a number, and may be set.
    pub fn variable(&mut self) -> Node {
        match self.scope.numbers.is_empty() || self.random.one_in(5) {
            true => self.random.pick(&GLOBALS[..3]).into(),
            false => self.random.pick(&self.scope.numbers),
        }
    }

    pub fn pointer_variable(&mut self) -> Node {
        match self.scope.pointers.is_empty() || self.random.one_in(6) {
            true => "table".into(),
            false => self.random.pick(&self.scope.pointers),
        }
    }

    pub fn leaf(&mut self) -> Node {
        match self.random.below(16) {
            0..5 => self.constant().into(),
            5 => self.random.pick(&CONSTANTS).into(),
            6..9 if !self.scope.fixed.is_empty() => self.random.pick(&self.scope.fixed),
            _ => self.variable(),
        }
    }

    /// An expression whose value is a number.
    pub fn number(&mut self, depth: usize) -> Node {
        let Some(below) = depth.checked_sub(1) else { return self.leaf() };
        if self.is_wide && self.random.one_in(10) {
            return self.strain(below.min(1));
        }
        match self.random.below(32) {
            0..3 => self.leaf(),
            3..8 => list![self.random.pick(&OPERATORS), self.number(below), self.number(below)],
            8..11 => list![self.random.pick(&OPERATORS), self.number(below), self.constant()],
            11 => list![self.random.pick(&OPERATORS), self.leaf(), self.number(below)],
            12 => list![self.random.pick(&["/", "%"]), self.number(below), self.divisor(below)],
            13..16 => list!["vec", self.pointer_variable(), self.index(below)],
            16..18 => self.condition(depth),
            18..20 => list!["if", self.condition(below), self.number(below), self.number(below)],
            20 => list!["do"].and(self.statements(2, below)).and([self.number(below)]),
            21..26 => self.any_call(Kind::Number, below).unwrap_or_else(|| self.leaf()),
            26 => list!["sys", 3],
            27 if self.random.one_in(2) => {
                list![self.random.pick(&["-", "<", "="]), self.pointer(below), self.pointer(below)]
            }
            _ => self.action(below),
        }
    }

    fn divisor(&mut self, depth: usize) -> Node {
        match self.random.below(3) {
            0 if self.is_reckless => self.number(depth),
            1 => self.random.pick(&[1, -1, 2, 3, -7, 8, 256, i32::MIN]).into(),
            _ => list!["|", self.number(depth), 1],
        }
    }

    fn index(&mut self, depth: usize) -> Node {
        match self.random.below(8) {
            0 if self.is_reckless && self.random.one_in(8) => {
                self.random.pick(&[1 << 24, -(1 << 23), i32::MIN]).into()
            }
            0..3 => (self.random.below(8) as i32).into(),
            3 => list!["+", list!["&", self.number(depth), 3], self.random.below(5) as i32],
            4 | 5 => match self.scope.fixed.last() {
                Some(counter) if self.scope.locals.is_some() => counter.clone(),
                _ => 0.into(),
            },
            _ => list!["&", self.number(depth), 7],
        }
    }

    pub fn condition(&mut self, depth: usize) -> Node {
        let (below, comparison) = (depth.saturating_sub(1), self.random.pick(&["=", "<", ">"]));
        match self.random.below(if depth == 0 { 6 } else { 16 }) {
            0 => self.leaf(),
            1..3 => list![comparison, self.variable(), self.constant()],
            3..6 => list![comparison, self.leaf(), self.leaf()],
            6..8 => list![comparison, self.number(below), self.number(below)],
            8 => list!["not", self.condition(below)],
            9 => list!["=", self.condition(below), 0],
            10..12 => list![
                self.random.pick(&["and", "or"]),
                self.condition(below),
                self.condition(below)
            ],
            12 => list![
                "if",
                self.condition(below),
                self.random.below(2) as i32,
                self.random.below(3) as i32
            ],
            13 => list!["seqi", self.pointer_variable(), self.pointer_variable()],
            _ => self.number(depth),
        }
    }

    /// An expression whose value is a pointer.
    pub fn pointer(&mut self, depth: usize) -> Node {
        let below = depth.saturating_sub(1);
        match self.random.below(if depth == 0 { 8 } else { 13 }) {
            0 => list!["new", 8],
            1 | 2 => Node::Text(self.random.pick(&TEXTS).into()),
            3 => list!["globals"],
            8 => list!["if", self.condition(below), self.pointer(below), self.pointer(below)],
            9 => list!["set", self.pointer_variable(), self.pointer(below)],
            10 => list!["do", self.statement(below), self.pointer(below)],
            11 => list![
                self.random.pick(&["+", "-"]),
                list!["new", list!["+", list!["&", self.number(below), 3], 9]],
                0
            ],
            12 => self.any_call(Kind::Pointer, below).unwrap_or_else(|| list!["sys", 9]),
            _ => self.pointer_variable(),
        }
    }

    pub fn statements(&mut self, most: usize, depth: usize) -> Vec<Node> {
        (0..self.random.below(most + 1)).map(|_| self.statement(depth)).collect()
    }

    /// An expression whose value is not used.
    pub fn statement(&mut self, depth: usize) -> Node {
        match self.random.below(10) {
            0 => self.number(depth),
            1 => list!["set", self.pointer_variable(), self.pointer(depth.saturating_sub(1))],
            _ => self.action(depth),
        }
    }

    /// An expression that has an effect, and a number as its value.
    fn action(&mut self, depth: usize) -> Node {
        let below = depth.saturating_sub(1);
        match self.random.below(if depth == 0 { 13 } else { 22 }) {
            0..4 => list!["set", self.variable(), self.number(depth)],
            4..6 => {
                let variable = self.variable();
                list![
                    "set",
                    &variable,
                    list![
                        self.random.pick(&["+", "-"]),
                        &variable,
                        self.random.pick(&[1, 1, -1, 2])
                    ]
                ]
            }
            6..9 => list!["setv", self.pointer_variable(), self.index(below), self.number(depth)],
            9 | 10 => list!["show", self.number(depth)],
            11 => list!["sys", self.random.pick(&[1, 1, 2, 15]), self.number(depth)],
            12 if self.is_reckless && self.random.one_in(2) => self.ending(below),
            12 => list!["do"],
            13 => list!["if", self.condition(depth), self.action(below)],
            14 => list!["if", self.condition(depth), self.action(below), self.number(below)],
            15 => self.cond(below),
            16 | 17 => self.temporary(below).unwrap_or_else(|| self.cond(below)),
            18 => list![
                "while",
                list!["seqi", self.pointer_variable(), self.pointer_variable()],
                self.number(0)
            ],
            _ => self.counted_loop(below).unwrap_or_else(|| self.cond(below)),
        }
    }

    /// Something that may end the run.
    fn ending(&mut self, depth: usize) -> Node {
        match self.random.below(7) {
            0 => list!["sys", 13],
            1 => list!["sys", 14, self.number(depth)],
            2 => list!["sys", 99],
            3 => list!["do", list!["new", self.random.pick(&[-1, 1 << 24, i32::MAX])], 0],
            4 => list!["vec", self.variable(), self.random.pick(&[0, -1, 1 << 24])],
            5 => list!["setv", self.variable(), self.random.pick(&[0, 1, -1]), self.number(depth)],
            _ => list![self.random.pick(&["/", "%"]), self.number(depth), 0],
        }
    }

    fn cond(&mut self, depth: usize) -> Node {
        let mut tests: Vec<_> = (0..self.random.below(3)).map(|_| self.condition(depth)).collect();
        tests.extend(self.random.one_in(2).then(|| "else".into()));
        let clause = |test| list![test].and(self.statements(1, depth)).and([self.number(depth)]);
        list!["cond"].and(tests.into_iter().map(clause))
    }

    /// A local that is set, and then read just once or twice.
    fn temporary(&mut self, depth: usize) -> Option<Node> {
        let local = self.local('t')?;
        let is_pointer = self.random.one_in(3);
        let value = if is_pointer { self.pointer(depth + 1) } else { self.number(depth + 1) };
        let read = if is_pointer { list!["vec", &local, self.index(depth)] } else { local.clone() };
        let user = match self.random.below(6) {
            0 => list!["if", self.condition(depth), read, self.number(depth)],
            1 => list!["+", &read, read],
            2 => self.loop_of(list!["show", read])?,
            3 => list![self.random.pick(&OPERATORS), read, self.number(depth)],
            _ => list![self.random.pick(&OPERATORS), self.number(depth + 1), read],
        };
        Some(list!["do", list!["set", local, value]].and(self.statements(1, depth)).and([user]))
    }

    pub fn loop_of(&mut self, body: Node) -> Option<Node> {
        let counter = self.local('i')?;
        Some(list!["while", list!["<", list!["set", &counter, list!["+", &counter, 1]], 3], body])
    }

    fn counted_loop(&mut self, depth: usize) -> Option<Node> {
        let (counter, turns) = (self.local('i')?, self.random.below(5) as i32);
        self.scope.fixed.push(counter.clone());
        let mut body = list!["do", self.action(depth)].and(self.statements(1, depth));
        let (start, mut test, step) = match self.random.below(4) {
            0 => (turns, counter.clone(), "-"),
            1 => (turns, list![">", &counter, 0], "-"),
            2 => (0, list!["not", list!["=", &counter, turns]], "+"),
            _ => (0, list!["<", &counter, turns], "+"),
        };
        if self.random.one_in(4) {
            test = list!["and", test, self.condition(depth)];
        }
        body = body.and([list!["set", &counter, list![step, &counter, 1]]]);
        body = body.and(self.random.one_in(2).then(|| self.number(depth)));
        self.scope.fixed.pop();
        Some(list!["do", list!["set", counter, start], list!["while", test, body]])
    }

    fn any_call(&mut self, result: Kind, depth: usize) -> Option<Node> {
        let callees: Vec<_> =
            self.callees.iter().filter(|callee| callee.result == result).cloned().collect();
        let callee = (!callees.is_empty()).then(|| self.random.pick(&callees))?;
        Some(self.call(&callee, depth))
    }

    pub fn call(&mut self, callee: &Callee, depth: usize) -> Node {
        list![&callee.name].and(callee.formals.iter().map(|&kind| self.argument(kind, depth)))
    }

    /// Inlining must keep the order of an argument's effects, so they often have some.
    pub fn argument(&mut self, kind: Kind, depth: usize) -> Node {
        match (kind, self.random.below(4)) {
            (Kind::Fuel, fuel) => (fuel as i32).into(),
            (Kind::Variable, _) | (Kind::Number, 0) => self.variable(),
            (Kind::Pointer, _) => self.pointer(depth),
            (Kind::Number, 1) => self.action(0),
            (Kind::Number, _) => self.number(depth),
        }
    }
}
