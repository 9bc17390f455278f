//! `nut run`

use crate::console::Stdio;
use crate::engine::EngineOption;
use crate::options::{Bounds, Build, Measure};
use crate::trace::Tracing;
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
    #[command(flatten)]
    tracing: Tracing,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        let new_engine = self.engine.choice()?;
        self.tracing.check(&self.build)?;
        let (toolchain, program) = self.build.program(self.tracing.machine())?;
        let limits = Limits { count_opcodes: self.measure.wants_opcodes(), ..self.bounds.limits() };
        let mut console = Stdio::new();
        let outcome =
            self.tracing.run((&toolchain, &program), limits, &mut *new_engine(), &mut console)?;
        let status = console.finish(&outcome.ending)?;
        self.measure.report(&outcome.stats).map(|()| status)
    }
}
