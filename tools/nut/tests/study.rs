//! `nut tour` and `nut explore`, as a shell sees them.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use tempfile::tempdir;

const NUT: &str = env!("CARGO_BIN_EXE_nut");

/// The status of `script` in a real shell, and what it writes to both streams.
fn shell(script: &str, folder: &Path) -> (i32, String) {
    let bin = Path::new(NUT).parent().unwrap().display();
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("exec 2>&1; PATH='{bin}':$PATH; {script}")).current_dir(folder);
    let output = shell.env_remove("CLICOLOR_FORCE").stdin(Stdio::null()).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

static TOUR: LazyLock<String> = LazyLock::new(|| {
    let folder = tempdir().unwrap();
    let (status, tour) = shell("TMPDIR=$PWD nut tour", folder.path());
    assert_eq!(status, 0, "{tour}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0, "the tour left files behind");
    tour
});

fn is_hash(word: &str) -> bool {
    [8, 64].contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Takes out what any edit of the compiler changes. Hashes become letters, the same for the same.
fn redact(tour: &str) -> String {
    let mut hashes = Vec::new();
    let mut redact_word = |word: &str| {
        let is_figure = word.bytes().all(|byte| b"0123456789,.(ac".contains(&byte));
        if is_hash(word) {
            let known = hashes.iter().position(|hash| *hash == word[..8]);
            hashes.extend(known.is_none().then(|| word[..8].to_string()));
            format!("[hash {}]", (b'A' + known.unwrap_or(hashes.len() - 1) as u8) as char)
        } else if is_figure && word.len() > 3 && word.ends_with(|c: char| c.is_ascii_digit()) {
            "[figure]".into()
        } else {
            word.into()
        }
    };
    let redact_line = |line: &str| match line.split_once("is in function") {
        Some((start, _)) => format!("{start}is in function [name]\n"),
        // The bootstrap's table moves with its figures, and has a row for each rung of any ladder.
        None if line.ends_with(" ...") && line.trim() != "..." => String::new(),
        None => Vec::from_iter(line.split(' ').map(&mut redact_word)).join(" ") + "\n",
    };
    tour.lines().map(redact_line).collect()
}

#[test]
fn the_tour_reads_as_it_did() {
    insta::assert_snapshot!("tour", redact(&TOUR));
}

#[test]
fn the_tour_fits_80_columns_and_has_no_colour_in_a_pipe() {
    assert_eq!(TOUR.lines().find(|line| line.chars().count() >= 80 || line.contains('\x1b')), None);
}

#[test]
fn the_hashes_are_equal_just_where_the_lessons_need_them_to_be() {
    let hash = |name: &str| {
        let mut rows = TOUR.lines().filter_map(|line| line.trim().split_once("  "));
        rows.find(|&(hash, file)| is_hash(hash) && file == format!("{name}.nobj")).unwrap().0
    };
    for (first, second) in
        [("stage2", "stage3"), ("stage2", "on-sx"), ("new2", "new3"), ("bad2", "bad3")]
    {
        assert_eq!(hash(first), hash(second), "{first} and {second}");
    }
    for (first, second) in [("new1", "new2"), ("new2", "stage2"), ("bad3", "stage3")] {
        assert_ne!(hash(first), hash(second), "{first} and {second}");
    }
}

/// Each command of the tour, with the lines shown below it.
fn commands(tour: &str) -> Vec<(&str, String)> {
    let command = |text| {
        let (command, rest) = str::split_once(text, '\n').unwrap_or((text, ""));
        let is_output =
            |line: &&str| line.is_empty() || line.starts_with("  ") && !line.contains('┌');
        (command, Vec::from_iter(rest.lines().take_while(is_output)).join("\n"))
    };
    tour.split("\n  $ ").skip(1).map(command).collect()
}

#[test]
fn every_command_of_the_tour_prints_in_a_real_shell_what_the_tour_shows() {
    let folder = tempdir().unwrap();
    let (status, tour) =
        shell("nut tour --keep kept && cp -r kept/*.nut kept/*.som kept/system .", folder.path());
    assert!(status == 0 && commands(&tour).len() > 30, "{tour}");
    let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    for (command, shown) in commands(&tour) {
        let (printed, shown) = (words(&shell(command, folder.path()).1), words(&shown));
        let mut pieces = shown.split("...").map(str::trim);
        let start = printed.strip_prefix(pieces.next().unwrap());
        let rest = start
            .and_then(|rest| pieces.try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1)));
        let is_alike = rest.is_some_and(|rest| rest.is_empty() || shown.ends_with("..."));
        assert!(is_alike, "$ {command}\nshown: {shown}\nprinted: {printed}");
    }
    // The tainted compiler has rebuilt itself from a source that has no trace of the patch.
    assert_eq!(
        shell("cmp bad1.nobj bad3.nobj; grep -c squirrel compiler.nut", folder.path()).1,
        "0\n"
    );
}

