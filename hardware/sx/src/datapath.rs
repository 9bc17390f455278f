//! The data paths of Sx and Sx2, as one table: each signal is a transfer between two nodes.

/// Which processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Model {
    /// The stack processor of the book's chapter 6.
    Sx,
    /// That of chapter 7, with an adder for SP and four cached locals.
    Sx2,
}

/// A place that holds a word: a register, a wire, a field of IR, or a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "these are the names in the book's drawings")]
#[rustfmt::skip]
pub enum Node {
    Ts, Fp, Sp, Nx, Ff, Ir, Pc, U, V1, V2, V3, V4,
    // The whole argument; its halves; and on Sx2, the top two bytes of a `fun` word.
    Arg, A1, A2, IrU, IrP,
    Zero, One, Two,
    // A wire that nothing drives keeps its last value.
    P1, P2, Tbus, Abus, Dbus, Bus, PcIn, SpIn, SpOut, CacheOut, TsIn, CacheIn, UIn,
    // What the last group of signals decides: the address of the next microword.
    Next,
}

impl Node {
    /// How many nodes there are.
    pub const COUNT: usize = Node::Next as usize + 1;
    /// The cached locals of Sx2.
    pub const CACHE: [Node; 4] = [Node::V1, Node::V2, Node::V3, Node::V4];

    /// Whether it is a wire, which a microword normally drives before it reads.
    pub fn is_wire(self) -> bool {
        (Node::P1..Node::Next).contains(&self)
    }
}

/// What a transfer does with its nodes `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// `to = a + b`. With `b` zero, this is a plain connection.
    Add,
    /// `to = a - b`
    Subtract,
    /// `to = 1` if `a = b`, else 0.
    Equal,
    /// `to = 1` if `a ≠ b`, else 0.
    Unequal,
    /// `to = b op a`, with IR's operation.
    Operate,
    /// `to = M[a]`
    Read,
    /// `M[a] = b`
    Write,
    /// `to` = cached local number `a`, or 0 if there is none.
    ReadCache,
    /// Cached local number `a`, if there is one, `= b`.
    WriteCache,
    /// `IR = a`, and so its fields change.
    LoadIr,
    /// Take the word's target only if `a ≠ 0`.
    IfNonzero,
    /// Take it only if `a = 0`.
    IfZero,
    /// Take it only if `a > 4`.
    IfUncached,
    /// Skip the next `4 - a` words.
    Skip,
    /// Go to the routine for IR.
    Decode,
    /// Have the host do `sys`, `array` or `end`.
    Trap,
}

/// What one signal does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// The node that it drives, or `Zero` if it drives none.
    pub to: Node,
    /// How.
    pub action: Action,
    /// The first input.
    pub a: Node,
    /// The second input.
    pub b: Node,
}

/// A control line.
#[derive(Debug, PartialEq, Eq)]
pub struct Signal {
    /// Its name in a microprogram.
    pub name: &'static str,
    /// The one processor that has it, or `None` for both.
    pub only: Option<Model>,
    /// What it does.
    pub transfer: Transfer,
}

impl Model {
    /// The processor's signals, in the order in which they act within a cycle.
    pub fn signals(self) -> impl Iterator<Item = &'static Signal> {
        SIGNALS.iter().filter(move |signal| signal.only.is_none_or(|only| only == self))
    }

    /// The processor's name in prose.
    pub fn name(self) -> &'static str {
        if self == Model::Sx { "Sx" } else { "Sx2" }
    }
}

const BOTH: Option<Model> = None;
const SX: Option<Model> = Some(Model::Sx);
const SX2: Option<Model> = Some(Model::Sx2);

macro_rules! signals {
    ($($name:literal $only:ident: $to:ident = $action:ident($a:ident, $b:ident);)*) => {
        &[$(Signal {
            name: $name,
            only: $only,
            transfer: Transfer { to: Node::$to, action: Action::$action, a: Node::$a, b: Node::$b },
        },)*]
    };
}

