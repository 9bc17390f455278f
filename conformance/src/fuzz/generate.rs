//! The top level of a random program: its declarations, macros and functions.

use super::tree::{Node, list};
use crate::random::Random;

/// What a variable or an expression is meant to hold. A pointer has at least eight words after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Pointer,
    /// A small number, that bounds a recursion.
    Fuel,
    /// The name of a variable that holds a number, which a macro may set.
    Variable,
}

/// A function or macro that later code may call.
#[derive(Clone)]
pub struct Callee {
    pub name: Node,
    pub formals: Vec<Kind>,
    pub result: Kind,
}

/// The variables of the body being made.
#[derive(Default)]
pub struct Scope {
    /// Those that any expression may set.
    pub numbers: Vec<Node>,
    pub pointers: Vec<Node>,
    /// Those that are only read: fuel, the counters of loops, and a macro's expressions.
    pub fixed: Vec<Node>,
    /// The locals to declare, or `None` in a macro.
    pub locals: Option<Vec<Node>>,
}

pub struct Generator {
    pub random: Random,
    pub scope: Scope,
    pub callees: Vec<Callee>,
    /// Whether the program may do things that fault or exit.
    pub is_reckless: bool,
    /// Whether it has the shapes of `wide.rs`, and how many more of them may be large.
    pub is_wide: bool,
    pub large_left: usize,
}

pub const GLOBALS: [&str; 8] = ["g0", "g1", "g2", "g3", "g4", "g5", "g6", "g7"];
pub const CONSTANTS: [&str; 3] = ["K0", "K1", "K2"];

/// The top-level forms of a program. It nearly always ends, and has a meaning.
pub fn program(random: Random) -> Vec<Node> {
    Generator::new(random).program()
}

/// The same, with the shapes that strain the generator.
pub fn wide_program(random: Random) -> Vec<Node> {
    Generator { is_wide: true, large_left: 1, ..Generator::new(random) }.program()
}

impl Generator {
    pub fn new(random: Random) -> Generator {
        let (scope, callees, is_reckless, is_wide, large_left) = Default::default();
        Generator { random, scope, callees, is_reckless, is_wide, large_left }
    }

    fn program(mut self) -> Vec<Node> {
        self.is_reckless = self.random.one_in(4);
        let mut forms = self.declarations();
        let mut functions = if self.is_wide { self.straining_functions() } else { Vec::new() };
        for index in 0..self.random.below(if self.is_wide { 2 } else { 3 }) {
            forms.push(self.macro_definition(&format!("m{index}")));
        }
        for index in 0..1 + self.random.below(if self.is_wide { 2 } else { 5 }) {
            let name = Node::Name(format!("f{index}"));
            if self.random.one_in(10) {
                forms.push(list!["def", &name, list![], list![], 0]);
            }
            functions.push(self.function(name));
        }
        functions.push(self.main());
        self.random.shuffle(&mut functions);
        forms.into_iter().chain(functions).collect()
    }

    fn declarations(&mut self) -> Vec<Node> {
        // As functions, these evaluate both operands, and are there to be inlined.
        let mut logic = |name, formals, body| {
            list![self.random.pick(&["def", "defm"]), name, formals, list![], body]
        };
        let word = |pointer| list!["vec", pointer, 0];
        let step = |pointer| list!["set", pointer, list!["+", pointer, 1]];
        let is_same = list!["if", list!["=", word("p"), word("q")], word("p"), 0];
        vec![
            logic("and", list!["a", "b"], list!["if", "a", "b", 0]),
            logic("or", list!["a", "b"], list!["if", "a", 1, "b"]),
            logic("not", list!["a"], list!["if", "a", 0, 1]),
            list![
                "defm",
                "seqi",
                list!["p", "q"],
                list![],
                list!["if", is_same, list!["do", step("p"), step("q"), 1], 0]
            ],
            list!["enum", self.constant()].and(CONSTANTS.map(Node::from)),
            // The globals follow this string, so that a pointer can reach them.
            list!["def", "globals", list![], list![], list!["+", Node::Text(String::new()), 1]],
            list!["let"].and(GLOBALS.map(Node::from)),
            list!["let", "table"],
            list!["def", "show", list!["n"], list![], list!["sys", 2, 32], list!["sys", 1, "n"]],
        ]
    }

    /// Starts a body, and gives its formals. Their names are like those of locals, to tempt capture.
    pub fn enter(&mut self, kinds: &[Kind], locals: Option<Vec<Node>>) -> Node {
        self.scope = Scope { locals, ..Scope::default() };
        let names: Vec<_> = (0..kinds.len()).map(|index| Node::Name(format!("v{index}"))).collect();
        for (name, kind) in names.iter().zip(kinds) {
            let is_macro = self.scope.locals.is_none();
            match kind {
                Kind::Pointer => self.scope.pointers.push(name.clone()),
                Kind::Fuel => self.scope.fixed.push(name.clone()),
                Kind::Number if is_macro => self.scope.fixed.push(name.clone()),
                Kind::Number | Kind::Variable => self.scope.numbers.push(name.clone()),
            }
        }
        Node::List(names)
    }

    fn macro_definition(&mut self, name: &str) -> Node {
        let count = self.random.below(3);
        let formals: Vec<_> = (0..count)
            .map(|_| self.random.pick(&[Kind::Number, Kind::Number, Kind::Variable]))
            .collect();
        let form = list!["defm", name, self.enter(&formals, None), list![], self.number(2)];
        self.callees.push(Callee { name: name.into(), formals, result: Kind::Number });
        form
    }

