//! Values that are known only by the way that they were computed.

use std::collections::HashMap;

/// A value. Two that are computed alike have one number.
pub type Term = usize;

/// The terms so far. The lowest numbers stand for what was there at the start.
pub struct Terms {
    first: Term,
    known: HashMap<(&'static str, Vec<Term>), Term>,
}

impl Terms {
    pub fn after(first: Term) -> Terms {
        Terms { first, known: HashMap::new() }
    }

    pub fn of(&mut self, how: &'static str, operands: &[Term]) -> Term {
        let fresh = self.first + self.known.len();
        *self.known.entry((how, operands.into())).or_insert(fresh)
    }
}
