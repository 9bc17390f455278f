//! The Nut sources and microprograms of a git revision, read from git's store and not checked out.

use nut_chain::{Error, File, Language, Result, Sources, text};
use nut_sx::Model;
use std::path::Path;
use xshell::{Shell, cmd};

const SOURCES: &str = "nut-src/";
const HARDWARE: &str = "hardware/microcode/";
const ENDINGS: [&str; 5] = [".nut", ".som", ".grammar", ".txt", ".datapath"];

/// The sources as they are at `revision`.
pub fn sources_at(root: &Path, revision: &str) -> Result<Sources> {
    let failure = |why| Error::Failed(format!("cannot read the revision `{revision}`: {why}"));
    let files = files_at(root, revision).map_err(failure)?;
    for needed in
        ["nut-src/programs.txt", "hardware/microcode/sx.txt", "hardware/microcode/sx2.txt"]
    {
        if !files.iter().any(|(path, _)| path == needed) {
            return Err(failure(format!("it has no {needed}")));
        }
    }
    let mut sources = Sources::built_in(&[], "", "");
    for (path, bytes) in &files {
        let plain = |name| File::new(name, &text::plain(bytes));
        let source = || File::decode(path, bytes, Language::of_name(path).unwrap_or(Language::Som));
        match (path.strip_prefix(SOURCES), path.trim_start_matches(HARDWARE)) {
            (Some(name), _) if name.ends_with(".txt") => sources.set_file(name, &plain(name).text),
            (Some(name), _) => sources.set_file(name, &source()?.text),
            (None, name @ "sx.txt") => sources.set_microprogram(Model::Sx, plain(name)),
            (None, name @ "sx2.txt") => sources.set_microprogram(Model::Sx2, plain(name)),
            (None, name) => sources.hardware_mut().set_file(name, plain(name)),
        }
    }
    Ok(sources)
}

/// The path and the bytes of each file that may be part of the system.
fn files_at(root: &Path, revision: &str) -> std::result::Result<Vec<(String, Vec<u8>)>, String> {
    // Nothing is joined to the revision's name, since in one like `:/text` all that follows is text.
    let rows =
        git(root, &["ls-tree", "-r", "-z", "--end-of-options", revision, SOURCES, HARDWARE], "")?;
    let rows = String::from_utf8_lossy(&rows);
    let rows = rows.split('\0').filter_map(|row| row.split_once(" blob ")?.1.split_once('\t'));
    let rows =
        Vec::from_iter(rows.filter(|(_, path)| ENDINGS.iter().any(|end| path.ends_with(end))));
    let hashes = String::from_iter(rows.iter().map(|(hash, _)| format!("{hash}\n")));
    let blobs = git(root, &["cat-file", "--batch=%(objectsize)"], &hashes)?;
    let mut rest = &blobs[..];
    let files = rows.iter().map(|(_, path)| {
        let line = rest.split_off(..=rest.iter().position(|&byte| byte == b'\n')?)?;
        let size: usize = str::from_utf8(line).ok()?.trim().parse().ok()?;
        Some((path.to_string(), rest.split_off(..=size)?[..size].to_vec()))
    });
    files.collect::<Option<_>>().ok_or("git's store lacks some of its files".into())
}

/// The sources of the last commit, if anything in `folder` has been edited since. Outside git there
/// are none.
pub fn before_edit(root: &Path, folder: &str) -> Option<Sources> {
    let edited = git(root, &["status", "--porcelain", "--", folder], "").ok()?;
    if edited.is_empty() { None } else { sources_at(root, "HEAD").ok() }
}

/// What git prints when it is given `input`, or why it failed.
fn git(root: &Path, arguments: &[&str], input: &str) -> std::result::Result<Vec<u8>, String> {
    let shell = Shell::new().map_err(|error| error.to_string())?;
    shell.change_dir(root);
    let command = cmd!(shell, "git --no-optional-locks {arguments...}").stdin(input);
    let output = command.ignore_status().output().map_err(|error| error.to_string())?;
    match output.status.success() {
        true => Ok(output.stdout),
        false => {
            Err(String::from_utf8_lossy(&output.stderr).trim().trim_start_matches("fatal: ").into())
        }
    }
}
