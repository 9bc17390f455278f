//! What names mean at one moment, and so the values of expressions.

use super::expression::Expression;
use super::frames::{Frame, Value, Variable};
use super::reply::{Reply, suggestion};
use super::state::State;
use crate::atlas::Atlas;
use crate::describe;

/// What gives names their meaning.
pub struct Scope<'s> {
    pub atlas: &'s Atlas<'s>,
    pub state: &'s State<'s>,
    /// Without one there are no locals.
    pub frame: Option<Frame>,
}

impl Scope<'_> {
    /// The variable or the word of memory that `expression` names, if it names one.
    pub fn variable(&self, expression: &Expression) -> Reply<Option<Variable>> {
        match expression {
            Expression::Name(name) => match self.local(name).or_else(|| self.global(name)) {
                None => self.constant(name).map(|_| None),
                found => Ok(found),
            },
            Expression::Word(address) => {
                let address = self.word(address)?;
                let loaded = self.state.simulator.memory().load(address);
                loaded.map_err(|_| format!("address {address} is outside memory"))?;
                Ok(Some(Variable::Memory(address)))
            }
            _ => Ok(None),
        }
    }

    pub fn value(&self, expression: &Expression) -> Reply<Value> {
        if let Some(variable) = self.variable(expression)? {
            return Ok(variable.value(self.state));
        }
        Ok(Value::Word(match expression {
            Expression::Number(number) => *number,
            Expression::Operation(op, operands) => {
                let (left, right) = (self.word(&operands[0])?, self.word(&operands[1])?);
                nut_sx::operate(op.with(0), left, right).map_err(|cause| cause.to_string())?
            }
            Expression::Name(name) => self.constant(name)?,
            Expression::Word(_) => unreachable!("a word of memory is a variable"),
        }))
    }

    /// The value of `expression`, to compute with. A local starts at 0.
    pub fn word(&self, expression: &Expression) -> Reply<i32> {
        match self.value(expression)? {
            Value::Word(word) => Ok(word),
            Value::Unset => Ok(0),
            other => Err(format!("a variable that is {other} has no value to compute with")),
        }
    }

    /// Checks every name in `expression`. If one is a local, gives the frame that it belongs to.
    pub fn frame_of(&self, expression: &Expression) -> Reply<Option<Frame>> {
        let names = expression.names();
        for &name in &names {
            self.variable(&Expression::Name(name.into()))?;
        }
        Ok(self.frame.filter(|_| names.iter().any(|name| self.local(name).is_some())))
    }

    fn local(&self, name: &str) -> Option<Variable> {
        let mut locals = self.frame?.variables(self.atlas).into_iter();
        locals.find(|local| local.name == name).map(|local| local.variable)
    }

    fn global(&self, name: &str) -> Option<Variable> {
        self.atlas.global(name).map(Variable::Memory)
    }

    /// The value of a name that is no variable's: an `enum` constant, or `$ts` and the like.
    fn constant(&self, name: &str) -> Reply<i32> {
        let constant = || self.atlas.debug.constants().find(|at| at.0 == name).map(|at| at.1);
        self.register(name).or_else(constant).ok_or_else(|| self.unknown(name))
    }

    fn register(&self, name: &str) -> Option<i32> {
        let node = describe::find_node(self.atlas.description, name.strip_prefix('$')?)?;
        Some(self.state.simulator.value(node))
    }

    fn unknown(&self, name: &str) -> String {
        let Some(frame) = self.frame else { return format!("`{name}` is out of scope") };
        let (spot, locals) = (self.atlas.spots[frame.address], frame.variables(self.atlas));
        let hint = if name.contains('[') {
            "; an element is written (vec a i)".into()
        } else if name.starts_with('$') {
            "; `info registers` lists the registers".into()
        } else if self.atlas.scode.is_none() {
            format!("; on {} only globals have names", self.atlas.description.name)
        } else if spot.written_in != spot.function {
            "; inlined code loses the names of its variables, which -O1 keeps".into()
        } else {
            let locals = locals.iter().map(|local| local.name.as_str());
            suggestion(name, locals.chain(self.atlas.global_names()))
        };
        format!("there is no variable `{name}` in {}{hint}", self.atlas.name(spot.function))
    }
}
