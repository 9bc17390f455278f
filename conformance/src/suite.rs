//! A folder of cases, and the report on running them.

use crate::{Case, Cost, Failure, Harness, parallel};
use nut_chain::{Error, Language, Result};
use std::fmt::Write;
use std::path::{Path, PathBuf};

/// One broken tool fails hundreds of cases alike, so only so many failures are given in full, or at all.
const MOST_IN_FULL: usize = 3;
const MOST_NAMED: usize = 20;

/// The cases under a folder.
#[derive(Clone, Debug)]
pub struct Suite {
    /// Each case's name and source, in order of name.
    pub cases: Vec<(String, PathBuf)>,
}

/// What became of a suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Results {
    /// The cases that passed, in order of name.
    pub passed: Vec<(String, Cost)>,
    /// The cases that failed, the shortest first.
    pub failed: Vec<(String, Failure)>,
    /// The cases whose expectations were rewritten.
    pub blessed: Vec<String>,
    /// The cases that passed with no file to say what to expect.
    pub bare: Vec<String>,
    /// The cases that run on none of the harness's machines.
    pub skipped: Vec<String>,
}

impl Suite {
    /// The sources at any depth under `folder` whose names contain one of `filters`, if there are any.
    pub fn find(folder: &Path, filters: &[String]) -> Result<Suite> {
        let is_shown = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
        };
        let mut cases = Vec::new();
        for entry in
            walkdir::WalkDir::new(folder).follow_links(true).into_iter().filter_entry(is_shown)
        {
            let entry = entry.map_err(|error| unreadable(folder, &error))?;
            let path = entry.path();
            let is_source = Language::of_name(&entry.file_name().to_string_lossy()).is_some();
            // A file that is named outright may be called anything.
            if entry.file_type().is_file() && (is_source || entry.depth() == 0) {
                let within =
                    path.components().skip(path.components().count() - entry.depth().max(1));
                let name = within.collect::<PathBuf>().with_extension("");
                cases.push((name.to_string_lossy().replace('\\', "/"), path.to_path_buf()));
            }
        }
        let place = folder.display();
        if cases.is_empty() {
            return Err(Error::Failed(format!(
                "{place} has no cases; a case is NAME.nut, with its expected output in NAME.out"
            )));
        }
        let matches = |name: &str, filter: &String| {
            format!("{name}.nut").to_lowercase().contains(&filter.to_lowercase())
        };
        if let Some(filter) =
            filters.iter().find(|filter| !cases.iter().any(|case| matches(&case.0, filter)))
        {
            return Err(Error::Failed(format!("no case in {place} has `{filter}` in its name")));
        }
        cases.retain(|case| {
            filters.is_empty() || filters.iter().any(|filter| matches(&case.0, filter))
        });
        cases.sort();
        Ok(Suite { cases })
    }

    /// Reads every case.
    pub fn read(&self) -> Result<Vec<Case>> {
        self.cases.iter().map(|(name, path)| Case::read(path, name)).collect()
    }

    /// Runs every case, on all cores. With `bless`, rewrites what a case expects if its stages agree.
    pub fn run(&self, harness: &Harness, bless: bool) -> Result<Results> {
        harness.prepare()?;
        let outcomes: Vec<std::result::Result<_, Failure>> =
            parallel::map(&self.cases, |(name, path)| {
                let case = Case::read(path, name)?;
                if !harness.is_for(&case) {
                    return Ok(None);
                }
                let (mut cost, is_changed) =
                    if bless { harness.bless(&case)? } else { (harness.check(&case)?, false) };
                cost.1.extend(case.notes.iter().cloned());
                Ok(Some((cost, is_changed, case.has_expectations())))
            });
        let (mut results, mut failed) = (Results::default(), Vec::new());
        for ((name, path), outcome) in self.cases.iter().zip(outcomes) {
            match outcome {
                Ok(None) => results.skipped.push(name.clone()),
                Ok(Some((cost, is_changed, has_expectations))) => {
                    results.bare.extend((!has_expectations && !is_changed).then(|| name.clone()));
                    results.blessed.extend(is_changed.then(|| name.clone()));
                    results.passed.push((name.clone(), cost));
                }
                Err(failure) => {
                    failed.push((path.metadata().map_or(0, |file| file.len()), name, failure))
                }
            }
        }
        failed.sort_by_key(|failed| failed.0);
        results.failed =
            failed.into_iter().map(|(_, name, failure)| (name.clone(), failure)).collect();
        Ok(results)
    }
}

fn unreadable(folder: &Path, error: &walkdir::Error) -> Error {
    let reason = error
        .io_error()
        .map_or("it links to a folder above it".into(), |error| error.kind().to_string());
    let reason = reason.replace("entity not found", "no such file or directory");
    Error::Failed(format!("cannot read {}: {reason}", error.path().unwrap_or(folder).display()))
}

impl Results {
    /// How many of the passing cases the two compilers translate differently, with the smallest of them.
    pub fn departures(&self) -> Option<String> {
        let departed =
            self.passed.iter().filter_map(|(name, cost)| Some((name, cost.departure()?)));
        let (name, departure) = departed.clone().min_by_key(|(_, departure)| departure.len())?;
        Some(format!(
            "the Nut compiler's object behaves as the seed's but differs from it in {} of the cases, such as {name}:\n  {}",
            departed.count(),
            departure.trim_end().replace('\n', "\n  ")
        ))
    }

    /// The failures and a verdict. Unless `in_full`, a long list of failures is cut short.
    pub fn report(&self, in_full: bool) -> String {
        let mut text: String =
            self.blessed.iter().map(|name| format!("blessed {name}\n")).collect();
        for name in &self.bare {
            _ = writeln!(
                text,
                "note: {name} has no expected output, and passes by printing nothing"
            );
        }
        let mut notes = std::collections::BTreeMap::<&str, Vec<&str>>::new();
        for (name, cost) in &self.passed {
            cost.1.iter().for_each(|note| notes.entry(note).or_default().push(name));
        }
        for (note, names) in notes {
            _ = writeln!(text, "note: {note} ({} of the cases, such as {})", names.len(), names[0]);
        }
        if let [first, ..] = &self.skipped[..] {
            let count = self.skipped.len();
            _ = writeln!(
                text,
                "note: left out, since they run on none of these machines: {count}, such as {first}"
            );
        }
        for (index, (name, failure)) in self.failed.iter().enumerate() {
            _ = match index {
                _ if in_full || index < MOST_IN_FULL => writeln!(text, "FAIL {name}: {failure}\n"),
                ..MOST_NAMED => writeln!(text, "FAIL {name}: {:.160}", failure.headline()),
                MOST_NAMED => writeln!(text, "and {} more", self.failed.len() - index),
                _ => break,
            };
        }
        if let Some(departures) = self.departures().filter(|_| self.failed.is_empty()) {
            _ = writeln!(text, "note: {departures}");
        }
        let total = self.passed.len() + self.failed.len();
        let cases = if total == 1 { "case" } else { "cases" };
        match self.failed.len() {
            0 => text + &format!("ok: {total} {cases} passed at every stage\n"),
            failed => text + &format!("FAILED: {failed} of {total} {cases}\n"),
        }
    }
}
