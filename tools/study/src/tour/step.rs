//! One step of the tour, laid out for 80 columns: prose, T-diagrams, and commands with their results.

use super::shell::Typed;
use anstyle::{AnsiColor, Style};
use textwrap::{Options, WordSplitter};

const WIDTH: usize = 79;
/// The room for a command's output, which is indented.
const OUTPUT_WIDTH: usize = WIDTH - 2;
const COMMAND: Style = AnsiColor::Green.on_default().bold();
const DIAGRAM: Style = AnsiColor::Cyan.on_default();
pub const FAINT: Style = Style::new().dimmed();

pub struct Step {
    pub title: &'static str,
    /// Each is kept on one screen, and followed by an empty line. Every line ends with a newline.
    pub blocks: Vec<String>,
}

/// A translator at work.
pub struct Tee {
    /// The file that it reads and the one that it writes.
    pub files: [&'static str; 2],
    /// Their languages.
    pub languages: [&'static str; 2],
    pub name: &'static str,
    /// The language that it is itself in, and what runs that.
    pub stem: [&'static str; 2],
}

impl Step {
    pub fn new(title: &'static str) -> Step {
        Step { title, blocks: Vec::new() }
    }

    /// A paragraph. What stands between backquotes stays on one line.
    pub fn say(&mut self, text: &str) {
        const NO_BREAK: &str = "\u{A0}";
        let pieces = text.split('`').zip([" ", NO_BREAK].into_iter().cycle());
        let text = Vec::from_iter(pieces.map(|(piece, blank)| piece.replace(' ', blank))).join("`");
        self.blocks.push(wrap(&text, WIDTH).join("\n").replace(NO_BREAK, " ") + "\n");
    }

    pub fn draw(&mut self, tee: Tee) {
        let Tee { files: [input, output], languages: [from, to], name, stem: [code, host] } = tee;
        let (bar, arm, host) = ("─".repeat(38), "─".repeat(10), format!(" on {host} "));
        let lines = [
            format!("{:17}┌{bar}┐", ""),
            format!("{input:>14} → │ {from:<6} {name:^22} {to:>6} │ → {output}"),
            format!("{:17}└{arm}┐{code:^16}┌{arm}┘", ""),
            format!("{:28}└{host:─^16}┘", ""),
        ];
        self.blocks.push(lines.map(|line| format!("{DIAGRAM}{line}{DIAGRAM:#}\n")).concat());
    }

    /// Commands, one after another, with what they print.
    pub fn show<const N: usize>(&mut self, commands: [Typed; N]) {
        self.blocks.push(commands.map(transcript).concat());
    }
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    let options = Options::new(width).word_splitter(WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

fn transcript(Typed { line, output, part }: Typed) -> String {
    let dots = |is_cut: bool| is_cut.then(|| format!("{FAINT}...{FAINT:#}"));
    let (before, after) = (dots(part.start > 0), dots(part.end < output.lines().count()));
    let shown = fit(&Vec::from_iter(output.lines().take(part.end).skip(part.start)));
    let command = format!("{COMMAND}$ {line}{COMMAND:#}");
    let lines = [command].into_iter().chain(before).chain(shown).chain(after);
    lines.map(|line| format!("{}\n", format!("  {line}").trim_end())).collect()
}

/// Narrows a table that is too wide, and wraps any other line that is.
fn fit(lines: &[&str]) -> Vec<String> {
    let is_row = |line: &str| line.is_ascii() && line.trim().contains("  ");
    let rows = Vec::from_iter(lines.iter().copied().filter(|line| is_row(line)));
    let is_too_wide = rows.iter().any(|row| row.len() > OUTPUT_WIDTH);
    let fit_line = |line: &&str| match is_too_wide && is_row(line) {
        true => vec![narrow(line, &rows)],
        false => wrap(line, OUTPUT_WIDTH),
    };
    lines.iter().flat_map(fit_line).collect()
}

/// `row` with each gap that all `rows` share closed to two blanks, and then cut to fit.
fn narrow(row: &str, rows: &[&str]) -> String {
    let is_gap = |at| rows.iter().all(|row| matches!(row.as_bytes().get(at), None | Some(b' ')));
    let kept = row.char_indices().filter(|&(at, _)| !(at..at + 3).all(is_gap));
    let row: String = kept.map(|(_, character)| character).collect();
    match row.len() > OUTPUT_WIDTH {
        true => format!("{} ...", wrap(&row, OUTPUT_WIDTH - " ...".len())[0]),
        false => row,
    }
}
