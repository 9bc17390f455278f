//! The stages that compile a case. They must all give the same diagnostics.

use super::{Trial, Verdict, layout, places};
use crate::behaviour::diagnostics_text;
use crate::failure::plain;
use crate::record::Compilation;
use crate::{Behaviour, Measure, Stage};
use nut_chain::{Diagnostic, Error, Image, Level, Machine, NCODE, Object, Site};
use std::sync::Arc;

impl Trial<'_> {
    /// Compiles at `site`, or without one by the seed.
    pub(super) fn compile(&mut self, stage: Stage, site: Option<Site>) -> Verdict {
        let (toolchain, directives) = (self.harness.toolchain, &self.case.directives);
        let own = directives.own_tool().map(|name| toolchain.tool_image(name, NCODE, Level::O0));
        let own = own.transpose().map_err(|error| plain(&error))?;
        if let Some(tool) = own.as_ref().filter(|_| directives.tool.is_some()) {
            self.take_for_the_program(stage, tool);
            return Ok(());
        }
        let compile = || match own.as_ref().zip(site) {
            Some((compiler, site)) => toolchain.compile_with(compiler, &self.source, site),
            None => toolchain.compile_at(&self.source, site),
        };
        let (diagnostics, object) = match self.refusal.clone().map_or_else(compile, Err) {
            Ok(made) => {
                layout::complaint_about_ncode(&made.object).map_or(Ok(()), Err)?;
                let on_nvm =
                    site.filter(|_| stage == Stage::Compile(Machine::Nvm) && own.is_none());
                let ask = |site| places::complaint(toolchain, &self.source, &made, site);
                on_nvm.and_then(ask).map_or(Ok(()), Err)?;
                let cells = made.object.code.len().saturating_sub(2) / 2;
                self.record.cost.0.insert(stage, Measure::of_object(&made.text, cells, made.stats));
                (made.warnings, Some((Object::N(made.object), made.text)))
            }
            Err(Error::Compile(_, diagnostics))
                if site.is_none() && self.is_in_prelude(&diagnostics) =>
            {
                self.record
                    .cost
                    .1
                    .insert("the seed cannot compile the library, and was skipped".into());
                return Ok(());
            }
            Err(Error::Compile(_, diagnostics)) => (diagnostics, None),
            Err(error) => return Err(plain(&error)),
        };
        let made = Compilation {
            diagnostics: diagnostics_text(&self.source, &self.case.file, &diagnostics),
            object,
        };
        if let Some((earlier, first)) = &self.record.compilation {
            let Some(difference) = made.difference(stage, first, *earlier)? else { return Ok(()) };
            // A mutant is no improvement, so it is held to the seed's object.
            if stage != Stage::Compile(Machine::Nvm) || self.baseline.is_some() {
                return Err(format!("its object differs from that of `{earlier}`\n{difference}"));
            }
            self.record.cost.0.entry(stage).or_default().departure = Some(difference);
        } else if made.object.is_none() {
            let error = made.diagnostics.clone().into();
            self.observe(stage, Behaviour { output: Vec::new(), error, status: 1 })?;
            if !directives.shapes.is_empty() || !directives.budgets.is_empty() {
                return Err("it does not compile, so `code:` and `budget:` could never fail".into());
            }
        }
        self.record.image = made.object.as_ref().map(|(object, _)| Image::from(object.clone()));
        self.record.compilation = Some((stage, Arc::new(made)));
        Ok(())
    }

    /// Makes `tool` what the later stages run.
    fn take_for_the_program(&mut self, stage: Stage, tool: &Image) {
        let text = String::from_utf8_lossy(tool.bytes()).into_owned();
        let object = tool.object().cloned().map(|object| (object, text));
        self.record.image = Some(tool.clone());
        self.record.compilation =
            Some((stage, Arc::new(Compilation { diagnostics: String::new(), object })));
    }

    /// Whether the error that ends `diagnostics` lies before the case's own file.
    fn is_in_prelude(&self, diagnostics: &[Diagnostic]) -> bool {
        let is_checked_later = self.harness.stages.contains(&Stage::Compile(Machine::Nvm));
        let last = diagnostics.last().map(|last| self.source.place(last.position).file);
        is_checked_later && last.is_some_and(|file| *file != self.case.file)
    }

    /// Whether `stage` may have failed only because the Nut compiler knows more than the seed.
    pub(super) fn is_beyond_the_seed(&self, stage: Stage) -> bool {
        let compiles = |site| self.harness.toolchain.compile_at(&self.source, site).is_ok();
        let mut site = Site::default();
        site.max_steps = Some(self.step_limit(Stage::Compile(Machine::Nvm)));
        matches!(stage, Stage::Seed | Stage::Compile(Machine::Nvm))
            && self.baseline.is_none()
            && !self.case.directives.skips_seed
            && !compiles(None)
            && compiles(Some(site))
    }
}
