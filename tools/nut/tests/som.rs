//! Som as a shell sees it: how it is told from Nut, its hints, its files, and the prompt.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use tempfile::TempDir;

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

/// The status, standard output and standard error of `script`, in which `$NUT` is the command.
fn shell(folder: &TempDir, script: &str) -> (i32, String, String) {
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).env("NUT", env!("CARGO_BIN_EXE_nut")).env("NO_COLOR", "1");
    let output = shell.current_dir(folder).stdin(Stdio::null()).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

fn run(name: &str, source: impl AsRef<[u8]>) -> (i32, String, String) {
    shell(&folder(&[(name, source.as_ref())]), &format!("$NUT run {name}"))
}

fn prompt(options: &str, typed: &str) -> (i32, String, String) {
    shell(&folder(&[("typed", typed.as_bytes())]), &format!("$NUT repl {options} < typed"))
}

fn quiet(output: &str) -> (i32, String, String) {
    (0, output.into(), String::new())
}

#[test]
fn the_language_goes_by_option_then_extension_then_content() {
    assert_eq!(run("a.txt", "// (def x\nto main = print 1"), quiet("1"));
    assert_eq!(run("a.txt", "; to main\n(def main () () (sys 1 2))"), quiet("2"));
    assert_eq!(run("a.SOM", "(print 3)"), quiet("3"));
    assert_eq!(run("a.som", "7 print 4"), quiet("4"));
    let files = folder(&[("a.nut", b"print 5"), ("b.som", b"print 6")]);
    assert_eq!(shell(&files, "$NUT run --lang som a.nut b.som"), quiet("56"));
    assert_eq!(
        shell(&files, "$NUT compile b.som -o object.som && $NUT run object.som"),
        quiet("6")
    );
    let (status, _, error) = shell(&files, "$NUT run a.nut b.som");
    assert!(status == 2 && error.contains("a.nut is Nut and b.som is Som"), "{error}");
}

#[test]
fn each_file_has_its_own_layout() {
    let files = folder(&[("a.som", b"if 1\n  print 5"), ("b.som", b"- 1"), ("empty.som", b"")]);
    assert_eq!(shell(&files, "$NUT run a.som empty.som a.som"), quiet("55"));
    assert_eq!(shell(&files, "$NUT run a.som b.som"), quiet("5"));
}

#[test]
fn files_as_editors_save_them_give_the_same_program() {
    let source = "// it's \"ส้ม\"\nto main =\n\tprints \"ส้ม; // \"\n    print ';'\n";
    let utf16 =
        Vec::from_iter(format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes));
    let variants = [
        format!("\u{feff}{}\x1a", source.replace('\n', "\r\n")).into_bytes(),
        source.replace('\n', "\r").trim_end().into(),
        source.replace("    ", "\u{a0}\u{a0}\u{2003}\u{a0}\u{200b}").into(),
        [b"// \xca\xe9\xc1 \x1c\n", source.as_bytes()].concat(),
        utf16,
    ];
    for variant in variants {
        assert_eq!(run("a.txt", &variant), quiet("ส้ม; // 59"), "{}", variant.escape_ascii());
    }
    let (status, _, error) = run("a.som", b"nl\nprints \"a;\xca\"");
    assert!(
        status == 1 && error.contains("0xCA in this string") && error.contains("a.som:2:11"),
        "{error}"
    );
}

#[test]
fn the_traps_are_explained() {
    for (source, hint) in [
        ("to g a b = a\nprint (g 5 -1)", "write `(-1)`"),
        ("to g a b = a\ng 5\nx = 1", "is a call one argument short?"),
        ("x = 1\n  print x", "line it up with the line above"),
        ("if 1 print 1\n  else print 2", "`else` goes on the line of its `if`"),
        ("if 1\n        nl\n\tnl", "tabs and spaces are mixed"),
        ("to f | total = print totl", "did you mean `total`?"),
        ("to square x = x * x\nprint (sqare 2)", "did you mean `square`?"),
        ("to f = g 1\nto g x | y = x", "declare it ahead: `to g x = {}`"),
        ("x = 1\nif x = 1 nl", "write `==`"),
        ("prints “hello”", "curly quote"),
        ("to f = { return 1 }", "`{ value break }`"),
    ] {
        let (status, _, error) = run("a.som", source);
        assert!(status == 1 && error.contains(hint), "{source}\n{error}");
    }
}

#[test]
fn a_fault_shows_the_lines_of_loaded_files_on_every_kind_of_machine() {
    let files = folder(&[
        ("a.som", b"load \"lib/ratio.txt\"\nprint ratio 1 0\n"),
        ("lib/ratio.txt", b"to ratio a b =\n  a / b\n"),
    ]);
    for script in ["$NUT run a.som", "$NUT gen -g a.som -o a.sobj && $NUT run a.sobj"] {
        let (status, _, error) = shell(&files, script);
        let trace = "in ratio at lib/ratio.txt:2:5\n  called from top-level at a.som:2:7";
        assert!(status == 3 && error.contains(trace), "{script}\n{error}");
    }
}

#[test]
fn a_program_keeps_to_the_folders_that_it_is_allowed() {
    let source = br#"print fopen "../secret" 1  print fopen "link" 1  print fopen "dangling" 1  print fopen "." 0"#;
    let files = folder(&[("secret", b"kept"), ("inner/a.som", source)]);
    let links = "cd inner && ln -s ../secret link && ln -s ../new dangling";
    let (status, output, error) =
        shell(&files, &format!("{links} && $NUT run a.som && cat ../secret && ls .."));
    assert_eq!((status, &output[..]), (0, "0000keptinner\nsecret\n"));
    assert_eq!(error.matches("allow its folder with --allow").count(), 2, "{error}");
    assert_eq!(shell(&files, "cd inner && $NUT run --allow .. a.som"), quiet("3400"));
}

