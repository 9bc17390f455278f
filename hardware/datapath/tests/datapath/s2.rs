//! S2: its encodings, cycles, flags, faults and assembly text.

use crate::{Random, assert_refused, built_in, load, run};
use nut_datapath::{Program, S2};
use nut_targets::{Code, Count};
use nut_vm::Ending;

fn output(text: &str) -> String {
    run(&built_in("s2"), Program::Binary(&load(S2, text).unwrap())).1
}

#[test]
fn each_form_has_the_books_encoding_and_cycles() {
    let (l, d) = (
        |op: u32, r1: u32, ads: u32| op << 27 | r1 << 22 | ads,
        |op: u32, disp: u32| op << 27 | 1 << 22 | 2 << 17 | disp,
    );
    let x = |xop: u32| d(31, 3 << 12 | xop);
    let mut forms = vec![
        ("ld r1 99".to_string(), l(0, 1, 99), 6),
        ("ld r1 9(r2)".into(), d(1, 9), 7),
        ("ld r1 (r2+r3)".into(), x(9), 7),
        ("ld r1 #-1".into(), l(2, 1, 0x3F_FFFF), 4),
        ("st 99 r1".into(), l(3, 1, 99), 6),
        ("st -1(r2) r1".into(), d(4, 0x1_FFFF), 7),
        ("st (r2+r3) r1".into(), x(10), 7),
        ("jmp always 3".into(), l(5, 0, 3), 4),
        ("jmp gt 3".into(), l(5, 6, 3), 4),
        ("jal r30 3".into(), l(6, 30, 3), 5),
        ("jr r3".into(), l(31, 3, 11), 4),
        ("shl r1 r2".into(), d(31, 7), 5),
        ("shr r1 r2".into(), d(31, 8), 5),
        ("trap print r2".into(), d(31, 12), 4),
        ("sub r4 r5 #-2".into(), 0x410B_FFFE, 5),
    ];
    for (index, name) in (0..).zip("add sub mul div and or xor mod sll sra".split(' ')) {
        forms.push((format!("{name} r1 r2 #9"), d(7 + index, 9), 5));
        forms.push((format!("{name} r1 r2 r3"), x(if index < 7 { index } else { index + 6 }), 5));
    }
    let design = built_in("s2");
    for (text, word, cycles) in forms {
        let binary = load(S2, &format!("ld r2 #100\nld r3 #3\n{text}\ntrap stop")).unwrap();
        assert_eq!(binary.words()[2] as u32, word, "{text}");
        let outcome = run(&design, Program::Binary(&binary)).0.outcome;
        assert_eq!(
            (outcome.ending, outcome.stats.cycles),
            (Ending::Exit(0), Some(12 + cycles)),
            "{text}"
        );
        let listed = binary.sections().iter().map(|it| it.text.clone()).collect::<String>();
        assert!(listed.contains(&format!("2  {text}\n")), "{listed}");
    }
}

#[test]
fn conditions_follow_the_true_order_even_when_sub_overflows() {
    let values = [i32::MIN, -1, 0, 1, i32::MAX];
    let (mut text, mut expected) = (String::new(), String::new());
    for (a, b) in (0..5).flat_map(|a| (0..5).map(move |b| (a, b))) {
        let (x, y) = (values[a], values[b]);
        text += &format!("ld r1 {}\nld r2 {}\nsub r0 r1 r2\n", 2000 + a, 2000 + b);
        let truths = [true, x == y, x != y, x < y, x <= y, x >= y, x > y];
        for (condition, truth) in ["always", "eq", "neq", "lt", "le", "ge", "gt"].iter().zip(truths)
        {
            let label = format!("{condition}{a}{b}");
            text +=
                &format!("ld r3 #1\njmp {condition} {label}\nld r3 #0\n{label}: trap print r3\n");
            expected += if truth { "1" } else { "0" };
        }
    }
    assert_eq!(
        output(&format!("{text}trap stop\n.a 2000\n.w 0x80000000 -1 0 1 0x7FFFFFFF")),
        expected
    );
}

#[test]
fn carry_and_overflow_are_set_by_their_own_instructions() {
    let design = built_in("s2");
    for (instructions, flags) in [
        ("add r1 r2 r2", [0, 1, 1, 0]),
        ("sub r1 r0 r2", [0, 0, 1, 0]),
        ("mul r1 r3 r3", [1, 0, 0, 1]),
        ("mul r1 r2 #5", [0, 1, 0, 0]),
        ("div r1 r3 r2\nand r0 r1 #0", [1, 0, 0, 1]),
        ("shr r1 r3", [0, 1, 0, 0]),
    ] {
        let binary = load(
            S2,
            &format!("ld r2 #-1\nld r3 least\n{instructions}\ntrap 0\n.w\nleast: 0x80000000"),
        )
        .unwrap();
        let mut simulator = crate::start(&design, Program::Binary(&binary), Default::default());
        simulator.run(&mut nut_vm::Buffers::default());
        assert_eq!(
            ["Z", "S", "C", "O"].map(|it| simulator.get(it).unwrap()),
            flags,
            "{instructions}"
        );
    }
}

