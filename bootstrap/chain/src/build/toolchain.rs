//! A set of sources, and the tools that have been built from it so far.

use crate::store::Store;
use crate::{Error, Flattener, Image, Language, Level, Object, Result, Sources};
use nut_sx::{Engine, Microprogram, Model, Stepping};
use nut_vm::{Console, NObject, Outcome, nvm};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

/// A tool's name, and the instruction set and level that it is translated to.
type Key = (String, Option<(&'static str, Level)>);

/// Is offered each run on nvm, with its console and step limit, and may make the run itself.
pub type Watcher = dyn Fn(&NObject, &mut dyn Console, u64) -> Option<Outcome> + Send + Sync;

/// The tools that a set of [`Sources`] makes. Threads may share one.
pub struct Toolchain {
    sources: Sources,
    microprograms: [OnceLock<Result<Microprogram>>; 2],
    tools: Mutex<HashMap<Key, Arc<OnceLock<Result<Image>>>>>,
    /// Whether the seed is tried first on the other tools, which is quicker. Changed sources may
    /// mean something else to their own compiler.
    pub(super) is_seed_enough: bool,
    watcher: Option<Arc<Watcher>>,
    pub(super) store: Option<Arc<Store>>,
    pub(super) new_engine: fn() -> Box<dyn Engine>,
    flattener: Flattener,
}

impl Toolchain {
    /// A toolchain that has built nothing yet.
    pub fn new(sources: Sources) -> Toolchain {
        let (microprograms, tools) = Default::default();
        let is_seed_enough = sources.is_released && sources.rungs().is_empty();
        Toolchain {
            sources,
            microprograms,
            tools,
            is_seed_enough,
            watcher: None,
            store: None,
            new_engine: || Box::new(Stepping),
            flattener: nvm::flatten,
        }
    }

    /// The same, but its tools run on Sx and Sx2 by engines from `new_engine`, not by stepping.
    pub fn with_engine(self, new_engine: fn() -> Box<dyn Engine>) -> Toolchain {
        Toolchain { new_engine, ..self }
    }

    /// The same, but its tools run on nvm in the form that `flattener` gives them.
    pub fn with_flattener(self, flattener: Flattener) -> Toolchain {
        Toolchain { flattener, ..self }
    }

    /// What makes its tools ready for nvm.
    pub fn flattener(&self) -> Flattener {
        self.flattener
    }

    /// A toolchain for other `sources` that has built nothing yet, and has this one's engines and watcher.
    pub fn for_sources(&self, sources: Sources) -> Toolchain {
        Toolchain {
            watcher: self.watcher.clone(),
            new_engine: self.new_engine,
            flattener: self.flattener,
            ..Toolchain::new(sources)
        }
    }

    /// The same, but `watcher` is offered every run on nvm.
    pub fn with_watcher(self, watcher: Arc<Watcher>) -> Toolchain {
        Toolchain { watcher: Some(watcher), ..self }
    }

    pub(crate) fn run_on_nvm(
        &self,
        object: &NObject,
        console: &mut dyn Console,
        steps: u64,
    ) -> Outcome {
        let watched = self.watcher.as_ref().and_then(|watcher| watcher(object, console, steps));
        watched
            .or_else(|| self.image_of(object)?.run_on_nvm(self.flattener, console, steps))
            .unwrap_or_else(|| nvm::run(object, console, steps))
    }

    /// The tool whose N-code is this very `object`.
    fn image_of(&self, object: &NObject) -> Option<Image> {
        let is_it = |image: &&Image| matches!(image.object(), Some(Object::N(own)) if std::ptr::eq(own, object));
        let tools = self.tools.lock().expect("nothing panics with the lock");
        tools.values().filter_map(|slot| slot.get()?.as_ref().ok()).find(is_it).cloned()
    }

    /// The same, but a run of a tool is looked up in `store` first, and kept there.
    pub fn with_store(self, store: Arc<Store>) -> Toolchain {
        Toolchain { store: Some(store), ..self }
    }

    /// The same, but with `image` as the N-code of the tool `name`, whatever its source says.
    pub fn with_tool(self, name: &str, image: Image) -> Toolchain {
        self.provide(name, image);
        self
    }

    pub(crate) fn provide(&self, name: &str, image: Image) {
        _ = self.slot((name.into(), None)).set(Ok(image));
    }

    /// A toolchain of the same sources, in which `compiler` builds every other tool.
    pub(crate) fn with_compiler(&self, compiler: Image) -> Toolchain {
        let (sources, microprograms) = (self.sources.clone(), self.microprograms.clone());
        let fresh = Toolchain {
            sources,
            microprograms,
            tools: Mutex::default(),
            is_seed_enough: false,
            watcher: self.watcher.clone(),
            store: self.store.clone(),
            ..*self
        };
        fresh.with_tool(Language::Nut.compiler(), compiler)
    }

    /// What it is built from.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// `model`'s microprogram, assembled.
    pub fn microprogram(&self, model: Model) -> Result<&Microprogram> {
        let file = self.sources.microprogram(model);
        let assemble = || {
            nut_datapath::assemble_for_seed(&file.text, model)
                .map_err(|error| Error::Load(file.clone(), error))
        };
        self.microprograms[model as usize].get_or_init(assemble).as_ref().map_err(Error::clone)
    }

    /// The N-code called `name`, which `build` makes if nothing has yet.
    pub(crate) fn kept(&self, name: &str, build: impl FnOnce() -> Result<Object>) -> Result<Image> {
        self.slot((name.into(), None)).get_or_init(|| build().map(Image::from)).clone()
    }

    pub(super) fn slot(&self, key: Key) -> Arc<OnceLock<Result<Image>>> {
        Arc::clone(self.tools.lock().expect("nothing panics with the lock").entry(key).or_default())
    }
}
