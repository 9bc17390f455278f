//! Objects for both simulators to run alike, with the same counts, faults and backtraces.

use super::Trial;
use crate::random::Random;
use nut_vm::memory::{STACK_BASE, STACK_LIMIT};
use nut_vm::scode::Op::{self, *};
use nut_vm::system::{CLOCK, ERROR_BYTE, EXIT, PRINT_NUMBER, READ};
use nut_vm::{SObject, Symbol, SymbolKind};

const DATA: i32 = 100;
/// Operands for each opcode. Only the last makes a division fault.
const PAIRS: [(i32, i32); 5] = [(-29, 3), (2, 2), (3, 2), (0, 1), (1, 0)];

/// The words of a microprogram and its line ends, without the comments, which take long to read.
pub fn tokens_of(microprogram: &str) -> Vec<&str> {
    let lines = microprogram.lines().filter_map(|line| line.split("..").next());
    let lines = lines.filter(|line| !line.trim().is_empty());
    lines.flat_map(|line| line.split_whitespace().chain(["\n"])).collect()
}

/// `code`, from address 1.
pub fn object(code: &[i32]) -> SObject {
    let code = [&[0], code].concat();
    SObject { code, data_start: DATA as u32, data: vec![5, -90, 5], symbols: Vec::new() }
}

/// A call with some of everything in it.
pub fn busy() -> SObject {
    let start = [Lit.with(7), Call.with(4), End.with(0), Fun.with(2), Ld.with(DATA), Put.with(1)];
    let body = [Get.with(2), Get.with(1), Sub.with(0), Sys.with(PRINT_NUMBER), Dec.with(1)];
    let rest = [Get.with(1), Jt.with(-6), Sys.with(READ), St.with(DATA), Ret.with(3)];
    object(&[&start[..], &body, &rest].concat())
}

pub fn trials(own: &str) -> Vec<Trial> {
    let own = tokens_of(own).join(" ");
    let trial = |object, steps| Trial { microprogram: own.clone(), object, steps };
    let mut trials =
        Vec::from_iter([0, 1, 2, 13, 10_000_013, u64::MAX].map(|steps| trial(busy(), steps)));
    trials.extend(edges().into_iter().chain(backtraces()).map(|object| trial(object, 99)));

    // A full stack comes before the step limit.
    trials.push(trial(object(&[Call.with(2), Fun.with(STACK_LIMIT - STACK_BASE), End.with(0)]), 1));
    // These stop between two instructions: around the depth of a backtrace, and before one that pops.
    let descends = object(&[Call.with(3), End.with(0), Fun.with(1), Jf.with(1), Call.with(3)]);
    let again = object(&[Call.with(3), End.with(0), Fun.with(1), Call.with(3)]);
    trials.extend((0..4).map(|steps| trial(descends.clone(), steps)));
    trials.extend((10..20).map(|steps| trial(again.clone(), steps)));

    let (print, end) = (Sys.with(PRINT_NUMBER), End.with(0));
    let last = Op::all().last().map_or(0, |op| op as i32);
    for code in (0..=last + 1).chain([64, 65, 99, 100, 255]) {
        // Each pair is in two locals and on the stack, and its second is also the argument.
        let mut all = vec![0; 4 * PAIRS.len()];
        all.push(end);
        for (index, (left, right)) in PAIRS.into_iter().enumerate() {
            let call = [Lit.with(right), Lit.with(left), Call.with(all.len() as i32 + 1), print];
            all[4 * index..][..4].copy_from_slice(&call);
            all.extend([Fun.with(1), Lit.with(9), Lit.with(9), Lit.with(left), Lit.with(right)]);
            all.extend([(right << 8 | 2) << 8 | code, print, print, Get.with(2), Ret.with(3)]);
        }
        trials.push(trial(object(&all), 99));
        // The instruction faults on an empty stack, where the return address may be in TS.
        let object = object(&[Call.with(4), Jmp.with(0), 0, Fun.with(1), 2 << 8 | code]);
        // No routine is found for it, not even under a label with no name.
        let microprogram = ".m a.pc mR lir decode; : trap;".into();
        trials.push(Trial { microprogram, ..trial(self::object(&[code]), 2) });
        let name = nut_vm::scode::name(code as u8);
        let others =
            own.replace(&format!(":{name} "), ":old ").replace(&format!("/{name} "), "/old ");
        let microprogram = others.replace(" .e ", &format!(" :{name} trap; .e "));
        trials.push(Trial { microprogram, ..trial(object, 50) });
    }
    // Every counter passes a million, and the clock is read. Then comes the limit, or a routine without end.
    let microprogram = ".m :fetch a.pc mR lir decode; :jmp x.nx alu.inc b.tbus lnx;
        x.nx y.arg alu.eq ifF /fetch; j.pc1 lpc /fetch; :sys trap j.pc1 lpc /fetch;\n:lit /lit;";
    for steps in [1_000_007, 10_000_013] {
        let object =
            object(&[Jmp.with(999_997), Sys.with(CLOCK), print, Jmp.with(1_000_014), Lit.with(0)]);
        trials.push(Trial { microprogram: microprogram.into(), object, steps });
    }
    trials
}

