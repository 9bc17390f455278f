//! What a program is seen to do, which must be the same at every stage.

use nut_chain::{Diagnostic, File, Source, Target, listing};
use nut_vm::{Buffers, Ending};
use std::fmt::Write;

/// A program's output, error text and exit status.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Behaviour {
    /// Standard output.
    pub output: Vec<u8>,
    /// The compiler's diagnostics, then what the program wrote to standard error, then the headline
    /// of any fault.
    pub error: Vec<u8>,
    /// The exit status, as a shell sees it.
    pub status: u8,
}

impl Behaviour {
    /// That of a run on `target`, after the compiler's `warnings`; and the lines under the headline
    /// of any fault.
    pub(crate) fn of_run(
        warnings: &str,
        console: Buffers,
        ending: &Ending,
        target: &Target,
    ) -> (Behaviour, String) {
        let mut error = [warnings.as_bytes(), &console.error].concat();
        if let Ending::Fault(fault) = ending {
            error.extend(format!("{fault}\n").bytes());
        }
        let is_fault =
            matches!(ending, Ending::Fault(_)) || target.prints_faults && ending.status() == 3;
        let backtrace =
            error.split_off(if is_fault { end_of_headline(&error) } else { error.len() });
        let behaviour = Behaviour { output: console.output, error, status: ending.status() as u8 };
        (behaviour, String::from_utf8_lossy(&backtrace).into())
    }

    /// The last line of its error text, if that is the headline of a fault: what comes before the
    /// cause, and the cause.
    fn fault(&self) -> Option<(&[u8], &str)> {
        let start = self.error.windows(7).rposition(|word| word == b"fault: ")?;
        let (cause, _) = str::from_utf8(&self.error[start + 7..]).ok()?.rsplit_once(" in ")?;
        (self.status == 3 && !cause.contains('\n')).then_some((&self.error[..start], cause))
    }

    /// Whether it ends in the same fault as `other`, in whatever function.
    pub(crate) fn has_the_fault_of(&self, other: &Behaviour) -> bool {
        self.fault().is_some() && self.fault() == other.fault()
    }

    /// How `self` differs from `other`, each given with its name.
    pub(crate) fn difference(&self, name: &str, other: &Behaviour, other_name: &str) -> String {
        let status = |behaviour: &Behaviour| format!("{}\n", behaviour.status).into_bytes();
        let parts = [
            ("output", &other.output, &self.output),
            ("error text", &other.error, &self.error),
            ("status", &status(other), &status(self)),
        ];
        let diffs = parts.into_iter().filter(|(_, old, new)| old != new).map(|(part, old, new)| {
            let (old, new) = around_first_difference(old, new);
            listing::diff(
                (&format!("{other_name}: {part}"), &old),
                (&format!("{name}: {part}"), &new),
            )
        });
        diffs.collect::<Vec<_>>().join("\n")
    }
}

/// Where the indented lines start that follow a fault's headline and end `error`.
fn end_of_headline(error: &[u8]) -> usize {
    let mut lines = error.split_inclusive(|&byte| byte == b'\n').rev().peekable();
    let indented = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(b"  ")));
    let length: usize = indented.map(<[u8]>::len).sum();
    let is_headline =
        lines.next().is_some_and(|line| line.windows(7).any(|word| word == b"fault: "));
    error.len() - if is_headline { length } else { 0 }
}

/// Both texts, readable, and cut so that a diff is quick and a long line shows where it differs.
fn around_first_difference(old: &[u8], new: &[u8]) -> (String, String) {
    let same = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let line = old[..same].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    let start = if same - line > 120 { same - 60 } else { 0 };
    let cut = |bytes: &[u8]| {
        let lead = if start > 0 { format!("[after {start} bytes] ") } else { String::new() };
        lead + &visible(&bytes[start..bytes.len().min(same + 20_000)])
    };
    (cut(old), cut(new))
}

/// `bytes` with all that would not show spelt out, and each blank at the end of a line as `·`.
fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            let is_unseen = character.is_control()
                || character.is_whitespace()
                || matches!(
                    character,
                    '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
                );
            match is_unseen && !matches!(character, '\n' | ' ') {
                true => text.extend(character.escape_default()),
                false => text.push(character),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    let marked = |line: &str| {
        let words = line.trim_end_matches(' ');
        words.to_string() + &"·".repeat(line.len() - words.len())
    };
    Vec::from_iter(text.split('\n').map(marked)).join("\n")
}

/// A line for each diagnostic. Lines count within their file, which is named unless it is `own`.
pub(crate) fn diagnostics_text(source: &Source, own: &File, diagnostics: &[Diagnostic]) -> String {
    let mut text = String::new();
    for diagnostic in diagnostics {
        let (place, mut diagnostic) = (source.place(diagnostic.position), diagnostic.clone());
        let is_last = source.files().last().is_some_and(|last| std::ptr::eq(place.file, last));
        if place.file == own && is_last {
            // The end of the text lies past the last line, where `place` never points.
            let before = source.text().lines().count() - own.text.lines().count().max(1);
            diagnostic.position.line -= before as u32;
        } else {
            diagnostic.position.line = place.line;
        }
        if place.file != own {
            _ = write!(text, "{}:", place.file.name.rsplit(['/', '\\']).next().unwrap_or_default());
        }
        _ = writeln!(text, "{diagnostic}");
    }
    text
}
