//! Finds the directives among a case's comments. One that cannot take effect is an error if the case
//! would then pass unchecked, and otherwise gets a note.

use super::budget::Budget;
use super::directives::{Directives, KEYS};
use super::shape::Shape;
use super::words::Parsed;
use crate::Stage;
use nut_chain::{Error, File, Language, Level, Machine, Prelude, Result};

/// Other words that people use for a directive.
const ALIASES: [(&str, &str); 5] = [
    ("options", "flags"),
    ("args", "flags"),
    ("on", "only"),
    ("ignore", "skip"),
    ("limit", "budget"),
];

/// What the comments of a case say.
#[derive(Clone, Debug, Default)]
pub struct Header {
    pub directives: Directives,
    /// Each directive, with its line.
    lines: Vec<(usize, &'static str, String)>,
    /// What has no effect, each with its place.
    pub notes: Vec<String>,
    /// The place of each `code:`.
    pub shape_places: Vec<String>,
}

impl Header {
    /// Reads the comments that come before any code, and looks for strays among the others.
    pub fn parse(file: &File, language: Language) -> Result<Header> {
        let mark = if language == Language::Nut { ";" } else { "//" };
        let (mut header, mut is_top) = (Header::default(), true);
        header.directives.skips_seed = language != Language::Nut;
        let place = |number, why| format!("{}:{number}: {why}", file.name);
        let mut lines = (1..).zip(file.text.lines().map(str::trim)).peekable();
        while let Some((number, line)) = lines.next() {
            is_top &= line.is_empty() || line.starts_with(mark);
            // After a quote, the mark may be part of a string.
            let Some((_, comment)) = line.split_once(mark).filter(|(code, _)| !code.contains('"'))
            else {
                continue;
            };
            let bare = |comment: &str| comment.trim_start_matches([';', '/']).trim().to_string();
            let mut comment = bare(comment);
            // A claim that ends between two instructions goes on in the next comment.
            while comment.strip_prefix("code:").is_some_and(Shape::is_meant)
                && comment.ends_with('>')
                && let Some((_, more)) = lines.next_if(|next| next.1.starts_with(mark))
            {
                comment += &bare(more);
            }
            match header.read(number, &comment, is_top) {
                Ok(note) => header.notes.extend(note.map(|note| place(number, note))),
                Err(why) => return Err(Error::Failed(place(number, why))),
            }
        }
        if let Some((number, why)) = header.never_checked() {
            return Err(Error::Failed(place(number, why + ", so this could never fail")));
        }
        let shape_places = header.lines_of("code").map(|number| format!("{}:{number}", file.name));
        header.shape_places = shape_places.collect();
        let idle = header.idle(language);
        header.notes.extend(idle.into_iter().map(|(number, note)| place(number, note)));
        Ok(header)
    }

    /// Takes in one comment, and gives any note on it.
    fn read(&mut self, number: usize, comment: &str, is_top: bool) -> Parsed<Option<String>> {
        let end = comment.find(|c: char| !c.is_alphabetic()).unwrap_or(comment.len());
        let (word, rest) = (comment[..end].to_lowercase(), comment[end..].trim_start());
        let Some(key) = nearest_key(&word) else { return Ok(None) };
        let (has_colon, value) = (rest.starts_with(':'), rest.trim_start_matches([':', '=', '：']));
        let is_exact = has_colon && word == key;
        let is_meant = match key {
            "code" if is_exact => Shape::is_meant(value),
            "budget" if is_exact => Budget::is_meant(value),
            "sweep" if is_exact => value.split_whitespace().count() == 1,
            "flags" if has_colon && value.trim().starts_with('-') => true,
            _ => is_exact && is_top || Directives::default().apply(key, value).is_ok(),
        };
        match (is_meant, is_exact, is_top) {
            // A claim about a function may stand beside it.
            (true, true, _) if is_top || key == "code" => self.directives.apply(key, value)?,
            (true, true, _) => return Err("a directive must come before the code".into()),
            (true, false, _) if has_colon => return Err(format!("write `{key}:`, not `{word}:`")),
            (true, false, true) if ["code", "budget", "sweep"].contains(&key) => {
                return Err(format!("write `{key}:`, with a colon"));
            }
            (true, false, true) => {
                return Ok(Some(format!("this is only a comment; a directive starts `{key}:`")));
            }
            (false, true, true) => {
                return Ok(Some(format!(
                    "this is no `{key}:` directive, and is taken as a comment"
                )));
            }
            _ => return Ok(None),
        }
        self.lines.push((number, key, value.trim().into()));
        Ok(None)
    }

