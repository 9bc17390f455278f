//! S-code's assembly text.

use crate::{Random, assert_refused, built_in, run};
use nut_datapath::{Description, Program, scode};
use nut_sx::Model;
use nut_vm::{LoadError, SObject};

fn assemble(text: &str) -> Result<SObject, LoadError> {
    scode::assemble(text, Description::of(Model::Sx))
}

const TEXT: &str = r#".scode
        call main
        end

add1:   fun 1
        get 1
        lit 1
        add
        ret 2

main:   fun 1
        lit 22
        call add1
        st str=:
        ld str=:
        jt .L15
        jf 1            ; drop
.L15:   ld str=:
        sys 1
        ret 1

.data 1000
str=::  0
        "a;\"b\\ ไทย\n"
        1 2 -3
"#;

#[test]
fn the_text_is_written_as_it_was_read() {
    let object = assemble(TEXT).unwrap();
    // As in the book's object for add1.
    assert_eq!(object.code[2..9], [23, 294, 280, 287, 1, 532, 294]);
    let add1 = &object.symbols[0];
    assert_eq!((&*add1.name, add1.value, add1.arity, add1.frame), ("add1", 3, 1, 1));
    assert_eq!(scode::write(&object, Description::of(Model::Sx)), TEXT);
    assert_eq!(run(&built_in("sx2"), Program::Scode(&object)).1, "23");
}

#[test]
fn it_is_told_from_sources_and_other_texts() {
    assert!(
        ["; note\n.scode\nend", "start: lit 1", "call main"].into_iter().all(scode::is_assembly)
    );
    assert!(
        !["(def f () () 0)", "ld r1 #2", "5678920 1 3", "fun = 1", ""]
            .into_iter()
            .any(scode::is_assembly)
    );
}

#[test]
fn mistakes_are_reported_by_line() {
    for (line, part) in [
        ("lti", "`lti` takes one operand"),
        ("add 1", "`add` takes no operand"),
        ("ldxv 1", "takes two operands"),
        ("mull", "did you mean `mul`?"),
        ("minimum", "after --datapath"),
        ("lit 8388608", "has room for -8388608 to 8388607"),
        ("jmp mian", "did you mean `main`?"),
        ("main: end", "defined on line 2 already"),
        ("get 3", "uses local 3, outside its frame of 2"),
        ("call 1", "not a function"),
        ("jmp 50", "outside the code"),
        ("seqi 1 1", "two different locals"),
        ("lit \"a", "no closing quote"),
    ] {
        assert_refused(assemble(&format!("call main\nmain: fun 3\n\n{line}\nret 3")), 4, part);
    }
    assert_refused(assemble("lit 1\nend\n.data 2\n5"), 3, "overlaps the code");
    let random = &mut Random(3);
    assert!((0..1000).filter(|_| assemble(&random.damage(TEXT)).is_err()).count() > 300);
}
