//! One piece of advice.

use nutc::Position;

pub(crate) struct Hint {
    pub text: String,
    /// What "this" or "here" in the text points at.
    pub position: Option<Position>,
}

impl Hint {
    pub fn plain(text: impl Into<String>) -> Hint {
        Hint { text: text.into(), position: None }
    }

    pub fn at(position: Position, text: impl Into<String>) -> Hint {
        Hint { text: text.into(), position: Some(position) }
    }
}
