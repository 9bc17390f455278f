//! What a person is told about a program that is wrong, or probably so.

use crate::folder::Folder;

/// Holds what `nut ARGUMENTS a.nut` says of `source` to `parts`, in order, and gives all of it.
fn told(arguments: &str, source: &str, status: i32, parts: &[&str]) -> String {
    let (given, _, error) = Folder::with(source).nut(&format!("{arguments} a.nut"));
    let rest = parts.iter().try_fold(&*error, |rest, part| Some(rest.split_once(part)?.1));
    assert!(given == status && rest.is_some(), "{source}\n{given} {error}");
    error
}

fn assert_silent(arguments: &str, source: &str) {
    assert_eq!(told(arguments, source, 0, &[]), "", "{source}");
}

#[test]
fn a_missing_parenthesis_is_placed_only_on_evidence() {
    let flat = "(def f (n) (i)\n(do\n(while (< i n)\n(do\n(sys 1 i\n(set i (+ i 1))))\n(sys 2 10)))\n(def main () (f 3))";
    for (source, advice) in [
        (flat, "nowhere else\n --> a.nut:5:8"),
        ("(def f (n) () (if (< n 2 1 (f n)))\n(def main () 0)", "nowhere else\n --> a.nut:1:24"),
        ("(def f () ()\n(do\n(f)\n(f))\n(def main () 0)", "somewhere before it\n --> a.nut:5:1"),
        (
            "(def f () ()\n  (do\n  (f)\n  (f))\n(def main () 0)",
            "somewhere before it\n --> a.nut:5:1",
        ),
        (
            "(def f ()\n  (do (f)\n      (f))\n(def main () 0)",
            "missing after this\n --> a.nut:3:10",
        ),
    ] {
        told("run", source, 1, &["is not closed", advice]);
    }
    assert!(!told("run", "(def main () ()\n(do\n(main)\n(main))", 1, &[]).contains("help"));
}

#[test]
fn a_parenthesis_too_many_shows_where_the_form_closed_early() {
    for (source, advice) in [
        (
            "(def main () ()\n  (do (sys 1 1))\n      (sys 2 10)))",
            "its list too soon\n --> a.nut:2:16",
        ),
        ("(def main () () (if (< 1 2)) 1 2))", "compiles\n --> a.nut:1:28"),
        ("(def main () ()\n(do\n(main))\n(main))\n(main)))", "already ended here\n --> a.nut:4:7"),
    ] {
        told("run", source, 1, &["closes nothing", advice]);
    }
}

#[test]
fn what_only_looks_like_a_paste_gets_no_advice() {
    for source in [
        "(def main () ()\n  (if 0\n    1\n    2 x))",
        "(def f () unknown)\n(def main () (sys 1 “a”))",
        "  (def f () 0)\n  (def main () 0)\n(main)",
    ] {
        assert!(!told("run", source, 1, &["error"]).contains("help"), "{source}");
    }
}

#[test]
fn a_first_expression_taken_as_the_locals_is_pointed_out() {
    let with_show = |main: &str| format!("{main}\n(def show (n) () (sys 1 n))");
    for arguments in ["run", "run --seed", "compile", "gen", "list"] {
        let parts = ["warning: `show` is not called here", "a.nut:1:15", "put () before"];
        told(arguments, &with_show("(def main () (show x) 0)"), 0, &parts);
    }
    for main in
        ["(def main () (show 1) 0)", "(def main () (sys 1 x) 0)", "(def main () (show x) (show x))"]
    {
        told("run", &with_show(main), 1, &["error", "put () before"]);
    }
    for main in ["(def main () (show x) (set show x))", "(def main () (show x y) 0)"] {
        assert_silent("run", &with_show(main));
    }
}

#[test]
fn the_kernels_names_are_protected() {
    let program = |text: &str| format!("(def job () 0)\n{text}");
    for (text, status, name) in [
        ("(def main () () (run (job)) (set activep 0) (run (job)) (bootnos))", 1, "`activep`"),
        ("(def run (n) () (sys 1 n)) (def main () () (run (job)))", 1, "`run`"),
        ("(def run () 0) (def main () 0)", 1, "`run`"),
        ("(let psw) (def main () 0)", 1, "`psw`"),
        ("(defm wait (n) n) (def main () 0)", 1, "`wait`"),
        // These do no harm, and so still run.
        ("(def main () () (set activep 0) (run (job)) (bootnos))", 0, "`activep`"),
        ("(def main () () (increment status) (bootnos))", 0, "`status`"),
        ("(def signal (n) n) (def main () () (signal 1) (bootnos))", 0, "`signal`"),
    ] {
        let error = told("run --nos", &program(text), status, &[name, "--noss"]);
        assert!(error.contains("the kernel's") && error.contains("a.nut:2:"), "{error}");
        assert!(!error.contains("fault"), "{error}");
    }
    assert_silent("run --nos", "(def main () (status) (set status 1) (bootnos))");
    assert_silent("run --nos", "(def pick () (set activep nos:main)) (def main () 0)");
    assert_silent(
        "run",
        "(let activep) (def run (n) n) (def main () () (run 1) (set activep 0) (run 1))",
    );
}

#[test]
fn the_generators_refusal_of_a_run_has_its_place() {
    let source = "(def job (n) 0)\n(def main () (i)\n  (run (job 1))\n  (run (+ 1 2)))";
    for arguments in ["run --nos", "gen --nos -O2", "run --nos --seed"] {
        told(arguments, source, 1, &["`run` needs a call of a function", "a.nut:4:3"]);
    }
    let own_kernel =
        format!("(let activep status psw) (def run (p) p) {}", source.replace("+ 1 2", "job i"));
    told("run --noss -O0", &own_kernel, 1, &["must be constants or globals", "a.nut:4:3"]);
}

#[test]
fn what_a_reader_of_the_book_types_is_explained() {
    for (source, advice) in [
        ("(def main () () [nos 270]\n  (sys 1 1))", "`[nos 270]` is the book's tag"),
        ("(def main () () 0) [gen 35]", "`[gen 35]` is the book's tag"),
        ("(def main () ()\n  (sys 1 [nos 3]\n    1))", "`[nos 3]` is the book's tag"),
        ("(def main () () (print 1))", "(def print (n) () (sys 1 n))"),
        ("(def main () () (space))", "`print-space` with --lib"),
        ("(def main () () (set sseg 4000))", "book's kernel"),
    ] {
        told("run --nos", source, 1, &["help", advice]);
    }
}

#[test]
fn an_object_may_follow_a_wrapped_listing() {
    let object = "8 8\n2 1 16 42 0\n4 1 20 1 2\n6 0 0 4 0\n8 1 19 0 6\n0\n1\nmain 3 8 0 0\n";
    for listing in ["main\n(fun.0.0 (sys.1 lit.42\n ))\n", "main (fun.0.0\n(sys.1 lit.\n42 )\n) "] {
        let result = Folder::with(&format!("{listing}{object}")).nut("run a.nut");
        assert_eq!(result, (0, "42".into(), String::new()), "{listing}");
    }
}
