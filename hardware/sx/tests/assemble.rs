//! The microprogram's text format, and what the data path makes of unusual words.

use nut_microcode::{SX, SX2};
use nut_sx::{Computer, Microprogram, Model, Settings, Stepping};
use nut_vm::{Buffers, Ending, Outcome, SObject};

/// Runs `lit 42, sys 1, end`, by whole instructions and by single cycles, which must agree.
fn run(microprogram: &str) -> (Outcome, String) {
    let program =
        Microprogram::assemble(microprogram, Model::of_microprogram(microprogram)).unwrap();
    let object = SObject::parse("5678920 1 3 10783 292 23 1000 999", &|_| false).unwrap();
    let (mut computer, mut console) =
        (Computer::new(&object, &program, Settings::default()), Buffers::default());
    let mut stepped = computer.clone();
    let outcome = computer.run(&mut Stepping, &mut console);
    if outcome.stats.cycles < Some(1000) {
        let stop =
            std::iter::repeat_with(|| stepped.step(&mut Buffers::default())).find_map(Result::err);
        assert_eq!(stepped.outcome(stop.unwrap()), outcome);
    }
    (outcome, String::from_utf8(console.output).unwrap())
}

fn small(lit: &str) -> String {
    format!(".m :fetch a.pc mR lir decode ;\n:sys :end j.pc1 lpc trap /fetch;\n:lit {lit}\n.e")
}

fn fault(microprogram: &str) -> String {
    let Ending::Fault(fault) = run(microprogram).0.ending else { panic!("no fault") };
    fault.cause.to_string()
}

#[test]
fn the_signal_counts_are_the_books_and_then_those_of_the_extended_instructions() {
    assert_eq!(Model::Sx.signals().count(), 38 + 3);
    assert_eq!(Model::Sx2.signals().count(), 71 + 6);
    assert_eq!((Model::of_microprogram(SX), Model::of_microprogram(SX2)), (Model::Sx, Model::Sx2));
}

#[test]
fn signals_act_in_the_order_of_the_table_and_words_may_span_lines() {
    let (outcome, output) =
        run(&small("lpc lts .. a comment ; with a semicolon\n j.pc1 b.tbus alu.p2 y.arg /fetch;"));
    assert_eq!((output.as_str(), outcome.stats.cycles), ("42", Some(6)));
}

#[test]
fn every_register_is_read_before_any_is_written() {
    assert_eq!(run(&small("j.pc1 lpc b.pc lts /fetch;")).1, "1");
}

#[test]
fn a_wire_that_is_not_driven_keeps_its_value() {
    assert_eq!(run(&small("y.arg ; alu.p2 ; b.tbus ; lts j.pc1 lpc /fetch;")).1, "42");
}

#[test]
fn on_sx2_the_stack_pointer_is_its_own_output_by_default() {
    let output = run(&small("si.inc lsp b.sp t.bus lts j.pc1 lpc /fetch;")).1;
    assert_eq!(output, ((1 << 24) - (1 << 22)).to_string());
}

#[test]
fn a_microprogram_that_loses_its_way_is_stopped_and_named() {
    assert_eq!(
        fault(&small("x.ts /lit;")),
        "the microprogram never returns to `fetch` from `lit` (line 3)"
    );
    assert_eq!(
        fault(&small("x.ts ;")),
        "the microprogram runs past its last word in the routine for `lit`"
    );
    assert_eq!(
        fault(&small("x.ts /fetch;").replace(":lit", ":other")),
        "no routine for the instruction `lit`"
    );
}

#[test]
fn mistakes_are_reported_by_line() {
    for (lit, line, message) in [
        ("\nx.tss ;", 4, "unknown signal `x.tss`"),
        ("si.inc ;", 3, "unknown signal `si.inc`: only Sx2 has it"),
        ("x.ts\n\n/nowhere ;", 5, "unknown label `nowhere`"),
        ("b.tbus\nb.dbus ;", 4, "`b.tbus` and `b.dbus` both drive bus"),
        ("x.ts x.fp ;", 3, "`x.ts` and `x.fp` both drive p1"),
        ("mR d.ts ;", 3, "`mR` and `d.ts` both drive dbus"),
        ("mR mW ;", 3, "`mR` and `mW` both use memory"),
        ("ifT ifF ;", 3, "`ifT` and `ifF` both choose the next word"),
        ("x.ts\n:get x.ts ;", 3, "this word has no `;`"),
        ("x.ts", 3, "this word has no `;`"),
        (";\n:sys ;", 4, "the label `sys` is defined twice"),
    ] {
        let error = Microprogram::assemble(&small(lit), Model::Sx).unwrap_err();
        assert_eq!((error.line, error.message.as_str()), (line, message));
    }
    let error = Microprogram::assemble(".s a.pc mR\n.m\na.pc mR lir ;", Model::Sx).unwrap_err();
    assert_eq!(
        (error.line, error.message.as_str()),
        (3, "the signal `lir` is not declared after `.s`")
    );
}
