//! The N-object: its text form, and the checks that let everything else trust a loaded one.

use crate::fields::{Fields, write_words};
use crate::ncode::{self, Argument, MAX_ARGUMENT, Op};
use crate::symbol::{self, Symbol, SymbolKind};
use crate::{LoadError, limits, system};
use std::fmt;

/// A compiled program. It prints as the text of an object file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NObject {
    /// The address of `main`'s `fun` cell.
    pub main: u32,
    /// The cells as they lie in memory: two zero words, then a head and a link for each.
    pub code: Vec<i32>,
    /// The data segment.
    pub data: Vec<i32>,
    /// The functions and globals.
    pub symbols: Vec<Symbol>,
}

/// What the list that starts at some cell adds up to.
#[derive(Clone, Copy, Default)]
struct Extent {
    length: usize,
    cells: usize,
    depth: usize,
    highest_local: u32,
}

impl NObject {
    /// Reads and checks an object. Its cells are renumbered to start at 2.
    pub fn parse(text: &str) -> Result<NObject, LoadError> {
        let fields = &mut Fields::new(text);
        let main = fields.size("the address of main", MAX_ARGUMENT as usize)? as u32;
        let last = fields.number("the address of the last cell", 2..=MAX_ARGUMENT.into())?;
        let (mut code, mut addresses, mut lines) = (vec![0, 0], vec![0], vec![1]);
        while let previous = i64::from(addresses[addresses.len() - 1])
            && previous < last
        {
            addresses.push(fields.number("a cell's address", previous + 2..=last)? as u32);
            lines.push(fields.line);
            code.extend(read_cell(fields)?);
            if addresses.len() > limits::CELLS + 1 {
                return Err(fields.error(format!("more than {} cells", limits::CELLS)));
            }
        }
        let size = fields.size("the data count", limits::DATA)?;
        let data = (0..size).map(|_| fields.word("a data word")).collect::<Result<_, _>>()?;
        let mut object = NObject { main, code, data, symbols: symbol::read_table(fields)? };
        object.renumber(&addresses).and_then(|()| object.check()).map_err(|(cell, what)| {
            let subject = format!("cell {} ", addresses[cell / 2]);
            let message = if cell == 0 { what } else { subject + &what };
            LoadError { line: lines[cell / 2], message }
        })?;
        Ok(object)
    }

    /// Moves the cell that the file put at `addresses[i]` to `2 * i`.
    fn renumber(&mut self, addresses: &[u32]) -> Result<(), (usize, String)> {
        let find = |address: u32| match addresses.get(address as usize / 2) {
            Some(&there) if there == address => Some(address),
            _ => addresses.binary_search(&address).ok().map(|index| 2 * index as u32),
        };
        let is_fun = |code: &[i32], cell: u32| is(Op::Fun, code[cell as usize]);
        for index in 2..self.code.len() {
            let (word, cell) = (self.code[index], index & !1);
            if word >= 0 {
                // Cells only ever refer back, which rules out cycles.
                let earlier = find(word as u32).filter(|&to| (to as usize) < cell);
                let what =
                    || format!("refers to {word}, not an earlier cell: a cycle or stray link");
                self.code[index] = earlier.ok_or_else(|| (cell, what()))? as i32;
            } else if let Some((Op::Call, target)) = ncode::as_atom(word) {
                let function = find(target).filter(|&to| is_fun(&self.code, to));
                let what = || format!("calls {target}, which is not a function");
                self.code[index] = ncode::atom(Op::Call, function.ok_or_else(|| (cell, what()))?);
            }
        }
        let function = |address| find(address).filter(|&to| is_fun(&self.code, to));
        let main = function(self.main).filter(|&main| self.header(main).0 == 0);
        let what =
            || format!("main is said to be at {}, not a function without formals", self.main);
        self.main = main.ok_or_else(|| (0, what()))?;
        self.symbols.retain_mut(|symbol| match symbol.kind {
            SymbolKind::Function => function(symbol.value).map(|to| symbol.value = to).is_some(),
            SymbolKind::Global => (symbol.value as usize) < self.data.len(),
        });
        Ok(())
    }

    /// Checks every operator against its operands, in one pass from the leaves up.
    fn check(&self) -> Result<(), (usize, String)> {
        let (mut extents, mut total) = (vec![Extent::default()], 0);
        for cell in (2..self.code.len()).step_by(2) {
            let extent = self.check_cell(cell, &extents).map_err(|what| (cell, what))?;
            total += if is(Op::Fun, self.code[cell]) { extent.cells } else { 0 };
            if total.max(extent.cells) > limits::CELLS || extent.depth > limits::NESTING + 8 {
                return Err((cell, "starts a list that is too large or too deep".into()));
            }
            extents.push(extent);
        }
        Ok(())
    }