    /// A new local, unless this is a macro or the frame is nearly full.
    pub fn local(&mut self, prefix: char) -> Option<Node> {
        let locals = self.scope.locals.as_mut().filter(|locals| locals.len() < 230)?;
        locals.push(Node::Name(format!("{prefix}{}", locals.len() + 10)));
        locals.last().cloned()
    }

    /// Adds up to `most` locals, and gives the statements that set the pointers among them. The
    /// others may well be read before they are set.
    pub fn add_locals(&mut self, most: usize) -> Vec<Node> {
        let unused = if self.random.one_in(40) { self.random.pick(&[28, 60, 225]) } else { 0 };
        (0..unused).for_each(|_| _ = self.local('u'));
        if self.random.one_in(12) {
            let shadow = Node::from(self.random.pick(&["g0", "K0"]));
            self.scope.locals.iter_mut().for_each(|locals| locals.push(shadow.clone()));
        }
        let mut statements = Vec::new();
        for _ in 0..self.random.below(most + 1) {
            let Some(local) = self.local('v') else { break };
            if self.random.one_in(4) {
                statements.push(list!["set", &local, self.pointer(1)]);
                self.scope.pointers.push(local);
            } else {
                if self.random.one_in(2) {
                    statements.push(list!["set", &local, self.number(1)]);
                }
                self.scope.numbers.push(local);
            }
        }
        statements
    }

    pub fn finish(&mut self, name: &Node, formals: Node, body: Vec<Node>) -> Node {
        let mut locals = self.scope.locals.take().unwrap_or_default();
        self.random.shuffle(&mut locals);
        list!["def", name, formals, Node::List(locals)].and(body)
    }

    fn function(&mut self, name: Node) -> Node {
        let count = self.random.pick(&[0, 1, 1, 2, 2, 3, 4, 6]);
        let mut kinds: Vec<_> = (0..count)
            .map(|_| self.random.pick(&[Kind::Number, Kind::Number, Kind::Number, Kind::Pointer]))
            .collect();
        let (is_recursive, is_small) = (self.random.one_in(4), self.random.one_in(2));
        if is_recursive {
            kinds.insert(self.random.below(count + 1), Kind::Fuel);
        }
        let result =
            if !is_recursive && self.random.one_in(8) { Kind::Pointer } else { Kind::Number };
        let formals = self.enter(&kinds, Some(Vec::new()));
        let callee = Callee { name, formals: kinds, result };
        let mut body = self.add_locals(if is_small { 1 } else { 6 });
        body.extend(self.statements(if is_small { 1 } else { 3 }, 2));
        body.push(match result {
            Kind::Pointer => self.pointer(2),
            _ if is_recursive => self.recursion(&callee),
            _ => self.number(2),
        });
        let form = self.finish(&callee.name, formals, body);
        self.callees.push(callee);
        form
    }

    /// A test of the fuel, and a call of `callee` with less, as a tail call or not.
    pub fn recursion(&mut self, callee: &Callee) -> Node {
        let fuel = self.scope.fixed[0].clone();
        let argument =
            |&kind| if kind == Kind::Fuel { list!["-", &fuel, 1] } else { self.argument(kind, 1) };
        let call = list![&callee.name].and(callee.formals.iter().map(argument));
        let again = match self.random.below(6) {
            0 => list![self.random.pick(&["+", "-", "^"]), self.number(1), call],
            1 => list!["do", call, self.number(1)],
            2 => list!["do", self.statement(1), call],
            3 => list!["if", self.condition(1), &call, call],
            _ => call,
        };
        match self.random.below(3) {
            0 => list!["if", list![">", fuel, 0], again],
            1 => list!["cond", list![list!["<", fuel, 1], self.number(1)], list!["else", again]],
            _ => list!["if", fuel, again, self.number(1)],
        }
    }

    /// It calls everything, and then shows all that could have changed.
    fn main(&mut self) -> Node {
        let formals = self.enter(&[], Some(Vec::new()));
        let mut body = vec![list!["set", "table", list!["new", 8]]];
        body.extend(self.add_locals(6));
        if self.is_wide {
            body.extend(self.straining_statements());
        }
        for callee in self.callees.clone() {
            let call = self.call(&callee, 2);
            body.push(if callee.result == Kind::Number && !self.random.one_in(4) {
                list!["show", call]
            } else {
                call
            });
            body.extend(self.statements(1, 3));
        }
        let shown = self.scope.numbers.clone().into_iter().filter(|_| !self.random.one_in(3));
        body.extend(shown.map(|local| list!["show", local]).collect::<Vec<_>>());
        let (word, end) = (Node::from("word"), list!["sys", 9]);
        self.scope.locals.iter_mut().for_each(|locals| locals.push(word.clone()));
        let step = list![
            "do",
            list![
                "if",
                list!["=", list!["-", &word, list!["globals"]], 8],
                0,
                list!["show", list!["vec", &word, 0]]
            ],
            list!["set", &word, list!["+", &word, 1]]
        ];
        body.extend([
            list!["set", &word, list!["globals"]],
            list!["while", list!["<", &word, end], step],
        ]);
        self.finish(&"main".into(), formals, body)
    }
}
