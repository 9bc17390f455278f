//! Sources without their comments. A mistake here costs only time, since the objects are compared.

use nut_chain::{File, Language, Sources};
use nut_sx::Model;

/// `sources` without comments and empty lines.
pub fn removed(sources: &Sources) -> Sources {
    let mut bare = sources.clone();
    for (path, file) in sources.files() {
        match Language::of_name(path) {
            Some(Language::Nut) => bare.set_file(path, &code_in(&file.text, ";")),
            _ if path.ends_with(".txt") => {}
            _ => bare.set_file(path, &code_in(&file.text, "//")),
        }
    }
    // The bootstrap gives this one to the simulator written in Nut.
    let file = sources.microprogram(Model::Sx);
    bare.set_microprogram(Model::Sx, File::new(&file.name, &code_in(&file.text, "..")));
    bare
}

fn code_in(text: &str, mark: &str) -> String {
    let lines = text.lines().map(|line| code_of(line, mark).trim_end());
    lines.filter(|code| !code.is_empty()).flat_map(|code| [code, "\n"]).collect()
}

/// `line` up to the first `mark` outside strings and characters.
fn code_of<'a>(line: &'a str, mark: &str) -> &'a str {
    let (mut quote, mut bytes) = (None, line.bytes().enumerate());
    while let Some((index, byte)) = bytes.next() {
        match (quote, byte) {
            (Some(_), b'\\') => _ = bytes.next(),
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if line.as_bytes()[index..].starts_with(mark.as_bytes()) => return &line[..index],
            _ => {}
        }
    }
    line
}

#[test]
fn a_mark_in_quotes_starts_no_comment() {
    assert_eq!(code_of(r#"(f ';' "a\";" '"') ; it's "so""#, ";"), r#"(f ';' "a\";" '"') "#);
    assert_eq!(code_of(r#"prints "http://é" // why"#, "//"), r#"prints "http://é" "#);
}
