//! What the assembler says of a wrong microprogram.

use crate::{assert_refused, extended};
use nut_datapath::assemble_for_seed;
use nut_sx::Model;

fn small(words: &str) -> String {
    format!(".m :fetch a.pc mR lir decode ;\n{words}\n.e")
}

#[test]
fn alu_op_needs_an_operation_however_the_routine_reaches_it() {
    for (words, line, name) in [
        (":op70 x.ts y.ff alu.op /fetch ;", 2, "op70"),
        (":op70 /bop ;\n:bop alu.op /fetch ;", 3, "op70"),
        (":op200 ifT /fetch ;\nalu.op /fetch ;", 3, "op200"),
        (":lit alu.op /fetch ;", 2, "lit"),
    ] {
        let part = format!("`alu.op` is in the routine of `{name}`, which has no operation");
        assert_refused(assemble_for_seed(&small(words), Model::Sx), line, &part);
    }
    assert_refused(
        assemble_for_seed(&small(":op70 skipu ; /fetch ;\nalu.op ;"), Model::Sx2),
        3,
        "op70",
    );
    assert_refused(assemble_for_seed(&small(":get2 alu.op ;"), Model::Sx2), 2, "`get`");
    assert!(extended("sx", "opcode 70 min at bop", "").unwrap_err().message.contains("`does`"));
    // Here the operation is that of another instruction, or is never reached.
    assert!(assemble_for_seed(&small(":end trap ;\n:bop alu.op /fetch ;"), Model::Sx).is_ok());
    assert!(assemble_for_seed(&small(":op70 a.pc mR lir ;\nalu.op /fetch ;"), Model::Sx).is_ok());
    assert!(assemble_for_seed(&small(":op70 /fetch ;\n:bop alu.op /fetch ;"), Model::Sx).is_ok());
}

#[test]
fn the_cause_is_named_and_not_only_the_symptom() {
    for (text, line, part) in [
        (
            small(":lit x.sp alu.inc\nb.tbus lsp\n\nalu.p1 /fetch ;"),
            5,
            "is the `;` missing at the end of line 3?",
        ),
        (small(":lit mR /fetch\nmW ;"), 3, "is the `;` missing at the end of line 2?"),
        (format!(". A note.\n{}", small("")), 1, "a comment starts with `..`"),
        (small("x.ts ; # a note"), 2, "a comment starts with `..`"),
        (small("// a note\nx.ts ;"), 2, "a comment starts with `..`"),
        (small("… a note\nx.ts ;"), 2, "a comment starts with `..`"),
        (small("j_pcarg ;"), 2, "did you mean `j.pcarg`?"),
        (small("aluadd ;"), 2, "did you mean `alu.add`?"),
        (small("mr ;"), 2, "did you mean `mR`?"),
        (small("lit: x.ts ;"), 2, "a label is written `:lit`"),
        (small("x.ts /fecth ;"), 2, "did you mean `fetch`?"),
        (small("si.inc ;"), 2, "only Sx2 has it"),
        ("2\n0 0110 1\n1 1001 0\n".into(), 1, "this is a ROM image"),
        ("machine Sx\ntarget sx".into(), 1, "belongs after --datapath"),
    ] {
        assert_refused(assemble_for_seed(&text, Model::Sx), line, part);
    }
    let error = assemble_for_seed(&small("x.ts x.fp ;"), Model::Sx).unwrap_err();
    assert_eq!(error.message, "`x.ts` and `x.fp` both drive p1");
}
