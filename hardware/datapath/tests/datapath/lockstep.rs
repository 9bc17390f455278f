//! The simulator against the seed, cycle for cycle, on microprograms that nobody would write.

use crate::{Random, built_in};
use nut_datapath::{Description, Design, Program, Simulator, Timing};
use nut_sx::datapath::{Action, Node};
use nut_sx::{Computer, Microprogram, Model, Settings, Stepping};
use nut_vm::scode::Op;
use nut_vm::{Buffers, Cause, Ending, Outcome, SObject};

const ROUTINES: [&str; 6] = ["bop", "uop", "iop", "vop", "ifi", "ifv"];

/// Words of random signals, which branch only forwards.
fn microprogram(random: &mut Random, model: Model) -> String {
    let mut text =
        String::from(".m :fetch a.pc mR lir decode ;\n:sys :end j.pc1 lpc trap /fetch ;\n");
    let mut all =
        Vec::from_iter(model.signals().filter(|it| !["decode", "trap"].contains(&it.name)));
    for index in 0..3 * ROUTINES.len() {
        text += &format!(":w{index} ");
        text.extend((index % 3 == 0).then(|| format!(":{} ", ROUTINES[index / 3])));
        (1..all.len()).for_each(|at| all.swap(at, random.below(at + 1)));
        let (mut driven, mut uses_memory) = (Vec::new(), false);
        for signal in &all {
            let is_memory = matches!(signal.transfer.action, Action::Read | Action::Write);
            // These soon end a run, so they are rare.
            let rarity = if ["mW", "lir", "lpc", "skipu"].contains(&signal.name) { 12 } else { 3 };
            let clashes = signal.transfer.to != Node::Zero && driven.contains(&signal.transfer.to);
            if random.below(rarity) == 0 && !clashes && !(is_memory && uses_memory) {
                driven.push(signal.transfer.to);
                uses_memory |= is_memory;
                text += &format!("{} ", signal.name);
            }
        }
        text += [";\n", ";\n", "/last ;\n", &format!("/w{} ;\n", index + 1)][random.below(4)];
    }
    text + ":w18 :last j.pc1 lpc /fetch ; /last ; /last ; /last ; /last ; .e"
}

fn program(random: &mut Random) -> SObject {
    let ops = Vec::from_iter(Op::all().filter(|op| ROUTINES.contains(&op.routine())));
    let word = |_| match random.below(8) {
        0 => Op::Sys.with([1, 9, 23][random.below(3)]),
        _ => ops[random.below(ops.len())].with((random.below(7) | random.below(7) << 8) as i32),
    };
    let code = [0].into_iter().chain((0..30).map(word)).chain([Op::End.with(0)]).collect();
    SObject { code, data_start: 32, data: (0..40).map(|it| it * 7 % 11).collect(), symbols: vec![] }
}

/// The two simulators word a lost microprogram differently.
fn without_wording(mut outcome: Outcome) -> Outcome {
    if let Ending::Fault(fault) = &mut outcome.ending
        && let Cause::Microprogram(what) = &mut fault.cause
    {
        what.clear();
    }
    outcome
}

/// Steps both, and gives their outcome, unless the seed has used an operation that does not exist.
fn step_together(mut seed: Computer, mut ours: Simulator, text: &str) -> Option<Outcome> {
    let (model, description) = (seed.processor.microprogram.model, &ours.design().description);
    let nodes = model.signals().flat_map(|it| [it.transfer.to, it.transfer.a]);
    let nodes = std::collections::BTreeSet::from_iter(nodes.filter(|&it| it != Node::SpOut));
    let nodes = Vec::from_iter(
        nodes.iter().filter_map(|&it| Some((it, description.node(&format!("{it:?}"))?))),
    );
    assert!(nodes.len() >= 16);
    loop {
        match (seed.step(&mut Buffers::default()), ours.step(&mut Buffers::default())) {
            (_, Err(stop)) if format!("{stop:?}").contains("uses an operation") => return None,
            (Ok(expected), Ok(step)) => assert_eq!(step.microword, expected.microword, "{text}"),
            (Err(expected), Err(stop)) => {
                let outcome = without_wording(seed.outcome(expected));
                assert_eq!(without_wording(ours.report(stop).outcome), outcome, "{text}");
                return Some(outcome);
            }
            both => panic!("{both:?}\n{text}"),
        }
        for &(node, index) in &nodes {
            assert_eq!(
                ours.value(index),
                seed.processor[node],
                "{node:?} at {}\n{text}",
                ours.cycles()
            );
        }
    }
}

