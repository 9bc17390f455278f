//! Writes a few x86-64 instructions for each step.
//!
//! | Register | Holds |
//! |---|---|
//! | rdi | the [`Context`] |
//! | rsi, r8, r9, r10, r11 | its frame, fuel, memory, start of data and table of returns |
//! | rax | the last result |
//! | rcx, rdx | whatever one step needs |

use super::Context;
use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler};
use nut_vm::memory::SIZE;
use nut_vm::nvm::{Kind, Step};
use std::mem::offset_of;

macro_rules! x64 {
    ($writer:expr; $($instructions:tt)*) => {
        dynasmrt::dynasm!($writer.code
            ; .arch x64
            ; .alias frame, rsi
            ; .alias fuel, r8
            ; .alias memory, r9
            ; .alias data_start, r10d
            ; .alias returns, r11
            ; $($instructions)*
        )
    };
}

macro_rules! field {
    ($name:ident) => {
        offset_of!(Context, $name) as i32
    };
}

/// The function `(context, entry)`, and two offsets in it for each step.
pub struct Written {
    pub code: Vec<u8>,
    pub entries: Vec<Option<usize>>,
    pub returns: Vec<usize>,
}

struct Writer {
    code: VecAssembler<X64Relocation>,
    /// The label of each step that is jumped to.
    labels: Vec<Option<DynamicLabel>>,
    /// The ways out: each has the step that nvm takes next, and what is then `unpaid`.
    exits: Vec<(DynamicLabel, usize, i32)>,
    /// The instructions that are done, and not yet taken from the fuel.
    unpaid: i32,
    /// The register whose value is in rax too.
    held: Option<u16>,
}

/// Where `register` lies in the frame.
fn at(register: u16) -> i32 {
    4 * i32::from(register)
}

pub fn is_jump(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Jump | Call | IfEqual | IfUnequal | IfLess | IfNotLess)
        || matches!(kind, IfEqualK | IfUnequalK | IfLessK | IfNotLessK)
}

pub fn program(steps: &[Step]) -> Option<Written> {
    let (code, labels) = (VecAssembler::new(0), vec![None; steps.len()]);
    let mut w = Writer { code, labels, exits: Vec::new(), unpaid: 0, held: None };
    let mut is_loop = vec![false; steps.len()];
    for (index, step) in steps.iter().enumerate().filter(|(_, step)| is_jump(step.kind)) {
        let target = step.target as usize;
        w.labels[target].get_or_insert_with(|| w.code.new_dynamic_label());
        is_loop[target] |= target <= index || step.kind == Kind::Call;
    }
    x64!(w
        ; mov rax, rsi
        ; mov frame, [rdi + field!(frame)]
        ; mov fuel, [rdi + field!(fuel)]
        ; mov memory, [rdi + field!(memory)]
        ; mov data_start, [rdi + field!(data_start)]
        ; mov returns, [rdi + field!(returns)]
        ; jmp rax
    );
    let (mut entries, mut returns) = (vec![None; steps.len()], vec![0; steps.len()]);
    let mut follows_nvm = true;
    for (index, step) in steps.iter().enumerate() {
        if follows_nvm || w.labels[index].is_some() {
            w.pay();
            (w.held, entries[index]) = (None, Some(w.code.offset().0));
            w.labels[index].into_iter().for_each(|label| w.code.dynamic_label(label));
        }
        if is_loop[index] {
            w.look_at_fuel(index);
        }
        follows_nvm = !w.step(index, step);
        if step.kind == Kind::Call {
            returns[index + 1] = w.code.offset().0;
            x64!(w; sub frame, at(step.b));
            w.put(step.a);
            w.look_at_fuel(index + 1);
        }
    }
    for (label, next, unpaid) in std::mem::take(&mut w.exits) {
        x64!(w; =>label; sub fuel, unpaid; mov eax, next as i32; jmp ->out);
    }
    x64!(w
        ; ->out:
        ; mov [rdi + field!(next)], rax
        ; mov [rdi + field!(frame)], frame
        ; mov [rdi + field!(fuel)], fuel
        ; ret
    );
    Some(Written { code: w.code.finalize().ok()?, entries, returns })
}

impl Writer {
    /// A way out that leaves the step `index` to nvm.
    fn exit(&mut self, index: usize) -> DynamicLabel {
        let label = self.code.new_dynamic_label();
        self.exits.push((label, index, self.unpaid));
        label
    }

    fn pay(&mut self) {
        if self.unpaid > 0 {
            x64!(self; sub fuel, std::mem::take(&mut self.unpaid));
        }
    }

    fn look_at_fuel(&mut self, index: usize) {
        let exit = self.exit(index);
        x64!(self; test fuel, fuel; js =>exit);
    }

    fn get(&mut self, register: u16) {
        if self.held.replace(register) != Some(register) {
            x64!(self; mov eax, [frame + at(register)]);
        }
    }

    fn put(&mut self, register: u16) {
        x64!(self; mov [frame + at(register)], eax);
        self.held = Some(register);
    }

