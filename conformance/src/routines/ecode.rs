//! Ecode has no second machine, and its back end never writes some kinds of operand. So each
//! instruction that computes runs with every choice of kinds, and is held to its definition.

use super::reference::Writes;
use crate::random::Random;
use nut_chain::{Error, Image, Launch, Limits, Result, Target, Toolchain};
use nut_datapath::{Description, Family};
use nut_sx::Stepping;
use std::cmp::Ordering::{self, Equal, Greater, Less};

const CONSTANT: i32 = 0;
const IN_FRAME: i32 = 1;
const GLOBAL: i32 = 2;
const INDIRECT: i32 = 3;

/// A kind and its `d`.
type Operand = (i32, i32);
type Operation = fn(i32, i32) -> i32;
type Condition = fn(Ordering) -> bool;

/// The words that are printed after each instruction: for each of three operands, the one that it
/// names as each kind from 1 to 3; then the pointers to the last three; then a branch's flag.
const CELLS: [Operand; 13] = [
    (IN_FRAME, 1),
    (IN_FRAME, 2),
    (IN_FRAME, 3),
    (GLOBAL, 900_000),
    (GLOBAL, 900_001),
    (GLOBAL, 900_002),
    (GLOBAL, 900_003),
    (GLOBAL, 900_004),
    (GLOBAL, 900_005),
    (IN_FRAME, 4),
    (IN_FRAME, 5),
    (IN_FRAME, 6),
    (IN_FRAME, 7),
];
const POINTERS: usize = 9;
const FLAG: usize = 12;
const SPARE: Operand = (IN_FRAME, 8);
/// The address of a word that nothing reads.
const SCRAP: i32 = 900_009;

const OPERATIONS: [(&str, Operation); 11] = [
    ("assign", |_, a| a),
    ("add", i32::wrapping_add),
    ("sub", i32::wrapping_sub),
    ("mul", i32::wrapping_mul),
    ("div", i32::wrapping_div),
    ("mod", i32::wrapping_rem),
    ("and", |a, b| a & b),
    ("or", |a, b| a | b),
    ("xor", |a, b| a ^ b),
    ("shl", |a, b| a.wrapping_shl(b as u32)),
    ("shr", |a, b| a.wrapping_shr(b as u32)),
];

const BRANCHES: [(&str, Condition); 6] = [
    ("bgt", Ordering::is_gt),
    ("blt", Ordering::is_lt),
    ("beq", Ordering::is_eq),
    ("bge", Ordering::is_ge),
    ("ble", Ordering::is_le),
    ("bne", Ordering::is_ne),
];

/// A program that tries one instruction after another.
struct Script {
    /// The opcodes, with their names.
    opcodes: Vec<(i32, String)>,
    random: Random,
    code: Vec<i32>,
    /// Each instruction that is tried, and what it must leave in the cells.
    expected: Vec<(String, [i32; CELLS.len()])>,
}

/// How many instructions were tried: none, unless `target` is a version of Ecode.
pub fn try_all(toolchain: &Toolchain, target: &Target) -> Result<u64> {
    let is_ecode = matches!(target.family(), Some(Family::Ecode1 | Family::Ecode2));
    if !is_ecode || target.lack(toolchain.sources()).is_some() {
        return Ok(0);
    }
    let script = Script::new(&toolchain.design(target)?.description);
    let words = Vec::from_iter(script.code.iter().map(i32::to_string)).join(" ");
    let last = script.code.len();
    let object = format!("{target}\n1 {last}\n{words}\n{} {last}\n0\n", last + 1);
    let image = Image::load(target.set, "the check of routines", object.as_bytes())?;
    let (mut engine, mut console) = (Stepping, Writes::default());
    toolchain.launch(
        &image,
        target,
        Launch::new(Limits::steps(last as u64), &mut engine, &mut console),
    )?;

    let mut printed = console.numbers();
    for (instruction, cells) in &script.expected {
        let wrong = |why| {
            let name = &toolchain.microprogram_file(target)?.name;
            Err(Error::Failed(format!("{name}: `{instruction}`, or printing its result, {why}")))
        };
        for (&cell, &expected) in CELLS.iter().zip(cells) {
            match printed.next().flatten() {
                Some(actual) if actual == expected => {}
                Some(actual) => {
                    return wrong(format!("leaves {actual} in {}, not {expected}", show(cell)));
                }
                None => return wrong("stops the run".into()),
            }
        }
    }
    Ok(script.expected.len() as u64)
}

fn show((kind, d): Operand) -> String {
    match kind {
        CONSTANT => d.to_string(),
        IN_FRAME => format!("[fp+{d}]"),
        GLOBAL => format!("[{d}]"),
        _ => format!("[[fp+{d}]]"),
    }
}

