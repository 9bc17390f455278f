//! The commands that keep breakpoints and watchpoints.

use super::expression::{self, Expression};
use super::frames::{Value, Variable};
use super::lines;
use super::points::{Condition, Hit, Kind, Point};
use super::reply::{Reply, chosen, first_word, number_or};
use super::session::Debugger;

const POINT: &str = "breakpoint or watchpoint";

/// What stands before the word `if`, and what stands after it.
fn split_condition(argument: &str) -> (&str, Option<&str>) {
    let stands_alone = |&(at, _): &(usize, &str)| {
        argument[..at].chars().next_back().is_none_or(char::is_whitespace)
            && argument[at + 2..].chars().next().is_none_or(|at| at.is_whitespace() || at == '(')
    };
    match argument.match_indices("if").find(stands_alone) {
        Some((at, _)) => (argument[..at].trim(), Some(argument[at + 2..].trim())),
        None => (argument, None),
    }
}

impl Debugger<'_> {
    /// A watchpoint's condition takes its names from the selected frame.
    fn condition(&self, text: Option<&str>, kind: &Kind) -> Reply<Option<Condition>> {
        let Some(text) = text else { return Ok(None) };
        let test = self.parse(text)?;
        let frame = match kind {
            Kind::Watch(_) => self.scope()?.frame_of(&test)?,
            Kind::Break(_) => None,
        };
        Ok(Some(Condition { text: text.into(), test, frame }))
    }

    pub(super) fn add_breakpoint(&mut self, argument: &str, is_temporary: bool) -> Reply {
        let (place, test) = split_condition(argument);
        let addresses = match place {
            "" => vec![self.selected()?.address],
            _ => lines::addresses(&self.atlas, place, self.current_line())?,
        };
        let spot = self.atlas.spots[addresses[0]];
        let at = spot.line.map_or(format!("word {}", addresses[0]), |line| self.atlas.place(line));
        let mut text = format!("in {} at {at}", self.atlas.name(spot.written_in));
        if addresses.len() > 1 {
            text += &format!(" ({} places)", addresses.len());
        }
        let kind = Kind::Break(addresses);
        let condition = self.condition(test, &kind)?;
        let point = self.points.add(kind, text, condition);
        point.is_temporary = is_temporary;
        let answer = format!("{} {}", point.title(), point.described());
        self.say(answer);
        Ok(())
    }

    pub(super) fn add_watchpoint(&mut self, argument: &str) -> Reply {
        let (what, test) = split_condition(argument);
        let (watched, example) = (self.parse(what)?, expression::element(self.atlas.language));
        let variable = (self.scope()?.variable(&watched)?)
            .ok_or(format!("only a variable or a word such as {example} can be watched"))?;
        let text = match (variable, watched) {
            (Variable::OptimisedOut, _) => return Err(format!("`{what}` was optimised out")),
            (Variable::Memory(at), Expression::Word(_)) => format!("{what}, the word at {at}"),
            _ => what.into(),
        };
        let condition = self.condition(test, &Kind::Watch(variable))?;
        let point = self.points.add(Kind::Watch(variable), text, condition);
        let answer = format!("{}: {}", point.title(), point.described());
        self.say(answer);
        Ok(())
    }

    /// The index of the point whose number starts `argument`, and the rest of that.
    fn numbered<'t>(&self, argument: &'t str) -> Reply<(usize, &'t str)> {
        let (word, rest) = first_word(argument);
        match self.points.all.iter().position(|point| word.parse() == Ok(point.number)) {
            Some(index) => Ok((index, rest)),
            None if word.is_empty() => Err(format!("the number of a {POINT} is missing")),
            None => Err(format!("there is no {POINT} {word}")),
        }
    }

    pub(super) fn set_condition(&mut self, argument: &str) -> Reply {
        let (index, test) = self.numbered(argument)?;
        let test = Some(test).filter(|test| !test.is_empty());
        self.points.all[index].condition = self.condition(test, &self.points.all[index].kind)?;
        if test.is_none() {
            self.say(format!("{} is now unconditional.", self.points.all[index].title()));
        }
        Ok(())
    }

    pub(super) fn ignore(&mut self, argument: &str) -> Reply {
        match self.numbered(argument)? {
            (_, "") => Err("`ignore` needs a count after the number".into()),
            (index, count) => number_or(0, count).map(|count| self.let_pass(index, count)),
        }
    }

    /// Has the points at which the program has stopped stop it again only at their `count`th hit.
    pub(super) fn ignore_current(&mut self, count: u64) {
        let is_current = |&at: &usize| self.points.current.contains(&self.points.all[at].number);
        let current = Vec::from_iter((0..self.points.all.len()).filter(is_current));
        if current.is_empty() {
            self.say("Not stopped at any breakpoint; the count is ignored.");
        }
        current.into_iter().for_each(|index| self.let_pass(index, count.saturating_sub(1)));
    }

    fn let_pass(&mut self, index: usize, count: u64) {
        let point = &mut self.points.all[index];
        point.ignored = count;
        let name = format!("{} {}", point.noun(), point.number);
        self.say(match count {
            0 => format!("Will stop at the next crossing of {name}."),
            1 => format!("Will ignore the next crossing of {name}."),
            _ => format!("Will ignore the next {count} crossings of {name}."),
        });
    }

    pub(super) fn delete(&mut self, argument: &str) -> Reply {
        if let ("display", numbers) = first_word(argument) {
            return self.undisplay(numbers);
        }
        let all = self.points.all.iter().map(|point| point.number).collect();
        let deleted = chosen(argument, POINT, all)?;
        self.points.all.retain(|point| !deleted.contains(&point.number));
        Ok(())
    }

    pub(super) fn show_points(&mut self, _: &str) -> Reply {
        let row = |point: &Point| {
            let command = match point.kind {
                Kind::Watch(_) => "watch",
                Kind::Break(_) if point.is_temporary => "tbreak",
                Kind::Break(_) => "break",
            };
            let ignored = (point.ignored > 0).then(|| format!("; {} to ignore", point.ignored));
            let (number, ignored) = (point.number, ignored.unwrap_or_default());
            format!("{number:<3} {command} {}{ignored}", point.described())
        };
        self.say_all(self.points.all.iter().map(row).collect(), "No breakpoints or watchpoints.")
    }

    /// Tells of `hits`, at which the program has stopped, and gives what is to head the line that
    /// says where it is.
    pub(super) fn announce(&mut self, hits: &[Hit]) -> String {
        let (mut heading, mut lines) = (String::new(), Vec::new());
        for Hit { number, change, failure } in hits.iter().filter(|hit| !hit.is_end_of_scope()) {
            let Some(point) = self.points.get(*number) else { continue };
            if let Some(reason) = failure {
                lines.push(format!("The condition of {} {number} failed: {reason}", point.noun()));
            }
            match change {
                Some([old, new]) => lines.push(format!(
                    "{}: {}\nOld value = {old}\nNew value = {new}",
                    point.title(),
                    point.text
                )),
                None if failure.is_none() => heading += &format!("{}, ", point.title()),
                None => {}
            }
        }
        lines.iter().for_each(|line| self.say(line));
        let current = Vec::from_iter(hits.iter().map(|hit| hit.number));
        self.points.all.retain(|point| !(point.is_temporary && current.contains(&point.number)));
        self.points.current = current;
        heading
    }

    /// Deletes the watchpoints on locals whose call is not under way.
    pub(super) fn drop_local_watchpoints(&mut self) {
        let now = &self.timeline.now;
        let is_lost = |point: &mut Point| match point.kind {
            Kind::Watch(variable) => variable.value(now) == Value::Gone,
            Kind::Break(_) => false,
        };
        for Point { number, text, .. } in Vec::from_iter(self.points.all.extract_if(.., is_lost)) {
            self.say(format!("Watchpoint {number} is deleted: the program has left the call that `{text}` belongs to."));
        }
    }
}
