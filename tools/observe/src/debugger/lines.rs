//! Which words stepping stops at, and which words a place that the user names stands for.

use super::reply::{Reply, suggestion};
use crate::atlas::{Atlas, Flow, Function, Line, Spot};
use nut_vm::scode::Op;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// For each address, a number that tells its line from every other, or 0 for an instruction that only
/// joins the code of lines together. Without source, each instruction is a line.
pub fn keys(atlas: &Atlas) -> Vec<u32> {
    if atlas.spots.iter().all(|spot| spot.line.is_none()) {
        return (1..=atlas.spots.len() as u32).collect();
    }
    let (mut keys, mut seen) = (vec![0; atlas.spots.len()], BTreeMap::new());
    for function in &atlas.functions {
        for &address in atlas.starts_in(entry(atlas, function)..function.words.end) {
            let Spot { header: Some(header), line: Some(line), flow, .. } = atlas.spots[address]
            else {
                continue;
            };
            if flow != Flow::Return
                && (atlas.scode.is_some() || !is_frame(atlas, function, address))
            {
                let key = *seen.entry((header, line)).or_insert(address);
                // The jump that starts a `while` does begin its line.
                keys[address] =
                    if flow == Flow::Glue && key != address { 0 } else { key as u32 + 1 };
            }
        }
    }
    keys
}

/// Whether the instruction at `address` comes of `function` itself, and not of its body.
fn is_frame(atlas: &Atlas, function: &Function, address: usize) -> bool {
    function.cell.is_some() && atlas.debug.cell(address as u32) == function.cell
}

/// The first instruction of `function` after those that set up its frame.
fn entry(atlas: &Atlas, function: &Function) -> usize {
    let (header, is_frame) = (function.words.start, |at: usize| is_frame(atlas, function, at));
    if atlas.scode.is_none() {
        let mut starts = atlas.starts_in(function.words.clone()).iter().copied();
        return starts.find(|&at| !is_frame(at)).unwrap_or(header);
    }
    let is_set_up =
        |&at: &usize| is_frame(at) && is_frame(at + 1) && atlas.op_at(at + 1) == Some(Op::Put);
    (header + 1..).step_by(2).find(|at| !is_set_up(at)).unwrap_or(header + 1)
}

/// The function called `name`.
fn function(atlas: &Atlas, name: &str) -> Option<u32> {
    let index = atlas.names.iter().position(|known| known == name && !name.starts_with('('));
    index.map(|index| index as u32)
}

/// The line that `place` names: `FUNCTION`, `FILE:LINE`, or `LINE` in the file `current`.
pub fn line(atlas: &Atlas, place: &str, current: Option<Line>) -> Reply<Line> {
    const NO_SOURCE: &str = "there is no source; give the source, or an object made with -g";
    if let Some(function) = function(atlas, place) {
        let lines = atlas.spots.iter().filter(|spot| spot.written_in == function);
        return lines.filter_map(|spot| spot.line).min().ok_or(NO_SOURCE.into());
    }
    let (name, number) = place.rsplit_once(':').unwrap_or(("", place));
    let Ok(number) = number.parse::<u32>() else {
        let hint = suggestion(place, atlas.names.iter().map(String::as_str));
        return Err(format!("there is no function `{place}` with code{hint}"));
    };
    let current = current.ok_or(NO_SOURCE)?;
    let is_named = |file: &nut_chain::File| std::path::Path::new(&file.name).ends_with(name);
    let file = match name {
        "" => current.file,
        _ => (atlas.files.iter().rposition(|file| is_named(file.0)))
            .ok_or_else(|| format!("the program has no file `{name}`"))?,
    };
    let (named, lines) = &atlas.files[file];
    match (1..=lines.len()).contains(&(number as usize)) {
        true => Ok(Line { file, number }),
        false => Err(format!("{} has lines 1 to {}", named.name, lines.len())),
    }
}

/// Where a breakpoint at `place` goes. That is as for [`line`], or else `*ADDRESS`. There is at
/// least one address.
pub fn addresses(atlas: &Atlas, place: &str, current: Option<Line>) -> Reply<Vec<usize>> {
    let found = possible_addresses(atlas, place, current)?;
    if found.is_empty() { Err(format!("`{place}` has no code")) } else { Ok(found) }
}

