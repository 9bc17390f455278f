//! What `nut mgen` says of a microprogram: its ROM image, a listing, and each instruction's cycles.

use nut_sx::datapath::Node;
use nut_sx::{Microprogram, Microword, Model, Processor, RUNAWAY_CYCLES};
use nut_vm::memory::STACK_BASE;
use nut_vm::scode::{self, Argument, Op};
use nut_vm::{Buffers, SObject, Stop, system};
use std::collections::BTreeSet;
use std::fmt::Write;

/// The bits that a word needs for its next address.
pub fn address_bits(program: &Microprogram) -> usize {
    (usize::BITS - program.words.len().saturating_sub(1).leading_zeros()).max(1) as usize
}

/// The size of the control store in bits.
pub fn size_in_bits(program: &Microprogram) -> usize {
    program.words.len() * (program.signals.len() + address_bits(program))
}

/// The word count; then for each word its address, its signal bits and its next address.
pub fn image(program: &Microprogram) -> String {
    let row = |(address, word): (usize, &Microword)| {
        let bits = program
            .signals
            .iter()
            .map(|signal| if word.signals.contains(signal) { '1' } else { '0' });
        format!("{address} {} {}\n", bits.collect::<String>(), word.next)
    };
    format!(
        "{}\n{}",
        program.words.len(),
        program.words.iter().enumerate().map(row).collect::<String>()
    )
}

/// Each word with its address, labels, signals in the order in which they act, and next address.
pub fn listing(program: &Microprogram) -> String {
    let mut text = String::new();
    for (address, word) in program.words.iter().enumerate() {
        let labels = program
            .labels
            .iter()
            .filter(|&(_, &at)| at == address)
            .map(|(label, _)| format!(":{label} "));
        let signals = word.signals.iter().map(|signal| format!("{} ", signal.name));
        let (labels, signals): (String, String) = (labels.collect(), signals.collect());
        let _ = writeln!(text, "{address:>4}  {labels:<10}{signals}-> {}", word.next);
    }
    text
}

/// Every instruction that has a routine, with the cycle counts that it took when it was executed,
/// fetch included. It is tried with cached and uncached locals, true and false conditions, with
/// and without a value to return, and on Sx2 with every U. The counts are none if it never ended.
pub fn cycles(program: &Microprogram) -> Vec<(String, BTreeSet<u64>)> {
    let has_routine = |&code: &u8| {
        [0, 1].iter().any(|argument| program.routine(argument << 8 | i32::from(code)).is_some())
    };
    let opcodes = (1..=u8::MAX).filter(has_routine);
    let mut processor = idle(program);
    let measure = |code: u8| {
        let mut counts = BTreeSet::new();
        for (word, situation) in words(code)
            .into_iter()
            .flat_map(|word| situations(program.model).map(move |one| (word, one)))
        {
            situation.set_up(&mut processor, word);
            let result = processor.instruction(&mut Buffers::default());
            if let Ok(()) | Err(Stop::Exit(_)) = result {
                counts.insert(processor.cycles);
            }
            // One that has run away once would only take as long again.
            if result.is_err()
                && std::mem::replace(&mut processor, idle(program)).cycles >= RUNAWAY_CYCLES
            {
                break;
            }
        }
        (scode::name(code), counts)
    };
    opcodes.map(measure).collect()
}

fn idle(program: &Microprogram) -> Processor<'_> {
    let room =
        SObject { code: vec![0; 4], data_start: 1000, data: Vec::new(), symbols: Vec::new() };
    Processor::new(&room, program)
}

/// Two places in the data segment that hold the same non-zero word, and one that holds 0.
const POINTERS: [i32; 3] = [2000, 2001, 2002];
const FRAME: i32 = STACK_BASE + 64;

