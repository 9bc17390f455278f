//! Runs every `console` block of the README and the docs, and follows every link.
//!
//! A line that starts with `$ ` is a command, and the lines up to the next are its output, standard
//! error included. `...` stands for anything. Each page runs in its own copy of the checkout.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const COPIED: [&str; 7] =
    ["nut-src", "docs", "conformance/corpus", "hardware", "vm", "bootstrap/nutc", "nut.lock"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = docs
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([root().join("README.md")]);
    pages
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap().replace("\r\n", "\n")))
        .collect()
}

/// Each command with its expected output.
fn examples(page: &str) -> Vec<(String, String)> {
    let mut examples = Vec::<(String, String)>::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => examples.push((command.into(), String::new())),
                (None, Some((command, _))) if is_unfinished(command) => {
                    *command += &format!("\n{line}")
                }
                (None, Some((_, output))) => *output += &format!("{line}\n"),
                (None, None) => panic!("output before any command: {line}"),
            }
        }
    }
    examples
}

fn is_unfinished(command: &str) -> bool {
    command.ends_with('\\')
        || command.contains("<<") && command.contains("EOF") && !command.ends_with("\nEOF")
}

fn matches(pattern: &str, text: &str) -> bool {
    let tidy = |text: &str| {
        text.lines()
            .map(|line| format!("\n{}", line.trim_end()))
            .collect::<String>()
            .trim_end()
            .to_string()
    };
    // A line of dots may also stand for no lines at all.
    let (pattern, text) = ((tidy(pattern) + "\n").replace("\n...\n", "...\n"), tidy(text) + "\n");
    let mut pieces: Vec<_> = pattern.split("...").collect();
    let (first, last) = (pieces.remove(0), pieces.pop());
    let skip_past = |rest, piece| str::split_once(rest, piece).map(|(_, after)| after);
    let rest =
        text.strip_prefix(first).and_then(|rest| pieces.into_iter().try_fold(rest, skip_past));
    rest.is_some_and(|rest| last.map_or(rest.is_empty(), |last| rest.ends_with(last)))
}

/// The bootstrap's times differ from run to run, and its hashes and costs have goldens of their own.
/// A ladder, which the shipped sources do not have, only stands between the seed and stage 1.
fn without_figures(text: &str) -> String {
    let is_figure = |word: &str| {
        word != "..." && word.chars().all(|c| c.is_ascii_hexdigit() || ",.".contains(c))
    };
    let line = |line: &str| {
        line.split_whitespace().filter(|word| !is_figure(word)).collect::<Vec<_>>().join(" ") + "\n"
    };
    let rows = text.lines().filter(|row| !row.starts_with("rung")).map(line);
    let by_the_seed = |row: String| match row.starts_with("stage1.nobj rung") {
        true => "stage1.nobj nutc compiler source - - -\n".into(),
        false => row,
    };
    rows.map(by_the_seed).collect()
}

fn shell(script: &str, folder: &Path) -> String {
    let nut = Path::new(env!("CARGO_BIN_EXE_nut")).parent().unwrap();
    let path = format!("{}:{}", nut.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell
        .arg("-c")
        .arg(format!("exec 2>&1\n{script}"))
        .current_dir(folder)
        .env("PATH", path)
        .env("NO_COLOR", "1");
    String::from_utf8_lossy(&shell.stdin(Stdio::null()).output().unwrap().stdout).into()
}

fn failures(path: &Path, page: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let copy = format!(
        "tar cf - --exclude target {} | tar xf - -C '{}'",
        COPIED.join(" "),
        folder.path().display()
    );
    assert_eq!(shell(&copy, &root()), "");
    let failure = |(command, expected): (String, String)| {
        // The two are one command, and cargo cannot be run from within its own test.
        let output = shell(
            &command.replace("cargo xtask bootstrap", "nut bootstrap --out target/bootstrap"),
            folder.path(),
        );
        let tidy =
            if command == "cargo xtask bootstrap" { without_figures } else { str::to_string };
        (!matches(&tidy(&expected), &tidy(&output)))
            .then(|| format!("\n{}: $ {command}\n{output}\nexpected:\n{expected}", path.display()))
    };
    examples(page).into_iter().filter_map(failure).collect()
}

#[test]
fn every_command_prints_what_the_docs_say() {
    // `NUT_PAGE=nos` tries only the pages with that in their name.
    let chosen = std::env::var("NUT_PAGE").unwrap_or_default();
    let mut pages = pages();
    assert!(pages.len() > 5);
    pages.retain(|(path, page)| {
        page.contains("```console") && path.to_string_lossy().contains(&chosen)
    });
    let failures: String = std::thread::scope(|scope| {
        let threads: Vec<_> =
            pages.iter().map(|(path, page)| scope.spawn(|| failures(path, page))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert!(!pages.is_empty() && failures.is_empty(), "{failures}");
}

#[test]
fn dots_match_anything_and_nothing_else_does() {
    assert!(
        matches("a\n...\nd ... f", "a\nb\nc\nd e f\n")
            && matches("a\n...\nb", "a\nb")
            && matches("", "")
    );
    assert!(
        !matches("a\n...\nd", "a\nb\nc")
            && !matches("a", "a\nb")
            && !matches("", "error")
            && !matches("...\nb", "ab")
    );
}

#[test]
fn every_link_leads_somewhere() {
    for (path, page) in pages() {
        let prose = page.split("```").step_by(2).flat_map(|text| text.split("](").skip(1));
        for link in prose
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|link| !link.contains("://"))
        {
            assert!(path.parent().unwrap().join(link).exists(), "{}: {link}", path.display());
        }
    }
}

#[test]
fn every_command_has_an_example_and_is_in_the_reference() {
    let (help, reference) = (
        shell("nut --help", &root()),
        fs::read_to_string(root().join("docs/commands.md")).unwrap(),
    );
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect();
    assert!(commands.len() >= 12, "{commands:?}");
    for command in commands {
        let help = shell(&format!("nut {command} --help"), &root());
        assert!(
            help.split("Example")
                .nth(1)
                .is_some_and(|example| example.contains(&format!("nut {command}"))),
            "{command}"
        );
        assert!(reference.contains(&format!("| `nut {command}")), "{command}");
    }
}
