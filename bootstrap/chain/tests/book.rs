//! The figures that the book publishes, or that its microprograms give.

mod common;

use common::{TOOLCHAIN, build, cycles, read, run, sources};
use nut_chain::{File, Host, Level, Machine, Source, Toolchain, rom};
use nut_sx::Model;
use std::collections::BTreeMap;

const ADD1: &str = "(def add1 x () (+ x 1)) (def main () () (sys 1 (add1 22)))";
const FIB: &str = "(def fib (n) () (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2))))) (def main () () (sys 1 (fib 10)))";

#[test]
fn both_compilers_write_the_books_n_object() {
    let expected = "22 22/2 1 16 1 0/4 1 14 1 2/6 1 6 0 4/8 0 0 6 0/10 1 19 257 8/12 1 16 22 0/14 1 13 10 12/\
                    16 0 0 14 0/18 1 20 1 16/20 0 0 18 0/22 1 19 0 20/0/2/add1 3 10 1 1/main 3 22 0 0/";
    for host in [None, Some(Host::default())] {
        let compiled = TOOLCHAIN.compile(&Source::new("add1.nut", ADD1), host).unwrap();
        assert_eq!(compiled.text, expected.replace('/', "\n"));
    }
}

#[test]
fn the_generator_writes_the_books_s_object() {
    let expected = "5678920\n1 12\n2080 23 294 280 287 1 532 294\n5663 800 292 276\n1000 999\n2\nadd1 3 3 1 1\nmain 3 8 0 0\n";
    for level in [Level::Literal, Level::O0] {
        assert_eq!(build(&TOOLCHAIN, ADD1, Machine::Sx, level).object.to_string(), expected);
    }
    let fib = |level| build(&TOOLCHAIN, FIB, Machine::Sx, level).object;
    assert_eq!(fib(Level::Literal), fib(Level::O0));
}

#[test]
fn the_examples_take_the_books_instructions_and_cycles() {
    for (source, machine, output, instructions, cycles) in [
        (ADD1, Machine::Sx, "23", 10, 51),
        (ADD1, Machine::Sx2, "23", 12, 47),
        (FIB, Machine::Sx, "55", 1147, 5245),
        (FIB, Machine::Sx2, "55", 1257, 4644),
    ] {
        let (outcome, printed) = run(&TOOLCHAIN, &build(&TOOLCHAIN, source, machine, Level::O0));
        assert_eq!(
            (printed.as_str(), outcome.stats.instructions, outcome.stats.cycles),
            (output, instructions, Some(cycles))
        );
    }
}

#[test]
fn a_word_added_to_a_routine_costs_a_cycle_each_time_it_runs() {
    let mut sources = sources();
    let slower = sources.microprogram(Model::Sx).text.replace(":lit ", ":lit x.ts ;\n");
    sources.set_microprogram(Model::Sx, File::new("slower.txt", &slower));
    let toolchain = Toolchain::new(sources);
    let (outcome, _) = run(&toolchain, &build(&toolchain, ADD1, Machine::Sx, Level::O0));
    assert_eq!(outcome.stats.cycles, Some(51 + 2));
}

const BINARY: &str = "add sub mul div band bor bxor eq ne lt le ge gt shl shr mod";

fn assert_cycles(model: Model, table: &[(&str, &[u64])]) {
    let measured: BTreeMap<_, _> =
        rom::cycles(TOOLCHAIN.microprogram(model).unwrap()).into_iter().collect();
    for (names, expected) in table {
        for name in names.split(' ') {
            assert_eq!(
                Vec::from_iter(measured[name].iter().copied()),
                *expected,
                "{name} on {model:?}"
            );
        }
    }
    assert!(measured["seqi"].last() <= Some(&16));
}

#[test]
fn each_instruction_takes_the_books_cycles_on_sx() {
    let base: [(&str, &[u64]); 3] =
        [("jmp not sys array end", &[2]), (BINARY, &[4]), ("get put ld st ldx lit jt jf", &[4])];
    assert_cycles(Model::Sx, &base);
    assert_cycles(
        Model::Sx,
        &[("inc dec jne", &[6]), ("ret", &[7, 8]), ("stx call", &[8]), ("ldxv stxv", &[5])],
    );
}

#[test]
fn each_instruction_takes_the_books_cycles_on_sx2() {
    let base: [(&str, &[u64]); 3] =
        [("lit jmp not sys array end", &[2]), (BINARY, &[3]), ("ld st ldx jt jf", &[3])];
    assert_cycles(Model::Sx2, &base);
    assert_cycles(
        Model::Sx2,
        &[("get put", &[2, 3]), ("inc dec", &[4, 6]), ("stx", &[5]), ("call", &[3, 5, 6, 7, 8])],
    );
    assert_cycles(Model::Sx2, &[("fun", &[5, 7, 8, 9, 10]), ("ret", &[8, 10, 11, 12, 13])]);
}

#[test]
fn at_o3_each_task_takes_fewer_cycles_than_in_the_book() {
    for (task, on_sx, on_sx2) in nut_chain::book::TASKS.map(|task| (task.case, task.sx, task.sx2)) {
        let source = read(&format!("conformance/corpus/benchmarks/{task}.nut"));
        assert!(cycles(&source, Machine::Sx, Level::O3) < on_sx, "{task}");
        assert!(cycles(&source, Machine::Sx2, Level::O3) < on_sx2, "{task}");
    }
}
