//! Gives a place in the source to the generator's refusals, since the generator sees only N-code.

use crate::{Error, Source};
use nut_vm::ncode::{Op, as_atom};
use nut_vm::{NObject, SymbolKind};
use nutc::{Diagnostic, Severity};

const NO_CALL: &str = "`run` needs a call of a function";
const NO_FRAME: &str = "with this kernel, the arguments in a `run` must be constants or globals";

/// `error`, which translating `object` gave, with its file and line if `source` can tell them.
pub fn locate_refusal(error: Error, source: &Source, object: &NObject) -> Error {
    let located = || {
        let Error::Failed(text) = &error else { return None };
        let (reason, function) = text.rsplit_once(", in ")?;
        let is_at_fault = match reason {
            NO_CALL => is_no_call,
            NO_FRAME => needs_frame,
            _ => return None,
        };
        let origins = source.origins(object)?;
        let cells = runs(object).filter(|&cell| {
            is_at_fault(object, items(object, cell).nth(1).unwrap_or_default())
                && object.function_at(cell) == function
        });
        let position = *cells.filter_map(|cell| origins.positions.get(cell as usize / 2)).min()?;
        Some(Diagnostic { severity: Severity::Error, position, message: text.clone() })
    };
    located().map_or(error, |located| Error::Compile(source.clone(), vec![located]))
}

/// The cells that call `run`.
fn runs(object: &NObject) -> impl Iterator<Item = u32> {
    let run =
        object.symbols.iter().find(|row| row.kind == SymbolKind::Function && row.name == "run");
    let call = run.map(|run| (Op::Call, run.value));
    let cells = (0..).step_by(2).zip(object.code.iter().step_by(2));
    cells.filter(move |&(_, &head)| call.is_some() && as_atom(head) == call).map(|(cell, _)| cell)
}

/// The heads of the list that starts at `cell`.
fn items(object: &NObject, cell: u32) -> impl Iterator<Item = i32> {
    let word = |address: i32| object.code.get(usize::try_from(address).ok()?).copied();
    let next = move |&cell: &i32| word(cell + 1).filter(|&link| link != 0);
    std::iter::successors(Some(cell as i32), next).map_while(word)
}

/// The operator of the expression `head`.
fn operator(object: &NObject, head: i32) -> Option<Op> {
    as_atom(head).or_else(|| as_atom(items(object, head as u32).next()?)).map(|(op, _)| op)
}

fn is_no_call(object: &NObject, head: i32) -> bool {
    operator(object, head) != Some(Op::Call)
}

fn needs_frame(object: &NObject, call: i32) -> bool {
    let is_simple = |head: i32| as_atom(head).is_some_and(|(op, _)| op != Op::Get);
    as_atom(call).is_none() && !items(object, call as u32).skip(1).all(is_simple)
}
