//! The commands that look at variables and memory, once or at every stop.

use super::frames::Value;
use super::reply::{Reply, chosen, number_or};
use super::session::{Debugger, Display};
use nut_chain::Language;
use nut_chain::stats::grouped;

/// The most words that `x` shows at once.
const MOST_WORDS: u64 = 10_000;

/// Splits `/4x rest` into the count, the format and the rest.
fn format_of<'t>(argument: &'t str, formats: &str) -> Reply<(&'t str, char, &'t str)> {
    let Some(argument) = argument.strip_prefix('/') else { return Ok(("", 'd', argument)) };
    let (option, rest) = argument.split_once(char::is_whitespace).unwrap_or((argument, ""));
    let (count, letter) =
        option.split_at(option.find(|at: char| !at.is_ascii_digit()).unwrap_or(option.len()));
    match letter.parse() {
        _ if letter.is_empty() => Ok((count, 'd', rest.trim())),
        Ok(format) if formats.contains(format) => Ok((count, format, rest.trim())),
        _ => Err(format!("`{letter}` is not a format; use one of the letters {formats}")),
    }
}

/// Whether `display` shows memory for this count and format, as `x` does, and not a value.
fn is_memory(count: &str, format: char) -> bool {
    !count.is_empty() || "si".contains(format)
}

