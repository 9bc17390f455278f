//! An assembled SLIM program, and its listing.

use super::opcodes::{Op, Operand};
use crate::kit::Functions;
use crate::kit::run::{Instruction, Listed, Text};
use crate::kit::table::Operation;
use crate::{Code, Section, Size};

/// What follows a `SWITCHON`.
#[derive(Clone, Debug)]
pub(super) struct Switch {
    pub default: i32,
    /// Each value with its address, in order of value. Equal ones keep the order of the text.
    pub cases: Vec<(i32, i32)>,
}

#[derive(Debug, Default)]
pub(super) struct Program {
    /// The cells up to the last instruction.
    pub text: Vec<Option<Instruction<Op, Operand>>>,
    /// Every cell. An instruction's holds its opcode.
    pub cells: Vec<i32>,
    pub switches: Vec<Switch>,
    /// The names of the routines that the host must supply. Their addresses are -1, -2 and so on.
    pub externals: Vec<String>,
    pub functions: Functions,
    pub globals: i32,
    pub entry: i32,
}

impl Program {
    fn instructions(&self) -> impl Iterator<Item = (u32, Instruction<Op, Operand>)> {
        (0..).zip(&self.text).filter_map(|(address, cell)| Some((address, (*cell)?)))
    }
}

impl Listed<Op, Operand> for Program {
    fn text(&self) -> &Text<Op, Operand> {
        &self.text
    }

    fn functions(&self) -> &Functions {
        &self.functions
    }

    fn show(&self, address: u32) -> String {
        let Some(Instruction { opcode, op, operands }) = self.text[address as usize] else {
            return format!("DATA {}", self.cells[address as usize]);
        };
        let name = Op::table().name(opcode);
        if op == Op::Switchon {
            let Switch { default, cases } = &self.switches[operands.number as usize];
            let arms: String = cases.iter().map(|(value, to)| format!(" {value} L{to}")).collect();
            return format!("{name} {} L{default}{arms}", cases.len());
        }
        if op.takes_operand() { format!("{name} {operands}") } else { name.into() }
    }
}

impl Code for Program {
    /// A label is shown as its address.
    fn sections(&self) -> Vec<Section> {
        let end = self.text.len();
        let mut sections = self.functions.sections((1..end as u32).map(|at| (at, self.show(at))));
        let data = &self.cells[end..];
        let used = data.iter().rposition(|&cell| cell != 0).map_or(0, |last| last + 1);
        let lines = (end..).step_by(8).zip(data[..used].chunks(8)).map(|(address, cells)| {
            let cells: String = cells.iter().map(|cell| format!(" {cell}")).collect();
            format!("{address:>6}  DATA{cells}\n")
        });
        let text = String::from_iter(lines);
        sections.extend((used > 0).then(|| Section { name: "(data)".into(), text }));
        sections
    }

    fn size(&self) -> Size {
        let bytes =
            self.instructions().map(|(address, Instruction { op, operands, .. })| match op {
                Op::Switchon => 4 + 4 * self.switches[operands.number as usize].cases.len() as u64,
                _ => operands.bytes(op, address as i32),
            });
        Size { instructions: self.instructions().count() as u64, bytes: bytes.sum() }
    }
}
