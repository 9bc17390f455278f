//! S-code: one word an instruction, with the opcode in bits 0-7 and a signed argument above it.

/// What an instruction's argument means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// It has none.
    None,
    /// A constant, a size, a system call's number or a data address.
    Number,
    /// A local's number.
    Local,
    /// A distance from the instruction itself.
    Offset,
    /// The address of a `fun` word.
    Function,
    /// A local in [`first`], a constant in [`second`].
    LocalAndNumber,
    /// A local in [`first`], another in [`second`].
    TwoLocals,
}

macro_rules! instructions {
    ($($op:ident = $code:literal, $name:literal, $argument:ident, $routine:literal
        $(, $alu:ident)?, $effect:literal;)*) => {
        /// An S-code opcode.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Op {
            $(#[doc = concat!("`", $name, "`: ", $effect)] $op = $code,)*
        }

        impl Op {
            /// The instruction with this opcode.
            #[inline]
            pub const fn from_code(code: u8) -> Option<Op> {
                match code {
                    $($code => Some(Op::$op),)*
                    _ => None,
                }
            }

            /// Its name in listings.
            pub fn name(self) -> &'static str {
                match self { $(Op::$op => $name,)* }
            }

            /// What its argument means.
            pub fn argument(self) -> Argument {
                match self { $(Op::$op => Argument::$argument,)* }
            }

            /// The label that it binds to in a microprogram that has none of its own name.
            pub fn routine(self) -> &'static str {
                match self { $(Op::$op => $routine,)* }
            }

            /// The base instruction whose operation the signal `alu.op` does for it.
            pub const fn operation(self) -> Op {
                match self { $($(Op::$op => Op::$alu,)?)* _ => self }
            }

            /// What it does to the stack, and how.
            pub fn effect(self) -> &'static str {
                match self { $(Op::$op => $effect,)* }
            }
        }
    };
}