    /// The lines of the directives `key`, in order.
    fn lines_of(&self, key: &str) -> impl Iterator<Item = usize> {
        self.lines.iter().filter(move |line| line.1 == key).map(|line| line.0)
    }

    /// The first claim about a stage that the case does not go through.
    fn never_checked(&self) -> Option<(usize, String)> {
        let directives = &self.directives;
        if let Some(number) = self.lines_of("sweep").next()
            && (directives.skips_sweep || directives.runs_on(Machine::Nvm.into()))
        {
            let why =
                if directives.skips_sweep { "skips the sweep" } else { "has no --nos or --noss" };
            return Some((number, format!("the case {why}")));
        }
        let shapes = self.lines_of("code").zip(&directives.shapes).map(|(number, shape)| {
            let (level, set) = (shape.stage.level().unwrap_or_default(), shape.stage.set());
            let to =
                set.filter(|_| shape.stage.is_further()).map(|set| format!(" to {}", set.title()));
            (number, shape.stage, format!("translated{} at {level}", to.unwrap_or_default()))
        });
        let budgets = self.lines_of("budget").zip(&directives.budgets);
        let budgets = budgets
            .map(|(number, Budget { stage, .. })| (number, *stage, format!("run on {stage}")));
        let stages = Stage::all();
        let is_left_out = |stage| !directives.allows(stage) || !stages.contains(&stage);
        let (number, _, what) = shapes.chain(budgets).find(|claim| is_left_out(claim.1))?;
        Some((number, format!("the case is not {what}")))
    }

    /// The flags that change nothing.
    fn idle(&self, language: Language) -> Vec<(usize, String)> {
        let directives = &self.directives;
        let flags = self.lines.iter().filter(|line| line.1 == "flags");
        let why_idle = |flag: &str| {
            let is_translated = |lowest| {
                Stage::all()
                    .into_iter()
                    .any(|stage| stage.level() >= Some(lowest) && directives.allows(stage))
            };
            match flag {
                "--quantum" if directives.runs_on(Machine::Nvm.into()) => {
                    Some("without --nos or --noss")
                }
                "--lib" | "--nos"
                    if language != Language::Nut && directives.prelude != Prelude::None =>
                {
                    Some("on Som")
                }
                "--pass" | "--no-pass" if !is_translated(Level::O0) => {
                    Some("unless the case is translated at -O0 or above")
                }
                _ if super::words::level(flag).is_some() && !is_translated(Level::Literal) => {
                    Some("on the machines that are left")
                }
                _ => None,
            }
        };
        let mut notes = Vec::new();
        for (number, _, value) in flags {
            for flag in value.split([' ', '\t', '=']) {
                notes.extend(
                    why_idle(flag).map(|why| (*number, format!("{flag} does nothing {why}"))),
                );
            }
        }
        notes
    }
}

/// The directive that `word` is, or is a slip for.
fn nearest_key(word: &str) -> Option<&'static str> {
    let alias = ALIASES.into_iter().find(|alias| alias.0 == word).map(|alias| alias.1);
    let is_near =
        |key: &&str| word.len().abs_diff(key.len()) <= 1 && strsim::osa_distance(word, key) <= 1;
    alias.or_else(|| KEYS.into_iter().find(is_near))
}
