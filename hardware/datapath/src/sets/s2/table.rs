//! S2's instructions: their codes, their written forms, and Flynn's classes.

use crate::program::{Mark, Request};

/// How an instruction's operands are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// `r1 a`
    Absolute,
    /// `r1 d(r2)`
    Displaced,
    /// `r1 (r2+r3)`
    Indexed,
    /// `r1 #n`
    Constant,
    /// `r1 r2 #n`
    Immediate,
    /// `r1 r2 r3`
    Three,
    /// `r1 r2`
    Two,
    /// `r1`
    One,
}

use Form::*;

/// The codes of format X are this, plus their `xop`.
const X: usize = 32;

/// Each instruction's code, name and form. `st` writes its register last.
#[rustfmt::skip]
pub(super) const TABLE: [(usize, &str, Form); 33] = [
    (0, "ld", Absolute), (1, "ld", Displaced), (X + 9, "ld", Indexed), (2, "ld", Constant),
    (3, "st", Absolute), (4, "st", Displaced), (X + 10, "st", Indexed),
    (5, "jmp", Absolute), (6, "jal", Absolute), (X + 11, "jr", One), (X + 12, "trap", Two),
    (7, "add", Immediate), (X, "add", Three),
    (8, "sub", Immediate), (X + 1, "sub", Three),
    (9, "mul", Immediate), (X + 2, "mul", Three),
    (10, "div", Immediate), (X + 3, "div", Three),
    (11, "and", Immediate), (X + 4, "and", Three),
    (12, "or", Immediate), (X + 5, "or", Three),
    (13, "xor", Immediate), (X + 6, "xor", Three),
    (X + 7, "shl", Two), (X + 8, "shr", Two),
    (14, "mod", Immediate), (X + 13, "mod", Three),
    (15, "sll", Immediate), (X + 14, "sll", Three),
    (16, "sra", Immediate), (X + 15, "sra", Three),
];

pub(super) const CONDITIONS: [&str; 7] = ["always", "eq", "neq", "lt", "le", "ge", "gt"];
pub(super) const TRAPS: [&str; 3] = ["stop", "print", "printc"];
const SP: i32 = 29;
pub(super) const ADDRESS_BITS: u32 = 22;
pub(super) const DISPLACEMENT_BITS: u32 = 17;

/// The register that a predefined name stands for.
pub(super) fn register_number(token: &str) -> Option<i32> {
    let numbered = token.strip_prefix(['r', 'R']).and_then(|digits| digits.parse::<u8>().ok());
    numbered.map(i32::from).filter(|&it| it < 32).or(token.eq_ignore_ascii_case("sp").then_some(SP))
}

/// The field r1, r2 or r3 of `word`.
pub(crate) fn field(word: i32, number: u32) -> i32 {
    word >> (27 - 5 * number) & 31
}

/// The word for `code`, with these register fields, and `low` in the bits below them.
pub(crate) fn encode(code: usize, [r1, r2, r3]: [i32; 3], low: i32) -> i32 {
    let (op, low) = code.checked_sub(X).map_or((code as i32, low), |xop| (31, xop as i32));
    op << 27 | r1 << 22 | r2 << 17 | r3 << 12 | low
}

fn row(word: i32) -> Option<(usize, &'static str, Form)> {
    let code =
        if field(word, 0) == 31 { X + (word & 0xFFF) as usize } else { field(word, 0) as usize };
    TABLE.into_iter().find(|row| row.0 == code)
}

/// What `word`, a trap, asks for when its register holds `value`.
pub(crate) fn request(word: i32, value: i32) -> Option<Request> {
    row(word).filter(|row| row.1 == "trap").map(|_| match field(word, 1) {
        0 => Request::Stop,
        30 => Request::Unknown(value),
        31 => Request::New,
        number => Request::Call(number),
    })
}

pub(super) fn class(word: i32) -> Mark {
    let Some((_, name, form)) = row(word) else { return Mark::Other };
    let reads_zero = field(word, 2) == 0 || form == Three && field(word, 3) == 0;
    match name {
        "trap" => Mark::Other,
        "jmp" => Mark::Branch,
        "jal" => Mark::Call,
        "jr" => Mark::Return,
        "ld" | "st" => Mark::Move,
        "sub" if field(word, 1) == 0 => Mark::Branch,
        "add" | "or" if reads_zero => Mark::Move,
        _ if field(word, 1) == SP => Mark::Move,
        _ => Mark::Compute,
    }
}

/// `word` as assembly text, and the address that it names, if any.
pub(crate) fn show(word: i32) -> (String, Vec<u32>) {
    let Some((_, name, form)) = row(word) else { return (format!(".w {word}"), Vec::new()) };
    let register = |number| match field(word, number) {
        SP => "sp".into(),
        other => format!("r{other}"),
    };
    let named = |names: &[&str]| {
        let number = field(word, 1);
        names.get(number as usize).map_or(number.to_string(), |&name| name.into())
    };
    let signed = |bits: u32| word << (32 - bits) >> (32 - bits);
    let (r2, r3, address) = (register(2), register(3), word as u32 & ((1 << ADDRESS_BITS) - 1));
    let rest = match form {
        Absolute => address.to_string(),
        Displaced => format!("{}({r2})", signed(DISPLACEMENT_BITS)),
        Indexed => format!("({r2}+{r3})"),
        Constant => format!("#{}", signed(ADDRESS_BITS)),
        Immediate => format!("{r2} #{}", signed(DISPLACEMENT_BITS)),
        Three => format!("{r2} {r3}"),
        Two => r2,
        One => String::new(),
    };
    let text = match name {
        "st" => format!("st {rest} {}", register(1)),
        "jmp" => format!("jmp {} {rest}", named(&CONDITIONS)),
        "trap" => format!("trap {} {rest}", named(&TRAPS)),
        _ => format!("{name} {} {rest}", register(1)).trim_end().into(),
    };
    (text, Vec::from_iter((form == Absolute).then_some(address)))
}
