//! What a compiler tells of places and local names. No run shows them, but every fault's lines, the
//! profiler and the debugger rest on them. Nut's are held to the seed's, and Som's to its text.

use nut_chain::{Compiled, Language, Site, Source, Toolchain, listing};
use nut_vm::NObject;
use nut_vm::ncode::{self, Op};
use std::collections::BTreeMap;
use std::fmt::Write;

/// A longer source has nothing more to show, and takes longer.
const MOST_BYTES: usize = 1500;

/// How the compiler's answer about `source`, of which it has `made` an object, is wrong, if it is.
pub fn complaint(
    toolchain: &Toolchain,
    source: &Source,
    made: &Compiled,
    site: Site,
) -> Option<String> {
    let ask = || ask(toolchain, source, &made.text, site);
    if source.language() != Language::Nut {
        let is_short = source.files().skip(1).map(|it| it.text.len()).sum::<usize>() <= MOST_BYTES;
        return is_short
            .then(ask)?
            .map_or_else(Some, |it| against_the_text(source, &made.object, &it));
    }
    let can_tell = toolchain.sources().files().contains_key("compiler/places.nut");
    if !can_tell || source.text().len() > MOST_BYTES {
        return None;
    }
    // Where the seed makes another object, its cells are others too.
    let seeds =
        nutc::compile(source.text()).ok().filter(|it| it.object.to_string() == made.text)?;
    ask().map_or_else(Some, |answer| against_the_seed(&seeds, &answer))
}

/// The answer, without its constants.
fn ask(toolchain: &Toolchain, source: &Source, object: &str, site: Site) -> Result<String, String> {
    let request = [b"\0", source.text().as_bytes()].concat();
    let written = toolchain
        .tool_at(source.language().compiler(), site)
        .and_then(|compiler| toolchain.run_tool("the compiler", &compiler, site, &request))
        .map_err(|error| {
            format!("when it is asked for places, {}", crate::failure::plain(&error))
        })?;
    let answer = written.text();
    let answer = answer.strip_prefix(object).and_then(|rest| rest.strip_prefix('\n'));
    let lines = answer.ok_or("when it is asked for places, it writes another object")?.lines();
    let lines = lines.filter(|line| !line.starts_with("constant "));
    Ok(lines.map(|line| format!("{}\n", line.trim_end())).collect())
}

fn against_the_seed(seeds: &nutc::Compiled, answer: &str) -> Option<String> {
    let mut expected = String::new();
    for at in &seeds.positions[1..] {
        _ = writeln!(expected, "{} {}", at.line, at.column);
    }
    for (cell, names) in seeds.locals.iter().rev() {
        _ = writeln!(expected, "{}", format!("locals {cell} {}", names.join(" ")).trim_end());
    }
    (answer != expected).then(|| {
        let diff = listing::diff(("seed", &expected), ("compiler", answer));
        format!("the places that it gives for its cells are not the seed's\n{diff}")
    })
}

/// Each cell must lie where a token starts, a list where its operator does, and a function at its name.
fn against_the_text(source: &Source, object: &NObject, answer: &str) -> Option<String> {
    let (text, mut lines) = (Vec::from_iter(source.text().split('\n')), answer.lines());
    let (mut places, top) = (BTreeMap::new(), answer.lines().nth(object.main as usize / 2 - 1));
    for cell in (2..object.code.len()).step_by(2) {
        let (place, head) = (lines.next().unwrap_or("nowhere"), object.code[cell]);
        places.insert(cell, place);
        let row =
            object.symbols.iter().find(|row| row.value as usize == cell && !row.name.contains('-'));
        let is_right = match (ncode::as_atom(head), token_at(&text, place), row) {
            (None, ..) => places.get(&(head as usize)) == Some(&place),
            (Some((Op::Fun, _)), token, Some(row)) if row.kind == nut_vm::SymbolKind::Function => {
                token.is_some_and(|token| token.starts_with(&row.name))
            }
            // A program with no statements still has a top level, which lies at its end.
            (_, token, _) => token.is_some() || Some(place) == top,
        };
        if !is_right {
            return Some(format!(
                "it puts cell {cell} at `{place}`, where its source does not start"
            ));
        }
    }
    let wrong = object.functions().find(|&cell| {
        let words = Vec::from_iter(lines.next().unwrap_or_default().split(' '));
        let is_name = |name: &&str| name.starts_with("hidden-") || source.text().contains(name);
        words.len() as u32 != 2 + object.header(cell).1
            || words[..2] != ["locals", &cell.to_string()]
            || !words[2..].iter().all(is_name)
    })?;
    Some(format!("it does not name each local of the function at cell {wrong}"))
}

/// The rest of the line from `place`, if a token starts there.
fn token_at<'a>(lines: &[&'a str], place: &str) -> Option<&'a str> {
    let (line, column) = place.split_once(' ')?;
    let line = lines.get(line.parse::<usize>().ok()?.checked_sub(1)?)?;
    let (at, first) = line.char_indices().nth(column.parse::<usize>().ok()?.checked_sub(1)?)?;
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let is_inside = is_in_word(first) && line[..at].ends_with(is_in_word);
    (first > ' ' && !is_inside && !line.starts_with("//")).then(|| &line[at..])
}
