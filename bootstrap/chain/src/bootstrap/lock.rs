//! The lock file: the hash of every stage, in the format of `sha256sum`.

use super::Stage;
use crate::{Error, File, Result, files};
use std::path::Path;

const HEADER: &str = "# The SHA-256 of every object of the bootstrap. `cargo xtask bootstrap --bless` rewrites this file.\n";

/// Makes the file hold the hashes of `stages`.
pub fn bless(path: &Path, stages: &[Stage]) -> Result<()> {
    let lines = stages.iter().map(|stage| format!("{}  {}\n", stage.sha256, stage.name));
    files::write(path, String::from(HEADER) + &lines.collect::<String>())
}

/// Fails unless the file has the hashes of `stages`. A stage that it lacks is drift too.
pub fn check(path: &Path, stages: &[Stage]) -> Result<()> {
    let file = File::read_plain(path)?;
    let mut locked = Vec::new();
    for (number, line) in (1..).zip(file.text.lines()) {
        match line.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()[..]
        {
            [] => {}
            [hash, name] => locked.push((name, hash)),
            _ => {
                return Err(Error::Failed(format!(
                    "{}:{number}: expected a hash and a name",
                    file.name
                )));
            }
        }
    }
    let changed = stages.iter().filter_map(|stage| {
        match locked.iter().find(|(name, _)| *name == stage.name) {
            Some((_, hash)) if hash.eq_ignore_ascii_case(&stage.sha256) => None,
            Some((name, hash)) => {
                Some(format!("\n  {name}: locked {hash:.12}, built {:.12}", stage.sha256))
            }
            None => Some(format!("\n  {}: not locked", stage.name)),
        }
    });
    let gone = locked.iter().filter(|(name, _)| stages.iter().all(|stage| stage.name != *name));
    match changed.chain(gone.map(|(name, _)| format!("\n  {name}: not built"))).collect::<String>()
    {
        drift if drift.is_empty() => Ok(()),
        drift => Err(Error::Failed(format!(
            "the objects have drifted from {}:{drift}\nif that is meant, run again with --bless",
            file.name
        ))),
    }
}
