//! The files that the tour starts with: a few programs, the compiler, and edited copies of it.

use nut_chain::{Error, Result, Sources};

const MAKE_LITERAL: &str = "(def make-literal (value) () (make-atom N-LIT value))";
const MAKE_SUM: &str = "(def make-literal (value) ()
  (make-binary N-ADD (make-atom N-LIT value) (make-atom N-LIT 0)))";

const ADD_COND: &str = "  (add-word \"cond\" IS-COND 0)";
const ADD_BIT_AND: &str = "  (add-word \"bit-and\" IS-OPERATOR N-BAND)";
const WITH_AMPERSAND: &str = "(defm continuation? (byte) () (= (& byte 0xC0) 0x80))";
const WITH_BIT_AND: &str = "(defm continuation? (byte) () (= (bit-and byte 0xC0) 0x80))";

/// The line that `taint.nut` replaces, and looks for.
const SOURCE_BYTE: &str = "(defm source-byte () () (sys 3))";

/// Each file's name and text.
pub fn files(sources: &Sources) -> Result<[(&'static str, String); 7]> {
    // The tour starts from the seed, which in sources with a ladder knows only the first rung.
    let compiler = match sources.rungs().first() {
        Some((_, rung)) => rung.text.to_string(),
        None => sources.program("compiler")?.text().to_string(),
    };
    let knows = replace(&compiler, ADD_COND, &format!("{ADD_COND}\n{ADD_BIT_AND}"))?;
    Ok([
        ("add1.nut", own(include_str!("../../tour/add1.nut"))),
        ("hello.nut", own(include_str!("../../tour/hello.nut"))),
        ("changed.nut", replace(&compiler, MAKE_LITERAL, MAKE_SUM)?),
        ("tainted.nut", replace(&compiler, SOURCE_BYTE, &taint())?),
        ("uses.nut", replace(&knows, WITH_AMPERSAND, WITH_BIT_AND)?),
        ("knows.nut", knows),
        ("compiler.nut", compiler),
    ])
}

/// A checkout may have given the tour's own files other line ends.
fn own(text: &str) -> String {
    text.replace("\r\n", "\n")
}

/// The patch, with a copy of its text in place of the `@`. From then on it makes that copy itself.
fn taint() -> String {
    let patch = own(include_str!("../../tour/taint.nut").trim_end());
    patch.replace('@', &patch.replace('\\', "\\\\").replace('"', "\\\""))
}

fn replace(compiler: &str, old: &str, new: &str) -> Result<String> {
    match compiler.matches(old).count() {
        1 => Ok(compiler.replace(old, new)),
        count => Err(Error::Failed(format!(
            "the tour edits the compiler at `{old}`, and finds that {count} times, not once; \
             change tools/study/src/tour/patches.rs to match"
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_anchor_is_named() {
        let mut sources = Sources::checkout("../..".as_ref()).unwrap();
        let changed = sources.program("compiler").unwrap().text().replace(SOURCE_BYTE, "");
        sources.set_file("ladder/1.nut", &changed);
        let message = files(&sources).unwrap_err().to_string();
        assert!(message.contains(SOURCE_BYTE) && message.contains("0 times"), "{message}");
    }
}