fn possible_addresses(atlas: &Atlas, place: &str, current: Option<Line>) -> Reply<Vec<usize>> {
    if let Some(function) = function(atlas, place) {
        return Ok(starts(atlas, |spot| spot.written_in == function));
    }
    if let Some(Ok(address)) = place.strip_prefix('*').map(str::parse::<usize>) {
        let (first, last) = (atlas.starts[0], atlas.starts[atlas.starts.len() - 1]);
        return match atlas.is_start(address) {
            // Sx never executes `fun`.
            true => {
                Ok(vec![(address + usize::from(atlas.op_at(address) == Some(Op::Fun))).min(last)])
            }
            false if (first..last).contains(&address) => {
                Err(format!("no instruction starts at {address}"))
            }
            false => Err(format!("the code lies at {first} to {last}")),
        };
    }
    addresses_of_line(atlas, line(atlas, place, current)?)
}

/// A line with no code stands for the next that has some, but never leaves its function for that:
/// after the function's last code, it stands for the return.
fn addresses_of_line(atlas: &Atlas, wanted: Line) -> Reply<Vec<usize>> {
    let coded =
        atlas.spots.iter().filter(|spot| spot.header.is_some()).filter_map(|spot| spot.line);
    let next = coded.filter(|line| line.file == wanted.file && *line >= wanted).min();
    let owner = function_around(atlas, wanted).filter(|_| next != Some(wanted));
    let is_near = |next: &Line| owner.as_ref().is_none_or(|owner| owner.1.contains(next));
    if let Some(next) = next.filter(is_near) {
        return Ok(starts(atlas, |spot| spot.header.is_some() && spot.line == Some(next)));
    }
    let (Some((cell, _)), Some(ncode)) = (owner, atlas.ncode) else {
        return Err(format!("there is no code at or after {}", atlas.place(wanted)));
    };
    let own = atlas.functions.iter().filter(|function| function.cell == Some(cell));
    let own = own.flat_map(|function| atlas.starts_in(function.words.clone())).copied();
    match Vec::from_iter(own.filter(|&address| atlas.spots[address].flow == Flow::Return)) {
        returns if returns.is_empty() => Err(format!(
            "no code is left of {} from {} on: it is inlined, replaced or never called",
            ncode.function_at(cell),
            atlas.place(wanted)
        )),
        returns => Ok(returns),
    }
}

/// The `fun` cell and the lines of the innermost function whose text has `line`. In either language
/// that text goes on after its last cell for as long as lines are indented, or close a bracket.
fn function_around(atlas: &Atlas, line: Line) -> Option<(u32, RangeInclusive<Line>)> {
    let (mut first_cell, text) = (0, &atlas.files[line.file].1);
    let extent = |function: u32| {
        let cells = (std::mem::replace(&mut first_cell, function + 2)..=function).step_by(2);
        let lines = cells.filter_map(|cell| atlas.line_of_cell(cell));
        let lines = BTreeSet::from_iter(lines.filter(|at| at.file == line.file));
        let (first, last) = (*lines.first()?, *lines.last()?);
        let after = text.iter().skip(last.number as usize);
        let more = after.take_while(|text| text.starts_with([' ', '\t', ')', '}'])).count();
        Some((function, first..=Line { number: last.number + more as u32, ..last }))
    };
    let around = atlas.ncode?.functions().filter_map(extent).filter(|at| at.1.contains(&line));
    around.min_by_key(|(_, lines)| lines.end().number - lines.start().number)
}

/// In each function, the first word that is `wanted`; and for inlined code, that of each copy.
fn starts(atlas: &Atlas, wanted: impl Fn(&Spot) -> bool) -> Vec<usize> {
    let (mut starts, cell) = (BTreeSet::new(), |address: usize| atlas.debug.cell(address as u32));
    for function in &atlas.functions {
        let all = atlas.starts_in(function.words.clone());
        let Some(&first) = all.iter().find(|&&at| wanted(&atlas.spots[at])) else { continue };
        let spot = atlas.spots[first];
        starts.insert(first.max(entry(atlas, function)).min(all[all.len() - 1]));
        if spot.written_in != spot.function {
            let is_copy =
                |pair: &&[usize]| cell(pair[1]) == cell(first) && cell(pair[0]) != cell(first);
            starts.extend(all.windows(2).filter(is_copy).map(|pair| pair[1]));
        }
    }
    starts.into_iter().collect()
}
