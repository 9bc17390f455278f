//! Reads a description, a line at a time. Names are gathered first, so lines may come in any order.

use super::expression::Expression;
use super::syntax::{self, Parser, RESERVED};
use super::{
    ARGUMENTS, Description, Family, Kind, MOST_NODES, MOST_TOKENS, Node, Opcode, RegisterFile,
    Signal, Split,
};
use crate::text::{first_word, number, suggestion};
use nut_vm::LoadError;
use nut_vm::scode::Argument;

const KEYWORDS: [&str; 10] =
    ["machine", "target", "register", "file", "wire", "field", "signal", "opcode", "split", "halt"];
const HIGHEST_OPCODE: i32 = 4095;

type Parsed<T = ()> = Result<T, String>;

/// Each line that says something: its number, its first word, and the rest.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str, &str)> {
    let code = text.lines().map(|line| first_word(line.split("..").next().unwrap_or_default()));
    (1..).zip(code).map(|(line, (first, rest))| (line, first, rest)).filter(|it| !it.1.is_empty())
}

impl Description {
    /// Reads and checks the description in `text`.
    pub fn parse(text: &str) -> Result<Description, LoadError> {
        let (name, nodes, signals, files, opcodes, split, halt, order) = Default::default();
        let family = Family::Words;
        let mut it =
            Description { name, family, nodes, signals, files, opcodes, split, halt, order };
        let (mut target, mut size) = (None, 0);
        for (line, keyword, rest) in lines(text) {
            let fail = |message| LoadError { line, message };
            it.declare(line, keyword, rest).map_err(fail)?;
            if keyword == "target" && target.replace(line).is_some() {
                return Err(fail("there is a `target` already".into()));
            }
            size += syntax::tokens(rest).len();
            if size > MOST_TOKENS {
                let most = format!("at most {MOST_TOKENS} names, numbers and operators");
                return Err(fail(format!("a description may have {most}")));
            }
        }
        let message = format!("no line such as `target sx` says what it runs: {}", families());
        let target = target.ok_or(LoadError { line: 1, message })?;
        for (line, keyword, rest) in lines(text) {
            it.define(line, keyword, rest).map_err(|message| LoadError { line, message })?;
        }
        if it.name.is_empty() {
            it.name = it.family.name().into();
        }
        it.check(target).map(|()| it)
    }

    /// The first pass: the lines that introduce names.
    fn declare(&mut self, line: usize, keyword: &str, rest: &str) -> Parsed {
        match keyword {
            "machine" => self.name = rest.into(),
            "target" => {
                let unknown = || format!("the target must be {}, not `{rest:.40}`", families());
                self.family = Family::named(rest).ok_or_else(unknown)?;
            }
            "register" | "wire" | "field" if rest.is_empty() => {
                return Err(format!("`{keyword}` needs a name"));
            }
            "register" => {
                return rest.split_whitespace().try_for_each(|word| self.register(line, word));
            }
            "file" => return self.file(line, rest),
            "wire" | "field" => {
                let kind = if keyword == "wire" { Kind::Wire } else { Kind::Field };
                match rest.split_once('=') {
                    Some((name, _)) => self.add_node(line, name.trim(), kind, 32)?,
                    None if kind == Kind::Field => return Err(usage("field arg = IR[31:8]")),
                    None => {
                        let mut names = rest.split_whitespace();
                        names.try_for_each(|name| self.add_node(line, name, kind, 32))?
                    }
                }
            }
            ".s" | ".m" => return Err("this is a microprogram, not a description".into()),
            _ if KEYWORDS.contains(&keyword) => {}
            _ if keyword.starts_with(['.', ';', '#', '/']) => {
                return Err("a comment starts with `..`".into());
            }
            _ => {
                let (all, hint) = (KEYWORDS.join(", "), suggestion(keyword, KEYWORDS));
                return Err(format!("a line starts with one of {all}; not `{keyword:.40}`{hint}"));
            }
        }
        Ok(())
    }

    fn check_new(&self, name: &str) -> Parsed {
        let earlier = self.exact_node(name).or_else(|| {
            self.files.iter().find(|file| file.name == name).map(|file| file.nodes.start)
        });
        match earlier {
            Some(node) => {
                Err(format!("`{name}` is declared on line {} already", self.nodes[node].line))
            }
            None if RESERVED.contains(&name) => Err(format!("`{name}` is a reserved word")),
            None if syntax::is_name(name) => Ok(()),
            None => Err(format!("`{name:.40}` is no name: use a letter, then letters and digits")),
        }
    }

    fn add_node(&mut self, line: usize, name: &str, kind: Kind, bits: u32) -> Parsed {
        self.check_new(name)?;
        if self.nodes.len() == MOST_NODES {
            return Err(format!("there may be at most {MOST_NODES} registers, wires and fields"));
        }
        self.nodes.push(Node { name: name.into(), kind, bits, line, value: None });
        Ok(())
    }

    /// register = name (":" bits)?
    fn register(&mut self, line: usize, word: &str) -> Parsed {
        let (name, bits) = word.split_once(':').unwrap_or((word, "32"));
        let width = bits.parse().ok().filter(|bits| (1..=32).contains(bits));
        let width =
            width.ok_or_else(|| format!("a register has 1 to 32 bits, not `{bits:.40}`"))?;
        self.add_node(line, name, Kind::Register, width)
    }

