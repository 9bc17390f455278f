//! Gives a generated program's names their meanings, and expands its macros. Whatever the compiler
//! would refuse or warn of gives `None`.

use super::OPERATORS;
use crate::fuzz::tree::Node;
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Number(i32),
    /// A string or a table, by its number.
    Data(usize),
    Local(usize),
    Formal(usize),
    Global(usize),
    Call(usize),
    Library(&'static str),
    Operator(&'static str),
    Index,
    Not,
    Array,
    Assign,
    Block,
    If,
    /// Its parts are the key, the default, and then each label and its body.
    Case,
    While,
    For,
    Break,
}

#[derive(Clone)]
pub struct Tree(pub Form, pub Vec<Tree>);

pub struct Function {
    pub name: String,
    pub arity: usize,
    pub frame: usize,
    pub body: Tree,
}

#[derive(Default)]
pub struct Resolved {
    pub functions: Vec<Function>,
    pub statements: Vec<Tree>,
    /// Each word is a `Number` or a `Data`.
    pub data: Vec<Vec<Form>>,
}

#[derive(Clone)]
enum Meaning {
    Leaf(Form),
    Function(usize),
    Macro(usize, Tree),
}

#[derive(Default)]
struct Resolver<'a> {
    program: Resolved,
    meanings: HashMap<&'a str, Meaning>,
    locals: HashMap<&'a str, Form>,
    /// The name of the macro being read.
    unfinished: Option<&'a str>,
    read: HashSet<Form>,
    assigned: HashSet<Form>,
    called: HashSet<usize>,
    size: usize,
}

const NOTHING: Tree = Tree(Form::Block, Vec::new());
const LARGEST: usize = 5_000;

/// The library's names, each with its arity.
pub const LIBRARY: [(&str, usize); 8] = [
    ("print", 1),
    ("printc", 1),
    ("nl", 0),
    ("space", 0),
    ("getc", 0),
    ("exit", 0),
    ("prints", 1),
    ("strlen", 1),
];

pub fn resolve(forms: &[Node]) -> Option<Resolved> {
    let mut resolver = Resolver::default();
    let leaf = |form| Tree(form, Vec::new());
    let formal = |number| leaf(Form::Formal(number));
    for (name, arity) in LIBRARY {
        let body = Tree(Form::Library(name), (0..arity).map(formal).collect());
        resolver.meanings.insert(name, Meaning::Macro(arity, body));
    }
    let logic =
        [("and", [formal(1), leaf(Form::Number(0))]), ("or", [leaf(Form::Number(1)), formal(1)])];
    for (name, [then, otherwise]) in logic {
        resolver
            .meanings
            .insert(name, Meaning::Macro(2, Tree(Form::If, vec![formal(0), then, otherwise])));
    }
    forms.iter().try_for_each(|form| resolver.item(form))?;
    if let Some(&Meaning::Function(main)) = resolver.meanings.get("main")
        && resolver.program.functions[main].arity == 0
        && !resolver.called.contains(&main)
    {
        resolver.program.statements.push(leaf(Form::Call(main)));
    }
    resolver.read.is_subset(&resolver.assigned).then_some(resolver.program)
}

/// A name that a program may define or make a global. A short one is never taken for a misspelling.
fn own_name(node: &Node) -> Option<&str> {
    let is_own = |name: &&str| name.len() < 4 && name.ends_with(|last: char| last.is_ascii_digit());
    node.name().filter(|name| *name == "main" || is_own(name))
}

impl<'a> Resolver<'a> {
    fn item(&mut self, form: &'a Node) -> Option<()> {
        match (form.items().first().and_then(Node::name), form.items()) {
            (Some("to"), [_, name, Node::List(formals), Node::List(locals), body]) => {
                let frame = self.open(formals.iter().chain(locals), Form::Local)?;
                let number = self.declare(own_name(name)?, formals.len())?;
                let body = self.body(body)?;
                self.check(&body, Some(number), true)?;
                let function = &mut self.program.functions[number];
                (function.frame, function.body) = (frame, body);
            }
            (Some(":"), [_, name, Node::List(formals), body]) => {
                self.open(formals.iter(), Form::Formal)?;
                self.unfinished = Some(own_name(name)?);
                let meaning = Meaning::Macro(formals.len(), self.body(body)?);
                let name = self.unfinished.take()?;
                self.define(name, meaning)?;
            }
            (Some("enum"), [_, Node::Number(first), names @ ..]) => {
                for (step, name) in (0..).zip(names) {
                    self.define(
                        own_name(name)?,
                        Meaning::Leaf(Form::Number(first.wrapping_add(step))),
                    )?;
                }
            }
            _ => {
                let statement = self.body(form)?;
                self.check(&statement, None, true)?;
                self.program.statements.push(statement);
            }
        }
        self.locals.clear();
        Some(())
    }

