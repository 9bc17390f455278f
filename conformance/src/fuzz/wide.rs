//! The shapes that a small random program never has: effects that clash at a distance, code that is
//! past a pass's budget, mutual recursion and wide frames.

use super::expression::OPERATORS;
use super::generate::{Callee, Generator, Kind};
use super::tree::{Node, list};

/// The formals of `mix`.
const MIXED: usize = 4;

/// A value that depends on each of `values`, and on their order.
fn digest(values: &[Node]) -> Node {
    match values {
        [] => 0.into(),
        [value] => value.clone(),
        _ => {
            let (left, right) = values.split_at(values.len() / 2);
            list!["+", list!["*", digest(left), 2 * values.len() as i32 + 1], digest(right)]
        }
    }
}

fn callee(name: String, formals: Vec<Kind>) -> Callee {
    Callee { name: Node::Name(name), formals, result: Kind::Number }
}

impl Generator {
    /// Whether the next shape may be a large one. They are rationed, since each takes long to translate.
    fn may_be_large(&mut self, odds: usize) -> bool {
        let may = self.large_left > 0 && self.random.one_in(odds);
        self.large_left -= usize::from(may);
        may
    }

    /// The two functions that clashes use, and perhaps some that strain the passes.
    pub fn straining_functions(&mut self) -> Vec<Node> {
        let formals = self.enter(&[Kind::Number; MIXED], Some(Vec::new()));
        let mut used = formals.items().to_vec();
        self.random.shuffle(&mut used);
        let bump = list!["set", "g1", list!["+", list!["*", "g1", 3], "n"]];
        let mut functions = vec![
            list!["def", "mix", formals, list![], digest(&used)],
            list!["def", "bump", list!["n"], list![], bump],
        ];
        functions.extend(match self.random.below(8) {
            0 | 1 => self.ring(),
            2 | 3 => self.wide_frame(),
            4 => self.chain(),
            _ => Vec::new(),
        });
        functions
    }

    /// Statements that give the body two more locals, and show some of the shapes at work on them.
    pub fn straining_statements(&mut self) -> Vec<Node> {
        let locals = Vec::from_iter((0..2).filter_map(|_| self.local('v')));
        let mut body = Vec::from_iter(locals.iter().map(|it| list!["set", it, self.constant()]));
        self.scope.numbers.extend(locals);
        body.extend(
            [self.clash(1), self.clash(0), self.idiom(0), self.strain(1)]
                .map(|it| list!["show", it]),
        );
        body
    }

    /// Functions that call each other in a ring, until their fuel is gone.
    fn ring(&mut self) -> Vec<Node> {
        let kinds = |index| [vec![Kind::Fuel], vec![Kind::Number; index]].concat();
        let ring = Vec::from_iter(
            (0..2 + self.random.below(2)).map(|index| callee(format!("r{index}"), kinds(index))),
        );
        let mut functions = Vec::new();
        for (own, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let formals = self.enter(&own.formals, Some(Vec::new()));
            let mut body = self.add_locals(2);
            let call = self.recursion(next);
            let after = digest(&self.scope.numbers);
            body.push(if self.random.one_in(2) { call } else { list!["-", call, after] });
            functions.push(self.finish(&own.name, formals, body));
        }
        self.callees.push(self.random.pick(&ring));
        functions
    }

    /// A function with many formals and locals, all of them live at once.
    fn wide_frame(&mut self) -> Vec<Node> {
        let (arity, locals) = match self.may_be_large(8) {
            true => self.random.pick(&[(2, 222), (130, 3), (33, 66)]),
            false => (self.random.pick(&[0, 5, 9, 17]), self.random.pick(&[4, 15, 29, 34])),
        };
        let own = callee("broad".into(), vec![Kind::Number; arity]);
        let formals = self.enter(&own.formals, Some(Vec::new()));
        let mut body = Vec::new();
        for _ in 0..locals {
            let Some(local) = self.local('w') else { break };
            body.extend(self.random.one_in(2).then(|| list!["set", &local, self.leaf()]));
            self.scope.numbers.push(local);
        }
        body.extend([self.clash(1), self.statement(2), digest(&self.scope.numbers)]);
        let function = self.finish(&own.name, formals, body);
        // Only one call has to spell out so many arguments.
        let arguments = (0..arity).map(|_| match self.random.one_in(2) {
            true => "v0".into(),
            false => self.constant().into(),
        });
        let call = list![&own.name].and(arguments);
        self.callees.push(callee("to-broad".into(), vec![Kind::Number]));
        vec![function, list!["def", "to-broad", list!["v0"], list![], call]]
    }

