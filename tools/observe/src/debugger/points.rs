//! Breakpoints and watchpoints: the commands that keep them, and the test after each instruction.

use super::expression::{Expression, Scope};
use super::frames::{self, Value, Variable};
use super::state::State;
use super::{Debugger, Reply, lines};
use crate::atlas::Atlas;

struct Breakpoint {
    number: u64,
    text: String,
    addresses: Vec<usize>,
    condition: Option<Expression>,
}

struct Watchpoint {
    number: u64,
    text: String,
    variable: Variable,
    last: Value,
}

#[derive(Default)]
pub struct Points {
    breakpoints: Vec<Breakpoint>,
    watchpoints: Vec<Watchpoint>,
    last_number: u64,
}

/// A reason to stop.
pub enum Hit {
    Breakpoint(u64),
    /// The breakpoint's condition could not be worked out, for this reason.
    BadCondition(u64, String),
    /// The watchpoint's value changed from the first to the second.
    Change(u64, [Value; 2]),
}

impl Points {
    /// Reads the watched values afresh, after a jump in time.
    pub fn prime(&mut self, state: &State) {
        for watchpoint in &mut self.watchpoints {
            watchpoint.last = watchpoint.variable.value(state);
        }
    }

    /// Adds what the last instruction changed to `hits`.
    pub fn find_changes(&mut self, state: &State, hits: &mut Vec<Hit>) {
        for Watchpoint { number, variable, last, .. } in &mut self.watchpoints {
            let value = variable.value(state);
            if value != *last {
                hits.push(Hit::Change(*number, [std::mem::replace(last, value), value]));
            }
        }
    }

    /// Adds the breakpoints at the next instruction to `hits`.
    pub fn find_breakpoints(&self, atlas: &Atlas, state: &State, hits: &mut Vec<Hit>) {
        let is_here =
            |point: &&Breakpoint| point.addresses.contains(&(state.registers.pc as usize));
        for Breakpoint { number, condition, .. } in self.breakpoints.iter().filter(is_here) {
            let scope =
                frames::frames(state, None).next().map(|frame| Scope { atlas, state, frame });
            match condition.as_ref().zip(scope).map(|(test, scope)| test.word(&scope)) {
                Some(Ok(0)) => {}
                Some(Err(reason)) => hits.push(Hit::BadCondition(*number, reason)),
                _ => hits.push(Hit::Breakpoint(*number)),
            }
        }
    }

    fn next_number(&mut self) -> u64 {
        self.last_number += 1;
        self.last_number
    }
}

impl Debugger<'_> {
    pub(super) fn add_breakpoint(&mut self, argument: &str) -> Reply {
        let padded = format!(" {argument} ");
        let (place, test) = padded
            .split_once(" if ")
            .map_or((argument, None), |(place, test)| (place.trim(), Some(test.trim())));
        let condition = test.map(Expression::parse).transpose()?;
        let addresses = match place {
            "" => vec![self.selected()?.address],
            _ => lines::addresses(&self.atlas, place, self.current_line())?,
        };
        let first =
            addresses.first().and_then(|&first| Some((first, self.atlas.spots.get(first)?)));
        let (first, spot) = first.ok_or_else(|| format!("`{place}` has no code"))?;
        let at = spot.line.map_or(format!("word {first}"), |line| self.atlas.place(line));
        let mut text = format!("in {} at {at}", self.atlas.name(spot.written_in));
        if addresses.len() > 1 {
            text += &format!(" ({} places)", addresses.len());
        }
        text.extend(test.map(|test| format!(" if {test}")));
        let number = self.points.next_number();
        self.say(format!("Breakpoint {number} {text}"));
        self.points.breakpoints.push(Breakpoint { number, text, addresses, condition });
        Ok(())
    }

    pub(super) fn add_watchpoint(&mut self, argument: &str) -> Reply {
        let variable = Expression::parse(argument)?.variable(&self.scope()?)?;
        let variable =
            variable.ok_or("only a variable or a word such as (vec a 1) can be watched")?;
        let text = match variable {
            Variable::OptimisedOut => return Err(format!("`{argument}` was optimised out")),
            Variable::Memory(address) if argument.starts_with('(') => {
                format!("{argument}, the word at {address}")
            }
            _ => argument.into(),
        };
        let number = self.points.next_number();
        self.say(format!("Watchpoint {number}: {text}"));
        self.points.watchpoints.push(Watchpoint { number, text, variable, last: Value::Gone });
        Ok(())
    }

    pub(super) fn delete(&mut self, argument: &str) -> Reply {
        let Points { breakpoints, watchpoints, .. } = &mut self.points;
        let numbers = breakpoints.iter().map(|at| at.number);
        let all = Vec::from_iter(numbers.chain(watchpoints.iter().map(|at| at.number)));
        let known = |word: &str| {
            let number = word.parse().ok().filter(|number| all.contains(number));
            number.ok_or_else(|| format!("there is no breakpoint or watchpoint {word}"))
        };
        let named = argument.split_whitespace().map(known).collect::<Reply<Vec<u64>>>()?;
        breakpoints.retain(|at| !named.is_empty() && !named.contains(&at.number));
        watchpoints.retain(|at| !named.is_empty() && !named.contains(&at.number));
        Ok(())
    }

    pub(super) fn show_points(&mut self, _: &str) -> Reply {
        let Points { breakpoints, watchpoints, .. } = &self.points;
        let breakpoints = breakpoints.iter().map(|at| (at.number, format!("break {}", at.text)));
        let watchpoints = watchpoints.iter().map(|at| (at.number, format!("watch {}", at.text)));
        let mut all = Vec::from_iter(breakpoints.chain(watchpoints));
        all.sort();
        if all.is_empty() {
            self.say("No breakpoints or watchpoints.");
        }
        all.iter().for_each(|(number, text)| self.say(format!("{number:<3} {text}")));
        Ok(())
    }

    /// Tells of `hits`, and gives what is to head the line that says where the program is.
    pub(super) fn announce(&mut self, hits: &[Hit]) -> String {
        let mut heading = String::new();
        for hit in hits {
            match hit {
                Hit::Breakpoint(number) => heading += &format!("Breakpoint {number}, "),
                Hit::BadCondition(number, reason) => {
                    self.say(format!("The condition of breakpoint {number} failed: {reason}"))
                }
                Hit::Change(_, [_, Value::Gone]) => {}
                Hit::Change(number, [old, new]) => {
                    let mut all = self.points.watchpoints.iter();
                    let text = all.find(|at| at.number == *number).map_or("", |at| &at.text);
                    self.say(format!(
                        "Watchpoint {number}: {text}\nOld value = {old}\nNew value = {new}"
                    ));
                }
            }
        }
        heading
    }

    /// Deletes the watchpoints on locals whose call is over or, after a jump, may be another call.
    pub(super) fn drop_local_watchpoints(&mut self, has_jumped: bool) {
        let is_lost = |at: &mut Watchpoint| {
            matches!(at.variable, Variable::Local { .. })
                && (has_jumped || at.variable.value(&self.timeline.now) == Value::Gone)
        };
        for Watchpoint { number, text, .. } in
            Vec::from_iter(self.points.watchpoints.extract_if(.., is_lost))
        {
            self.say(format!("Watchpoint {number} is deleted: the program has left the call that `{text}` belongs to."));
        }
    }
}
