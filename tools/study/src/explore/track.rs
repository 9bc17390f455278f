//! A value over time, kept as its changes.

use serde_json::Value;

/// Moment 0 is just before the window, and moment n just after its nth cycle.
#[derive(Clone, Default)]
pub struct Track {
    /// For each change: the moments since the one before, and the new value.
    changes: Vec<i64>,
    last_change: usize,
}

impl Track {
    /// Notes the value at `moment`. Moments must come in order.
    pub fn note(&mut self, moment: usize, value: i64) {
        if self.changes.last() != Some(&value) {
            self.changes.extend([(moment - self.last_change) as i64, value]);
            self.last_change = moment;
        }
    }

    pub fn to_json(&self) -> Value {
        self.changes.as_slice().into()
    }
}
