//! The two machines of the book's chapter 5.

use crate::{assert_refused, built_in, start};
use nut_datapath::{Binary, Design, Program, Timing};
use nut_vm::Buffers;

/// Runs `words` from some registers' values, and gives the cycles and the register `wanted`.
fn result(design: &Design, words: &Binary, values: [(&str, i32); 2], wanted: &str) -> (u64, i32) {
    let mut simulator = start(design, Program::Binary(words), Timing::default());
    values.iter().for_each(|&(name, it)| simulator.set(design.description.node(name).unwrap(), it));
    assert_eq!(simulator.run(&mut Buffers::default()).outcome.ending.status(), 0);
    (simulator.cycles(), simulator.get(wanted).unwrap())
}

#[test]
fn the_comparator_answers_in_three_cycles_or_five() {
    let rom = "1 00 0010 0001\n1 01 1000 0011\n1 01 0011 0110\n1 10 0101 0100\n1 11 1000 0111\n\
        1 11 0111 0110\n0 -- 0000 - 100\n0 -- 0000 - 010\n0 -- 0000 - 001";
    let (design, rom) = (built_in("comparator"), Binary::of_words(rom, 11).unwrap());
    for (a, b) in (0..16).map(|both| (both / 4, both % 4)) {
        let expected = (
            if a / 2 == b / 2 { 5 } else { 3 },
            4 * i32::from(a > b) + 2 * i32::from(a == b) + i32::from(a < b),
        );
        assert_eq!(result(&design, &rom, [("A", a), ("B", b)], "z"), expected);
    }
    assert_refused(Binary::of_words("\n1 00 0010", 11), 2, "7 bits, and IR has 11");
    assert_refused(Binary::of_words("12", 2), 1, "not `2`");
}

#[test]
fn the_bus_machine_adds_in_six_cycles_or_with_a_shorter_fetch_five() {
    let words = Binary::of_words(
        "00001 00000 00001 00010 ------------\n00001 00011 00000 00000 ------------",
        32,
    )
    .unwrap();
    let design = built_in("bus");
    assert_eq!((design.signals.len(), design.words.len()), (15, 6));
    assert_eq!(result(&design, &words, [("r1", 20), ("r2", 1)], "r3"), (12, 42));
    let quick = ".m :fetch PC>BUS BUS>MAR ; Mread PC+1 ; MBR>BUS BUS>IR decode ;
        :add Rread ALU:add ALU>T ; T>BUS Rwrite /fetch ;";
    let design = Design::assemble(design.description, quick).unwrap();
    assert_eq!(result(&design, &words, [("r1", 20), ("r2", 1)], "r3"), (10, 42));
}
