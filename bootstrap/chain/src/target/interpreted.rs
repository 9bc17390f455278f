//! The targets whose machine is an interpreter in `nut-targets`.

use super::Target;
use nut_targets::{Interpreted, SLIM, SXCODE, TCODE, UCODE};

pub(super) fn targets() -> Vec<Target> {
    let sets = [
        (SXCODE, "Sx-code: a stack, with operands in the instruction"),
        (UCODE, "U-code: an accumulator"),
        (TCODE, "T-code: three addresses"),
        (SLIM, "SLIM: an accumulator and a stack"),
    ];
    sets.map(|(set, about)| Target::interpreted::<Interpreted>(set, about)).into()
}
