use super::*;
use nut_observe::{Detail, Records, Tracer};
use std::collections::HashMap;

/// The outcome and standard error.
fn record(program: &Program, settings: Settings, records: Records) -> (Outcome, String) {
    let (tracer, mut console) = (Tracer::new(&TOOLCHAIN, program, settings), Buffers::new(b"a"));
    let outcome = tracer.unwrap().run(records, &mut Stepping, &mut console);
    assert_eq!(outcome, plain_run(program, settings));
    (outcome, String::from_utf8(console.error).unwrap())
}

fn trace(program: &Program, settings: Settings, detail: Detail) -> (Outcome, String) {
    let mut records = Records::default();
    records.trace = Some(detail);
    record(program, settings, records)
}

#[test]
fn the_books_example_reads_well() {
    let [sx, sx2] = PROCESSORS.map(|machine| build(ADD1, machine, Level::O0));
    insta::assert_snapshot!("instructions", trace(&sx, quantum(1), Detail::Instructions).1);
    insta::assert_snapshot!("microwords", trace(&sx2, quantum(1), Detail::Microwords).1);
}

#[test]
fn there_is_a_line_for_each_instruction_and_each_cycle() {
    let limited = Settings { max_steps: 50, ..Settings::default() };
    for (source, settings) in [(FIB, limited), (FAULTY, limited), (MESSAGES, quantum(50))] {
        for program in PROCESSORS.map(|machine| build(source, machine, Level::O3)) {
            let count = |detail| {
                let (outcome, text) = trace(&program, settings, detail);
                (text.lines().skip(1).filter(|at| !at.starts_with("--")).count() as u64, outcome)
            };
            let (lines, Outcome { stats, .. }) = count(Detail::Instructions);
            assert_eq!(lines, stats.instructions);
            assert_eq!(count(Detail::Microwords).0, stats.instructions + stats.cycles.unwrap());
        }
    }
}

#[test]
fn there_is_a_star_for_each_switch() {
    let mut records = Records::default();
    records.marks_switches = true;
    let (outcome, stars) = record(&build(MESSAGES, Machine::Sx2, Level::O0), quantum(50), records);
    assert_eq!(stars, "*".repeat(outcome.stats.switches.unwrap() as usize) + "\n");
}

/// Every variable's value, by name, at the start of each cycle and at the end of the run.
pub fn samples(dump: &[u8]) -> Vec<HashMap<String, i32>> {
    let (mut names, mut values, mut samples) = (HashMap::new(), HashMap::new(), Vec::new());
    for command in vcd::Parser::new(dump) {
        let (code, value) = match command.unwrap() {
            vcd::Command::VarDef(_, _, code, name, _) => {
                names.insert(code, name);
                continue;
            }
            vcd::Command::Timestamp(time) if time % 10 == 5 => {
                assert_eq!(time / 10, samples.len() as u64);
                samples.push(values.clone());
                continue;
            }
            vcd::Command::ChangeScalar(code, bit) => (code, bit.to_string()),
            vcd::Command::ChangeVector(code, bits) => (code, bits.to_string()),
            _ => continue,
        };
        values.insert(names[&code].clone(), u32::from_str_radix(&value, 2).unwrap() as i32);
    }
    samples.push(values);
    samples
}

#[test]
fn a_waveform_obeys_the_data_path() {
    let source = ADD1.replace("(+ x 1)", "(- 1 x)");
    for (machine, cycles, ts_input) in [(Machine::Sx, 51, "bus"), (Machine::Sx2, 47, "tsin")] {
        let (mut dump, mut records) = (Vec::new(), Records::default());
        records.waveform = Some(&mut dump);
        record(&build(&source, machine, Level::O0), Settings::default(), records);
        let samples = samples(&dump);
        assert_eq!(samples.len(), cycles + 1);
        let microprogram = TOOLCHAIN.microprogram(machine.model().unwrap()).unwrap();
        for (now, next) in samples.iter().zip(&samples[1..]) {
            let word = &microprogram.words[now["microword"] as usize];
            for signal in &microprogram.signals {
                assert_eq!(now[&signal.name.replace('.', "_")] == 1, word.signals.contains(signal));
            }
            assert_eq!(next["PC"], now[if now["lpc"] == 1 { "pcin" } else { "PC" }]);
            assert!(now["lts"] == 0 || next["TS"] == now[ts_input]);
            assert!(now["alu_add"] == 0 || now["tbus"] == now["p1"] + now["p2"]);
        }
        assert!(samples.iter().any(|sample| sample["TS"] == 1 - 22));
    }
}
