//! Every option of every command takes effect or is reported.
//!
//! The pairs come from the command's own help, so a new option fails here until it has a value to
//! be tried with. Each is added to each of its command's settings, and something must change: the
//! status, a stream or a file.

use crate::folder::{Folder, result};
use std::fs;
use std::path::Path;

/// It clashes with the library, and its cost changes with every level.
const PROGRAM: &str = "(def not (a) 0) (def main () (x) (sys 1 (+ x (* 2 3))))";

/// Command lines, between them giving each command every kind of file and machine.
const SETTINGS: &[&str] = &[
    "run a.nut --stats",
    "run a.nut --on sx --stats",
    "run n --stats",
    "run s --stats",
    "run a.som --stats",
    "compile a.nut --stats",
    "compile a.nut --seed",
    "compile n",
    "gen a.nut --stats",
    "gen n --stats",
    "list a.nut",
    "list n",
    "list s",
    "profile a.nut",
    "profile s",
    "debug a.nut",
    "explore a.nut -o -",
    "mgen",
    "survey a.nut --only sx",
    "verilog -o core",
    "verilog a.nut -o core",
    "datapath sx",
    "repl",
    "pgen a.grammar",
    "test cases --list",
];

/// What to try after an option that takes a value. A row may name the start of a setting first.
const VALUES: &[(&str, &str)] = &[
    ("--allow", "nowhere"),
    ("--cache", "16"),
    ("--cache-line", "2"),
    ("--cache-ways", "2"),
    ("--cache-write", "through"),
    ("--chart", "new"),
    ("--cycles", "2"),
    ("--datapath", "nowhere.datapath"),
    ("--engine", "jit"),
    ("--expect", "cases"),
    ("--folded", "new"),
    ("--input", "nowhere"),
    ("--json", "new"),
    ("--lang", "som"),
    ("run a.som --lang", "nut"),
    ("--latency", "3"),
    ("--lcov", "new"),
    ("--max-steps", "1"),
    ("--microcode", "m.txt"),
    ("--no-pass", "magic"),
    ("--on", "sx2"),
    ("--output", "new"),
    ("--pass", "fold"),
    ("--quantum", "5"),
    ("--run", "nowhere"),
    ("--set", "r1=5"),
    ("--src", "empty"),
    ("--start", "2"),
    ("--stats-json", "new"),
    ("--target", "ncode"),
    ("list --target", "scode"),
    ("--top", "1"),
    ("--trace-file", "new"),
    ("--vcd", "new"),
    ("-O", "2"),
];

/// The starts of settings, each with options that are heeded there and yet change nothing.
const ALIKE: &[(&str, &str, &str)] = &[
    ("", "--seed", "both compilers make the same object"),
    ("run", "--engine", "both engines give the same results"),
    ("debug", "--cache", "with no latency it costs no cycle, and no hits are shown"),
    ("survey", "--cache", "the same"),
    ("list s", "--microcode", "it decides only which further opcodes may be loaded"),
];

/// Commands that are too slow to run once an option, and the options that they are known to heed.
const TOO_SLOW: &[(&str, &str)] = &[
    ("bootstrap", "--out --from --check --bless --lock --json --all --src --microcode"),
    ("bootstrap", "--datapath --latency --cache --cache-line --cache-ways --cache-write"),
    ("explore", "--bootstrap"),
    ("playground", "--output --src --microcode"),
    ("promote", "--src"),
    ("tour", "--keep"),
];

/// The first word of each indented line of a page of help, and whether a value follows it.
fn entries(help: &str) -> Vec<(String, bool)> {
    let (listed, _examples) = help.split_once("\nExample").unwrap_or((help, ""));
    let is_entry = |line: &&str| (2..=6).contains(&(line.len() - line.trim_start().len()));
    let entry = |line: &str| {
        let usage = line.trim_start().split("  ").next().unwrap();
        let name = usage.rsplit(", ").next().unwrap().split([' ', '[']).next().unwrap();
        (name.to_string(), usage.contains(" <"))
    };
    listed.lines().filter(is_entry).map(entry).collect()
}

