//! SLIM's assembly text, its library and its sizes.

use crate::{fault, load, output, refusal, run};
use nut_targets::{Code, SLIM};

fn size(text: &str) -> (u64, u64) {
    let size = load(SLIM, text).size();
    (size.instructions, size.bytes)
}

#[test]
fn sizes_are_those_of_the_thesis() {
    assert_eq!(size("LD IG1 PLUS IG2"), (2, 4));
    assert_eq!(size("LD IG1 PLUS IG2 STKLD IG3 PLUS IG4 MULT *"), (5, 9));
    assert_eq!(size("SSETI P4 RTRN"), (2, 3));
    assert_eq!(size("LD IP3 PLUS 1 STORE P3"), (3, 4));
}

#[test]
fn a_wider_operand_takes_more_bytes() {
    let one = ["LD IP10", "STKLD IP1", "CALL 5", "STORE *"].map(|text| (text, 1));
    let two = ["LD IP11", "LD P2", "CALL 6", "LD -128", "LD IG255"].map(|text| (text, 2));
    let more =
        [("LD 128", 4), ("LD IG256", 4), ("LD 32768", 6), ("1: SWITCHON 2 L1 0 L1 1 L1", 12)];
    for (text, bytes) in [&one[..], &two, &more].concat() {
        assert_eq!(size(text), (1, bytes), "{text}");
    }
    let padding = "NEG ".repeat(300);
    assert_eq!(size(&format!("{padding} 1: JUMP L1")).1, 302);
    assert_eq!(size(&format!("JUMP L1 {padding} 1: DATA 0")).1, 304);
}

#[test]
fn the_instructions_that_no_back_end_writes() {
    assert_eq!(output(SLIM, "LD 12 EQV 10 SYS 1 FINISH"), "-7");
    assert_eq!(output(SLIM, "LD L1 GOTO LD 5 SYS 1 1: LD 6 SYS 1 FINISH"), "6");
    assert_eq!(output(SLIM, "LD 3 SREL SGET MINUS P0 SYS 1 FINISH"), "5");
    assert_eq!(output(SLIM, "LD 7 PUSH LD 8 PUSH LD P3 SSET POP SYS 1 FINISH"), "7");
}

#[test]
fn operands_of_every_kind() {
    let text = "LD 'a' STORE G2 LD IG2 SYS 2 LD IL1 SYS 1 LD I0 SYS 1 LD ' ' SYS 2 || 'a comment
                ld l1 plus 1 deref sys 2 LD '*N' SYS 2 FINISH 1:DATA -5 \"*\" |\"";
    assert_eq!(output(SLIM, text), "a-50 \"\n");
}

#[test]
fn switchon_takes_the_first_case_that_matches() {
    let text = |key| {
        format!("LD {key} SWITCHON 3 L3 9 L1 'a' L2 9 L2 1: PLUS 1 2: PLUS 1 3: SYS 1 FINISH")
    };
    assert_eq!([9, 97, 4].map(|key| output(SLIM, &text(key))), ["11", "98", "4"]);
}

#[test]
fn the_run_calls_the_entry_or_else_start() {
    let routines = "@first LD 1 SYS 1 RTRN @Start LD 2 SYS 1 RTRN @third 3: LD 3 SYS 1 RTRN";
    assert_eq!(output(SLIM, routines), "2");
    assert_eq!(output(SLIM, &format!("{routines} ENTRY L4 \"START\" 4: DATA L3")), "3");
    assert_eq!(output(SLIM, &routines.replace("Start", "second")), "1");
}

#[test]
fn sections_have_their_own_labels_and_share_entries() {
    let text = r#"SECTION a EXTERNAL L1 "TWICE" @start SRELI 2 LD 21 STKLD IL1 CALL 1 SYS 1 RTRN END
                  SECTION b ENTRY L1 "TWICE" 1: DATA L2 @twice 2: SSETI P3 LD IP2 MULT 2 RTRN END"#;
    assert_eq!(output(SLIM, text), "42");
}

#[test]
fn the_host_supplies_the_library() {
    let names = ["WRCH", "RDCH", "WRITES", "WRITEN", "NEWLINE", "READN", "WRITEF", "UNUSED"];
    let externals = (1..).zip(names).map(|(label, name)| format!("EXTERNAL L{label} \"{name}\" "));
    let text = String::from_iter(externals)
        + r#"20: DATA "%N%% %C %s*N" 21: DATA "two words"
             SRELI 2 SRELI 2 LD IL6 CALL 0 STKLD IL4 CALL 1
             SRELI 2 SRELI 2 LD IL2 CALL 0 STKLD IL1 CALL 1
             SRELI 2 LD L21 STKLD IL3 CALL 1 SRELI 2 LD IL5 CALL 0
             SRELI 2 LD L20 STKLD 50 STKLD 'c' STKLD L21 STKLD IL7 CALL 4 FINISH"#;
    assert_eq!(run(SLIM, &text, " \n-12,x").1, "-12xtwo words\n50% c two words\n");
    let unknown = r#"EXTERNAL L1 "GETVEC" SRELI 2 LD IL1 CALL 0"#;
    assert!(fault(SLIM, unknown).contains("external GETVEC"));
}

#[test]
fn data_among_the_code_may_be_written_but_an_instruction_may_not() {
    let text = "JUMP L2 1: DATA 0 2: LD 8 STORE L1 LD IL1 SYS 1 FINISH";
    assert_eq!(output(SLIM, text), "8");
    for address in ["L2", "0"] {
        let fault = fault(SLIM, &text.replace("STORE L1", &format!("STORE {address}")));
        assert!(fault.starts_with("fault: store below the data segment"));
    }
    assert!(fault(SLIM, "JUMP L1 1: DATA 0").starts_with("fault: jump outside the code"));
}

#[test]
fn a_fault_has_its_callers() {
    let text = "@start SRELI 2 LD L1 CALL 0 RTRN @inner 1: DIV 0";
    let expected = "fault: division by zero in inner\n  in inner\n  called from start";
    assert_eq!(fault(SLIM, text), expected);
}

#[test]
fn mistakes_are_refused_at_their_line() {
    let cases = [
        ("LD 1\nLOAD 2", "line 2: SLIM has no instruction `LOAD`"),
        ("LD 1\nPLUS\n", "line 2: PLUS needs an operand"),
        ("JUMP L7\nRTRN", "line 1: label 7 is not defined"),
        ("1: NEG\n1: NEG", "line 2: label 1 is defined twice"),
        ("NEG 3", "line 1: `3` is an operand"),
        ("SLCTAP 3", "line 1: SLCTAP is reserved"),
        ("NEG\nDATA \"open\nNEG", "line 2: \"open is not closed"),
        ("1: SWITCHON 2 L1 0 L1 RTRN", "line 1: SWITCHON needs the value of a case"),
        ("ENTRY L1 \"START\"\n1: RTRN", "line 1: cell L1 must be DATA"),
        ("DATA 1", "line 1: there is no instruction"),
    ];
    for (text, message) in cases {
        let refusal = refusal(SLIM, text);
        assert!(refusal.starts_with(message), "{refusal}");
    }
}

#[test]
fn other_languages_are_not_taken_for_slim() {
    for text in ["(def main () () 0)", "TRUE = 1", "DATA[0] = 1", "LD r1 #3", "22 22", ""] {
        assert!(!SLIM.recognises(text.as_bytes()), "{text}");
    }
}