impl Debugger<'_> {
    pub(super) fn print(&mut self, argument: &str) -> Reply {
        let (_, format, text) = format_of(argument, "dxcs")?;
        self.say(format!("{text} = {}", self.printed(text, format)?));
        Ok(())
    }

    fn printed(&self, text: &str, format: char) -> Reply<String> {
        Ok(match self.scope()?.value(&self.parse(text)?)? {
            Value::Word(word) => self.formatted(word, format),
            other => other.to_string(),
        })
    }

    fn formatted(&self, word: i32, format: char) -> String {
        match (format, u8::try_from(word)) {
            ('x', _) => format!("{word:#x}"),
            ('c', Ok(byte)) => format!("'{}'", byte.escape_ascii()),
            ('i', _) if self.atlas.scode.is_some() => self.atlas.description.instruction(word),
            ('s', _) => format!("{:?}", self.string_at(word)),
            _ => word.to_string(),
        }
    }

    /// Nut keeps a byte in a word. Som packs four, from the top.
    pub(super) fn string_at(&self, address: i32) -> String {
        let words =
            (0..MOST_WORDS as i32).map(|at| self.timeline.now.peek(address.wrapping_add(at)));
        let mut words = words.take_while(|&word| word != 0).peekable();
        let is_wide = words.peek().is_some_and(|&word| u8::try_from(word).is_err());
        let bytes: Vec<u8> = match self.atlas.language == Language::Som && is_wide {
            true => words.flat_map(i32::to_be_bytes).take_while(|&byte| byte != 0).collect(),
            false => words.map_while(|word| u8::try_from(word).ok()).collect(),
        };
        String::from_utf8_lossy(&bytes).into()
    }

    pub(super) fn examine(&mut self, argument: &str) -> Reply {
        self.examined(argument).map(|words| self.say(words))
    }

    fn examined(&self, argument: &str) -> Reply<String> {
        let (count, format, text) = format_of(argument, "dxcsi")?;
        let (count, start) = (number_or(1, count)?, self.scope()?.word(&self.parse(text)?)?);
        if !(1..=MOST_WORDS).contains(&count) {
            return Err(format!("`x` shows 1 to {} words", grouped(MOST_WORDS)));
        }
        let words = self.timeline.now.simulator.memory().words().get(start as usize..);
        let words = words.filter(|words| !words.is_empty());
        let words = words.ok_or_else(|| format!("address {start} is outside memory"))?;
        let (start, words) = (start as usize, &words[..words.len().min(count as usize)]);
        let width = if format == 'i' { 1 } else { 8 };
        let row = |(row, words): (usize, &[i32])| {
            let cells = words.iter().map(|&word| self.formatted(word, format));
            format!("{}: {}", start + row * width, Vec::from_iter(cells).join(" "))
        };
        let rows: Vec<String> = match format {
            's' => vec![format!("{start}: {}", self.formatted(start as i32, 's'))],
            'i' if self.atlas.is_start(start) => {
                let addresses = self.atlas.starts_in(start..usize::MAX).iter().take(words.len());
                addresses.map(|&address| self.code_line(address, "")).collect()
            }
            _ => words.chunks(width).enumerate().map(row).collect(),
        };
        Ok(rows.join("\n"))
    }

    pub(super) fn show_locals(&mut self, only_formals: bool) -> Reply {
        if self.atlas.scode.is_none() {
            let name = &self.atlas.description.name;
            return Err(format!("on {name} only globals have names; try `info registers` or `x`"));
        }
        let all = self.selected()?.variables(&self.atlas).into_iter();
        // Som's compiler gives its own locals names that no program can have.
        let is_own = |name: &str| self.atlas.language != Language::Som || !name.contains('-');
        let wanted = all.filter(|named| named.is_formal || !only_formals && is_own(&named.name));
        let lines =
            wanted.map(|at| format!("{} = {}", at.name, at.variable.value(&self.timeline.now)));
        self.say_all(lines.collect(), if only_formals { "No arguments." } else { "No locals." })
    }

    pub(super) fn show_globals(&mut self, _: &str) -> Reply {
        let globals = self.atlas.globals();
        let lines =
            globals.map(|at| format!("{} = {}", at.name, self.timeline.now.peek(at.value as i32)));
        self.say_all(lines.collect(), "No globals.")
    }

    /// Adds something to show at every stop; with no argument, shows them all now.
    pub(super) fn display(&mut self, argument: &str) -> Reply {
        if argument.is_empty() {
            return self.do_displays(0);
        }
        let frame = self.scope()?.frame_of(&self.parse(format_of(argument, "dxcsi")?.2)?)?;
        let function = frame.map(|frame| self.atlas.spots[frame.address].function);
        self.displays_made += 1;
        let number = self.displays_made;
        self.displays.push(Display { number, argument: argument.into(), function });
        self.do_displays(number)
    }

    /// Shows the displays from number `first` on, but for those of another function's locals.
    pub(super) fn do_displays(&mut self, first: u64) -> Reply {
        let here = self.atlas.spots[self.selected()?.address].function;
        let is_due = |at: &&Display| at.number >= first && at.function.is_none_or(|at| at == here);
        let line = |Display { number, argument, .. }: &Display| {
            let (count, format, text) = format_of(argument, "dxcsi")?;
            let failed = |reason| format!("<error: {reason}>");
            Ok(match is_memory(count, format) {
                true => {
                    let words = self.examined(argument).unwrap_or_else(failed);
                    format!("{number}: x{argument}\n{words}")
                }
                false => {
                    let value = self.printed(text, format).unwrap_or_else(failed);
                    format!("{number}: {argument} = {value}")
                }
            })
        };
        let lines = self.displays.iter().filter(is_due).map(line).collect::<Reply<Vec<_>>>()?;
        lines.iter().for_each(|line| self.say(line));
        Ok(())
    }

    pub(super) fn undisplay(&mut self, argument: &str) -> Reply {
        let all = self.displays.iter().map(|display| display.number).collect();
        let deleted = chosen(argument, "display", all)?;
        self.displays.retain(|display| !deleted.contains(&display.number));
        Ok(())
    }

    pub(super) fn show_displays(&mut self, _: &str) -> Reply {
        let row = |Display { number, argument, function }: &Display| {
            let place = function.map(|function| format!(", in {}", self.atlas.name(function)));
            format!("{number:<3} {argument}{}", place.unwrap_or_default())
        };
        self.say_all(self.displays.iter().map(row).collect(), "Nothing is displayed.")
    }
}
