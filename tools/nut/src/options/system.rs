//! `--src`, `--microcode`, `--datapath` and the memory's options: a system other than the built-in.

use super::unused::no_effect;
use nut_chain::{Error, File, Hardware, Machine, Result, Sources, Target, Toolchain};
use nut_datapath::{Cache, Description, Design, Family, Timing, WritePolicy};
use nut_sx::Model;
use std::path::{Path, PathBuf};

/// The options that only a processor's memory heeds.
pub const MEMORY_OPTIONS: [&str; 5] =
    ["--latency", "--cache", "--cache-line", "--cache-ways", "--cache-write"];

/// Which Nut sources and hardware make up the system.
#[derive(Default, clap::Args)]
#[command(next_help_heading = "The system")]
pub struct System {
    /// Use these Nut sources, laid out as nut-src/, for the built-in ones
    #[arg(long, value_name = "DIR")]
    pub src: Option<PathBuf>,
    /// Use this microprogram for the processor
    #[arg(long, value_name = "FILE")]
    pub microcode: Option<PathBuf>,
    /// Use this description of its data path, as `nut datapath` prints one
    #[arg(long, value_name = "FILE")]
    pub datapath: Option<PathBuf>,
    #[command(flatten)]
    pub memory: Memory,
}

/// How long a processor's memory takes.
#[derive(Default, clap::Args)]
pub struct Memory {
    /// The cycles that a processor waits each time it goes to memory [default: 0]
    #[arg(long, value_name = "CYCLES", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    latency: Option<u32>,
    /// Put a cache of this many words before memory
    #[arg(long, value_name = "WORDS")]
    cache: Option<u32>,
    /// The words in a line of the cache [default: 4]
    #[arg(long, value_name = "WORDS", requires = "cache")]
    cache_line: Option<u32>,
    /// The lines in a set of the cache, of which the least recently used leaves [default: 1]
    #[arg(long, value_name = "LINES", requires = "cache")]
    cache_ways: Option<u32>,
    /// When the cache writes to memory: as a line leaves, or at every store [default: back]
    #[arg(long, value_name = "POLICY", requires = "cache", value_parser = ["back", "through"])]
    cache_write: Option<String>,
}

impl Memory {
    fn timing(&self) -> Result<Timing> {
        let goes_through = self.cache_write.as_deref() == Some("through");
        let policy = if goes_through { WritePolicy::Through } else { WritePolicy::Back };
        let ways = self.cache_ways.unwrap_or(1);
        let cache =
            |size: u32| Cache::new(size, self.cache_line.unwrap_or(size.min(4)), ways, policy);
        let cache = self.cache.map(cache).transpose().map_err(Error::Usage)?;
        Ok(Timing::new(self.latency.unwrap_or(0), cache))
    }
}

impl System {
    /// The sources that the command carries.
    pub fn built_in() -> Sources {
        Sources::built_in(nut_src::FILES, nut_microcode::SX, nut_microcode::SX2)
            .with_hardware(nut_microcode::FILES)
    }

