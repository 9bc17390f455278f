//! The tools on what a description adds: new parts, slow memory, S2 and Ecode. Expected cycles are
//! worked out from the manual's tables.

use super::debugger::{SQUARES, answers_on};
use super::trace::samples;
use super::*;
use nut_chain::{Count, File, Image, Object};
use nut_datapath::{Cache, Family, Timing, WritePolicy, derived, scode};
use nut_observe::{Detail, Profile, Records, Tracer};
use nut_sx::Model;

fn changed(change: impl FnOnce(&mut Sources)) -> Toolchain {
    let mut sources = TOOLCHAIN.sources().clone();
    change(&mut sources);
    Toolchain::new(sources)
}

fn timed(latency: u32, cache: Option<Cache>) -> Toolchain {
    changed(|sources| sources.hardware_mut().set_timing(Timing::new(latency, cache)))
}

fn profile(toolchain: &Toolchain, program: &Prepared) -> Profile {
    Profile::of(toolchain, program, Settings::default(), &mut Buffers::default()).unwrap()
}

/// The trace of microwords, and the waveform.
fn record(toolchain: &Toolchain, program: &Prepared) -> (String, Vec<u8>) {
    let (mut dump, mut records, mut console) = (Vec::new(), Records::default(), Buffers::default());
    records.trace = Some(Detail::Microwords);
    records.waveform = Some(&mut dump);
    let tracer = Tracer::of(toolchain, program, Settings::default()).unwrap();
    tracer.run(records, &mut Stepping, &mut console);
    (String::from_utf8(console.error).unwrap(), dump)
}

#[test]
fn a_new_register_signal_and_instruction_show_in_every_tool() {
    let toolchain = changed(|sources| {
        let added = "register LEAST\nsignal alu.min tbus = p1 < p2 ? p1 : p2
            signal lleast LEAST = bus\nopcode 70 min";
        let description = derived(Family::Sx).unwrap() + added;
        sources.hardware_mut().set_file("sx.datapath", File::new("min", &description));
        let text = &sources.microprogram(Model::Sx).text;
        let words = &text[text.find("\n.m").unwrap()..text.rfind("\n.e").unwrap()];
        let routine = ":min x.sp alu.p1 a.tbus mR b.dbus lff ; x.sp alu.dec b.tbus lsp ;
            x.ts y.ff alu.min b.tbus lts lleast j.pc1 lpc /fetch ;";
        sources.set_microprogram(Model::Sx, File::new("min", &format!("{words}\n{routine}\n.e")));
    });
    let description = toolchain.description(Family::Sx).unwrap();
    let object = scode::assemble("lit 7\nlit 42\nmin\nsys 1\nend", description).unwrap();
    let program = Prepared::new(Machine::Sx.into(), Object::S(object).into());

    let min = profile(&toolchain, &program).opcodes.into_iter().find(|at| at.name == "min");
    assert_eq!(min.unwrap().cost.cycles, 4);
    let (trace, dump) = record(&toolchain, &program);
    let has_line = |all: [&str; 2]| trace.lines().any(|at| all.iter().all(|it| at.contains(it)));
    assert!(has_line(["cycle", "LEAST"]) && has_line(["alu.min", "LEAST=7"]), "{trace}");
    let samples = samples(&dump);
    assert_eq!([samples[11]["alu_min"], samples[11]["LEAST"], samples[12]["LEAST"]], [1, 0, 7]);
    let all = answers_on(&toolchain, &program, "si 2; si; p $least; info registers; info signals");
    assert!(all[0].contains("3: min") && all[2] == "$least = 7\n", "{all:?}");
    assert!(all[3].contains("LEAST 7\nIR  70 (min)") && all[4].contains("alu.min"), "{all:?}");
}

#[test]
fn a_profile_gives_each_stall_to_the_code_that_waited() {
    let profile = profile(&timed(10, None), &prepare(ADD1, "sx"));
    let add1 = profile.functions.iter().find(|function| function.name == "add1").unwrap();
    // Four fetches; `get` pushes and reads, `lit` pushes, `add` pops, and `ret` reads two words.
    assert_eq!((add1.memory.stall_cycles, add1.self_cycles), (100, 119));
    assert!(profile.to_text(9).contains("stalls") && !profile.to_text(9).contains("misses"));
}

