//! The microprogram assembler: the book's text format to microwords.

use crate::datapath::{Model, Node, Signal, Transfer};
use crate::shorten::Run;
use nut_vm::LoadError;
use nut_vm::scode::{self, Op};
use std::collections::BTreeMap;

/// One word of the control store.
#[derive(Clone, Debug, Default)]
pub struct Microword {
    /// The line on which its signals start.
    pub line: usize,
    /// Its signals, in the order in which they act.
    pub signals: Vec<&'static Signal>,
    /// The word that follows it, unless a branch is not taken.
    pub next: usize,
    /// What its signals do, in order.
    pub transfers: Vec<Transfer>,
    /// The same effect on registers and memory, without the wires that only pass a value on.
    pub shortened: Vec<Transfer>,
    /// The word as one cycle, and together with the words that always follow it.
    pub(crate) alone: Run,
    pub(crate) run: Run,
}

/// An assembled microprogram.
#[derive(Clone, Debug)]
pub struct Microprogram {
    /// The processor that it is for.
    pub model: Model,
    /// The declared signals, in the ROM's bit order.
    pub signals: Vec<&'static Signal>,
    /// The control store. Word 0 is `fetch`.
    pub words: Vec<Microword>,
    /// The address of each label.
    pub labels: BTreeMap<String, usize>,
    /// For each opcode, its routine: in general, then for an argument of 1, 2, 3 and 4.
    routines: Vec<[Option<usize>; 5]>,
}

const MOST_WORDS: usize = 4096;

fn fail<T>(line: usize, message: String) -> Result<T, LoadError> {
    Err(LoadError { line, message })
}

/// Each token with its line. A `;` is a token even where it touches a word.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).flat_map(|(line, text)| {
        let code = text.split("..").next().unwrap_or_default();
        let pieces = code.split_whitespace().flat_map(|word| word.split_inclusive(';'));
        let split = pieces
            .flat_map(|piece| piece.strip_suffix(';').map_or([piece, ""], |word| [word, ";"]));
        split.filter(|token| !token.is_empty()).map(move |token| (line, token))
    })
}

impl Model {
    /// The processor that has more of the signals in `text`.
    pub fn of_microprogram(text: &str) -> Model {
        let known =
            |model: Model| tokens(text).filter(|(_, name)| model.signal(name).is_some()).count();
        if known(Model::Sx2) > known(Model::Sx) { Model::Sx2 } else { Model::Sx }
    }

    fn signal(self, name: &str) -> Option<&'static Signal> {
        self.signals().find(|signal| signal.name == name)
    }
}

impl Microprogram {
    /// microprogram = (".s" signal*)? ".m" word* ".e"
    pub fn assemble(text: &str, model: Model) -> Result<Microprogram, LoadError> {
        let (signals, words, labels, routines) = Default::default();
        let mut program = Microprogram { model, signals, words, labels, routines };
        let (mut tokens, last_line) = (tokens(text).peekable(), text.lines().count().max(1));
        if tokens.next_if(|token| token.1 == ".s").is_none() {
            program.signals.extend(model.signals());
        }
        while let Some((line, name)) = tokens.next_if(|token| token.1 != ".m") {
            let signal = program.signal(line, name)?;
            if program.signals.contains(&signal) {
                let cause = "is declared twice, or `.s` or `.m` is missing";
                return fail(line, format!("`{name}` {cause}"));
            }
            program.signals.push(signal);
        }
        if tokens.next().is_none() {
            return fail(last_line, "there is no `.m` to open the words".into());
        }
        let mut targets = Vec::new();
        while tokens.peek().is_some_and(|token| token.1 != ".e") {
            targets.push(program.word(&mut tokens)?);
        }
        for (word, target) in program.words.iter_mut().zip(targets) {
            let Some((line, label)) = target else { continue };
            let Some(&next) = program.labels.get(label) else {
                return fail(line, format!("unknown label `{label}`"));
            };
            word.next = next;
        }
        let decodes = |word: &Microword| word.signals.iter().any(|signal| signal.name == "decode");
        if !program.words.iter().any(decodes) {
            return fail(last_line, "no word has `decode`, so no instruction could start".into());
        }
        program.routines = (0..=u8::MAX).map(|code| program.bind(code)).collect();
        crate::shorten::shorten(&mut program.words);
        Ok(program)
    }

