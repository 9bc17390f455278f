//! How translated code uses the host's registers.
//!
//! | Register | Holds |
//! |---|---|
//! | r15, r14 | the context, and the guest's memory |
//! | r13 | the fuel |
//! | r12, rbp | FP and SP, as they were on entering the region. If SP follows from FP, rbp is a temporary |
//! | rbx | TS, on entering a region or a join; otherwise a temporary |
//! | rsi, rdi, r8 to r11 | temporaries, with their upper halves zero |
//! | rdx | PC, from one region to the next |
//! | rax, rcx, rdx | whatever one step needs |

use dynasmrt::VecAssembler;
use dynasmrt::x64::X64Relocation;

pub type Assembler = VecAssembler<X64Relocation>;

/// A register, by its number in an instruction.
pub type Register = u8;

pub const RAX: Register = 0;
pub const RCX: Register = 1;
pub const RDX: Register = 2;
pub const TS: Register = 3;
pub const SP: Register = 5;
pub const FP: Register = 12;
pub const TEMPORARIES: [Register; 7] = [TS, 6, 7, 8, 9, 10, 11];

/// Adds instructions, which are parted by semicolons, to an [`Assembler`].
macro_rules! x64 {
    ($assembler:expr; $($instructions:tt)*) => {
        dynasmrt::dynasm!($assembler
            ; .arch x64
            ; .alias context, r15
            ; .alias memory, r14
            ; .alias fuel, r13
            ; $($instructions)*
        )
    };
}

pub(super) use x64;
