//! `nut run`

use crate::console::Stdio;
use crate::engine::EngineOption;
use crate::options::{Access, Bounds, Build, Measure};
use crate::trace::Tracing;
use nut_chain::{Limits, Result};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    build: Build,
    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    access: Access,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    measure: Measure,
    #[command(flatten)]
    tracing: Tracing,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        self.measure.declare()?;
        self.tracing.check(&self.build)?;
        let (toolchain, program) = self.build.prepared(self.tracing.default_target())?;
        self.engine.check(&toolchain, program.target, self.tracing.needs_every_cycle());
        let limits = Limits { count_opcodes: self.measure.wants_opcodes(), ..self.bounds.limits() };
        let (mut console, mut server) = (Stdio::new(), self.access.server()?);
        let (engine, served) = (&mut *self.engine.choice()(), &mut server.around(&mut console));
        let report = self.tracing.run(&toolchain, program, limits, engine, served)?;
        let status = console.finish(&report.outcome.ending)?;
        server.finish()?;
        self.measure.report(&report.outcome.stats, &report.counts).map(|()| status)
    }
}
