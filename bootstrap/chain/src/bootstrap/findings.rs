//! What a bootstrap made and found.

use crate::{Error, Image, Machine, Object, Target, listing, target};
use nut_vm::Stats;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The SHA-256 of `text`, in hexadecimal.
pub fn sha256(text: &str) -> String {
    target::sha256(text.as_bytes())
}

/// One object of the bootstrap, and how it came to be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Its file name.
    pub name: String,
    /// What made it: `nutc`, or an earlier step.
    pub builder: String,
    /// What it was made from: a program in `programs.txt`, or an earlier step.
    pub input: String,
    /// Where the builder ran, unless that was the seed.
    pub target: Option<&'static Target>,
    /// The object, with its file as it was written.
    pub image: Image,
    /// The hash of that file.
    pub sha256: String,
    /// The step that it must equal.
    pub must_equal: Option<String>,
    /// What it cost, if a machine did the work.
    pub stats: Option<Stats>,
    /// How long it took.
    pub time: Duration,
    /// Whether it is there for a machine beyond the first five.
    pub is_further: bool,
}

impl Step {
    /// A step that no machine has taken.
    pub(super) fn given(
        name: &str,
        builder: &str,
        input: &str,
        image: Image,
        started: Instant,
    ) -> Step {
        Step {
            name: name.into(),
            builder: builder.into(),
            input: input.into(),
            target: None,
            sha256: target::sha256(image.bytes()),
            image,
            must_equal: None,
            stats: None,
            time: started.elapsed(),
            is_further: false,
        }
    }

    /// Its file, as text.
    pub(super) fn text(&self) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(self.image.bytes())
    }

    /// Where `self` and `other` first differ, if they do.
    pub(super) fn difference(&self, other: &Step) -> Option<String> {
        let (old, new) = (self.name.as_str(), other.name.as_str());
        let in_code = || match self.image.object().zip(other.image.object()) {
            Some((before, after)) => listing::first_difference((old, before), (new, after)),
            None => listing::first_differing_section(
                (old, &self.image.sections()),
                (new, &other.image.sections()),
            ),
        };
        let in_text = || {
            let diff = listing::diff((old, &self.text()), (new, &other.text()));
            format!("the code is the same, but not the text:\n{diff}")
        };
        (self.sha256 != other.sha256).then(|| in_code().unwrap_or_else(in_text))
    }

    /// The same as a [`Stage`], unless it is of a further machine.
    pub fn stage(&self) -> Option<Stage> {
        let Step { name, builder, input, sha256, must_equal, stats, time, .. } = self.clone();
        let (machine, text) = (self.target.and_then(|target| target.machine), self.text().into());
        let object = self.image.shared_object().filter(|_| !self.is_further)?;
        Some(Stage { name, builder, input, machine, object, text, sha256, must_equal, stats, time })
    }
}

/// What a bootstrap found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// The steps that were taken, in order.
    pub steps: Vec<Step>,
    /// Whether the first compiler is already the fixpoint. That it is not is no failure.
    pub stage1_equals_stage2: Option<bool>,
    /// After a start from a given compiler: whether its fixpoint is the one that the seed leads to.
    pub same_fixpoint_as_seed: Option<bool>,
    /// Things worth knowing that are not failures.
    pub notes: Vec<String>,
    /// What went wrong first, if anything did.
    pub failure: Option<Error>,
}

/// A [`Step`] on the first five machines.
#[derive(Clone, Debug)]
pub struct Stage {
    /// The file name of what it made.
    pub name: String,
    /// What made it: `nutc`, or an earlier stage.
    pub builder: String,
    /// What it was made from: a program in `programs.txt`, or an earlier stage.
    pub input: String,
    /// Where the builder ran, unless that was the seed.
    pub machine: Option<Machine>,
    /// The object.
    pub object: Arc<Object>,
    /// The object's text, as it was written.
    pub text: Arc<str>,
    /// The hash of that text.
    pub sha256: String,
    /// The stage that it must equal.
    pub must_equal: Option<String>,
    /// What it cost, if a machine did the work.
    pub stats: Option<Stats>,
    /// How long it took.
    pub time: Duration,
}

impl From<&Stage> for Step {
    fn from(stage: &Stage) -> Step {
        let Stage { name, builder, input, machine, object, text, sha256, must_equal, stats, time } =
            stage.clone();
        let (target, image) =
            (machine.map(Into::into), Image::written(Object::clone(&object), &text));
        Step {
            name,
            builder,
            input,
            target,
            image,
            sha256,
            must_equal,
            stats,
            time,
            is_further: false,
        }
    }
}

/// The [`Findings`] on the first five machines.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The stages that ran, in order.
    pub stages: Vec<Stage>,
    /// As in [`Findings`].
    pub stage1_equals_stage2: Option<bool>,
    /// As in [`Findings`].
    pub same_fixpoint_as_seed: Option<bool>,
    /// As in [`Findings`].
    pub notes: Vec<String>,
    /// As in [`Findings`].
    pub failure: Option<Error>,
}

impl From<Findings> for Report {
    fn from(findings: Findings) -> Report {
        let Findings { steps, stage1_equals_stage2, same_fixpoint_as_seed, notes, failure } =
            findings;
        let stages = steps.iter().filter_map(Step::stage).collect();
        Report { stages, stage1_equals_stage2, same_fixpoint_as_seed, notes, failure }
    }
}

impl From<&Report> for Findings {
    fn from(report: &Report) -> Findings {
        let Report { stages, stage1_equals_stage2, same_fixpoint_as_seed, notes, failure } =
            report.clone();
        let steps = stages.iter().map(Step::from).collect();
        Findings { steps, stage1_equals_stage2, same_fixpoint_as_seed, notes, failure }
    }
}
