//! Proofs that a mutant is the same program as the original, which no test could tell apart.
//! Each may fail to find a proof, and none finds a false one. A mutant without one counts.

pub mod design;
pub mod microcode;
pub mod ncode;
