//! A program's source: files joined in order, and the way back from a position to its file.

use crate::debug::origins::Origins;
use crate::{Language, Object, Result, files, text};
use nutc::Position;
use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// A file's name, as messages give it, and its clean text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// The name.
    pub name: String,
    /// The text.
    pub text: Arc<str>,
}

impl File {
    /// A file that is already clean text.
    pub fn new(name: &str, text: &str) -> File {
        File { name: name.into(), text: text.into() }
    }

    /// Reads a Nut source.
    pub fn read_source(path: &Path) -> Result<File> {
        let name = path.display().to_string();
        Ok(File::new(&name, &text::source(&name, &files::read(path)?)?))
    }

    /// Reads a microprogram, an object or a list.
    pub fn read_plain(path: &Path) -> Result<File> {
        Ok(File::new(&path.display().to_string(), &text::plain(&files::read(path)?)))
    }
}

/// Source files joined into the one text that a compiler reads.
#[derive(Clone, Debug)]
pub struct Source {
    /// Each file, with the number of lines before it.
    files: Vec<(File, u32)>,
    text: String,
    lines: u32,
    language: Language,
    /// The compiler that read it, which can say where each cell came from.
    compiler: OnceLock<Arc<Object>>,
    /// Its answer, if a debug file has kept that.
    pub(crate) kept_origins: Option<Arc<Origins>>,
    /// For hints: options that would have put more source first, each with that source.
    pub(crate) preludes: Vec<(&'static str, String)>,
}

/// A place in one file. It prints as `file:line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place<'a> {
    /// The file.
    pub file: &'a File,
    /// The line in that file, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
}

impl Source {
    /// A source of one file that is already clean text.
    pub fn new(name: &str, text: &str) -> Source {
        Source::from_iter([File::new(name, text)])
    }

    /// The joined text. Every file in it ends with a newline.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its language: by default, that of the last file whose extension names one.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The same text, taken as `language`.
    pub fn in_language(self, language: Language) -> Source {
        Source { language, ..self }
    }

    pub(crate) fn compiler(&self) -> Option<&Object> {
        self.compiler.get().map(Arc::as_ref)
    }

    pub(crate) fn set_compiler(&self, compiler: Arc<Object>) {
        _ = self.compiler.set(compiler);
    }

    /// The files, in order.
    pub fn files(&self) -> impl Iterator<Item = &File> {
        self.files.iter().map(|(file, _)| file)
    }

    /// Where `position` in the joined text lies. The end of the text lies on the last line.
    pub fn place(&self, position: Position) -> Place<'_> {
        let line = position.line.clamp(1, self.lines.max(1));
        let (file, before) =
            &self.files[self.files.partition_point(|&(_, before)| before < line) - 1];
        Place { file, line: line - before, column: position.column.max(1) }
    }
}

impl FromIterator<File> for Source {
    fn from_iter<Files: IntoIterator<Item = File>>(files: Files) -> Source {
        let mut source = Source {
            files: Vec::new(),
            text: String::new(),
            lines: 0,
            language: Language::Nut,
            compiler: OnceLock::new(),
            kept_origins: None,
            preludes: Vec::new(),
        };
        let mut files = files.into_iter().peekable();
        let nothing = files.peek().is_none().then(|| File::new("nothing", ""));
        for file in files.chain(nothing) {
            source.language = Language::of_name(&file.name).unwrap_or(source.language);
            source.text += &file.text;
            source.text += if file.text.ends_with('\n') { "" } else { "\n" };
            let lines = file.text.lines().count().max(1) as u32;
            source.files.push((file, source.lines));
            source.lines += lines;
        }
        source
    }
}

impl<'a> Place<'a> {
    /// The text of the line.
    pub fn line_text(&self) -> &'a str {
        self.file.text.lines().nth(self.line as usize - 1).unwrap_or_default()
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file.name, self.line, self.column)
    }
}
