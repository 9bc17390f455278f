//! Sessions, as a user would read them.

use super::*;
use nut_observe::Debugger;
use std::sync::atomic::AtomicBool;

pub const SQUARES: &str = "\
(let total)

(def square (x) ()
  (* x x))

(def add-squares (n) (i part)
  (while (< i n)
    (do (set i (+ i 1))
        (set part (square i))
        (set total (+ total part))))
  total)

(def main () ()
  (sys 1 (add-squares 3))
  (sys 2 '\\n'))";

/// The answer to each of the commands in `script`, which `;` divides. The input is `abc`.
pub fn answers(program: &Program, settings: Settings, script: &str) -> Vec<String> {
    let (mut console, interrupt) = (Buffers::default(), AtomicBool::new(false));
    let debugger = Debugger::new(&TOOLCHAIN, program, settings, b"abc", &mut console, &interrupt);
    follow(debugger.unwrap(), script);
    split(console)
}

/// The same, on any processor.
pub fn answers_on(toolchain: &Toolchain, program: &Prepared, script: &str) -> Vec<String> {
    let (mut console, interrupt) = (Buffers::default(), AtomicBool::new(false));
    let debugger = Debugger::of(toolchain, program, quantum(1), b"abc", &mut console, &interrupt);
    follow(debugger.unwrap(), script);
    split(console)
}

fn follow(mut debugger: Debugger, script: &str) {
    for command in script.split(';') {
        if let Err(reason) = debugger.execute(command) {
            debugger.say(format!("error: {reason}"));
        }
        debugger.say("\0");
    }
}

fn split(console: Buffers) -> Vec<String> {
    String::from_utf8(console.output).unwrap().split_terminator("\0\n").map(String::from).collect()
}

fn session(program: &Program, script: &str) -> String {
    let all = script.split(';').zip(answers(program, Settings::default(), script));
    all.map(|(command, answer)| format!("(nut) {}\n{answer}", command.trim())).collect()
}

/// The session, which must be the same on both processors, but for its cycles.
fn on_both(source: &str, script: &str) -> String {
    let [sx, sx2] = PROCESSORS.map(|on| session(&build(source, on, Level::O0), script));
    let timeless = |text: &str| {
        Vec::from_iter(text.lines().filter(|line| !line.contains("cycle")).map(String::from))
    };
    assert_eq!(timeless(&sx), timeless(&sx2));
    sx
}

#[test]
fn lines() {
    insta::assert_snapshot!(on_both(
        SQUARES,
        "next; step; info locals; step 2; step; backtrace; up; print i; down; finish; next;;; list;;
         reverse-next; reverse-next; reverse-step 2; reverse-next; next 100; step; rs; rf; run"
    ));
}

#[test]
fn breakpoints_and_watchpoints() {
    insta::assert_snapshot!(on_both(
        SQUARES,
        "break square if (> x 1); break test.nut:5; continue; watch part; watch total; info break;
         c; c; c; c; rc; rc; delete 1 4; c; c; c; c; delete; c; break 4; rc; rc 2; rc"
    ));
}

#[test]
fn next_and_finish_keep_to_their_own_call_of_a_recursive_function() {
    insta::assert_snapshot!(on_both(
        FIB,
        "b fib if (= n 8); c; delete; bt; n; n; s; rn; rs; frame 1; finish; finish; c"
    ));
}

#[test]
fn the_processor() {
    let script = "stepi 5; info registers; microstep;; info signals; bt; rms; nexti; nexti; rni;
        disassemble; x/3i $pc; x/4 (- $fp 1); p/x $fp; goto 20; info stats; goto 1000";
    insta::assert_snapshot!(session(&build(ADD1, Machine::Sx2, Level::O0), script));
}

#[test]
fn after_a_fault() {
    let script = "continue; bt; up; p k; step; rsi; rs; rs; rs; p k; continue";
    insta::assert_snapshot!(on_both(FAULTY, script));
}

#[test]
fn without_source() {
    let program = stripped(build(FAULTY, Machine::Sx2, Level::O0));
    let script = "break 2; break share; c; p $2; step; list; c; up; info locals";
    insta::assert_snapshot!(session(&program, script));
}

#[test]
fn optimised() {
    let script = "break square; c; p i; watch total; c; c; bt; delete; c";
    insta::assert_snapshot!(session(&build(SQUARES, Machine::Sx, Level::O2), script));
}

