//! Our microprograms, built in as text. They are a crate of their own so that editing one
//! rebuilds nothing that reads them from a checkout.

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../", $name))),)*] };
}

/// The microprogram of Sx.
pub const SX: &str = include_str!("../sx.txt");
/// The microprogram of Sx2.
pub const SX2: &str = include_str!("../sx2.txt");
/// The other microprograms and the descriptions of data paths: each file's name, and its text.
pub const FILES: &[(&str, &str)] = files![
    "bus.datapath" "bus.txt" "comparator.datapath" "comparator.txt"
    "ecode1.txt" "ecode2.txt" "s2.datapath" "s2.txt"
];