fn has(words: &str, word: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

fn prepared_folder() -> Folder {
    let folder = Folder::with(PROGRAM);
    folder.nut("compile a.nut -o n");
    folder.nut("gen a.nut -o s");
    for name in ["empty", "cases"] {
        fs::create_dir(folder.path(name)).unwrap();
    }
    folder.write("a.som", "to main =\n  print 2 * 3\n");
    folder.write("a.grammar", "");
    folder.write("debug", "continue\n");
    folder.write("repl", "(def not (a) 0)\n(sys 1 (not 1))\n");
    folder.write("empty/programs.txt", "");
    folder.write("m.txt", ".s decode lir mR a.pc .m :fetch a.pc mR lir decode; .e");
    folder
}

/// All that can be seen of a run.
fn observe(folder: &Folder, arguments: &str) -> ((i32, String, String), Vec<String>) {
    folder.write("cases/a.nut", PROGRAM);
    folder.write("cases/a.out", "wrong");
    let before = folder.names();
    let mut command = folder.command(arguments);
    if let Some(script) = ["debug", "repl"].into_iter().find(|name| arguments.starts_with(name)) {
        command.stdin(fs::File::open(folder.path(script)).unwrap());
    }
    let (status, output, error) = result(&mut command);
    let new = folder.names().into_iter().filter(|name| !before.contains(name));
    ((status, output, error), new.flat_map(|name| take(&folder.path(&name))).collect())
}

/// Removes a file or a folder, and gives the text of each file.
fn take(path: &Path) -> Vec<String> {
    let Ok(entries) = path.read_dir() else {
        let text = fs::read_to_string(path).unwrap();
        return fs::remove_file(path).map(|()| vec![text]).unwrap();
    };
    let mut texts = Vec::from_iter(entries.flat_map(|entry| take(&entry.unwrap().path())));
    texts.sort();
    fs::remove_dir(path).map(|()| texts).unwrap()
}

/// What is wrong with the options of `command`.
fn faults(folder: &Folder, command: &str) -> Vec<String> {
    let mut options = entries(&folder.nut(&format!("{command} -h")).1);
    let is_slow = |name: &str| TOO_SLOW.iter().any(|row| row.0 == command && has(row.1, name));
    options.retain(|(name, _)| name.starts_with('-') && name != "--help" && !is_slow(name));
    let settings =
        Vec::from_iter(SETTINGS.iter().filter(|line| line.split(' ').next() == Some(command)));
    if settings.is_empty() {
        return Vec::from_iter(
            options.iter().map(|(name, _)| format!("{command} {name}: never tried")),
        );
    }
    let mut faults = Vec::new();
    for setting in settings {
        let without = observe(folder, setting);
        for (name, has_value) in &options {
            let is_alike = ALIKE.iter().any(|row| setting.starts_with(row.0) && row.1 == name);
            if is_alike || has(setting, name) {
                continue;
            }
            let is_for = |key: &str| {
                key.strip_suffix(name.as_str()).is_some_and(|start| {
                    (start.is_empty() || start.ends_with(' '))
                        && setting.starts_with(start.trim_end())
                })
            };
            let value = VALUES.iter().filter(|row| is_for(row.0)).max_by_key(|row| row.0.len());
            let line = match value.filter(|_| *has_value) {
                Some((_, value)) => format!("{setting} {name} {value}"),
                None => format!("{setting} {name}"),
            };
            if *has_value && value.is_none() {
                faults.push(format!("{line}: there is no value to try"));
            } else if observe(folder, &line) == without {
                faults.push(format!("{line}: {name} is ignored in silence"));
            }
        }
    }
    faults
}

#[test]
fn every_option_of_every_command_takes_effect_or_is_reported() {
    let folder = prepared_folder();
    let commands = entries(&folder.nut("--help").1).into_iter().map(|(name, _)| name);
    let commands = Vec::from_iter(commands.filter(|name| !name.starts_with('-')));
    assert!(commands.len() > 15 && commands[0] == "run", "{commands:?}");
    let faults = Vec::from_iter(commands.iter().flat_map(|command| faults(&folder, command)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_unused_option_gets_a_note_and_the_command_still_works() {
    let folder = prepared_folder();
    for (setting, option, note) in [
        (
            "run a.nut",
            "-O3",
            "-O has no effect: nvm runs N-code as it is; choose another machine, as with --on sx",
        ),
        ("run a.nut", "--engine jit", "--engine has no effect"),
        ("run a.nut --trace-file t", "--engine jit", "the run is stepped"),
        ("run a.nut --on sx", "--quantum 9", "not a Nos program"),
        ("run s", "--seed --lib", "--seed and --lib have no effect: s is already S-code"),
        ("gen a.nut --no-pass fold", "--pass fold", "--no-pass fold prevails"),
        ("run a.nut --on UCODE", "--pass tests", "it is for S-code, not U-code"),
        ("compile a.nut", "--literal", "that is for `nut gen`"),
    ] {
        let (status, output, error) = folder.nut(&format!("{setting} {option}"));
        assert_eq!((status, output, String::new()), folder.nut(setting), "{setting} {option}");
        assert!(
            error.starts_with("note: ") && error.contains(note) && error.lines().count() == 1,
            "{error}"
        );
    }
}
