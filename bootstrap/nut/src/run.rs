//! `nut run`

use crate::console::Stdio;
use crate::engine::EngineOption;
use crate::options::{Bounds, Build, Measure};
use nut_chain::{Limits, Result};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    measure: Measure,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let new_engine = self.engine.choice()?;
        let (toolchain, program) = self.build.program(None)?;
        let limits = Limits { count_opcodes: self.measure.wants_opcodes(), ..self.bounds.limits() };
        let mut console = Stdio::new();
        let outcome = toolchain.run(&program, limits, &mut *new_engine(), &mut console)?;
        let status = console.finish(&outcome.ending)?;
        self.measure.report(&outcome.stats).map(|()| status)
    }
}
