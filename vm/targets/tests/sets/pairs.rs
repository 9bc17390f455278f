//! Sx-code, U-code and T-code. The opcodes here are numbers, as Som's author gives them.

use crate::{fault, output, refusal, run};
use nut_targets::{Count, InstructionSet, SXCODE, TCODE, UCODE};

/// An object with these instructions, a line each from line 3, and one global at 1000.
fn object(set: &dyn InstructionSet, code: &[[i32; 2]]) -> String {
    let width = if set.name() == "sxcode" { 1 } else { 2 };
    let lines: String = code.iter().map(|[first, second]| format!("{first} {second}\n")).collect();
    let last = (code.len() + 1) * width - 1;
    format!("{}\n{width} {last}\n{lines}1000 999\n1000 1000\n0\n", set.name())
}

fn three(opcode: i32, a: i32, b: i32, c: i32) -> [i32; 2] {
    [a << 16 | c << 6 | opcode, b]
}

#[test]
fn sxcode_efor_starts_one_low_and_enters_at_its_test() {
    // limit = 3; i = 0; jmp T; L: print i; T: efor i; jt L
    let start = [[72, 3], [85, 0], [81, 3], [78, 3], [62, 1], [78, 0], [62, 2], [69, 11]];
    let code = [&start[..], &[[61, 2], [80, 1], [75, 2], [70, 9], [73, 3]]].concat();
    assert_eq!(output(SXCODE, &object(SXCODE, &code)), "123");
}

#[test]
fn markers_are_not_executed() {
    let cases = [
        (SXCODE, vec![[82, 0]], "calli"),
        (SXCODE, vec![[81, 1]], "fun"),
        (UCODE, vec![[50, 0]], "fun"),
        (TCODE, vec![three(25, 0, 0, 0)], "fun"),
    ];
    for (set, code, name) in cases {
        let fault = fault(set, &object(set, &code));
        assert!(fault.starts_with(&format!("fault: no routine for the instruction `{name}`")));
    }
}

#[test]
fn ucode_callt_may_go_to_a_function_with_another_frame() {
    // f(a) = g(a, 5); g(a, b | c) = a - b
    let start = [[28, 9], [38, 10], [29, 1], [29, 13]];
    let f = [[50, 257], [31, 1], [28, 5], [40, 18]];
    let g = [[50, 2 * 256 + 3], [32, 1], [2, 2], [39, 3]];
    assert_eq!(output(UCODE, &object(UCODE, &[start, f, g].concat())), "4");
}

#[test]
fn tcode_callt_restores_what_a_larger_frame_saves() {
    // v2 = 7; print f(9); print v2.  f(a) = g(a, 5); g(a, b) = a - b
    let start = [[2 << 6 | 18, 407], three(23, 409, 14, 400), three(38, 400, 256, 1)];
    let rest = [three(0, 0, 0, 0), three(38, 400, 2, 1), three(38, 400, 400, 13)];
    let f = [three(25, 1, 0, 1), three(24, 1, 18, 405)];
    let g = [three(25, 2, 0, 2), three(2, 1, 2, 1), three(26, 1, 0, 2)];
    let text = object(TCODE, &[&start[..], &rest, &f, &g].concat());
    let (report, output) = run(TCODE, &text, "");
    assert_eq!((output.as_str(), report.outcome.stats.opcodes["nop"]), ("47", 1));
}

#[test]
fn every_operand_of_tcode_is_an_access() {
    // global = 3 + 4; jump over nothing if it is not 0; halt
    let code = [three(1, 403, 404, 1000), three(30, 2, 0, 1000), three(38, 400, 400, 13)];
    let counts = run(TCODE, &object(TCODE, &code), "").0.counts;
    let wanted = [Count::Reads, Count::Writes, Count::Moves, Count::Branches, Count::Computations];
    assert_eq!(wanted.map(|count| counts[&count]), [3, 1, 0, 1, 1]);
}

#[test]
fn running_off_the_end_is_a_fault() {
    for (set, code) in [(SXCODE, [78, 1]), (UCODE, [28, 1]), (TCODE, [0, 0])] {
        assert!(fault(set, &object(set, &[code])).starts_with("fault: jump outside the code"));
    }
}

#[test]
fn a_bad_instruction_is_refused_at_its_line() {
    let cases = [
        (SXCODE, vec![[85, 0], [74, 0]], "line 4: Sx-code has no opcode 74"),
        (SXCODE, vec![[69, 9]], "line 3: the `jmp` at 1 in the start-up code jumps to 9"),
        (SXCODE, vec![[72, 1]], "calls 1, which is not a function"),
        (SXCODE, vec![[81, 2], [61, 2], [73, 2]], "line 4: the `get` at 2 in fun@1 uses local 2"),
        (SXCODE, vec![[81, 2], [75, 1], [73, 2]], "uses local 0"),
        (SXCODE, vec![[81, 9], [73, 2]], "has the argument 9, in a frame of 1"),
        (SXCODE, vec![[81, 1], [73, 9999]], "has a frame of 9998"),
        (SXCODE, vec![[84, 0], [78, 1], [78, 2], [69, 1], [69, 1]], "one for each value"),
        (UCODE, vec![[41, 3]], "jumps to 3"),
        (UCODE, vec![[39, 0]], "has no frame to leave"),
        (UCODE, vec![[50, 2], [39, 1]], "has the argument 1, in a frame of 2"),
        (UCODE, vec![[50, 2 * 256 + 1]], "has 2 formals in a frame of 1"),
        (UCODE, vec![[50, 1], [45, 256 + 2]], "uses local 2"),
        (UCODE, vec![[44, 0], [28, 0], [41, 2]], "one for each value"),
        (TCODE, vec![three(21, 0, 0, 0)], "T-code has no opcode 21"),
        (TCODE, vec![three(1, 300, 400, 1)], "reads address 300"),
        (TCODE, vec![three(1, 400, 400, 400)], "writes address 400"),
        (TCODE, vec![three(25, 0, 0, 256)], "has a frame of 256"),
        (TCODE, vec![three(25, 0, 0, 2), three(26, 400, 0, 1)], "restores 1 locals"),
        (TCODE, vec![three(28, 0, i32::MAX, 400), three(29, 0, 0, 0)], "its table's end"),
    ];
    for (set, code, message) in cases {
        let refusal = refusal(set, &object(set, &code));
        assert!(refusal.contains(message), "{refusal}");
    }
    assert!(refusal(UCODE, "ucode\n2 5\n28 1\n").starts_with("line 3: the object is truncated"));
    assert!(refusal(UCODE, "ucode 2 4 28 1 28").contains("in the middle of an instruction"));
}

#[test]
fn the_authors_own_objects_are_refused_by_name() {
    let objects = [
        (SXCODE, 5678916, "S-code 2.4"),
        (SXCODE, 5678931, "Sx-code"),
        (UCODE, 5678940, "U-code"),
        (UCODE, 5678941, "U-code"),
        (TCODE, 5678950, "T-code"),
        (TCODE, 5678951, "T-code"),
    ];
    for (set, number, name) in objects {
        let text = format!("{number}\n1 2\n3 4\n");
        assert!(set.recognises(text.as_bytes()));
        assert!(refusal(set, &text).starts_with(&format!("line 1: this is {name} from the Som")));
    }
    assert!(!UCODE.recognises(b"ucode = 3"));
}