    /// file = name number "to" number
    fn file(&mut self, line: usize, rest: &str) -> Parsed {
        let parts = match Vec::from_iter(rest.split_whitespace())[..] {
            [name, first, "to", last] => Some(name).zip(range(first, last)),
            _ => None,
        };
        let (name, numbers) = parts.ok_or_else(|| usage("file v 1 to 4"))?;
        self.check_new(name)?;
        let (first, start) = (*numbers.start(), self.nodes.len());
        for number in numbers {
            self.add_node(line, &format!("{name}{number}"), Kind::Register, 32)?;
        }
        self.files.push(RegisterFile { name: name.into(), first, nodes: start..self.nodes.len() });
        Ok(())
    }

    /// The second pass: what uses those names.
    fn define(&mut self, line: usize, keyword: &str, rest: &str) -> Parsed {
        match (keyword, rest.split_once('=')) {
            ("wire" | "field", Some((name, value))) => {
                let node = self.required(name.trim());
                self.nodes[node].value = Some(self.expression(value)?);
            }
            ("signal", _) => self.add_signal(line, rest)?,
            ("opcode", _) => self.add_opcode(line, rest)?,
            ("split", _) if self.split.is_some() => return Err("there is a `split` already".into()),
            ("split", _) => self.split = Some(self.parse_split(line, rest)?),
            ("halt", _) if self.family != Family::Words => {
                return Err("`halt` is for `target words`; other programs end by `trap`".into());
            }
            ("halt", _) => self.halt = Some(self.field(rest)?),
            _ => {}
        }
        Ok(())
    }

    fn expression(&self, text: &str) -> Parsed<Expression> {
        Parser::whole(self, text, Parser::expression)
    }

    fn field(&self, name: &str) -> Parsed<usize> {
        let node = self.exact_node(name).filter(|&node| self.nodes[node].kind == Kind::Field);
        node.ok_or_else(|| format!("no field is called `{name:.40}`"))
    }

    /// signal = name transfers
    fn add_signal(&mut self, line: usize, rest: &str) -> Parsed {
        let (name, text) = first_word(rest);
        if text.is_empty() || text.starts_with('=') {
            return Err(usage("signal alu.add tbus = p1 + p2"));
        } else if name.starts_with([':', '/', '.']) || name.contains(';') {
            return Err(format!(
                "a microprogram could not name `{name:.40}`, with that punctuation"
            ));
        } else if let Some(earlier) = self.signal(name) {
            let line = self.signals[earlier].line;
            return Err(format!("the signal `{name}` is defined on line {line} already"));
        }
        let transfers = Parser::whole(self, text, Parser::transfers)?;
        self.signals.push(Signal { name: name.into(), text: text.into(), line, transfers });
        Ok(())
    }

    /// opcode = number name ("takes" argument | "at" label)* ("does" expression)?
    fn add_opcode(&mut self, line: usize, rest: &str) -> Parsed {
        let (code, rest) = first_word(rest);
        let (name, mut rest) = first_word(rest);
        let highest = if self.family.model().is_some() { 255 } else { HIGHEST_OPCODE };
        let is_name = name.starts_with(char::is_alphabetic) && !name.contains([';', ':', ',', '"']);
        let code = number(code).filter(|_| is_name).ok_or_else(|| usage(OPCODE))?;
        if !(0..=highest).contains(&code) {
            return Err(format!("an opcode lies from 0 to {highest}, and {code} does not"));
        }
        let (argument, routine, operation) = (Argument::None, None, None);
        let mut opcode = Opcode { name: name.into(), line, argument, routine, operation };
        while !rest.is_empty() {
            let (keyword, after) = first_word(rest);
            let word;
            (word, rest) = if keyword == "does" { (after, "") } else { first_word(after) };
            match keyword {
                "does" => opcode.operation = Some(self.expression(word)?),
                "at" if !word.is_empty() => opcode.routine = Some(word.into()),
                "takes" => {
                    let known = ARGUMENTS.iter().find(|(name, _)| *name == word);
                    let all = ARGUMENTS.map(|(name, _)| name).join(", ");
                    opcode.argument = known.ok_or(format!("`takes` needs one of {all}"))?.1;
                }
                _ => return Err(usage(OPCODE)),
            }
        }
        // S-code's assembly text tells instructions apart by name alone.
        let is_taken = |&(&other, earlier): &(&usize, &Opcode)| {
            other == code as usize || earlier.name == name && self.family.model().is_some()
        };
        if let Some((other, Opcode { name, line, .. })) = self.opcodes.iter().find(is_taken) {
            return Err(format!("opcode {other} is `{name}` already, on line {line}"));
        }
        self.opcodes.insert(code as usize, opcode);
        Ok(())
    }

    /// split = name* "by" field "from" number "to" number
    fn parse_split(&self, line: usize, rest: &str) -> Parsed<Split> {
        if let [names @ .., "by", field, "from", first, "to", last] =
            &Vec::from_iter(rest.split_whitespace())[..]
            && let Some(values) = range(first, last)
        {
            let names = names.iter().map(|&name| name.into()).collect();
            return Ok(Split { line, names, field: self.field(field)?, values });
        }
        Err(usage("split get put by arg from 1 to 4"))
    }
}

const OPCODE: &str = "opcode 70 mini takes number at iop does p1 < p2 ? p1 : p2";

fn range(first: &str, last: &str) -> Option<std::ops::RangeInclusive<i32>> {
    let (first, last) = number(first).zip(number(last))?;
    (0 <= first && first <= last && last < MOST_NODES as i32).then_some(first..=last)
}

fn usage(example: &str) -> String {
    format!("write this line like `{example}`")
}

fn families() -> String {
    let names = Vec::from_iter(Family::ALL.iter().map(|family| family.name()));
    format!("one of {}", names.join(", "))
}