#[test]
fn random_microprograms_run_as_on_the_seed() {
    let (random, mut cycles) = (&mut Random(15), 0);
    let settings = Settings { max_steps: 60, ..Settings::default() };
    for model in [Model::Sx, Model::Sx2].repeat(200) {
        let (text, object) = (microprogram(random, model), program(random));
        let expected = Microprogram::assemble(&text, model).unwrap();
        let design = Design::assemble(Description::of(model).clone(), &text).unwrap();
        let seed = || Computer::new(&object, &expected, settings);
        let ours = || {
            Simulator::new(&design, Program::Scode(&object), settings, Timing::default()).unwrap()
        };
        let Some(outcome) = step_together(seed(), ours(), &text) else { continue };
        cycles += outcome.stats.cycles.unwrap();

        let (mut seed, mut ours, mut consoles) = (seed(), ours(), <[Buffers; 2]>::default());
        seed.run(&mut Stepping, &mut consoles[0]);
        assert_eq!(without_wording(ours.run(&mut consoles[1]).outcome), outcome, "{text}");
        assert_eq!(consoles[1].output, consoles[0].output, "{text}");
        for node in [Node::Ts, Node::Fp, Node::Sp, Node::Nx, Node::Ff, Node::Pc] {
            assert_eq!(
                ours.get(&format!("{node:?}")),
                Some(seed.processor[node]),
                "{node:?}\n{text}"
            );
        }
    }
    assert!(cycles > 10_000, "the runs end too soon to show much: {cycles}");
}

#[test]
fn every_instruction_word_has_the_seeds_routine_and_fields() {
    for (name, model, text) in
        [("sx", Model::Sx, nut_microcode::SX), ("sx2", Model::Sx2, nut_microcode::SX2)]
    {
        let (design, seed) = (built_in(name), Microprogram::assemble(text, model).unwrap());
        for word in (0..256).flat_map(|code| [-1, 0, 1, 2, 3, 4, 5, 257].map(|it| it << 8 | code)) {
            assert_eq!(design.routine_of(word), seed.routine(word), "{name}: {word}");
        }
        let object = SObject { code: vec![0, 0], data_start: 2, data: vec![], symbols: vec![] };
        let mut ours = crate::start(&design, Program::Scode(&object), Timing::default());
        for word in [0x7F12_3456, 0x80FE_DCBA_u32 as i32, -1] {
            ours.set(design.description.node("IR").unwrap(), word);
            for (node, value) in nut_sx::ir_fields(word) {
                let is_absent = model == Model::Sx && [Node::IrU, Node::IrP].contains(&node);
                assert_eq!(ours.get(&format!("{node:?}")), (!is_absent).then_some(value));
            }
        }
    }
}

#[test]
fn a_routine_that_never_ends_is_stopped_at_the_seeds_cycle() {
    let text = ".m :fetch a.pc mR lir decode ;\n:lit x.ts ;\nx.fp /lit ;";
    let object =
        SObject { code: vec![0, Op::Lit.with(1)], data_start: 2, data: vec![], symbols: vec![] };
    let seed = Microprogram::assemble(text, Model::Sx).unwrap();
    let expected = Computer::new(&object, &seed, Settings::default())
        .run(&mut Stepping, &mut Buffers::default());
    assert_eq!(crate::run(&Design::from(&seed), Program::Scode(&object)).0.outcome, expected);
}
