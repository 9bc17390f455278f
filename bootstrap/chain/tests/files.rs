//! Files as people really save them, and what is said of those whose meaning is unclear.

mod common;

use common::{TOOLCHAIN, read};
use nut_chain::{BuildOptions, Input, Source, files, text};
use nut_sx::{Microprogram, Model};

const CLEAN: &str = "; สวัสดี\n(def main () ()\n  (sys 1 (+ 40 2))) ; done\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// `text` as different editors and shells would save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let windows_874 =
        |c: char| if c.is_ascii() { c as u8 } else { (c as u32 - 0x0E00 + 0xA0) as u8 };
    vec![
        marked.clone().into(),
        utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.chars().flat_map(|c| (c as u32).to_le_bytes()).collect(),
        text.chars().map(windows_874).collect(),
        text.chars().map(|c| if c == ' ' { 0xA0 } else { windows_874(c) }).collect(),
        format!("{windows}\x1a").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace('\n', "\n\x0c").into(),
        text.trim_end().into(),
    ]
}

fn object(bytes: &[u8]) -> nut_chain::Result<String> {
    let program =
        TOOLCHAIN.build(TOOLCHAIN.decode("QUICK.TXT", bytes)?, &BuildOptions::default())?;
    Ok(program.object.to_string())
}

fn complaint(source: impl AsRef<[u8]>) -> String {
    object(source.as_ref()).unwrap_err().to_string()
}

#[test]
fn sources_and_objects_mean_the_same_however_they_are_saved() {
    let nobject = object(CLEAN.as_bytes()).unwrap();
    let sobject = "5678920\n1 3\n10783 292 23\n1000 999\n0\n";
    for (clean, expected) in [(CLEAN, nobject.as_str()), (&nobject, &nobject), (sobject, sobject)] {
        for variant in variants(clean) {
            assert_eq!(object(&variant).unwrap(), expected, "{variant:?}");
        }
    }
}

#[test]
fn microprograms_mean_the_same_however_they_are_saved() {
    let clean = format!(".. สวัสดี\n{}", read("hardware/microcode/sx.txt"));
    let image =
        |text: &str| nut_chain::rom::image(&Microprogram::assemble(text, Model::Sx).unwrap());
    for variant in variants(&clean) {
        assert_eq!(image(&text::plain(&variant)), image(&clean));
    }
}

#[test]
fn a_string_keeps_its_odd_blanks_and_a_semicolon_in_it_starts_no_comment() {
    let source = "(f \"a\u{a0};\" ';' '\"'\u{a0}x)";
    assert_eq!(text::source("a", source.as_bytes()).unwrap(), "(f \"a\u{a0};\" ';' '\"' x)");
}

#[test]
fn an_object_may_follow_the_listing_of_the_books_compiler() {
    let nobject = object(CLEAN.as_bytes()).unwrap();
    let listed = format!("main\n(fun.0.0 (sys.1 (add lit.40 lit.2 )))\n{nobject}");
    assert_eq!(object(listed.as_bytes()).unwrap(), nobject);
    assert!(complaint(listed.replace("2 1 16", "2 1 99")).contains("QUICK.TXT:4:"));
}

#[test]
fn each_common_slip_is_named() {
    let main = |body: &str| format!("(def main () (total)\n  {body})\n").into_bytes();
    for (source, place, cause) in [
        (main("(sys 1 “hello”)"), "2:10", "curly quote"),
        (main("(sys 1 “a (small; world”)"), "2:10", "curly quote"),
        (main("(sys 2 ‘a’)"), "2:10", "curly quote"),
        (main("(sys 1 (– 3 1))"), "2:11", "a dash where a minus belongs"),
        (main("(sys 1 −7)"), "2:10", "type `-7`"),
        (main("(sys 1 totla)"), "2:10", "did you mean `total`?"),
        (main("(WHILE 0 0)"), "2:4", "did you mean `while`?"),
        (main("(print-line \"a\")"), "2:4", "comes with --lib"),
        (main("(bootnos)"), "2:4", "comes with --nos"),
        (
            b"(def main () ()\n  (sys 1 \"caf\xe9\"))".into(),
            "2:14",
            "the byte 0xE9 in this string is not UTF-8",
        ),
        (b"(def main () ()\n  (sys 1 \x93a\x94))".into(), "2:10", "curly quote"),
        (b"1 (def main () ()\n2   (sys 1 1))".into(), "1:1", "line numbers"),
        (b"(def main () () (sys 1 late))\n(let late)".into(), "1:24", "defined further down"),
        (
            b"(def main () ()\n  (sys 1 1))\n  (sys 1 2))\n".into(),
            "2:12",
            "ends the definition too soon",
        ),
        (
            b"(def f ()\n  (sys 1 \"a))\n(def main ()\n  (sys 1 \"b\"))".into(),
            "2:10",
            "does not end on its line",
        ),
    ] {
        let complaint = complaint(&source);
        assert!(
            complaint.contains(&format!("QUICK.TXT:{place}\n")) && complaint.contains(cause),
            "{complaint}"
        );
    }
}

#[test]
fn an_unclosed_parenthesis_points_at_its_start_and_at_the_likely_place() {
    let complaint = complaint(
        "(def f (n) ()\n  (do (sys 1 (+ n 1)\n      (sys 2 10)))\n\n(def main () () (f 1))\n",
    );
    assert!(complaint.contains("`(` is not closed\n --> QUICK.TXT:1:1\n"), "{complaint}");
    assert!(complaint.contains("missing after this\n --> QUICK.TXT:2:20\n"), "{complaint}");
}

#[test]
fn with_several_files_the_place_is_in_the_right_one() {
    let files = [
        ("a.nut", "(let a) ; no final newline"),
        ("empty.nut", ""),
        ("b.nut", "\n(def main () () b)\n"),
    ];
    let source: Source =
        files.iter().map(|(name, text)| nut_chain::File::new(name, text)).collect();
    let options = BuildOptions { prelude: nut_chain::Prelude::Library, ..BuildOptions::default() };
    assert!(
        TOOLCHAIN
            .build(Input::Source(source), &options)
            .unwrap_err()
            .to_string()
            .contains("b.nut:2:17\n")
    );
}

#[test]
fn a_name_that_the_library_has_taken_is_explained() {
    let source = Source::new("a.nut", "(def not (a) () (if a 0 1))");
    let options = BuildOptions { prelude: nut_chain::Prelude::Nos, ..BuildOptions::default() };
    let complaint = TOOLCHAIN.build(Input::Source(source), &options).unwrap_err().to_string();
    assert!(complaint.contains("it comes with --lib, so remove yours"), "{complaint}");
}

#[test]
fn a_write_that_fails_leaves_the_old_file_whole_and_nothing_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    files::write(&path, "old").unwrap();
    let half = |file: &mut dyn std::io::Write| {
        file.write_all(&[0; 100_000]).and(Err::<(), _>(std::io::ErrorKind::StorageFull.into()))
    };
    assert!(files::write_with(&path, half).unwrap_err().to_string().contains("cannot write"));
    assert_eq!(
        (std::fs::read(&path).unwrap(), folder.path().read_dir().unwrap().count()),
        (b"old".into(), 1)
    );
}
