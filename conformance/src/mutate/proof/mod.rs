//! Proofs that a mutant is the same program as the original, which no test could tell apart.
//! Each may fail to find a proof, and a mutant without one counts. `effects` lists what is assumed.

mod blocks;
pub mod design;
mod effects;
pub mod fields;
pub mod microcode;
pub mod ncode;
mod path;
pub mod setup;
mod terms;
mod tree;
