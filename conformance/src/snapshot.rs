//! The cost goldens: an insta snapshot for each topic, with a few rows for each case.
//! Each further target has one of its own, in a folder apart.

use crate::cost::{FURTHER_HEADER, HEADER};
use crate::{Cost, Stage};
use nut_chain::{Error, File, Level, Result, Target, files, listing, targets};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const FRONT_MATTER: &str = "---\nsource: conformance/tests/corpus.rs\nexpression: costs\n---\n";

/// The snapshot that holds the case `name`: its first folder.
pub fn topic(name: &str) -> &str {
    name.split_once('/').map_or("corpus", |(topic, _)| topic)
}

/// The text of the snapshot of each topic among `costs`.
pub fn render<'a>(
    costs: impl IntoIterator<Item = (&'a str, &'a Cost)>,
) -> BTreeMap<&'a str, String> {
    let mut tables = BTreeMap::new();
    for (name, cost) in costs {
        let rows = cost.table(name.split_once('/').map_or(name, |(_, rest)| rest));
        // A case that does not compile has no rows.
        if !rows.is_empty() {
            *tables.entry(topic(name)).or_insert_with(|| String::from(HEADER)) +=
                &format!("\n{rows}");
        }
    }
    tables
}

/// The folder, within that of the topics, of the snapshots of the further targets.
pub const FURTHER: &str = "targets";

/// The text of the snapshot of each further target among `costs`. One whose costs are held to
/// another's needs none.
pub fn render_further<'a>(
    costs: impl IntoIterator<Item = (&'a str, &'a Cost)> + Clone,
) -> BTreeMap<&'a str, String> {
    let has_own_costs = |target: &&Target| {
        target.machine.is_none() && Stage::running(target, Level::O0).original().is_none()
    };
    let table = |target: &'static Target| {
        let rows = String::from_iter(
            costs.clone().into_iter().map(|(name, cost)| cost.rows(target, name)),
        );
        (!rows.is_empty()).then(|| (target.name, format!("{FURTHER_HEADER}{rows}")))
    };
    targets().iter().filter(has_own_costs).filter_map(table).collect()
}

fn path(folder: &Path, topic: &str) -> PathBuf {
    folder.join(format!("{topic}.snap"))
}

fn read(folder: &Path, topic: &str) -> Result<Option<String>> {
    let path = path(folder, topic);
    let body = |file: File| {
        file.text.splitn(3, "---\n").last().unwrap_or_default().trim().to_string() + "\n"
    };
    path.exists().then(|| File::read_plain(&path).map(body)).transpose()
}

/// The snapshots in `folder` that are of none of the topics of `tables`.
fn strays(folder: &Path, tables: &BTreeMap<&str, String>) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let is_stray = |stray: &PathBuf| tables.keys().all(|topic| path(folder, topic) != *stray);
    paths
        .filter(|path| path.extension().is_some_and(|end| end == "snap"))
        .filter(is_stray)
        .collect()
}

/// How the snapshots in `folder` differ from `tables`: a message for each that does.
pub fn drift(folder: &Path, tables: &BTreeMap<&str, String>) -> Result<Vec<String>> {
    let mut messages = Vec::new();
    for (topic, table) in tables {
        let name = path(folder, topic).display().to_string();
        match read(folder, topic)? {
            None => messages.push(format!("{name} does not exist yet")),
            Some(blessed) if blessed == *table => {}
            Some(blessed) => {
                let diff = listing::diff((&name, &blessed), ("now", table));
                let header = table.lines().next().unwrap_or_default();
                messages.push(format!("{name} has changed\n {header}\n{diff}"));
            }
        }
    }
    messages.extend(
        strays(folder, tables).iter().map(|path| format!("{} has no cases", path.display())),
    );
    Ok(messages)
}

/// Makes `tables` the snapshots in `folder`, and gives the number that changed.
pub fn bless(folder: &Path, tables: &BTreeMap<&str, String>) -> Result<usize> {
    let mut changed = 0;
    for (topic, table) in tables {
        if read(folder, topic)?.as_ref() != Some(table) {
            files::create_folder(folder)?;
            files::write(&path(folder, topic), format!("{FRONT_MATTER}{table}"))?;
            changed += 1;
        }
    }
    for stray in strays(folder, tables) {
        std::fs::remove_file(&stray).map_err(|error| {
            Error::Failed(format!("cannot remove {}: {error}", stray.display()))
        })?;
        changed += 1;
    }
    Ok(changed)
}
