//! Programs at the documented limits work, and those past them are refused alike by both compilers.

mod common;

use common::{TOOLCHAIN, build, run};
use nut_chain::{Error, Host, Level, Machine, Source};

fn assert_prints(source: &str, expected: &str) {
    for (machine, level) in [(Machine::Nvm, Level::O0), (Machine::Svm, Level::O3)] {
        assert_eq!(run(&TOOLCHAIN, &build(&TOOLCHAIN, source, machine, level)).1, expected);
    }
}

fn assert_refused(source: &str, message: &str) {
    let refusals = [None, Some(Host::default())].map(|host| {
        match TOOLCHAIN.compile(&Source::new("big.nut", source), host) {
            Err(Error::Compile(_, diagnostics)) => diagnostics,
            other => panic!("{:?}", other.err()),
        }
    });
    assert_eq!((refusals[0][0].message.as_str(), &refusals[0]), (message, &refusals[1]));
}

fn nested(depth: usize) -> String {
    format!("(def main () (a) (sys 1 {}a{}))", "(+ 1 ".repeat(depth - 2), ")".repeat(depth - 2))
}

#[test]
fn nesting() {
    assert_prints(&nested(4000), "3998");
    assert_refused(&nested(4001), "more than 4000 levels of nesting");
    assert_refused(
        &format!("(def main () () (cond {}))", "(0 0)".repeat(4001)),
        "more than 4000 levels of nesting",
    );
}

#[test]
fn ten_thousand_functions_in_two_mebibytes() {
    let function = |n: usize| format!("(def f{n} (a) () (+ (f{} a) 1)) ;{:180}\n", n + 1, "");
    let source = (0..10_000).map(function).collect::<String>()
        + "(def f10000 (a) () a) (def main () () (sys 1 (f0 5)))";
    assert!(source.len() > 2 << 20);
    assert_prints(&source, "10005");
}

#[test]
fn macros_that_multiply() {
    let doubling = |first: &str| {
        let macros = (1..40).map(|n| format!("(defm m{n} () () (do (m{0}) (m{0})))", n - 1));
        format!("(defm m0 () () {first}) {} (def main () () (m39))", macros.collect::<String>())
    };
    assert_refused(&doubling("0"), "more than 2000000 steps of macro expansion");
    assert_refused(
        &doubling(&format!("(do {})", "1 ".repeat(1000))),
        "more than 1000000 cells of N-code",
    );
    assert_refused(
        &doubling(&format!("\"{:9999}\"", "")),
        "more than 3000000 words of globals and strings",
    );
}

#[test]
fn sheer_size() {
    assert_refused(&"()".repeat(1_200_001), "more than 1200000 names, numbers, strings and lists");
    let error = TOOLCHAIN.decode("big.nut", &vec![b' '; 5 << 20]).unwrap_err();
    assert_eq!(error.to_string(), "error: with big.nut, the source passes the limit of 4 MiB");
}
