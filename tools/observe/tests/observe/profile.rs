//! Expected cycles are worked out from the book's tables.

use super::*;
use nut_observe::Profile;

fn profile(program: &Program, settings: Settings) -> Profile {
    Profile::run(&TOOLCHAIN, program, settings, &mut Buffers::new(b"a")).unwrap()
}

fn on_sx(source: &str, level: Level) -> Profile {
    profile(&build(source, Machine::Sx, level), Settings::default())
}

/// Calls, self cycles and total cycles.
fn function(profile: &Profile, name: &str) -> (u64, u64, u64) {
    let found = profile.functions.iter().find(|function| function.name == name).unwrap();
    (found.calls, found.self_cycles, found.total_cycles)
}

fn folded(profile: &Profile) -> Vec<(String, u64)> {
    let mut text = Vec::new();
    profile.write_folded(&mut text).unwrap();
    let split = |(stack, cycles): (&str, &str)| (stack.into(), cycles.parse().unwrap());
    String::from_utf8(text).unwrap().lines().map(|at| split(at.rsplit_once(' ').unwrap())).collect()
}

#[test]
fn the_books_example_is_accounted_for() {
    let sx = on_sx(ADD1, Level::O0);
    // get lit add ret; lit call sys ret; call end
    let (add1, main, start) = (4 + 4 + 4 + 7, 4 + 8 + 2 + 8, 8 + 2);
    assert_eq!(function(&sx, "add1"), (1, add1, add1));
    assert_eq!(function(&sx, "main"), (1, main, main + add1));
    assert_eq!(function(&sx, "(start)"), (0, start, 51));
    let stacks = [("(start)", start), ("(start);main", main), ("(start);main;add1", add1)];
    assert_eq!(folded(&sx), stacks.map(|(stack, cycles)| (stack.to_owned(), cycles)));
    let lines = Vec::from_iter(sx.lines.iter().map(|line| (line.line, line.cost.cycles)));
    assert_eq!(lines, [(2, main + start), (1, add1)]);
    insta::assert_snapshot!(sx.to_text(3));

    let sx2 = profile(&build(ADD1, Machine::Sx2, Level::O0), Settings::default());
    // fun get lit add ret
    assert_eq!(function(&sx2, "add1").1, 7 + 2 + 2 + 3 + 8);
}

#[test]
fn recursion_is_counted_once_in_a_total() {
    let profile = on_sx(FIB, Level::O0);
    let fib = 5245 - (8 + 2) - (4 + 8 + 2 + 8);
    // There are fib(10) = 55 leaves, and so 54 other calls.
    assert_eq!(function(&profile, "fib"), (109, fib, fib));
    let pair = |first: &str, second: &str| {
        let found = profile.pairs.iter().find(|at| at.first == first && at.second == second);
        found.map(|pair| (pair.count, pair.straight))
    };
    assert_eq!((pair("sub", "call"), pair("jf", "get")), (Some((108, 108)), Some((54, 0))));
}

#[test]
fn every_table_adds_up_to_the_run() {
    let limited = Settings { max_steps: 500, ..Settings::default() };
    let plain = Settings::default();
    let cases = [(FIB, plain), (FIB, limited), (FAULTY, plain), (MESSAGES, quantum(7))];
    for (source, settings) in cases {
        for (machine, level) in PROCESSORS.iter().flat_map(|&on| Level::EXACT.map(|at| (on, at))) {
            let program = build(source, machine, level);
            let (profile, outcome) = (profile(&program, settings), plain_run(&program, settings));
            assert_eq!(profile.outcome, outcome);
            let roots = profile.functions.iter().filter(|at| at.name.starts_with('('));
            let sums: [u64; 5] = [
                profile.functions.iter().map(|function| function.self_cycles).sum(),
                roots.map(|function| function.total_cycles).sum(),
                profile.lines.iter().map(|line| line.cost.cycles).sum(),
                profile.opcodes.iter().map(|opcode| opcode.cost.cycles).sum(),
                folded(&profile).iter().map(|stack| stack.1).sum(),
            ];
            assert_eq!(sums, [outcome.stats.cycles.unwrap(); 5], "{machine} {level:?} {source}");
            let counts = profile.opcodes.iter().map(|at| (at.name.clone(), at.cost.instructions));
            assert_eq!(outcome.stats.opcodes, counts.collect());
        }
    }
}

#[test]
fn each_process_has_its_own_stack_however_often_it_is_pre_empted() {
    let profile = profile(&build(MESSAGES, Machine::Sx, Level::O0), quantum(1));
    for (stack, _) in folded(&profile).iter().filter(|(stack, _)| stack.contains(";send")) {
        assert!(stack.starts_with("(process);producer;send"), "{stack}");
    }
    let inside = folded(&profile).into_iter().filter(|(stack, _)| stack.contains(";send"));
    let (calls, _, total) = function(&profile, "send");
    assert_eq!((calls, total), (4, inside.map(|stack| stack.1).sum()));
}

#[test]
fn inlined_code_counts_where_it_was_written() {
    let source = "(def square (x) ()\n  (* x x))\n(def main () ()\n  (sys 1 (square (sys 3))))";
    let profile = on_sx(source, Level::O2);
    // get get mul
    let line = profile.lines.iter().find(|line| line.text == "  (* x x))").unwrap();
    assert_eq!((line.cost.cycles, function(&profile, "square")), (12, (0, 12, 12)));
    assert!(folded(&profile).contains(&("(start);main;square".into(), 12)));
}

#[test]
fn endless_recursion_leaves_few_stacks() {
    let source = "(def f (n) () (+ 1 (g n))) (def g (n) () (+ 1 (f n))) (def main () () (f 0))";
    let profile = on_sx(source, Level::O0);
    let stacks = folded(&profile);
    assert_eq!((profile.outcome.ending.status(), stacks.len()), (3, 129));
    assert!(stacks[128].0.ends_with(";f;g;(deeper)"));
    let (f, g) = (function(&profile, "f"), function(&profile, "g"));
    assert!(f.0 > 100_000 && f.2 == f.1 + g.1);
}

#[test]
fn an_object_alone_has_functions_but_no_lines() {
    let profile = profile(&stripped(build(ADD1, Machine::Sx, Level::O0)), Settings::default());
    assert_eq!((function(&profile, "add1"), profile.lines.len()), ((1, 19, 19), 0));
}
