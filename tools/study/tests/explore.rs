//! What the explorer records. `browser/` tests what the page makes of it.

use nut_chain::som::FileServer;
use nut_chain::{BuildOptions, Input, Level, Machine, Prelude, Source, Sources, Toolchain};
use nut_study::explore::{Page, Run, Window};
use nut_sx::Settings;
use serde_json::{Value, json};
use std::sync::LazyLock;

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout("../..".as_ref()).unwrap()));

const ADD1: &str = "(def add1 x () (+ x 1))\n(def main () () (sys 1 (add1 22)))";
const FIB: &str = "(def fib (n) () (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2)))))
(def main () () (sys 1 (fib 10)))";
const ALL: Window = Window { start: 1, cycles: 20_000 };

fn on(machine: Machine) -> BuildOptions {
    BuildOptions { machine: Some(machine), ..BuildOptions::default() }
}

fn with_nos(machine: Machine) -> BuildOptions {
    BuildOptions { prelude: Prelude::Nos, ..on(machine) }
}

fn record(source: &str, options: &BuildOptions, window: Window) -> Run {
    let program = TOOLCHAIN.build(Input::Source(Source::new("a.nut", source)), options).unwrap();
    let settings = Settings { max_steps: 1_000_000, ..Settings::default() };
    Run::record(&TOOLCHAIN, &program, settings, window, &mut std::io::repeat(b'y')).unwrap()
}

/// The data, as a browser would find it.
fn data(run: &Run) -> Value {
    let html = Page { title: "", run: Some(run), bootstrap: None }.html();
    let (_, rest) = html.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str::<Value>(rest.split('<').next().unwrap()).unwrap()["run"].take()
}

