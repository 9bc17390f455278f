//! The array that translated code shares with the engine: registers, then the region that starts
//! at each address, then a counter for each exit.

use nut_sx::datapath::Node;

/// The cell of the fuel. Its high part is the cycles that may still pass, and its low part the
/// instructions that have been executed, so one addition keeps both.
pub const FUEL: usize = Node::COUNT;
/// The number of bits in that low part.
pub const FUEL_SHIFT: u32 = 20;
/// The most cycles for one run of translated code, so that the low part cannot overflow.
pub const MOST_CYCLES: u64 = (1 << FUEL_SHIFT) - 1;
/// The cell of the highest allowed SP.
pub const STACK_LIMIT: usize = FUEL + 1;
/// The cells of the function `(host, word, TS)` that serves traps, and of its first argument.
/// It gives a word, zero-extended, or -1 if it has failed.
pub const SERVE: usize = STACK_LIMIT + 1;
pub const HOST: usize = SERVE + 1;
/// The cells of the gateway's places, which regions jump to or call.
pub const DISPATCH: usize = HOST + 1;
pub const MISS: usize = DISPATCH + 1;
pub const WAY_OUT: usize = MISS + 1;
pub const CALL_HOST: usize = WAY_OUT + 1;
/// The cells of the host's stack pointer in the gateway, and of how low calls may take it.
pub const HOST_STACK: usize = CALL_HOST + 1;
pub const HOST_STACK_LIMIT: usize = HOST_STACK + 1;
/// The first of the cells for temporaries that find no register, and how many there are.
pub const SPILLS: usize = HOST_STACK_LIMIT + 1;
pub const MOST_SPILLS: usize = 256;
/// The cell of the region at address 0.
pub const REGIONS: usize = SPILLS + MOST_SPILLS;

/// What translated code returns when it has left PC in the context and taken no exit: no region
/// starts there, or the one that does cannot run in this state.
pub const NO_EXIT: u32 = u32::MAX;

/// How far cell `index` lies from the start, in bytes.
pub fn cell(index: usize) -> i32 {
    i32::try_from(index * 8).expect("the code and the exits are limited")
}

/// Why translated code has returned. Either way, the next instruction is for stepping.
#[derive(Clone, Copy, PartialEq)]
pub enum Return {
    /// No region could be entered.
    Miss,
    /// Going on might have passed the budget.
    Fuel,
    /// The instruction traps, may fault, or is too odd to translate.
    Instruction,
}
