//! Translate: expressions to N-code. Macros are expanded on the way, without copying a tree.

use crate::Compiler;
use crate::emit::Head;
use crate::error::{Position, Result, check_limit, fail};
use crate::read::{Kind, Node};
use crate::symbols::{Meaning, Name, Word};
use nut_vm::ncode::{MAX_ARGUMENT, Op};
use nut_vm::{limits, system};

/// A macro call that is being expanded.
pub struct Expansion<'a, 's> {
    macro_index: usize,
    arguments: &'a [Node],
    caller: Scope<'a, 's>,
    /// Where the outermost call stands in the function.
    site: Position,
}

/// The text that a node belongs to: a macro's body, or with `None` the function's own.
pub type Scope<'a, 's> = Option<&'s Expansion<'a, 's>>;

fn site(at: Position, scope: Scope) -> Position {
    scope.map_or(at, |expansion| expansion.site)
}

impl<'a> Compiler<'a> {
    /// Follows a macro's formal to the argument that it stands for.
    fn resolve<'s>(
        &mut self,
        mut node: &'a Node,
        mut scope: Scope<'a, 's>,
    ) -> Result<(&'a Node, Scope<'a, 's>)> {
        while let (Kind::Name(name), Some(expansion)) = (&node.kind, scope)
            && let formals = &self.macros[expansion.macro_index].formals
            && let Some(index) = formals.iter().position(|formal| formal == name)
        {
            self.count_expansion_step()?;
            (node, scope) = (&expansion.arguments[index], expansion.caller);
        }
        Ok((node, scope))
    }

    fn count_expansion_step(&mut self) -> Result<()> {
        self.expansion_steps += 1;
        let what = "steps of macro expansion";
        check_limit(self.form.1, self.expansion_steps, limits::EXPANSION, what)
    }

    /// What the program has made of `name`. A macro's body sees no locals.
    fn meaning(&self, name: Name, scope: Scope) -> Meaning {
        let symbol = &self.symbols.table[name];
        if symbol.local != 0 && scope.is_none() {
            Meaning::Local(symbol.local)
        } else {
            symbol.meaning
        }
    }

    /// Whether the program had given `name` a meaning at the place where it is written.
    fn is_taken(&self, name: Name, scope: Scope) -> bool {
        let written_in = scope.map_or(self.form.0, |call| self.macros[call.macro_index].defined_in);
        self.meaning(name, scope) != Meaning::Nothing
            && self.symbols.table[name].defined_in <= written_in
    }

    /// What `name` means at the head of a list.
    fn head_meaning(&self, name: Name, scope: Scope) -> Meaning {
        let symbol = &self.symbols.table[name];
        match (symbol.word, self.meaning(name, scope)) {
            (Some(word), _) if !self.is_taken(name, scope) => Meaning::Word(word),
            (_, Meaning::Nothing) if symbol.arity.is_some() => Meaning::Function,
            (_, meaning) => meaning,
        }
    }

    pub(crate) fn constant_value(&self, node: &Node, scope: Scope) -> Option<i32> {
        match node.kind {
            Kind::Number(value) => Some(value),
            Kind::Name(name) if let Meaning::Constant(value) = self.meaning(name, scope) => {
                Some(value)
            }
            _ => None,
        }
    }

    pub(crate) fn fail_name<T>(&self, node: &Node, complaint: &str) -> Result<T> {
        let Kind::Name(name) = node.kind else { return fail(node.at, "expected a name") };
        fail(node.at, format!("`{}` {complaint}", self.symbols.table[name].text))
    }

    /// Runs `work` one level deeper.
    fn nested(
        &mut self,
        at: Position,
        work: impl FnOnce(&mut Self) -> Result<Head>,
    ) -> Result<Head> {
        self.depth += 1;
        check_limit(at, self.depth, limits::NESTING, "levels of nesting")?;
        work(self).inspect(|_| self.depth -= 1)
    }

    /// expression = constant | string | variable | form
    fn expression(&mut self, node: &'a Node, scope: Scope<'a, '_>) -> Result<Head> {
        let (node, scope) = self.resolve(node, scope)?;
        let at = site(node.at, scope);
        match (&node.kind, self.constant_value(node, scope)) {
            (_, Some(value)) => self.constant(value, at),
            (Kind::String(bytes), _) => Ok(Head::atom(Op::Str, self.add_data(bytes)?, at)),
            (Kind::List(_), _) => self.nested(node.at, |this| this.form(node, scope)),
            _ => self.variable(node, scope, (Op::Get, Op::Ld), at),
        }
    }

    /// An atom's argument has 24 bits, so a constant outside them is built from parts.
    fn constant(&mut self, value: i32, at: Position) -> Result<Head> {
        let (op, lit) = (|op| Head::atom(op, 0, at), |value: u32| Head::atom(Op::Lit, value, at));
        if value.unsigned_abs() > MAX_ARGUMENT {
            let high = self.list(&[op(Op::Shl), lit(value as u32 >> 16), lit(16)])?;
            self.list(&[op(Op::Add), high, lit(value as u32 & 0xFFFF)])
        } else if value < 0 {
            self.list(&[op(Op::Sub), lit(0), lit(value.unsigned_abs())])
        } else {
            Ok(lit(value as u32))
        }
    }

    /// variable = local | global. Gives an atom with the first of `ops` or the second.
    fn variable(&mut self, node: &Node, scope: Scope, ops: (Op, Op), at: Position) -> Result<Head> {
        let Kind::Name(name) = node.kind else { return fail(node.at, "expected a variable") };
        let symbol = &self.symbols.table[name];
        match self.meaning(name, scope) {
            Meaning::Local(local) => Ok(Head::atom(ops.0, local, at)),
            Meaning::Global(offset) => Ok(Head::atom(ops.1, offset, at)),
            Meaning::Nothing if !symbol.is_reserved && symbol.arity.is_none() => {
                self.fail_name(node, "is not defined")
            }
            _ => self.fail_name(node, "is not a variable"),
        }
    }

    /// form = "(" (word | function | macro) expression* ")"
    fn form(&mut self, form: &'a Node, scope: Scope<'a, '_>) -> Result<Head> {
        let [head, operands @ ..] = form.items() else {
            return fail(form.at, "`()` is not an expression");
        };
        let (head, head_scope) = self.resolve(head, scope)?;
        let Kind::Name(name) = head.kind else {
            return fail(head.at, "a list must start with a function or an operator");
        };
        let (at, text) = (site(form.at, scope), self.symbols.table[name].text);
        let takes =
            |least, most| check_count(form, format_args!("`{text}`"), operands, least, most);
        match self.head_meaning(name, head_scope) {
            Meaning::Word(Word::Operator(op)) => {
                takes(*op.operands().start(), *op.operands().end())?;
                self.operation(Head::atom(op, 0, at), operands, scope)
            }
            Meaning::Word(Word::Access(local, global)) => {
                takes(local.operands().start() + 1, local.operands().end() + 1)?;
                let (variable, its_scope) = self.resolve(&operands[0], scope)?;
                let operator = self.variable(variable, its_scope, (local, global), at)?;
                self.operation(operator, &operands[1..], scope)
            }
            Meaning::Word(Word::Sys) => self.system_call(form, scope),
            Meaning::Word(Word::Cond) => self.clauses(operands, scope, at),
            Meaning::Word(_) => self.fail_name(head, "goes only at the top level"),
            Meaning::Function => {
                let arity = self.symbols.table[name].arity.unwrap_or_default();
                takes(arity, arity)?;
                // The last definition may be yet to come, so the name stands in for the address.
                self.operation(Head::atom(Op::Call, name as u32, at), operands, scope)
            }
            Meaning::Macro(macro_index) => {
                let arity = self.macros[macro_index].formals.len();
                takes(arity, arity)?;
                let call = Expansion { macro_index, arguments: operands, caller: scope, site: at };
                self.expand(head, &call)
            }
            Meaning::Nothing => self.fail_name(head, "is not defined"),
            _ => self.fail_name(head, "is not a function"),
        }
    }

    fn operation(
        &mut self,
        operator: Head,
        operands: &'a [Node],
        scope: Scope<'a, '_>,
    ) -> Result<Head> {
        let mut heads = vec![operator];
        for operand in operands {
            heads.push(self.expression(operand, scope)?);
        }
        self.list(&heads)
    }

    /// One expression as it is; any other number of them as a `do`.
    pub(crate) fn sequence(
        &mut self,
        body: &'a [Node],
        scope: Scope<'a, '_>,
        at: Position,
    ) -> Result<Head> {
        match body {
            [only] => self.expression(only, scope),
            _ => self.nested(at, |this| {
                this.operation(Head::atom(Op::Do, 0, site(at, scope)), body, scope)
            }),
        }
    }

    /// "(" "sys" constant expression* ")"
    fn system_call(&mut self, form: &'a Node, scope: Scope<'a, '_>) -> Result<Head> {
        let number = form.items().get(1).map(|number| self.resolve(number, scope)).transpose()?;
        // The number must also fit the signed argument of an S-code instruction.
        let Some(number @ 0..0x80_0000) =
            number.and_then(|(node, scope)| self.constant_value(node, scope))
        else {
            return fail(form.at, "`sys` needs the number of a system call");
        };
        let operands = &form.items()[2..];
        if let Some(arity) = system::arity(number) {
            check_count(form, format_args!("system call {number}"), operands, arity, arity)?;
        }
        self.operation(Head::atom(Op::Sys, number as u32, site(form.at, scope)), operands, scope)
    }

    /// clauses = ("(" expression expression* ")")* ("(" "else" expression* ")")?
    fn clauses(&mut self, clauses: &'a [Node], scope: Scope<'a, '_>, at: Position) -> Result<Head> {
        let [clause, rest @ ..] = clauses else { return self.constant(0, at) };
        let (clause, inner) = self.resolve(clause, scope)?;
        let (Kind::List(_), [test, body @ ..]) = (&clause.kind, clause.items()) else {
            return fail(clause.at, "a clause of `cond` must be a list that starts with a test");
        };
        let (test, test_scope) = self.resolve(test, inner)?;
        if let Kind::Name(name) = test.kind
            && self.symbols.table[name].text == "else"
            && !self.is_taken(name, test_scope)
        {
            return match rest {
                [] => self.sequence(body, inner, clause.at),
                _ => fail(test.at, "`else` must be the last clause"),
            };
        }
        let mut heads = vec![Head::atom(Op::If, 0, site(clause.at, inner))];
        heads.push(self.expression(test, test_scope)?);
        heads.push(self.sequence(body, inner, clause.at)?);
        if let Some(next) = rest.first() {
            heads.push(self.nested(next.at, |this| this.clauses(rest, scope, at))?);
        }
        self.list(&heads)
    }

    fn expand(&mut self, head: &Node, call: &Expansion<'a, '_>) -> Result<Head> {
        self.count_expansion_step()?;
        for outer in std::iter::successors(call.caller, |outer| outer.caller) {
            self.count_expansion_step()?;
            if outer.macro_index == call.macro_index {
                return self.fail_name(head, "is a macro and cannot use itself");
            }
        }
        let body = self.macros[call.macro_index].body;
        self.sequence(body, Some(call), body[0].at)
    }
}

fn check_count(
    form: &Node,
    subject: std::fmt::Arguments,
    operands: &[Node],
    least: usize,
    most: usize,
) -> Result<()> {
    let wanted = match operands.len() {
        count if count >= least && (count <= most || most == limits::CELLS) => return Ok(()),
        _ if least < most => format!("{least} or {most} arguments"),
        _ => format!("{least} argument{}", if least == 1 { "" } else { "s" }),
    };
    fail(form.at, format!("{subject} takes {wanted}, not {}", operands.len()))
}