#[test]
fn mistakes() {
    insta::assert_snapshot!(on_both(
        SQUARES,
        "stpe; re; info; info nothing; step x; break sqare; break 99; break other.nut:1; break *999;
         finish; up; down; p; p totl; p a[1]; p total + 1; p (f 1); p (+ 1 2 3); p (/ 1 0); p/q 1;
         x -1; x/0 1; watch 3; watch (vec -1 0); delete 7; info processes; goto; run 1;
         b square if y; c; help rs"
    ));
}

#[test]
fn strings_and_elements() {
    let source = "(def main () (text)\n(set text \"né\\n\")\n(setv text 0 'N')\n0)";
    let script = "n 2; p/s text; x/2c text; p/c (vec text 0); watch (vec text 0); c; x/s text";
    insta::assert_snapshot!(on_both(source, script));
}

#[test]
fn processes() {
    let script = "break 16; c; info processes; break 10 if (= count 2); c; info processes;
        process 1; backtrace; process 9; process; next; next; next; delete; c";
    // Only the user's own lines and names stay the same when Nos changes.
    let text = on_both(MESSAGES, script);
    let is_steady = |line: &&str| !line.contains("cycle") && !line.contains("nos:");
    let lines =
        text.lines().filter(is_steady).map(|line| match line.split_once("../../nut-src/") {
            Some((before, after)) => {
                format!("{before}Nos{}", after.find(',').map_or("", |at| &after[at..]))
            }
            None => line.into(),
        });
    let lines = lines.map(|line| if line.starts_with('#') { line[4..].into() } else { line });
    insta::assert_snapshot!(Vec::<String>::from_iter(lines).join("\n"));
}

#[test]
fn every_way_of_stepping_gives_the_counts_of_a_run() {
    for (source, settings) in [(FIB, quantum(1)), (FAULTY, quantum(1)), (MESSAGES, quantum(9))] {
        for program in PROCESSORS.map(|machine| build(source, machine, Level::O1)) {
            let stats = nut_chain::stats::describe(&plain_run(&program, settings).stats) + "\n";
            for step in ["step", "next", "stepi", "nexti", "microstep", "continue"] {
                let script = format!("microstep 23; rsi; {step} 10000000; info stats");
                assert_eq!(answers(&program, settings, &script)[3], stats, "{step}");
            }
        }
    }
}

/// `outer` has more locals than Sx2 caches, and calls a function with none and one with two.
const NESTED: &str = "\
(def none () () 7)
(def inner (p q) () (+ (none) (* p q)))
(def outer (a b c) (d e f)
  (set d 4) (set e 5) (set f 6)
  (inner 8 9)
  (set f 0))
(def main () () (outer 1 2 3))";

#[test]
fn frames_are_right_at_every_cycle_of_call_fun_and_ret() {
    for program in PROCESSORS.map(|machine| build(NESTED, machine, Level::O0)) {
        let look = "microstep; backtrace; info locals; up; info locals; up; info locals;";
        let script = format!("break 5; continue; {}", look.repeat(90));
        let mut depths = Vec::new();
        for look in answers(&program, quantum(1), &script)[2..].chunks_exact(7) {
            let calls =
                Vec::from_iter(look[1].lines().map(|at| at[4..].split(" at ").next().unwrap()));
            let all = ["none ()", "inner (p=8, q=9)", "outer (a=1, b=2, c=3)", "main ()"];
            assert_eq!(calls, all[4 - calls.len()..]);
            assert_eq!(look[2 * calls.len() - 2], "a = 1\nb = 2\nc = 3\nd = 4\ne = 5\nf = 6\n");
            depths.push(calls.len());
            depths.dedup();
            if depths == [2, 3, 4, 3, 2] {
                break;
            }
        }
        assert_eq!(depths, [2, 3, 4, 3, 2]);
    }
}

#[test]
fn a_watched_local_is_followed_through_pre_emption_at_every_instruction() {
    for program in PROCESSORS.map(|machine| build(MESSAGES, machine, Level::O0)) {
        let script = "break consumer; c; delete; watch sum; c; c; c; c; rc; rc";
        let all = answers(&program, quantum(1), script).concat();
        let values =
            Vec::from_iter(all.lines().filter_map(|line| line.strip_prefix("New value = ")));
        assert_eq!(values, ["1", "3", "6", "10", "6", "3"]);
    }
}
