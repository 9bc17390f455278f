//! Errors and warnings. The compiler written in Nut prints the same lines.

use std::fmt;

/// A place in the source. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// Whether compilation goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It stops.
    Error,
    /// It goes on.
    Warning,
}

/// A message about the source. It prints as `line:column: error: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether compilation goes on.
    pub severity: Severity,
    /// The place that it is about.
    pub position: Position,
    /// What is wrong there.
    pub message: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let severity = if self.severity == Severity::Error { "error" } else { "warning" };
        write!(f, "{}:{}: {severity}: {}", self.position.line, self.position.column, self.message)
    }
}

pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;

pub(crate) fn fail<T>(position: Position, message: impl Into<String>) -> Result<T> {
    Err(Diagnostic { severity: Severity::Error, position, message: message.into() })
}

/// Fails if `count` has passed `limit`.
pub(crate) fn check_limit(
    position: Position,
    count: usize,
    limit: usize,
    what: &str,
) -> Result<()> {
    if count > limit { fail(position, format!("more than {limit} {what}")) } else { Ok(()) }
}