    /// More functions, each calling the last, than inlining will wait for or has temporaries for.
    fn chain(&mut self) -> Vec<Node> {
        let (mut functions, mut inner) = (Vec::new(), Node::from("bump"));
        for index in 0..18 {
            let (name, operator) = (Node::Name(format!("c{index}")), self.random.pick(&["+", "^"]));
            let body = list![operator, list![inner, list!["+", "n", index]], "n"];
            functions.push(list!["def", &name, list!["n"], list![], body]);
            inner = name;
        }
        self.callees.push(Callee {
            name: inner,
            formals: vec![Kind::Number],
            result: Kind::Number,
        });
        functions
    }

    /// An expression in one of the shapes.
    pub fn strain(&mut self, depth: usize) -> Node {
        match self.random.below(10) {
            0..5 => self.idiom(depth),
            5 if self.may_be_large(1) => self.tower(),
            _ => self.clash(depth),
        }
    }

    /// Two expressions whose order matters, in a form that must keep it.
    pub fn clash(&mut self, depth: usize) -> Node {
        let (variable, pointer) = (self.variable(), self.pointer_variable());
        let (index, fresh) = (self.random.below(3) as i32, 1 + self.random.below(90) as i32);
        let changed = list!["+", &variable, self.random.pick(&[1, -1, fresh])];
        let word = list!["vec", &pointer, index];
        let (reader, writer) = match self.random.below(10) {
            0 => ("g1".into(), list!["bump", fresh]),
            1 => (word.clone(), list!["setv", &pointer, index, list!["+", word, fresh]]),
            2 => (list!["show", fresh], list!["show", self.leaf()]),
            3 => return self.clash_of_base(pointer),
            _ => (variable.clone(), list!["set", variable, changed]),
        };
        let writer = self.disguise(writer, depth);
        let pair = if self.random.one_in(4) { [writer, reader] } else { [reader, writer] };
        let [first, second] = pair;
        match self.random.below(6) {
            0 => list![self.random.pick(&OPERATORS), first, second],
            1 if let Some(local) = self.local('t') => {
                let user = list![self.random.pick(&OPERATORS), second, &local];
                list!["do", list!["set", local, first], user]
            }
            2 => list!["setv", pointer, list!["&", first, 7], second],
            _ => {
                let mut arguments = vec![first, second];
                while arguments.len() < MIXED {
                    arguments.insert(self.random.below(arguments.len() + 1), self.leaf());
                }
                list!["mix"].and(arguments)
            }
        }
    }

    /// An access whose index or value changes the variable that is its base.
    fn clash_of_base(&mut self, pointer: Node) -> Node {
        let moved =
            list!["do", list!["set", &pointer, list!["new", 8]], self.random.below(8) as i32];
        let moved = list!["&", self.disguise(moved, 0), 7];
        match self.random.below(3) {
            0 => list!["vec", pointer, moved],
            1 => list!["setv", pointer, moved, self.constant()],
            _ => list!["setv", pointer, self.random.below(8) as i32, moved],
        }
    }

    /// `effect` where a pass may overlook it: in an arm, in a loop, or past the nodes that it inspects.
    fn disguise(&mut self, effect: Node, depth: usize) -> Node {
        if self.may_be_large(4) {
            let leaves =
                Vec::from_iter((0..self.random.pick(&[15, 17, 33])).map(|_| self.variable()));
            return list!["+", digest(&leaves), effect];
        }
        match self.random.below(8) {
            0 => list!["if", self.condition(depth), self.leaf(), effect],
            1 => list!["if", self.condition(depth), effect],
            2 => self.loop_of(effect.clone()).unwrap_or(effect),
            3 => list!["do", effect, self.leaf()],
            _ => effect,
        }
    }

    /// Deep nesting, of operands that wait, of calls or of arms; or more calls than may be inlined.
    fn tower(&mut self) -> Node {
        let (shape, height) = (self.random.below(7), self.random.pick(&[9, 18, 34]));
        if shape == 0 {
            let calls = (0..140).map(|index| list!["mix", "g0", index, 1, "g2"]);
            return digest(&Vec::from_iter(calls));
        }
        (0..height).fold(self.clash(0), |inner, index| match shape {
            1 | 2 => list!["if", list!["<", self.leaf(), 1 << 20], inner, index],
            3 => list!["mix", list!["bump", index], 1, inner, self.leaf()],
            _ => {
                list![self.random.pick(&["+", "-", "^"]), list!["^", self.variable(), index], inner]
            }
        })
    }
}
