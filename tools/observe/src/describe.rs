//! Registers, instructions and microwords in words, all by the names in the description.

use crate::atlas::Atlas;
use nut_datapath::{Description, Design, Family, Kind, Simulator, Step};
use nut_vm::scode::{self, Argument, Op};

/// The registers of the built-in processors that hold nothing between instructions.
pub const SCRATCH: [&str; 6] = ["IR", "NX", "FF", "MAR", "MBR", "T"];

/// The indices of the registers. PC and the stack come first, and the scratch registers last.
pub fn registers(description: &Description) -> Vec<usize> {
    let order = || ["PC", "TS", "SP", "FP", ""].into_iter().chain(SCRATCH);
    let rank = |name: &str| order().position(|known| known == name);
    let mut all = of_kind(description, Kind::Register);
    all.sort_by_key(|&node| rank(&description.nodes[node].name).or(rank("")));
    all
}

pub fn of_kind(description: &Description, kind: Kind) -> Vec<usize> {
    (0..description.nodes.len()).filter(|&node| description.nodes[node].kind == kind).collect()
}

/// Whether `node` is one of Sx2's cached locals.
pub fn is_cached_local(description: &Description, node: usize) -> bool {
    description.family == Family::Sx2
        && ["v1", "v2", "v3", "v4"].contains(&description.nodes[node].name.as_str())
}

/// The name of `node`. Sx2's cached locals are in capitals, like its other registers.
pub fn node(description: &Description, node: usize) -> String {
    let name = &description.nodes[node].name;
    if is_cached_local(description, node) { name.to_uppercase() } else { name.clone() }
}

/// The node that a user means by `name`. S2's assembly text has its own name for one.
pub fn find_node(description: &Description, name: &str) -> Option<usize> {
    let is_sp = description.family == Family::S2 && name.eq_ignore_ascii_case("sp");
    description.node(name).or_else(|| description.node("r29").filter(|_| is_sp))
}

/// A microword as the microprogram has it, after its address and the label that it comes under.
pub fn microword(design: &Design, address: usize) -> String {
    let Some(word) = design.words.get(address) else { return format!("{address:>3}") };
    let before = design.labels.iter().filter(|&(_, &at)| at <= address);
    let label = before.max_by_key(|&(_, &at)| at).map_or(String::new(), |(label, &at)| {
        if at == address { label.clone() } else { format!("{label}+{}", address - at) }
    });
    let signals = word.signals.iter().map(|&signal| &*design.description.signals[signal].name);
    format!("{address:>3} {label:<9} {}", Vec::from_iter(signals).join(" "))
}

/// What the last microword put on wires, or into registers, each as `name=value`.
pub fn moves(simulator: &Simulator, kind: Kind) -> Vec<String> {
    let description = &simulator.design().description;
    let moves = simulator.moves().iter().filter(|it| description.nodes[it.node].kind == kind);
    moves.map(|it| format!("{}={}", node(description, it.node), it.value)).collect()
}

/// What `step`, the last microword, put into memory and registers, and how long it waited.
pub fn effects(simulator: &Simulator, step: &Step) -> String {
    let write = step.access.filter(|access| access.is_write);
    let write = write.map(|write| format!("M[{}]={}", write.address, write.value));
    let wait = (step.stalls > 0).then(|| format!("(stalls {})", step.stalls));
    Vec::from_iter(write.into_iter().chain(moves(simulator, Kind::Register)).chain(wait)).join(" ")
}

/// The instruction that IR holds, if it holds one.
pub fn instruction_in_ir(simulator: &Simulator) -> Option<String> {
    let (word, address) = (simulator.get("IR")?, simulator.instruction_address());
    let description = &simulator.design().description;
    match description.family {
        _ if word == 0 => None,
        // Sx2's loader puts more fields above the argument of `fun`.
        Family::Sx2 if Op::of(word) == Some(Op::Fun) => {
            Some(description.instruction(word & 0xFFFF))
        }
        Family::Sx | Family::Sx2 => Some(description.instruction(word)),
        Family::S2 if simulator.memory().load(address) == Ok(word) => {
            Some(split_note(&simulator.instruction_at(address as u32)).0.into())
        }
        // IR holds one operand at a time.
        Family::Ecode1 | Family::Ecode2 => Some(description.opcode_name(simulator.opcode())),
        _ => None,
    }
}

fn split_note(listed: &str) -> (&str, Option<&str>) {
    listed.split_once(" ; ").map_or((listed, None), |(text, note)| (text.trim_end(), Some(note)))
}

impl Atlas<'_> {
    /// The instruction at `address`, with the name of what its argument stands for.
    pub fn instruction(&self, simulator: &Simulator, address: usize) -> String {
        let listed = simulator.instruction_at(address as u32);
        let (text, note) = split_note(&listed);
        match note.map(String::from).or_else(|| self.meaning(address)) {
            Some(meaning) => format!("{text} ({meaning})"),
            None => text.into(),
        }
    }

    fn meaning(&self, address: usize) -> Option<String> {
        let word = self.scode?.code[address];
        let (op, argument) = (Op::of(word)?, scode::argument(word));
        let local = |slot: i32| {
            let locals = self.debug.locals(self.spots[address].header?);
            locals.iter().find(|local| local.1 == Some(slot as u32)).map(|local| local.0)
        };
        Some(match (op, op.argument()) {
            (Op::Ld | Op::St, _) => {
                self.globals().find(|symbol| symbol.value == argument as u32)?.name.clone()
            }
            (Op::Jf, _) if argument == 1 => "drop".into(),
            (_, Argument::Function) => self.name(self.spots[argument as usize].function).into(),
            (_, Argument::Offset) => format!("to {}", address as i32 + argument),
            (_, Argument::Local | Argument::LocalAndNumber) => local(scode::first(word))?.into(),
            (_, Argument::TwoLocals) => {
                format!("{} {}", local(scode::first(word))?, local(scode::second(word))?)
            }
            _ => return None,
        })
    }
}
