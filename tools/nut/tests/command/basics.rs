//! Each command's ordinary work, and its failures.

use crate::folder::{ADD1, Folder};
use serde_json::{Value, json};
use std::fs;
use std::io::Read;
use std::process::Stdio;

#[test]
fn objects_are_told_apart_by_content_and_run_on_every_machine_that_suits_them() {
    let folder = Folder::with(ADD1);
    assert_eq!(
        (folder.nut("compile a.nut -o N.TXT").0, folder.nut("gen N.TXT -o s.nut").0),
        (0, 0)
    );
    for arguments in [
        "a.nut",
        "a.nut --seed",
        "N.TXT",
        "N.TXT --on eval",
        "N.TXT --on sx2",
        "s.nut",
        "s.nut --on svm",
    ] {
        assert_eq!(
            folder.nut(&format!("run {arguments}")),
            (0, "23".into(), String::new()),
            "{arguments}"
        );
    }
    for machine in ["eval", "svm", "sx", "sx2"] {
        assert_eq!(
            folder.nut(&format!("gen a.nut --on {machine}")).1,
            folder.read("s.nut"),
            "{machine}"
        );
    }
}

#[test]
fn stats_as_json() {
    let folder = Folder::with(ADD1);
    let stats = |machine: &str| {
        folder.nut(&format!("run a.nut --on {machine} --stats-json s.json"));
        serde_json::from_str::<Value>(&folder.read("s.json")).unwrap()
    };
    let opcodes = json!({"add": 1, "call": 2, "end": 1, "get": 1, "lit": 2, "ret": 2, "sys": 1});
    assert_eq!(stats("sx"), json!({"instructions": 10, "cycles": 51, "opcodes": opcodes}));
    let opcodes = json!({"add": 1, "call": 1, "get": 1, "lit": 2, "sys": 1});
    assert_eq!(stats("nvm"), json!({"instructions": 6, "cycles": null, "opcodes": opcodes}));
}

#[test]
fn the_step_limit_is_exact() {
    let folder = Folder::with(ADD1);
    for (machine, steps) in [("nvm", 6), ("svm", 10), ("sx", 10), ("sx2", 12)] {
        assert_eq!(
            folder.nut(&format!("run a.nut --on {machine} --max-steps {steps}")).0,
            0,
            "{machine}"
        );
        let (status, _, error) =
            folder.nut(&format!("run a.nut --on {machine} --max-steps {}", steps - 1));
        assert!(status == 3 && error.contains("step limit"), "{machine}");
    }
}

#[test]
fn each_kind_of_failure_has_its_status_and_names_its_cause() {
    let folder = Folder::with(ADD1);
    folder.nut("gen a.nut -o s");
    folder.write("bad.nut", "(def main () ()\n  x)");
    folder.write("bad.txt", ".m\nx.tss ;");
    folder.write("listing", &folder.nut("list s").1);
    folder.write("cut", &folder.read("s")[..20]);
    for (arguments, status, cause) in [
        ("run bad.nut", 1, "bad.nut:2:3"),
        ("run cut", 1, "truncated"),
        ("run missing.nut", 1, "cannot read missing.nut"),
        ("run .", 1, "cannot read ."),
        ("run a.nut --microcode bad.txt", 1, "bad.txt:2:1"),
        ("mgen bad.txt", 1, "unknown signal `x.tss`"),
        ("run bad.txt a.nut", 1, "a microprogram goes after --microcode"),
        ("verilog -o -", 2, "needs a folder"),
        ("run listing", 1, "`nut list --assembly`"),
        ("run a.nut --noss", 1, "activep"),
        ("gen a.nut --pass magic", 1, "no pass called magic"),
        ("gen s", 1, "already an S-object"),
        ("compile a.nut -o nowhere/out", 1, "cannot write nowhere/out"),
        ("compile a.nut -o a.nut", 2, "is an input"),
        ("run s --on nvm", 2, "--on svm, sx or sx2"),
        ("run s a.nut", 2, "must be the only file"),
        ("run a.nut --nos --on svm", 2, "use --on sx or --on sx2"),
        ("run a.nut --nos --literal", 2, "Nos needs -O0"),
        ("a.nut", 2, "use 'nut run a.nut'"),
        ("run a.nut --target sx", 2, "'--on' chooses"),
        ("run a.nut -O4", 2, "0..=3"),
    ] {
        folder.assert_refuses(arguments, status, cause);
    }
}

