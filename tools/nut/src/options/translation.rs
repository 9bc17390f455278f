//! The language, the machine, the generator's mode and the prelude.

use super::names::target_name;
use super::system::System;
use nut_chain::{
    BuildOptions, InstructionSet, Language, Level, PASSES, Prelude, Result, SCODE, Target,
    Toolchain, files,
};

/// The options that only a back end heeds.
pub const GENERATOR_OPTIONS: [&str; 4] = ["-O", "--literal", "--pass", "--no-pass"];

/// How a program is translated, and for what.
#[derive(clap::Args)]
#[command(next_help_heading = "Translation")]
pub struct Translation {
    /// The machine; for compile and gen, the one that runs the Nut-written tool
    /// [default: nvm; sx for a Nos program; for an object, its own machine]
    #[arg(long, value_name = "MACHINE", value_parser = target_name(), ignore_case = true)]
    pub on: Option<&'static Target>,
    /// The language of the sources [default: by their extension, or else their content]
    #[arg(long, value_name = "LANGUAGE")]
    pub lang: Option<Language>,
    /// Compile with the Rust seed, not with the compiler written in Nut
    #[arg(long)]
    pub seed: bool,
    /// The generator's level, 0 to 3 [default: 0]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=3))]
    #[arg(overrides_with = "level")]
    level: Option<u8>,
    /// Translate exactly as the book does
    #[arg(long, conflicts_with = "level")]
    literal: bool,
    /// Switch on single passes of the generator
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_name)]
    pass: Vec<String>,
    /// Switch off single passes of the generator
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass_name)]
    no_pass: Vec<String>,
    /// Put the library first
    #[arg(long)]
    lib: bool,
    /// Put the library and Nos first, and run under the supervisor
    #[arg(long, conflicts_with = "noss")]
    nos: bool,
    /// Run under the supervisor alone, as the book's kernel needs; --literal is then the default
    #[arg(long)]
    noss: bool,
    #[command(flatten)]
    pub system: System,
}

/// Only the generator knows its passes, since `--src` may add one.
fn pass_name(name: &str) -> std::result::Result<String, &'static str> {
    let is_word = !name.is_empty() && name.bytes().all(|byte| byte > b' ');
    is_word.then(|| name.into()).ok_or("a pass's name is one word")
}

/// What a [`Translation`] asks for.
pub struct Choices {
    pub toolchain: Toolchain,
    /// The target that `--on` or `--microcode` chose.
    pub target: Option<&'static Target>,
    pub options: BuildOptions,
}

impl Translation {
    /// The toolchain, and the choices made for it among the first five targets.
    pub fn choices(&self) -> Result<(Toolchain, BuildOptions)> {
        self.choose().map(|choices| (choices.toolchain, choices.options))
    }

    /// Says so if a pass is switched that only the back end of S-code has, and `set` is another.
    pub fn check_passes(&self, set: &dyn InstructionSet) {
        let is_extended = |pass: &&String| PASSES.contains(&(pass, Level::O3));
        let switched = self.pass.iter().chain(&self.no_pass).filter(is_extended);
        for pass in switched.filter(|_| set.name() != SCODE.name()) {
            let title = set.title();
            files::tell(&format!(
                "note: the pass `{pass}` has no effect: it is for S-code, not {title}"
            ));
        }
    }

    /// All that the options ask for.
    pub fn choose(&self) -> Result<Choices> {
        let (toolchain, target) = self.system.toolchain_for(self.on)?;
        let machine = target.and_then(|target| target.machine);
        let level = self
            .level
            .map(|level| Level::EXACT[usize::from(level)])
            .or(self.literal.then_some(Level::Literal));
        for pass in self.pass.iter().filter(|pass| self.no_pass.contains(pass)) {
            files::tell(&format!("note: --pass {pass} has no effect: --no-pass {pass} prevails"));
        }
        let on = self.pass.iter().map(|pass| (pass.clone(), true));
        let switches = on.chain(self.no_pass.iter().map(|pass| (pass.clone(), false))).collect();
        let prelude = match (self.nos, self.lib) {
            (true, _) => Prelude::Nos,
            (_, true) => Prelude::Library,
            _ => Prelude::None,
        };
        let (seed, supervised) = (self.seed, self.nos || self.noss);
        let options = BuildOptions { machine, level, switches, prelude, seed, supervised };
        Ok(Choices { toolchain, target, options })
    }
}
