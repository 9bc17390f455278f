//! The `code:` directive. No output can show that a pass has stopped working, so a case may say which
//! instructions a function has or lacks.

use super::words::{self, is_like_level, level};
use crate::Stage;
use nut_chain::{Image, Map, Object, SCODE, Toolchain, listing};
use nut_vm::{NObject, ncode};

/// Such as `-O1 count has inc, lit 7 > sys`, in which `>` joins neighbours.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The stage that makes the code.
    pub stage: Stage,
    function: String,
    claim: Claim,
    runs: Vec<Vec<Instruction>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Claim {
    Has,
    Lacks,
    /// The one run is all of the function, but for the `fun` of S-code.
    Is,
    /// The function is not in the object.
    Gone,
}

/// An instruction, or what a claim says of one.
#[derive(Clone, Debug)]
struct Instruction {
    /// Its opcode and arguments. A claim may leave out the last, and have `_` for any.
    words: Vec<String>,
    /// The opcode of the N-code cell that the map gives for it.
    origin: Option<String>,
}

impl Instruction {
    fn parse(text: &str) -> Instruction {
        let (text, origin) = text.split_once('@').map_or((text, None), |it| (it.0, Some(it.1)));
        let words = text.split([' ', ',']).filter(|word| !word.is_empty()).map(String::from);
        Instruction { words: words.collect(), origin: origin.map(|origin| origin.trim().into()) }
    }

    fn text(&self, has_origin: bool) -> String {
        let origin = self.origin.iter().filter(|_| has_origin).map(|origin| format!(" @{origin}"));
        self.words.join(" ") + &String::from_iter(origin)
    }
}

impl Shape {
    pub fn parse(text: &str) -> Result<Shape, String> {
        let usage = || "write `code: LEVEL FUNCTION has|lacks|is INSTRUCTIONS`, or `code: LEVEL FUNCTION gone`";
        let mut words: Vec<_> = text.split_whitespace().collect();
        let is_named = words.get(1).is_some_and(|second| level(second).is_some());
        let set = if is_named { words::target(words.remove(0))?.set } else { SCODE };
        if set.back_end().is_none() {
            return Err(format!("`code:` is about what a back end makes, not {}", set.title()));
        }
        let [flag, function, claim, rest @ ..] = &words[..] else { return Err(usage().into()) };
        let claim = match (*claim, rest.is_empty()) {
            ("has", false) => Claim::Has,
            ("lacks", false) => Claim::Lacks,
            ("is", false) => Claim::Is,
            ("gone", true) => Claim::Gone,
            _ => return Err(usage().into()),
        };
        let run = |run: &str| Vec::from_iter(run.split('>').map(Instruction::parse));
        let runs: Vec<_> = rest.join(" ").split_terminator(',').map(run).collect();
        let is_op = |name: &&String| {
            (0..128).filter_map(ncode::Op::from_code).any(|op| op.name() == name.as_str())
        };
        let mut origins = runs.iter().flatten().filter_map(|one| one.origin.as_ref());
        if let Some(name) = origins.find(|name| !is_op(name)) {
            return Err(format!("after `@` comes an opcode of N-code, not `{name}`"));
        }
        let stage = Stage::translating(set, level(flag).ok_or_else(usage)?);
        Ok(Shape { stage, function: function.to_string(), claim, runs })
    }

    /// The first opcode that it names and its instruction set lacks. That would lack for ever.
    pub fn unknown_opcode(&self, toolchain: &Toolchain) -> Option<&str> {
        let names = self.runs.iter().flatten().map(|one| one.words.first().map_or("", |it| it));
        let set = self.stage.set()?;
        names.into_iter().find(|name| match self.stage.is_further() {
            // The other claims fail on such a name by themselves. WebAssembly has no list.
            true => {
                let known = set.emitted_opcodes();
                self.claim == Claim::Lacks && !known.is_empty() && known.iter().all(|it| it != name)
            }
            false => *name != "_" && opcode(toolchain, name).is_none(),
        })
    }

    /// Whether `text` is meant as a claim about code, sound or not.
    pub fn is_meant(text: &str) -> bool {
        let words: Vec<_> =
            text.split([' ', '\t', ',', '>']).filter(|word| !word.is_empty()).collect();
        let is_claim = |pair: &[&str]| {
            ["has", "lacks", "is"].contains(&pair[0]) && standard_opcode(pair[1]).is_some()
        };
        words.first().is_some_and(|first| first.starts_with('-') || is_like_level(first))
            || words.windows(2).take(3).any(is_claim)
            || matches!(words[..], [_, "gone"] | [_, "has" | "lacks", _] | [_, _, "gone"])
            || matches!(words[..], [on, flag, ..] if words::target(on).is_ok() && is_like_level(flag))
    }

