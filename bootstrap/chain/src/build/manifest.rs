//! `programs.txt`: the files that make up each program. A folder may have one of its own, which is
//! read after those above it.

use crate::{Error, File, Result};
use std::collections::BTreeMap;

pub(super) const MANIFEST: &str = "programs.txt";

/// Each entry's files, by their paths within `nut-src/`.
pub(super) type Entries = BTreeMap<String, Vec<String>>;

pub(super) fn is_manifest(path: &str) -> bool {
    path.rsplit('/').next() == Some(MANIFEST)
}

/// Whether `path` is one that a manifest may list. Any other word there names an entry.
pub(super) fn is_source(path: &str) -> bool {
    [".nut", ".som", ".grammar"].iter().any(|end| path.ends_with(end))
}

pub(super) fn words(manifest: &File) -> impl Iterator<Item = &str> {
    manifest.text.lines().flat_map(|line| line.split('#').take(1)).flat_map(str::split_whitespace)
}

/// The entries of the manifests among `files`.
pub(super) fn entries(files: &BTreeMap<String, File>) -> Result<Entries> {
    let mut manifests = Vec::from_iter(files.iter().filter(|(path, _)| is_manifest(path)));
    manifests.sort_by_key(|(path, _)| path.matches('/').count());
    let mut entries = Entries::new();
    for (_, manifest) in manifests {
        let mut entry = "";
        for word in words(manifest) {
            if let Some(next) = word.strip_suffix(':') {
                entry = next;
                continue;
            }
            let more = match entries.get(word) {
                _ if is_source(word) => vec![word.into()],
                Some(earlier) => earlier.clone(),
                None => {
                    let place = &manifest.name;
                    return Err(Error::Failed(format!(
                        "{place}: there is no earlier entry `{word}`"
                    )));
                }
            };
            // A file that two entries share is joined once.
            let paths = entries.entry(entry.into()).or_default();
            let fresh = Vec::from_iter(
                more.into_iter().filter(|path| is_source(word) || !paths.contains(path)),
            );
            paths.extend(fresh);
        }
    }
    Ok(entries)
}
