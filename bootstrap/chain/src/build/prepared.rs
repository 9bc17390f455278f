//! From what a user gives to something that runs, on any target: the choices that `nut run` makes.

use super::program::is_nos_program;
use crate::{
    BuildOptions, DebugInfo, Error, Image, Input, Language, Launch, Machine, Map, NCODE, Object,
    Program, Report, Result, SCODE, Site, Source, Target, Toolchain, files, instruction_sets,
    listing, text,
};
use nut_vm::{Ending, NObject};
use nutc::Diagnostic;
use std::path::Path;

/// A program, as far along as it came.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Given {
    /// Source files.
    Source(Source),
    /// One object or assembly text.
    Image(Image),
}

impl From<Input> for Given {
    fn from(input: Input) -> Given {
        match input {
            Input::Source(source) => Given::Source(source),
            Input::Object(object) => Given::Image(object.into()),
        }
    }
}

/// A program that is ready for its target, with as much of its history as is known.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prepared {
    /// The target that it is for.
    pub target: &'static Target,
    /// What that target runs.
    pub image: Image,
    /// The source, with any prelude.
    pub source: Option<Source>,
    /// The N-code that a back end made the image from.
    pub ncode: Option<NObject>,
    /// The way back to that N-code.
    pub map: Option<Map>,
    /// The compiler's warnings about the source.
    pub warnings: Vec<Diagnostic>,
}

impl Prepared {
    /// `image` for `target`, with no history.
    pub fn new(target: &'static Target, image: Image) -> Prepared {
        Prepared { target, image, source: None, ncode: None, map: None, warnings: Vec::new() }
    }

    /// Its N-code, whether that is what runs or what the image came from.
    pub fn nobject(&self) -> Option<&NObject> {
        if let Some(Object::N(object)) = self.image.object() {
            Some(object)
        } else {
            self.ncode.as_ref()
        }
    }

    /// The same as a [`Program`], if its target is one of the first five.
    pub(crate) fn into_program(self) -> Option<Program> {
        let Prepared { target, image, source, ncode, map, warnings } = self;
        let (machine, object) = (target.machine?, image.object()?.clone());
        Some(Program { machine, object, source, ncode, map, warnings })
    }
}

impl<'a> DebugInfo<'a> {
    /// Gathers what is known of `program`.
    pub fn of(program: &'a Prepared) -> DebugInfo<'a> {
        DebugInfo::gather(program.source.as_ref(), program.nobject(), program.map.as_ref())
    }
}

impl From<Program> for Prepared {
    fn from(Program { machine, object, source, ncode, map, warnings }: Program) -> Prepared {
        Prepared { target: machine.into(), image: object.into(), source, ncode, map, warnings }
    }
}

impl Toolchain {
    /// Reads source files, in `language` if that is given, or one program of any instruction set.
    pub fn open(&self, paths: &[impl AsRef<Path>], language: Option<Language>) -> Result<Given> {
        let mut read = Vec::new();
        for path in paths.iter().map(AsRef::as_ref) {
            let (name, bytes) = (path.display().to_string(), files::read(path)?);
            match self.further_image(&name, &bytes).filter(|_| language.is_none()) {
                Some(image) if paths.len() == 1 => return image.map(Given::Image),
                Some(_) => return Err(super::input::not_alone(&name)),
                None => read.push((name, bytes)),
            }
        }
        self.decode_all(&read, language).map(Given::from)
    }

    /// The program in `bytes`, if they are in a format beyond the seed's two.
    fn further_image(&self, name: &str, bytes: &[u8]) -> Option<Result<Image>> {
        if let Some(object) = self.assemble_scode(name, bytes) {
            return Some(object.map(Image::from));
        }
        let start = text::plain(&bytes[..bytes.len().min(1 << 16)]);
        let sets = instruction_sets().into_iter();
        let set = sets
            .filter(|set| ![NCODE.name(), SCODE.name()].contains(&set.name()))
            .find(|set| set.recognises(if set.is_binary() { bytes } else { start.as_bytes() }))?;
        Some(match set.is_binary() {
            true => Image::load(set, name, bytes),
            false => Image::load(set, name, text::plain(bytes).as_bytes()),
        })
    }

    /// Compiles and translates `given` as far as `target` needs. With no target, that is
    /// `options.machine`, or else nvm, Sx for an S-object or a Nos program, or the one that runs it.
    pub fn prepare(
        &self,
        given: Given,
        target: Option<&'static Target>,
        options: &BuildOptions,
    ) -> Result<Prepared> {
        let (source, image, warnings) = match given {
            Given::Image(image) => (None, image, Vec::new()),
            Given::Source(source) => {
                let source = self.with_prelude(&source, options.prelude)?;
                let compiled = self.compile_at(&source, (!options.seed).then(Site::default))?;
                (Some(source), Object::N(compiled.object).into(), compiled.warnings)
            }
        };
        let target =
            choose(&image, target.or(options.machine.map(Into::into)), options.supervised)?;
        let (image, ncode, map) = match image.object() {
            Some(Object::N(ncode)) if !target.runs(NCODE) => {
                let made =
                    self.translate(ncode, target.set, &options.mode(ncode)?, Site::default())?;
                (made.image, Some(ncode.clone()), Some(made.map))
            }
            _ => (image, None, None),
        };
        Ok(Prepared { target, image, source, ncode, map, warnings })
    }

    /// The listing of `image`, in which an instruction that a description adds has its name.
    pub fn listing(&self, image: &Image) -> String {
        let Some(object @ Object::S(_)) = image.object() else { return image.listing() };
        listing::list_with(object, &|word| self.scode_names().instruction(word))
    }

    /// Runs `program`. A fault comes back with its places in the source.
    pub fn run_prepared(&self, program: &Prepared, launch: Launch) -> Result<Report> {
        let mut report = self.launch(&program.image, program.target, launch)?;
        // Where the machine is itself a program, a fault that its host sees is the machine's own.
        if let Ending::Fault(fault) = &mut report.outcome.ending
            && !program.target.prints_faults
        {
            DebugInfo::of(program).locate(fault, !program.target.runs(NCODE));
        }
        Ok(report)
    }
}

fn choose(
    image: &Image,
    asked: Option<&'static Target>,
    is_supervised: bool,
) -> Result<&'static Target> {
    let is_nos = match image.object() {
        Some(Object::N(object)) => is_nos_program(&object.symbols),
        Some(Object::S(object)) => is_nos_program(&object.symbols),
        None => false,
    };
    let usual = match is_nos || image.set().name() == SCODE.name() {
        true => None,
        false => Target::for_set(image.set()),
    };
    let target = asked.or(usual).unwrap_or(Machine::Sx.into());
    if is_supervised && !is_nos {
        Err(Error::Failed("the supervisor needs a Nos program: one with the globals activep, status and psw in its symbol table".into()))
    } else if is_nos && !target.has_supervisor {
        Err(Error::Usage(format!(
            "this is a Nos program, and {target} has no supervisor; use --on sx or --on sx2"
        )))
    } else {
        Ok(target)
    }
}