impl Script {
    fn new(description: &Description) -> Script {
        let opcodes = (0..256).map(|code| (code, description.opcode_name(code as usize))).collect();
        let mut script =
            Script { opcodes, random: Random(1), code: Vec::new(), expected: Vec::new() };
        for (a, b) in (CONSTANT..=INDIRECT).flat_map(|a| (CONSTANT..=INDIRECT).map(move |b| (a, b)))
        {
            for (name, operate) in OPERATIONS {
                let has_both = script.opcodes.iter().any(|it| it.1 == format!("{name}3"));
                for c in (IN_FRAME..=INDIRECT).filter(|_| has_both) {
                    script.try_one(&format!("{name}3"), &[a, b, c], |[a, b, _]| operate(a, b));
                }
                if b != CONSTANT {
                    let name = format!("{name}{}", if has_both { "2" } else { "" });
                    script.try_one(&name, &[a, b], |[a, b, _]| operate(b, a));
                }
            }
            for (branch, is_taken) in BRANCHES {
                for order in [Less, Equal, Greater] {
                    script.try_branch([a, b], order, branch, is_taken(order));
                }
            }
        }
        script.put("stop", &[(CONSTANT, 0)]);
        script
    }

    fn value(&mut self) -> i32 {
        (self.random.next() as i32 >> self.random.pick(&[11, 11, 24])) * 2 + 1
    }

    /// The last operand must become `result` of the values of all.
    fn try_one(&mut self, name: &str, kinds: &[i32], result: impl Fn([i32; 3]) -> i32) {
        let values = [(); 3].map(|()| self.value());
        let (text, mut cells) = self.begin(name, kinds, values);
        cells[cell_of(kinds.len() - 1, kinds[kinds.len() - 1])] = result(values);
        self.end(text, cells);
    }

    fn try_branch(&mut self, kinds: [i32; 2], order: Ordering, branch: &str, is_taken: bool) {
        let value = self.value() / 2;
        let (text, mut cells) = self.begin("compare", &kinds, [value + order as i32, value, 0]);
        self.put(branch, &[(CONSTANT, self.code.len() as i32 + 4)]);
        self.put("assign", &[(CONSTANT, 0), CELLS[FLAG]]);
        cells[FLAG] *= i32::from(is_taken);
        self.end(format!("{text}` and then `{branch}"), cells);
    }

    /// Fills the cells, and adds the instruction with operands that have `values`.
    fn begin(
        &mut self,
        name: &str,
        kinds: &[i32],
        values: [i32; 3],
    ) -> (String, [i32; CELLS.len()]) {
        let (mut cells, mut operands) = (CELLS.map(|_| self.value()), Vec::new());
        for (index, (&kind, value)) in kinds.iter().zip(values).enumerate() {
            cells[POINTERS + index] = CELLS[cell_of(index, INDIRECT)].1;
            if kind != CONSTANT {
                cells[cell_of(index, kind)] = value;
            }
            operands.push(match kind {
                CONSTANT => (kind, value),
                INDIRECT => (kind, CELLS[POINTERS + index].1),
                _ => CELLS[cell_of(index, kind)],
            });
        }
        for (cell, value) in CELLS.into_iter().zip(cells) {
            self.put("assign", &[(CONSTANT, value), cell]);
        }
        // Printing has left a small number in FF, which could pass for an operand's.
        self.put("compare", &[(CONSTANT, SCRAP), (CONSTANT, SCRAP)]);
        // An `assign` leaves FP on the ALU, which would hide the lack of an `x.fp`.
        self.put("assign", &[(CONSTANT, SCRAP), SPARE]);
        self.put("assign", &[(CONSTANT, 0), (INDIRECT, SPARE.1)]);
        self.put(name, &operands);
        (operands.into_iter().fold(name.into(), |text, one| format!("{text} {}", show(one))), cells)
    }

    fn end(&mut self, text: String, cells: [i32; CELLS.len()]) {
        for cell in CELLS {
            self.put("assign", &[cell, SPARE]);
            self.put("sys", &[(CONSTANT, nut_vm::system::PRINT_NUMBER), SPARE]);
        }
        self.expected.push((text, cells));
    }

    /// Where a name has several opcodes, their low four bits are the first two kinds.
    fn put(&mut self, name: &str, operands: &[Operand]) {
        let pair = operands.iter().take(2).fold(0, |pair, operand| 4 * pair + operand.0);
        let named = self.opcodes.iter().filter(|opcode| opcode.1 == name);
        let opcode = named.map(|opcode| opcode.0).min_by_key(|code| code % 16 != pair);
        let start = self.code.len();
        self.code.extend(operands.iter().map(|(kind, d)| d << 10 | kind << 8));
        self.code[start] |= opcode.unwrap_or(0);
    }
}

/// The cell that holds the value of operand `index`, when that is of `kind`.
fn cell_of(index: usize, kind: i32) -> usize {
    3 * (kind - IN_FRAME) as usize + index
}