// An extended instruction's own operand reaches the ALU on the left, so its comparison is mirrored.
instructions! {
    Add = 1, "add", None, "bop", "(a b -- a+b)";
    Sub = 2, "sub", None, "bop", "(a b -- a-b)";
    Mul = 3, "mul", None, "bop", "(a b -- a*b)";
    Div = 4, "div", None, "bop", "(a b -- a/b)";
    Band = 5, "band", None, "bop", "(a b -- bitwise and)";
    Bor = 6, "bor", None, "bop", "(a b -- bitwise or)";
    Bxor = 7, "bxor", None, "bop", "(a b -- bitwise xor)";
    Not = 8, "not", None, "uop", "(a -- a=0)";
    Eq = 9, "eq", None, "bop", "(a b -- a=b)";
    Ne = 10, "ne", None, "bop", "(a b -- a≠b)";
    Lt = 11, "lt", None, "bop", "(a b -- a<b)";
    Le = 12, "le", None, "bop", "(a b -- a≤b)";
    Ge = 13, "ge", None, "bop", "(a b -- a≥b)";
    Gt = 14, "gt", None, "bop", "(a b -- a>b)";
    Shl = 15, "shl", None, "bop", "(a b -- a shifted left)";
    Shr = 16, "shr", None, "bop", "(a b -- a shifted right)";
    Mod = 17, "mod", None, "bop", "(a b -- remainder)";
    Ldx = 18, "ldx", None, "ldx", "(base index -- word)";
    Stx = 19, "stx", None, "stx", "(base index word --)";
    Ret = 20, "ret", Number, "ret", "returns, with the top word if the stack is not empty";
    Array = 22, "array", None, "array", "(size -- address)";
    End = 23, "end", None, "end", "ends the program or process";
    Get = 24, "get", Local, "get", "(-- local v)";
    Put = 25, "put", Local, "put", "(word --) into local v";
    Ld = 26, "ld", Number, "ld", "(-- word at address c)";
    St = 27, "st", Number, "st", "(word --) into address c";
    Jmp = 28, "jmp", Offset, "jmp", "jumps";
    Jt = 29, "jt", Offset, "jt", "(a --) jumps if a≠0";
    Jf = 30, "jf", Offset, "jf", "(a --) jumps if a=0";
    Lit = 31, "lit", Number, "lit", "(-- c)";
    Call = 32, "call", Function, "call", "(arguments -- result, if any)";
    Inc = 34, "inc", Local, "inc", "adds 1 to local v";
    Dec = 35, "dec", Local, "dec", "takes 1 from local v";
    Sys = 36, "sys", Number, "sys", "makes system call c";
    Fun = 38, "fun", Number, "fun", "heads a function";
    Ldxv = 39, "ldxv", LocalAndNumber, "ldxv", "(-- word at local v + c)";
    Stxv = 40, "stxv", LocalAndNumber, "stxv", "(word --) into address local v + c";
    Jne = 41, "jne", Offset, "jne", "(a b --) jumps if a≠b";
    Seqi = 42, "seqi", TwoLocals, "seqi", "(-- flag) steps v and w if they point at equal non-zero words";
    Addi = 43, "addi", Number, "iop", Add, "(a -- a+c)";
    Muli = 44, "muli", Number, "iop", Mul, "(a -- a*c)";
    Bandi = 45, "bandi", Number, "iop", Band, "(a -- bitwise and with c)";
    Eqi = 46, "eqi", Number, "iop", Eq, "(a -- a=c)";
    Lti = 47, "lti", Number, "iop", Gt, "(a -- a<c)";
    Gti = 48, "gti", Number, "iop", Lt, "(a -- a>c)";
    Addv = 49, "addv", Local, "vop", Add, "(a -- a + local v)";
    Eqv = 50, "eqv", Local, "vop", Eq, "(a -- a = local v)";
    Ltv = 51, "ltv", Local, "vop", Gt, "(a -- a < local v)";
    Gtv = 52, "gtv", Local, "vop", Lt, "(a -- a > local v)";
    Ldxi = 53, "ldxi", Number, "ldxi", "(base -- word at base + c)";
    Ldxl = 54, "ldxl", Local, "ldxl", "(base -- word at base + local v)";
    Ifeqi = 55, "ifeqi", LocalAndNumber, "ifi", Eq, "skips a word unless local v = c";
    Ifnei = 56, "ifnei", LocalAndNumber, "ifi", Ne, "skips a word unless local v ≠ c";
    Iflti = 57, "iflti", LocalAndNumber, "ifi", Gt, "skips a word unless local v < c";
    Ifgti = 58, "ifgti", LocalAndNumber, "ifi", Lt, "skips a word unless local v > c";
    Ifeq = 59, "ifeq", TwoLocals, "ifv", Eq, "skips a word unless local v = local w";
    Ifne = 60, "ifne", TwoLocals, "ifv", Ne, "skips a word unless local v ≠ local w";
    Iflt = 61, "iflt", TwoLocals, "ifv", Lt, "skips a word unless local v < local w";
    Ifge = 62, "ifge", TwoLocals, "ifv", Ge, "skips a word unless local v ≥ local w";
}

impl Op {
    /// The instruction in `word`.
    #[inline]
    pub fn of(word: i32) -> Option<Op> {
        Op::from_code(word as u8)
    }

    /// Every instruction, in opcode order.
    pub fn all() -> impl Iterator<Item = Op> {
        (0..=u8::MAX).filter_map(Op::from_code)
    }

    /// The word for this instruction with `argument`.
    pub fn with(self, argument: i32) -> i32 {
        argument << 8 | self as i32
    }
}

/// The whole argument: bits 8-31, signed.
pub fn argument(word: i32) -> i32 {
    word >> 8
}

/// The first half of a two-argument instruction: bits 8-15, unsigned.
pub fn first(word: i32) -> i32 {
    word >> 8 & 255
}

/// The second half of a two-argument instruction: bits 16-31, signed.
pub fn second(word: i32) -> i32 {
    word >> 16
}

/// The name of opcode `code`; `op70` and the like for one that only a microprogram defines.
pub fn name(code: u8) -> String {
    Op::from_code(code).map_or_else(|| format!("op{code}"), |op| op.name().into())
}
