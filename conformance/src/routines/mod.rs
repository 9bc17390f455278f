//! Holds each routine of a microprogram to svm, from random states.
//!
//! A program shows only the damage that it goes on to read. Here every register, cached local and word
//! of memory that a later instruction could see is compared after each single instruction.
//!
//! ```
//! use nut_chain::{Sources, Toolchain};
//!
//! let toolchain = Toolchain::new(Sources::checkout("..".as_ref())?);
//! assert!(nut_conformance::routines::check(&toolchain)?.starts_with("ok: "));
//! # Ok::<(), nut_chain::Error>(())
//! ```

mod bench;
pub(crate) mod ecode;
mod reference;
mod state;

use crate::parallel;
use crate::random::Random;
use nut_chain::stats::grouped;
use nut_chain::{Error, Machine, Result, Toolchain, listing, targets};
use nut_sx::{Microprogram, Model};
use nut_vm::scode::Op;
use state::State;
use std::collections::BTreeMap;

/// An instruction is done with when this many states in a row, for each of its paths, have found no
/// new path.
const PATIENCE: usize = 16;
/// A routine with a loop may have no end of paths.
const MOST_PATHS: usize = 64;

/// For each instruction and path of microwords, how many states went that way.
pub(crate) type Paths = BTreeMap<(&'static str, Vec<usize>), usize>;

/// Checks the microprograms of Sx, Sx2 and Ecode. Gives lines that say how much was tried.
pub fn check(toolchain: &Toolchain) -> Result<String> {
    let lines = check_scode(toolchain)?;
    let forms = targets().iter().map(|target| ecode::try_all(toolchain, target));
    Ok(match forms.sum::<Result<u64>>()? {
        0 => lines,
        forms => {
            format!("{lines}ok: Ecode's routines are right on {} instructions\n", grouped(forms))
        }
    })
}

/// Sx and Sx2 are held to svm, unless they have other data paths.
fn check_scode(toolchain: &Toolchain) -> Result<String> {
    let mut models = vec![Model::Sx, Model::Sx2];
    models.retain(|&model| !toolchain.is_described(Machine::from(model).into()));
    let names = Vec::from_iter(models.iter().map(|model| model.name())).join(" and ");
    if models.is_empty() {
        return Ok("note: routines are held to svm only on the seed's data paths\n".into());
    }
    let tried = parallel::map(models, |model| {
        let name = &toolchain.sources().microprogram(model).name;
        explore(toolchain.microprogram(model)?, PATIENCE)
            .map_err(|complaint| Error::Failed(format!("{name}: {complaint}")))
    });
    let tried = tried.into_iter().collect::<Result<Vec<_>>>()?;
    let paths: usize = tried.iter().map(Paths::len).sum();
    let states = grouped(tried.iter().flat_map(Paths::values).sum::<usize>() as u64);
    Ok(format!(
        "ok: the routines of {names} agree with svm on {paths} paths, from {states} states\n"
    ))
}

/// The first complaint about a routine of `microprogram`, if there is one.
pub(crate) fn complaint(microprogram: &Microprogram) -> Option<String> {
    explore(microprogram, PATIENCE).err()
}

/// Tries each instruction that both svm and `microprogram` have.
fn explore(microprogram: &Microprogram, patience: usize) -> std::result::Result<Paths, String> {
    let mut paths = Paths::new();
    for op in Op::all().filter(|&op| op != Op::Fun && microprogram.routine(op.with(5)).is_some()) {
        let (mut random, mut found, mut in_vain) = (Random(op as u64), 0, 0);
        while in_vain < patience * (found + 1) && found < MOST_PATHS {
            let state = State::random(op, &mut random);
            let (path, verdict) = bench::try_state(microprogram, &state, &mut random);
            verdict.map_err(|why| describe(microprogram, &state, &path, &why))?;
            let count = paths.entry((op.name(), path)).or_default();
            (found, in_vain) = if *count == 0 { (found + 1, 0) } else { (found, in_vain + 1) };
            *count += 1;
        }
    }
    Ok(paths)
}

fn describe(microprogram: &Microprogram, state: &State, path: &[usize], why: &str) -> String {
    let words = path.iter().take(24).filter_map(|&word| microprogram.words.get(word));
    let lines = Vec::from_iter(words.map(|word| word.line.to_string()));
    let (instruction, registers) = (listing::instruction(state.word), state.registers);
    format!(
        "the routine for `{instruction}` is wrong: {why}\n  it ran the words on lines {}\n  it \
         started with PC = {}, TS = {}, FP = {} and SP = {}, in a frame of {}",
        lines.join(", "),
        registers.pc,
        registers.ts,
        registers.fp,
        registers.sp,
        state.frame
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use nut_chain::Sources;

    fn microprogram(model: Model, old: &str, new: &str) -> Microprogram {
        let text = Sources::checkout("..".as_ref()).unwrap().microprogram(model).text.clone();
        assert!(text.contains(old), "{model:?} no longer has `{old}`");
        Microprogram::assemble(&text.replacen(old, new, 1), model).unwrap()
    }

    #[test]
    fn every_word_runs_and_more_patience_finds_no_further_path() {
        for model in [Model::Sx, Model::Sx2] {
            let microprogram = microprogram(model, "", "");
            let [usual, patient] = [PATIENCE, 4 * PATIENCE].map(|patience| {
                Vec::from_iter(explore(&microprogram, patience).unwrap().into_keys())
            });
            assert_eq!(usual, patient);
            for (address, word) in microprogram.words.iter().enumerate() {
                assert!(usual.iter().any(|path| path.1.contains(&address)), "line {}", word.line);
            }
        }
    }

    #[test]
    fn a_routine_that_also_damages_something_else_fails() {
        let damages = [
            // A cached local, on the path of a local that is not cached.
            (Model::Sx2, ":ldxlm  x.fp", ":ldxlm  z.ts lv4 x.fp", "in local 4"),
            (Model::Sx2, ":jmp    j.pcarg", ":jmp    u.iru lu j.pcarg", "in U"),
            (Model::Sx2, ":jmp    j.pcarg", ":jmp    a.fp d.ts mW j.pcarg", "in M["),
            (Model::Sx, ":jmp    j.pcarg", ":jmp    x.sp alu.p1 a.tbus d.ts mW j.pcarg", "M[SP-0]"),
            // It counts on FF from the instruction before.
            (Model::Sx, ":ret    x.sp alu.p1 b.tbus lff", ":ret    x.sp alu.p1 b.tbus", "`ret"),
        ];
        for (model, old, new, expected) in damages {
            let complaint = complaint(&microprogram(model, old, new)).unwrap_or_default();
            assert!(complaint.contains(expected), "{new}: {complaint}");
        }
    }
}