#[test]
fn a_failed_compile_leaves_the_old_object_whole() {
    let folder = Folder::with("(def main () () x)");
    folder.write("out", "old");
    assert_eq!((folder.nut("compile a.nut -o out").0, folder.read("out")), (1, "old".into()));
}

#[test]
fn endless_recursion_and_allocation_keep_their_output_and_give_a_short_backtrace() {
    for (body, cause) in
        [("(+ 1 (grow))", "stack is full"), ("(while 1 (new 100000))", "heap is full")]
    {
        let folder =
            Folder::with(&format!("(def grow () () {body}) (def main () () (sys 1 7) (grow))"));
        for machine in ["nvm", "eval", "svm", "sx", "sx2"] {
            let (status, output, error) = folder.nut(&format!("run a.nut --on {machine}"));
            assert_eq!((status, output.as_str()), (3, "7"), "{machine}");
            assert!(
                error.starts_with(&format!("fault: {cause} in grow\n"))
                    && error.lines().count() < 12,
                "{error}"
            );
        }
    }
}

#[test]
fn a_closed_pipe_ends_a_run_quietly() {
    let folder = Folder::with("(def main () () (while 1 (sys 2 'y')))");
    for machine in ["nvm", "eval", "svm", "sx"] {
        let mut command = folder.command(&format!("run a.nut --on {machine}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let folder = Folder::with("x");
    let is_coloured = |variables: &[&str]| {
        let output =
            folder.command("run a.nut").envs(variables.iter().map(|name| (name, "1"))).output();
        output.unwrap().stderr.contains(&0x1B)
    };
    let cases: [&[&str]; 3] = [&[], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
    assert_eq!(cases.map(is_coloured), [false, true, false]);
}

#[test]
fn mgen_writes_the_rom_in_the_declared_bit_order_and_refuses_an_endless_routine() {
    let folder = Folder::with(
        ".s decode lpc lir j.pcarg mR a.pc .m :fetch a.pc mR lir decode; :jmp j.pcarg lpc /fetch; .e",
    );
    let (status, image, report) = folder.nut("mgen a.nut");
    assert_eq!((status, image.as_str()), (0, "2\n0 101011 1\n1 010100 0\n"));
    assert!(
        report.contains("2 words of 6 signals and 1 address bits: 14 bits")
            && report.contains("jmp          2")
    );
    folder.write("a.nut", &folder.read("a.nut").replace("/fetch", "/jmp"));
    folder.assert_refuses("mgen a.nut", 1, "never return to `fetch`: jmp");
}

#[test]
fn the_bootstrap_leaves_its_objects_and_notices_drift_from_the_lock_file() {
    let folder = Folder::with(ADD1);
    let lock = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../nut.lock")).unwrap();
    let line = lock.lines().find(|line| line.ends_with(" gen.sobj")).unwrap();
    folder.write("nut.lock", &lock.replace(line, "0123  gen.sobj").replace('\n', "\r\n"));
    let (status, output, _) = folder.nut("bootstrap --check --json --out out");
    let report: Value = serde_json::from_str(&output).unwrap();
    let drift: Vec<_> =
        report["failure"].as_str().unwrap().lines().filter(|line| line.starts_with("  ")).collect();
    assert_eq!(
        (status, drift),
        (1, vec![format!("  gen.sobj: locked 0123, built {line:.12}").as_str()])
    );
    assert!(folder.read("out/gen.sobj.list").contains("\nemit-function\n"));
    folder.write("n", &folder.nut("compile a.nut").1);
    assert_eq!(folder.nut("list n").1.lines().nth(1), Some("(fun.1.1 (add get.1 lit.1 ))"));
}

const DIVIDES: &str =
    "(def share (a b) ()\n  (/ a b))\n(def main () () (sys 1 (share 1 (sys 1 0))))";

#[test]
fn debug_information_serves_the_object_that_it_was_made_for_and_no_other() {
    let folder = Folder::with(DIVIDES);
    folder.assert_refuses("gen -g a.nut", 2, "--output");
    assert_eq!((folder.nut("compile -g a.nut -o n").0, folder.nut("gen -g n -o s").0), (0, 0));
    for command in ["run n", "run n --on sx2", "run s", "profile s"] {
        assert!(folder.nut(command).2.contains("in share at a.nut:2:3"), "{command}");
    }
    assert_eq!(folder.nut("list s"), folder.nut("list -O0 a.nut"));

    let good = folder.read("s.debug");
    let bad = [
        (folder.read("n.debug"), "another object"),
        (good.replace("\"version\":1", "\"version\":2"), "version 2"),
        (good.replace("\"cells\":[", "\"cells\":[-1,"), "damaged"),
        (good[..50].into(), "not debug information"),
    ];
    for (text, reason) in bad {
        folder.write("s.debug", &text);
        let (status, _, error) = folder.nut("run s");
        assert!(error.starts_with("note: ignoring s.debug") && error.contains(reason), "{error}");
        assert!(status == 3 && !error.contains("a.nut"), "{error}");
    }
}

#[test]
fn watching_a_run_leaves_its_output_and_status_alone() {
    let folder = Folder::with(DIVIDES);
    let (status, output, _) = folder.nut("run --on sx --stats-json stats a.nut");
    for command in ["run --trace", "run --trace=micro --vcd vcd", "profile --json profile"] {
        let watched = folder.nut(&format!("{command} a.nut"));
        assert!((watched.0, &watched.1) == (status, &output) && watched.2.contains("div"));
    }
    let [stats, profile] =
        ["stats", "profile"].map(|name| folder.read(name).parse::<Value>().unwrap());
    assert!(stats.as_object().unwrap().iter().all(|(field, value)| profile[field] == *value));
    assert!(folder.read("vcd").contains("$enddefinitions"));
}

#[test]
fn watching_needs_a_processor_and_a_safe_place_to_write() {
    let folder = Folder::with(ADD1);
    for command in ["profile", "debug", "run --trace", "run --trace-switches", "run --vcd out"] {
        folder.assert_refuses(&format!("{command} --on svm a.nut"), 2, "use --on sx");
    }
    folder.assert_refuses("run --trace micro a.nut", 2, "--trace=micro");
    folder.assert_refuses("run --vcd a.nut a.nut", 2, "is an input");
    folder.assert_refuses("profile --json out --folded out a.nut", 2, "two outputs");
    folder.assert_refuses("run --trace-file out --vcd no/where a.nut", 1, "cannot write no/where");
    assert_eq!(folder.names(), ["a.nut"]);
}

#[test]
fn a_debugger_script_is_echoed_and_outlives_its_mistakes() {
    let folder = Folder::with("(def main () () (sys 2 (sys 3)))");
    folder.write("input", "x");
    folder.write("script", "# a comment\r\n\r\nleap\r\ncontinue\r\nquit\r\nrun\r\n");
    let script = fs::File::open(folder.path("script")).unwrap();
    let output = folder.command("debug --input input a.nut").stdin(script).output().unwrap();
    let ending = "The program exited with status 0 after 5 instructions and 22 cycles.";
    let session = format!("(nut) leap\n(nut) continue\nx\n{ending}\n(nut) quit\n");
    assert_eq!(String::from_utf8(output.stdout).unwrap(), session);
    assert!(output.stderr.starts_with(b"error: line 3: unknown command `leap`"));
}

#[test]
fn a_dash_is_standard_output_and_never_a_file() {
    let folder = Folder::with(ADD1);
    for (arguments, part) in [
        ("gen a.nut -o -", "5678920"),
        ("run --on sx a.nut --stats-json -", "\"cycles\": 51"),
        ("profile a.nut --json -", "\"add1\""),
        ("profile a.nut --folded -", "main;add1 "),
        ("run a.nut --vcd -", "$enddefinitions"),
        ("run a.nut --trace-file -", "call"),
        ("explore a.nut -o -", "<html"),
    ] {
        assert!(folder.nut(arguments).1.contains(part), "{arguments}");
    }
    assert_eq!(folder.nut("mgen -o -"), folder.nut("mgen"));
    assert!(!folder.path("-").exists());
}
