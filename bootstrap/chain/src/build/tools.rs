//! Builds a tool when it is first needed: up the ladder, through its compiler, and through a back end.

use super::ladder;
use crate::{
    Error, Image, InstructionSet, Language, Level, NCODE, Object, Result, SCODE, Site, Source,
    Toolchain,
};
use std::sync::Arc;

impl Toolchain {
    /// The entry `name` of `programs.txt`: as N-code, or given a level as S-code.
    pub fn tool(&self, name: &str, level: Option<Level>) -> Result<Arc<Object>> {
        let image =
            self.tool_image(name, level.map_or(NCODE, |_| SCODE), level.unwrap_or_default())?;
        image.shared_object().ok_or_else(|| Error::Failed(format!("`{name}` is not an object")))
    }

    /// The entry `name` of `programs.txt`, translated to `set` at `level`.
    pub fn tool_image(
        &self,
        name: &str,
        set: &'static dyn InstructionSet,
        level: Level,
    ) -> Result<Image> {
        if set.back_end().is_none() {
            return self.kept(name, || self.build_tool(name));
        }
        let translate = || match &*self.tool(name, None)? {
            Object::N(ncode) => {
                Ok(self.translate(ncode, set, &level.into(), Site::default())?.image)
            }
            Object::S(_) => Err(Error::Failed(format!("`{name}` is not N-code"))),
        };
        self.slot((name.into(), Some((set.name(), level)))).get_or_init(translate).clone()
    }

    fn build_tool(&self, name: &str) -> Result<Object> {
        let source = self.sources().program(name)?;
        if name == Language::Nut.compiler() {
            return self.climb(&source);
        }
        let built = match source.language() {
            Language::Nut => {
                let by_seed =
                    self.is_seed_enough.then(|| self.compile_at(&source, None).ok()).flatten();
                let made =
                    by_seed.map_or_else(|| self.compile_at(&source, Some(Site::default())), Ok);
                made.map(|made| Object::N(made.object))
            }
            _ => self.build_som_tool(name, &source),
        };
        built.map_err(|error| {
            Error::Failed(format!("the Nut program `{name}` does not build\n{}", error.styled()))
        })
    }

    /// The seed builds the first rung, each rung the next, and the last `source`.
    fn climb(&self, source: &Source) -> Result<Object> {
        let mut below = None::<(usize, Image)>;
        let build = |below: &Option<(usize, Image)>, source: &Source| {
            let made = match below {
                Some((_, rung)) => self.compile_with(rung, source, Site::default()),
                None => self.compile_at(source, None),
            };
            made.map(|made| Object::N(made.object))
        };
        for (number, file) in self.sources().rungs() {
            let rung = build(&below, &Source::from_iter([file.clone()])).map_err(|error| {
                let builder = ladder::builder_name(below.as_ref().map(|below| below.0));
                Error::Failed(format!("{builder} cannot build rung {number}\n{}", error.styled()))
            })?;
            below = Some((number, rung.into()));
        }
        build(&below, source)
            .map_err(|error| ladder::rejection(below.as_ref().map(|below| below.0), &error))
    }
}