    /// How the `image` and `map` that were made of `source` fall short, if they do.
    pub fn complaint(
        &self,
        source: &NObject,
        (image, map): (&Image, &Map),
        toolchain: &Toolchain,
    ) -> Option<String> {
        let name = &self.function;
        let lines = match (lines_of(name, image), self.claim) {
            (None, Claim::Gone) => return None,
            (None, _) => return Some(format!("there is no function `{name}`")),
            (Some(_), Claim::Gone) => return Some(format!("`{name}` should be gone")),
            (Some(lines), _) => lines,
        };
        // Every module has the run-time support, which uses nearly all that the back end knows.
        let whole = if image.set().is_binary() { image.listing() } else { String::new() };
        let is_used = |name: &&String| whole.split_whitespace().any(|word| word == *name);
        let mut names = self.runs.iter().flatten().filter_map(|one| one.words.first());
        if let Some(name) = names.find(|name| !whole.is_empty() && *name != "_" && !is_used(name)) {
            return Some(format!("the whole module has no instruction `{name}`"));
        }
        let origin = |address: usize| {
            let (op, _) = ncode::as_atom(*source.code.get(*map.cells.get(address)? as usize)?)?;
            Some(op.name().to_string())
        };
        let code = Vec::from_iter(lines.iter().map(|(address, text)| Instruction {
            origin: address.and_then(origin),
            ..Instruction::parse(text)
        }));
        let is_met = |(actual, wanted): (&Instruction, &Instruction)| {
            let mut words = wanted.words.clone();
            if let Some(name) = words.first_mut().filter(|_| !self.stage.is_further()) {
                *name = opcode(toolchain, name).map_or(name.clone(), nut_vm::scode::name);
            }
            (1..=actual.words.len()).contains(&words.len())
                && words.iter().zip(&actual.words).all(|(own, word)| own == word || own == "_")
                && (wanted.origin.is_none() || wanted.origin == actual.origin)
        };
        let fits = |part: &[Instruction], run: &[Instruction]| {
            part.len() == run.len() && part.iter().zip(run).all(is_met)
        };
        let holds = |run: &[Instruction]| match self.claim {
            Claim::Is => fits(&code, run),
            claim => code.windows(run.len()).any(|part| fits(part, run)) == (claim == Claim::Has),
        };
        let verb = match self.claim {
            Claim::Has => "have",
            Claim::Lacks => "lack",
            _ => "be",
        };
        let run = self.runs.iter().find(|run| !holds(run))?;
        let has_origins = run.iter().any(|one| one.origin.is_some());
        let [run, code] = [run, &code]
            .map(|all| Vec::from_iter(all.iter().map(|one| one.text(has_origins))).join(" > "));
        Some(format!("`{name}` should {verb} `{run}`, but its code is\n{code:.2000}"))
    }
}

/// Each instruction of the function `name`, after its address if the listing has one.
fn lines_of(name: &str, image: &Image) -> Option<Vec<(Option<usize>, String)>> {
    if let Some(Object::S(object)) = image.object() {
        let words = object.functions().find(|words| object.function_at(words.start as u32) == name);
        let line = |address: usize| (Some(address), listing::instruction(object.code[address]));
        return Some(words?.skip(1).map(line).collect());
    }
    let section = image.sections().into_iter().rfind(|section| section.name == name)?;
    let line = |line: &str| {
        let line = line.split(" ; ").next().unwrap_or(line).trim();
        let numbered = line.split_once(' ').and_then(|it| Some((it.0.parse().ok()?, it.1)));
        numbered.map_or((None, line.into()), |(address, text)| (Some(address), text.into()))
    };
    Some(section.text.lines().map(line).collect())
}

fn standard_opcode(name: &str) -> Option<u8> {
    (0..=u8::MAX).find(|&code| nut_vm::scode::name(code) == name)
}

/// The opcode of S-code called `name`, which may be one that a data path's description has added.
fn opcode(toolchain: &Toolchain, name: &str) -> Option<u8> {
    let is_it = |&code: &u8| toolchain.scode_names().opcode_name(code.into()) == name;
    standard_opcode(name).or_else(|| (0..=u8::MAX).find(is_it))
}
