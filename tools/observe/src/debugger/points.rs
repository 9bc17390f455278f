//! Breakpoints and watchpoints, and the test that they make after each instruction.

use super::expression::Expression;
use super::frames::{self, Frame, Value, Variable};
use super::reply::Reply;
use super::scope::Scope;
use super::state::State;
use crate::atlas::Atlas;

pub enum Kind {
    /// It stops before the instructions at these addresses.
    Break(Vec<usize>),
    /// It stops when the variable changes.
    Watch(Variable),
}

pub struct Condition {
    pub text: String,
    pub test: Expression,
    /// For a watchpoint, the frame that was selected, if the test uses its locals.
    pub frame: Option<Frame>,
}

pub struct Point {
    pub number: u64,
    pub kind: Kind,
    /// Where it is, or what it watches.
    pub text: String,
    pub condition: Option<Condition>,
    /// Whether it is deleted once it has stopped the program.
    pub is_temporary: bool,
    /// How many more hits it lets pass.
    pub ignored: u64,
    /// The watched value after the last instruction and, going backwards, whether the test held.
    last: (Value, Reply<bool>),
}

/// A reason to stop.
pub struct Hit {
    pub number: u64,
    /// For a watchpoint, the old value and the new.
    pub change: Option<[Value; 2]>,
    /// Why the condition could not be worked out.
    pub failure: Option<String>,
}

impl Hit {
    /// Whether it only says that the call of a watched local is over.
    pub fn is_end_of_scope(&self) -> bool {
        matches!(self.change, Some([_, Value::Gone]))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Point {
    pub fn noun(&self) -> &'static str {
        if matches!(self.kind, Kind::Watch(_)) { "watchpoint" } else { "breakpoint" }
    }

    /// Such as `Temporary breakpoint 2`.
    pub fn title(&self) -> String {
        let noun = match self.kind {
            Kind::Watch(_) => "Watchpoint",
            Kind::Break(_) if self.is_temporary => "Temporary breakpoint",
            Kind::Break(_) => "Breakpoint",
        };
        format!("{noun} {}", self.number)
    }

    /// Its text, with its condition.
    pub fn described(&self) -> String {
        let condition = self.condition.as_ref().map(|condition| format!(" if {}", condition.text));
        self.text.clone() + &condition.unwrap_or_default()
    }

    /// A watchpoint's condition sees the locals of its own call if it watches a local, and otherwise
    /// those of the innermost call of the function in which it was given.
    fn holds(&self, atlas: &Atlas, state: &State) -> Reply<bool> {
        let Some(Condition { test, frame, .. }) = &self.condition else { return Ok(true) };
        let (mut all, function) = (frames::frames(atlas, state, None), |frame: &Frame| {
            atlas.spots[frame.address].function
        });
        let frame = match self.kind {
            Kind::Break(_) => all.next(),
            Kind::Watch(Variable::Local { .. }) => *frame,
            Kind::Watch(_) => frame.and_then(|own| all.find(|at| function(at) == function(&own))),
        };
        Scope { atlas, state, frame }.word(test).map(|word| word != 0)
    }

    fn hit(&self, change: Option<[Value; 2]>, holds: Reply<bool>) -> Option<Hit> {
        let hit = Hit { number: self.number, change, failure: holds.clone().err() };
        (holds != Ok(false) || hit.is_end_of_scope()).then_some(hit)
    }
}

#[derive(Default)]
pub struct Points {
    /// In order of number.
    pub all: Vec<Point>,
    /// The numbers of those at which the program has stopped.
    pub current: Vec<u64>,
    last_number: u64,
}

impl Points {
    pub fn add(&mut self, kind: Kind, text: String, condition: Option<Condition>) -> &mut Point {
        self.last_number += 1;
        let (number, last) = (self.last_number, (Value::Gone, Ok(true)));
        let (is_temporary, ignored) = (false, 0);
        self.all.push_mut(Point { number, kind, text, condition, is_temporary, ignored, last })
    }

    pub fn get(&mut self, number: u64) -> Option<&mut Point> {
        self.all.iter_mut().find(|point| point.number == number)
    }

    /// Reads the watched values afresh, after a jump in time.
    pub fn prime(&mut self, atlas: &Atlas, state: &State) {
        for point in &mut self.all {
            if let Kind::Watch(variable) = point.kind {
                point.last = (variable.value(state), point.holds(atlas, state));
            }
        }
    }

    /// Adds what the last instruction changed to `hits`, as one who travels in `direction` meets
    /// it. Either way, a condition is tested where the program would stop.
    pub fn find_changes(
        &mut self,
        atlas: &Atlas,
        state: &State,
        direction: Direction,
        hits: &mut Vec<Hit>,
    ) {
        for point in &mut self.all {
            let Kind::Watch(variable) = point.kind else { continue };
            let (before, after) = (point.last.0, variable.value(state));
            hits.extend(match direction {
                _ if before == after => None,
                Direction::Forward => point.hit(Some([before, after]), point.holds(atlas, state)),
                Direction::Backward => point.hit(Some([after, before]), point.last.1.clone()),
            });
            point.last.0 = after;
            if direction == Direction::Backward {
                point.last.1 = point.holds(atlas, state);
            }
        }
    }

    /// Adds the breakpoints at the next instruction to `hits`.
    pub fn find_breakpoints(&self, atlas: &Atlas, state: &State, hits: &mut Vec<Hit>) {
        for point in &self.all {
            if matches!(&point.kind, Kind::Break(at) if at.contains(&(state.registers.pc as usize)))
            {
                hits.extend(point.hit(None, point.holds(atlas, state)));
            }
        }
    }

    /// Takes out of `hits` those that are to be ignored, and counts them off.
    pub fn ignore(&mut self, hits: &mut Vec<Hit>) {
        hits.retain(|hit| match self.get(hit.number).filter(|point| point.ignored > 0) {
            Some(point) if !hit.is_end_of_scope() => {
                point.ignored -= 1;
                false
            }
            _ => true,
        });
    }
}