    /// The target for a source if nothing names one: a latency or a cache calls for a processor.
    pub fn default_target(&self) -> Option<&'static Target> {
        self.memory.latency.or(self.memory.cache).map(|_| Machine::Sx.into())
    }

    /// Tells the user of the options that `target` does not heed.
    pub fn note_unused(target: &Target) {
        if target.family().is_none() {
            no_effect(&MEMORY_OPTIONS, format!("{target} does not time its memory; try --on sx"));
        }
    }

    /// The description at `path`, or else the built-in one of that name.
    pub fn read_description(hardware: &Hardware, path: &Path) -> Result<(File, Description)> {
        let name = path.to_string_lossy().to_lowercase();
        let file = match hardware.description(&name).filter(|_| !path.is_file()) {
            Some(file) => file,
            None if path.exists() || name.contains(['.', '/']) => File::read_plain(path)?,
            None => {
                let (name, all) = (path.display(), hardware.description_names().join(", "));
                return Err(Error::Usage(format!("{name} is neither a file nor one of {all}")));
            }
        };
        match Description::parse(&file.text) {
            Ok(description) => Ok((file, description)),
            Err(error) => Err(Error::Load(file, error)),
        }
    }

    /// The toolchain, and the target: `target` if given, or else the one that `--datapath` or
    /// `--microcode` is for.
    pub fn toolchain_for(
        &self,
        target: Option<&'static Target>,
    ) -> Result<(Toolchain, Option<&'static Target>)> {
        let (toolchain, family) = self.hardware_for(target, self.microprogram()?)?;
        match (family, &self.datapath) {
            (Some(Family::Words), Some(path)) => Err(Error::Usage(format!(
                "{0} runs bare words, not programs; try `nut datapath {0} --run FILE`",
                path.display()
            ))),
            _ => Ok((toolchain, target.or(family.and_then(|family| Target::named(family.name()))))),
        }
    }

    /// The same, among the first five targets.
    pub fn toolchain(&self, machine: Option<Machine>) -> Result<(Toolchain, Option<Machine>)> {
        let (toolchain, target) = self.toolchain_for(machine.map(Into::into))?;
        Ok((toolchain, target.and_then(|target| target.machine)))
    }

    /// The microprogram of `description`'s family; for bare words, of the machine of its name.
    pub fn own_microprogram(sources: &Sources, description: &Description) -> Result<File> {
        let (family, name) = (description.family, &description.name);
        let stem = if family == Family::Words { &name.to_lowercase() } else { family.name() };
        let seeds = family.model().map(|model| sources.microprogram(model));
        let file = seeds.or(sources.hardware().files().get(&format!("{stem}.txt")));
        let refusal =
            || format!("no microprogram is built in for {name}: give one with --microcode");
        file.cloned().ok_or_else(|| Error::Usage(refusal()))
    }

    /// The file of `--microcode`.
    pub fn microprogram(&self) -> Result<Option<File>> {
        self.microcode.as_deref().map(File::read_plain).transpose()
    }

    /// The toolchain with `microprogram`, and the family that this or `--datapath` changes, checked.
    pub fn hardware_for(
        &self,
        target: Option<&'static Target>,
        mut microprogram: Option<File>,
    ) -> Result<(Toolchain, Option<Family>)> {
        let mut sources = System::built_in();
        if let Some(folder) = &self.src {
            sources.read_folder(folder)?;
        }
        sources.hardware_mut().set_timing(self.memory.timing()?);
        let family = match (&self.datapath, &microprogram, target) {
            (Some(path), ..) => {
                let description = describe(sources.hardware_mut(), path, target)?;
                if description.family == Family::Words && microprogram.is_none() {
                    microprogram = Some(System::own_microprogram(&sources, &description)?);
                }
                description.family
            }
            // Sx written in Nut reads Sx's microprogram.
            (None, Some(_), Some(target)) if target.name == "nutsx" => Family::Sx,
            (None, Some(_), Some(target)) => target.family().ok_or_else(|| {
                Error::Usage(
                    "--microcode needs --on sx or --on sx2, or s2, ecode1 or ecode2".into(),
                )
            })?,
            (None, Some(file), None) => guess_family(sources.hardware(), &file.text),
            (None, None, _) => return Ok((Toolchain::new(sources), None)),
        };
        match (microprogram, family.model()) {
            (Some(file), Some(model)) => sources.set_microprogram(model, file),
            (Some(file), None) => {
                sources.hardware_mut().set_file(&format!("{}.txt", family.name()), file)
            }
            (None, _) => {}
        }
        let toolchain = Toolchain::new(sources);
        toolchain.design_of(family)?;
        Ok((toolchain, Some(family)))
    }
}

/// Puts the description at `path` in the place of its family's.
fn describe(hardware: &mut Hardware, path: &Path, target: Option<&Target>) -> Result<Description> {
    let (file, description) = System::read_description(hardware, path)?;
    let name = description.family.name();
    if let Some(target) = target.filter(|target| target.name != name) {
        let path = path.display();
        return Err(Error::Usage(format!("{path} has `target {name}`, and --on says {target}")));
    }
    hardware.set_file(&format!("{name}.datapath"), file);
    Ok(description)
}

/// The processor that has most of the signals in `text`, and of those most of its routines.
fn guess_family(hardware: &Hardware, text: &str) -> Family {
    let fit = |family: &Family| {
        let description = Description::parse(&hardware.description(family.name())?.text).ok()?;
        let signals = description.familiarity(text);
        let missing = Design::assemble(description, text).map(|it| it.missing_routines().len());
        Some((signals, std::cmp::Reverse(missing.unwrap_or(usize::MAX))))
    };
    let usual = Family::from(Model::of_microprogram(text));
    let other = [Family::S2, Family::Ecode2, Family::Ecode1].into_iter().max_by_key(fit);
    let signals = |family| fit(&family).map(|fit| fit.0);
    other.filter(|&other| signals(other) > signals(usual)).unwrap_or(usual)
}
