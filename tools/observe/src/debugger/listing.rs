//! The commands that show source and instructions.

use super::lines;
use super::reply::Reply;
use super::session::Debugger;
use crate::atlas::Line;

const LINES_LISTED: u32 = 10;

impl Debugger<'_> {
    pub(super) fn source_line(&self, line: Line, mark: &str) -> String {
        format!("{mark:<2}{:>4}  {}", line.number, self.atlas.text(line)).trim_end().into()
    }

    pub(super) fn code_line(&self, address: usize, mark: &str) -> String {
        format!(
            "{mark:<2}{address:>8}: {}",
            self.atlas.instruction(&self.timeline.now.simulator, address)
        )
    }

    pub(super) fn list(&mut self, argument: &str) -> Reply {
        let current = self.current_line();
        let around = |line: Line| Line {
            number: line.number.saturating_sub(LINES_LISTED / 2).max(1),
            ..line
        };
        let first = match (argument, self.listed, current) {
            ("", Some(next), _) => next,
            ("", None, Some(current)) => around(current),
            ("", None, None) => return self.disassemble(""),
            _ => around(lines::line(&self.atlas, argument, current)?),
        };
        let end =
            (first.number + LINES_LISTED).min(self.atlas.files[first.file].1.len() as u32 + 1);
        let shown = (first.number..end).map(|number| Line { number, ..first });
        let shown =
            shown.map(|line| self.source_line(line, if Some(line) == current { "=>" } else { "" }));
        let (shown, ended) =
            (shown.collect(), format!("That is the end of {}.", self.atlas.file_name(first)));
        self.listed = Some(Line { number: end, ..first });
        self.say_all(shown, &ended)
    }

    pub(super) fn disassemble(&mut self, argument: &str) -> Reply {
        let here = self.selected()?.address;
        let inside = match argument {
            "" => here,
            _ => lines::addresses(&self.atlas, argument, self.current_line())?[0],
        };
        let function = self.atlas.spots[inside].function;
        let (mut shown, mut last) = (vec![format!("{}:", self.atlas.name(function))], None);
        for &address in &self.atlas.starts {
            let spot = self.atlas.spots[address];
            if spot.function == function {
                let line = spot.line.filter(|&line| last.replace(line) != Some(line));
                shown.extend(line.map(|line| self.source_line(line, "")));
                shown.push(self.code_line(address, if address == here { "=>" } else { "" }));
            }
        }
        self.say(shown.join("\n"));
        Ok(())
    }
}