#[test]
fn what_was_written_before_a_fault_is_in_the_file() {
    let files = folder(&[("a.som", b"fprints (fopen \"out\" 1) \"saved\"  print 1 / 0")]);
    assert_eq!(shell(&files, "$NUT run a.som; cat out").1, "saved");
}

#[test]
fn the_small_compiler_refuses_what_it_does_not_know() {
    let files = folder(&[]);
    for form in ["to f | i = for i 1 2 0", "to f = while 1 { 1 break }", "print 1", ": report = 1"]
    {
        let edit = format!(
            "rm -rf s; $NUT init s > /dev/null 2>&1; echo '{form}' >> s/nut-src/som/pgen/write.som"
        );
        let (status, _, error) =
            shell(&files, &format!("{edit}; $NUT pgen --src s/nut-src /dev/null"));
        assert!(
            status == 1 && error.contains("the small compiler") && error.contains("write.som"),
            "{error}"
        );
    }
}

#[test]
fn a_som_session_keeps_everything_and_repeats_nothing() {
    let typed = "s = \"ab\"  t = array {\"cd\"}  v = array 2\nv[1] = 7  t[0] = s  print 1\n\
                 to f n =\n  v[n] + later\n\nto main = print 9\nlater = 1  print 2  print 1 / 0  print 3\n\
                 lost = 4  print unknown\nto lost = f 1\nprint lost  prints t[0]  printc getc\nx\n\
                 syscall {17 5}\nprint 6";
    let (status, output, error) = prompt("--lang som", typed);
    assert_eq!((status, &output[..]), (5, "128abx"), "{error}");
    assert!(
        error.contains("<input 5>:1:29") && error.contains("`unknown` is not defined"),
        "{error}"
    );
    assert_eq!(error.matches("error:").count(), 1, "{error}");
}

#[test]
fn a_som_session_loads_a_file_once_and_warns_once() {
    let typed = b"load \"a.txt\"\nto f = 2\nprint f\nprint g\nload \"open.txt\"\nprint 4";
    let files = folder(&[
        ("a.txt", b"print 0\nto f = 1\nto g = f"),
        ("open.txt", b"x ="),
        ("typed", typed),
    ]);
    let (status, output, error) = shell(&files, "$NUT repl --lang som < typed");
    assert_eq!((status, &output[..]), (0, "0214"), "{error}");
    assert_eq!(
        (error.matches("warning:").count(), error.matches("open.txt:1:4").count()),
        (1, 1),
        "{error}"
    );
}

#[test]
fn a_nut_session_keeps_everything_and_repeats_nothing() {
    let typed = "(let s v) (set s \"a)\") (sys 1 1)\n(set v (new 2))\n(def f (n)\n\n  (setv v n \"b\"))\n\
                 (f 1) (/ 1 0) (sys 1 2)\n(def g () (nothing))\n(let g)\n(set g \"c\")\n(def h () \"d\")\n\
                 (print-string s) (print-string (vec v 1)) (print-string g) (print-string (h)) (sys 2 ')')\n(sys 1";
    let (status, output, error) = prompt("--lib", typed);
    assert_eq!((status, &output[..]), (0, "1a)bcd)"), "{error}");
    for part in ["division by zero", "`nothing` is not defined", "`(` is not closed"] {
        assert!(error.contains(part), "{error}");
    }
}

#[test]
fn an_interrupt_ends_only_the_entry() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nut"));
    command.args(["repl", "--lang", "som"]).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let typed = "x = 41\nx = x + 1  fprints 2 \"looping\\n\"  while 1 0\nprint x\n";
    child.stdin.take().unwrap().write_all(typed.as_bytes()).unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(errors.next().unwrap(), "looping");
    assert_eq!(shell(&folder(&[]), &format!("kill -INT {}", child.id())).0, 0);
    assert_eq!(errors.next().unwrap(), "interrupted");
    assert_eq!(child.wait_with_output().unwrap().stdout, b"42");
}

#[test]
fn each_limit_is_an_error_with_a_place() {
    let doubling =
        String::from_iter((1..30).map(|n| format!(": m{n} = m{} + m{}\n", n - 1, n - 1)));
    let dropped = format!(": big = {{{}}}\n: drop x = 0\n", "0 ".repeat(5_000))
        + &"to f = drop big\n".repeat(450);
    for (source, limit) in [
        ("(".repeat(5_000), "4000 levels"),
        ("{".repeat(5_000), "4000 levels"),
        (format!("print 1{}", "+1".repeat(5_000)), "4000 levels"),
        (format!("to f x = {{{} 0}}", "if x break ".repeat(2_500)), "4000 levels"),
        (format!(": d x = x + x\nprint {}1", "d ".repeat(30)), "1200000 names"),
        (format!(": m0 = 1\n{doubling}"), "1200000 names"),
        (format!(": d x = x + x\nprint {}#7FFFFFFF", "d ".repeat(17)), "1000000 cells"),
        (dropped, "2000000 steps"),
    ] {
        let (status, _, error) = run("a.som", &source);
        let error = error.rsplit("error: ").next().unwrap();
        assert!(status == 1 && error.contains(limit) && error.contains("a.som:"), "{error:.300}");
    }
}
