//! Runs one program on both engines, and compares all that can be seen afterwards.

use nut_jit::Jit;
use nut_sx::datapath::Node;
use nut_sx::{Computer, Engine, Microprogram, Settings, Stepping};
use nut_vm::memory::{SIZE, STACK_BASE};
use nut_vm::{Buffers, Console, Outcome, SObject, Stream};
use std::ops::AddAssign;

/// A run, apart from its engine.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub name: &'a str,
    pub object: &'a SObject,
    pub microprogram: &'a Microprogram,
    pub settings: Settings,
    pub input: &'a [u8],
    /// The console stops listening after this many bytes.
    pub most_output: usize,
}

/// How much of some runs was translated. Where nothing was, agreement proves nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coverage {
    pub translated: u64,
    pub instructions: u64,
}

impl AddAssign for Coverage {
    fn add_assign(&mut self, other: Coverage) {
        self.translated += other.translated;
        self.instructions += other.instructions;
    }
}

impl Coverage {
    #[track_caller]
    pub fn assert_at_least(self, percent: u64) {
        let translates = cfg!(all(target_arch = "x86_64", unix));
        assert!(!translates || self.translated * 100 > self.instructions * percent, "{self:?}");
    }
}

struct Listener<'a> {
    buffers: Buffers<'a>,
    most_output: usize,
}

impl Console for Listener<'_> {
    fn read(&mut self) -> Option<u8> {
        self.buffers.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.buffers.write(stream, bytes) && self.buffers.output.len() < self.most_output
    }
}

#[derive(Debug, PartialEq)]
struct Visible {
    outcome: Outcome,
    registers: [i32; 9],
    heap: i32,
    unread: usize,
    output: Vec<u8>,
    error: Vec<u8>,
}

/// Comparing all of memory would take longer than most runs. These are the parts that they use.
fn words<'a>(computer: &'a Computer) -> impl Iterator<Item = (usize, i32)> + 'a {
    let (memory, base) = (&computer.processor.memory, STACK_BASE as usize);
    let sp = (computer.processor[Node::Sp] as usize).clamp(base, SIZE - 512);
    let parts = [
        0..(memory.heap() as usize).min(1 << 18) + 2048,
        base - 64..base + 2048,
        sp - 512..sp + 512,
    ];
    parts.into_iter().flatten().map(|address| (address, memory.words()[address]))
}

impl<'a> Case<'a> {
    pub fn new(
        name: &'a str,
        object: &'a SObject,
        microprogram: &'a Microprogram,
        max_steps: u64,
    ) -> Self {
        let settings = Settings { max_steps, ..Settings::default() };
        Case { name, object, microprogram, settings, input: b"", most_output: usize::MAX }
    }

    fn run(&self, engine: &mut dyn Engine) -> (Visible, Computer<'a>) {
        let mut console =
            Listener { buffers: Buffers::new(self.input), most_output: self.most_output };
        let mut computer = Computer::new(self.object, self.microprogram, self.settings);
        let outcome = computer.run(engine, &mut console);
        let Buffers { input, output, error } = console.buffers;
        let registers = {
            use Node::*;
            [Ts, Fp, Sp, Pc, U, V1, V2, V3, V4].map(|node| computer.processor[node])
        };
        let heap = computer.processor.memory.heap();
        (Visible { outcome, registers, heap, unread: input.len(), output, error }, computer)
    }

    /// Holds a JIT with each of `thresholds` to the stepping engine.
    pub fn check(&self, thresholds: &[u32]) -> (Outcome, Coverage) {
        let ((expected, stepped), mut coverage) = (self.run(&mut Stepping), Coverage::default());
        for &threshold in thresholds {
            let mut jit = Jit::with_threshold(threshold);
            let (visible, computer) = self.run(&mut jit);
            let (name, model, settings) = (self.name, self.microprogram.model, self.settings);
            let what = format!("{name} on {model:?} with threshold {threshold} and {settings:?}");
            assert_eq!(visible, expected, "{what}");
            let difference = words(&computer).zip(words(&stepped)).find(|(jit, step)| jit != step);
            assert_eq!(difference, None, "the memory after {what}");
            let instructions = expected.outcome.stats.instructions;
            coverage += Coverage { translated: jit.translated_instructions(), instructions };
        }
        (expected.outcome, coverage)
    }
}
