//! A run as a value change dump (IEEE 1364), for waveform viewers.
//!
//! A cycle lasts 1 µs, so that a viewer's ruler reads in cycles. During it the registers hold what
//! the microword reads; what it loads shows from the next rising edge.

use crate::describe;
use nut_sx::datapath::Node;
use nut_sx::{Computer, Microprogram, Microword, Processor};
use std::collections::BTreeSet;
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
    Register(Node),
    Wire(Node),
    /// By its place among the processor's signals.
    Signal(usize),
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
    pub fn new(file: &'a mut dyn Write, computer: &Computer) -> io::Result<Waveform<'a>> {
        let Microprogram { model, ref words, .. } = *computer.processor.microprogram;
        let bits =
            |word: &Microword| model.signals().map(|at| word.signals.contains(&at)).collect();
        let words = words.iter().map(bits).collect();
        let mut writer = vcd::Writer::new(BufWriter::new(file));
        writer.version(concat!("nut ", env!("CARGO_PKG_VERSION")))?;
        writer.timescale(100, TimescaleUnit::NS)?;
        writer.add_module(&model.name().to_lowercase())?;
        let clock = writer.add_wire(1, "clock")?;
        let mut waveform = Waveform { writer, clock, variables: Vec::new(), words };
        waveform.declare("microword", 12, Probe::Microword)?;
        waveform.declare("instruction_address", 24, Probe::Instruction)?;
        if computer.supervisor.is_some() {
            waveform.declare("process", 32, Probe::Process)?;
        }
        let registers = describe::registers(model);
        waveform.group(
            "registers",
            32,
            registers.map(|at| (describe::node(at), Probe::Register(at))),
        )?;
        let driven = BTreeSet::from_iter(model.signals().map(|signal| signal.transfer.to));
        let wires = driven.into_iter().filter(|node| node.is_wire());
        waveform.group("buses", 32, wires.map(|at| (describe::node(at), Probe::Wire(at))))?;
        // A viewer would take a dot for a level of the hierarchy.
        let signals =
            model.signals().map(|at| at.name.replace('.', "_")).zip((0..).map(Probe::Signal));
        waveform.group("signals", 1, signals)?;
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
        width: u32,
        mut probes: impl Iterator<Item = (String, Probe)>,
    ) -> io::Result<()> {
        self.writer.add_module(name)?;
        probes.try_for_each(|(name, probe)| self.declare(&name, width, probe))?;
        self.writer.upscope()
    }

    /// Writes the cycle that `processor` has just run. The other arguments are from before it.
    pub fn cycle(
        &mut self,
        nodes: &[i32],
        microword: usize,
        process: Option<i32>,
        processor: &Processor,
    ) -> io::Result<()> {
        let (start, signals) = ((processor.cycles - 1) * PERIOD, &self.words[microword]);
        self.writer.timestamp(start)?;
        self.writer.change_scalar(self.clock, Value::V1)?;
        changes(&mut self.writer, &mut self.variables, |probe| {
            Some(match probe {
                Probe::Microword => microword as i32,
                Probe::Instruction => processor.instruction_address,
                Probe::Process => process.unwrap_or(0),
                Probe::Register(node) => nodes[node as usize],
                Probe::Wire(node) => processor[node],
                Probe::Signal(signal) => signals[signal].into(),
            })
        })?;
        self.writer.timestamp(start + PERIOD / 2)?;
        self.writer.change_scalar(self.clock, Value::V0)
    }

    /// Ends the last cycle, and shows what it loaded.
    pub fn finish(&mut self, processor: &Processor) -> io::Result<()> {
        self.writer.timestamp(processor.cycles * PERIOD)?;
        changes(&mut self.writer, &mut self.variables, |probe| match probe {
            Probe::Register(node) => Some(processor[node]),
            _ => None,
        })?;
        self.writer.flush()
    }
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
