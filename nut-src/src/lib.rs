//! The library, compiler, generator, evaluator and operating system, as Nut source text.

/// Every source file and `programs.txt`: its path within `nut-src/`, and its text.
pub const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
