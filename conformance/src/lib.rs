//! Runs Nut programs through every stage of the system, and finds the first that disagrees.
//!
//! ```
//! use nut_chain::{Sources, Toolchain};
//! use nut_conformance::{Case, Harness};
//!
//! let toolchain = Toolchain::new(Sources::checkout("..".as_ref())?);
//! let case = Case::read("corpus/toplevel/book-example.nut".as_ref(), "book-example")?;
//! let cost = Harness::new(&toolchain).check(&case).unwrap();
//! assert!(cost.table("book-example").contains(" 51 "));
//! # Ok::<(), nut_chain::Error>(())
//! ```

mod behaviour;
mod case;
pub mod compare;
mod cost;
pub mod coverage;
mod failure;
pub mod fuzz;
mod harness;
mod kept;
pub mod mutate;
mod parallel;
mod random;
mod record;
pub mod report;
pub mod routines;
pub mod runtime;
pub mod simulator;
pub mod snapshot;
mod stage;
mod suite;
mod trial;

pub use behaviour::Behaviour;
pub use case::Case;
pub use cost::{Cost, Measure};
pub use failure::Failure;
pub use harness::Harness;
pub use stage::Stage;
pub use suite::{Class, Results, Suite};
