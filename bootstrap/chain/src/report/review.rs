//! Looks over a Nut source that compiles, for what is legal but can hardly be meant.
//!
//! This is no work of the compilers, whose messages are part of what a test case expects.

use super::prelude::NOS;
use super::scan::{Function, Token, definitions};
use crate::{Error, Language, Result, Source};
use nut_sx::supervisor::Supervisor;
use nutc::{Diagnostic, Severity};
use std::collections::HashMap;

// Each of these follows a name in a message, and has a hint.
pub(super) const TAKEN_AS_LOCALS: &str = "is not called here: this list is taken as the locals";
pub(super) const KERNELS_VARIABLE: &str = "is the kernel's, and only the kernel should set it";
pub(super) const KERNELS_FUNCTION: &str =
    "is the kernel's, which cannot start a process without it";

/// The compiler's `warnings` about `source` and ours, in order. It fails if the program is sure to
/// wreck Nos; what only may do so gets a warning.
pub fn review(source: &Source, warnings: &[Diagnostic]) -> Result<Vec<Diagnostic>> {
    let mut found = warnings.to_vec();
    if source.language() == Language::Nut {
        let mut reviewer = Reviewer::new(source);
        definitions(source.text()).for_each(|definition| {
            definition.function().inspect(|function| reviewer.function(function));
        });
        found.extend(reviewer.finish());
    }
    match found.iter().find(|found| found.severity == Severity::Error) {
        Some(error) => Err(Error::Compile(source.clone(), vec![error.clone()])),
        None => {
            found.sort_by_key(|found| found.position);
            Ok(found)
        }
    }
}

struct Reviewer<'a> {
    source: &'a Source,
    found: Vec<Diagnostic>,
    arities: HashMap<&'a str, usize>,
    /// Lists of locals whose first is never used, each with the number of the others.
    unused_heads: Vec<(Token<'a>, usize)>,
    has_kernel: bool,
    /// The user's last `run`, unless it is written against the kernel's insides.
    own_run: Option<Token<'a>>,
    calls_run: bool,
}

impl<'a> Reviewer<'a> {
    fn new(source: &'a Source) -> Reviewer<'a> {
        let (found, arities, unused_heads, has_kernel, own_run, calls_run) = Default::default();
        Reviewer { source, found, arities, unused_heads, has_kernel, own_run, calls_run }
    }

    fn function(&mut self, function: &Function<'_, 'a>) {
        let Function { name, formals, locals, body } = *function;
        self.arities.insert(name.1, formals.len());
        if let [head, others @ ..] = locals
            && body.iter().all(|token| token.1 != head.1)
        {
            self.unused_heads.push((*head, others.len()));
        }
        if name.1 == "run" && self.source.brought_by(name.0) == Some(NOS) {
            self.has_kernel = true;
        }
        // Whoever uses the kernel's private names is changing it on purpose.
        let is_inside = |(_, token): &Token| token.starts_with("nos:") || token.starts_with("NOS:");
        if self.has_kernel && !is_inside(&name) && !body.iter().any(is_inside) {
            self.users_function(function);
        }
    }

    fn users_function(&mut self, &Function { name, formals, locals, body }: &Function<'_, 'a>) {
        let is_run = |pair: &[Token]| matches!(pair, [(_, "("), (_, "run")]);
        let (first_run, last_run) =
            (body.windows(2).position(is_run), body.windows(2).rposition(is_run));
        self.calls_run |= first_run.is_some();
        self.own_run = self.own_run.or(Some(name).filter(|name| name.1 == "run"));
        for (index, words) in body.windows(4).enumerate() {
            let [(_, "("), (_, "set" | "setv" | "increment" | "decrement"), variable, (_, value)] =
                *words
            else {
                continue;
            };
            let is_hidden = || formals.iter().chain(locals).any(|own| own.1 == variable.1);
            if Supervisor::GLOBALS.contains(&variable.1) && !is_hidden() {
                // The first `run` starts the kernel, and a later one needs what that left there.
                let is_between =
                    first_run.is_some_and(|first| first < index) && last_run > Some(index);
                let is_fatal =
                    name.1 == "main" && (variable.1, value) == ("activep", "0") && is_between;
                let severity = if is_fatal { Severity::Error } else { Severity::Warning };
                self.found.push(about(variable, KERNELS_VARIABLE, severity));
            }
        }
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        let own_run = self.own_run.filter(|_| self.calls_run);
        self.found.extend(own_run.map(|name| about(name, KERNELS_FUNCTION, Severity::Error)));
        let calls = self
            .unused_heads
            .iter()
            .filter(|(head, others)| self.arities.get(head.1) == Some(others));
        self.found.extend(calls.map(|&(head, _)| about(head, TAKEN_AS_LOCALS, Severity::Warning)));
        self.found
    }
}

fn about((position, name): Token, complaint: &str, severity: Severity) -> Diagnostic {
    Diagnostic { severity, position, message: format!("`{name}` {complaint}") }
}
