//! Ecode: both microprograms against the meaning of every opcode with every kind of operand.

use crate::{assert_refused, built_in, load, start};
use nut_datapath::{ECODE1, ECODE2, Program, Timing};
use nut_vm::Buffers;
use nut_vm::memory::STACK_BASE;

fn object(version: usize, code: &[i32]) -> String {
    let words = Vec::from_iter(code.iter().map(i32::to_string)).join("\n");
    format!("ecode{version} 1 {}\n{words}\n{} {}", code.len(), code.len() + 1, code.len())
}

const STOP: i32 = 15;

/// An opcode, its operands, its first opcode in version II, and what it makes of a and b.
type Meaning = (i32, usize, Option<i32>, fn(i32, i32) -> i32);

const MEANINGS: [Meaning; 18] = [
    (32, 2, Some(32), |a, _| a),
    (64, 3, Some(64), |a, b| a + b),
    (96, 3, Some(96), |a, b| a - b),
    (128, 3, None, |a, b| a * b),
    (19, 3, None, |a, b| a / b),
    (21, 3, None, |a, b| a % b),
    (160, 3, Some(160), |a, b| a & b),
    (192, 3, Some(192), |a, b| a | b),
    (80, 2, Some(80), |a, b| b + a),
    (112, 2, Some(112), |a, b| b - a),
    (144, 2, None, |a, b| b * a),
    (20, 2, None, |a, b| b / a),
    (22, 2, None, |a, b| b % a),
    (176, 2, Some(176), |a, b| b & a),
    (208, 2, Some(208), |a, b| b | a),
    (23, 2, None, |a, b| b << a),
    (24, 2, None, |a, b| b >> a),
    (31, 2, None, |a, b| b ^ a),
];

/// The word for operand `index` of `kind` with `value`, its address, and what memory must hold.
fn operand(index: i32, kind: i32, value: i32) -> (i32, i32, Vec<(i32, i32)>) {
    let (local, global) = (STACK_BASE + 1 + index, 500 + index);
    let (d, address) =
        [(value, 400), (1 + index, local), (global, global), (1 + index, global)][kind as usize];
    (d << 10 | kind << 8, address, vec![(local, global), (address, value)])
}

/// Runs `code` on `version` from `memory`, and gives the word at `address`.
fn result(
    design: &nut_datapath::Design,
    version: usize,
    code: &[i32],
    memory: &[(i32, i32)],
    address: i32,
) -> i32 {
    let binary = load([ECODE1, ECODE2][version - 1], &object(version, code)).unwrap();
    let mut simulator = start(design, Program::Binary(&binary), Timing::default());
    memory
        .iter()
        .for_each(|&(address, value)| simulator.memory_mut().store(address, value).unwrap());
    assert_eq!(simulator.run(&mut Buffers::default()).outcome.ending.status(), 0, "{code:?}");
    simulator.memory().load(address).unwrap()
}

#[test]
fn every_operator_takes_every_kind_of_operand() {
    for (version, design) in [(1, built_in("ecode1")), (2, built_in("ecode2"))] {
        for (opcode, count, base, meaning) in MEANINGS {
            let values = if count == 3 { [-1234, 7, 0] } else { [7, -1234, 0] };
            let choices = (0..1 << (2 * count)).map(|it| [it & 3, it >> 2 & 3, it >> 4]);
            for kinds in choices.filter(|kinds| kinds[count - 1] != 0) {
                let operands =
                    Vec::from_iter((0..count).map(|it| operand(it as i32, kinds[it], values[it])));
                let mut code = Vec::from_iter(operands.iter().map(|it| it.0).chain([STOP]));
                code[0] |= base
                    .filter(|_| version == 2)
                    .map_or(opcode, |base| base + 4 * kinds[0] + kinds[1]);
                let memory = Vec::from_iter(operands.iter().flat_map(|it| it.2.clone()));
                let found = result(&design, version, &code, &memory, operands[count - 1].1);
                assert_eq!(found, meaning(values[0], values[1]), "{version}: {opcode} {kinds:?}");
            }
        }
    }
}

#[test]
fn every_branch_follows_a_compare_of_every_kind() {
    for (version, design) in [(1, built_in("ecode1")), (2, built_in("ecode2"))] {
        for (kinds, (a, b)) in
            (0..16).flat_map(|kinds| [(-3, 2), (2, 2), (2, -3)].map(|it| (kinds, it)))
        {
            let (first, second) = (operand(0, kinds >> 2, a), operand(1, kinds & 3, b));
            let [compare, assign] = if version == 1 { [14, 32] } else { [48 + kinds, 34] };
            for (branch, is_taken) in
                (1..).zip([true, a > b, a < b, a == b, a >= b, a <= b, a != b])
            {
                let code = [
                    first.0 | compare,
                    second.0,
                    5 << 10 | branch,
                    STOP,
                    1 << 10 | assign,
                    600 << 10 | 2 << 8,
                    STOP,
                ];
                let found = result(
                    &design,
                    version,
                    &code,
                    &[first.2.clone(), second.2.clone()].concat(),
                    600,
                );
                assert_eq!(found == 1, is_taken, "{version}: {kinds} {branch} {a} {b}");
            }
        }
    }
}

#[test]
fn version_two_has_140_opcodes_for_pairs_of_kinds() {
    let count = |name| {
        let description = built_in(name).description;
        (0..256).filter(|&code| description.has_opcode(code)).count()
    };
    // They take the place of assign, compare, and both forms of add, sub, and, or.
    assert_eq!((count("ecode1"), count("ecode2")), (31, 31 - 10 + 140));
}

#[test]
fn a_wrong_object_is_refused_by_line() {
    for (version, code, part) in [
        (1, &[STOP, 8][..], "word 2 has the unknown opcode 8"),
        (1, &[STOP, 32], "`assign`, whose operand 2 is missing"),
        (1, &[STOP, 32, STOP], "operand 2 is missing"),
        (1, &[STOP, 32, 5 << 10], "operand 2 cannot have kind 0"),
        (2, &[STOP, 33, 2 << 8], "operand 2 cannot have kind 2"),
        (1, &[STOP, 1 << 8 | 1], "operand 1 cannot have kind 1"),
        (1, &[STOP, 4 << 10 | 30, 32, 1 << 8], "goes to 4, where no instruction starts"),
    ] {
        assert_refused(load([ECODE1, ECODE2][version - 1], &object(version, code)), 3, part);
    }
    assert_refused(load(ECODE1, "ecode1 1 2 15"), 1, "truncated");
}
