//! Makes random programs, rich in what Som has and Nut lacks: `for`, `case`, `break` and its values.
//! Most are well formed and end; the interpreter turns down the rest.

use super::OPERATORS;
use crate::fuzz::tree::{Node, list};
use crate::random::Random;

/// The words of each array, so that an index masked with one less is within it.
const WORDS: i32 = 4;
const NUMBERS: [i32; 12] =
    [-1, -7, 31, 97, 300, 1 << 23, 1 << 24, -(1 << 24), 0x7FFF_FFFF, i32::MIN, 100_000, 255];

struct Generator {
    random: Random,
    /// What may be read and assigned, and what may be indexed.
    variables: Vec<Node>,
    arrays: Vec<Node>,
    /// Variables that no loop around has taken for its count.
    counters: Vec<Node>,
    /// Each with its arity.
    callees: Vec<(Node, usize)>,
}

fn name(letter: char, number: usize) -> Node {
    Node::Name(format!("{letter}{number}"))
}

fn names(letter: char, count: usize) -> Vec<Node> {
    (0..count).map(|number| name(letter, number)).collect()
}

pub fn program(random: Random) -> Vec<Node> {
    let (variables, arrays, counters, callees) =
        (names('g', 3), names('v', 2), Vec::new(), Vec::new());
    let mut generator = Generator { random, variables, arrays, counters, callees };
    let mut forms = generator.prologue();
    for number in 0..1 + generator.random.below(4) {
        if generator.random.one_in(2) {
            forms.push(generator.macro_definition(name('m', number)));
        }
        forms.extend(generator.function(name('f', number)));
        if generator.random.one_in(2) {
            generator.counters = names('t', 2);
            forms.push(generator.statement(3));
        }
    }
    let mut calls = Vec::new();
    for (callee, arity) in
        generator.callees.clone().into_iter().filter(|it| it.0.to_string().starts_with('f'))
    {
        for _ in 0..3 {
            let call = list!["call", &callee].and((0..arity).map(|_| generator.expression(0)));
            calls.extend([list!["call", "print", call], list!["call", "space"]]);
        }
    }
    calls.extend(names('g', 3).into_iter().map(|global| list!["call", "print", global]));
    match generator.random.one_in(2) {
        true => forms.push(list!["to", "main", list![], list![], list!["block"].and(calls)]),
        false => forms.extend(calls),
    }
    forms
}

impl Generator {
    fn small(&mut self, bound: usize) -> Node {
        (self.random.below(bound) as i32).into()
    }

    fn constant(&mut self) -> Node {
        match self.random.below(8) {
            0 => self.random.pick(&NUMBERS).into(),
            1 => name('K', self.random.below(3)),
            _ => self.small(5),
        }
    }

    /// The globals, and the macros that assign, index, loop and break.
    fn prologue(&mut self) -> Vec<Node> {
        let mut forms = vec![list!["enum", self.random.pick(&[20, -9, 1000])].and(names('K', 3))];
        forms.extend(names('g', 3).into_iter().map(|global| list!["=", global, self.constant()]));
        let table = list!["table"].and((0..WORDS).map(|_| self.constant()));
        let texts = ["", "Som", "four", "a\\b \"ส้ม\"\n"].map(|text| Node::Text(text.into()));
        forms.extend([
            list!["=", "v0", list!["array", WORDS]],
            list!["=", "v1", table],
            list!["=", "s0", list!["table"].and(texts)],
            list![":", "r0", list!["x0"], list!["block", "x0", list!["break"]]],
            list![":", "r1", list![], list!["break"]],
            list![":", "e0", list!["x0", "x1"], list!["index", "x0", "x1"]],
            list![":", "e1", list!["x0", "x1", "x2"], list!["=", list!["index", "x0", "x1"], "x2"]],
            list![":", "u0", list!["x0", "x1"], list!["=", "x0", list!["+", "x0", "x1"]]],
            list![":", "w0", list!["x0", "x1", "x2"], list!["for", "x0", 1, "x1", "x2"]],
        ]);
        forms
    }

    /// Makes a body in which `locals` are variables too.
    fn with(&mut self, locals: &[Node], make: impl FnOnce(&mut Generator) -> Node) -> Node {
        let outer = self.variables.len();
        self.variables.extend(locals.iter().chain(locals).cloned());
        let body = make(self);
        self.variables.truncate(outer);
        self.counters.clear();
        body
    }

    fn macro_definition(&mut self, name: Node) -> Node {
        let formals = names('x', self.random.below(3));
        self.counters.clear();
        let body = self.with(&formals, |it| match it.random.below(3) {
            0 => it.expression(2),
            1 => list!["if", it.expression(1), it.expression(1), it.expression(1)],
            _ => list!["block", list!["call", "print", it.expression(1)], it.expression(1)],
        });
        self.callees.push((name.clone(), formals.len()));
        list![":", name, Node::List(formals), body]
    }

    /// Some call themselves with a smaller first argument, and some are declared ahead.
    fn function(&mut self, name: Node) -> Vec<Node> {
        let (formals, locals) =
            (names('a', self.random.below(4)), names('b', self.random.below(3)));
        self.counters = names('i', 3);
        let body = self.with(&[&formals[..], &locals].concat(), |it| {
            let body = it.block(3, 5);
            let Some(first) = formals.first().filter(|_| it.random.one_in(4)) else { return body };
            let again = list!["call", &name, list!["-", first, 1]]
                .and(formals[1..].iter().map(|_| it.expression(1)));
            let is_due = list!["&", list![">", first, 0], list!["<", first, 5]];
            list!["block", list!["if", is_due, list!["block", again, list!["break"]]], body]
        });
        self.callees.push((name.clone(), formals.len()));
        let header = list!["to", name, Node::List(formals)];
        let declaration =
            self.random.one_in(5).then(|| header.clone().and([list![], list!["block"]]));
        declaration
            .into_iter()
            .chain([header.and([Node::List(locals).and(names('i', 3)), body])])
            .collect()
    }

