//! A value over time, kept as its changes.

use serde_json::Value;
use std::collections::BTreeMap;

/// Moment 0 is just before the window, and moment n just after its nth cycle.
#[derive(Clone, Default)]
pub struct Track {
    /// For each change: the moments since the one before, and the new value.
    changes: Vec<i64>,
    last_change: usize,
}

impl Track {
    pub fn starting_at(value: i64) -> Track {
        Track { changes: vec![0, value], last_change: 0 }
    }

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

/// Numbers for lists, so that a track can hold them.
#[derive(Default)]
pub struct Numbered<List>(BTreeMap<List, usize>);

impl<List: Ord> Numbered<List> {
    pub fn number(&mut self, list: List) -> i64 {
        let count = self.0.len();
        *self.0.entry(list).or_insert(count) as i64
    }

    pub fn in_order(&self) -> Vec<&List> {
        let mut lists = Vec::from_iter(self.0.keys());
        lists.sort_by_key(|list| self.0[*list]);
        lists
    }
}
