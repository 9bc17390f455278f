//! The ladder: frozen copies of the compiler's source, by which it outgrows the seed. The seed builds
//! the first rung, each rung the next, and the last today's compiler.

use crate::Error;

const FOLDER: &str = "ladder";

/// The path within `nut-src/` of rung `number`, counting from 1.
pub(crate) fn path(number: usize) -> String {
    format!("{FOLDER}/{number}.nut")
}

pub(super) fn number(path: &str) -> Option<usize> {
    let number =
        path.strip_prefix(FOLDER)?.strip_prefix('/')?.strip_suffix(".nut")?.parse().ok()?;
    (number > 0 && self::path(number) == path).then_some(number)
}

/// What builds the rung above `below`, in a sentence.
pub(crate) fn builder_name(below: Option<usize>) -> String {
    below.map_or("the seed".into(), |number| format!("rung {number}"))
}

/// `error`, which the top of the ladder found in the compiler's source.
pub(crate) fn rejection(top: Option<usize>, error: &Error) -> Error {
    let top = builder_name(top);
    Error::Failed(format!(
        "{top} rejects the compiler's source\n{}\nnote: if that is a form which the compiler knows and \
         {top} does not, take its use out again, freeze the compiler with `nut promote --src DIR` or \
         `cargo xtask promote`, and then put it back",
        error.styled()
    ))
}
