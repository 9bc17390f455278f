//! The words that several directives have in common.

use nut_chain::{Level, Target, targets};

/// A part of a directive, or what is wrong with it.
pub type Parsed<T> = Result<T, String>;

pub fn target(name: &str) -> Parsed<&'static Target> {
    Target::named(name).ok_or_else(|| {
        let names = Vec::from_iter(targets().iter().map(|target| target.name));
        format!("`{name}` is not a machine; they are {}", names.join(", "))
    })
}

/// The level that `flag` chooses.
pub fn level(flag: &str) -> Option<Level> {
    Level::EXACT.into_iter().chain([Level::Literal]).find(|level| level.to_string() == flag)
}

/// Whether `word` is a level, perhaps with the wrong dash or none, or a wrong `O`.
pub fn is_like_level(word: &str) -> bool {
    let bare = word.trim_start_matches(['-', '–', '—', '−']).to_lowercase();
    let digit = bare.strip_prefix(['o', '0']).filter(|rest| !rest.is_empty()).unwrap_or(&bare);
    bare == "literal" || matches!(digit.as_bytes(), [b'0'..=b'9'])
}

/// A number above 0, whose digits may be grouped.
pub fn count(what: &str, word: Option<&str>) -> Parsed<u64> {
    let count = word.and_then(|word| word.replace([',', '_'], "").parse().ok());
    count.filter(|&count| count > 0).ok_or(format!("{what} needs a number above 0"))
}
