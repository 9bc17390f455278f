//! From the files on the command line to a program that is ready to run.

use super::system::System;
use super::translation::{Choices, GENERATOR_OPTIONS, Translation};
use super::unused::no_effect;
use nut_chain::{
    BuildOptions, Compiled, Error, File, Given, Image, Language, NCODE, Object, Prelude, Prepared,
    Result, Sidecar, Site, Source, Target, Toolchain, draw_diagnostics, files, locate_refusal,
    review,
};
use nut_sx::supervisor::Supervisor;
use std::path::PathBuf;

/// Which program, and how it is translated.
#[derive(clap::Args)]
#[group(skip)]
pub struct Build {
    /// Source files, joined in order; or one object or assembly text
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub translation: Translation,
}

impl Build {
    /// Reads the files.
    pub fn open(&self, toolchain: &Toolchain) -> Result<Given> {
        let given = toolchain.open(&self.files, self.translation.lang)?;
        if let Given::Source(source) = &given {
            source.files().try_for_each(refuse_other_text)?;
        }
        if let Given::Image(image) = &given {
            files::protect(&Sidecar::path(&self.files[0]))?;
            let (name, title) = (self.files[0].display(), image.set().title());
            no_effect(&["--lang", "--seed", "--lib"], format!("{name} is already {title}"));
        }
        Ok(given)
    }

    /// Builds the program and tells its warnings. `default` is the target if the user names none,
    /// unless the file is already in an instruction set that leaves no choice.
    pub fn prepared(&self, default: Option<&'static Target>) -> Result<(Toolchain, Prepared)> {
        let Choices { toolchain, target, options } = self.translation.choose()?;
        let given = self.open(&toolchain)?;
        let is_bound = matches!(&given, Given::Image(image) if image.object().is_none());
        let sidecar = self.sidecar(&given);
        let default = default.or(self.translation.system.default_target());
        let target = target.or(default.filter(|_| !is_bound));
        let mut program = self.prepare(&toolchain, given, target, &options)?;
        sidecar.attach_to(&mut program);
        System::note_unused(program.target);
        if !is_nos_program(&program) {
            no_effect(&["--quantum"], "this is not a Nos program, so it has no time slices");
        }
        Ok((toolchain, program))
    }

    /// Takes `given` as far as `target` needs, and tells its warnings and the options left unused.
    pub fn prepare(
        &self,
        toolchain: &Toolchain,
        given: Given,
        target: Option<&'static Target>,
        options: &BuildOptions,
    ) -> Result<Prepared> {
        let program = match given {
            Given::Source(source) => {
                let (compiled, source) = compile(toolchain, &source, options, Site::default())?;
                let image = Image::from(Object::N(compiled.object));
                let program = toolchain.prepare(Given::Image(image.clone()), target, options);
                let mut program = program.map_err(|error| match image.object() {
                    Some(Object::N(object)) => locate_refusal(error, &source, object),
                    _ => error,
                })?;
                (program.source, program.warnings) = (Some(source), compiled.warnings);
                program
            }
            given => toolchain.prepare(given, target, options)?,
        };
        if program.ncode.is_some() {
            self.translation.check_passes(program.image.set());
            return Ok(program);
        }
        let (target, set) = (program.target, program.image.set());
        let reason = match set.name() == NCODE.name() {
            true => {
                format!("{target} runs N-code as it is; choose another machine, as with --on sx")
            }
            false => format!("{} is already {}", self.files[0].display(), set.title()),
        };
        no_effect(&GENERATOR_OPTIONS, reason);
        let is_compiled =
            program.source.is_some() && (!options.seed || options.prelude != Prelude::None);
        if !is_compiled && target.needs.is_empty() {
            no_effect(&["--src"], "nothing written in Nut is needed here");
        }
        Ok(program)
    }

    /// The debug information beside `given`, if that is an object.
    pub fn sidecar(&self, given: &Given) -> Sidecar {
        match given {
            Given::Image(image) => Sidecar::find_for(&self.files[0], image),
            _ => Sidecar::default(),
        }
    }
}

/// What is no object is taken for source, and a compiler's errors would not help here.
fn refuse_other_text(file: &File) -> Result<()> {
    let advice = match file.text.split_whitespace().next().unwrap_or_default() {
        "(start)" if file.text.contains("  call ") => {
            "it is a listing, and `nut list --assembly` writes text that can be run"
        }
        word if word.starts_with("..") || [".s", ".m"].contains(&word) => {
            "a microprogram goes after --microcode, and a description after --datapath"
        }
        _ => return Ok(()),
    };
    Err(Error::Failed(format!("{} is no program: {advice}", file.name)))
}

fn is_nos_program(program: &Prepared) -> bool {
    let Some(Object::S(object)) = program.image.object() else { return false };
    Supervisor::GLOBALS.iter().all(|name| object.symbols.iter().any(|symbol| symbol.name == *name))
}

/// Compiles `source` after its prelude, at `site` unless the seed is asked for, and tells the
/// warnings. Also gives the whole source.
pub fn compile(
    toolchain: &Toolchain,
    source: &Source,
    options: &BuildOptions,
    site: Site,
) -> Result<(Compiled, Source)> {
    if source.language() == Language::Som {
        if options.prelude == Prelude::Nos {
            return Err(Error::Usage("--nos is for Nut programs, and this is Som".into()));
        }
        no_effect(&["--lib"], "Som's own library always comes first");
    }
    let source = toolchain.with_prelude(source, options.prelude)?;
    let compiled = toolchain.compile_at(&source, (!options.seed).then_some(site))?;
    let warnings = review(&source, &compiled.warnings)?;
    if !warnings.is_empty() {
        files::tell(&draw_diagnostics(&source, &warnings));
    }
    Ok((compiled, source))
}
