//! What a command is given: sources or an object, told apart by their content.

use crate::{Error, File, Result, Source, Toolchain, files, text};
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
        let (mut sources, mut size) = (Vec::new(), 0);
        for path in paths.iter().map(AsRef::as_ref) {
            let name = path.display().to_string();
            match self.decode(&name, &files::read(path)?)? {
                Input::Source(source) => {
                    size += source.text().len();
                    check_source_size(&name, size)?;
                    sources.extend(source.files().cloned());
                }
                object if paths.len() == 1 => return Ok(object),
                _ => {
                    return Err(Error::Usage(format!(
                        "{name} is an object, so it must be the only file"
                    )));
                }
            }
        }
        Ok(Input::Source(sources.into_iter().collect()))
    }

    /// Makes sense of the contents of one file.
    pub fn decode(&self, name: &str, bytes: &[u8]) -> Result<Input> {
        // Only a listing needs more than its start to be recognised.
        let start = text::plain(&bytes[..bytes.len().min(1 << 16)]);
        if starts_object(&start) || start.lines().any(is_listing) {
            let text = text::plain(bytes);
            return self.parse_object(File::new(name, &without_listing(&text))).map(Input::Object);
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

fn check_source_size(name: &str, size: usize) -> Result<()> {
    match size <= MOST_SOURCE_BYTES + 1 {
        true => Ok(()),
        false => Err(Error::Failed(format!(
            "with {name}, the source passes the limit of {} MiB",
            MOST_SOURCE_BYTES >> 20
        ))),
    }
}

/// An object starts with numbers. So does a source with line numbers, but it soon has a parenthesis.
fn starts_object(text: &str) -> bool {
    let mut fields = text.split_whitespace().take(7).peekable();
    fields.peek().is_some_and(|first| first.parse::<i64>().is_ok())
        && !fields.any(|field| field.contains(['(', ';']))
}

fn is_listing(line: &str) -> bool {
    let mut fields = line.split_whitespace().take(2);
    !line.contains([';', '"'])
        && fields.any(|field| {
            let header = field.strip_prefix("(fun.").and_then(|header| header.split_once('.'));
            header.is_some_and(|(arity, frame)| {
                arity.parse::<u8>().is_ok() && frame.parse::<u8>().is_ok()
            })
        })
}

/// Blanks out the listing that the book's compiler prints first, so that lines keep their numbers.
fn without_listing(text: &str) -> String {
    let (mut start, mut end) = (0, 0);
    for line in text.split_inclusive('\n') {
        if is_listing(line) {
            end = start + line.rfind(')').map_or(line.len(), |close| close + 1);
        }
        start += line.len();
    }
    let (listing, object) = text.split_at(end);
    "\n".repeat(listing.matches('\n').count()) + object
}
