//! What becomes of a mutant.

pub enum Verdict {
    DoesNotBuild,
    IsSame,
    CaughtBy(String),
    Survives { changes_output: bool },
}
