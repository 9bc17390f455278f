//! Declare: the top-level forms, which give names their meanings.

use crate::error::{Diagnostic, Position, Result, Severity, check_limit, fail};
use crate::read::{Kind, Node};
use crate::symbols::{Meaning, Name, Word};
use crate::{Compiler, emit::Head};
use nut_vm::limits;
use nut_vm::ncode::Op;

pub struct Macro<'a> {
    pub formals: Vec<Name>,
    pub body: &'a [Node],
    pub defined_in: usize,
}

impl<'a> Compiler<'a> {
    /// program = (def | defm | let | enum)*. Gives the name `main`.
    pub(crate) fn program(&mut self, forms: &'a [Node], end: Position) -> Result<Name> {
        let main = self.symbols.intern("main");
        let mut main_at = end;
        // A call may come before its function, so the arities are gathered first.
        for form in forms {
            if let (Some(Word::Def), [_, name, formals, ..]) = (self.keyword(form), form.items())
                && let Kind::Name(function) = name.kind
            {
                self.symbols.table[function].arity = Some(formals.items().len());
                main_at = if function == main { name.at } else { main_at };
            }
        }
        for form in forms {
            self.form = (self.form.0 + 1, form.at);
            match self.keyword(form) {
                Some(Word::Def) => self.function(form)?,
                Some(Word::Defm) => self.define_macro(form)?,
                Some(Word::Let) => self.globals(form)?,
                Some(Word::Enum) => self.constants(form)?,
                _ => fail(form.at, "only `def`, `defm`, `let` and `enum` go at the top level")?,
            }
        }
        match self.symbols.table[main].arity {
            Some(0) => Ok(main),
            Some(_) => fail(main_at, "`main` takes no arguments"),
            None => fail(end, "there is no function `main`"),
        }
    }

    fn keyword(&self, form: &Node) -> Option<Word> {
        let Kind::List(items) = &form.kind else { return None };
        let Kind::Name(name) = items.first()?.kind else { return None };
        self.symbols.table[name].word
    }

    /// A name that a program may define.
    fn free_name(&self, node: &Node) -> Result<Name> {
        match node.kind {
            Kind::Name(name) if !self.symbols.table[name].is_reserved => Ok(name),
            Kind::Name(_) => self.fail_name(node, "is a reserved word"),
            _ => fail(node.at, "expected a name"),
        }
    }

    fn define(&mut self, node: &Node, meaning: Meaning) -> Result<Name> {
        let name = self.free_name(node)?;
        let symbol = &mut self.symbols.table[name];
        if symbol.meaning != Meaning::Nothing {
            return self.fail_name(node, "is already defined");
        }
        (symbol.meaning, symbol.defined_in) = (meaning, self.form.0);
        if let Meaning::Function | Meaning::Global(_) = meaning {
            self.output.exported.push(name);
        }
        Ok(name)
    }

    /// let = "(" "let" name* ")"
    fn globals(&mut self, form: &Node) -> Result<()> {
        for node in &form.items()[1..] {
            let offset = self.add_data(&[])?;
            self.define(node, Meaning::Global(offset))?;
        }
        Ok(())
    }

    /// enum = "(" "enum" constant name* ")"
    fn constants(&mut self, form: &'a Node) -> Result<()> {
        let Some(first) = form.items().get(1).and_then(|first| self.constant_value(first, None))
        else {
            return fail(form.at, "`enum` needs a number to start from");
        };
        for (step, node) in (0..).zip(&form.items()[2..]) {
            self.define(node, Meaning::Constant(first.wrapping_add(step)))?;
        }
        Ok(())
    }

    /// def = "(" "def" name names (expression | names expression+) ")"
    fn function(&mut self, form: &'a Node) -> Result<()> {
        let (node, formals, locals, body) = parts(form)?;
        let name = self.free_name(node)?;
        let symbol = &self.symbols.table[name];
        if symbol.meaning != Meaning::Function {
            self.define(node, Meaning::Function)?;
        } else if !symbol.is_declaration {
            let message =
                format!("`{}` is defined again; every call goes to the last", symbol.text);
            let (severity, position) = (Severity::Warning, node.at);
            self.warnings.push(Diagnostic { severity, position, message });
        }
        let frame = self.open_frame(formals, locals)?;
        let mut code = self.sequence(body, None, form.at)?;
        self.close_frame(&frame);
        if code.is_atom() {
            code = self.list(&[code])?;
        }
        let header = Head::atom(Op::Fun, (formals.len() << 8 | frame.len()) as u32, form.at);
        let address = self.list(&[header, code])?.word as u32;
        let names = frame.iter().map(|&local| self.symbols.table[local].text.into());
        self.output.locals.insert(address, names.collect());
        let symbol = &mut self.symbols.table[name];
        symbol.address = address;
        symbol.is_declaration = matches!(body, [Node { kind: Kind::Number(0), .. }]);
        Ok(())
    }

    /// defm = "(" "defm" name names (expression | "(" ")" expression+) ")"
    fn define_macro(&mut self, form: &'a Node) -> Result<()> {
        let (node, formals, locals, body) = parts(form)?;
        self.define(node, Meaning::Macro(self.macros.len()))?;
        if let Some(local) = locals.first() {
            return fail(local.at, "a macro cannot have locals");
        }
        let formals = self.open_frame(formals, &[])?;
        self.close_frame(&formals);
        self.macros.push(Macro { formals, body, defined_in: self.form.0 });
        Ok(())
    }

    /// Numbers the formals and locals, from their count down to 1.
    fn open_frame(&mut self, formals: &[Node], locals: &[Node]) -> Result<Vec<Name>> {
        let mut frame = Vec::new();
        for node in formals.iter().chain(locals) {
            let name = self.free_name(node)?;
            if self.symbols.table[name].local != 0 {
                return self.fail_name(node, "is already a formal or local");
            }
            self.symbols.table[name].local = (formals.len() + locals.len() - frame.len()) as u32;
            frame.push(name);
            check_limit(node.at, frame.len(), limits::LOCALS, "formals and locals")?;
        }
        Ok(frame)
    }

    fn close_frame(&mut self, frame: &[Name]) {
        frame.iter().for_each(|&name| self.symbols.table[name].local = 0);
    }
}

type Nodes<'a> = &'a [Node];

/// The name, formals, locals and body of a `def` or `defm`.
fn parts(form: &Node) -> Result<(&Node, Nodes<'_>, Nodes<'_>, Nodes<'_>)> {
    match form.items() {
        [_, name, formals, _] => Ok((name, formals.items(), &[], &form.items()[3..])),
        [_, name, formals, locals, body @ ..] => Ok((name, formals.items(), locals.items(), body)),
        _ => fail(form.at, "a definition needs a name, formals and a body"),
    }
}
