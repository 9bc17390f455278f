//! Help for a newcomer: the first page, and tips for a mistyped command line.

use clap::Command;
use clap::error::{ContextKind, ContextValue, Error};
use std::path::Path;

/// `command`, with its subcommands listed in two groups: those before `first_further`, and the rest.
pub fn grouped(command: Command, first_further: &str) -> Command {
    let (heading, literal) =
        (command.get_styles().get_header(), command.get_styles().get_literal());
    let mut list = format!("{heading}Commands:{heading:#}\n");
    for subcommand in command.get_subcommands() {
        let (name, about) = (subcommand.get_name(), subcommand.get_about().cloned());
        if name == first_further {
            list += &format!("\n{heading}Beyond Nut and Sx:{heading:#}\n");
        }
        list += &format!("  {literal}{name:<12}{literal:#} {}\n", about.unwrap_or_default());
    }
    let options = format!("{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    command.help_template(format!("{{about}}\n\n{{usage-heading}} {{usage}}\n\n{list}\n{options}"))
}

/// `error`, with a tip of ours where we know better than a likeness of spelling.
pub fn with_tip(mut error: Error) -> Error {
    let word = |kind| error.get(kind).map(ContextValue::to_string).unwrap_or_default();
    let (subcommand, option) =
        (word(ContextKind::InvalidSubcommand), word(ContextKind::InvalidArg));
    let tip = if Path::new(&subcommand).is_file() {
        format!("to run this file, use 'nut run {subcommand}'")
    } else if option == "--target" {
        "only 'nut gen' and 'nut list' have a target; '--on' chooses the machine to run on".into()
    } else {
        return error;
    };
    for kind in [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand, ContextKind::Usage] {
        error.remove(kind);
    }
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    error
}