    /// Writes `step`, and says whether it could.
    fn step(&mut self, index: usize, step: &Step) -> bool {
        use Kind::*;
        let &Step { kind, a, b, k, .. } = step;
        match kind {
            Nothing => {}
            Constant => {
                x64!(self; mov eax, k);
                self.put(a);
            }
            Clear => {
                (a..b).for_each(|register| x64!(self; mov DWORD [frame + at(register)], 0));
                self.held = None;
            }
            Move | Add | AddK | Sub | Mul | MulK | Div | Mod | And | AndK | Or | Xor | Shl
            | Shr | ShrK | Equal | Less => self.compute(index, step),
            Global | SetGlobal | Load | LoadK | Store | StoreK => self.access(index, step),
            _ if kind == Return || is_jump(kind) => {
                self.jump(index, step);
                return true;
            }
            _ => {
                let exit = self.exit(index);
                x64!(self; jmp =>exit);
                self.unpaid = 0;
                return false;
            }
        }
        self.unpaid += i32::from(step.weight);
        true
    }

    fn compute(&mut self, index: usize, &Step { kind, a, b, c, k, .. }: &Step) {
        self.get(b);
        match kind {
            Kind::Add => x64!(self; add eax, [frame + at(c)]),
            Kind::AddK => x64!(self; add eax, k),
            Kind::Sub => x64!(self; sub eax, [frame + at(c)]),
            Kind::Mul => x64!(self; imul eax, [frame + at(c)]),
            Kind::MulK => x64!(self; imul eax, eax, k),
            Kind::And => x64!(self; and eax, [frame + at(c)]),
            Kind::AndK => x64!(self; and eax, k),
            Kind::Or => x64!(self; or eax, [frame + at(c)]),
            Kind::Xor => x64!(self; xor eax, [frame + at(c)]),
            Kind::Shl => x64!(self; mov ecx, [frame + at(c)]; shl eax, cl),
            Kind::Shr => x64!(self; mov ecx, [frame + at(c)]; sar eax, cl),
            Kind::ShrK => x64!(self; sar eax, (k & 31) as i8),
            Kind::Equal => x64!(self; cmp eax, [frame + at(c)]; sete al; movzx eax, al),
            Kind::Less => x64!(self; cmp eax, [frame + at(c)]; setl al; movzx eax, al),
            Kind::Div | Kind::Mod => {
                // The host would trap on a divisor of 0, and may on -1.
                let exit = self.exit(index);
                x64!(self; mov ecx, [frame + at(c)]; lea edx, [rcx + 1]; cmp edx, 1; jbe =>exit);
                x64!(self; cdq; idiv ecx);
                if kind == Kind::Mod {
                    x64!(self; mov eax, edx);
                }
            }
            _ => {}
        }
        self.put(a);
    }

    fn access(&mut self, index: usize, &Step { kind, a, b, c, k, .. }: &Step) {
        let exit = self.exit(index);
        match kind {
            Kind::Global | Kind::SetGlobal => x64!(self; mov ecx, k),
            Kind::LoadK | Kind::StoreK if self.held == Some(b) => x64!(self; lea ecx, [rax + k]),
            Kind::LoadK | Kind::StoreK => x64!(self; mov ecx, [frame + at(b)]; add ecx, k),
            _ => x64!(self; mov ecx, [frame + at(b)]; add ecx, [frame + at(c)]),
        }
        x64!(self; cmp ecx, SIZE as i32; jae =>exit);
        if matches!(kind, Kind::Global | Kind::Load | Kind::LoadK) {
            x64!(self; mov eax, [memory + rcx * 4]);
            self.put(a);
        } else {
            self.get(a);
            x64!(self; cmp ecx, data_start; jb =>exit; mov [memory + rcx * 4], eax);
        }
    }

    fn jump(&mut self, index: usize, &Step { kind, a, b, c, k, weight, target, .. }: &Step) {
        use Kind::*;
        if kind == Call {
            let exit = self.exit(index);
            x64!(self; lea rcx, [frame + at(b)]; cmp rcx, [rdi + field!(highest_frame)]; ja =>exit);
            x64!(self; mov frame, rcx; mov DWORD [frame], index as i32 + 1);
        }
        self.unpaid += i32::from(weight);
        self.pay();
        match kind {
            Jump | Call => {}
            Return => {
                self.get(a);
                return x64!(self; mov ecx, [frame]; jmp QWORD [returns + rcx * 8]);
            }
            IfEqual | IfUnequal | IfLess | IfNotLess => {
                self.get(b);
                x64!(self; cmp eax, [frame + at(c)]);
            }
            _ => {
                self.get(b);
                x64!(self; cmp eax, k);
            }
        }
        let label = self.labels[target as usize].expect("each target has a label");
        match kind {
            IfEqual | IfEqualK => x64!(self; je =>label),
            IfUnequal | IfUnequalK => x64!(self; jne =>label),
            IfLess | IfLessK => x64!(self; jl =>label),
            IfNotLess | IfNotLessK => x64!(self; jge =>label),
            _ => x64!(self; jmp =>label),
        }
    }
}
