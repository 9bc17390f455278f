//! Checks that no routine asks for the operation of an opcode that has none.

use super::{Design, Word};
use crate::description::expression::{Expression, Transfer};
use crate::text::fail;
use nut_vm::LoadError;
use nut_vm::scode::Op;
use std::collections::BTreeSet;

impl Design {
    pub(super) fn check_operations(&self) -> Result<(), LoadError> {
        let description = &self.description;
        let operates = |&signal: &usize| {
            let transfers = description.signals[signal].transfers.iter();
            transfers.flat_map(Transfer::expressions).any(Expression::operates)
        };
        let operating = BTreeSet::from_iter((0..description.signals.len()).filter(operates));
        let stated = BTreeSet::from_iter(description.operations().map(|(code, _)| code));
        for code in (0..description.opcode_count()).filter(|code| !stated.contains(code)) {
            for word in self.reachable(code) {
                let Some(&signal) = word.signals.iter().find(|it| operating.contains(it)) else {
                    continue;
                };
                let (signal, name) =
                    (&description.signals[signal].name, description.opcode_name(code));
                let advice = match description.opcodes.get(&code) {
                    Some(_) => {
                        format!("end its `opcode {code}` line with `does` and an expression")
                    }
                    None => format!("add a line such as `opcode {code} NAME does p2 + p1`"),
                };
                let family = description.family.name();
                let message = format!(
                    "`{signal}` is in the routine of `{name}`, which has no operation. To state \
                     one, {advice} in the description (`nut datapath {family}`, then --datapath)"
                );
                return fail(word.line, message);
            }
        }
        Ok(())
    }

    /// The words that may run while opcode `code` is in IR.
    fn reachable(&self, code: usize) -> Vec<&Word> {
        let ir = self.description.required("IR");
        let (mut waiting, mut seen, mut words) =
            (self.entries(code), BTreeSet::from([0]), Vec::new());
        while let Some(address) = waiting.pop() {
            let Some(word) = self.words.get(address).filter(|_| seen.insert(address)) else {
                continue;
            };
            words.push(word);
            // A load of IR that reads IR is taken to keep the opcode.
            let replaces_ir = |transfer: &Transfer| {
                transfer.destination() == Some(ir)
                    && transfer.expressions()[0].nodes().all(|it| it != ir)
            };
            let is_end = self.description.family.model().is_some() && code == Op::End as usize;
            let is_last = |transfer| replaces_ir(transfer) || is_end && *transfer == Transfer::Trap;
            if !self.transfers(word).any(is_last) {
                waiting.extend(self.successors(address));
            }
        }
        words
    }
}
