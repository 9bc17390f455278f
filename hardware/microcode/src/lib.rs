//! Our microprograms, built in as text. They are a crate of their own so that editing one
//! rebuilds nothing that reads them from a checkout.

/// The microprogram of Sx.
pub const SX: &str = include_str!("../sx.txt");
/// The microprogram of Sx2.
pub const SX2: &str = include_str!("../sx2.txt");
/// The other microprograms and the descriptions of data paths: each file's name, and its text.
pub const FILES: &[(&str, &str)] = &[];
