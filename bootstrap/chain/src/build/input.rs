//! What a command is given: sources or an object, told apart by their content.

use super::recognise;
use crate::{Error, File, Language, Result, Source, Toolchain, files, text};
use nut_vm::{NObject, SObject};
use std::fmt;
use std::path::Path;

/// The most source that a program may have, in bytes.
const MOST_SOURCE_BYTES: usize = 4 << 20;

/// An object of either kind. It prints as the text of its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Object {
    /// N-code.
    N(NObject),
    /// S-code.
    S(SObject),
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Object::N(object) => object.fmt(f),
            Object::S(object) => object.fmt(f),
        }
    }
}

/// A program, as far along as it came.
#[derive(Clone, Debug)]
pub enum Input {
    /// Source files.
    Source(Source),
    /// One object.
    Object(Object),
}

impl Toolchain {
    /// Reads source files, or one object.
    pub fn read(&self, paths: &[impl AsRef<Path>]) -> Result<Input> {
        let read = |path: &Path| Ok((path.display().to_string(), files::read(path)?));
        let all: Result<Vec<_>> = paths.iter().map(AsRef::as_ref).map(read).collect();
        self.decode_all(&all?, None)
    }

    /// Makes sense of files, each a name and its contents. Sources are in `language`, if given.
    pub fn decode_all(
        &self,
        paths: &[(String, Vec<u8>)],
        language: Option<Language>,
    ) -> Result<Input> {
        let (mut sources, mut size) = (Vec::new(), 0);
        for (name, bytes) in paths {
            match self.decode(name, bytes)? {
                Input::Source(source) => {
                    size += source.text().len();
                    check_source_size(name, size)?;
                    sources.extend(source.files().cloned());
                }
                object if paths.len() == 1 => return Ok(object),
                _ => return Err(not_alone(name)),
            }
        }
        let source: Source = sources.into_iter().collect();
        let language = language.unwrap_or(source.language());
        Ok(Input::Source(source.in_language(language)))
    }

    /// Makes sense of the contents of one file.
    pub fn decode(&self, name: &str, bytes: &[u8]) -> Result<Input> {
        if let Some(text) = recognise::object_text(bytes) {
            return self.parse_object(File::new(name, &text)).map(Input::Object);
        }
        // UTF-32 spends four bytes on a character.
        check_source_size(name, bytes.len() / 4)?;
        let text = text::source(name, bytes)?;
        check_source_size(name, text.len() - usize::from(text.ends_with('\n')))?;
        Ok(Input::Source(Source::new(name, &text)))
    }

    /// Loads the object in `file`. An S-object may use the opcodes that the microprograms add.
    pub fn parse_object(&self, file: File) -> Result<Object> {
        let is_scode = file
            .text
            .split_whitespace()
            .next()
            .is_some_and(|first| first.parse() == Ok(SObject::MAGIC));
        let object = match is_scode {
            true => SObject::parse(&file.text, &|code| self.is_custom_opcode(code)).map(Object::S),
            false => NObject::parse(&file.text).map(Object::N),
        };
        object.map_err(|error| Error::Load(file, error))
    }
}

pub(super) fn not_alone(name: &str) -> Error {
    Error::Usage(format!("{name} is an object, so it must be the only file"))
}

fn check_source_size(name: &str, size: usize) -> Result<()> {
    match size <= MOST_SOURCE_BYTES + 1 {
        true => Ok(()),
        false => Err(Error::Failed(format!(
            "with {name}, the source passes the limit of {} MiB",
            MOST_SOURCE_BYTES >> 20
        ))),
    }
}
