//! An option either takes effect or is reported. This is where it is reported.

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};
use nut_chain::files;
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The options on the command line that have had no note yet, as `--long` or else `-s`.
fn given() -> MutexGuard<'static, Vec<String>> {
    static GIVEN: Mutex<Vec<String>> = Mutex::new(Vec::new());
    GIVEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps which options of its subcommand `command` was given, and which files they name.
pub fn remember(command: &Command, matches: &ArgMatches) {
    let Some((name, matches)) = matches.subcommand() else { return };
    let paths = matches.ids().filter_map(|id| matches.try_get_many::<PathBuf>(id.as_str()).ok()?);
    paths.flatten().for_each(|path| files::mention(path));
    let arguments = command.find_subcommand(name).into_iter().flat_map(Command::get_arguments);
    let typed = arguments.filter(|argument| {
        let id = argument.get_id().as_str();
        matches.ids().any(|known| known == id)
            && matches.value_source(id) == Some(ValueSource::CommandLine)
    });
    given().extend(typed.filter_map(|argument| {
        let long = argument.get_long().map(|long| format!("--{long}"));
        long.or(argument.get_short().map(|short| format!("-{short}")))
    }));
}

/// Whether the user gave `option`, and has not been told that it has no effect.
pub fn was_given(option: &str) -> bool {
    given().iter().any(|given| given == option)
}

/// Tells the user that those of `options` that they gave have no effect, for `reason`.
/// An option is named by its long form, if it has one, and is reported only once.
pub fn no_effect(options: &[&str], reason: impl Display) {
    report(|option| options.contains(&option), reason);
}

/// The same for all options but `heeded`, so that one that is added later is not forgotten.
pub fn no_effect_but(heeded: &[&str], reason: impl Display) {
    report(|option| !heeded.contains(&option), reason);
}

fn report(is_unused: impl Fn(&str) -> bool, reason: impl Display) {
    let unused = Vec::from_iter(given().extract_if(.., |given| is_unused(given)));
    match unused.as_slice() {
        [] => {}
        [one] => files::tell(&format!("note: {one} has no effect: {reason}")),
        [others @ .., last] => {
            files::tell(&format!("note: {} and {last} have no effect: {reason}", others.join(", ")))
        }
    }
}
