//! The microprogram assembler, for any description. It takes the same text as the seed's.

use super::{Design, Word, advice};
use crate::Description;
use crate::description::expression::Transfer;
use crate::text::fail;
use nut_vm::LoadError;
use std::iter::Peekable;

const MOST_WORDS: usize = 4096;

type Token<'a> = (usize, &'a str);

/// Each token with its line. A `;` is a token even where it touches a word.
fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        for mut word in text.split("..").next().unwrap_or_default().split_whitespace() {
            while let Some((before, after)) = word.split_once(';') {
                tokens.extend([(line, before), (line, ";")]);
                word = after;
            }
            tokens.push((line, word));
        }
    }
    tokens.retain(|token| !token.1.is_empty());
    tokens
}

impl Description {
    /// How many of the words in the microprogram `text` are signals of this data path.
    pub fn familiarity(&self, text: &str) -> usize {
        tokens(text).iter().filter(|token| self.signal(token.1).is_some()).count()
    }
}

impl Design {
    /// Assembles the microprogram in `text` for `description`.
    ///
    /// microprogram = (".s" signal*)? ".m" word* ".e"
    pub fn assemble(description: Description, text: &str) -> Result<Design, LoadError> {
        advice::check_kind(text)?;
        let (mut design, last_line) = (Design::empty(description), text.lines().count().max(1));
        let mut tokens = tokens(text).into_iter().peekable();
        design.declare(&mut tokens)?;
        if tokens.next().is_none() {
            return fail(last_line, "there is no `.m` to open the words".into());
        }
        let mut targets = Vec::new();
        while tokens.peek().is_some_and(|token| token.1 != ".e") {
            targets.push(design.word(&mut tokens)?);
        }
        for (address, target) in targets.into_iter().enumerate() {
            let Some((line, label)) = target else { continue };
            match design.labels.get(label) {
                Some(&next) => design.words[address].next = next,
                None => return fail(line, advice::unknown_label(&design, label)),
            }
        }
        let mut transfers = design.words.iter().flat_map(|word| design.transfers(word));
        if !transfers.any(|transfer| *transfer == Transfer::Decode) {
            return fail(last_line, "no word has `decode`, so no instruction could start".into());
        }
        drop(transfers);
        design.check_operations().map(|()| design)
    }

    fn declare<'a>(
        &mut self,
        tokens: &mut Peekable<impl Iterator<Item = Token<'a>>>,
    ) -> Result<(), LoadError> {
        if tokens.next_if(|token| token.1 == ".s").is_none() {
            self.signals.extend(0..self.description.signals.len());
        }
        while let Some((line, name)) = tokens.next_if(|token| token.1 != ".m") {
            let signal = self.signal(line, name)?;
            if self.signals.contains(&signal) {
                return fail(
                    line,
                    format!("`{name}` is declared twice, or `.s` or `.m` is missing"),
                );
            }
            self.signals.push(signal);
        }
        Ok(())
    }

    fn signal(&self, line: usize, name: &str) -> Result<usize, LoadError> {
        let unknown =
            || LoadError { line, message: advice::unknown_signal(&self.description, name) };
        self.description.signal(name).ok_or_else(unknown)
    }

    /// word = (":" label)* signal* ("/" label)? ";". Gives the target and its line.
    fn word<'a>(
        &mut self,
        tokens: &mut impl Iterator<Item = Token<'a>>,
    ) -> Result<Option<Token<'a>>, LoadError> {
        let address = self.words.len();
        // Each signal so far, with its line.
        let (mut signals, mut target, mut start) = (Vec::new(), None, 0);
        loop {
            let is_begun = !signals.is_empty() || target.is_some();
            let (line, token) = tokens.next().unwrap_or((start, ".e"));
            start = if is_begun || token == ".e" { start } else { line };
            let starts_another =
                is_begun && token.starts_with(':') || target.is_some() && token.starts_with('/');
            if token == ";" {
                break;
            } else if token == ".e" || starts_another {
                return fail(start, "this word has no `;`".into());
            } else if let Some(label) = token.strip_prefix(':') {
                if self.labels.insert(label.into(), address).is_some() {
                    return fail(line, format!("the label `{label}` is defined twice"));
                }
            } else if let Some(label) = token.strip_prefix('/').filter(|_| token != "//") {
                target = Some((line, label));
            } else {
                let signal = self.admit(&signals, line, token)?;
                if signals.iter().all(|&(_, earlier)| earlier != signal) {
                    signals.push((line, signal));
                }
            }
        }
        if address == MOST_WORDS {
            return fail(start, format!("more than {MOST_WORDS} words"));
        }
        let mut signals = Vec::from_iter(signals.into_iter().map(|(_, signal)| signal));
        signals.sort_unstable();
        self.words.push(Word { line: start, signals, next: address + 1 });
        Ok(target)
    }

    /// The signal `name`, if it can join the `earlier` ones of a word.
    fn admit(
        &self,
        earlier: &[(usize, usize)],
        line: usize,
        name: &str,
    ) -> Result<usize, LoadError> {
        let (signal, all) = (self.signal(line, name)?, &self.description.signals);
        if !self.signals.contains(&signal) {
            return fail(line, format!("the signal `{name}` is not declared after `.s`"));
        }
        for &(other_line, other) in earlier.iter().filter(|&&(_, other)| other != signal) {
            let clash = all[signal].transfers.iter().find_map(|one| {
                all[other].transfers.iter().find_map(|two| self.description.clash(one, two))
            });
            let Some(clash) = clash else { continue };
            let mut message = format!("`{}` and `{name}` both {clash}", all[other].name);
            if other_line < line {
                let before = earlier.iter().map(|it| it.0).filter(|&at| at < line).max();
                let before = before.unwrap_or(other_line);
                message += &format!("; is the `;` missing at the end of line {before}?");
            }
            return fail(line, message);
        }
        Ok(signal)
    }
}
