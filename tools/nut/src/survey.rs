//! `nut survey`

use crate::console::Stdio;
use crate::options::{Access, Bounds, Build, Choices, no_effect, target_name};
use nut_chain::{Given, Image, NCODE, Object, Result, Target, files, targets};
use nut_conformance::report::survey::Survey;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    access: Access,
    /// Run only on these machines [default: all that can run the program]
    #[arg(long, value_name = "MACHINE", value_delimiter = ',', value_parser = target_name())]
    #[arg(conflicts_with = "on", hide_possible_values = true, help_heading = "Surveying")]
    only: Vec<&'static Target>,
    /// Print JSON, not a table
    #[arg(long, help_heading = "Surveying")]
    json: bool,
    /// Also draw the figures, as an SVG file
    #[arg(long, value_name = "FILE", help_heading = "Surveying")]
    chart: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        files::declare_outputs(&self.chart)?;
        files::declare_standard_output()?;
        let Choices { toolchain, options, .. } = self.build.translation.choose()?;
        let image = match self.build.open(&toolchain)? {
            Given::Image(image) => image,
            source => {
                let program = toolchain.prepare(source, None, &options)?;
                program.source.iter().for_each(|text| crate::options::warn(text, &program.warnings));
                program.ncode.map_or(program.image, |ncode| Object::N(ncode).into())
            }
        };
        if image.set().name() != NCODE.name() {
            let reason = format!("{} is already {}", self.build.files[0].display(), image.set().title());
            no_effect(&crate::options::GENERATOR_OPTIONS, reason);
        }
        if !is_nos(&image) {
            no_effect(&["--quantum"], "this is not a Nos program, so it has no time slices");
        }
        let (mut console, mut server) = (Stdio::new(), self.access.server()?);
        let (machines, served) = (self.machines(&image), &mut server.around(&mut console));
        let survey =
            Survey::take(&toolchain, (&image, &options), &machines, self.bounds.limits(), served)?;
        console.flush();
        server.finish()?;
        if let Some(path) = &self.chart {
            let names = self.build.files.iter().map(|path| path.display().to_string());
            files::write(path, survey.chart(&Vec::from_iter(names).join(" ")))?;
        }
        files::print(&if self.json { format!("{:#}\n", survey.to_json()) } else { survey.to_string() })?;
        survey.notes().iter().for_each(|note| files::tell(&format!("note: {note}")));
        Ok(if matches!(survey.rows[0].ending, nut_vm::Ending::Fault(_)) { 3 } else { 0 })
    }

    /// Those that the user named, or else those that suit `image`.
    fn machines(&self, image: &Image) -> Vec<&'static Target> {
        let named = Vec::from_iter(self.only.iter().copied().chain(self.build.translation.on));
        let suits = |target: &&Target| {
            (image.set().name() == NCODE.name() || target.runs(image.set()))
                && (target.has_supervisor || !is_nos(image))
        };
        if named.is_empty() { targets().iter().filter(suits).collect() } else { named }
    }
}

fn is_nos(image: &Image) -> bool {
    let symbols = match image.object() {
        Some(Object::N(object)) => &object.symbols,
        Some(Object::S(object)) => &object.symbols,
        None => return false,
    };
    let globals = nut_sx::supervisor::Supervisor::GLOBALS;
    globals.iter().all(|name| symbols.iter().any(|symbol| symbol.name == *name))
}