const SIGNALS: &[Signal] = signals! {
    "x.ts"     BOTH: P1 = Add(Ts, Zero);
    "x.fp"     BOTH: P1 = Add(Fp, Zero);
    "x.sp"     SX:   P1 = Add(Sp, Zero);
    "x.nx"     BOTH: P1 = Add(Nx, Zero);
    "y.ff"     BOTH: P2 = Add(Ff, Zero);
    "y.arg"    BOTH: P2 = Add(Arg, Zero);
    "y.a1"     BOTH: P2 = Add(A1, Zero);
    "y.a2"     BOTH: P2 = Add(A2, Zero);
    "y.u"      SX2:  P2 = Add(U, Zero);
    "alu.add"  BOTH: Tbus = Add(P1, P2);
    "alu.sub"  BOTH: Tbus = Subtract(P1, P2);
    "alu.inc"  BOTH: Tbus = Add(P1, One);
    "alu.dec"  BOTH: Tbus = Subtract(P1, One);
    "alu.add2" SX2:  Tbus = Add(P1, Two);
    "alu.z"    BOTH: Tbus = Equal(P1, Zero);
    "alu.eq"   BOTH: Tbus = Equal(P1, P2);
    "alu.ne"   BOTH: Tbus = Unequal(P1, P2);
    "alu.p1"   BOTH: Tbus = Add(P1, Zero);
    "alu.p2"   BOTH: Tbus = Add(P2, Zero);
    "alu.op"   BOTH: Tbus = Operate(P1, P2);
    "si.inc"   SX2:  SpIn = Add(Sp, One);
    "si.dec"   SX2:  SpIn = Subtract(Sp, One);
    "si.k"     SX2:  SpIn = Add(Sp, A1);
    "si.tbus"  SX2:  SpIn = Add(Tbus, Zero);
    "so.sp"    SX2:  SpOut = Add(Sp, Zero);
    "so.spx"   SX2:  SpOut = Add(SpIn, Zero);
    "w.v1"     SX2:  CacheOut = Add(V1, Zero);
    "w.v2"     SX2:  CacheOut = Add(V2, Zero);
    "w.v3"     SX2:  CacheOut = Add(V3, Zero);
    "w.v4"     SX2:  CacheOut = Add(V4, Zero);
    "w.varg"   SX2:  CacheOut = ReadCache(A1, Zero);
    "w.va2"    SX2:  CacheOut = ReadCache(A2, Zero);
    "a.pc"     BOTH: Abus = Add(Pc, Zero);
    "a.tbus"   BOTH: Abus = Add(Tbus, Zero);
    "a.sp"     SX2:  Abus = Add(SpOut, Zero);
    "a.fp"     SX2:  Abus = Add(Fp, Zero);
    "d.ts"     BOTH: Dbus = Add(Ts, Zero);
    "d.fp"     BOTH: Dbus = Add(Fp, Zero);
    "d.v"      SX2:  Dbus = Add(CacheOut, Zero);
    "d.u"      SX2:  Dbus = Add(U, Zero);
    "mR"       BOTH: Dbus = Read(Abus, Zero);
    "mW"       BOTH: Zero = Write(Abus, Dbus);
    "b.tbus"   BOTH: Bus = Add(Tbus, Zero);
    "b.dbus"   BOTH: Bus = Add(Dbus, Zero);
    "b.pc"     SX:   Bus = Add(Pc, Zero);
    "b.sp"     SX2:  Bus = Add(SpOut, Zero);
    "j.pc1"    BOTH: PcIn = Add(Pc, One);
    "j.pcarg"  BOTH: PcIn = Add(Pc, Arg);
    "j.tbus"   BOTH: PcIn = Add(Tbus, Zero);
    "t.v"      SX2:  TsIn = Add(CacheOut, Zero);
    "t.pc"     SX2:  TsIn = Add(Pc, Zero);
    "t.bus"    SX2:  TsIn = Add(Bus, Zero);
    "z.dbus"   SX2:  CacheIn = Add(Dbus, Zero);
    "z.ts"     SX2:  CacheIn = Add(Ts, Zero);
    "u.iru"    SX2:  UIn = Add(IrU, Zero);
    "u.dbus"   SX2:  UIn = Add(Dbus, Zero);
    "lv1"      SX2:  V1 = Add(CacheIn, Zero);
    "lv2"      SX2:  V2 = Add(CacheIn, Zero);
    "lv3"      SX2:  V3 = Add(CacheIn, Zero);
    "lv4"      SX2:  V4 = Add(CacheIn, Zero);
    "lvarg"    SX2:  Zero = WriteCache(A1, CacheIn);
    "lva2"     SX2:  Zero = WriteCache(A2, CacheIn);
    "lu"       SX2:  U = Add(UIn, Zero);
    "lts"      SX:   Ts = Add(Bus, Zero);
    "lts"      SX2:  Ts = Add(TsIn, Zero);
    "lsp"      SX:   Sp = Add(Bus, Zero);
    "lsp"      SX2:  Sp = Add(SpIn, Zero);
    "lfp"      BOTH: Fp = Add(Bus, Zero);
    "lnx"      BOTH: Nx = Add(Bus, Zero);
    "lff"      BOTH: Ff = Add(Bus, Zero);
    "lpc"      BOTH: Pc = Add(PcIn, Zero);
    "lir"      BOTH: Ir = LoadIr(Dbus, Zero);
    "ifT"      BOTH: Next = IfNonzero(Tbus, Zero);
    "ifF"      BOTH: Next = IfZero(Tbus, Zero);
    "ifu0"     SX2:  Next = IfZero(U, Zero);
    "ifp0"     SX2:  Next = IfZero(IrP, Zero);
    "ifargm"   SX2:  Next = IfUncached(A1, Zero);
    "ifa2m"    SX2:  Next = IfUncached(A2, Zero);
    "skipu"    SX2:  Next = Skip(U, Zero);
    "decode"   BOTH: Next = Decode(Zero, Zero);
    "trap"     BOTH: Zero = Trap(Zero, Zero);
};