fn rows(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// A track's value at each of the first `moments`.
fn values(track: &Value, moments: usize) -> Vec<i64> {
    let mut values = Vec::new();
    for change in rows(track).chunks(2) {
        let before = values.pop().unwrap_or(0);
        values.extend(std::iter::repeat_n(before, change[0].as_u64().unwrap() as usize));
        values.push(change[1].as_i64().unwrap());
    }
    values.resize(moments, values[values.len() - 1]);
    values
}

#[test]
fn the_books_programs_take_the_books_cycles_and_every_cycle_has_a_line() {
    use Machine::{Sx, Sx2};
    for (source, machine, cycles) in
        [(ADD1, Sx, 51), (ADD1, Sx2, 47), (FIB, Sx, 5245), (FIB, Sx2, 4644)]
    {
        let run = record(source, &on(machine), ALL);
        let code = &data(&run)["code"];
        let sum = |pane: &str, column: usize| -> u64 {
            rows(&code[pane]).iter().map(|row| row[column].as_u64().unwrap()).sum()
        };
        assert_eq!((run.recorded, sum("source", 2), sum("scode", 5)), (1..=cycles, cycles, cycles));
    }
}

#[test]
fn rows_lead_from_the_microprogram_back_to_the_source() {
    let data = data(&record(ADD1, &on(Machine::Sx), ALL));
    let ncode = rows(&data["code"]["ncode"]);
    // The book's cells, for `(fun.1.1 (add get.1 lit.1 ))`.
    let add1 = json!([
        [10, 0, "(fun.1.1", "add1", 1, 1],
        [6, 1, "(add", "", 1, 16],
        [4, 2, "get.1", "x", 1, 19],
        [2, 2, "lit.1))", "", 1, 21],
    ]);
    assert_eq!(ncode[..4], *rows(&add1));
    let get = rows(&data["code"]["scode"]).iter().find(|row| row[0] == 4).unwrap();
    assert_eq!(rows(get)[1..4], *rows(&json!(["get 1", "x", 2])));
    assert_eq!(rows(&data["microcode"]["routines"][get[4].to_string()]).len(), 4);
}

#[test]
fn every_microword_that_runs_is_among_those_shown_for_its_instruction() {
    let source = include_str!("../../../conformance/corpus/benchmarks/quick.nut");
    for (machine, level) in [Machine::Sx, Machine::Sx2]
        .into_iter()
        .flat_map(|machine| [Level::Literal, Level::O0, Level::O3].map(|level| (machine, level)))
    {
        let options = BuildOptions { level: Some(level), ..on(machine) };
        let data = data(&record(source, &options, Window { start: 1, cycles: 2000 }));
        let track = |name| values(&data["recording"]["tracks"][name], 2001);
        let pairs = track("nextWord").into_iter().zip(track("address").into_iter().skip(1));
        for (word, address) in std::collections::BTreeSet::from_iter(pairs) {
            let row = rows(&data["code"]["scode"]).iter().find(|row| row[0] == address).unwrap();
            let routine = rows(&data["microcode"]["routines"][row[4].to_string()]);
            assert!(routine.contains(&word.into()), "{machine} {level}: word {word} for {row}");
        }
    }
}

const TWO_COUNTERS: &str = "
(def count (n) () (while n (set n (- n 1))) (sys 2 '.'))
(def main () () (run (count 100)) (run (count 150)) (bootnos))";

#[test]
fn a_late_window_has_what_the_whole_recording_has_there() {
    for (source, options, start) in
        [(FIB, on(Machine::Sx), 3002), (TWO_COUNTERS, with_nos(Machine::Sx2), 4501)]
    {
        let whole = data(&record(source, &options, ALL))["recording"].take();
        let late = record(source, &options, Window { start, cycles: 1500 });
        assert_eq!(late.recorded, start..=start + 1499);
        let late = data(&late)["recording"].take();
        let before = start as usize - 1;
        let registers = ["TS", "FP", "SP", "NX", "FF", "IR", "PC"].map(|name| ("parts", name));
        let others = ["nextWord", "address", "instructions", "output"].map(|name| ("tracks", name));
        for (kind, name) in registers.into_iter().chain(others) {
            let expected = values(&whole[kind][name], before + 1501).split_off(before);
            assert_eq!(values(&late[kind][name], 1501), expected, "{name}");
        }
        let frames = |recording: &Value, moment: usize| {
            let number = values(&recording["stack"]["frames"], moment + 1)[moment];
            recording["stack"]["frameLists"][number as usize].clone()
        };
        assert_eq!(frames(&late, 0), frames(&whole, before));
        assert_eq!((&late["timeline"], &late["output"]), (&whole["timeline"], &whole["output"]));
    }
}

#[test]
fn memory_has_every_global_and_the_heap_words_that_the_window_touches() {
    let source = "(let idle list)
        (def main () () (set list (new 50)) (setv list 7 3) (setv list 7 4) (sys 1 (vec list 9)))";
    let memory =
        |window| data(&record(source, &on(Machine::Sx), window))["recording"]["memory"].take();
    let whole = memory(ALL);
    let regions = json!([
        {"name": "globals", "words": [[1000, "idle"], [1001, "list"]]},
        {"name": "heap", "words": [[1009, ""], [1011, ""]]},
    ]);
    assert_eq!(whole["regions"], regions);
    // `call`, `lit`, `array` and `st` take 18 cycles, and each `setv` 20.
    let seventh = values(&whole["words"]["1009"], 60);
    assert_eq!([seventh[18], seventh[38], seventh[58]], [0, 3, 4]);
    let late = memory(Window { start: 39, cycles: 20 });
    assert_eq!(values(&late["words"]["1009"], 21), seventh[38..=58]);
    assert_eq!(rows(&late["regions"][1]["words"]).len(), 1);
}

#[test]
fn a_window_that_starts_in_a_stall_still_has_its_cycles() {
    let mut sources = TOOLCHAIN.sources().clone();
    sources.hardware_mut().set_timing(nut_datapath::Timing::new(10, None));
    let program = TOOLCHAIN.build(Input::Source(Source::new("a.nut", ADD1)), &on(Machine::Sx));
    let (toolchain, program) = (Toolchain::new(sources), program.unwrap());
    for start in [5, 40, 45] {
        let window = Window { start, cycles: 3 };
        let run = Run::record(&toolchain, &program, Settings::default(), window, &mut &b""[..]);
        let recorded = run.unwrap().recorded;
        assert!(recorded.contains(&start) && *recorded.end() == start + 2, "{recorded:?}");
    }
}

#[test]
fn a_file_is_written_once_although_the_program_runs_twice() {
    // It opens `f` without emptying it, reads to the end, and adds a byte.
    let source = "(def main () (f) (sys 25 1) (sys 25 2) (sys 25 'f') (set f (sys 26))
        (while (> (do (sys 25 3) (sys 25 f) (sys 26)) 0) (sys 2 '.'))
        (sys 25 4) (sys 25 f) (sys 25 '!') (sys 26))";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("f"), "ab").unwrap();
    let program = TOOLCHAIN.build(Input::Source(Source::new("a.nut", source)), &on(Machine::Sx));
    let (program, mut files) = (program.unwrap().into(), FileServer::new(folder.path()));
    let run = Run::of(&TOOLCHAIN, &program, Settings::default(), ALL, &mut &b""[..], &mut files);
    files.finish().unwrap();
    assert_eq!(data(&run.unwrap())["recording"]["output"]["bytes"], json!(b".."));
    assert_eq!(std::fs::read(folder.path().join("f")).unwrap(), b"ab!");
}