/// The forms of an instruction that may differ in cost.
fn words(code: u8) -> Vec<i32> {
    let op = Op::from_code(code);
    let pair = |first: i32, second: i32| second << 8 | first;
    let arguments = match (op, op.map(Op::argument)) {
        (Some(Op::Sys), _) => vec![system::HEAP],
        (Some(Op::Call), _) => vec![2],
        (Some(Op::Ld | Op::St), _) => vec![POINTERS[0]],
        // From the top: arity, cached locals, k.
        (Some(Op::Fun), _) => {
            (0..=4).map(|cached: i32| cached.min(1) << 16 | cached << 8 | 1).collect()
        }
        (_, Some(Argument::LocalAndNumber)) => {
            [1, 5].into_iter().flat_map(|local| [0, 2000, 2001].map(|c| pair(local, c))).collect()
        }
        (_, Some(Argument::TwoLocals)) => vec![pair(1, 2), pair(1, 6), pair(5, 2), pair(5, 6)],
        _ => vec![1, 5],
    };
    arguments.into_iter().map(|argument| argument << 8 | i32::from(code)).collect()
}

/// The state that an instruction starts in.
#[derive(Clone, Copy)]
struct Situation {
    top: i32,
    /// The values of the odd locals, and of the even ones.
    locals: [i32; 2],
    cached: i32,
    is_stack_empty: bool,
}

fn situations(model: Model) -> impl Iterator<Item = Situation> {
    let [a, b, zero] = POINTERS;
    let values = [(0, [a, b]), (1, [a, zero]), (a, [zero, zero]), (1, [b, a]), (1, [a, a])];
    (0..=if model == Model::Sx2 { 4 } else { 0 }).flat_map(move |cached| {
        let situation =
            move |(top, locals), is_stack_empty| Situation { top, locals, cached, is_stack_empty };
        values.into_iter().flat_map(move |value| [situation(value, false), situation(value, true)])
    })
}

impl Situation {
    fn set_up(self, processor: &mut Processor, word: i32) {
        let link = i32::from(processor.microprogram.model == Model::Sx2);
        let (memory, frame) = (processor.memory.words_mut(), FRAME as usize);
        memory[1..3].copy_from_slice(&[word, Op::Fun.with(1)]);
        memory[POINTERS[0] as usize..][..3].copy_from_slice(&[7, 7, 0]);
        // The old FP, then on Sx2 the old U, then words that serve as operands and addresses.
        memory[frame..frame + 5].fill(POINTERS[0]);
        (memory[frame], memory[frame + link as usize]) =
            (FRAME - 32, if link == 1 { self.cached } else { FRAME - 32 });
        for local in 1..=6 {
            memory[frame - local] = self.locals[1 - local % 2];
        }
        for (index, register) in Node::CACHE.into_iter().enumerate() {
            processor[register] = self.locals[index % 2];
        }
        let is_empty = self.is_stack_empty && Op::of(word) == Some(Op::Ret);
        (processor[Node::Pc], processor[Node::Ts], processor[Node::U]) = (1, self.top, self.cached);
        (processor[Node::Fp], processor[Node::Sp]) =
            (FRAME, FRAME + if is_empty { link } else { 4 });
        processor.cycles = 0;
    }
}

/// The size, and a table of what [`cycles`] measured.
pub fn summary(program: &Microprogram, measured: &[(String, BTreeSet<u64>)]) -> String {
    let (words, signals, address) =
        (program.words.len(), program.signals.len(), address_bits(program));
    let (name, bits) = (program.model.name(), size_in_bits(program));
    let mut text = format!(
        "{name}: {words} words of {signals} signals and {address} address bits: {bits} bits\n\n"
    );
    text += "instruction  cycles\n";
    for (name, counts) in measured {
        let counts: Vec<_> = counts.iter().map(u64::to_string).collect();
        let shown = if counts.is_empty() { "never ends".into() } else { counts.join(", ") };
        let _ = writeln!(text, "{name:<12} {shown}");
    }
    let is_missing = |op: &Op| {
        measured.iter().all(|(name, _)| name != op.name())
            && (*op != Op::Fun || program.model == Model::Sx2)
    };
    let missing: Vec<_> = Op::all().filter(is_missing).map(Op::name).collect();
    if !missing.is_empty() {
        let _ = writeln!(text, "\nno routine: {}", missing.join(" "));
    }
    text
}
