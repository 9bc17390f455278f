//! Names that are unknown, taken already, or in the wrong place.

use super::hint::Hint;
use crate::Source;
use crate::report::prelude::NOS;
use crate::report::review::{KERNELS_FUNCTION, KERNELS_VARIABLE, TAKEN_AS_LOCALS};
use crate::report::scan::{defined_names, definition_at, definitions};
use nutc::Position;

const WORDS: &str = "def defm let enum if while do cond else set setv vec new sys";
const OPERATORS: &str = "+ - * / = < > & << >> % | ^";
const DASHES: [char; 6] = ['‐', '‑', '‒', '–', '—', '−'];

/// What the book's examples use without defining it: a definition, and the library's name for it.
const BOOK_HELPERS: [(&str, &str, &str); 4] = [
    ("print", "(def print (n) () (sys 1 n))", "print-number"),
    ("printc", "(def printc (c) () (sys 2 c))", "print-byte"),
    ("space", "(def space () () (sys 2 32))", "print-space"),
    ("nl", "(def nl () () (sys 2 10))", "print-newline"),
];
/// What the book's `main` uses to set up its kernel.
const BOOK_START_UP: [&str; 2] = ["sseg", "switchp"];

const OWN_KERNEL: &str =
    "To bring a kernel of your own, such as the book's, use --noss and not --nos";
const NO_START_UP: &str =
    "Nos sets itself up, so `main` only makes processes with `run` and calls (bootnos)";
const EMPTY_LOCALS: &str =
    "the list after the formals names the locals; if there are none, put () before this";

/// `message` is about the name that it starts with, if any.
pub(super) fn explain(source: &Source, message: &str, at: Position) -> Option<Hint> {
    let (name, complaint) =
        message.strip_prefix('`').and_then(|rest| rest.split_once("` ")).unwrap_or(("", message));
    match complaint {
        TAKEN_AS_LOCALS => Some(Hint::plain(EMPTY_LOCALS)),
        KERNELS_VARIABLE if name == "status" => Some(Hint::plain(format!(
            "the supervisor overwrites it at every switch, so keep your value under another name. {OWN_KERNEL}"
        ))),
        KERNELS_VARIABLE => Some(Hint::plain(format!("{NO_START_UP}. {OWN_KERNEL}"))),
        KERNELS_FUNCTION => Some(Hint::plain(format!("give yours another name. {OWN_KERNEL}"))),
        "is already defined" => defined_before(source, name),
        "is not defined" => unknown_name(source, name, at).map(Hint::plain),
        _ if complaint.starts_with("is defined again") => (!name.starts_with("nos:")
            && source.is_kernels(name))
        .then(|| Hint::plain(kernels_name(name))),
        _ => replaced_in_prelude(source, name, at).or_else(|| code_as_locals(source, name, at)),
    }
}

fn kernels_name(name: &str) -> String {
    format!("the name `{name}` is the kernel's, so remove yours or rename it. {OWN_KERNEL}")
}

fn defined_before(source: &Source, name: &str) -> Option<Hint> {
    let &(first, _) = source.definitions_of(name).first()?;
    let text = match source.brought_by(first) {
        Some(NOS) => kernels_name(name),
        Some(option) => format!("it comes with {option}, so remove yours or rename it"),
        None => "the first definition is here".into(),
    };
    Some(Hint::at(first, text))
}

/// The last definition gives a function its arity, so the prelude's own calls may no longer fit.
fn replaced_in_prelude(source: &Source, name: &str, error: Position) -> Option<Hint> {
    source.brought_by(error)?;
    let [(first, _), .., (last, _)] = source.definitions_of(name)[..] else { return None };
    let text = match source.brought_by(first)? {
        NOS => kernels_name(name),
        option => format!("this replaces the `{name}` that comes with {option}; rename it"),
    };
    Some(Hint::at(last, text))
}

/// Whether the error comes of a first expression that stands where the locals belong.
fn code_as_locals(source: &Source, name: &str, error: Position) -> Option<Hint> {
    let definition = definition_at(source.text(), error)?;
    let function = definition.function()?;
    let (&(start, head), &(end, _)) = function.locals.first().zip(function.locals.last())?;
    let mut words = WORDS.split(' ').chain(OPERATORS.split(' '));
    let is_function = || {
        definitions(source.text())
            .any(|other| other.function().is_some_and(|other| other.name.1 == head))
    };
    let is_concerned = (start..=end).contains(&error) || name == head;
    // One reserved word among plain names is more likely an ill-chosen local.
    let is_code = words.any(|word| word == head) && function.locals.len() > 2
        || head == "do"
        || is_function();
    (is_concerned && is_code).then(|| Hint {
        position: Some(start).filter(|&start| start != error),
        ..Hint::plain(EMPTY_LOCALS)
    })
}

fn unknown_name(source: &Source, name: &str, error: Position) -> Option<String> {
    let defines = |text: &str| defined_names(text).any(|(_, token)| token == name);
    if name.contains(DASHES) {
        Some(format!("this has a dash where a minus belongs; type `{}`", name.replace(DASHES, "-")))
    } else if source.definitions_of(name).iter().any(|&(at, _)| at > error) {
        Some("it is defined further down, but only a function may be used before that".into())
    } else if let Some((option, _)) = source.preludes.iter().find(|(_, text)| defines(text)) {
        Some(format!("`{name}` comes with {option}"))
    } else if let Some((_, definition, ours)) = BOOK_HELPERS.iter().find(|helper| helper.0 == name)
    {
        Some(format!(
            "the book's `{name}` is not built in; add {definition}, or use `{ours}` with --lib"
        ))
    } else if BOOK_START_UP.contains(&name) {
        Some(format!(
            "`{name}` belongs to the book's kernel: give that kernel's file first, with --noss. With --nos, leave this out: {NO_START_UP}"
        ))
    } else {
        nearest_name(source, name, error).map(|nearest| format!("did you mean `{nearest}`?"))
    }
}

/// Among the names of the whole program, and those before `error` in the same definition.
fn nearest_name<'a>(source: &'a Source, name: &str, error: Position) -> Option<&'a str> {
    let own = definition_at(source.text(), error)?.0;
    let local = own.into_iter().rev().filter(|&(at, _)| at < error).take(2000);
    let names = local.chain(defined_names(source.text())).map(|(_, token)| token);
    let is_name =
        |token: &&str| !token.starts_with(|c: char| c.is_ascii_digit() || "()\"'".contains(c));
    let (lower, length) = (name.to_lowercase(), name.chars().count());
    let near = names.chain(WORDS.split(' ')).filter(is_name).filter(|&other| other != name);
    let distances = near
        .filter(|other| name.len() < 100 && other.len().abs_diff(name.len()) < 5)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    let (distance, nearest) = distances.min_by_key(|&(distance, _)| distance)?;
    (distance <= length / 3).then_some(nearest)
}
