//! No output costs a file, and no closed pipe a result.

use crate::folder::{ADD1, Folder};
use nut_chain::files;
use std::fs;
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    fs::set_permissions(folder.path(name), fs::Permissions::from_mode(mode)).unwrap();
}

#[test]
fn no_output_replaces_any_input_under_any_name() {
    let folder = Folder::with(ADD1);
    folder.nut("init .");
    folder.nut("gen -g a.nut -o s");
    folder.write("in", "input");
    folder.write("m.txt", &folder.read("hardware/microcode/sx.txt"));
    symlink("a.nut", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("a.nut"), folder.path("hard")).unwrap();
    for (arguments, victim) in [
        ("run a.nut --stats-json a.nut", "a.nut"),
        ("run a.nut --trace-file soft", "a.nut"),
        ("run soft --vcd ./cases/../hard", "hard"),
        ("run a.nut --stats-json in < in", "in"),
        ("run s --stats-json s.debug", "s.debug"),
        ("compile a.nut --stats-json a.nut", "a.nut"),
        ("compile a.nut >> a.nut", "a.nut"),
        ("gen a.nut --microcode m.txt -o m.txt", "m.txt"),
        ("gen a.nut --src nut-src -o nut-src/lib/list.nut", "nut-src/lib/list.nut"),
        ("gen a.nut --src nut-src -o nut-src/programs.txt", "nut-src/programs.txt"),
        ("profile a.nut --microcode m.txt --folded m.txt", "m.txt"),
        ("explore a.nut --input in -o in", "in"),
        ("mgen -o m.txt < m.txt", "m.txt"),
        ("bootstrap --microcode m.txt --bless --lock m.txt", "m.txt"),
    ] {
        let before = folder.read(victim);
        let (status, output, error) = folder.shell(&format!("$NUT {arguments}"));
        assert!(
            status == 2 && output.is_empty() && error.contains("is an input"),
            "{arguments}: {error}"
        );
        assert_eq!(folder.read(victim), before, "{arguments}");
    }
}

#[test]
fn a_file_that_is_named_and_never_read_is_an_input_too() {
    let folder = Folder::with(ADD1);
    folder.write("out", "old");
    let (input, output) = (folder.path("a.nut"), folder.path("out"));
    [&input, &input, &output].into_iter().for_each(|path| files::mention(path));
    files::declare_outputs([&input, &output]).unwrap();
    assert!(files::write(&input, "new").unwrap_err().to_string().contains("is an input"));
    files::write(&output, "new").unwrap();
    assert_eq!([folder.read("a.nut"), folder.read("out")], [ADD1, "new"]);
}

#[test]
fn one_file_is_not_two_outputs() {
    let folder = Folder::with(ADD1);
    symlink("out", folder.path("link")).unwrap();
    for arguments in [
        "run a.nut --stats-json out --vcd ./out",
        "run a.nut --trace-file link --stats-json out",
        "gen a.nut -o out --stats-json out",
        "gen a.nut -g -o out --stats-json out.debug",
        "profile a.nut --json - --folded -",
    ] {
        folder.assert_refuses(arguments, 2, "two outputs");
    }
    assert_eq!(folder.names(), ["a.nut", "link"]);
    assert_eq!(folder.nut("profile a.nut -o /dev/null --json /dev/null").0, 0);
}

#[test]
fn a_link_to_an_open_stream_is_written_through() {
    let folder = Folder::with(ADD1);
    let object = folder.nut("gen a.nut").1;
    symlink("/dev/stdout", folder.path("link")).unwrap();
    for ending in ["link >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"] {
        folder.write("log", "before\n");
        folder.shell(&format!("$NUT gen a.nut -o {ending}"));
        assert_eq!(folder.read("log"), format!("before\n{object}"), "{ending}");
    }
    assert_eq!(folder.shell("$NUT gen -g a.nut -o link >> log").0, 2);
}