#[test]
fn the_tour_keeps_out_of_a_folder_that_is_in_use() {
    let folder = tempdir().unwrap();
    let (_, told) = shell("echo mine > add1.nut; nut tour --keep .; echo $?; cat *", folder.path());
    assert_eq!(told, "error: . is not empty; name a new folder\n2\nmine\n");
}

/// Runs `script` beside `a.nut`, and gives its status, what it printed and whether there is a page.
fn explore(source: &str, script: &str) -> (i32, String, bool) {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("a.nut"), source).unwrap();
    let (status, told) = shell(script, folder.path());
    assert_eq!(fs::read_to_string(folder.path().join("a.nut")).unwrap(), source);
    (status, told, folder.path().join("page.html").exists())
}

const ADD1: &str = "(def add1 x () (+ x 1)) (def main () () (sys 1 (add1 22)))";

#[test]
fn explore_says_what_it_recorded() {
    for (options, extent) in [
        ("", "all 51 cycles"),
        ("--on sx2", "all 47 cycles"),
        ("--start 9 --cycles 4", "cycles 9 to 12 of 51; --start and --cycles choose others"),
        ("--start 51", "cycles 51 to 51 of 51; --start and --cycles choose others"),
    ] {
        let told = format!("wrote page.html: {extent}\n");
        assert_eq!(explore(ADD1, &format!("nut explore a.nut {options}")), (0, told, true));
    }
}

#[test]
fn explore_writes_no_page_for_what_it_cannot_show() {
    for (arguments, status, cause) in [
        ("", 2, "<FILE>"),
        ("a.nut --on nvm", 2, "use --on sx, sx2"),
        ("a.nut --start 52", 2, "the run ends at cycle 51"),
        ("a.nut --max-steps 0", 2, "the run ends at cycle 0"),
        ("a.nut --cycles 500001", 2, "500000"),
        ("a.nut -o a.nut", 2, "is an input"),
        ("--bootstrap --input a.nut -o a.nut", 2, "is an input"),
        ("a.nut --input nowhere", 1, "cannot read nowhere"),
        ("a.nut -o nowhere/page.html", 1, "cannot write nowhere/page.html"),
    ] {
        let (given, told, has_page) = explore(ADD1, &format!("nut explore {arguments}"));
        assert!(given == status && told.contains(cause) && !has_page, "{arguments}: {told}");
    }
}

#[test]
fn explore_does_not_wait_for_input_that_the_program_does_not_want() {
    // The shell holds the pipe open for writing, so a read would never end.
    let (status, told, _) = explore(ADD1, "mkfifo pipe; exec 3<>pipe; nut explore a.nut <&3");
    assert_eq!(status, 0, "{told}");
}

#[test]
fn explore_shows_a_fault_and_still_succeeds() {
    let (status, told, has_page) = explore("(def main () () (/ 1 0))", "nut explore a.nut");
    assert!(
        status == 0 && has_page && told.starts_with("fault: division by zero in main"),
        "{told}"
    );
}