    fn define(&mut self, name: &'a str, meaning: Meaning) -> Option<()> {
        self.meanings.insert(name, meaning).is_none().then_some(())
    }

    fn open(
        &mut self,
        names: impl Iterator<Item = &'a Node>,
        form: fn(usize) -> Form,
    ) -> Option<usize> {
        for (slot, name) in names.enumerate() {
            self.locals.insert(own_name(name)?, form(slot)).is_none().then_some(())?;
        }
        Some(self.locals.len())
    }

    /// A function whose body is empty is only declared, so it can be given another.
    fn declare(&mut self, name: &'a str, arity: usize) -> Option<usize> {
        if let Some(&Meaning::Function(number)) = self.meanings.get(name) {
            let Function { body: Tree(form, parts), arity: declared, .. } =
                &self.program.functions[number];
            let is_declared = *form == Form::Block && parts.is_empty() && *declared == arity;
            return is_declared.then_some(number);
        }
        self.program.functions.push(Function {
            name: name.into(),
            arity,
            frame: arity,
            body: NOTHING,
        });
        let number = self.program.functions.len() - 1;
        self.define(name, Meaning::Function(number)).map(|()| number)
    }

    fn body(&mut self, node: &'a Node) -> Option<Tree> {
        let Some((Node::Name(head), parts)) = node.items().split_first() else {
            return self.expression(node);
        };
        Some(match (&head[..], parts) {
            ("block", _) => {
                Tree(Form::Block, parts.iter().map(|it| self.body(it)).collect::<Option<_>>()?)
            }
            ("if", [test, then]) => {
                Tree(Form::If, vec![self.expression(test)?, self.body(then)?, NOTHING])
            }
            ("if", [test, then, other]) => {
                Tree(Form::If, vec![self.expression(test)?, self.body(then)?, self.body(other)?])
            }
            ("while", [test, body]) => {
                Tree(Form::While, vec![self.expression(test)?, self.body(body)?])
            }
            ("for", [index, first, last, body]) => {
                let (index, first) = (self.variable(index)?, self.expression(first)?);
                Tree(Form::For, vec![index, first, self.expression(last)?, self.body(body)?])
            }
            ("break", []) => Tree(Form::Break, Vec::new()),
            ("case", [key, arms @ ..]) if !arms.is_empty() => self.case(key, arms)?,
            ("=", [place, value]) => {
                let is_element = place.items().first().and_then(Node::name) == Some("index");
                let place =
                    if is_element { self.expression(place)? } else { self.variable(place)? };
                Tree(Form::Assign, vec![place, self.expression(value)?])
            }
            _ => self.expression(node)?,
        })
    }

    fn case(&mut self, key: &'a Node, arms: &'a [Node]) -> Option<Tree> {
        let (mut parts, mut labels) = (vec![self.expression(key)?, NOTHING], HashSet::new());
        for (count, arm) in (1..).zip(arms) {
            let [label, body] = arm.items() else { return None };
            if label.name() == Some("else") && count == arms.len() {
                parts[1] = self.body(body)?;
            } else {
                let label = self.constant(label).filter(|&label| labels.insert(label))?;
                parts.extend([Tree(label, Vec::new()), self.body(body)?]);
            }
        }
        Some(Tree(Form::Case, parts))
    }

    fn constant(&mut self, node: &'a Node) -> Option<Form> {
        let form = self.leaf(node)?;
        matches!(form, Form::Number(_)).then_some(form)
    }

    fn variable(&mut self, node: &'a Node) -> Option<Tree> {
        let form = self.leaf(node)?;
        matches!(form, Form::Local(_) | Form::Formal(_) | Form::Global(_))
            .then(|| Tree(form, Vec::new()))
    }

