//! The lock file: the hash of every object of the bootstrap, in the format of `sha256sum`.

use super::findings::{Stage, Step};
use crate::{Error, File, Result, files};
use std::path::Path;

const HEADER: &str = "# The SHA-256 of every object of the bootstrap. `cargo xtask bootstrap --bless` rewrites this file.\n";
const FURTHER: &str = "# The further machines.";

/// Makes the file hold the hashes of `steps`.
pub fn bless_all(path: &Path, steps: &[Step]) -> Result<()> {
    let lines = |is_further| {
        let steps = steps.iter().filter(|step| step.is_further == is_further);
        String::from_iter(steps.map(|step| format!("{}  {}\n", step.sha256, step.name)))
    };
    let further = Some(lines(true)).filter(|lines| !lines.is_empty());
    let further = further.map(|lines| format!("{FURTHER}\n{lines}")).unwrap_or_default();
    files::write(path, format!("{HEADER}{}{further}", lines(false)))
}

/// Fails unless the file has the hashes of `steps`, and no others.
pub fn check_all(path: &Path, steps: &[Step]) -> Result<()> {
    let built = Vec::from_iter(steps.iter().map(|step| (&*step.name, &*step.sha256)));
    compare(&File::read_plain(path)?, &built)
}

/// As [`bless_all`], for the first five machines.
pub fn bless(path: &Path, stages: &[Stage]) -> Result<()> {
    bless_all(path, &Vec::from_iter(stages.iter().map(Step::from)))
}

/// As [`check_all`], for the first five machines.
pub fn check(path: &Path, stages: &[Stage]) -> Result<()> {
    let built = Vec::from_iter(stages.iter().map(|stage| (&*stage.name, &*stage.sha256)));
    let file = File::read_plain(path)?;
    compare(&File::new(&file.name, file.text.split(FURTHER).next().unwrap_or_default()), &built)
}

/// A line's name and hash, as `sha256sum` writes them: plain, with `-b` or `--tag`, and from any folder.
fn entry(line: &str) -> Option<(&str, &str)> {
    let (path, hash) = match line.strip_prefix("SHA256 (") {
        Some(tagged) => tagged.rsplit_once(") = ")?,
        None => {
            let (hash, path) = line.trim_start_matches('\\').split_once(char::is_whitespace)?;
            (path.trim_start().trim_start_matches('*'), hash)
        }
    };
    hash.bytes()
        .all(|byte| byte.is_ascii_hexdigit())
        .then_some((path.rsplit(['/', '\\']).next()?, hash))
}

fn compare(file: &File, built: &[(&str, &str)]) -> Result<()> {
    let mut locked = Vec::new();
    for (number, line) in (1..).zip(file.text.lines()) {
        let line = line.split('#').next().unwrap_or_default().trim();
        if !line.is_empty() {
            let expected =
                || Error::Failed(format!("{}:{number}: expected a hash and a name", file.name));
            locked.push(entry(line).ok_or_else(expected)?);
        }
    }
    // `sha256sum *` in the output folder also takes in the listings.
    locked.retain(|(name, _)| !name.ends_with(".list"));
    let changed = built.iter().filter_map(|(name, built)| {
        match locked.iter().find(|entry| entry.0 == *name) {
            Some((_, hash)) if hash.eq_ignore_ascii_case(built) => None,
            Some((_, hash)) => Some(format!("\n  {name}: locked {hash:.12}, built {built:.12}")),
            None => Some(format!("\n  {name}: not locked")),
        }
    });
    let gone = locked.iter().filter(|(name, _)| built.iter().all(|step| step.0 != *name));
    match String::from_iter(changed.chain(gone.map(|(name, _)| format!("\n  {name}: not built")))) {
        drift if drift.is_empty() => Ok(()),
        drift => Err(Error::Failed(format!(
            "the objects have drifted from {}:{drift}\nif that is meant, run again with --bless",
            file.name
        ))),
    }
}
