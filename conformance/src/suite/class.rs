//! A teacher's cases, applied to each student's folder. Of a submission, only its sources count.

use super::find::{files_under, is_golden, is_source, keep_matching, unreadable};
use super::results::printable;
use super::{Results, run_cases};
use crate::{Case, Harness};
use nut_chain::{Error, Language, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// What a teacher expects, and the folders that must meet it.
#[derive(Clone, Debug)]
pub struct Class {
    /// Each case by its name, in order. Its source is there only for the directives.
    tasks: Vec<Case>,
    /// Each submission's name and folder, in order.
    submissions: Vec<(String, PathBuf)>,
}

impl Class {
    /// The cases in `expected`, and the submissions that the words of a command line stand for: the
    /// folders in `first`, or else `first` and the other folders in `more`. The rest of `more` are
    /// filters on the names of the cases.
    pub fn gather(expected: &Path, first: &Path, more: &[String]) -> Result<Class> {
        let (others, filters): (Vec<_>, Vec<_>) =
            more.iter().cloned().partition(|word| Path::new(word).exists());
        let tasks = tasks(expected, &filters)?;
        let mut folders =
            Vec::from_iter([first.into()].into_iter().chain(others.iter().map(PathBuf::from)));
        let mut within = Path::new("");
        if others.is_empty() {
            let inner = folders_in(first)?;
            let has_work =
                |folder: &Path| tasks.iter().any(|task| submitted(folder, task).is_some());
            if inner.iter().any(|folder| has_work(folder)) || !inner.is_empty() && !has_work(first)
            {
                (folders, within) = (inner, first);
            }
        }
        folders.retain(|folder| {
            folder.is_dir() && folder.canonicalize().ok() != expected.canonicalize().ok()
        });
        if folders.is_empty() {
            return Err(Error::Failed(format!(
                "{} has no submissions; each is a folder, other than that of --expect",
                first.display()
            )));
        }
        let name = |folder: &Path| {
            let name = folder.strip_prefix(within).unwrap_or(folder).to_string_lossy();
            printable(name.replace('\\', "/").trim_end_matches('/')).replace('\n', "\\n")
        };
        let submissions =
            BTreeMap::from_iter(folders.into_iter().map(|folder| (name(&folder), folder)));
        Ok(Class { tasks, submissions: submissions.into_iter().collect() })
    }

    /// Each submission with each case.
    fn pairs(&self) -> impl Iterator<Item = (&(String, PathBuf), &Case)> {
        self.submissions
            .iter()
            .flat_map(|student| self.tasks.iter().map(move |task| (student, task)))
    }

    /// `SUBMISSION/CASE`, for each.
    pub fn names(&self) -> Vec<String> {
        self.pairs().map(|((student, _), task)| format!("{student}/{}", task.name)).collect()
    }

    /// Runs each case of each submission, on all cores.
    pub fn run(&self, harness: &Harness) -> Result<Results> {
        let (pairs, names) = (Vec::from_iter(self.pairs()), self.names());
        let read = |index: usize| {
            let ((_, folder), task) = pairs[index];
            let missing = || {
                let end = task.language().map_or("nut", |language| {
                    if language == Language::Nut { "nut" } else { "som" }
                });
                Error::Failed(format!("{}.{end} is missing", folder.join(&task.name).display()))
            };
            task.for_submission(
                &names[index],
                folder,
                &submitted(folder, task).ok_or_else(missing)?,
            )
        };
        let mut results = run_cases(
            harness,
            &Vec::from_iter(names.iter().map(String::as_str)),
            &read,
            false,
            None,
        )?;
        let owners = pairs.iter().map(|((student, _), _)| student.clone());
        results.submissions = names.into_iter().zip(owners).collect();
        Ok(results)
    }
}

/// A case for each source in `folder`, and for each name that only goldens have.
fn tasks(folder: &Path, filters: &[String]) -> Result<Vec<Case>> {
    let mut files = files_under(folder)?;
    files.retain(|(_, path)| is_source(path) || is_golden(path));
    files.sort_by_key(|(name, path)| (name.to_lowercase(), !is_source(path)));
    files.dedup_by_key(|(name, _)| name.to_lowercase());
    keep_matching(&mut files, filters, &folder.display().to_string())?;
    files.sort();
    let read = |(name, path): &(String, PathBuf)| {
        let task = if is_source(path) {
            Case::read(path, name)
        } else {
            Case::without_source(path, name)
        }?;
        match task.has_expectations() {
            true => Ok(task),
            false => Err(Error::Failed(format!(
                "{} does not exist, so a program that prints nothing would pass",
                task.beside("out").display()
            ))),
        }
    };
    files.iter().map(read).collect()
}

fn folders_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut folders = Vec::new();
    for entry in walkdir::WalkDir::new(folder).min_depth(1).max_depth(1) {
        let entry = entry.map_err(|error| unreadable(folder, &error))?;
        let name = entry.file_name().to_string_lossy();
        if entry.path().is_dir() && !name.starts_with('.') && name != "__MACOSX" {
            folders.push(entry.into_path());
        }
    }
    Ok(folders)
}

/// The file in `folder` that answers `task`. Capitals do not matter, unless two files differ in them.
fn submitted(folder: &Path, task: &Case) -> Option<PathBuf> {
    let entry = |folder: &Path, word: &str, is_last: bool| {
        let paths = std::fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
        let name = |path: &Path| {
            if is_last { path.file_stem() } else { path.file_name() }
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned()
        };
        let is_in_language = |path: &Path| {
            let own = Language::of_name(&path.to_string_lossy());
            own.is_some() && task.language().is_none_or(|wanted| own == Some(wanted))
        };
        paths
            .filter(|path| {
                name(path).to_lowercase() == word.to_lowercase()
                    && (!is_last || is_in_language(path))
            })
            .min_by_key(|path| (name(path) != word, path.clone()))
    };
    let mut words = task.name.split('/');
    let last = words.next_back()?;
    entry(
        &words.try_fold(folder.to_path_buf(), |folder, word| entry(&folder, word, false))?,
        last,
        true,
    )
}
