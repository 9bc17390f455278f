//! One small fault, as a change to the text of a file.

use nut_chain::File;
use std::fmt;
use std::ops::Range;

/// One change to one file. It prints as `file:line:column: old -> new`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mutant {
    pub(super) file: File,
    pub(super) span: Range<usize>,
    replacement: String,
}

impl Mutant {
    pub(super) fn new(file: &File, span: Range<usize>, replacement: &str) -> Mutant {
        Mutant { file: file.clone(), span, replacement: replacement.into() }
    }

    /// The mutant in which two pieces of `file` have changed places, unless they are alike.
    pub(super) fn swap(file: &File, first: &Range<usize>, second: &Range<usize>) -> Option<Mutant> {
        let [a, gap, b] =
            [first.clone(), first.end..second.start, second.clone()].map(|span| &file.text[span]);
        (a != b).then(|| Mutant::new(file, first.start..second.end, &[b, gap, a].concat()))
    }

    /// The changed file.
    pub fn apply(&self) -> File {
        let mut text = self.file.text.to_string();
        text.replace_range(self.span.clone(), &self.replacement);
        File::new(&self.file.name, &text)
    }

    /// Whether it lies in a macro of Nut whose name starts with `prefix`.
    pub(super) fn is_in_macro(&self, prefix: &str) -> bool {
        let form = self.file.text[..self.span.start].rsplit("\n(").next();
        form.and_then(|form| form.strip_prefix("defm ")).is_some_and(|it| it.starts_with(prefix))
    }

    /// The line on which the change starts.
    pub(super) fn line(&self) -> u32 {
        self.file.text[..self.span.start].matches('\n').count() as u32 + 1
    }
}

impl fmt::Display for Mutant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let before = &self.file.text[..self.span.start];
        let line = self.line();
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        let brief = |text: &str| match text.split_whitespace().collect::<Vec<_>>().join(" ") {
            text if text.is_empty() => "nothing".into(),
            text if text.len() > 50 => format!("`{text:.47}...`"),
            text => format!("`{text}`"),
        };
        let (old, new) = (brief(&self.file.text[self.span.clone()]), brief(&self.replacement));
        write!(f, "{}:{line}:{column}: {old} -> {new}", self.file.name)
    }
}

/// The constant after `name` in the first of the lists of `constants` that has it.
pub(super) fn neighbour<'a>(constants: &'a [Vec<String>], name: &str) -> Option<&'a str> {
    constants.iter().find_map(|names| {
        let index = names.iter().position(|other| other == name)?;
        Some(names[(index + 1) % names.len()].as_str())
    })
}

/// The number that a list of constants starts from, and where it is written, or would be.
pub(super) type Start = (Range<usize>, i32);

/// An operator, and what it may be mistaken for.
pub(super) type Slip = (&'static str, &'static [&'static str]);

/// The slips of both languages.
const SLIPS: [Slip; 19] = [
    ("+", &["-"]),
    ("-", &["+"]),
    ("*", &["+"]),
    ("/", &["*"]),
    ("%", &["/"]),
    ("&", &["|"]),
    ("|", &["&"]),
    ("^", &["&"]),
    ("<<", &[">>"]),
    (">>", &["<<"]),
    ("<", &["<=", ">"]),
    (">", &[">=", "<"]),
    ("<=", &["<", ">"]),
    (">=", &[">", "<"]),
    ("and", &["or"]),
    ("or", &["and"]),
    ("while", &["if"]),
    ("increment", &["decrement"]),
    ("decrement", &["increment"]),
];

/// What `word` may be mistaken for, in a language that has its `own` slips too.
pub(super) fn slips(own: &[Slip], word: &str) -> impl Iterator<Item = &'static str> {
    let slip = SLIPS.iter().chain(own).find(|slip| slip.0 == word);
    slip.map_or(&[][..], |slip| slip.1).iter().copied()
}
