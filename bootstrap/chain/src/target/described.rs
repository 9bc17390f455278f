//! The processors that a text file describes.

use super::{Launch, SCODE, Target};
use crate::{Error, File, Image, Object, Report, Result, Toolchain, text};
use nut_datapath::{
    Description, Design, ECODE1, ECODE2, Family, Program, S2, Simulator, Timing, scode,
};
use nut_sx::{Model, Settings};
use nut_vm::scode::Op;
use std::collections::BTreeSet;

pub(super) fn targets() -> Vec<Target> {
    fn run(tools: &Toolchain, image: &Image, launch: Launch) -> Result<Report> {
        let target = Target::for_set(image.set()).expect("a target runs its own set");
        tools.run_described(image, target, launch)
    }
    let described = |set: &'static dyn super::InstructionSet, about, needs| Target {
        has_cycles: true,
        traces: true,
        needs,
        ..Target::new(set.name(), about, set, run)
    };
    vec![
        described(S2, "The microcoded register machine", &["s2.datapath", "s2.txt"]),
        described(ECODE1, "Ecode I, memory to memory, on Sx's data path", &["ecode1.txt"]),
        described(ECODE2, "Ecode II, with the operands' kinds in the opcode", &["ecode2.txt"]),
    ]
}

impl Target {
    /// Its family of data paths, if it is a processor that has a description.
    pub fn family(&self) -> Option<Family> {
        Family::named(self.name)
    }

    fn processor(&self) -> Result<Family> {
        let all =
            Vec::from_iter(super::targets().iter().filter_map(|it| Some(it.family()?.name())));
        let refusal = || format!("{self} has no data path; the processors are {}", all.join(", "));
        self.family().ok_or_else(|| Error::Usage(refusal()))
    }
}

fn missing(name: &str) -> Error {
    Error::Failed(format!("the hardware has no file {name}"))
}

impl Toolchain {
    /// Whether `target` runs on the simulator of descriptions, and not on the seed's.
    pub fn is_described(&self, target: &Target) -> bool {
        let hardware = self.sources().hardware();
        target.family().is_some_and(|family| {
            family.model().is_none()
                || hardware.timing() != Timing::default()
                || hardware.files().contains_key(&format!("{target}.datapath"))
        })
    }

    /// The data path of `family`.
    pub fn description(&self, family: Family) -> Result<&Description> {
        let (hardware, name) = (self.sources().hardware(), family.name());
        let parse = || {
            let file =
                hardware.description(name).ok_or_else(|| missing(&format!("{name}.datapath")))?;
            match Description::parse(&file.text) {
                Ok(description) if description.family == family => Ok(description),
                Ok(_) => Err(Error::Failed(format!("{} must have `target {name}`", file.name))),
                Err(error) => Err(Error::Load(file, error)),
            }
        };
        hardware.built.descriptions[family as usize]
            .get_or_init(parse)
            .as_ref()
            .map_err(Error::clone)
    }

    /// The text of `target`'s microprogram.
    pub fn microprogram_file(&self, target: &Target) -> Result<&File> {
        self.microprogram_of(target.processor()?)
    }

    fn microprogram_of(&self, family: Family) -> Result<&File> {
        let (sources, name) = (self.sources(), format!("{}.txt", family.name()));
        let seeds = family.model().map(|model| sources.microprogram(model));
        seeds.or(sources.hardware().files().get(&name)).ok_or_else(|| missing(&name))
    }

    /// The data path and microprogram of `target`.
    pub fn design(&self, target: &Target) -> Result<&Design> {
        self.design_of(target.processor()?)
    }

    /// Those of `family`.
    pub fn design_of(&self, family: Family) -> Result<&Design> {
        let assemble = || {
            let (description, file) = (self.description(family)?, self.microprogram_of(family)?);
            Design::assemble(description.clone(), &file.text)
                .map_err(|it| Error::Load(file.clone(), it))
        };
        let designs = &self.sources().hardware().built.designs;
        designs[family as usize].get_or_init(assemble).as_ref().map_err(Error::clone)
    }

    /// The processor `target`, about to start `image`.
    pub fn simulator<'a>(
        &'a self,
        image: &'a Image,
        target: &Target,
        settings: Settings,
    ) -> Result<Simulator<'a>> {
        let program = match image.object() {
            Some(Object::S(object)) => Program::Scode(object),
            _ => Program::Binary(image.expect()?),
        };
        self.simulator_of(program, target.processor()?, settings)
    }

    /// A processor of `family`, about to start `program`.
    pub fn simulator_of<'a>(
        &'a self,
        program: Program<'a>,
        family: Family,
        settings: Settings,
    ) -> Result<Simulator<'a>> {
        let timing = self.sources().hardware().timing();
        Simulator::new(self.design_of(family)?, program, settings, timing).ok_or_else(|| {
            Error::Usage(format!("{} does not run this instruction set", family.name()))
        })
    }

    pub(super) fn run_described(
        &self,
        image: &Image,
        target: &Target,
        launch: Launch,
    ) -> Result<Report> {
        let mut simulator = self.simulator(image, target, launch.limits.settings)?;
        Ok(match launch.trace {
            Some(trace) => simulator.run_traced(launch.console, trace),
            None => simulator.run(launch.console),
        })
    }

    /// A description that names every S-code opcode of Sx and Sx2, those that a user added too.
    pub fn scode_names(&self) -> &Description {
        let of = |model: Model| self.description(model.into()).unwrap_or(Description::of(model));
        let merge = || of(Model::Sx).clone().with_names_of(of(Model::Sx2));
        self.sources().hardware().built.names.get_or_init(merge)
    }

    /// The S-object for `bytes`, if they are meant as S-code's assembly text. `name` is for errors.
    pub fn assemble_scode(&self, name: &str, bytes: &[u8]) -> Option<Result<Object>> {
        scode::is_assembly(&text::plain(&bytes[..bytes.len().min(1 << 16)])).then(|| {
            let file = File::new(name, &text::plain(bytes));
            let object = scode::assemble(&file.text, self.scode_names());
            object.map(Object::S).map_err(|error| Error::Load(file, error))
        })
    }

    /// `image` as S-code's assembly text, if it is S-code.
    pub fn scode_text(&self, image: &Image) -> Option<String> {
        let Object::S(object) = image.object()? else { return None };
        Some(scode::write(object, self.scode_names()))
    }

    /// The names of the instructions that a user has added, which `image` uses and `target` lacks.
    pub fn lacking(&self, image: &Image, target: &Target) -> Vec<String> {
        let Some(Object::S(object)) = image.object().filter(|_| target.runs(SCODE)) else {
            return Vec::new();
        };
        let added = object.code.iter().skip(1).filter(|&&word| Op::of(word).is_none());
        let added = BTreeSet::from_iter(added.map(|&word| usize::from(word as u8)));
        // A design that does not assemble lacks nothing, so that its error is met.
        let lacks = |&code: &usize| match target.family() {
            Some(family) => {
                self.design_of(family).is_ok_and(|design| design.routine(code).is_none())
            }
            None => true,
        };
        added.into_iter().filter(lacks).map(|code| self.scode_names().opcode_name(code)).collect()
    }

    pub(crate) fn is_custom_opcode(&self, code: u8) -> bool {
        // A design that does not assemble may have any, so that its own error is met.
        let has_routine =
            |family| self.design_of(family).map_or(true, |it| it.routine(code.into()).is_some());
        self.scode_names().has_opcode(code.into())
            || [Family::Sx, Family::Sx2].into_iter().any(has_routine)
    }
}