#[test]
fn the_text_may_be_written_in_the_authors_ways() {
    let text = "; data first\n.s\n base 50 sp 20\n tmp r7\n.a base\n.w\n:table 11, 22\n33 print\n.c\n.a 0\n\
        :main LD R1, #table\nld tmp @1 r1\njal r30 print\nld r2 #2\nld tmp +r1 r2\njal r30,print\n\
        st @0 r1 r2\nld tmp ( r1 )\njal r30 print\nld tmp #0\ntrap 31 tmp\njal r30 print\n\
        ld r0 #9\nor tmp r0 r20\ntrap 3 tmp\ntrap printc tmp\ntrap stop r0\n\
        print:trap print tmp\njr r30\n.e\nanything";
    assert_eq!(output(text), "2233254A");
    assert!(S2.recognises(text.as_bytes()) && S2.recognises(b"go: ld r1 #2"));
    assert!(S2.recognises(b"lod r1 #2\nADD R1 R1 R1") && !S2.recognises(b"sub = 3"));
    for other in [
        "(def main () () 0)",
        "; ld r1 #2\n(let a)",
        "LD 5\nFINISH",
        "5678920 1 3",
        "// a: b\nto main",
    ] {
        assert!(!S2.recognises(other.as_bytes()), "{other}");
    }
}

#[test]
fn faults_name_their_cause_and_function() {
    for (text, fault) in [
        ("st 0 r1", "store below the data segment in the start-up code"),
        (".w 7\n.c st 0 r1", "store below the data segment"),
        (".a 5\nst 2 r1\nhere: st here r1", "store below the data segment"),
        ("ld r1 -1(r0)", "address outside memory"),
        ("jal r30 f\nf: div r1 r1 r0", "division by zero in f"),
        ("mod r1 r1 #0", "division by zero"),
        ("ld r1 #1", "jump outside the code"),
        ("ld r1 #77\ntrap 30 r1", "unknown system call 77"),
        ("trap 4 r1", "unknown system call 4"),
        ("ld r1 #-1\ntrap 31 r1", "negative size for new"),
        ("up: add sp sp #65535\njmp always up", "stack is full"),
        ("ld r1 #1\n.w 0x88000000", "no routine for the instruction `op17`"),
        ("ld r1 #1\n.w 0xF8000010", "no routine for the instruction `op48`"),
        ("ld r1 #1\n.w 0x29C00000", "no routine for the instruction `jmp`"),
    ] {
        assert!(output(text).starts_with(&format!("fault: {fault}")), "{text}: {}", output(text));
    }
    assert_eq!(output("ld sp #1\nsll sp sp #30\ntrap print sp\ntrap stop"), "1073741824");
}

#[test]
fn flynns_classes_go_by_the_operands() {
    let text = "ld r1 #1\nst 50 r1\nld r1 50\nadd r2 r0 #1\nor r2 r1 r0\nsub sp sp #1\n\
        sub r0 r1 r2\njal r30 f\nadd r1 r1 #0\nsub r1 r1 r2\ntrap print r1\ntrap stop\nf: jr r30";
    let counts = run(&built_in("s2"), Program::Binary(&load(S2, text).unwrap())).0.counts;
    let wanted = [Count::Moves, Count::Branches, Count::Computations, Count::Reads, Count::Writes];
    assert_eq!(wanted.map(|it| counts[&it]), [6, 3, 2, 1, 1]);
}

#[test]
fn mistakes_are_reported_by_line() {
    for (line, part) in [
        ("mov r1 r2", "S2 has no instruction `mov`"),
        ("ld r1", "expected `ld r1 address` or"),
        ("st #1 r1", "expected `st address r1`"),
        ("jmp top", "expected `jmp condition address`"),
        ("add r1 r2 #65536", "from -65536 to 65535"),
        ("ld r1 #2097152", "from -2097152 to 2097151"),
        ("ld r1 -1", "from 0 to 4194303"),
        ("ld r32 1", "`r32` is not defined"),
        ("jmp 7 top", "a condition lies from 0 to 6"),
        ("jmp ne top", "is not defined"),
        ("jmp eq tpo", "did you mean `top`?"),
        ("top: jr r1", "defined on line 1 already"),
        (".a 0 jr r1", "line 1 has filled address 0 already"),
        (".s lonely", "has no number"),
        (".w 99999999999", "not a number of 32 bits"),
        (".x", "the directives are"),
    ] {
        assert_refused(load(S2, &format!("top: jr r1\n{line}")), 2, part);
    }
    assert_refused(load(S2, ".w 1"), 1, "no instruction");
    let random = &mut Random(2);
    let text = ".s n 5 \n .c \n a: ld r1 # n \n st 4 ( r1 ) r2 \n ld r1 + r2 r3 \n jmp eq a \n .a 9 \n .w 1 a \n .e";
    assert!((0..2000).filter(|_| load(S2, &random.damage(text)).is_err()).count() > 1000);
}
