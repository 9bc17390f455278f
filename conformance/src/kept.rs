//! The store of a harness, and the digest of the tools that each stage uses.

use crate::Stage;
use nut_chain::store::{Digest, Hasher, Store};
use nut_chain::{Language, Level, Machine, Result, SCODE, Toolchain};
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

/// A store, and the digests of one toolchain's tools.
pub struct Kept {
    pub store: Arc<Store>,
    /// Nothing, for a stage whose tools do not build.
    tools: Mutex<HashMap<(Stage, Language), Option<Digest>>>,
}

impl Kept {
    pub fn new(store: Arc<Store>) -> Kept {
        Kept { store, tools: Mutex::default() }
    }

    pub fn tools(&self, toolchain: &Toolchain, stage: Stage, language: Language) -> Option<Digest> {
        let known = || self.tools.lock().expect("nothing panics with the lock");
        let found = known().get(&(stage, language)).copied();
        found.unwrap_or_else(|| {
            let digest = digest_of_tools(toolchain, stage, language).ok();
            known().insert((stage, language), digest);
            digest
        })
    }
}

fn digest_of_tools(toolchain: &Toolchain, stage: Stage, language: Language) -> Result<Digest> {
    let mut hasher = Hasher::default();
    hasher.add(stage.to_string());
    if let Stage::Compile(machine) = stage {
        let target = machine.into();
        hasher.add(toolchain.digest_of_target(target)?);
        hasher.add(toolchain.tool_image(language.compiler(), target.set, Level::O0)?.bytes());
    }
    if let Some(set) = stage.set() {
        hasher.add(toolchain.digest_of_tool(&set.back_end().unwrap_or_default())?);
        hasher.add(toolchain.support_for(set)?);
        // Which opcodes an S-object may have, and their names, is up to the processors.
        for machine in
            [Machine::Sx, Machine::Sx2].into_iter().filter(|_| set.name() == SCODE.name())
        {
            hasher.add(toolchain.digest_of_target(machine.into())?);
        }
    }
    if let Some(target) = stage.target() {
        hasher.add(toolchain.digest_of_target(target)?);
    }
    Ok(hasher.finish())
}
