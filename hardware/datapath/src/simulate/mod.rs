//! The one simulator, which runs any design.

mod core;
mod execute;
mod host;
mod inspect;
mod measure;
mod simulator;
mod timing;

pub use self::core::Access;
pub(crate) use self::core::stack_ceiling;
pub use simulator::{Move, Simulator, Step};
pub use timing::{Cache, Timing, Traffic, WritePolicy};
