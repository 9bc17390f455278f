//! A stage that has passed need not be done again while its inputs stay the same: its tools, the
//! case's files, and what the stages that it builds on have made.

use super::Trial;
use crate::kept::Kept;
use crate::{Failure, Measure, Stage};
use nut_chain::Machine;
use nut_chain::store::{Digest, Hasher, Packer, Unpacker};

/// A stage that has passed.
struct Passed {
    stage: Stage,
    /// The digest of what it left for later stages.
    product: Digest,
    /// Whether it was the first to see what the case does.
    is_witness: bool,
    /// Whether it was done now, so that the record holds what it made.
    is_done: bool,
}

/// One trial's use of the store.
pub struct Ledger<'a> {
    reuse: &'a Kept,
    source: Digest,
    expectations: Digest,
    passed: Vec<Passed>,
}

impl<'a> Ledger<'a> {
    pub fn new(reuse: &'a Kept, trial: &Trial) -> Ledger<'a> {
        let mut source = Hasher::default();
        trial.source.files().for_each(|file| _ = source.add(&file.name).add(&*file.text));
        trial.refusal.iter().for_each(|error| _ = source.add(error.to_string()));
        let own = trial.case.directives.own_tool();
        let own = own.and_then(|name| trial.harness.toolchain.digest_of_tool(name).ok());
        own.into_iter().for_each(|digest| _ = source.add(digest));
        let mut expectations = Hasher::default();
        trial.case.add_all_but_its_source(&mut expectations);
        // Which stages there are decides how thorough each sweep is.
        let sweeps = trial.harness.stages.iter().filter(|&&stage| trial.is_swept(stage));
        expectations.add(format!("{:?}", (Vec::from_iter(sweeps), trial.harness.sweeps_all)));
        Ledger {
            reuse,
            source: source.finish(),
            expectations: expectations.finish(),
            passed: Vec::new(),
        }
    }

    /// Adds the measure of `stage` to the record of `trial`: from the store, or else by doing it.
    pub fn take(&mut self, trial: &mut Trial, stage: Stage) -> Result<(), Failure> {
        let needs = self.needs(stage);
        let key = self.key(trial, stage, &needs);
        let kept = key.and_then(|key| self.reuse.store.get(key));
        if let Some((passed, measure, notes)) = kept.and_then(|kept| unpack(stage, &kept)) {
            trial.record.cost.0.extend(measure.map(|measure| (stage, measure)));
            trial.record.cost.1.extend(notes);
            self.passed.push(passed);
            return Ok(());
        }
        for index in needs {
            let earlier = &mut self.passed[index];
            // Of a run that is not the witness, the measure is enough.
            if !earlier.is_done && (earlier.is_witness || earlier.stage.target().is_none()) {
                trial.record.cost.0.remove(&earlier.stage);
                trial.perform(earlier.stage)?;
                earlier.is_done = true;
            }
        }
        let earlier_notes = std::mem::take(&mut trial.record.cost.1);
        trial.perform(stage)?;
        let is_witness = trial.record.behaviour.as_ref().is_some_and(|first| first.0 == stage);
        let passed =
            Passed { stage, product: product(trial, stage, is_witness), is_witness, is_done: true };
        key.into_iter().for_each(|key| self.reuse.store.put(key, pack(&passed, trial)));
        trial.record.cost.1.extend(earlier_notes);
        self.passed.push(passed);
        Ok(())
    }

    /// The places among the stages so far of those that `stage` builds on.
    fn needs(&self, stage: Stage) -> Vec<usize> {
        let witness =
            self.passed.iter().find(|passed| passed.is_witness).map(|passed| passed.stage);
        let direct =
            [stage.translation(), stage.original(), witness, witness.and_then(Stage::translation)];
        let is_needed = |other: Stage| {
            matches!(other, Stage::Seed | Stage::Compile(Machine::Nvm))
                || direct.contains(&Some(other))
        };
        (0..self.passed.len()).filter(|&index| is_needed(self.passed[index].stage)).collect()
    }

    fn key(&self, trial: &Trial, stage: Stage, needs: &[usize]) -> Option<Digest> {
        let mut key = Hasher::default();
        key.add(self.reuse.tools(trial.harness.toolchain, stage, trial.source.language())?);
        key.add(self.expectations);
        if let Stage::Seed | Stage::Compile(_) = stage {
            key.add(self.source);
        }
        needs.iter().for_each(|&index| _ = key.add(self.passed[index].product));
        Some(key.finish())
    }
}

fn product(trial: &Trial, stage: Stage, is_witness: bool) -> Digest {
    let (record, mut hasher) = (&trial.record, Hasher::default());
    if let (Stage::Seed | Stage::Compile(_), Some((_, made))) = (stage, &record.compilation) {
        hasher.add(&made.diagnostics).add(made.object.as_ref().map_or("", |object| &object.1));
    } else if let Some(made) = record.translations.get(&stage) {
        let cells = Vec::from_iter(made.1.cells.iter().flat_map(|cell| cell.to_le_bytes()));
        hasher.add(made.0.bytes()).add(cells);
    } else if let Some(measure) = record.cost.at(stage) {
        hasher.add(measure.stats.cycles.unwrap_or(0).to_le_bytes());
    }
    if let Some((_, seen)) = record.behaviour.as_ref().filter(|_| is_witness) {
        hasher
            .add(&seen.output)
            .add(&seen.error)
            .add(format!("{:?}", (seen.status, &record.fault, &record.turns)));
    }
    hasher.finish()
}

fn pack(passed: &Passed, trial: &Trial) -> Packer {
    let (cost, mut packer) = (&trial.record.cost, Packer::default());
    packer.digest(passed.product).number(passed.is_witness.into()).number(cost.1.len() as u64);
    cost.1.iter().for_each(|note| _ = packer.bytes(note));
    if let Some(Measure { hash, size, stats, departure }) = cost.at(passed.stage) {
        packer.totals(stats).count(*size).bytes(hash.as_deref().unwrap_or_default());
        packer.bytes(departure.as_deref().unwrap_or_default());
    }
    packer
}

fn unpack(stage: Stage, kept: &[u8]) -> Option<(Passed, Option<Measure>, Vec<String>)> {
    let mut kept = Unpacker::new(kept);
    let passed =
        Passed { stage, product: kept.digest()?, is_witness: kept.number()? == 1, is_done: false };
    let notes =
        (0..kept.number()?).map(|_| kept.text().map(String::from)).collect::<Option<_>>()?;
    let Some(stats) = kept.totals() else { return Some((passed, None, notes)) };
    let (size, hash, departure) = (kept.count()?, kept.text()?, kept.text()?);
    let [hash, departure] = [hash, departure].map(|text| (!text.is_empty()).then(|| text.into()));
    Some((passed, Some(Measure { hash, size, stats, departure }), notes))
}
