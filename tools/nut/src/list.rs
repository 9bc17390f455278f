//! `nut list`

use crate::options::{Build, Choices, MEMORY_OPTIONS, no_effect, no_effect_but, set_name};
use nut_chain::{
    Error, Given, Image, InstructionSet, Machine, NCODE, Result, SCODE, Target, Toolchain, files,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The instruction set to translate to first [default: none, or with a level S-code]
    #[arg(long, value_name = "SET", value_parser = set_name(), ignore_case = true, conflicts_with = "on")]
    target: Option<&'static dyn InstructionSet>,
    /// Write assembly text, which `nut run` reads back; by default S-code's
    #[arg(long)]
    assembly: bool,
    #[command(flatten)]
    build: Build,
}

impl Arguments {
    /// Given source, lists what would run on the chosen machine; with a level, that is S-code.
    pub fn run(&self) -> Result<u8> {
        files::declare_standard_output()?;
        let Choices { toolchain, target, options } = self.build.translation.choose()?;
        let for_set = |set: &dyn InstructionSet| match set.name() == SCODE.name() {
            // Of the machines of S-code, svm would refuse a Nos program.
            true => Some(Machine::Sx.into()),
            false => Target::for_set(set),
        };
        no_effect(&MEMORY_OPTIONS, "nothing is run");
        let implied = for_set(SCODE).filter(|_| options.level.is_some() || self.assembly);
        let target = self.target.and_then(for_set).or(target).or(implied);
        let given = self.build.open(&toolchain)?;
        if let Given::Image(image) = &given
            && (image.set().back_end().is_some() || target.is_some_and(|target| target.runs(NCODE)))
        {
            let (name, title) = (self.build.files[0].display(), image.set().title());
            no_effect(&["--on", "--target"], format!("{name} is already {title}"));
        }
        let image = match given {
            Given::Image(image) if target.is_none() => {
                no_effect_but(&[], "the file is listed as it is");
                image
            }
            given => self.build.prepare(&toolchain, given, target, &options)?.image,
        };
        let text = match self.assembly {
            true => assembly_text(&toolchain, &image)?,
            false => toolchain.listing(&image),
        };
        files::print(&text).map(|()| 0)
    }
}

/// S-code has a text beside its object. For a set whose file is words, that file is the text.
fn assembly_text(toolchain: &Toolchain, image: &Image) -> Result<String> {
    let file = std::str::from_utf8(image.bytes()).ok().filter(|_| !image.set().is_binary());
    let starts_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    // An object's numbers start with its first word, or right after the name of its set.
    let is_words = |text: &&str| {
        !text.split_whitespace().find(|&word| word != image.set().name()).is_some_and(starts_number)
    };
    let text = toolchain.scode_text(image).or(file.filter(is_words).map(String::from));
    let title = image.set().title();
    text.ok_or_else(|| Error::Usage(format!("{title} has no assembly text; leave out --assembly")))
}
