//! Freezes the compiler's source as the next rung of the ladder.

use super::fixpoint;
use super::runner::{Runner, explain};
use crate::build::ladder;
use crate::{Result, Toolchain, files};
use std::path::Path;

const HEADER: &str =
    "; A rung of the ladder: the compiler's whole source, frozen by `promote`. Do not edit it.\n\n";

/// Adds a rung to `folder`, which holds the sources of `toolchain`, and says what was done.
pub fn promote(toolchain: &Toolchain, folder: &Path) -> Result<String> {
    let sources = toolchain.sources();
    let text = String::from(HEADER) + sources.program("compiler")?.text();
    let top = sources.rungs().last().copied();
    if let Some((number, _)) = top.filter(|(_, rung)| *rung.text == text) {
        return Ok(format!("rung {number} is this compiler already, so nothing was written"));
    }
    // Every later bootstrap rests on a rung, so it must at least rebuild itself.
    fixpoint::compiler(&mut Runner { toolchain, is_further: false, tell: &mut drop }, None)
        .map_err(|error| explain("nothing was promoted", &error))?;
    let number = top.map_or(1, |(number, _)| number + 1);
    let path = folder.join(ladder::path(number));
    files::create_folder(path.parent().unwrap_or(folder))?;
    files::write(&path, text)?;
    Ok(format!(
        "wrote {}: {} builds rung {number}, and the compiler's source may now use all that this rung knows",
        path.display(),
        ladder::builder_name(top.map(|(number, _)| number))
    ))
}
