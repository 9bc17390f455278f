//! What the readers of descriptions, microprograms and assembly texts share.

use nut_vm::LoadError;

pub(crate) fn fail<T>(line: usize, message: String) -> Result<T, LoadError> {
    Err(LoadError { line, message })
}

/// The first word of `text`, and the rest, both without the blanks around them.
pub(crate) fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim()))
}

/// A 32-bit word in decimal or after `0x`, signed or not.
pub(crate) fn number(word: &str) -> Option<i32> {
    let (sign, digits) = word.strip_prefix('-').map_or((1, word), |digits| (-1, digits));
    let hexadecimal = digits.strip_prefix("0x").or(digits.strip_prefix("0X"));
    let (digits, radix) = hexadecimal.map_or((digits, 10), |digits| (digits, 16));
    let size = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    Some(sign * i64::from(size)).filter(|&value| value >= i32::MIN.into()).map(|value| value as i32)
}

/// The end of a message that offers the one of `known` which `name` most likely means, if any.
pub(crate) fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let plain = |name: &str| name.to_lowercase().replace(['.', '_', '-'], "");
    let (name, allowed) = (plain(name), usize::from(name.len() > 2));
    let distance = |other: &'a str| (strsim::osa_distance(&name, &plain(other)), other);
    let nearest =
        known.into_iter().filter(|_| name.len() <= 40).map(distance).min_by_key(|it| it.0);
    let near = nearest.filter(|&(distance, _)| distance <= allowed);
    near.map_or(String::new(), |(_, other)| format!("; did you mean `{other}`?"))
}
