//! The faults that can be planted in a microprogram.

use super::Mutant;
use crate::random::Random;
use nut_chain::File;
use nut_sx::{Microprogram, Model};

/// How many signals are added to each word, one at a time. All would outnumber every other mutant.
const ADDED: usize = 2;

impl Mutant {
    /// The mutants of a microprogram that still assemble: a signal added, dropped or exchanged for the
    /// next of its group, or a jump dropped.
    pub fn of_microprogram(file: &File, model: Model) -> Vec<Mutant> {
        let all = mutants(file, &signals_of(model)).into_iter();
        all.filter(|mutant| Microprogram::assemble(&mutant.apply().text, model).is_ok()).collect()
    }
}

pub fn signals_of(model: Model) -> Vec<&'static str> {
    model.signals().map(|signal| signal.name).collect()
}

/// The mutants of a microprogram for a data path that has `signals`. Some will not assemble.
pub fn mutants(file: &File, signals: &[&str]) -> Vec<Mutant> {
    let (text, mut mutants) = (&*file.text, Vec::new());
    let code = text.lines().flat_map(|line| line.split("..").take(1));
    let tokens = code.flat_map(str::split_whitespace).flat_map(|word| word.split_inclusive(';'));
    let (mut random, mut present) = (Random(0), Vec::new());
    for token in tokens.skip_while(|&token| token != ".m") {
        let (start, word) =
            (token.as_ptr().addr() - text.as_ptr().addr(), token.trim_end_matches(';'));
        if !word.is_empty() && !word.starts_with([':', '.']) {
            let others = signals.iter().chain(signals).skip_while(|&&name| name != word);
            let next = others.copied().find(|&name| name != word && group(name) == group(word));
            let span = start..start + word.len();
            mutants.extend(
                [""].into_iter().chain(next).map(|new| Mutant::new(file, span.clone(), new)),
            );
            present.push(word);
        }
        if word != token {
            let mut absent = Vec::from_iter(signals.iter().filter(|name| !present.contains(name)));
            random.shuffle(&mut absent);
            let end = start + word.len();
            let add = |name| Mutant::new(file, end..end, &format!(" {name} "));
            mutants.extend(absent.into_iter().take(ADDED).map(add));
            present.clear();
        }
    }
    mutants
}

fn group(signal: &str) -> &str {
    signal.split_once('.').map_or(&signal[..signal.ceil_char_boundary(1)], |(group, _)| group)
}