#[test]
fn a_dangling_link_is_followed_and_a_read_only_file_is_refused() {
    let folder = Folder::with(ADD1);
    let object = folder.nut("gen a.nut").1;
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("../made", folder.path("sub/link")).unwrap();
    symlink("circle", folder.path("circle")).unwrap();
    assert_eq!((folder.nut("gen a.nut -o sub/link").0, folder.read("made")), (0, object.clone()));
    assert!(folder.path("sub/link").is_symlink());
    folder.assert_refuses("gen a.nut -o circle", 1, "circle");
    folder.assert_refuses("gen a.nut -o new/", 1, "is a directory");

    set_mode(&folder, "made", 0o444);
    folder.assert_refuses("compile a.nut -o made", 1, "cannot write made: it is read-only");
    folder.assert_refuses("run a.nut --stats-json made", 1, "read-only");
    assert_eq!(folder.read("made"), object);
}

#[test]
fn a_file_in_a_read_only_folder_is_written_and_keeps_its_mode() {
    let folder = Folder::with(ADD1);
    fs::create_dir(folder.path("sub")).unwrap();
    folder.write("sub/out", &"old ".repeat(1000));
    set_mode(&folder, "sub/out", 0o640);
    set_mode(&folder, "sub", 0o555);
    let results = ["gen a.nut -o sub/out", "run a.nut --vcd sub/out"]
        .map(|arguments| (folder.nut(arguments).0, folder.read("sub/out")));
    set_mode(&folder, "sub", 0o755);
    assert_eq!(results[0], (0, folder.nut("gen a.nut").1));
    assert!(results[1].0 == 0 && results[1].1.contains("$enddefinitions"));
    assert_eq!(fs::metadata(folder.path("sub/out")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_run_outlives_the_reader_of_standard_error() {
    let folder = Folder::with(
        "(def main () (i) (while (< i 5000) (do (sys 15 10) (set i (+ i 1)))) (sys 1 42) (sys 14 7))",
    );
    for options in ["", "--trace", "--trace-file /dev/stderr"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(format!("run a.nut {options}").trim());
        let output = command.stderr(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(7), &b"42"[..]), "{options}");
    }
}

#[test]
fn an_endless_trace_ends_with_the_reader_of_standard_output() {
    let folder = Folder::with("(def main () () (while 1 0))");
    let tracing = nut_chain::targets().iter().filter(|target| target.traces).take(1);
    for machine in tracing.map(|target| target.name).chain(["sx"]) {
        for options in ["--trace 2>&1", "--trace-file -"] {
            let run = format!("$NUT run a.nut --on {machine} --max-steps 10000000 {options}");
            let (_, output, error) = folder.shell(&format!("({run}; echo $? >&2) | head -n 2"));
            assert_eq!((output.lines().count(), &*error), (2, "0\n"), "{run}");
        }
    }
}

#[test]
fn a_run_that_is_stopped_leaves_the_old_waveform_and_nothing_else() {
    let folder = Folder::with("(def main () () (while 1 (sys 15 10)))");
    folder.write("old.vcd", "old");
    let mut command = folder.command("run a.nut --vcd old.vcd --trace-file trace");
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0; 1000]).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(
        (folder.names(), folder.read("old.vcd")),
        (vec!["a.nut".into(), "old.vcd".into()], "old".into())
    );
}

#[test]
fn mgen_reads_standard_input_and_says_when_it_has_nothing() {
    let folder = Folder::with(
        ".s decode lpc lir j.pcarg mR a.pc .m :fetch a.pc mR lir decode; :jmp j.pcarg lpc /fetch; .e",
    );
    let named = folder.nut("mgen a.nut");
    for script in ["$NUT mgen < a.nut", "cat a.nut | $NUT mgen", "cat a.nut | $NUT mgen -"] {
        assert_eq!(folder.shell(script), named, "{script}");
    }
    assert!(folder.nut("mgen --on sx2").2.lines().next().unwrap().ends_with("built-in one of sx2"));
}
