//! `nut compile` and `nut gen`

use crate::engine::EngineOption;
use crate::options::{
    Build, Choices, Measure, System, compile, no_effect, no_effect_but, set_name, was_given,
};
use nut_chain::stats::Counts;
use nut_chain::{
    Compiled, Error, Given, Image, InstructionSet, NCODE, Object, Prelude, Result, SCODE, Sidecar,
    Site, Source, files, locate_refusal,
};
use nut_vm::Stats;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Write the object here, not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Also write OUT.debug, from which profile, debug, explore and faults learn the source
    #[arg(short = 'g', requires = "output")]
    debug: bool,
    /// Stop the Nut-written tool after this many instructions
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    measure: Measure,
}

#[derive(clap::Args)]
pub struct GenArguments {
    /// The instruction set to write
    #[arg(long, value_name = "SET", value_parser = set_name(), ignore_case = true, default_value = SCODE.name())]
    target: &'static dyn InstructionSet,
    #[command(flatten)]
    common: Arguments,
}

impl GenArguments {
    pub fn run(&self) -> Result<u8> {
        self.common.generate(self.target)
    }
}

impl Arguments {
    pub fn compile(&self) -> Result<u8> {
        let choices = self.choices(NCODE)?;
        let (compiled, source) = self.ncode(&choices, self.build.open(&choices.toolchain)?)?;
        self.note_unused_by_compiler(&choices, compiled.stats.instructions > 0);
        self.write_sidecar(&Object::N(compiled.object).into(), &Sidecar { source, ncode: None })?;
        self.write(compiled.text.as_bytes(), &compiled.stats)
    }

    fn generate(&self, set: &'static dyn InstructionSet) -> Result<u8> {
        if set.back_end().is_none() {
            return self.compile();
        }
        let choices = self.choices(set)?;
        let given = self.build.open(&choices.toolchain)?;
        if let Some(image) = self.assembled(&choices, &given).filter(|_| set.name() == SCODE.name())
        {
            no_effect_but(
                &["--output", "--target", "--datapath", "--microcode"],
                "the text is only assembled",
            );
            return files::write(self.path(), image.bytes()).map(|()| 0);
        }
        let (Compiled { object: ncode, .. }, source) = self.ncode(&choices, given)?;
        let host = self.site(&choices).target;
        self.note_unused_by_host(&choices);
        if ![NCODE, SCODE].iter().any(|&set| host.runs(set)) && !was_given("--target") {
            let (title, name) = (host.set.title(), host.set.name());
            files::tell(&format!(
                "note: --on says where the generator runs, and it writes S-code; for {title}, use --target {name}"
            ));
        }
        self.build.translation.check_passes(set);
        let mode = choices.options.mode(&ncode)?;
        let made = choices.toolchain.translate(&ncode, set, &mode, self.site(&choices));
        let made = made.map_err(|error| match &source {
            Some(source) => locate_refusal(error, source, &ncode),
            None => error,
        })?;
        self.write_sidecar(&made.image, &Sidecar { source, ncode: Some((ncode, made.map)) })?;
        self.write(made.image.bytes(), &made.stats)
    }

    /// The S-object in `given`, if its file is assembly text.
    fn assembled<'a>(&self, choices: &Choices, given: &'a Given) -> Option<&'a Image> {
        let Given::Image(image) = given else { return None };
        let path = Some(&self.build.files[0]).filter(|path| path.is_file())?;
        choices.toolchain.assemble_scode("", &files::read(path).ok()?).map(|_| image)
    }

    fn note_unused_by_compiler(&self, choices: &Choices, has_run: bool) {
        let host = self.site(choices).target;
        no_effect(&["--literal", "--pass", "--no-pass", "--noss"], "that is for `nut gen`");
        if !has_run {
            let has_prelude = was_given("--seed") && choices.options.prelude != Prelude::None;
            let for_prelude: &[_] = if has_prelude { &["--lib", "--nos", "--src"] } else { &[] };
            let heeded =
                [&["--output", "-g", "--target", "--seed", "--lang"], for_prelude].concat();
            no_effect_but(&heeded, "no compiler written in Nut runs here");
        } else if host.runs(NCODE) {
            no_effect(
                &["-O"],
                "N-code has no levels; use `nut gen`, or --on sx to run the compiler at that level",
            );
        }
        self.note_unused_by_host(choices);
    }

    fn note_unused_by_host(&self, choices: &Choices) {
        let host = self.site(choices).target;
        self.engine.check(&choices.toolchain, host, false);
        System::note_unused(host);
    }

    fn path(&self) -> &Path {
        self.output.as_deref().unwrap_or("-".as_ref())
    }

    /// The choices for writing a program of `set`, if it has somewhere to go.
    fn choices(&self, set: &dyn InstructionSet) -> Result<Choices> {
        let path = self.path();
        if self.debug && !files::is_ordinary(path) {
            return Err(Error::Usage("-g needs -o to name an ordinary file".into()));
        } else if set.is_binary() && files::is_terminal(path) {
            let (title, extension) = (set.title(), set.extension());
            return Err(Error::Usage(format!(
                "{title} is not text, so it is not for a terminal; add -o program.{extension}"
            )));
        }
        match files::is_standard_output(path) {
            true => files::declare_standard_output()?,
            false => files::declare_outputs([path])?,
        }
        files::declare_outputs(self.debug.then(|| Sidecar::path(path)))?;
        self.measure.declare()?;
        let choices = self.build.translation.choose()?;
        Ok(Choices { toolchain: choices.toolchain.with_engine(self.engine.choice()), ..choices })
    }

    /// On a machine that does not run N-code, the tool is itself translated at the chosen level.
    fn site(&self, choices: &Choices) -> Site {
        let target = choices.target.or(self.build.translation.system.default_target());
        let mut site = target.map(Site::from).unwrap_or_default();
        site.level = choices.options.level.unwrap_or_default();
        (site.max_steps, site.count_opcodes) = (self.max_steps, self.measure.wants_opcodes());
        site
    }

    /// The N-code, and its source if that is known.
    fn ncode(&self, choices: &Choices, given: Given) -> Result<(Compiled, Option<Source>)> {
        let Choices { toolchain, options, .. } = choices;
        let known = self.debug.then(|| self.build.sidecar(&given).source).flatten();
        let already = |what: &str| {
            Error::Failed(format!("{} is already {what}", self.build.files[0].display()))
        };
        match given {
            Given::Source(source) => {
                let (compiled, source) = compile(toolchain, &source, options, self.site(choices))?;
                Ok((compiled, Some(source)))
            }
            Given::Image(image) => match image.object() {
                Some(Object::N(object)) => {
                    let (text, object) = (object.to_string(), object.clone());
                    let (warnings, stats) = Default::default();
                    Ok((Compiled { object, text, warnings, stats }, known))
                }
                Some(Object::S(_)) => Err(already("an S-object")),
                None => Err(already(image.set().title())),
            },
            _ => Err(already("translated")),
        }
    }

    fn write_sidecar(&self, image: &Image, sidecar: &Sidecar) -> Result<()> {
        if !self.debug {
            return Ok(());
        } else if sidecar.source.is_none() {
            let name = self.build.files[0].display();
            files::tell(&format!("note: -g can keep no source, since {name} was made without -g"));
        }
        sidecar.write_for(self.path(), image)
    }

    fn write(&self, bytes: &[u8], stats: &Stats) -> Result<u8> {
        files::write(self.path(), bytes)?;
        self.measure.report(stats, &Counts::new()).map(|()| 0)
    }
}
