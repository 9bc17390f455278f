//! Builds the tools that are written in Som. The small compiler, in Nut, builds a first `pgen`; that
//! writes the real compiler's parser; and the small compiler builds the real one.

use crate::build::drive::diagnostics;
use crate::{Error, File, Image, Language, Level, NCODE, Object, Result, Site, Source, Toolchain};

impl Toolchain {
    /// The tool `name`, whose `source` is Som.
    pub(crate) fn build_som_tool(&self, name: &str, source: &Source) -> Result<Object> {
        let build = |compiler: &Image, source: &Source| {
            Ok(Object::N(self.compile_with(compiler, source, Site::default())?.object))
        };
        let small = self.tool_image_of("som-small")?;
        let first_pgen =
            || self.kept("first pgen", || build(&small, &self.sources().program("pgen")?));
        let source = self.generated(source, &first_pgen)?;
        // The released tools behave the same whichever compiler builds them, and this is the quicker.
        if self.sources().is_released {
            build(&small, &source)
        } else if name == Language::Som.compiler() {
            build(&build(&small, &source)?.into(), &source)
        } else {
            build(&self.tool_image_of(Language::Som.compiler())?, &source)
        }
    }

    pub(super) fn tool_image_of(&self, name: &str) -> Result<Image> {
        self.tool_image(name, NCODE, Level::default())
    }

    pub(super) fn som_library(&self) -> Result<File> {
        let library = self.sources().program("som-library")?.files().next().cloned();
        library.ok_or_else(|| Error::Failed("Som has no library".into()))
    }

    /// `source`, with the parser that `pgen` makes of each grammar in it.
    pub(crate) fn generated(
        &self,
        source: &Source,
        pgen: &dyn Fn() -> Result<Image>,
    ) -> Result<Source> {
        let files = source.files().map(|file| self.parser_if_grammar(file, pgen));
        Ok(Source::joined(files.collect::<Result<_>>()?, Language::Som))
    }

    pub(super) fn parser_if_grammar(
        &self,
        file: &File,
        pgen: &dyn Fn() -> Result<Image>,
    ) -> Result<File> {
        match file.name.ends_with(".grammar") {
            true => {
                Ok(File::new(&format!("{} (parser)", file.name), &self.run_pgen(&pgen()?, file)?))
            }
            false => Ok(file.clone()),
        }
    }

    /// The parser, in Som, that `pgen` makes of `grammar`.
    pub fn parser_for(&self, grammar: &File) -> Result<String> {
        self.run_pgen(&self.tool_image_of("pgen")?, grammar)
    }

    fn run_pgen(&self, pgen: &Image, grammar: &File) -> Result<String> {
        let source = Source::joined(vec![grammar.clone()], Language::Som);
        let written = self.run_tool("pgen", pgen, Site::default(), source.text().as_bytes())?;
        diagnostics("pgen", &source, &written).map(|_| written.text().into())
    }
}
