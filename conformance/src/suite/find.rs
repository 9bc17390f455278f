//! Which files are cases.

use super::Suite;
use crate::case::GOLDENS;
use nut_chain::{Error, Language, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

impl Suite {
    /// The sources at any depth under `folder` whose names contain one of `filters`, if there are any.
    /// In place of a folder there may be any one file of a case.
    pub fn find(folder: &Path, filters: &[String]) -> Result<Suite> {
        let mut cases = cases_at(folder)?;
        keep_matching(&mut cases, filters, &folder.display().to_string())?;
        Ok(Suite::of(cases))
    }

    /// The cases that the words of a command line stand for. Each of `more` is another file or folder
    /// if there is one of that name, and otherwise a filter. After a folder, it is a filter if it can be.
    pub fn gather(first: &Path, more: &[String]) -> Result<Suite> {
        let is_folder = first.is_dir();
        let within = if is_folder { cases_at(first).unwrap_or_default() } else { Vec::new() };
        let (paths, filters): (Vec<_>, Vec<_>) = more.iter().cloned().partition(|word| {
            Path::new(word).exists() && !within.iter().any(|case| matches(case, word))
        });
        if paths.is_empty() {
            return Suite::find(first, &filters);
        }
        let mut cases = Vec::new();
        for path in [first].into_iter().chain(paths.iter().map(Path::new)) {
            // `*` also brings in whatever else lies in the folder.
            let has_golden = || GOLDENS.iter().any(|end| path.with_extension(end).exists());
            if !path.is_file() || is_source(path) || has_golden() {
                cases.extend(cases_at(path)?.into_iter().map(|(_, path)| (name_of(&path), path)));
            }
        }
        let mut seen = BTreeSet::new();
        cases.retain(|case| seen.insert(case.1.canonicalize().unwrap_or(case.1.clone())));
        keep_matching(&mut cases, &filters, "what is given")?;
        Ok(Suite::of(cases))
    }

    /// Two cases that would have one name keep their extensions.
    fn of(mut cases: Vec<(String, PathBuf)>) -> Suite {
        let mut uses = BTreeMap::<String, usize>::new();
        cases.iter().for_each(|case| *uses.entry(case.0.clone()).or_default() += 1);
        for (name, path) in cases.iter_mut().filter(|case| uses[&case.0] > 1) {
            *name = with_extension(name, path);
        }
        cases.sort();
        Suite { cases }
    }
}

pub(super) fn is_source(path: &Path) -> bool {
    Language::of_name(&path.to_string_lossy()).is_some()
}

pub(super) fn is_golden(path: &Path) -> bool {
    path.extension().is_some_and(|own| GOLDENS.iter().any(|end| own.eq_ignore_ascii_case(end)))
}

pub(super) fn name_of(path: &Path) -> String {
    path.with_extension("").to_string_lossy().replace('\\', "/")
}

fn with_extension(name: &str, path: &Path) -> String {
    format!("{name}.{}", path.extension().unwrap_or_default().display())
}

fn matches((name, path): &(String, PathBuf), filter: &str) -> bool {
    with_extension(name, path).to_lowercase().contains(&filter.to_lowercase())
}

/// Each filter must keep something of the cases in `place`.
pub(super) fn keep_matching(
    cases: &mut Vec<(String, PathBuf)>,
    filters: &[String],
    place: &str,
) -> Result<()> {
    if cases.is_empty() {
        return Err(Error::Failed(format!(
            "{place} has no cases; a case is NAME.nut, with its expected output in NAME.out"
        )));
    }
    if let Some(filter) =
        filters.iter().find(|filter| !cases.iter().any(|case| matches(case, filter)))
    {
        return Err(Error::Failed(format!("no case in {place} has `{filter}` in its name")));
    }
    cases.retain(|case| filters.is_empty() || filters.iter().any(|filter| matches(case, filter)));
    Ok(())
}

/// Each file under `folder` that is not hidden: its name there without the extension, and its path.
pub(super) fn files_under(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    let mut files = Vec::new();
    let walk = walkdir::WalkDir::new(folder).follow_links(true).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(is_shown) {
        let entry = entry.map_err(|error| unreadable(folder, &error))?;
        let path = entry.path();
        let within = path.components().skip(path.components().count() - entry.depth().max(1));
        if entry.file_type().is_file() {
            files.push((name_of(&within.collect::<PathBuf>()), path.to_path_buf()));
        }
    }
    Ok(files)
}

fn cases_at(path: &Path) -> Result<Vec<(String, PathBuf)>> {
    let path = if path.is_file() && is_golden(path) { &source_of(path)? } else { path };
    let mut cases = files_under(path)?;
    // A file that is named outright may be called anything.
    cases.retain(|case| case.1 == path || is_source(&case.1));
    Ok(cases)
}

/// The source that `golden` belongs to: the file of its name, by preference one that says its language.
fn source_of(golden: &Path) -> Result<PathBuf> {
    let (folder, stem) =
        (golden.parent().unwrap_or(golden), golden.file_stem().unwrap_or_default());
    let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let is_namesake = |path: &PathBuf| {
        let is_text = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("txt"));
        path.file_stem().is_some_and(|own| own.eq_ignore_ascii_case(stem))
            && (is_source(path) || is_text)
    };
    let namesakes = entries.map(|entry| folder.join(entry.file_name())).filter(is_namesake);
    let best = namesakes
        .min_by_key(|path| (!is_source(path), path.file_stem() != Some(stem), path.clone()));
    best.ok_or_else(|| {
        let source = golden.with_extension("nut");
        Error::Failed(format!(
            "{} belongs to a case, but there is no {}",
            golden.display(),
            source.display()
        ))
    })
}

pub(super) fn unreadable(folder: &Path, error: &walkdir::Error) -> Error {
    let reason = error
        .io_error()
        .map_or("it links to a folder above it".into(), |error| error.kind().to_string());
    let reason = reason.replace("entity not found", "no such file or directory");
    Error::Failed(format!("cannot read {}: {reason}", error.path().unwrap_or(folder).display()))
}
