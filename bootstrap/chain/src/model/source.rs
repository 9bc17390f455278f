//! A program's source: files joined in order, and the way back from a position to its file.

use super::origins::Origins;
use super::{Language, Object};
use nutc::Position;
use std::fmt;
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

    /// What a compiler of `language` reads for it. Som's must know where each file ends.
    pub(crate) fn as_input(&self, language: Language) -> [&str; 2] {
        let end = if language == Language::Som { "\x1c\n" } else { "\n" };
        [self.text.strip_suffix('\n').unwrap_or(&self.text), end]
    }
}

/// Source files joined into the one text that a compiler reads.
#[derive(Clone, Debug)]
pub struct Source {
    /// Each file, with the number of lines before it.
    files: Vec<(File, u32)>,
    text: Box<str>,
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

    /// `files` in `language`.
    pub(crate) fn joined(mut files: Vec<File>, language: Language) -> Source {
        files.extend(files.is_empty().then(|| File::new("nothing", "")));
        let text = files.iter().flat_map(|file| file.as_input(language)).collect();
        let mut lines = 0;
        let numbered = files.into_iter().map(|file| {
            let before = lines;
            lines += file.text.lines().count().max(1) as u32;
            (file, before)
        });
        let (files, compiler, preludes) = (numbered.collect(), OnceLock::new(), Vec::new());
        Source { files, text, lines, language, compiler, kept_origins: None, preludes }
    }

    /// The same, for a compiler that was given `text`: these files, and a mark among them.
    pub(crate) fn read_as(self, text: String) -> Source {
        Source { text: text.into(), ..self }
    }

    /// The joined text. Every file in it ends with a newline, which in Som follows the byte 28.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its language: by default, that of the last file whose extension names one.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The same text, taken as `language`.
    pub fn in_language(self, language: Language) -> Source {
        if language == self.language {
            return self;
        }
        let text = self.files().flat_map(|file| file.as_input(language)).collect();
        Source { language, text, ..self }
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
        let files = Vec::from_iter(files);
        let language = files.iter().rev().find_map(|file| Language::of_name(&file.name));
        Source::joined(files, language.unwrap_or_default())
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