#[test]
fn hits_misses_and_stalls_add_up_to_the_run() {
    let toolchain = timed(7, Cache::new(16, 4, 2, WritePolicy::Back).ok());
    for on in ["sx2", "s2", "ecode1"] {
        let program = prepare(FIB, on);
        let mut simulator =
            toolchain.simulator(&program.image, program.target, quantum(1)).unwrap();
        let (counts, all) = (
            simulator.run(&mut Buffers::default()).counts,
            profile(&toolchain, &program).to_json(),
        );
        for count in [Count::Hits, Count::Misses, Count::StallCycles] {
            for table in ["functions", "lines"] {
                let rows = all[table].as_array().unwrap().iter();
                let sum: u64 = rows.map(|row| row[count.name()].as_u64().unwrap()).sum();
                // The start-up code may have no line.
                let slack = if table == "lines" { 60 } else { 0 };
                assert!(sum > 0 && counts[&count] - sum <= slack, "{on} {table} {count:?}");
            }
        }
    }
}

#[test]
fn a_stall_belongs_to_its_microword() {
    let (toolchain, program) = (timed(100, None), prepare(ADD1, "sx"));
    let samples = samples(&record(&toolchain, &program).1);
    let fetch = |cycle: usize| [samples[cycle]["stall"], samples[cycle]["microword"]];
    assert_eq!([fetch(0), fetch(99), fetch(100)], [[1, 0], [1, 0], [0, 0]]);
    assert_eq!((samples[100]["IR"], samples[101]["IR"] as u8), (0, 32));
    let all =
        answers_on(&toolchain, &program, "goto 50; ms 20; info stats; ms 9; rms 9; info stats");
    assert!(all[0].contains("next, cycle 101:") && all[2] == all[5], "{all:?}");
}

/// It starts at address 0, and has no source.
const TWICE: &str = "
        ld r1 #3
again:  jal r30 twice
        sub r1 r1 #1
        jmp gt again
        trap print r2
        trap stop r0
twice:  add r2 r2 #2
        jr r30";

#[test]
fn assembly_text_for_s2_is_profiled_traced_and_debugged() {
    let target = Target::named("s2").unwrap();
    let program = Prepared::new(target, Image::load(target.set, "a.s2", TWICE.as_bytes()).unwrap());
    let profile = profile(&TOOLCHAIN, &program);
    let twice = profile.functions.iter().find(|function| function.name == "twice").unwrap();
    assert_eq!((twice.calls, twice.self_cycles), (3, 3 * (5 + 4)));
    assert_eq!(profile.cycles(), 4 + 3 * (5 + 9 + 5 + 4) + 4 + 4);
    let trace = record(&TOOLCHAIN, &program).0;
    assert!(trace.lines().any(|at| at.contains("add r2 r2 #2") && at.ends_with("r2=4")), "{trace}");
    let script = "break twice if (= $r1 2); c; finish; p $r2; rsi 2; p $r2; info locals";
    let all = answers_on(&TOOLCHAIN, &program, script);
    assert_eq!([&all[3], &all[5]], ["$r2 = 4\n", "$r2 = 2\n"]);
    assert!(all[1].starts_with("Breakpoint 1, twice at word 6") && all[6].starts_with("error"));
}

#[test]
fn lines_calls_and_globals_are_the_same_on_every_processor() {
    let lines = |on: &str| {
        let script = "break square; c; c; bt; finish; watch total; delete 1; c; delete; until 11;
            p total; reverse-finish; start; next; next";
        let all = answers_on(&TOOLCHAIN, &prepare(SQUARES, on), script);
        let places = all.iter().flat_map(|answer| answer.lines()).filter_map(|line| {
            let place = line.split_once("test.nut:").map(|(_, number)| number);
            place.or(line.starts_with(['O', 'N', 't', ' ']).then_some(line)).map(String::from)
        });
        Vec::from_iter(places)
    };
    for on in ["s2", "ecode1", "ecode2"] {
        assert_eq!(lines(on), lines("sx"), "{on}");
        let profile = profile(&TOOLCHAIN, &prepare(FIB, on));
        let fib = profile.functions.iter().find(|function| function.name == "fib").unwrap();
        assert_eq!((fib.calls, fib.total_cycles), (109, fib.self_cycles), "{on}");
        let counts = profile.opcodes.iter().map(|at| (at.name.clone(), at.cost.instructions));
        assert_eq!(profile.outcome.stats.opcodes, counts.collect(), "{on}");
    }
}
