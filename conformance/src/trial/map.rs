//! The generator's map, held to the two objects that it joins. No run shows a wrong map, but the
//! debugger and the profiler would be misled.

use nut_chain::Map;
use nut_vm::{NObject, SObject, ncode, scode};

/// What is wrong with the `map` of code that no pass has touched, if anything.
pub fn complaint(nobject: &NObject, sobject: &SObject, map: &Map) -> Option<String> {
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
    if map.cells.get(1) != Some(&nobject.main) {
        return Some("its map does not give the call of `main` to `main`".into());
    }
    let wrong = sobject.functions().find_map(|mut words| {
        let function = map.cells[words.start];
        words.find(|&address| is_true(function, address) != Some(true))
    })?;
    Some(format!("its map is wrong about word {wrong}, in `{}`", sobject.function_at(wrong as u32)))
}
