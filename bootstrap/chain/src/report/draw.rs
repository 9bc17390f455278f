//! Draws errors with their line and a caret. All of it has ANSI colours.

use super::hints::{self, Hint};
use super::scan;
use crate::{File, Language, Source, som};
use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use nut_vm::LoadError;
use nutc::{Diagnostic, Position, Severity};

/// More warnings than this would only bury the error.
const MOST_DRAWN: usize = 20;

/// Errors and warnings about `source`, each with what probably caused it.
pub fn draw_diagnostics(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let left_out = diagnostics.len().saturating_sub(MOST_DRAWN);
    let note = (left_out > 0).then(|| format!("{left_out} earlier warnings are not shown"));
    let drawn =
        diagnostics[left_out..].iter().map(|diagnostic| draw_diagnostic(source, diagnostic));
    note.into_iter().chain(drawn).collect::<Vec<_>>().join("\n\n")
}

fn draw_diagnostic(source: &Source, diagnostic: &Diagnostic) -> String {
    let is_error = diagnostic.severity == Severity::Error;
    let level = if is_error { Level::ERROR } else { Level::WARNING };
    let title = shorten(&diagnostic.message);
    let mut groups = vec![level.primary_title(title).element(snippet(source, diagnostic.position))];
    if let Some(Hint { text, position }) = hints::hint(source, diagnostic) {
        let help = Group::with_title(Level::HELP.primary_title(shorten(&text)));
        groups.push(help.elements(position.map(|position| snippet(source, position))));
    }
    Renderer::styled().render(&groups)
}

/// A name can be as long as a file.
fn shorten(message: &str) -> String {
    let length = message.chars().count();
    let tail: String = message.chars().skip(length.saturating_sub(100)).collect();
    if length > 300 { format!("{message:.100}…{tail}") } else { message.into() }
}

fn snippet(source: &Source, position: Position) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let place = source.place(position);
    let line = place.line_text();
    let start = line.char_indices().nth(place.column as usize - 1).map_or(line.len(), |(at, _)| at);
    let token_at = if source.language() == Language::Som { som::token_at } else { scan::token_at };
    let token = token_at(&line[start..]);
    let length = token.char_indices().nth(60).map_or(token.len(), |(at, _)| at);
    Snippet::source(line)
        .path(place.file.name.as_str())
        .line_start(place.line as usize)
        .annotation(AnnotationKind::Primary.span(start..start + length))
}

pub(crate) fn draw_load_error(file: &File, error: &LoadError) -> String {
    let line = file.text.lines().nth(error.line.saturating_sub(1)).unwrap_or_default();
    let quoted = error.message.split('`').nth(1).filter(|quoted| !quoted.is_empty());
    let start = |quoted: &str| {
        let whole_word = line.split_whitespace().rfind(|&word| word == quoted);
        whole_word.map(|word| scan::offset(line, word)).or(line.rfind(quoted))
    };
    let span = match quoted.and_then(|quoted| Some((start(quoted)?, quoted.len()))) {
        Some((start, length)) => start..start + length,
        None => 0..line.len(),
    };
    let snippet = Snippet::source(line).path(file.name.as_str()).line_start(error.line);
    let report = Level::ERROR.primary_title(shorten(&error.message));
    Renderer::styled()
        .render(&[report.element(snippet.annotation(AnnotationKind::Primary.span(span)))])
}

pub(crate) fn draw_message(message: &str) -> String {
    let style = Style::new().bold().fg_color(Some(AnsiColor::BrightRed.into()));
    format!("{style}error{style:#}: {message}")
}
