//! Random programs for Nos: a tree of processes that compute on their locals, add to shared totals
//! under a lock, and send to their parents. No order of running them changes what is printed.

use super::expression::OPERATORS;
use super::generate::Generator;
use super::tree::{Node, list};
use crate::random::Random;

/// What goes before each program. The interpreter knows what these functions come to.
pub const PROLOGUE: &str = "\
(let lock locked-total masked-total)
(def add-locked (n) (old) (wait lock) (set old locked-total) (set locked-total (+ old n)) (signal lock) n)
(def add-masked (n) (old) (di) (yield) (set old masked-total) (set masked-total (+ old n)) (ei) n)
(def totals () () (+ locked-total masked-total))
(def answer () (question) (set question (receive-any)) (send (last-sender) (^ question 0x55)))
(def ask (question) (server) (send (set server (run (answer))) question) (receive server))
(def show (n) () (sys 2 32) (sys 1 n))
(def main () () (set lock (initsem 1)) (run (first)) (bootnos))
";

/// A function that others may run or call.
struct Worker {
    name: Node,
    arity: usize,
    /// How many messages it sends to its first argument, if it is run as a process.
    messages: Option<usize>,
}

struct Maker {
    generator: Generator,
    workers: Vec<Worker>,
    variables: Vec<Node>,
}

pub fn program(random: Random) -> Vec<Node> {
    let generator = Generator::new(random);
    let mut maker = Maker { generator, workers: Vec::new(), variables: Vec::new() };
    let mut forms = Vec::new();
    for index in 0..3 + maker.random().below(3) {
        let messages = (index > 0).then(|| maker.random().below(4));
        let arity = maker.random().pick(&[0, 1, 2, 3, 5, 9]);
        let worker = Worker { name: Node::Name(format!("w{index}")), arity, messages };
        forms.push(maker.function(&worker, false));
        maker.workers.push(worker);
    }
    let first = Worker { name: "first".into(), arity: 0, messages: None };
    forms.push(maker.function(&first, true));
    forms
}

impl Maker {
    fn random(&mut self) -> &mut Random {
        &mut self.generator.random
    }

    fn variable(&mut self) -> Node {
        self.generator.random.pick(&self.variables)
    }

    fn function(&mut self, worker: &Worker, is_first: bool) -> Node {
        let names = |prefix, count| (0..count).map(move |n| Node::Name(format!("{prefix}{n}")));
        let locals = 1 + self.random().below(6);
        self.variables = names('a', worker.arity).chain(names('v', locals)).collect();
        let children = if is_first { 4 } else { self.random().below(3) };

        // Each strand keeps its own order, and they are dealt together at random.
        let mut strands = Vec::from_iter(names('p', children).map(|child| self.child(child)));
        let sends =
            (0..worker.messages.unwrap_or(0)).map(|_| list!["send", "parent", self.number(2)]);
        strands.push(sends.collect());
        strands.push((0..self.random().below(4)).map(|_| self.statement()).collect());
        let mut body = Vec::new();
        while let () = strands.retain(|strand| !strand.is_empty())
            && !strands.is_empty()
        {
            let strand = self.random().below(strands.len());
            body.push(strands[strand].remove(0));
        }
        let sum = self
            .variables
            .iter()
            .fold(Node::from(0), |sum, variable| list!["+", list!["*", sum, 31], variable]);
        body.push(list![if is_first { "show" } else { "add-locked" }, sum]);
        body.extend(is_first.then(|| list!["show", list!["totals"]]));
        let parent = worker.messages.map(|_| Node::from("parent"));
        let formals = list![].and(parent).and(names('a', worker.arity));
        let locals = list!["i"].and(names('v', locals)).and(names('p', children));
        list!["def", &worker.name, formals, locals].and(body)
    }

    /// The statements that make a process, take its messages and wait for its end.
    fn child(&mut self, handle: Node) -> Vec<Node> {
        let choice = self.generator.random.below(self.workers.len().max(1));
        let Some(&Worker { ref name, arity, messages: Some(messages) }) = self.workers.get(choice)
        else {
            return Vec::new();
        };
        let call = list![name, list!["this-process"]].and((0..arity).map(|_| self.number(1)));
        let mut strand = vec![list!["set", &handle, list!["run", call]]];
        for _ in 0..messages {
            let value = list!["+", self.number(1), list!["receive", &handle]];
            strand.push(list!["set", self.variable(), value]);
        }
        strand.push(list!["join", handle]);
        strand
    }

    fn statement(&mut self) -> Node {
        match self.random().below(6) {
            0 => list!["yield"],
            1 => list!["timer", self.random().pick(&[-5, 0, 40, 700, 5000])],
            2 | 3 => {
                let turn = list!["<", list!["set", "i", list!["+", "i", 1]], 6];
                let add = self.random().pick(&["add-locked", "add-masked"]);
                list!["do", list!["set", "i", 0], list!["while", turn, list![add, self.number(2)]]]
            }
            _ => list!["set", self.variable(), self.number(3)],
        }
    }

    fn number(&mut self, depth: usize) -> Node {
        let below = depth.saturating_sub(1);
        match self.random().below(if depth == 0 { 3 } else { 12 }) {
            0 => self.generator.constant().into(),
            1 | 2 => self.variable(),
            3 | 4 => list!["set", self.variable(), self.number(below)],
            5 => list!["if", self.number(below), self.number(below), self.number(below)],
            6 => list!["ask", self.number(below)],
            7 if let Some(Worker { name, arity, .. }) = self.workers.first() => {
                list![name].and((0..*arity).map(|_| self.number(0)))
            }
            _ => list![self.random().pick(&OPERATORS), self.number(below), self.number(below)],
        }
    }
}
