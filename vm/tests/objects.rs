//! The loaders: what they accept from the book's tools, and what they refuse.

use nut_vm::{Buffers, NObject, SObject, ncode, nvm, svm};

/// The book's example: (def add1 x () (+ x 1)) (def main () () (sys 1 (add1 22)))
const CELLS: &str = "22 22\n2 1 16 1 0\n4 1 14 1 2\n6 1 6 0 4\n8 0 0 6 0\n10 1 19 257 8\n12 1 16 22 0\n\
                     14 1 13 10 12\n16 0 0 14 0\n18 1 20 1 16\n20 0 0 18 0\n22 1 19 0 20\n0\n";
const SYMBOLS: &str = "2\nadd1 3 10 1 1\nmain 3 22 0 0\n";
const WORDS: &str = "5678920\n1 12\n2080 23 294 280 287 1 532 294\n5663 800 292 276\n1000 999\n";

fn example() -> String {
    format!("{CELLS}{SYMBOLS}")
}

fn load_s(text: &str) -> Result<SObject, nut_vm::LoadError> {
    SObject::parse(text, &|code| code == 99)
}

#[test]
fn the_example_runs_and_lists_as_in_the_book() {
    let object = NObject::parse(&example()).unwrap();
    assert_eq!(object.to_string(), example());
    assert_eq!(ncode::listing(&object.code, 10).unwrap(), "(fun.1.1 (add get.1 lit.1 ))");
    let mut console = Buffers::default();
    // sys, call, lit, add, get, lit
    assert_eq!(nvm::run(&object, &mut console, u64::MAX).stats.instructions, 6);
    assert_eq!(svm::run(&load_s(WORDS).unwrap(), &mut console, u64::MAX).stats.instructions, 10);
    assert_eq!(console.output, b"2323");
}

#[test]
fn symbol_tables_in_the_forms_of_the_books_tools() {
    let expected = NObject::parse(&example()).unwrap();
    for table in [
        "17 add1 3 10 1 1\n18 main 3 22 0 0\n",
        "2 add1 3 10 1 1\n3 main 3 22 0 0\n",
        "2 add1 3 10 1 1 main 3 22 0 0",
        "5\nif 5 1 0 0\nadd1 3 10 1 1\nx 4 1 0 0\nlost 3 9000 0 0\nmain 3 22 0 0\n",
    ] {
        assert_eq!(NObject::parse(&format!("{CELLS}{table}")).unwrap(), expected, "{table}");
    }
    assert_eq!(NObject::parse(CELLS).unwrap(), NObject { symbols: Vec::new(), ..expected });
}

#[test]
fn cells_may_start_at_any_even_address() {
    let moved = "522 522\n502 1 16 1 0\n504 1 14 1 502\n506 1 6 0 504\n508 0 0 506 0\n510 1 19 257 508\n\
                 512 1 16 22 0\n514 1 13 510 512\n516 0 0 514 0\n518 1 20 1 516\n520 0 0 518 0\n\
                 522 1 19 0 520\n0\n2\nadd1 3 510 1 1\nmain 3 522 0 0\n";
    assert_eq!(NObject::parse(moved).unwrap().to_string(), example());
}

#[test]
fn globals_of_an_s_object_may_be_offsets() {
    let object =
        load_s(&WORDS.replace("1000 999", "1000 1001 0 0 2 a 8 1 0 0 b 8 1000 0 0")).unwrap();
    assert_eq!((object.global("a"), object.global("b")), (Some(1001), Some(1000)));
}

#[test]
fn bad_n_objects_are_refused_at_their_line() {
    for (good, bad, line, cause) in [
        ("4 1 14 1 2", "4 1 14 1 4", 3, "a cycle or stray link"),
        ("4 1 14 1 2", "4 1 14 1 6", 3, "a cycle or stray link"),
        ("8 0 0 6 0", "8 0 0 5 0", 5, "a cycle or stray link"),
        ("8 0 0 6 0", "8 0 0 4 0", 5, "not an expression"),
        ("12 1 16 22 0", "12 1 16 22 10", 7, "stray link to an operator"),
        ("6 1 6 0 4", "6 1 99 0 4", 4, "unknown opcode 99"),
        ("6 1 6 0 4", "6 1 6 0 2", 4, "wrong number of operands"),
        ("4 1 14 1 2", "4 1 14 2 2", 6, "uses local 2, outside its frame of 1"),
        ("4 1 14 1 2", "4 1 14 0 2", 3, "uses local 0"),
        ("4 1 14 1 2", "4 1 25 0 2", 3, "outside the data segment"),
        ("14 1 13 10 12", "14 1 13 8 12", 8, "not a function"),
        ("14 1 13 10 12", "14 1 13 10 0", 8, "wrong number of operands"),
        ("10 1 19 257 8", "10 1 19 513 8", 6, "2 formals in a frame of 1"),
        ("22 22", "10 22", 1, "not a function without formals"),
        ("22 22", "22 99999999999", 1, "must be a number from"),
        ("20\n0\n", "20\n4000000000\n", 13, "the data count must be"),
        ("main 3 22 0 0\n", "", 15, "truncated"),
    ] {
        let error = NObject::parse(&example().replacen(good, bad, 1)).unwrap_err();
        assert!(error.line == line && error.message.contains(cause), "{bad}: {error}");
    }
}

#[test]
fn every_truncation_of_the_cells_or_words_is_refused() {
    for length in 0..CELLS.len() - 1 {
        assert!(NObject::parse(&CELLS[..length]).is_err(), "{length}");
    }
    for length in 0..WORDS.len() - 1 {
        assert!(load_s(&WORDS[..length]).is_err(), "{length}");
    }
}

#[test]
fn bad_s_objects_are_refused_at_their_line() {
    for (good, bad, line, cause) in [
        (" 1 532", " 21 532", 3, "word 6 in fun@3 has the unknown opcode 21"),
        (" 280 ", " 536 ", 3, "uses local 2, outside its frame of 1"),
        (" 292 ", " 25628 ", 4, "jumps to 111, outside the code"),
        (" 800 ", " 1056 ", 4, "calls 4, which is not a function"),
        (" 532 ", " 76820 ", 3, "a frame of 299"),
        ("1 12", "1 99999999", 2, "must be a number from"),
        ("1000 999", "5 5 0", 5, "overlaps the code"),
    ] {
        let error = load_s(&WORDS.replacen(good, bad, 1)).unwrap_err();
        assert!(error.line == line && error.message.contains(cause), "{bad}: {error}");
    }
    assert_eq!(load_s(&WORDS.replace(" 1 532", " 99 532")).unwrap().code[6], 99);
}