    fn signal(&self, line: usize, name: &str) -> Result<&'static Signal, LoadError> {
        let other = if self.model == Model::Sx { Model::Sx2 } else { Model::Sx };
        match (self.model.signal(name), other.signal(name)) {
            (Some(signal), _) => Ok(signal),
            (_, Some(_)) => {
                fail(line, format!("unknown signal `{name}`: only {} has it", other.name()))
            }
            _ => fail(line, format!("unknown signal `{name:.40}`")),
        }
    }

    /// word = (":" label)* signal* ("/" label)? ";". Gives the target and its line.
    fn word<'a>(
        &mut self,
        tokens: &mut impl Iterator<Item = (usize, &'a str)>,
    ) -> Result<Option<(usize, &'a str)>, LoadError> {
        let address = self.words.len();
        let (mut word, mut target) =
            (Microword { next: address + 1, ..Microword::default() }, None);
        loop {
            let is_begun = !word.signals.is_empty() || target.is_some();
            let (line, token) = tokens.next().unwrap_or((word.line, ".e"));
            word.line = if is_begun || token == ".e" { word.line } else { line };
            let label = token.strip_prefix(':');
            if token == ";" {
                break;
            } else if token == ".e"
                || target.is_some() && token.starts_with('/')
                || is_begun && label.is_some()
            {
                return fail(word.line, "this word has no `;`".into());
            } else if let Some(label) = label {
                if self.labels.insert(label.into(), address).is_some() {
                    return fail(line, format!("the label `{label}` is defined twice"));
                }
            } else if let Some(label) = token.strip_prefix('/') {
                target = Some((line, label));
            } else {
                self.add_signal(&mut word, line, token)?;
            }
        }
        if address == MOST_WORDS {
            return fail(word.line, format!("more than {MOST_WORDS} words"));
        }
        word.signals =
            self.model.signals().filter(|signal| word.signals.contains(signal)).collect();
        word.transfers = word.signals.iter().map(|signal| signal.transfer).collect();
        // With no `so` signal, SP's output is SP.
        if word.transfers.iter().any(|transfer| transfer.a == Node::SpOut)
            && !word.transfers.iter().any(|transfer| transfer.to == Node::SpOut)
        {
            word.transfers.insert(0, self.signal(word.line, "so.sp")?.transfer);
        }
        self.words.push(word);
        Ok(target)
    }

    fn add_signal(&self, word: &mut Microword, line: usize, name: &str) -> Result<(), LoadError> {
        let signal = self.signal(line, name)?;
        if !self.signals.contains(&signal) {
            return fail(line, format!("the signal `{name}` is not declared after `.s`"));
        }
        for other in word.signals.iter().filter(|&&other| other != signal) {
            let clash = match signal.transfer.to {
                _ if [other.name, name].iter().all(|name| name.starts_with('m')) => {
                    "use memory".into()
                }
                Node::Zero => continue,
                bus if bus != other.transfer.to => continue,
                Node::Next => "choose the next word".into(),
                bus => format!("drive {}", format!("{bus:?}").to_lowercase()),
            };
            return fail(line, format!("`{}` and `{name}` both {clash}", other.name));
        }
        word.signals.push(signal);
        Ok(())
    }

    /// An opcode binds to the label of its name, or else to that of its family.
    fn bind(&self, code: u8) -> [Option<usize>; 5] {
        let (op, name) = (Op::from_code(code), scode::name(code));
        let label = |name: &str| self.labels.get(name).copied();
        let general = label(&name).or_else(|| label(op?.routine()));
        let is_cached = self.model == Model::Sx2 && matches!(op, Some(Op::Get | Op::Put));
        [0, 1, 2, 3, 4]
            .map(|n| if is_cached && n > 0 { label(&format!("{name}{n}")) } else { general })
    }

    /// Where `decode` sends the instruction `word`.
    #[inline]
    pub fn routine(&self, word: i32) -> Option<usize> {
        let routines = &self.routines[word as u8 as usize];
        let argument = scode::argument(word) as usize;
        routines[if argument < routines.len() { argument } else { 0 }]
    }
}
