//! Sources without their comments. A mistake here costs only time, since the objects are compared.

use nut_chain::{Language, Sources};

/// `sources` without comments and empty lines.
pub fn removed(sources: &Sources) -> Sources {
    let mut bare = sources.clone();
    for (path, file) in sources.files() {
        let mark = match Language::of_name(path) {
            Some(Language::Nut) => ";",
            Some(_) => "//",
            None => continue,
        };
        let lines = file.text.lines().map(|line| code_of(line, mark).trim_end());
        let lines = lines.filter(|code| !code.is_empty()).flat_map(|code| [code, "\n"]);
        bare.set_file(path, &String::from_iter(lines));
    }
    bare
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
