//! The Nut sources and microprograms of a git revision, read from git's store and not checked out.

use nut_chain::{Error, Result, Sources, text};
use std::path::Path;
use xshell::{Shell, cmd};

/// The sources as they are at `revision`.
pub fn sources_at(root: &Path, revision: &str) -> Result<Sources> {
    let read = |arguments: &[&str]| {
        let failure = |why| Error::Failed(format!("cannot read the revision `{revision}`: {why}"));
        git(root, arguments).map_err(failure)
    };
    let show = |path: &str| {
        read(&["cat-file", "blob", "--end-of-options", &format!("{revision}:./{path}")])
    };
    let paths =
        read(&["ls-tree", "-r", "-z", "--name-only", "--end-of-options", revision, "nut-src"])?;
    let [sx, sx2] = ["sx.txt", "sx2.txt"].map(|name| show(&format!("hardware/microcode/{name}")));
    let mut sources = Sources::built_in(&[], &text::plain(&sx?), &text::plain(&sx2?));
    sources.set_file("programs.txt", &text::plain(&show("nut-src/programs.txt")?));
    for path in String::from_utf8_lossy(&paths).split('\0').filter(|path| path.ends_with(".nut")) {
        sources.set_file(path.trim_start_matches("nut-src/"), &text::source(path, &show(path)?)?);
    }
    Ok(sources)
}

/// The sources of the last commit, if the generator has been edited since. The seed has no generator
/// to compare a broken one with, so the bootstrap uses that one. Outside git there is none.
pub fn before_generator_edit(root: &Path) -> Option<Sources> {
    let edited = git(root, &["diff", "--name-only", "HEAD", "--", "nut-src/gen"]).ok()?;
    if edited.is_empty() { None } else { sources_at(root, "HEAD").ok() }
}

/// What git prints, or why it failed.
fn git(root: &Path, arguments: &[&str]) -> std::result::Result<Vec<u8>, String> {
    let shell = Shell::new().map_err(|error| error.to_string())?;
    shell.change_dir(root);
    let output = cmd!(shell, "git --no-optional-locks {arguments...}").ignore_status().output();
    let output = output.map_err(|error| error.to_string())?;
    match output.status.success() {
        true => Ok(output.stdout),
        false => {
            Err(String::from_utf8_lossy(&output.stderr).trim().trim_start_matches("fatal: ").into())
        }
    }
}
