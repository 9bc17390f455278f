//! The `code:` directive. No output can show that a pass has stopped working, so a case may say which
//! instructions a function has or lacks.

use super::words::{is_like_level, level};
use nut_chain::{Level, Toolchain, listing};
use nut_vm::SObject;

/// Such as `-O1 count has inc, lit 7 > sys`, in which `>` joins neighbours.
#[derive(Clone, Debug)]
pub struct Shape {
    pub level: Level,
    function: String,
    claim: Claim,
    /// Runs of instructions. Each instruction is its opcode and perhaps its arguments.
    runs: Vec<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Claim {
    Has,
    Lacks,
    /// The one run is all that follows the function's `fun`.
    Is,
    /// The function is not in the object.
    Gone,
}

impl Shape {
    pub fn parse(text: &str) -> Result<Shape, String> {
        let usage = || "write `code: LEVEL FUNCTION has|lacks|is INSTRUCTIONS`, or `code: LEVEL FUNCTION gone`";
        let words: Vec<_> = text.split_whitespace().collect();
        let [flag, function, claim, rest @ ..] = &words[..] else { return Err(usage().into()) };
        let claim = match (*claim, rest.is_empty()) {
            ("has", false) => Claim::Has,
            ("lacks", false) => Claim::Lacks,
            ("is", false) => Claim::Is,
            ("gone", true) => Claim::Gone,
            _ => return Err(usage().into()),
        };
        let run = |run: &str| run.split('>').map(|one| one.trim().to_string()).collect::<Vec<_>>();
        let runs: Vec<_> = rest.join(" ").split_terminator(',').map(run).collect();
        Ok(Shape {
            level: level(flag).ok_or_else(usage)?,
            function: function.to_string(),
            claim,
            runs,
        })
    }

    /// The opcodes that it names.
    pub fn opcodes(&self) -> impl Iterator<Item = &str> {
        self.runs.iter().flatten().flat_map(|one| one.split(' ').next())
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
    }

    /// How `object` falls short, if it does.
    pub fn complaint(&self, object: &SObject, toolchain: &Toolchain) -> Option<String> {
        let name = &self.function;
        let found =
            object.functions().find(|words| object.function_at(words.start as u32) == *name);
        let code: Vec<_> = match (found, self.claim) {
            (None, Claim::Gone) => return None,
            (None, _) => return Some(format!("there is no function `{name}`")),
            (Some(_), Claim::Gone) => return Some(format!("`{name}` should be gone")),
            (Some(words), _) => {
                object.code[words][1..].iter().map(|&word| listing::instruction(word)).collect()
            }
        };
        let fits = |part: &[String], run: &[String]| {
            let starts = |(word, start): (_, &String)| {
                let (name, arguments) = start.split_at(start.find(' ').unwrap_or(start.len()));
                let name = opcode(toolchain, name).map_or(name.into(), nut_vm::scode::name);
                format!("{word} ").starts_with(&format!("{name}{arguments} "))
            };
            part.len() == run.len() && part.iter().zip(run).all(starts)
        };
        let holds = |run: &[String]| match self.claim {
            Claim::Is => fits(&code, run),
            claim => code.windows(run.len()).any(|part| fits(part, run)) == (claim == Claim::Has),
        };
        let verb = match self.claim {
            Claim::Has => "have",
            Claim::Lacks => "lack",
            _ => "be",
        };
        let run = self.runs.iter().find(|run| !holds(run))?.join(" > ");
        Some(format!("`{name}` should {verb} `{run}`, but its code is\n{:.600}", code.join(" > ")))
    }
}

fn standard_opcode(name: &str) -> Option<u8> {
    (0..=u8::MAX).find(|&code| nut_vm::scode::name(code) == name)
}

/// The opcode called `name`, which may be one that a data path's description has added.
pub fn opcode(toolchain: &Toolchain, name: &str) -> Option<u8> {
    let is_it = |&code: &u8| toolchain.scode_names().opcode_name(code.into()) == name;
    standard_opcode(name).or_else(|| (0..=u8::MAX).find(is_it))
}