    fn block(&mut self, depth: u32, longest: usize) -> Node {
        let mut members =
            Vec::from_iter((0..1 + self.random.below(longest)).map(|_| self.statement(depth)));
        if longest < 5 && self.random.one_in(4) {
            members.push(self.random.pick(&[list!["break"], list!["break"], list!["call", "r1"]]));
        }
        list!["block"].and(members)
    }

    fn body(&mut self, depth: u32) -> Node {
        if self.random.one_in(3) { self.statement(depth) } else { self.block(depth, 3) }
    }

    fn statement(&mut self, depth: u32) -> Node {
        match self.random.below(if depth == 0 { 11 } else { 22 }) {
            0..3 => list!["=", self.place(), self.expression(2)],
            3..6 => list!["call", "print", self.expression(2)],
            6 | 7 => self.expression(2),
            8 => list!["call", "u0", self.place(), self.expression(1)],
            9 => list!["call", "e1", self.base(), self.index(), self.expression(1)],
            10 => self.rarity(),
            11..14 => list!["if", self.expression(1), self.body(depth - 1)],
            14..16 => list!["if", self.expression(1), self.body(depth - 1), self.body(depth - 1)],
            16 | 17 => self.case(depth - 1),
            18 => self.block(depth - 1, 3),
            _ => self.repetition(depth - 1),
        }
    }

    fn rarity(&mut self) -> Node {
        match self.random.below(40) {
            0 => list!["call", "exit"],
            1..6 => list!["break"],
            6..10 => list!["block"],
            10..22 => {
                list!["call", "and", self.expression(1), list!["call", "r0", self.expression(1)]]
            }
            22..30 => list!["call", "prints", list!["index", "s0", self.index()]],
            30..34 => list!["call", "printc", list!["&", self.expression(1), 127]],
            _ => list!["call", "nl"],
        }
    }

    fn case(&mut self, depth: u32) -> Node {
        let mut labels = Vec::from_iter((-1..7).map(Node::from).chain([
            name('K', 1),
            300.into(),
            i32::MIN.into(),
        ]));
        self.random.shuffle(&mut labels);
        let count = self.random.pick(&[0, 1, 2, 3, 6, 8]);
        labels.truncate(count);
        labels.extend((count == 0 || self.random.one_in(2)).then(|| "else".into()));
        let key = self.expression(1);
        let depth = if count > 3 { 0 } else { depth };
        list!["case", key].and(labels.into_iter().map(|label| list![label, self.body(depth)]))
    }

    fn repetition(&mut self, depth: u32) -> Node {
        let Some(counter) = self.counters.pop() else { return self.block(depth, 3) };
        // The body may read the count, and now and then assigns it.
        self.variables.push(counter.clone());
        let bound = if self.random.one_in(2) { self.small(5) } else { self.index() };
        let repetition = match self.random.below(6) {
            0 | 1 => {
                let step = list!["=", &counter, list!["+", &counter, 1]];
                let body = list!["block", step].and(self.block(depth, 3).items()[1..].to_vec());
                list![
                    "block",
                    list!["=", &counter, 0],
                    list!["while", list!["<", &counter, bound], body]
                ]
            }
            2 => list!["call", "w0", &counter, bound, list!["call", "print", self.expression(1)]],
            _ => list!["for", &counter, self.random.pick(&[0, 0, 1, -2]), bound, self.body(depth)],
        };
        self.variables.pop();
        self.counters.push(counter.clone());
        match self.random.one_in(4) {
            true => list!["block", repetition, list!["call", "print", counter]],
            false => repetition,
        }
    }

    fn index(&mut self) -> Node {
        if self.random.one_in(2) {
            self.small(WORDS as usize)
        } else {
            list!["&", self.expression(1), WORDS - 1]
        }
    }

    /// An array, as an expression that is no variable.
    fn base(&mut self) -> Node {
        list!["+", self.random.pick(&self.arrays), 0]
    }

    fn place(&mut self) -> Node {
        match self.random.one_in(4) {
            true => list!["index", self.random.pick(&self.arrays), self.index()],
            false => self.random.pick(&self.variables),
        }
    }

    fn expression(&mut self, depth: u32) -> Node {
        match self.random.below(if depth == 0 { 5 } else { 20 }) {
            0 | 1 => self.constant(),
            2..5 => self.random.pick(&self.variables),
            5 => self.place(),
            6 => list!["!", self.expression(depth - 1)],
            7 => list![
                "call",
                self.random.pick(&["and", "or"]),
                self.expression(depth - 1),
                self.expression(depth - 1)
            ],
            8..11 if !self.callees.is_empty() => {
                let (callee, arity) = self.random.pick(&self.callees);
                list!["call", callee].and((0..arity).map(|_| self.expression(depth - 1)))
            }
            11 => match self.random.below(4) {
                0 => list!["call", "getc"],
                1 => list!["call", "strlen", list!["index", "s0", self.index()]],
                _ => list!["call", "e0", self.base(), self.index()],
            },
            _ => {
                let (sign, left, right) = (
                    self.random.pick(&OPERATORS),
                    self.expression(depth - 1),
                    self.expression(depth - 1),
                );
                let is_guarded = ["/", "%"].contains(&sign) && !self.random.one_in(30);
                list![sign, left, if is_guarded { list!["|", right, 1] } else { right }]
            }
        }
    }
}