    fn leaf(&mut self, node: &'a Node) -> Option<Form> {
        match node {
            Node::Number(number) => Some(Form::Number(*number)),
            Node::Text(text) => {
                let pack = |four: &[u8]| {
                    Form::Number(i32::from_be_bytes(std::array::from_fn(|at| {
                        *four.get(at).unwrap_or(&0)
                    })))
                };
                Some(self.add_data(
                    text.as_bytes().chunks(4).map(pack).chain([Form::Number(0)]).collect(),
                ))
            }
            _ => {
                let name = own_name(node).filter(|&name| name != "main")?;
                if let Some(&local) = self.locals.get(name) {
                    return Some(local);
                }
                let global = Meaning::Leaf(Form::Global(self.meanings.len()));
                match self.meanings.entry(name).or_insert(global) {
                    Meaning::Leaf(form) if self.unfinished != Some(name) => Some(*form),
                    _ => None,
                }
            }
        }
    }

    fn add_data(&mut self, words: Vec<Form>) -> Form {
        self.program.data.push(words);
        Form::Data(self.program.data.len() - 1)
    }

    fn expression(&mut self, node: &'a Node) -> Option<Tree> {
        let Node::List(items) = node else { return Some(Tree(self.leaf(node)?, Vec::new())) };
        let (head, parts) = items.split_first()?;
        Some(match (head.name()?, parts) {
            ("index", [base, index]) => {
                Tree(Form::Index, vec![self.variable(base)?, self.expression(index)?])
            }
            ("!", [operand]) => Tree(Form::Not, vec![self.expression(operand)?]),
            ("array", [size]) => Tree(Form::Array, vec![self.expression(size)?]),
            ("table", _) => {
                let word = |part| {
                    self.leaf(part).filter(|form| matches!(form, Form::Number(_) | Form::Data(_)))
                };
                let words = parts.iter().map(word).collect::<Option<_>>()?;
                Tree(self.add_data(words), Vec::new())
            }
            ("call", [Node::Name(name), arguments @ ..])
                if !self.locals.contains_key(&name[..]) =>
            {
                let meaning = self.meanings.get(&name[..])?.clone();
                let arguments: Vec<_> =
                    arguments.iter().map(|it| self.expression(it)).collect::<Option<_>>()?;
                match meaning {
                    Meaning::Function(number)
                        if self.program.functions[number].arity == arguments.len() =>
                    {
                        Tree(Form::Call(number), arguments)
                    }
                    Meaning::Macro(arity, body) if arity == arguments.len() => {
                        self.substitute(&body, &arguments)?
                    }
                    _ => return None,
                }
            }
            (sign, [left, right]) => {
                let operator = Form::Operator(OPERATORS.into_iter().find(|&it| it == sign)?);
                Tree(operator, vec![self.expression(left)?, self.expression(right)?])
            }
            _ => return None,
        })
    }

    /// With no arguments, this only copies.
    fn substitute(&mut self, Tree(form, parts): &Tree, arguments: &[Tree]) -> Option<Tree> {
        self.size += 1;
        match *form {
            _ if self.size > LARGEST => None,
            Form::Formal(number) if !arguments.is_empty() => {
                self.substitute(&arguments[number], &[])
            }
            _ => Some(Tree(
                *form,
                parts.iter().map(|it| self.substitute(it, arguments)).collect::<Option<_>>()?,
            )),
        }
    }

    /// The rules that hold once macros are expanded.
    fn check(
        &mut self,
        Tree(form, parts): &Tree,
        within: Option<usize>,
        may_break: bool,
    ) -> Option<()> {
        match *form {
            Form::Break if !may_break => return None,
            Form::Global(_) => _ = self.read.insert(*form),
            Form::Call(number) if within != Some(number) => _ = self.called.insert(number),
            Form::Assign | Form::For => match parts[0].0 {
                Form::Local(_) => {}
                Form::Index if *form == Form::Assign => {}
                Form::Global(_) if *form == Form::Assign || within.is_none() => {
                    _ = self.assigned.insert(parts[0].0)
                }
                _ => return None,
            },
            _ => {}
        }
        parts.iter().enumerate().try_for_each(|(position, part)| {
            let may_break = match form {
                Form::Block => may_break,
                Form::If | Form::Case => may_break && position > 0,
                Form::While | Form::For => position == parts.len() - 1,
                _ => false,
            };
            self.check(part, within, may_break)
        })
    }
}
