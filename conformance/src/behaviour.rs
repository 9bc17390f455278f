//! What a program is seen to do, which must be the same at every stage.

use nut_chain::{Diagnostic, Machine, Source, listing};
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
    /// That of a run on `machine`, after the compiler's `warnings`.
    pub(crate) fn of_run(
        warnings: &str,
        console: Buffers,
        ending: &Ending,
        machine: Machine,
    ) -> Behaviour {
        let mut error = [warnings.as_bytes(), &console.error].concat();
        match ending {
            Ending::Fault(fault) => error.extend(fault.headline().bytes().chain(*b"\n")),
            Ending::Exit(3) if machine == Machine::Eval => drop_backtrace(&mut error),
            _ => {}
        }
        Behaviour { output: console.output, error, status: ending.status() as u8 }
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

/// The evaluator prints a fault itself, so its indented lines must be cut from the text.
fn drop_backtrace(error: &mut Vec<u8>) {
    let lines = error.split_inclusive(|&byte| byte == b'\n').rev();
    let mut length = error.len();
    for line in lines {
        if line.windows(7).any(|word| word == b"fault: ") {
            return error.truncate(length);
        } else if !line.starts_with(b"  ") {
            return;
        }
        length -= line.len();
    }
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

fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character.is_control() && character != '\n' {
                true => text.extend(character.escape_default()),
                false => text.push(character),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// A line for each diagnostic. Lines count within the case's own file, which is the last.
pub(crate) fn diagnostics_text(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let mut text = String::new();
    for diagnostic in diagnostics {
        let (place, mut diagnostic) = (source.place(diagnostic.position), diagnostic.clone());
        let own = source.files().last().expect("a source has a file");
        if std::ptr::eq(place.file, own) {
            // The end of the text lies past the last line, where `place` never points.
            let before = source.text().lines().count() - own.text.lines().count().max(1);
            diagnostic.position.line -= before as u32;
        } else {
            diagnostic.position.line = place.line;
            _ = write!(text, "{}:", place.file.name.rsplit(['/', '\\']).next().unwrap_or_default());
        }
        _ = writeln!(text, "{diagnostic}");
    }
    text
}
