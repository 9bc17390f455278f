//! N-code has only offsets, and would not tell the first field of a tree from that of a label. So the
//! proofs read a build in which each `enum` starts from a multiple of 256 that is its own.

use crate::mutate::{nut, som};
use nut_chain::{Language, Sources};

const STRIDE: i32 = 256;
const MOST_IN_A_FILE: i32 = 32;

/// Whether `offset` is that of a named field.
pub fn is_field(offset: i32) -> bool {
    offset >= STRIDE
}

/// Whether the two offsets may be one word's, if they are from the same address.
pub fn may_be_one(a: i32, b: i32) -> bool {
    a == b || is_field(a) != is_field(b) && (a - b) % STRIDE == 0
}

/// `sources`, with the lists of constants in the entry `name` of `programs.txt` moved apart.
pub fn set_apart(sources: &Sources, name: &str) -> Option<Sources> {
    let mut moved = sources.clone();
    for (index, path) in (0..).zip(sources.programs().ok()?.get(name)?) {
        let file = sources.files().get(path)?;
        let lists = match Language::of_name(path) {
            Some(Language::Nut) => nut::starts(file),
            Some(_) => som::starts(file),
            None => continue,
        };
        let mut text = file.text.to_string();
        for (list, starts) in (1..MOST_IN_A_FILE).zip(lists.into_iter().rev()) {
            for (span, start) in starts.into_iter().rev().filter(|it| (0..STRIDE).contains(&it.1)) {
                let start = (index * MOST_IN_A_FILE + list) * STRIDE + start;
                text.replace_range(span, &format!("{start} "));
            }
        }
        moved.set_file(path, &text);
    }
    Some(moved)
}
