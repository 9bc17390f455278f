//! Where each cell of an N-object came from, as its compiler tells on request.
//!
//! The request is a zero byte before the source, which no source file can hold. The answer follows
//! the object, after an empty line:
//!
//! ```text
//! LINE COLUMN             for each cell, in order of address
//! locals CELL NAME...     a function's `fun` cell, then its formals and locals
//! constant NAME VALUE     an `enum` constant
//! ```

use nutc::Position;
use std::collections::BTreeMap;
use std::fmt;

/// What a compiler knows that its object cannot hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origins {
    /// By half a cell's address.
    pub positions: Vec<Position>,
    /// By the address of a function's `fun` cell.
    pub locals: BTreeMap<u32, Vec<String>>,
    pub constants: BTreeMap<String, i32>,
}

impl Origins {
    pub fn parse(text: &str) -> Option<Origins> {
        let mut origins = Origins { positions: vec![Position::default()], ..Origins::default() };
        for line in text.lines() {
            match &Vec::from_iter(line.split(' ').filter(|field| !field.is_empty()))[..] {
                ["locals", cell, names @ ..] => {
                    origins.locals.insert(
                        cell.parse().ok()?,
                        names.iter().map(|&name| name.into()).collect(),
                    );
                }
                &["constant", name, value] => {
                    _ = origins.constants.insert(name.into(), value.parse().ok()?)
                }
                [line, column] => {
                    origins
                        .positions
                        .push(Position { line: line.parse().ok()?, column: column.parse().ok()? });
                }
                _ => return None,
            }
        }
        Some(origins)
    }
}

impl fmt::Display for Origins {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.positions
            .iter()
            .skip(1)
            .try_for_each(|at| writeln!(f, "{} {}", at.line, at.column))?;
        self.locals
            .iter()
            .try_for_each(|(cell, names)| writeln!(f, "locals {cell} {}", names.join(" ")))?;
        self.constants.iter().try_for_each(|(name, value)| writeln!(f, "constant {name} {value}"))
    }
}
