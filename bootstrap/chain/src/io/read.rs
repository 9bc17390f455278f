//! Reads sources, in the language that their names or their text point to.

use crate::{Error, File, Language, Result, files, som, text};
use std::path::Path;

impl File {
    /// Reads a source: Som if its extension says so, and otherwise Nut.
    pub fn read_source(path: &Path) -> Result<File> {
        let name = path.display().to_string();
        File::decode(&name, &files::read(path)?, Language::of_name(&name).unwrap_or_default())
    }

    /// The source in `bytes`, however an editor has saved it.
    pub fn decode(name: &str, bytes: &[u8], language: Language) -> Result<File> {
        let text = match language {
            Language::Nut => text::source(name, bytes)?,
            Language::Som => som::text::source(name, bytes)?,
        };
        Ok(File::new(name, &text))
    }

    /// Reads a microprogram, an object or a list.
    pub fn read_plain(path: &Path) -> Result<File> {
        Ok(File::new(&path.display().to_string(), &text::plain(&files::read(path)?)))
    }
}

impl Language {
    /// The language of a program's files, each a name and its contents: what their extensions say,
    /// or else what the first that has any code looks like.
    pub fn of_files(files: &[(String, Vec<u8>)]) -> Result<Language> {
        let mut named = files.iter().filter_map(|(name, _)| Some((name, Language::of_name(name)?)));
        let Some((first, language)) = named.next() else {
            let by_content =
                files.iter().find_map(|(_, bytes)| Language::of_text(&text::plain(bytes)));
            return Ok(by_content.unwrap_or_default());
        };
        match named.find(|&(_, other)| other != language) {
            None => Ok(language),
            Some((name, other)) => Err(Error::Usage(format!(
                "{first} is {language:?} and {name} is {other:?}, but a program has one language"
            ))),
        }
    }

    /// Nut starts with a parenthesis. If it is damaged or numbered, it still has lines that define.
    fn of_text(text: &str) -> Option<Language> {
        let mut lines = text.lines().map(str::trim_start);
        let first = lines.clone().find(|line| !line.is_empty() && !line.starts_with(';'))?;
        let defines = |line: &str| {
            let code = line.split(['"', '/']).next().unwrap_or_default();
            ["(def ", "(defm ", "(let "].iter().any(|form| code.contains(form))
        };
        let is_nut =
            first.starts_with(['(', ')']) || !first.starts_with("to ") && lines.any(defines);
        Some(if is_nut { Language::Nut } else { Language::Som })
    }

    /// One more source file of a program that has `size` bytes so far.
    pub(crate) fn decode(self, name: &str, bytes: &[u8], size: &mut usize) -> Result<File> {
        // UTF-32 spends four bytes on a character.
        check_size(name, bytes.len() / 4)?;
        let file = File::decode(name, bytes, self)?;
        *size += file.as_input(self)[0].len() + 1;
        check_size(name, *size).map(|()| file)
    }
}

/// The most source that a program may have, in bytes.
const MOST_SOURCE_BYTES: usize = 4 << 20;

fn check_size(name: &str, size: usize) -> Result<()> {
    match size <= MOST_SOURCE_BYTES + 1 {
        true => Ok(()),
        false => Err(Error::Failed(format!(
            "with {name}, the source passes the limit of {} MiB",
            MOST_SOURCE_BYTES >> 20
        ))),
    }
}