#[test]
fn the_timeline_gives_each_cycle_to_one_lane() {
    let run = record(TWO_COUNTERS, &with_nos(Machine::Sx), ALL);
    let timeline = &data(&run)["recording"]["timeline"];
    let names = Vec::from_iter(rows(&timeline["lanes"]).iter().map(|lane| &lane[0]));
    assert_eq!(names, ["main", "task switcher", "process 1 (count)", "process 2 (count)"]);
    let slices = rows(&timeline["slices"]);
    assert!(slices.windows(2).all(|pair| pair[1][1] == pair[0][2].as_u64().unwrap() + 1));
    assert_eq!(slices[slices.len() - 1][2], run.outcome.stats.cycles.unwrap());
    // Each switch is a slice of a process, and the switcher's own slice follows it.
    let of_switcher = slices.iter().filter(|slice| slice[0] == 1).count();
    assert_eq!(Some(of_switcher as u64), run.outcome.stats.switches);
}

#[test]
fn a_program_that_makes_processes_without_end_gets_a_bounded_timeline() {
    let source = "(def again () () (run (again))) (def main () () (run (again)) (bootnos))";
    let run = record(source, &with_nos(Machine::Sx), Window { start: 1, cycles: 10 });
    let lanes = data(&run)["recording"]["timeline"]["lanes"].take();
    let cycles = rows(&lanes).iter().map(|lane| lane[1].as_u64()).sum();
    assert_eq!((rows(&lanes).len(), cycles), (25, run.outcome.stats.cycles));
}

#[test]
fn endless_input_and_output_are_cut_to_the_window() {
    let echo = "(def main () () (while 1 (sys 2 (sys 3))))";
    let run = record(echo, &on(Machine::Sx), Window { start: 500_000, cycles: 100 });
    let output = &data(&run)["recording"]["output"];
    assert!(run.wants_input && output["isCutBefore"] == true && output["isCutAfter"] == true);
    assert_eq!(output["bytes"], json!(vec![b'y'; 64 << 10]));
}

#[test]
fn lists_may_nest_as_deeply_as_the_compiler_allows() {
    let source = format!("(def main () () {}0{})", "(+ 1 ".repeat(3900), ")".repeat(3900));
    let data = data(&record(&source, &on(Machine::Sx), Window { start: 1, cycles: 10 }));
    assert_eq!(rows(&data["code"]["ncode"]).len(), 2 + 2 * 3900);
}
