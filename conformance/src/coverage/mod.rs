//! Which lines and branch directions of `nut-src/` the cases take.
//!
//! ```
//! use nut_chain::{Sources, Toolchain};
//! use nut_conformance::{Case, Harness, coverage};
//!
//! let toolchain = Toolchain::new(Sources::checkout("..".as_ref())?);
//! let case = Case::read("corpus/toplevel/book-example.nut".as_ref(), "book-example")?;
//! let found = coverage::measure(&Harness::new(&toolchain), &[case], &["eval/cause".into()])?;
//! assert!(found.text().contains("`(def fault (cause) ()` is never called"));
//! # Ok::<(), nut_chain::Error>(())
//! ```

pub(crate) mod meter;
pub(crate) mod plan;
mod probe;
mod reasons;
mod report;
mod sites;
pub(crate) mod tape;
pub(crate) mod tools;

pub use report::Coverage;

use crate::{Case, Harness, parallel};
use meter::Meter;
use nut_chain::{Error, Result, Sources};
use plan::{Line, Plan};
use reasons::Reasons;
use similar::{ChangeTag, TextDiff};
use std::collections::BTreeSet;

/// Between batches the probes that have been passed are taken out, and with them whole stages.
const BATCH: usize = 48;
const MOST_NAMED: usize = 12;

/// What `cases` take of the files with one of `filters` in their path, or of all if there are none.
pub fn measure(harness: &Harness, cases: &[Case], filters: &[String]) -> Result<Coverage> {
    let matches = |path: &str, filter: &String| {
        format!("nut-src/{path}").contains(filter.trim_start_matches("./"))
    };
    let is_wanted =
        |path: &str| filters.is_empty() || filters.iter().any(|filter| matches(path, filter));
    let plan = Plan::new(harness.toolchain, &is_wanted)?;
    let has_code =
        |filter| plan.lines.keys().any(|&(file, _)| matches(&plan.files[file].0, filter));
    if let Some(filter) = filters.iter().find(|filter| !has_code(filter)) {
        return Err(Error::Failed(format!(
            "no file with code in nut-src/ has `{filter}` in its path"
        )));
    }
    let wanted = vec![true; plan.points.len()];
    Ok(search(harness, cases, plan, wanted))
}

/// A note on the lines that differ from `earlier` and that `cases` do not run in every direction.
/// It is empty if there are none.
pub fn note_on_changes(harness: &Harness, cases: &[Case], earlier: &Sources) -> Result<String> {
    let files = harness.toolchain.sources().files();
    let old_text = |path: &str| earlier.files().get(path).map_or("", |file| &file.text);
    let plan = Plan::new(harness.toolchain, &|path| *files[path].text != *old_text(path))?;
    let mut changed = BTreeSet::<Line>::new();
    for (number, (path, file)) in plan.files.iter().enumerate() {
        let diff = TextDiff::from_lines(old_text(path), &*file.text);
        let added = diff.iter_all_changes().filter(|change| change.tag() == ChangeTag::Insert);
        changed.extend(added.filter_map(|change| Some((number, change.new_index()? as u32 + 1))));
    }
    let on_lines = changed.iter().filter_map(|line| plan.lines.get(line)).flatten().copied();
    let tested = (0..plan.points.len()).filter(|&at| changed.contains(&plan.points[at].line));
    let mut wanted = vec![false; plan.points.len()];
    on_lines.chain(tested).flat_map(|at| plan.outward(at)).for_each(|at| wanted[at] = true);

    let complaints = search(harness, cases, plan, wanted).complaints_about(&changed);
    if complaints.is_empty() {
        return Ok(String::new());
    }
    let mut note = String::from("note: these lines have changed, and no case runs all of them:\n");
    note.extend(complaints.iter().take(MOST_NAMED).map(|line| format!("  {line}\n")));
    if complaints.len() > MOST_NAMED {
        note +=
            &format!("  and {} more; see `cargo xtask coverage`\n", complaints.len() - MOST_NAMED);
    }
    Ok(note)
}

/// Runs cases until all that is `wanted` has been passed. What is not wanted counts as taken.
fn search(harness: &Harness, cases: &[Case], plan: Plan, mut wanted: Vec<bool>) -> Coverage {
    let mut failed = Vec::new();
    let runs = Meter::new(harness, &plan, &wanted).builds();
    runs.iter().flat_map(|run| &run.passed).for_each(|&point| wanted[point] = false);
    // Each batch draws on every folder, so that the first already takes most of what will be taken.
    let batches = cases.len().div_ceil(BATCH);
    for first in 0..batches {
        if !wanted.contains(&true) {
            break;
        }
        let meter = Meter::new(harness, &plan, &wanted);
        let batch = cases.iter().skip(first).step_by(batches);
        for (case, (runs, has_passed)) in
            parallel::map(batch, |case| (case, meter.case(case, &harness.stages)))
        {
            runs.iter().flat_map(|run| &run.passed).for_each(|&point| wanted[point] = false);
            failed.extend((!has_passed).then(|| case.name.clone()));
        }
    }
    let taken = wanted.into_iter().map(|is_wanted| !is_wanted).collect();
    Coverage { reasons: Reasons::of(&plan), plan, taken, failed }
}

/// The folder that the file at `path` in `nut-src/` is counted with. Each back end has its own.
pub(crate) fn folder(path: &str) -> &str {
    match path.rsplit_once('/') {
        Some((inner, _)) if inner.starts_with("gen/") => inner,
        _ => path.split('/').next().unwrap_or(path),
    }
}
