//! `nut datapath`

use crate::options::System;
use nut_chain::{Error, File, Result, files};
use nut_datapath::{Binary, Description, Design, Family, Kind, Program, Simulator, Timing};
use nut_sx::Settings;
use nut_vm::{Buffers, Ending};
use std::fmt::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// A built-in description, or a file to check [default: list the built-in ones]
    #[arg(value_name = "NAME")]
    name: Option<PathBuf>,
    /// Print its built-in microprogram instead
    #[arg(long, requires = "name", conflicts_with = "run")]
    microprogram: bool,
    /// Write it here, not to standard output
    #[arg(short, long, value_name = "OUT", requires = "name", conflicts_with = "run")]
    output: Option<PathBuf>,
    /// For a description with `target words`: run this file of binary words, showing each cycle
    #[arg(long, value_name = "FILE", requires = "name")]
    run: Option<PathBuf>,
    /// Run it with this microprogram
    #[arg(long, value_name = "FILE", requires = "run")]
    microcode: Option<PathBuf>,
    /// Start it with this value in a register
    #[arg(long, value_name = "REGISTER=N", requires = "run", value_delimiter = ',')]
    set: Vec<String>,
    /// Stop it with status 3 after this many instructions, or a hundred times as many cycles
    #[arg(long, value_name = "N", requires = "run", default_value_t = 1000)]
    max_steps: u64,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let output = self.output.as_ref().filter(|path| !files::is_standard_output(path));
        files::declare_outputs(output)?;
        if output.is_none() {
            files::declare_standard_output()?;
        }
        let sources = System::built_in();
        let Some(name) = &self.name else {
            let names = sources.hardware().description_names();
            return files::print(&(names.join("\n") + "\n")).and(Ok(0));
        };
        let (file, description) = System::read_description(sources.hardware(), name)?;
        let text = match &self.run {
            Some(words) => return self.run_words(&description, words),
            None if self.microprogram => built_in_microprogram(&description)?.text,
            None => file.text,
        };
        output.map_or_else(|| files::print(&text), |path| files::write(path, &*text)).and(Ok(0))
    }

    fn run_words(&self, description: &Description, path: &Path) -> Result<u8> {
        if description.family != Family::Words {
            let name = &description.name;
            return Err(Error::Usage(format!("{name} runs programs: use `nut run --datapath`")));
        }
        let microprogram = match &self.microcode {
            Some(path) => File::read_plain(path)?,
            None => built_in_microprogram(description)?,
        };
        let design = Design::assemble(description.clone(), &microprogram.text)
            .map_err(|error| Error::Load(microprogram, error))?;
        let file = File::read_plain(path)?;
        let bits = description.node("IR").map_or(32, |ir| description.nodes[ir].bits);
        let binary =
            Binary::of_words(&file.text, bits).map_err(|error| Error::Load(file, error))?;
        let settings = Settings { max_steps: self.max_steps, ..Settings::default() };
        let mut simulator =
            Simulator::new(&design, Program::Binary(&binary), settings, Timing::default())
                .expect("both are of bare words");
        for setting in &self.set {
            let (register, value) = parse_setting(description, setting)?;
            simulator.set(register, value);
        }
        let stop = loop {
            if simulator.cycles() > self.max_steps.saturating_mul(100) {
                break nut_vm::Cause::StepLimit.into();
            }
            match simulator.step(&mut Buffers::default()) {
                Ok(step) => files::print(&cycle(&simulator, step))?,
                Err(stop) => break stop,
            }
        };
        let ending = simulator.report(stop).outcome.ending;
        files::print(&format!("cycles {}\n", simulator.cycles()))?;
        if let Ending::Fault(fault) = &ending {
            files::tell(&format!(
                "fault: {} at word {}",
                fault.cause,
                simulator.instruction_address()
            ));
        }
        Ok(ending.status() as u8)
    }
}

fn built_in_microprogram(description: &Description) -> Result<File> {
    System::own_microprogram(&System::built_in(), description)
}

fn parse_setting(description: &Description, setting: &str) -> Result<(usize, i32)> {
    let refuse = |what: String| Error::Usage(format!("--set {setting}: {what}"));
    let (name, value) = setting.split_once('=').ok_or_else(|| refuse("write it as r1=5".into()))?;
    let node =
        description.node(name).filter(|&node| description.nodes[node].kind == Kind::Register);
    let node = node.ok_or_else(|| refuse(format!("{} has no such register", description.name)))?;
    let bits = description.nodes[node].bits;
    let range = if bits == 32 { i32::MIN.into() } else { 0 }..1i64 << bits;
    let value = value.parse().ok().filter(|value| range.contains(value));
    let most = format!("the value must be a number from {} to {}", range.start, range.end - 1);
    Ok((node, value.ok_or_else(|| refuse(most))? as i32))
}

/// The line for the cycle that has just run: its signals, and what it loaded and stored.
fn cycle(simulator: &Simulator, step: nut_datapath::Step) -> String {
    let (design, description) = (simulator.design(), &simulator.design().description);
    let signals = design.words[step.microword].signals.iter();
    let signals = Vec::from_iter(signals.map(|&signal| &*description.signals[signal].name));
    let mut line = format!("{:>4}  {:<28}", simulator.cycles(), signals.join(" "));
    for moved in simulator.moves() {
        let node = &description.nodes[moved.node];
        match node.bits as usize {
            _ if node.kind != Kind::Register => {}
            32 => _ = write!(line, " {}={}", node.name, moved.value),
            bits => _ = write!(line, " {}={:0bits$b}", node.name, moved.value),
        }
    }
    if let Some(access) = step.access.filter(|access| access.is_write) {
        let _ = write!(line, " M[{}]={}", access.address, access.value);
    }
    format!("{}\n", line.trim_end())
}