/// The ends of the code, the data and the stack, and the system calls that the simulator serves itself.
fn edges() -> Vec<SObject> {
    let (print, end, room) = (Sys.with(PRINT_NUMBER), End.with(0), STACK_LIMIT - STACK_BASE);
    let mut all =
        Vec::from_iter([-2, -1, 2, 3].map(|far| object(&[Jmp.with(far), Lit.with(1), end])));
    all.extend(
        [-1, 0].map(|more| object(&[Call.with(3), end, Fun.with(room + more), Jmp.with(1), end])),
    );
    // A `fun` that faults itself, and a frame whose link leads back to it.
    all.push(object(&[Call.with(3), end, Fun.with(0x7F_FFFF)]));
    all.extend((0..8).map(|frame| {
        let link = [Lit.with(STACK_BASE / 2), Lit.with(STACK_BASE / 2 + frame), Add.with(0)];
        let start = [Call.with(3), Jmp.with(0), Fun.with(1)];
        object(&[&start[..], &link, &[Put.with(0), Ld.with(-1)]].concat())
    }));
    all.extend([DATA - 1, DATA].map(|address| object(&[Lit.with(1), St.with(address), end])));
    for number in [-1, 0, 4, 9, 13, 20, CLOCK, ERROR_BYTE, EXIT] {
        let call = |byte| [Lit.with(byte), Sys.with(number), print];
        all.push(object(
            &[&[Lit.with(8)][..], &call(256), &call(10), &call(-3), &call(1), &[end]].concat(),
        ));
    }
    all.push(object(&[Lit.with(2), Array.with(0), print, Ld.with(DATA + 1), print, end]));
    all
}

/// Faults under a few calls or many, with rows of every sort, and with the stack's links damaged.
fn backtraces() -> Vec<SObject> {
    let mut random = Random(1);
    let row =
        |name: &str, kind, value| Symbol { name: name.into(), kind, value, arity: 0, frame: 1 };
    let links = [-1, 0, 1, 2, 3, 4, 7, 12, 14, DATA, STACK_BASE + 2, STACK_BASE + 6, 0xFF_FFFF];
    let one = |_| {
        let (depth, link) = (random.pick(&[0, 1, 2, 6, 7, 8, 11]), random.pick(&links));
        let mut code =
            vec![Lit.with(depth), Call.with(4), random.pick(&[End.with(0), Jmp.with(0)])];
        code.extend([
            Fun.with(1),
            Get.with(1),
            Jf.with(5),
            Dec.with(1),
            Get.with(1),
            Call.with(4),
            Ret.with(2),
        ]);
        code.extend([Call.with(13), Ret.with(2), Fun.with(1)]);
        if random.one_in(2) {
            code.extend([Lit.with(link / 2), Lit.with(link - link / 2), Add.with(0)]);
            code.push(Put.with(random.pick(&[0, 0, -1])));
        }
        code.extend(random.one_in(2).then_some(Lit.with(4)));
        code.push(random.pick(&[
            Ld.with(-1),
            St.with(1),
            Jmp.with(99),
            Jmp.with(0),
            Fun.with(1),
            Ret.with(1),
        ]));
        let mut symbols = vec![
            row("count", SymbolKind::Function, 4),
            row("alias", SymbolKind::Function, 4),
            row("last!", SymbolKind::Function, 13),
            row("global", SymbolKind::Global, 13),
            row("astray", SymbolKind::Function, 5),
        ];
        symbols.retain(|_| !random.one_in(3));
        SObject { symbols, ..object(&code) }
    };
    (0..80).map(one).collect()
}
