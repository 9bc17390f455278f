//! Holds what the Nut compiler tells of places and local names to what the seed knows. No run shows
//! them, but every fault's lines, the profiler and the debugger rest on them.

use nut_chain::{Language, Site, Source, Toolchain, listing};
use std::fmt::Write;

/// A longer source has nothing more to show, and takes longer.
const MOST_BYTES: usize = 1500;

/// How the compiler's answer about `source`, which it compiled to `object`, is wrong, if it is.
pub fn complaint(
    toolchain: &Toolchain,
    source: &Source,
    object: &str,
    site: Site,
) -> Option<String> {
    let can_tell = toolchain.sources().files().contains_key("compiler/places.nut");
    if !can_tell || source.language() != Language::Nut || source.text().len() > MOST_BYTES {
        return None;
    }
    // Where the seed makes another object, its cells are others too.
    let seeds =
        nutc::compile(source.text()).ok().filter(|made| made.object.to_string() == object)?;
    let mut expected = String::new();
    for at in &seeds.positions[1..] {
        _ = writeln!(expected, "{} {}", at.line, at.column);
    }
    for (cell, names) in seeds.locals.iter().rev() {
        _ = writeln!(expected, "{}", format!("locals {cell} {}", names.join(" ")).trim_end());
    }
    let request = [b"\0", source.text().as_bytes()].concat();
    let compiler = toolchain.tool_at(Language::Nut.compiler(), site).ok()?;
    let answer = match toolchain.run_tool("the compiler", &compiler, site, &request) {
        Ok(written) => written.text().into_owned(),
        Err(error) => {
            return Some(format!("when it is asked for places, {}", crate::failure::plain(&error)));
        }
    };
    let Some(answer) = answer.strip_prefix(object).and_then(|rest| rest.strip_prefix('\n')) else {
        return Some("when it is asked for places, it writes another object".into());
    };
    let lines = answer.lines().filter(|line| !line.starts_with("constant "));
    let answer: String = lines.map(|line| format!("{}\n", line.trim_end())).collect();
    (answer != expected).then(|| {
        let diff = listing::diff(("seed", &expected), ("compiler", &answer));
        format!("the places that it gives for its cells are not the seed's\n{diff}")
    })
}
