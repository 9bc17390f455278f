//! Names the likely cause of a mistake in a microprogram, where the symptom alone would mislead.

use super::Design;
use crate::Description;
use crate::text::{fail, first_word, suggestion};
use nut_sx::Model;
use nut_vm::LoadError;

/// Refuses the two kinds of file that are easily given in place of a microprogram.
pub(super) fn check_kind(text: &str) -> Result<(), LoadError> {
    let code = text.lines().map(|line| line.split("..").next().unwrap_or_default().trim());
    let mut lines = (1..).zip(code).filter(|(_, line)| !line.is_empty());
    let Some((line, first)) = lines.next() else { return Ok(()) };
    let is_digits = |line: &str| line.chars().all(|it| it.is_ascii_digit() || it.is_whitespace());
    let has_bits = |(_, line): (usize, &str)| {
        line.split_whitespace().nth(1).is_some_and(|bits| bits.chars().all(|it| "01".contains(it)))
    };
    if is_digits(first) && lines.next().is_some_and(|next| is_digits(next.1) && has_bits(next)) {
        let advice = "give the microprogram's text, from which `nut mgen` made it";
        fail(line, format!("this is a ROM image, which names no signals or labels; {advice}"))
    } else if ["machine", "target", "register"].contains(&first_word(first).0) {
        fail(line, "this describes a data path, and belongs after --datapath".into())
    } else {
        Ok(())
    }
}

pub(super) fn unknown_signal(description: &Description, name: &str) -> String {
    let unknown = format!("unknown signal `{name:.40}`");
    let has_it = |model: &Model| model.signals().any(|signal| signal.name == name);
    let sibling = [Model::Sx, Model::Sx2]
        .into_iter()
        .filter(has_it)
        .find(|&model| description.family.model().is_some_and(|own| own != model && !has_it(&own)));
    let directive = name.to_lowercase();
    if let Some(model) = sibling {
        format!("{unknown}: only {} has it", model.name())
    } else if [".s", ".m", ".e"].contains(&&*directive) {
        format!("{unknown}: the parts are `.s`, `.m` and `.e`, once each and in that order")
    } else if name.starts_with(['.', '#', '…']) || name.starts_with("//") || name == ";" {
        format!("{unknown}: a comment starts with `..`, two dots")
    } else if name.starts_with(':') {
        format!("{unknown}: labels come after `.m`")
    } else if let Some(label) = name.strip_suffix(':') {
        format!("{unknown}: a label is written `:{label:.40}`")
    } else {
        let hint = suggestion(name, description.signals.iter().map(|signal| &*signal.name));
        let advice = "; a new one needs a line in the description, after --datapath";
        unknown + if hint.is_empty() { advice } else { &hint }
    }
}

pub(super) fn unknown_label(design: &Design, label: &str) -> String {
    let advice = match label.starts_with('/') {
        true => ": a comment starts with `..`, two dots".into(),
        false => suggestion(label, design.labels.keys().map(String::as_str)),
    };
    format!("unknown label `{label:.40}`{advice}")
}
