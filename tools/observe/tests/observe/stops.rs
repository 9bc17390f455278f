//! The commands that stop a run. What they must do is what gdb does with the same program in C.

use super::debugger::{SQUARES, answers};
use super::*;

/// The answer to the last command of `script`, which must be the same on both processors.
fn last(source: &str, script: &str) -> String {
    let [sx, sx2] = PROCESSORS.map(|machine| {
        answers(&build(source, machine, Level::O0), Settings::default(), script).pop().unwrap()
    });
    assert_eq!(sx, sx2, "{script}");
    sx
}

#[track_caller]
fn assert_begins(source: &str, script: &str, start: &str) {
    let answer = last(source, script);
    assert!(answer.starts_with(start), "{script}:\n{answer}");
}

const ATOMS: &str = "\
(def a (i) ()
  i)

(def b (i) ()
  (sys 1 i)
  i
)
(def main () (i)
  (while (< i 9)
    (do (a i)
        (b i)
        (set i (+ i 1))))
  (a 20))";

#[test]
fn a_line_without_code_keeps_to_its_function() {
    assert_begins(ATOMS, "break 2; continue", "Breakpoint 1, a (i=0)");
    assert_begins(ATOMS, "break 3", "Breakpoint 1 in b");
    assert_begins(ATOMS, "break 6; continue", "0\nBreakpoint 1, b (i=0)");
    assert_begins(ATOMS, "break 7", "Breakpoint 1 in b");
    let inlined = answers(&build(ATOMS, Machine::Sx, Level::O2), Settings::default(), "break 2");
    assert!(inlined[0].starts_with("error: no code is left of a from test.nut:2"), "{inlined:?}");
}

#[test]
fn a_count_is_that_of_the_current_breakpoint_alone() {
    let passing = "Will ignore the next 2 crossings of breakpoint 1.\n";
    let script = "break a; break b; continue; continue 3";
    assert_begins(ATOMS, script, &format!("{passing}Breakpoint 2, b (i=0)"));
    assert_begins(ATOMS, &format!("{script}; delete 2; continue"), "012\nBreakpoint 1, a (i=3)");
    assert_begins(ATOMS, "b a; c; c 6; rc 3", &format!("{passing}Breakpoint 1, a (i=3)"));
    assert_begins(ATOMS, "b a if (& i 1); c; c 3; p i", "i = 7");
    assert_begins(ATOMS, "b a; c 3", "Not stopped at any breakpoint; the count is ignored.\nBr");
    assert_begins(ATOMS, "b a; ignore 1 4; c; p i", "i = 4");
    // A step is not cut short, nor miscounted, by a hit that is ignored.
    assert_begins(ATOMS, "b 13; c; b 11; ignore 2 50; rn 6; bt", "#0  main () at test.nut:12");
    assert_begins(ATOMS, "b a; condition 1 (= i 5); c; condition 1; c; p i", "i = 6");
}

#[test]
fn a_temporary_breakpoint_stops_once() {
    assert_begins(ATOMS, "tbreak a if (= i 2); c", "01\nTemporary breakpoint 1, a (i=2)");
    assert_begins(ATOMS, "tbreak a; b 13; c; c", "012345678\nBreakpoint 2, main");
    assert_begins(ATOMS, "tb a; c; info break", "No breakpoints");
}

#[test]
fn until_leaves_a_loop_and_keeps_to_its_call() {
    assert_begins(ATOMS, "tb 12; c; u", "     9");
    assert_begins(ATOMS, "tb 12; c; u; u", "12345678\n    13");
    assert_begins(ATOMS, "tb 10; c; until 13; p i", "i = 9");
    assert_begins(ATOMS, "tb a; c; until 13", "main () at test.nut:11");
    assert_begins(ATOMS, "tb 10; c; b b; until 13", "Breakpoint 2, b (i=0)");
    // Inner calls reach line 3 first.
    assert_begins(FIB, "tb fib if (= n 5); c; until 3", "fib (n=6) at test.nut:4");
}

#[test]
fn a_watchpoint_has_a_condition_either_way() {
    let told = |old, new| format!("Watchpoint 1: total\nOld value = {old}\nNew value = {new}\n");
    assert_begins(SQUARES, "watch total if (> total 1); c", &told(1, 5));
    assert_begins(SQUARES, "watch total if (< total 2); goto 1000; rc", &told(5, 1));
    assert_begins(SQUARES, "watch total if (= i 3)", "error: there is no variable `i`");
    assert_begins(SQUARES, "tb 8; c; watch total if (= i 3); c; p total", "total = 14");
    assert_begins(SQUARES, "tb 8; c; watch part if 0; c", "Watchpoint 2 is deleted");
}

#[test]
fn a_display_of_a_local_is_shown_only_in_its_function() {
    let script = "tb 10; c; display total; display/x part; b square";
    assert!(last(SQUARES, &format!("{script}; c")).ends_with("(* x x))\n1: total = 1\n"));
    assert!(last(SQUARES, &format!("{script}; n")).ends_with("1: total = 1\n2: /x part = 0x1\n"));
    assert_eq!(last(SQUARES, &format!("{script}; undisplay 1; display")), "2: /x part = 0x1\n");
    assert_begins(SQUARES, "display/i $pc", "1: x/i $pc\n         1: call");
    assert_begins(SQUARES, "display totl", "error: there is no variable");
    assert_begins(SQUARES, "display (/ 1 total)", "1: (/ 1 total) = <error: division by zero>");
}

#[test]
fn a_backtrace_ends_where_its_process_began() {
    let source = "(def worker () (a b)\n(set a 42) (set b a)\n(/ a 0))
        (def main () () (run (worker)) (bootnos))";
    assert_eq!(last(source, "continue; backtrace"), "#0  worker () at test.nut:3\n");
}

#[test]
fn a_constant_has_its_value_unless_a_local_hides_it() {
    let source = "(enum 1 LEFT RIGHT)\n(def f (LEFT) ()\n(sys 1 LEFT))
        (def main () (x)\n(set x (new 3)) (setv x RIGHT 42)\n(f 7))";
    let options = BuildOptions { machine: Some(Machine::Sx), ..BuildOptions::default() };
    let program = TOOLCHAIN.build(Input::Source(Source::new("a.nut", source)), &options).unwrap();
    let script = "p RIGHT; p RIHGT; watch LEFT; b f if (> LEFT RIGHT); c; p LEFT; up; p LEFT;
        p (vec x RIGHT)";
    let all = answers(&program, Settings::default(), script);
    assert!(all[1].ends_with("did you mean `RIGHT`?\n") && all[2].starts_with("error: only a"));
    assert_eq!(
        [0, 5, 7, 8].map(|at| all[at].as_str()),
        ["RIGHT = 2\n", "LEFT = 7\n", "LEFT = 1\n", "(vec x RIGHT) = 42\n"]
    );
}

#[test]
fn released_abbreviations_keep_their_meaning() {
    for (short, name) in [("con", "continue"), ("di", "disassemble"), ("w", "watch")] {
        assert_begins(ADD1, &format!("help {short}"), name);
    }
}
