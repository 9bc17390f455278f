//! What a description can say, and how a wrong one is refused.

use crate::{Random, assert_refused, extended, file, run, start};
use nut_datapath::{Description, Design, Program, Timing, scode, verilog};
use nut_vm::Buffers;

const SMALL: &str =
    "target words\nregister PC IR A\nwire x y\nfield opcode = IR[7:0]\nsignal xy x = y\n";

#[test]
fn mistakes_are_reported_by_line() {
    for (line, part) in [
        (
            "signal yx y = x + 1",
            "the wire `y` loops with no register: y reads x (line 6), x reads y (line 5)",
        ),
        ("signal yx y = M[x]", "the wire `y` loops"),
        ("wire z = z", "the wire `z` loops"),
        ("field f = f + 1", "the field `f` loops"),
        ("signal two x = A, x = PC", "two transfers of `two` both drive x"),
        ("signal two x = M[A], M[A] = 1", "both use memory"),
        ("signal two if A, decode", "both choose the next word"),
        ("signal xy x = A", "the signal `xy` is defined on line 5 already"),
        ("register x", "`x` is declared on line 3 already"),
        ("register M", "reserved"),
        ("register 9a", "is no name"),
        ("register B:33", "1 to 32 bits"),
        ("regster B", "did you mean `register`?"),
        ("; note", "a comment starts with `..`"),
        (".m", "this is a microprogram"),
        ("signal s x = ir", "did you mean `IR`?"),
        ("signal s x = A;", "without `;`"),
        ("signal s x = (A", "expected `)`, but the line ends"),
        ("signal s x = min(A, PC)", "a < b ? a : b"),
        ("signal s x = M[A] + 1", "a whole side"),
        ("signal s x = IR[3:7]", "a lower bit from 0 to 3"),
        ("signal s opcode = 1", "is a field"),
        ("signal s if A / PC", "cannot divide"),
        ("signal s = A", "write this line like"),
        ("field f = x", "cannot read the wire `x`"),
        ("field f = A / 2", "only a signal may divide"),
        ("opcode 1 a does operation", "cannot use `operation`"),
        ("opcode 1 a takes all", "`takes` needs one of"),
        ("opcode 5000 a", "from 0 to 4095"),
        ("opcode a", "write this line like"),
        ("split a by opcode from 1 to 2", "no opcode is called `a`"),
        ("file v 4 to 1", "write this line like"),
        ("halt A", "no field is called `A`"),
        ("target sx", "there is a `target` already"),
        (&format!("signal s x = {}1", "(".repeat(100)), "nest at most"),
        (&format!("signal s x = {}1", "-".repeat(600)), "at most 500"),
    ] {
        assert_refused(Description::parse(&format!("{SMALL}{line}")), 6, part);
    }
    assert_refused(Description::parse("register PC"), 1, "no line such as `target sx`");
    assert_refused(Description::parse("\ntarget sx\nregister PC IR"), 2, "needs a register `TS`");
    assert_refused(Description::parse("target words\nregister PC IR"), 1, "needs a field `opcode`");
    for (line, part) in
        [("opcode 1 plus", "opcode 1 is `add` already"), ("opcode 70 add", "is `add` already")]
    {
        assert!(extended("sx", line, "").unwrap_err().message.contains(part));
    }
}

#[test]
fn every_form_of_expression_and_transfer_computes_what_it_says() {
    let design = extended("sx2", include_str!("odd.datapath"), include_str!("odd.txt")).unwrap();
    let object = scode::assemble(include_str!("odd.sasm"), &design.description).unwrap();
    let (mut n, mut acc, mut q, mut expected) = (0, 0, [0i32; 8], String::new());
    let element = |q: [i32; 8], at: i32| if (2..=5).contains(&at) { q[at as usize] } else { 0 };
    for (&p2, &held) in object.data.iter().flat_map(|a| object.data.iter().map(move |b| (a, b))) {
        q[3] = p2;
        (acc, q[n as usize], n) = (element(q, n), held ^ acc, (n + 1) % 8);
        let is_taken = (n % 4).wrapping_add(element(q, n)) > q[3].wrapping_add(acc & 15);
        let p1 = held.wrapping_add((!is_taken).into());
        let terms = [
            ((p1 as u32) < p2 as u32).into(),
            (((i64::from(p1) * i64::from(p2)) >> 32) as i32).wrapping_mul(2),
            if p2 != 0 { p1.wrapping_div(p2).wrapping_add(p1.wrapping_rem(p2)) } else { 7 },
            !p1 >> 3,
            p1.wrapping_shl(p2 as u32),
            if n < 4 { n } else { n - 8 },
            (p1 != 0 && p2 == 0 || p1.wrapping_mul(2) < 0).into(),
            element(q, p2).wrapping_neg(),
            acc,
        ];
        expected += &format!("{}\n", terms.into_iter().fold(0, i32::wrapping_add));
    }
    let (report, output) = run(&design, Program::Scode(&object));
    assert_eq!(output, expected);

    let (mut stepped, mut console) =
        (start(&design, Program::Scode(&object), Timing::default()), Buffers::default());
    let stop = std::iter::repeat_with(|| stepped.step(&mut console)).find_map(Result::err).unwrap();
    assert_eq!((stepped.report(stop), console.output), (report, expected.into_bytes()));
}

#[test]
fn a_stated_operation_makes_an_instruction_with_no_new_microcode() {
    let design = extended("sx", "opcode 70 max at bop does p1 > p2 ? p1 : p2", "").unwrap();
    let object = scode::assemble("lit -5\nlit -9\nmax\nsys 1\nend", &design.description).unwrap();
    let (report, output) = run(&design, Program::Scode(&object));
    assert_eq!((&*output, report.outcome.stats.opcodes["max"]), ("-5", 1));
    assert!(design.cycles().contains(&("max".into(), [4].into())));
}

#[test]
fn a_damaged_description_is_refused_or_runs_and_never_panics() {
    let (random, mut accepted) = (&mut Random(4), 0);
    let binary =
        crate::load(nut_datapath::S2, "ld r1 #5\nadd r2 r1 r1\nst 99 r2\ntrap stop").unwrap();
    for _ in 0..400 {
        let description = Description::parse(&random.damage(file("s2.datapath")));
        let Ok(design) = description.and_then(|it| Design::assemble(it, file("s2.txt"))) else {
            continue;
        };
        let mut simulator = start(&design, Program::Binary(&binary), Timing::default());
        let cycles =
            (0..100).take_while(|_| simulator.step(&mut Buffers::default()).is_ok()).count();
        assert!(verilog::files(&design, Timing::default())[0].1.ends_with("endmodule\n"));
        accepted += usize::from(cycles > 0);
    }
    assert!((50..350).contains(&accepted), "{accepted}");
}
