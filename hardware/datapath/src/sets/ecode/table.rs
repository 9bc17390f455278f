//! Ecode's instructions, in both versions, and the descriptions that follow from them.

use crate::Family;
use crate::description::derive;
use crate::program::{Mark, Request};
use nut_sx::Model;
use nut_vm::scode::Op;

/// What an instruction does with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Bare,
    /// A constant.
    Constant,
    /// The address of an instruction.
    Target,
    /// `b = a`, or `b = b op a`
    Two,
    /// Two that are only read.
    Compare,
    /// `c = a op b`
    Three,
    /// A number, and a word of the frame.
    System,
}

use Shape::*;

impl Shape {
    /// For each operand, the kinds that it may have.
    pub fn kinds(self) -> &'static [&'static [i32]] {
        const ANY: &[i32] = &[0, 1, 2, 3];
        const PLACE: &[i32] = &[1, 2, 3];
        match self {
            Bare => &[],
            Constant | Target => &[&[0]],
            Two => &[ANY, PLACE],
            Compare => &[ANY, ANY],
            Three => &[ANY, ANY, PLACE],
            System => &[&[0, 1], &[1]],
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub code: usize,
    pub name: &'static str,
    pub shape: Shape,
    /// The S-code operator that `alu.op` does for it.
    operation: Option<Op>,
    /// In version II, the opcode for kinds 0 and 0 of its first two operands, if it has one a pair.
    base: Option<usize>,
    /// The kinds that this opcode stands for.
    pub pair: Option<(i32, i32)>,
}

macro_rules! instructions {
    ($($code:literal $name:literal $shape:ident $($op:ident)? $(, $base:literal)?;)*) => {
        &[$(Instruction {
            code: $code,
            name: $name,
            shape: $shape,
            operation: [$(Some(Op::$op),)? None][0],
            base: [$(Some($base),)? None][0],
            pair: None,
        },)*]
    };
}

const VERSION_ONE: &[Instruction] = instructions! {
    32 "assign" Two, 32;        14 "compare" Compare, 48;   1 "branch" Target;
    2 "bgt" Target Gt;          3 "blt" Target Lt;          4 "beq" Target Eq;
    5 "bge" Target Ge;          6 "ble" Target Le;          7 "bne" Target Ne;
    64 "add3" Three Add, 64;    80 "add2" Two Add, 80;
    96 "sub3" Three Sub, 96;    112 "sub2" Two Sub, 112;
    128 "mul3" Three Mul;       144 "mul2" Two Mul;
    19 "div3" Three Div;        20 "div2" Two Div;
    21 "mod3" Three Mod;        22 "mod2" Two Mod;
    160 "and3" Three Band, 160; 176 "and2" Two Band, 176;
    192 "or3" Three Bor, 192;   208 "or2" Two Bor, 208;
    23 "shl" Two Shl;           24 "shr" Two Shr;           31 "xor" Two Bxor;
    27 "adjust" Constant;       30 "call" Target;           29 "return" Bare;
    9 "sys" System;             15 "stop" Bare;
};

/// Every opcode of `family`. In version II, kinds a and b add 4a + b to an instruction's base.
pub(super) fn instructions(family: Family) -> Vec<Instruction> {
    let mut all = Vec::new();
    for &one in VERSION_ONE {
        match (one.base.filter(|_| family == Family::Ecode2), one.shape.kinds()) {
            (Some(base), [first, second, ..]) => {
                let pairs = first.iter().flat_map(|&a| second.iter().map(move |&b| (a, b)));
                let code = |(a, b): (i32, i32)| base + (4 * a + b) as usize;
                all.extend(pairs.map(|pair| Instruction {
                    code: code(pair),
                    pair: Some(pair),
                    ..one
                }))
            }
            _ => all.push(one),
        }
    }
    all
}

impl Instruction {
    pub fn mark(self) -> Mark {
        match self.name {
            "assign" | "adjust" => Mark::Move,
            "call" => Mark::Call,
            "return" => Mark::Return,
            "sys" | "stop" => Mark::Other,
            _ if matches!(self.shape, Target | Compare) => Mark::Branch,
            _ => Mark::Compute,
        }
    }

    /// The label of its routine, unless that is its name.
    fn routine(self) -> Option<String> {
        let group = match self.shape {
            _ if self.operation.is_none() => self.name,
            Target => "test",
            // The ALU has the constant on its left, which only subtraction minds.
            Three if self.name == "sub3" && self.pair.is_some_and(|(_, b)| b == 0) => "minus",
            Three => "three",
            _ => "two",
        };
        let letter = |kind: i32| ["c", "f", "g", "i"][kind as usize];
        let special = self.pair.map(|(a, b)| format!("{group}.{}{}", letter(a), letter(b)));
        special.or((group != self.name).then(|| group.into()))
    }
}

/// The description of `family`: Sx's data path with four more signals, and Ecode's opcodes.
pub(crate) fn description(family: Family) -> String {
    let version = if family == Family::Ecode2 { "II" } else { "I" };
    let mut text = format!("machine Ecode {version}\ntarget {}\n\n", family.name());
    text += &derive::data_path(Model::Sx);
    text += "
.. What Ecode adds to Sx. An operand has a kind in bits 9 and 8, and d above them.
field d = signed(IR[31:10])
signal y.d       p2 = d
signal larg      IR = dbus & ~255 | opcode
signal ifk1      if IR[9]
signal ifk0      if IR[8]

";
    for one in instructions(family) {
        let does = one.operation.and_then(derive::operation);
        text += &derive::opcode(one.code, one.name, None, one.routine().as_deref(), does);
    }
    text
}

/// What the instruction `word` asks for when it traps with `number` in FF.
pub(crate) fn request(word: i32, number: i32) -> Option<Request> {
    match VERSION_ONE.iter().find(|one| one.code == usize::from(word as u8))?.name {
        "stop" => Some(Request::Stop),
        "sys" if number == -1 => Some(Request::New),
        "sys" => Some(Request::Call(number)),
        _ => None,
    }
}

pub(super) fn kind(word: i32) -> i32 {
    word >> 8 & 3
}

pub(super) fn displacement(word: i32) -> i32 {
    word >> 10
}

/// The words of opcode `code` with every choice of kinds, and `d` in each operand that allows it.
pub(crate) fn forms(family: Family, code: usize, d: i32) -> Vec<Vec<i32>> {
    let known = instructions(family).into_iter().find(|one| one.code == code);
    let (shape, pair) = known.map_or((Constant, None), |one| (one.shape, one.pair));
    let mut forms = vec![Vec::new()];
    for (index, kinds) in shape.kinds().iter().enumerate() {
        let (kinds, d) = if (shape, index) == (System, 0) { (&[0][..], 9) } else { (*kinds, d) };
        let longer = |form: Vec<i32>| {
            kinds.iter().map(move |kind| [&form[..], &[d << 10 | kind << 8]].concat())
        };
        forms = forms.into_iter().flat_map(longer).collect();
    }
    forms.retain(|form| pair.is_none_or(|pair| pair == (kind(form[0]), kind(form[1]))));
    for form in &mut forms {
        form.resize(form.len().max(1), 0);
        form[0] |= code as i32;
    }
    forms
}
