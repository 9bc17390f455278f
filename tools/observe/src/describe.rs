//! Instructions, microwords and wires in words, for traces and the debugger alike.

use crate::atlas::{Atlas, Line};
use nut_chain::listing;
use nut_sx::datapath::{Action, Node, Transfer};
use nut_sx::{Microprogram, Model, Processor};
use nut_vm::scode::{self, Argument, Op};

/// The registers of `model`. Those that hold nothing between instructions come last.
pub fn registers(model: Model) -> impl Iterator<Item = Node> {
    use Node::*;
    let cache = [U, V1, V2, V3, V4].into_iter().filter(move |_| model == Model::Sx2);
    [Pc, Ts, Sp, Fp].into_iter().chain(cache).chain([Ir, Nx, Ff])
}

/// A register's name, in capitals, or a wire's.
pub fn node(node: Node) -> String {
    let name = format!("{node:?}");
    if node.is_wire() { name.to_lowercase() } else { name.to_uppercase() }
}

/// A microword as the microprogram has it, after its address and the label that it comes under.
pub fn microword(microprogram: &Microprogram, address: usize) -> String {
    let Some(word) = microprogram.words.get(address) else { return format!("{address:>3}") };
    let before = microprogram.labels.iter().filter(|&(_, &at)| at <= address);
    let label = before.max_by_key(|&(_, &at)| at).map_or(String::new(), |(label, &at)| {
        if at == address { label.clone() } else { format!("{label}+{}", address - at) }
    });
    let signals = Vec::from_iter(word.signals.iter().map(|signal| signal.name)).join(" ");
    format!("{address:>3} {label:<9} {signals}")
}

/// What the microword at `address`, which has just run, put into registers and memory.
pub fn effects(processor: &Processor, address: usize) -> String {
    // The wires tell, because the supervisor may have changed the registers since.
    let effect = |&Transfer { to, action, a, b }: &Transfer| match action {
        Action::Write => Some(format!("M[{}]={}", processor[a], processor[b])),
        Action::WriteCache if (1..=4).contains(&processor[a]) => {
            Some(format!("V{}={}", processor[a], processor[b]))
        }
        Action::Add | Action::LoadIr if !to.is_wire() => {
            Some(format!("{}={}", node(to), processor[a]))
        }
        _ => None,
    };
    let transfers = &processor.microprogram.words[address].transfers;
    Vec::from_iter(transfers.iter().filter_map(effect)).join(" ")
}

impl Atlas<'_> {
    /// `file:line`
    pub fn place(&self, line: Line) -> String {
        format!("{}:{}", self.file_name(line), line.number)
    }

    /// The instruction at `address`, with the name of what its argument stands for.
    pub fn instruction(&self, address: usize) -> String {
        let word = self.object.code[address];
        match self.meaning(address, word) {
            Some(meaning) => format!("{} ({meaning})", listing::instruction(word)),
            None => listing::instruction(word),
        }
    }

    fn meaning(&self, address: usize, word: i32) -> Option<String> {
        let (op, argument) = (Op::of(word)?, scode::argument(word));
        let local = |slot: i32| {
            let locals = self.debug.locals(self.spots[address].header);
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
