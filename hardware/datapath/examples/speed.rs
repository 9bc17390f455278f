//! The simulator's speed as a share of the seed's stepping, on the S-object that is named.
//!
//!     nut gen docs/examples/flags.nut -o flags.sobj
//!     cargo run --release --package nut-datapath --example speed flags.sobj

use nut_datapath::{Design, Program, Simulator, Timing};
use nut_sx::{Computer, Microprogram, Model, Settings, Stepping};
use nut_vm::{Buffers, Outcome, SObject};
use std::time::Instant;

const ROUNDS: usize = 60;
const INSTRUCTIONS: u64 = 200_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name an S-object")?;
    let object = SObject::parse(&std::fs::read_to_string(path)?, &|_| false)?;
    let settings = Settings { max_steps: INSTRUCTIONS, ..Settings::default() };
    for (model, text) in [(Model::Sx, nut_microcode::SX), (Model::Sx2, nut_microcode::SX2)] {
        let microprogram = Microprogram::assemble(text, model)?;
        let design = Design::from(&microprogram);
        let seed = || {
            Computer::new(&object, &microprogram, settings)
                .run(&mut Stepping, &mut Buffers::default())
        };
        let described = || {
            let simulator =
                Simulator::new(&design, Program::Scode(&object), settings, Timing::default());
            simulator.expect("it runs S-code").run(&mut Buffers::default()).outcome
        };
        let (runs, mut best): ([&dyn Fn() -> Outcome; 2], _) = ([&seed, &described], [f64::MAX; 2]);
        let expected = seed();
        for which in [0, 1].repeat(ROUNDS) {
            let start = Instant::now();
            assert_eq!(runs[which](), expected);
            best[which] = best[which].min(start.elapsed().as_secs_f64());
        }
        let [seed, described] = best.map(|it| expected.stats.cycles.unwrap_or(0) as f64 / it / 1e6);
        let (name, share) = (model.name(), described / seed);
        println!(
            "{name}: seed {seed:.0}, described {described:.0} million cycles a second: {share:.2}"
        );
    }
    Ok(())
}
