//! A back end's map, held to the two objects that it joins. No run shows a wrong map, but the
//! debugger and the profiler would be misled.

use nut_chain::Map;
use nut_vm::{NObject, SObject, ncode, scode};

/// What is wrong with any `map` of `nobject`, if anything. Code must come from an atom. If the map
/// `is_whole`, some must come from each that does work of its own.
pub fn complaint(nobject: &NObject, map: &Map, is_whole: bool) -> Option<String> {
    use ncode::Op::{Do, Get, If, Ld, Lit, Put, St, Str, While};
    let op_at = |cell: usize| Some(ncode::as_atom(*nobject.code.get(cell)?)?.0);
    let start = map.cells.iter().position(|&cell| cell != 0).unwrap_or(0);
    let end = map.cells.iter().rposition(|&cell| cell != 0).map_or(0, |last| last + 1);
    let mut is_named = vec![false; nobject.code.len()];
    for address in start..end {
        let cell = map.cells[address] as usize;
        if cell % 2 == 1 || op_at(cell).is_none() {
            return Some(format!(
                "its map gives address {address} to {cell}, which is no atom's cell"
            ));
        }
        is_named[cell] = true;
    }
    let is_lost = |&(cell, op): &(usize, ncode::Op)| {
        !is_named[cell] && !matches!(op, Do | Get | If | Ld | Lit | Put | St | Str | While)
    };
    let cells = (2..if is_whole { nobject.code.len() } else { 0 }).step_by(2);
    let (cell, op) = cells.filter_map(|cell| Some((cell, op_at(cell)?))).find(is_lost)?;
    Some(format!("its map gives no code to the `{}` at cell {cell}", op.name()))
}

/// The start-up code counts as `main`'s. It comes first, except in a map that `is_by_cell`.
pub fn complaint_about_the_start(nobject: &NObject, map: &Map, is_by_cell: bool) -> Option<String> {
    let mut cells =
        map.cells.iter().filter(|&&cell| cell != 0).take(if is_by_cell { usize::MAX } else { 1 });
    cells
        .all(|&cell| cell != nobject.main)
        .then(|| "its map does not give the call of `main` to `main`".into())
}

/// What is wrong with the `map` of S-code that no pass has touched, if anything.
pub fn complaint_about_scode(nobject: &NObject, sobject: &SObject, map: &Map) -> Option<String> {
    if map.cells.len() != sobject.code.len() {
        return Some(format!(
            "its map has {} cells for {} words",
            map.cells.len() - 1,
            sobject.code.len() - 1
        ));
    }
    let is_true = |function: u32, address: usize| {
        let (cell, word) = (map.cells[address], sobject.code[address]);
        let (op, argument) = ncode::as_atom(*nobject.code.get(cell as usize)?)?;
        let (_, header) = ncode::as_atom(*nobject.code.get(function as usize)?)?;
        let slots = map.slots.get(&function).filter(|slots| slots.len() as u32 == header % 256)?;
        let is_own = map.slots.range(cell..).next().is_some_and(|(&owner, _)| owner == function);
        Some(match (scode::Op::of(word), op) {
            (Some(scode::Op::Get), ncode::Op::Get) => {
                let slot = scode::argument(word) as u32;
                // A value may also wait in a temporary, just after it is read.
                let is_temporary = scode::Op::of(sobject.code[address - 1]) == Some(scode::Op::Put)
                    && !slots.contains(&slot);
                is_own && (is_temporary || slots.get(argument as usize - 1) == Some(&slot))
            }
            (Some(scode::Op::Fun | scode::Op::Ret), _) => cell == function,
            (Some(scode::Op::Sys), _) => is_own && op == ncode::Op::Sys,
            (Some(scode::Op::Call), _) => is_own && op == ncode::Op::Call,
            _ => is_own,
        })
    };
    let wrong = sobject.functions().find_map(|mut words| {
        let function = map.cells[words.start];
        words.find(|&address| is_true(function, address) != Some(true))
    })?;
    Some(format!("its map is wrong about word {wrong}, in `{}`", sobject.function_at(wrong as u32)))
}
