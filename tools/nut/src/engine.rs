//! `--engine`: how Sx and Sx2 are simulated.

use nut_chain::{Error, Result};
use nut_sx::{Engine, Stepping};

type NewEngine = fn() -> Box<dyn Engine>;

#[cfg(feature = "jit")]
const JIT: Option<NewEngine> = Some(|| Box::new(nut_jit::Jit::default()));
#[cfg(not(feature = "jit"))]
const JIT: Option<NewEngine> = None;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Execute every microword
    Step,
    /// Step at first, and translate what is hot into the host's code
    Jit,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct EngineOption {
    /// How sx and sx2 are simulated; the results are the same [default: the faster]
    #[arg(long, value_name = "ENGINE")]
    engine: Option<Kind>,
}

impl EngineOption {
    /// What makes an engine of the chosen kind.
    pub fn choice(&self) -> Result<NewEngine> {
        match (self.engine, JIT) {
            (Some(Kind::Step), _) | (None, None) => Ok(|| Box::new(Stepping)),
            (_, Some(jit)) => Ok(jit),
            (Some(Kind::Jit), None) => Err(Error::Usage(
                "this nut was built without the `jit` feature; use --engine step".into(),
            )),
        }
    }
}
