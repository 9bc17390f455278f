//! `--engine`: how Sx and Sx2 are simulated.

use crate::options::no_effect;
use nut_chain::{Machine, Target, Toolchain};
use nut_sx::{Engine, Stepping};

type NewEngine = fn() -> Box<dyn Engine>;

#[cfg(feature = "jit")]
const JIT: Option<NewEngine> = Some(|| Box::new(nut_jit::Jit::default()));
#[cfg(not(feature = "jit"))]
const JIT: Option<NewEngine> = None;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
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
    pub fn choice(&self) -> NewEngine {
        JIT.filter(|_| self.engine != Some(Kind::Step)).unwrap_or(|| Box::new(Stepping))
    }

    /// Says so if the choice will not be followed on `target`.
    pub fn check(&self, toolchain: &Toolchain, target: &Target, is_traced: bool) {
        let reason = match self.engine {
            _ if target.machine.and_then(Machine::model).is_none() => {
                &format!("only sx and sx2 have engines, and --on is {target}")
            }
            None | Some(Kind::Step) => return,
            _ if is_traced => "a trace or a waveform needs every cycle, so the run is stepped",
            _ if toolchain.is_described(target) => {
                "a described data path or memory is always stepped"
            }
            _ if JIT.is_none() => "this nut was built without the `jit` feature, so it steps",
            _ if !cfg!(target_arch = "x86_64") => "the JIT writes only x86-64 code, so this steps",
            _ => return,
        };
        no_effect(&["--engine"], reason);
    }
}
