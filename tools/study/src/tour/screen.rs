//! Prints the steps. On a terminal it waits for a key after each, and whenever the screen is full.

use super::step::{FAINT, Step};
use anstyle::Style;
use console::{Key, Term};
use nut_chain::{Result, files};
use std::io::{self, IsTerminal};

const TITLE: Style = Style::new().bold().underline();

pub struct Screen {
    /// The terminal, if somebody is reading at one.
    terminal: Option<Term>,
    /// The lines printed since the last key.
    unread: usize,
}

impl Screen {
    pub fn new() -> Screen {
        let is_attended = io::stdin().is_terminal() && io::stdout().is_terminal();
        Screen { terminal: is_attended.then(Term::stdout), unread: 0 }
    }

    /// Shows `steps`, of which there should be `count`, until they end or the reader quits.
    pub fn show(mut self, steps: impl IntoIterator<Item = Step>, count: usize) -> Result<()> {
        for (number, mut step) in (1..).zip(steps) {
            let title = format!("{TITLE}Step {number} of {count}: {}{TITLE:#}\n\n", step.title);
            step.blocks[0].insert_str(0, &title);
            for block in step.blocks {
                let height = block.lines().count() + 1;
                if !self.has_room(height) && !self.wait("more of this step")? {
                    return Ok(());
                }
                files::print_styled(&(block + "\n"))?;
                self.unread += height;
            }
            if number < count && !self.wait(&format!("step {}", number + 1))? {
                break;
            }
        }
        Ok(())
    }

    fn has_room(&self, lines: usize) -> bool {
        let rows = self.terminal.as_ref().map_or(usize::MAX, |terminal| terminal.size().0.into());
        self.unread == 0 || self.unread + lines < rows
    }

    /// Says whether to go on.
    fn wait(&mut self, next: &str) -> Result<bool> {
        let Some(terminal) = &self.terminal else { return Ok(true) };
        let prompt = format!("Press any key for {next}, or q to quit.");
        files::print_styled(&format!("{FAINT}{prompt}{FAINT:#}"))?;
        let key = terminal.read_key_raw();
        files::print(&format!("\r{}\r", " ".repeat(prompt.len())))?;
        self.unread = 0;
        const CONTROL_D: char = '\x04';
        Ok(!matches!(key, Err(_) | Ok(Key::CtrlC | Key::Escape | Key::Char('q' | 'Q' | CONTROL_D))))
    }
}
