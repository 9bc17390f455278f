//! Two ways to study the system, both made of real runs: the tour, and the explorer page.
//!
//! ```
//! use nut_chain::{BuildOptions, Input, Machine, Source, Sources, Toolchain};
//! use nut_study::explore::{Page, Run, Window};
//! use nut_sx::Settings;
//!
//! let toolchain = Toolchain::new(Sources::checkout("../..".as_ref())?);
//! let source = Source::new("answer.nut", "(def main () () (sys 1 (* 6 7)))");
//! let options = BuildOptions { machine: Some(Machine::Sx), ..BuildOptions::default() };
//! let program = toolchain.build(Input::Source(source), &options)?;
//! let window = Window { start: 1, cycles: 1000 };
//! let run = Run::record(&toolchain, &program, Settings::default(), window, &mut &b""[..])?;
//! assert_eq!(run.recorded, 1..=32);
//! let html = Page { title: "answer.nut", run: Some(&run), bootstrap: None }.html();
//! assert!(html.starts_with("<!doctype html>"));
//! # Ok::<(), nut_chain::Error>(())
//! ```

pub mod explore;
pub mod tour;
