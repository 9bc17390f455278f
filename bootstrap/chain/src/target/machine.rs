//! The first five targets: the machines of N-code and S-code.

use super::{Launch, NCODE, SCODE, Target};
use crate::{Error, Image, Limits, Machine, Object, Result, Toolchain};
use nut_datapath::Program;
use nut_sx::{Computer, Engine};
use nut_targets::Report;
use nut_vm::{Cause, Console, Outcome, Stream, nvm, svm};

pub(super) fn targets() -> Vec<Target> {
    fn run<const INDEX: usize>(tools: &Toolchain, image: &Image, launch: Launch) -> Result<Report> {
        let machine = <Machine as clap::ValueEnum>::value_variants()[INDEX];
        if tools.is_described(machine.into()) && image.set().name() == SCODE.name() {
            return tools.run_described(image, machine.into(), launch);
        }
        let Launch { limits, engine, console, .. } = launch;
        tools.execute(image.expect()?, machine, limits, engine, console).map(Report::from)
    }
    let of = |machine: Machine, target| {
        let is_processor = machine.model().is_some();
        Target {
            machine: Some(machine),
            has_cycles: is_processor,
            has_supervisor: is_processor,
            ..target
        }
    };
    let eval = Target::new("eval", "The N-code evaluator written in Nut, on nvm", NCODE, run::<1>);
    vec![
        of(Machine::Nvm, Target::new("nvm", "The N-code virtual machine", NCODE, run::<0>)),
        of(Machine::Eval, Target { prints_faults: true, slowdown: 200, needs: &["eval"], ..eval }),
        of(Machine::Svm, Target::new("svm", "The S-code virtual machine", SCODE, run::<2>)),
        of(Machine::Sx, Target::new("sx", "The microcoded processor", SCODE, run::<3>)),
        of(Machine::Sx2, Target::new("sx2", "The same, with cached locals", SCODE, run::<4>)),
    ]
}

/// A console whose input starts with some other text.
pub(super) struct Prefixed<'a> {
    pub prefix: &'a [u8],
    pub rest: &'a mut dyn Console,
}

impl Console for Prefixed<'_> {
    fn read(&mut self) -> Option<u8> {
        self.prefix.split_off_first().copied().or_else(|| self.rest.read())
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.rest.write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> std::result::Result<i32, Cause> {
        self.rest.file_call(number, argument)
    }
}

impl Toolchain {
    /// Runs `object` as it is. `engine` matters only to the seed's Sx and Sx2.
    pub fn execute(
        &self,
        object: &Object,
        machine: Machine,
        limits: Limits,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
    ) -> Result<Outcome> {
        let steps = limits.settings.max_steps;
        match (object, machine, machine.model()) {
            (Object::N(object), Machine::Nvm, _) if limits.count_opcodes => {
                Ok(nvm::run_counting(object, console, steps))
            }
            (Object::N(object), Machine::Nvm, _) => Ok(self.run_on_nvm(object, console, steps)),
            (Object::N(object), Machine::Eval, _) => {
                let text = object.to_string();
                let console = &mut Prefixed { prefix: text.as_bytes(), rest: console };
                self.execute(&*self.tool("eval", None)?, Machine::Nvm, limits, engine, console)
            }
            (Object::S(object), Machine::Svm, _) => Ok(svm::run(object, console, steps)),
            (Object::S(object), _, Some(model)) if self.is_described(machine.into()) => {
                let program = Program::Scode(object);
                Ok(self.simulator_of(program, model.into(), limits.settings)?.run(console).outcome)
            }
            (Object::S(object), _, Some(model)) => {
                Ok(Computer::new(object, self.microprogram(model)?, limits.settings)
                    .run(engine, console))
            }
            (Object::S(_), ..) => Err(Error::Usage(format!(
                "{machine} runs N-code; an S-object needs --on svm, sx or sx2"
            ))),
            (Object::N(_), ..) => {
                Err(Error::Usage(format!("{machine} runs S-code, and this is an N-object")))
            }
        }
    }
}
