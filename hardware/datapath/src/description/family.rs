//! Whose programs a data path runs.

use nut_sx::Model;

/// The built-in processor whose programs, loader and traps a data path shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// S-code, as Sx runs it.
    Sx,
    /// S-code with Sx2's wide `fun` words and cached locals.
    Sx2,
    /// S2's assembly text.
    S2,
    /// Ecode I.
    Ecode1,
    /// Ecode II.
    Ecode2,
    /// A file of binary words, with no system calls.
    Words,
}

impl Family {
    /// Every family.
    pub const ALL: &[Family] =
        &[Family::Sx, Family::Sx2, Family::S2, Family::Ecode1, Family::Ecode2, Family::Words];

    /// Its name after `target` in a description, and after `--on`.
    pub fn name(self) -> &'static str {
        match self {
            Family::Sx => "sx",
            Family::Sx2 => "sx2",
            Family::S2 => "s2",
            Family::Ecode1 => "ecode1",
            Family::Ecode2 => "ecode2",
            Family::Words => "words",
        }
    }

    /// The family called `name`.
    pub fn named(name: &str) -> Option<Family> {
        Family::ALL.iter().copied().find(|family| family.name().eq_ignore_ascii_case(name))
    }

    /// The seed's processor of the same name, if the family runs S-code.
    pub fn model(self) -> Option<Model> {
        match self {
            Family::Sx => Some(Model::Sx),
            Family::Sx2 => Some(Model::Sx2),
            _ => None,
        }
    }

    /// The registers that its host reads and writes, beside PC and IR.
    pub(crate) fn host_registers(self) -> Vec<String> {
        let names: &[&str] = match self {
            Family::Sx => &["TS", "FP", "SP"],
            Family::Sx2 => &["TS", "FP", "SP", "U", "v1", "v2", "v3", "v4"],
            Family::S2 => return (1..32).map(|number| format!("r{number}")).collect(),
            Family::Ecode1 | Family::Ecode2 => &["TS", "FP", "FF"],
            Family::Words => &[],
        };
        names.iter().map(|&name| name.into()).collect()
    }

    /// The registers that start at the stack's base. The stack's limit applies to the first.
    pub(crate) fn stack_registers(self) -> &'static [&'static str] {
        match self {
            Family::Sx | Family::Sx2 => &["SP", "FP"],
            Family::S2 => &["r29"],
            Family::Ecode1 | Family::Ecode2 => &["FP"],
            Family::Words => &[],
        }
    }
}

impl From<Model> for Family {
    fn from(model: Model) -> Family {
        if model == Model::Sx { Family::Sx } else { Family::Sx2 }
    }
}
