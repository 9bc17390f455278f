//! The commands that look at frames, variables, memory and the processor.

use super::expression::{Expression, Scope};
use super::frames::{self, Frame, Value};
use super::motion::Zoom;
use super::{Debugger, Reply, number_or};
use crate::describe;
use nut_chain::listing;
use nut_chain::stats::{self, grouped};
use nut_sx::datapath::Node;
use nut_vm::Stop;
use nut_vm::scode::{self, Op};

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

impl Debugger<'_> {
    pub(super) fn selected(&self) -> Reply<Frame> {
        let frame = frames::frames(&self.timeline.now, self.process).nth(self.frame);
        frame.ok_or_else(|| "there is no such frame".into())
    }

    pub(super) fn scope(&self) -> Reply<Scope<'_>> {
        Ok(Scope { atlas: &self.atlas, state: &self.timeline.now, frame: self.selected()? })
    }

    /// Says where the selected frame is, after its function if there is a `heading` for that.
    pub(super) fn show_place(&mut self, heading: Option<&str>, zoom: Zoom) -> Reply {
        let frame = self.selected()?;
        let line = self.atlas.spots[frame.address].line;
        if let Some(heading) = heading {
            self.say(format!("{heading}{}", frame.describe(&self.atlas, &self.timeline.now)));
        }
        let is_inside = !self.timeline.now.is_between_instructions();
        let is_news = heading.is_some() || zoom < Zoom::Microword || !is_inside;
        if let Some(line) = line.filter(|_| is_news) {
            self.say(self.source_line(line, ""));
        }
        if is_news && (zoom >= Zoom::Instruction || line.is_none()) {
            let (code, cycle) = (self.code_line(frame.address, "=>"), self.timeline.now.boundary);
            let is_present = self.frame == 0 && self.process.is_none();
            self.say(if is_present {
                format!("{code:<32} cycle {}", grouped(cycle))
            } else {
                code
            });
        }
        if zoom == Zoom::Microword && self.timeline.now.stop.is_none() {
            let processor = &self.timeline.now.computer.processor;
            let word = describe::microword(processor.microprogram, processor.micro_pc);
            self.say(format!("   next, cycle {}: {word}", grouped(processor.cycles)));
        }
        Ok(())
    }

    pub(super) fn backtrace(&mut self, argument: &str) -> Reply {
        let (most, state) = (number_or(30, argument)? as usize, &self.timeline.now);
        let mut frames = frames::frames(state, self.process).enumerate();
        let describe = |(number, frame): (usize, Frame)| {
            format!("#{number:<2} {}", frame.describe(&self.atlas, state))
        };
        let mut lines = Vec::from_iter(frames.by_ref().take(most).map(describe));
        match frames.count() as u64 {
            0 => {}
            more => lines.push(format!("and {} more; `backtrace N` shows N", grouped(more))),
        }
        self.say(lines.join("\n"));
        Ok(())
    }

    /// Selects frame `number`, which is `None` if it would lie below the innermost.
    pub(super) fn select_frame(&mut self, number: Option<u64>) -> Reply {
        let count = frames::frames(&self.timeline.now, self.process).count() as u64;
        self.frame = match number {
            None => return Err("frame 0 is the innermost".into()),
            Some(number) if number >= count => {
                return Err(format!("frame {} is the outermost", count - 1));
            }
            Some(number) => number as usize,
        };
        self.listed = None;
        self.show_place(Some(&format!("#{:<2} ", self.frame)), Zoom::Function)
    }

    pub(super) fn print(&mut self, argument: &str) -> Reply {
        let (_, format, text) = format_of(argument, "dxcs")?;
        let shown = match Expression::parse(text)?.value(&self.scope()?)? {
            Value::Word(word) => self.formatted(word, format),
            other => other.to_string(),
        };
        self.say(format!("{text} = {shown}"));
        Ok(())
    }

    fn formatted(&self, word: i32, format: char) -> String {
        match (format, u8::try_from(word)) {
            ('x', _) => format!("{word:#x}"),
            ('c', Ok(byte)) => format!("'{}'", byte.escape_ascii()),
            ('i', _) => listing::instruction(word),
            ('s', _) => format!("{:?}", self.string_at(word)),
            _ => word.to_string(),
        }
    }

    pub(super) fn string_at(&self, address: i32) -> String {
        let words =
            (0..MOST_WORDS as i32).map(|at| self.timeline.now.peek(address.wrapping_add(at)));
        let bytes = words.map_while(|word| u8::try_from(word).ok().filter(|&byte| byte != 0));
        String::from_utf8_lossy(&Vec::from_iter(bytes)).into()
    }

    pub(super) fn examine(&mut self, argument: &str) -> Reply {
        let (count, format, text) = format_of(argument, "dxcsi")?;
        let (count, start) = (number_or(1, count)?, Expression::parse(text)?.word(&self.scope()?)?);
        if !(1..=MOST_WORDS).contains(&count) {
            return Err(format!("`x` shows 1 to {} words", grouped(MOST_WORDS)));
        }
        let words = self.timeline.now.computer.processor.memory.words().get(start as usize..);
        let words = words.filter(|words| !words.is_empty());
        let words = words.ok_or_else(|| format!("address {start} is outside memory"))?;
        let (words, width) =
            (&words[..words.len().min(count as usize)], if format == 'i' { 1 } else { 8 });
        let row = |(row, words): (usize, &[i32])| {
            let address = start as usize + row * width;
            let cells = words.iter().map(|&word| self.formatted(word, format));
            match format {
                'i' if (1..self.atlas.spots.len()).contains(&address) => {
                    self.code_line(address, "")
                }
                _ => format!("{address}: {}", Vec::from_iter(cells).join(" ")),
            }
        };
        self.say(match format {
            's' => format!("{start}: {}", self.formatted(start, 's')),
            _ => Vec::from_iter(words.chunks(width).enumerate().map(row)).join("\n"),
        });
        Ok(())
    }

    pub(super) fn show_locals(&mut self, only_formals: bool) -> Reply {
        let all = self.selected()?.variables(&self.atlas).into_iter();
        let wanted = all.filter(|named| named.is_formal || !only_formals);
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

    pub(super) fn say_all(&mut self, lines: Vec<String>, otherwise: &str) -> Reply {
        self.say(if lines.is_empty() { otherwise.into() } else { lines.join("\n") });
        Ok(())
    }

    pub(super) fn show_registers(&mut self, _: &str) -> Reply {
        let processor = &self.timeline.now.computer.processor;
        let line = |node: Node| {
            let (name, value) = (describe::node(node), processor[node]);
            match node {
                // Sx2's loader puts more fields above the argument of `fun`.
                Node::Ir if Op::of(value) == Some(Op::Fun) => {
                    format!("{name:<3} {value} (fun {})", scode::first(value))
                }
                Node::Ir if value != 0 => {
                    format!("{name:<3} {value} ({})", listing::instruction(value))
                }
                _ => format!("{name:<3} {value}"),
            }
        };
        let lines = describe::registers(processor.microprogram.model).map(line);
        self.say(Vec::from_iter(lines).join("\n"));
        Ok(())
    }

    pub(super) fn show_stats(&mut self, _: &str) -> Reply {
        self.say(stats::describe(&self.timeline.now.computer.outcome(Stop::Closed).stats));
        Ok(())
    }

    pub(super) fn show_signals(&mut self, _: &str) -> Reply {
        let (cycles, stop) = (self.timeline.now.cycles(), self.timeline.now.stop.clone());
        // Whole instructions run without their wires, so the last cycle must run again.
        if self.timeline.now.microword.is_none() && cycles > 0 {
            self.timeline.seek(cycles);
            if self.timeline.now.cycles() < cycles {
                return Err(format!("interrupted at cycle {}", self.timeline.now.cycles()));
            }
            self.timeline.now.stop = stop;
        }
        let (state, mut lines) = (&self.timeline.now, Vec::new());
        let processor = &state.computer.processor;
        if let Some(last) = state.microword {
            let word = describe::microword(processor.microprogram, last);
            lines.push(format!("last, cycle {}: {word}", grouped(cycles - 1)));
            // A word that faults drives only some of its wires.
            if state.stop.is_none() {
                let transfers = processor.microprogram.words[last].transfers.iter();
                let wires = transfers.map(|transfer| transfer.to).filter(|to| to.is_wire());
                let wires =
                    wires.map(|wire| format!("{}={}", describe::node(wire), processor[wire]));
                lines.push(format!("  wires: {}", Vec::from_iter(wires).join(" ")));
                let effects = describe::effects(processor, last);
                lines.extend((!effects.is_empty()).then(|| format!("  loads: {effects}")));
            }
        }
        if state.stop.is_none() {
            let word = describe::microword(processor.microprogram, processor.micro_pc);
            lines.push(format!("next, cycle {}: {word}", grouped(cycles)));
        }
        self.say_all(lines, "No microword has run.")
    }
}
