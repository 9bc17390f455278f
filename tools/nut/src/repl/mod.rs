//! `nut repl`: a prompt for Nut or Som.
//!
//! Each entry is compiled with the definitions before it, by the language's own compiler. Only its
//! own statements are run, in a memory that lasts for the session.

mod forms;
mod keyboard;
mod memory;
mod session;

use crate::options::{Access, System, no_effect};
use keyboard::{Keyboard, Typed};
use nut_chain::{File, Language, Prelude, Result, files};
use session::{Entered, Session};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files to take first, as if they were typed
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The language [default: that of the files, or else nut]
    #[arg(long)]
    lang: Option<Language>,
    /// Put Nut's library first
    #[arg(long)]
    lib: bool,
    /// Stop an entry after this many instructions
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Use these Nut and Som sources, laid out as nut-src/, for the built-in ones
    #[arg(long, value_name = "DIR")]
    src: Option<PathBuf>,
    #[command(flatten)]
    access: Access,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let read = |path: &PathBuf| Ok((path.display().to_string(), files::read(path)?));
        let given = self.files.iter().map(read).collect::<Result<Vec<_>>>()?;
        let language = self.lang.map_or_else(|| Language::of_files(&given), Ok)?;
        if language == Language::Som {
            no_effect(&["--lib"], "Som's library always comes first");
        }
        let (toolchain, _) =
            System { src: self.src.clone(), ..System::default() }.toolchain_for(None)?;
        toolchain.tool(language.compiler(), None)?;
        let prelude = if self.lib { Prelude::Library } else { Prelude::None };
        let mut keyboard = Keyboard::new(self.access.server()?)?;
        let mut session = Session::new(toolchain, language, prelude, self.max_steps);
        for (name, bytes) in &given {
            let file = File::decode(name, bytes, language);
            if let Entered::Exit(status) = session.enter(file, false, &mut keyboard) {
                return keyboard.finish(status);
            }
        }
        let status = converse(&mut session, &mut keyboard, language);
        keyboard.finish(status)
    }
}

/// Takes entries until the input ends or one exits, and gives the exit status.
fn converse(session: &mut Session, keyboard: &mut Keyboard, language: Language) -> i32 {
    let (mut entry, mut count) = (Vec::new(), 1);
    loop {
        let is_begun = !entry.is_empty();
        let (line, is_last) = match keyboard.read_line(if is_begun { ". " } else { "> " }) {
            Typed::Line(line) => (line, false),
            Typed::End => (Vec::new(), true),
            Typed::Interrupt => {
                entry.clear();
                continue;
            }
        };
        let is_empty = line.trim_ascii().is_empty();
        entry.extend(line);
        entry.push(b'\n');
        // In Som any further line could belong to the block, so only an empty one ends it.
        let is_som = language == Language::Som;
        if is_som && is_begun && !is_empty {
            continue;
        }
        if is_begun || !is_empty {
            let file = File::decode(&format!("<input {count}>"), &entry, language);
            match session.enter(file, !(is_last || is_som && is_begun), keyboard) {
                Entered::Unfinished => continue,
                Entered::Exit(status) => return status,
                Entered::Done => count += 1,
            }
        }
        entry.clear();
        if is_last {
            return 0;
        }
    }
}
