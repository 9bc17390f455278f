//! The first page of help, which puts what a newcomer needs before the rest.

use clap::Command;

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
