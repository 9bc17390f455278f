//! What a command is given: sources or an object, told apart by their content.

use super::recognise;
use crate::{Error, File, Language, Object, Result, Source, Toolchain, files};
use nut_vm::{NObject, SObject};
use std::path::Path;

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
    pub(crate) fn decode_all(
        &self,
        paths: &[(String, Vec<u8>)],
        language: Option<Language>,
    ) -> Result<Input> {
        for (name, bytes) in paths {
            let is_som = language.or(Language::of_name(name)) == Some(Language::Som);
            // A program in Som may start with a number, as an object does, but not with many.
            let is_numbers = |text: &String| {
                text.split_whitespace()
                    .map_while(|field| field.parse::<i64>().ok())
                    .nth(6)
                    .is_some()
            };
            if let Some(text) = recognise::object_text(bytes).filter(|it| !is_som || is_numbers(it))
            {
                let object = Input::Object(self.parse_object(File::new(name, &text))?);
                return if paths.len() == 1 { Ok(object) } else { Err(not_alone(name)) };
            }
        }
        let language = language.map_or_else(|| Language::of_files(paths), Ok)?;
        let mut size = 0;
        let sources = paths.iter().map(|(name, bytes)| language.decode(name, bytes, &mut size));
        Ok(Input::Source(Source::joined(sources.collect::<Result<_>>()?, language)))
    }

    /// Makes sense of the contents of one file.
    pub fn decode(&self, name: &str, bytes: &[u8]) -> Result<Input> {
        self.decode_all(&[(name.into(), bytes.into())], None)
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