    fn check_cell(&self, cell: usize, extents: &[Extent]) -> Result<Extent, String> {
        let (head, link) = (self.code[cell], self.code[cell + 1] as usize);
        let is_leaf = |op: Op| *op.operands().end() == 0;
        if ncode::as_atom(self.code[link]).is_some_and(|(op, _)| !is_leaf(op)) {
            return Err("has a stray link to an operator".into());
        }
        let rest = extents[link / 2];
        let mut own = Extent { length: rest.length + 1, cells: rest.cells + 1, ..rest };
        let Some((op, argument)) = ncode::as_atom(head) else {
            let inner = extents[head as usize / 2];
            own.cells += inner.cells;
            own.depth = own.depth.max(inner.depth + 1);
            own.highest_local = own.highest_local.max(inner.highest_local);
            return match ncode::as_atom(self.code[head as usize]) {
                Some((op, _)) if op != Op::Fun && !(is_leaf(op) && inner.length > 1) => Ok(own),
                _ => Err("has a stray pointer to something that is not an expression".into()),
            };
        };
        let (name, frame) = (op.name(), argument & 255);
        let operands = match op {
            Op::Call => Some(self.header(argument).0 as usize),
            Op::Sys => system::arity(argument as i32),
            _ => None,
        };
        if !is_leaf(op) && !operands.map_or(op.operands(), |n| n..=n).contains(&rest.length) {
            return Err(format!("gives `{name}` the wrong number of operands, {}", rest.length));
        }
        match op.argument() {
            Argument::Local if argument == 0 => Err("uses local 0, outside any frame".into()),
            Argument::Local => Ok(Extent { highest_local: own.highest_local.max(argument), ..own }),
            Argument::Data if argument as usize >= self.data.len() => {
                Err(format!("uses offset {argument}, outside the data segment"))
            }
            Argument::Header if argument >> 8 > frame || frame as usize > limits::FRAME => {
                Err(format!("has {} formals in a frame of {frame}", argument >> 8))
            }
            Argument::Header if own.highest_local > frame => {
                Err(format!("uses local {}, outside its frame of {frame}", own.highest_local))
            }
            _ => Ok(own),
        }
    }

    /// The arity and frame size of the function whose `fun` cell is at `function`.
    pub fn header(&self, function: u32) -> (u32, u32) {
        let argument = self.code[function as usize] as u32 & MAX_ARGUMENT;
        (argument >> 8, argument & 255)
    }

    /// The address of every `fun` cell, in order. A function's other cells lie just before it.
    pub fn functions(&self) -> impl Iterator<Item = u32> {
        (2..self.code.len() as u32).step_by(2).filter(|&cell| is(Op::Fun, self.code[cell as usize]))
    }

    /// The name of the function that `cell` belongs to.
    pub fn function_at(&self, cell: u32) -> String {
        symbol::function_name(&self.symbols, self.functions().find(|&at| at >= cell).unwrap_or(0))
    }
}

fn is(op: Op, head: i32) -> bool {
    head >> 24 == ncode::atom(op, 0) >> 24
}

/// is-atom op argument link
fn read_cell(fields: &mut Fields) -> Result<[i32; 2], LoadError> {
    let is_atom = fields.size("a cell's atom flag", 1)? == 1;
    let code = fields.word("a cell's opcode")?;
    let argument = fields.size("a cell's argument", MAX_ARGUMENT as usize)? as u32;
    let link = fields.size("a cell's link", MAX_ARGUMENT as usize)? as i32;
    match u8::try_from(code).ok().and_then(Op::from_code) {
        _ if !is_atom => Ok([argument as i32, link]),
        Some(op) => Ok([ncode::atom(op, argument), link]),
        None => Err(fields.error(format!("unknown opcode {code}"))),
    }
}

impl fmt::Display for NObject {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{} {}", self.main, self.code.len() - 2)?;
        for cell in (2..self.code.len()).step_by(2) {
            let (head, link) = (self.code[cell], self.code[cell + 1]);
            match ncode::as_atom(head) {
                Some((op, argument)) => writeln!(f, "{cell} 1 {} {argument} {link}", op as u8)?,
                None => writeln!(f, "{cell} 0 0 {head} {link}")?,
            }
        }
        writeln!(f, "{}", self.data.len())?;
        write_words(f, &self.data)?;
        symbol::write_table(f, &self.symbols)
    }
}
