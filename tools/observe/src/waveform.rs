//! A run as a value change dump (IEEE 1364), for waveform viewers.
//!
//! A cycle lasts 1 µs, so that a viewer's ruler reads in cycles. During it the registers hold what
//! the microword reads; what it loads shows from the next rising edge.

use crate::describe;
use crate::subject::{is_supervised, running};
use nut_datapath::{Kind, Simulator, Timing};
use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use vcd::{IdCode, TimescaleUnit, Value};

/// Ticks of 100 ns in a cycle.
const PERIOD: u64 = 10;

type Writer<'a> = vcd::Writer<BufWriter<&'a mut dyn Write>>;

/// What a variable shows.
#[derive(Clone, Copy)]
enum Probe {
    Microword,
    Instruction,
    Process,
    Stall,
    /// By its place among the description's nodes, or its signals.
    Register(usize),
    Wire(usize),
    Signal(usize),
}

/// What a microword found, which is gone once it has run.
#[derive(Default)]
pub struct Before {
    pub cycles: u64,
    pub instructions: u64,
    pub microword: usize,
    pub process: Option<i32>,
    /// The registers, by node.
    pub values: Vec<i32>,
}

impl Before {
    pub fn note(&mut self, simulator: &Simulator, registers: &[usize]) {
        (self.cycles, self.instructions) = (simulator.cycles(), simulator.instructions());
        (self.microword, self.process) = (simulator.micro_pc(), running(simulator));
        self.values.resize(simulator.design().description.nodes.len(), 0);
        registers.iter().for_each(|&node| self.values[node] = simulator.value(node));
    }
}

struct Variable {
    probe: Probe,
    code: IdCode,
    width: u32,
    last: Option<i32>,
}

pub struct Waveform<'a> {
    writer: Writer<'a>,
    clock: IdCode,
    variables: Vec<Variable>,
    /// For each microword, whether it has each signal.
    words: Vec<Vec<bool>>,
}

impl<'a> Waveform<'a> {
    /// Writes the header.
    pub fn new(file: &'a mut dyn Write, simulator: &Simulator) -> io::Result<Waveform<'a>> {
        let (design, description) = (simulator.design(), &simulator.design().description);
        let signals = || 0..description.signals.len();
        let words = design.words.iter();
        let words = words.map(|word| signals().map(|at| word.signals.contains(&at)).collect());
        let mut writer = vcd::Writer::new(BufWriter::new(file));
        writer.version(concat!("nut ", env!("CARGO_PKG_VERSION")))?;
        writer.timescale(100, TimescaleUnit::NS)?;
        writer.add_module(&identifier(&description.name.to_lowercase()))?;
        let clock = writer.add_wire(1, "clock")?;
        let mut waveform =
            Waveform { writer, clock, variables: Vec::new(), words: words.collect() };
        waveform.declare("microword", 12, Probe::Microword)?;
        waveform.declare("instruction_address", 24, Probe::Instruction)?;
        if is_supervised(simulator) {
            waveform.declare("process", 32, Probe::Process)?;
        }
        if simulator.timing() != Timing::default() {
            waveform.declare("stall", 1, Probe::Stall)?;
        }
        let named = |nodes: Vec<usize>, probe: fn(usize) -> Probe| {
            let name = |node| describe::node(description, node);
            nodes.into_iter().map(move |at| (name(at), description.nodes[at].bits, probe(at)))
        };
        waveform.group("registers", named(describe::registers(description), Probe::Register))?;
        waveform.group("buses", named(describe::of_kind(description, Kind::Wire), Probe::Wire))?;
        let signal = |at: usize| (description.signals[at].name.clone(), 1, Probe::Signal(at));
        waveform.group("signals", signals().map(signal))?;
        waveform.writer.upscope()?;
        waveform.writer.enddefinitions()?;
        Ok(waveform)
    }

    fn declare(&mut self, name: &str, width: u32, probe: Probe) -> io::Result<()> {
        let code = self.writer.add_wire(width, name)?;
        self.variables.push(Variable { probe, code, width, last: None });
        Ok(())
    }

    fn group(
        &mut self,
        name: &str,
        probes: impl Iterator<Item = (String, u32, Probe)>,
    ) -> io::Result<()> {
        self.writer.add_module(name)?;
        let mut taken = HashSet::new();
        for (name, width, probe) in probes {
            let mut name = identifier(&name);
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            self.declare(&name, width, probe)?;
        }
        self.writer.upscope()
    }

    /// Writes the microword that `simulator` has just run. It is held through any stall.
    pub fn microword(&mut self, before: &Before, simulator: &Simulator) -> io::Result<()> {
        let signals = &self.words[before.microword];
        for cycle in before.cycles..simulator.cycles() {
            self.writer.timestamp(cycle * PERIOD)?;
            self.writer.change_scalar(self.clock, Value::V1)?;
            changes(&mut self.writer, &mut self.variables, |probe| {
                Some(match probe {
                    Probe::Microword => before.microword as i32,
                    Probe::Instruction => simulator.instruction_address(),
                    Probe::Process => before.process.unwrap_or(0),
                    Probe::Stall => (cycle + 1 < simulator.cycles()).into(),
                    Probe::Register(node) => before.values[node],
                    Probe::Wire(node) => simulator.value(node),
                    Probe::Signal(signal) => signals[signal].into(),
                })
            })?;
            self.writer.timestamp(cycle * PERIOD + PERIOD / 2)?;
            self.writer.change_scalar(self.clock, Value::V0)?;
        }
        Ok(())
    }

    /// Ends the last cycle, and shows what it loaded.
    pub fn finish(&mut self, simulator: &Simulator) -> io::Result<()> {
        self.writer.timestamp(simulator.cycles() * PERIOD)?;
        changes(&mut self.writer, &mut self.variables, |probe| match probe {
            Probe::Register(node) => Some(simulator.value(node)),
            _ => None,
        })?;
        self.writer.flush()
    }
}

/// A viewer would take a dot for a level of the hierarchy, and other signs for other things.
fn identifier(name: &str) -> String {
    name.replace(|at: char| !at.is_alphanumeric(), "_")
}

/// Writes the variables for which `read` gives a new value.
fn changes(
    writer: &mut Writer,
    variables: &mut [Variable],
    read: impl Fn(Probe) -> Option<i32>,
) -> io::Result<()> {
    for Variable { probe, code, width, last } in variables {
        match read(*probe).filter(|&value| last.replace(value) != Some(value)) {
            None => {}
            Some(value) if *width == 1 => writer.change_scalar(*code, value != 0)?,
            // `change_vector` formats each bit by itself, which takes several times as long.
            Some(value) => writeln!(writer.writer(), "b{value:b} {code}")?,
        }
    }
    Ok(())
}
