//! Why a case failed, and how to see it again.

use crate::Stage;
use nut_chain::Error;
use std::fmt;

/// The first thing that went wrong with a case.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The stage at which it did, unless the case could not even start.
    pub stage: Option<Stage>,
    /// What went wrong, in a line, and then any diff.
    pub message: String,
    /// A `nut` command that repeats the stage.
    pub command: Option<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::before_any_stage(&plain(&error))
    }
}

/// `error` without its colours and its label.
pub(crate) fn plain(error: &Error) -> String {
    error.to_string().trim_start_matches("error: ").into()
}

impl Failure {
    pub(crate) fn before_any_stage(message: &str) -> Failure {
        Failure { stage: None, message: message.into(), command: None }
    }

    /// The first line of the report.
    pub fn headline(&self) -> String {
        let line = self.message.lines().next().unwrap_or_default();
        self.stage.map_or(line.into(), |stage| format!("at stage `{stage}`: {line}"))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.headline())?;
        self.message.lines().skip(1).try_for_each(|line| write!(f, "\n  {line}"))?;
        self.command.iter().try_for_each(|command| write!(f, "\n  to see it again: {command}"))
    }
}
