//! What a session has been told so far, and how it takes one more entry.

use super::forms;
use super::keyboard::Keyboard;
use super::memory::{Ended, SharedMemory};
use nut_chain::{
    Compiled, DebugInfo, Diagnostic, Error, File, Host, Language, Prelude, Result, Source,
    Toolchain, draw_diagnostics,
};
use nut_vm::{Cause, Ending, NObject};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The running entry's limit on instructions. Ctrl-C lowers it to 0.
static LIMIT: AtomicU64 = AtomicU64::new(0);

/// The function that a Nut expression is put in. Som's compiler gives its statements this name too.
const TOP_LEVEL: &str = "top-level";

pub enum Entered {
    /// It has run, or has failed and been told of.
    Done,
    /// It needs more lines.
    Unfinished,
    Exit(i32),
}

pub struct Session {
    toolchain: Toolchain,
    language: Language,
    prelude: Prelude,
    max_steps: u64,
    /// All that is compiled again with each entry: Nut's definitions, or all of Som's entries.
    earlier: Option<Source>,
    memory: SharedMemory,
}

impl Session {
    pub fn new(
        toolchain: Toolchain,
        language: Language,
        prelude: Prelude,
        max_steps: Option<u64>,
    ) -> Session {
        // Without the handler, Ctrl-C ends the session, and all else still works.
        _ = ctrlc::set_handler(|| LIMIT.store(0, Relaxed));
        let (max_steps, memory) = (max_steps.unwrap_or(u64::MAX), SharedMemory::new());
        Session { toolchain, language, prelude, max_steps, earlier: None, memory }
    }

    /// Compiles and runs `entry`. Unless it `may_go_on`, one that is unfinished is an error.
    pub fn enter(
        &mut self,
        entry: Result<File>,
        may_go_on: bool,
        keyboard: &mut Keyboard,
    ) -> Entered {
        LIMIT.store(self.max_steps, Relaxed);
        let entered = entry.and_then(|entry| match self.language {
            Language::Som => self.enter_som(entry, may_go_on, keyboard),
            _ => self.enter_nut(&entry, may_go_on, keyboard),
        });
        entered.unwrap_or_else(|mut error| {
            if let Error::Compile(source, diagnostics) = &mut error {
                let failure = diagnostics.pop();
                self.keep_new(source, diagnostics);
                diagnostics.extend(failure);
            }
            keyboard.tell(&error.styled());
            Entered::Done
        })
    }

    /// Leaves out the warnings that an earlier entry has had.
    fn keep_new(&self, source: &Source, warnings: &mut Vec<Diagnostic>) {
        let earlier = || self.earlier.iter().flat_map(Source::files);
        warnings.retain(|warning| {
            let text = &source.place(warning.position).file.text;
            !earlier().any(|file| std::sync::Arc::ptr_eq(&file.text, text))
        });
    }

    /// Takes what was compiled into the session's memory, and tells its warnings.
    fn accept(
        &mut self,
        source: &Source,
        compiled: Compiled,
        keyboard: &mut Keyboard,
    ) -> Result<NObject> {
        let Compiled { object, mut warnings, .. } = compiled;
        self.keep_new(source, &mut warnings);
        if !warnings.is_empty() {
            keyboard.tell(&draw_diagnostics(source, &warnings));
        }
        self.memory.place(&object).map(|()| object)
    }

    fn enter_som(
        &mut self,
        entry: File,
        may_go_on: bool,
        keyboard: &mut Keyboard,
    ) -> Result<Entered> {
        let made = self.toolchain.compile_som_entry(self.earlier.as_ref(), entry, may_go_on)?;
        let Some((source, compiled)) = made else { return Ok(Entered::Unfinished) };
        let object = self.accept(&source, compiled, keyboard)?;
        let ended = self.run(&source, &object, object.main, keyboard);
        self.earlier = Some(source);
        Ok(ended.err().unwrap_or(Entered::Done))
    }

    fn enter_nut(
        &mut self,
        entry: &File,
        may_go_on: bool,
        keyboard: &mut Keyboard,
    ) -> Result<Entered> {
        let (runs, is_open) = forms::split(entry);
        if is_open && may_go_on {
            return Ok(Entered::Unfinished);
        }
        for run in runs {
            if !run.is_expression {
                self.define(run.file, keyboard)?;
                continue;
            } else if self.earlier.is_none() {
                // The library's data must have its place before any that is given up.
                self.define(File::new("the prompt", ""), keyboard)?;
            }
            let (before, placed) = (format!("(def {TOP_LEVEL} () () (do"), self.memory.placed());
            let around =
                [File::new("the prompt", &before), run.file, File::new("the prompt", "))")];
            let (source, object) = self.compile_nut(self.followed_by(around), keyboard)?;
            let start = object.functions().last().unwrap_or(object.main);
            let ended = self.run(&source, &object, start, keyboard);
            self.memory.keep_only(placed);
            match ended {
                Ok(value) if keyboard.is_terminal() => keyboard.tell(&format!("= {value}")),
                Ok(_) => {}
                Err(entered) => return Ok(entered),
            }
        }
        Ok(Entered::Done)
    }

    /// The compiler wants a `main`, so one is declared first.
    fn followed_by(&self, files: impl IntoIterator<Item = File>) -> Source {
        let main = self.earlier.is_none().then(|| File::new("the prompt", "(def main () () 0)"));
        let earlier = self.earlier.iter().flat_map(Source::files).cloned();
        Source::from_iter(main.into_iter().chain(earlier).chain(files)).in_language(Language::Nut)
    }

    fn define(&mut self, definitions: File, keyboard: &mut Keyboard) -> Result<()> {
        let all = self.followed_by([definitions]);
        self.compile_nut(all.clone(), keyboard).map(|_| self.earlier = Some(all))
    }

    fn compile_nut(&mut self, own: Source, keyboard: &mut Keyboard) -> Result<(Source, NObject)> {
        let source = self.toolchain.with_prelude(&own, self.prelude)?;
        let compiled = self.toolchain.compile(&source, Some(Host::default()))?;
        self.accept(&source, compiled, keyboard).map(|object| (source, object))
    }

    /// Gives the value of the function at `start`, or else how the entry has ended.
    fn run(
        &mut self,
        source: &Source,
        object: &NObject,
        start: u32,
        keyboard: &mut Keyboard,
    ) -> std::result::Result<i32, Entered> {
        let ended = self.memory.run(object, start, keyboard, &LIMIT);
        keyboard.settle();
        match ended {
            Ended::Value(value) => Ok(value),
            Ended::Early(Ending::Fault(mut fault)) => {
                DebugInfo::gather(Some(source), Some(object), None).locate(&mut fault, false);
                let mut text = fault.to_string();
                if fault.cause == Cause::StepLimit && LIMIT.load(Relaxed) != self.max_steps {
                    // A terminal has echoed `^C`.
                    let headline =
                        if keyboard.is_terminal() { "\ninterrupted" } else { "interrupted" };
                    text.replace_range(..fault.headline().len(), headline);
                }
                keyboard.tell(&text);
                Err(Entered::Done)
            }
            Ended::Early(ending) => Err(Entered::Exit(ending.status())),
        }
    }
}
