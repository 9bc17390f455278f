//! The values of `--on` and `--target`, which come from the list of targets.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use nut_chain::{InstructionSet, Target, instruction_sets, targets};

/// Parses the name of a machine.
pub fn target_name() -> impl TypedValueParser<Value = &'static Target> {
    let names = targets().iter().map(|target| PossibleValue::new(target.name).help(target.about));
    PossibleValuesParser::new(names).try_map(|name| Target::named(&name).ok_or("no such machine"))
}

/// Parses the name of an instruction set, or of a machine that runs it.
pub fn set_name() -> impl TypedValueParser<Value = &'static dyn InstructionSet> {
    let value = |set: &'static dyn InstructionSet| {
        let machines = targets().iter().filter(|target| target.runs(set));
        PossibleValue::new(set.name()).help(set.title()).aliases(machines.map(|target| target.name))
    };
    PossibleValuesParser::new(instruction_sets().into_iter().map(value)).try_map(|name| {
        let named =
            instruction_sets().into_iter().find(|set| set.name().eq_ignore_ascii_case(&name));
        named.or(Target::named(&name).map(|target| target.set)).ok_or("no such instruction set")
    })
}
