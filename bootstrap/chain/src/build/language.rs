//! The languages that compile to N-code.

use crate::{Error, File, Result, text};

/// The language of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Language {
    /// Prefix, with parentheses
    #[default]
    Nut,
    /// Infix, with indentation
    Som,
}

impl Language {
    /// The entry of `programs.txt` that is its compiler.
    pub fn compiler(self) -> &'static str {
        match self {
            Language::Nut => "compiler",
            Language::Som => "som",
        }
    }

    /// The language that the extension of the file `name` stands for.
    pub fn of_name(name: &str) -> Option<Language> {
        clap::ValueEnum::from_str(name.rsplit_once('.')?.1, true).ok()
    }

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
