//! `nut survey`

use crate::console::Stdio;
use crate::options::{Access, Bounds, Build, Choices, no_effect, target_name};
use nut_chain::{Given, Machine, NCODE, Object, Result, Target, files, targets};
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
        let Choices { toolchain, mut options, .. } = self.build.translation.choose()?;
        options.machine = None;
        let given = self.build.open(&toolchain)?;
        let is_ncode = !matches!(&given, Given::Image(image) if image.set().name() != NCODE.name());
        // Sx takes every program and every option, so this tells just the warnings that hold for all.
        let first = is_ncode.then(|| Machine::Sx.into());
        let program = self.build.prepare(&toolchain, given, first, &options)?;
        let image = program.ncode.map_or(program.image, |ncode| Object::N(ncode).into());
        // N-code goes to a processor of its own accord only if it needs the supervisor.
        let usual = toolchain.prepare(Given::Image(image.clone()), None, &options)?.target;
        let machines = self.machines(|target| match is_ncode {
            true => target.has_supervisor || !usual.has_supervisor,
            false => target.runs(image.set()),
        });
        let (mut console, mut server) = (Stdio::new(), self.access.server()?);
        let served = &mut server.around(&mut console);
        let survey =
            Survey::take(&toolchain, (&image, &options), &machines, self.bounds.limits(), served)?;
        console.flush();
        server.finish()?;
        if survey.rows.iter().all(|row| row.stats.switches.is_none()) {
            no_effect(&["--quantum"], "this is not a Nos program, so it has no time slices");
        }
        if let Some(path) = &self.chart {
            let names = self.build.files.iter().map(|path| path.display().to_string());
            files::write(path, survey.chart(&Vec::from_iter(names).join(" ")))?;
        }
        files::print(&if self.json {
            format!("{:#}\n", survey.to_json())
        } else {
            survey.to_string()
        })?;
        survey.notes().iter().for_each(|note| files::tell(&format!("note: {note}")));
        Ok(if matches!(survey.rows[0].ending, nut_vm::Ending::Fault(_)) { 3 } else { 0 })
    }

    /// Those that the user named, or else those that are `suited`.
    fn machines(&self, suited: impl Fn(&&Target) -> bool) -> Vec<&'static Target> {
        let named = Vec::from_iter(self.only.iter().copied().chain(self.build.translation.on));
        if named.is_empty() { targets().iter().filter(suited).collect() } else { named }
    }
}
