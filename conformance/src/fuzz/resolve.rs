//! Prepares a generated tree for the interpreter: expands its macros, and looks up its names.

use super::tree::Node;
use Value::{Number, Pointer};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(i32),
    Pointer(i32),
    /// A handle, which depends on the order in which processes run.
    Process(usize),
}

/// An expression, with its macros expanded and its names looked up.
pub enum Code<'a> {
    Constant(Value),
    Local(usize),
    Global(usize),
    Form(&'a str, Vec<Code<'a>>),
}

/// What the names in a body stand for.
enum Scope<'a, 's> {
    Function(Vec<&'a str>),
    Macro { formals: &'a [Node], arguments: &'a [Node], caller: &'s Scope<'a, 's> },
}

pub struct Function<'a> {
    pub arity: usize,
    pub frame: usize,
    pub body: Code<'a>,
}

/// What the top level declares.
#[derive(Default)]
pub struct Declarations<'a> {
    constants: HashMap<&'a str, i32>,
    globals: HashMap<&'a str, usize>,
    macros: HashMap<&'a str, (&'a [Node], &'a [Node])>,
    pub functions: HashMap<&'a str, Function<'a>>,
    pub data: Vec<Value>,
}

impl<'a> Declarations<'a> {
    pub fn declare(&mut self, form: &'a [Node]) -> Option<()> {
        match (form.first()?.name()?, &form[1..]) {
            ("let", names) => {
                for name in names {
                    self.globals.insert(name.name()?, self.data.len());
                    self.data.push(Number(0));
                }
            }
            ("enum", [Node::Number(first), names @ ..]) => {
                for (index, name) in (0..).zip(names) {
                    self.constants.insert(name.name()?, first.wrapping_add(index));
                }
            }
            ("defm", [name, Node::List(formals), Node::List(_), body @ ..]) if !body.is_empty() => {
                self.macros.insert(name.name()?, (formals, body));
            }
            ("def", [name, Node::List(formals), Node::List(locals), body @ ..])
                if !body.is_empty() =>
            {
                let names: Vec<_> =
                    formals.iter().chain(locals).map(Node::name).collect::<Option<_>>()?;
                let frame = names.len();
                let body = self.form("do", body, &Scope::Function(names))?;
                self.functions.insert(name.name()?, Function { arity: formals.len(), frame, body });
            }
            _ => return None,
        }
        Some(())
    }

    fn form(
        &mut self,
        head: &'a str,
        operands: &'a [Node],
        scope: &Scope<'a, '_>,
    ) -> Option<Code<'a>> {
        let operands = operands.iter().map(|operand| self.resolve(operand, scope));
        Some(Code::Form(head, operands.collect::<Option<_>>()?))
    }

    fn resolve(&mut self, node: &'a Node, scope: &Scope<'a, '_>) -> Option<Code<'a>> {
        match node {
            Node::Number(number) => Some(Code::Constant(Number(*number))),
            Node::Name(name) => self.look_up(name, scope),
            Node::Text(text) => {
                let start = self.data.len() as i32;
                self.data.extend(text.bytes().chain([0]).map(|byte| Number(byte.into())));
                Some(Code::Constant(Pointer(start)))
            }
            Node::List(items) => match (items.first()?.name()?, &items[1..]) {
                ("cond", clauses) => self.cond(clauses, scope),
                (head, arguments) => match self.macros.get(head) {
                    Some(&(formals, body)) => {
                        self.form("do", body, &Scope::Macro { formals, arguments, caller: scope })
                    }
                    None => self.form(head, arguments, scope),
                },
            },
        }
    }

    fn cond(&mut self, clauses: &'a [Node], scope: &Scope<'a, '_>) -> Option<Code<'a>> {
        let Some((first, rest)) = clauses.split_first() else { return self.form("do", &[], scope) };
        let (test, body) = first.items().split_first()?;
        if test.name() == Some("else") {
            return self.form("do", body, scope);
        }
        let parts = vec![
            self.resolve(test, scope)?,
            self.form("do", body, scope)?,
            self.cond(rest, scope)?,
        ];
        Some(Code::Form("if", parts))
    }

    fn look_up(&mut self, name: &str, scope: &Scope<'a, '_>) -> Option<Code<'a>> {
        match scope {
            Scope::Function(names) => {
                if let Some(index) = names.iter().position(|local| *local == name) {
                    return Some(Code::Local(index));
                }
            }
            &Scope::Macro { formals, arguments, caller } => {
                if let Some(index) = formals.iter().position(|formal| formal.name() == Some(name)) {
                    return self.resolve(arguments.get(index)?, caller);
                }
            }
        }
        let constant = self.constants.get(name).map(|&value| Code::Constant(Number(value)));
        constant.or(self.globals.get(name).map(|&offset| Code::Global(offset)))
    }
}
