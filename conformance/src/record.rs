//! What a trial leaves behind, for later stages and other trials to be held to.

use crate::{Behaviour, Cost, Stage};
use nut_chain::{Image, Map, Object, listing};
use std::collections::BTreeMap;
use std::sync::Arc;

/// What the stages so far have made of a case.
#[derive(Clone, Default)]
pub struct Record {
    /// The answer of the first compiler, or of the Nut compiler if it departs from the seed.
    pub compilation: Option<(Stage, Arc<Compilation>)>,
    /// Its object, ready to run.
    pub image: Option<Image>,
    /// What each stage that translates has made.
    pub translations: BTreeMap<Stage, Arc<(Image, Map)>>,
    /// What the first stage to run it saw.
    pub behaviour: Option<(Stage, Behaviour)>,
    /// The N-code cell at which nvm saw a fault, and its backtrace.
    pub fault: Option<(u32, String)>,
    /// How its reading and writing took turns on nvm.
    pub turns: Option<Vec<usize>>,
    pub cost: Cost,
}

/// A compiler's answer.
pub struct Compilation {
    pub diagnostics: String,
    /// The object and its text, unless there was an error.
    pub object: Option<(Object, String)>,
}

impl Record {
    /// The N-object and its text.
    pub fn ncode(&self) -> Option<&(Object, String)> {
        self.compilation.as_ref()?.1.object.as_ref()
    }

    /// Macros can do millions of steps before they pass a limit, however short the source.
    pub fn may_compile_slowly(&self) -> bool {
        self.compilation
            .as_ref()
            .is_none_or(|(_, first)| first.diagnostics.contains("error: more than"))
    }
}

impl Compilation {
    /// How the object differs from the `first` one, if it does. Any other difference is a complaint.
    pub fn difference(
        &self,
        stage: Stage,
        first: &Compilation,
        earlier: Stage,
    ) -> Result<Option<String>, String> {
        let (old, new) = (&earlier.to_string(), &stage.to_string());
        if self.diagnostics != first.diagnostics {
            let diff = listing::diff((old, &first.diagnostics), (new, &self.diagnostics));
            return Err(format!("its diagnostics differ from those of `{old}`\n{diff}"));
        }
        match (&first.object, &self.object) {
            (Some(before), Some(after)) if before.1 != after.1 => Ok(Some(
                listing::first_difference((old, &before.0), (new, &after.0))
                    .unwrap_or_else(|| listing::diff((old, &before.1), (new, &after.1))),
            )),
            (Some(_), None) | (None, Some(_)) => {
                Err(format!("only one of it and `{old}` makes an object"))
            }
            _ => Ok(None),
        }
    }
}
