//! A run as a value change dump (IEEE 1364), for waveform viewers.
//!
//! A cycle lasts 1 µs, so that a viewer's ruler reads in cycles. During it the registers hold what
//! the microword reads; what it loads shows from the next rising edge.

use crate::describe;
use nut_sx::datapath::{Node, Signal};
use nut_sx::{Computer, Processor};
use std::collections::BTreeSet;
use std::io::{self, Write};
use vcd::{IdCode, TimescaleUnit, Value};

/// Ticks of 100 ns in a cycle.
const PERIOD: u64 = 10;

/// What a variable shows.
#[derive(Clone, Copy)]
enum Probe {
    Microword,
    Instruction,
    Process,
    Register(Node),
    Wire(Node),
    Signal(&'static Signal),
}

struct Variable {
    probe: Probe,
    code: IdCode,
    width: u32,
    last: Option<i32>,
}

pub struct Waveform<'a> {
    writer: vcd::Writer<&'a mut dyn Write>,
    clock: IdCode,
    variables: Vec<Variable>,
}

impl<'a> Waveform<'a> {
    /// Writes the header.
    pub fn new(file: &'a mut dyn Write, computer: &Computer) -> io::Result<Waveform<'a>> {
        let model = computer.processor.microprogram.model;
        let mut writer = vcd::Writer::new(file);
        writer.version(concat!("nut ", env!("CARGO_PKG_VERSION")))?;
        writer.timescale(100, TimescaleUnit::NS)?;
        writer.add_module(&model.name().to_lowercase())?;
        let clock = writer.add_wire(1, "clock")?;
        let mut waveform = Waveform { writer, clock, variables: Vec::new() };
        waveform.declare("microword", 12, Probe::Microword)?;
        waveform.declare("instruction_address", 24, Probe::Instruction)?;
        if computer.supervisor.is_some() {
            waveform.declare("process", 24, Probe::Process)?;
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
        let signals = model.signals().map(|at| (at.name.replace('.', "_"), Probe::Signal(at)));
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
        let (start, word) =
            ((processor.cycles - 1) * PERIOD, &processor.microprogram.words[microword]);
        self.writer.timestamp(start)?;
        self.writer.change_scalar(self.clock, Value::V1)?;
        self.changes(|probe| {
            Some(match probe {
                Probe::Microword => microword as i32,
                Probe::Instruction => processor.instruction_address,
                Probe::Process => process.unwrap_or(0),
                Probe::Register(node) => nodes[node as usize],
                Probe::Wire(node) => processor[node],
                Probe::Signal(signal) => word.signals.contains(&signal).into(),
            })
        })?;
        self.writer.timestamp(start + PERIOD / 2)?;
        self.writer.change_scalar(self.clock, Value::V0)
    }

    /// Ends the last cycle, and shows what it loaded.
    pub fn finish(&mut self, processor: &Processor) -> io::Result<()> {
        self.writer.timestamp(processor.cycles * PERIOD)?;
        self.changes(|probe| match probe {
            Probe::Register(node) => Some(processor[node]),
            _ => None,
        })
    }

    fn changes(&mut self, read: impl Fn(Probe) -> Option<i32>) -> io::Result<()> {
        for Variable { probe, code, width, last } in &mut self.variables {
            let Some(value) = read(*probe).filter(|&value| last.replace(value) != Some(value))
            else {
                continue;
            };
            if *width == 1 {
                self.writer.change_scalar(*code, value != 0)?;
            } else {
                // Readers supply the leading zeros.
                let length = (i32::BITS - value.leading_zeros()).clamp(1, *width);
                let bits = (0..length).rev().map(|bit| Value::from(value >> bit & 1 == 1));
                self.writer.change_vector(*code, bits)?;
            }
        }
        Ok(())
    }
}
