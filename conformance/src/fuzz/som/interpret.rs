//! What a generated program must do, straight from the rules of the language. An address is kept as
//! a block and an offset, so a program that depends on its number gives `None`.

use super::resolve::{Form, Resolved, Tree, resolve};
use crate::Behaviour;
use crate::fuzz::tree::Node;
use std::collections::HashMap;

const MOST_STEPS: usize = 20_000;
const DEEPEST: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Number(i32),
    Address(usize, i32),
}

const ZERO: Value = Value::Number(0);

enum Stop {
    Break(Value),
    Exit,
    Fault(String),
    Unsure,
}

type Outcome<T = Value> = Result<T, Stop>;

struct Interpreter<'a> {
    program: &'a Resolved,
    blocks: Vec<Vec<Value>>,
    globals: HashMap<usize, Value>,
    locals: Vec<Value>,
    function: &'a str,
    input: &'a [u8],
    output: Vec<u8>,
    steps: usize,
    depth: usize,
}

pub fn behaviour(forms: &[Node], input: &[u8]) -> Option<Behaviour> {
    let program = &resolve(forms)?;
    let word = |form: &Form| match *form {
        Form::Data(block) => Value::Address(block, 0),
        Form::Number(number) => Value::Number(number),
        _ => unreachable!("data holds only numbers and strings"),
    };
    let blocks = program.data.iter().map(|words| words.iter().map(word).collect()).collect();
    let (globals, locals, output, steps, depth) = Default::default();
    let mut run = Interpreter {
        program,
        blocks,
        globals,
        locals,
        function: "top-level",
        input,
        output,
        steps,
        depth,
    };
    let (error, status) =
        match program.statements.iter().try_for_each(|it| run.catching(it).map(drop)) {
            Err(Stop::Unsure) => return None,
            Err(Stop::Fault(headline)) => (headline.into_bytes(), 3),
            _ => (Vec::new(), 0),
        };
    Some(Behaviour { output: run.output, error, status })
}

impl<'a> Interpreter<'a> {
    fn fault(&self, cause: &str) -> Stop {
        Stop::Fault(format!("fault: {cause} in {}\n", self.function))
    }

    /// A function's body or a top-level statement, which a `break` leaves.
    fn catching(&mut self, tree: &Tree) -> Outcome {
        catch(self.evaluate(tree))
    }

    fn number(&mut self, tree: &Tree) -> Outcome<i32> {
        if let Value::Number(number) = self.evaluate(tree)? {
            Ok(number)
        } else {
            Err(Stop::Unsure)
        }
    }

    fn is_true(&mut self, tree: &Tree) -> Outcome<bool> {
        match self.evaluate(tree)? {
            Value::Address(_, offset) if offset.unsigned_abs() > 1 => Err(Stop::Unsure),
            value => Ok(value != ZERO),
        }
    }

    fn evaluate(&mut self, tree: &Tree) -> Outcome {
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        if self.steps > MOST_STEPS || self.depth > DEEPEST {
            return Err(Stop::Unsure);
        }
        let outcome = self.evaluate_form(tree.0, &tree.1);
        self.depth -= 1;
        outcome
    }

    fn evaluate_form(&mut self, form: Form, parts: &[Tree]) -> Outcome {
        match form {
            Form::Number(number) => Ok(Value::Number(number)),
            Form::Data(block) => Ok(Value::Address(block, 0)),
            Form::Local(slot) => Ok(self.locals[slot]),
            Form::Global(number) => Ok(*self.globals.get(&number).unwrap_or(&ZERO)),
            Form::Formal(_) => unreachable!("macros are expanded"),
            Form::Index => self.element(parts).and_then(|element| self.word(element).copied()),
            Form::Not => Ok(Value::Number((!self.is_true(&parts[0])?).into())),
            Form::Operator(sign) => {
                let (left, right) = (self.evaluate(&parts[0])?, self.evaluate(&parts[1])?);
                self.operate(sign, left, right)
            }
            Form::Array => match self.number(&parts[0])? {
                ..0 => Err(self.fault("negative size for new")),
                100.. => Err(Stop::Unsure),
                size => {
                    self.blocks.push(vec![ZERO; size as usize]);
                    Ok(Value::Address(self.blocks.len() - 1, 0))
                }
            },
            Form::Assign if parts[0].0 == Form::Index => {
                let (element, value) = (self.element(&parts[0].1)?, self.evaluate(&parts[1])?);
                *self.word(element)? = value;
                Ok(ZERO)
            }
            Form::Assign => self.evaluate(&parts[1]).map(|value| self.assign(parts[0].0, value)),
            Form::Block => parts.iter().try_fold(ZERO, |before, member| match member.0 {
                Form::Break => Err(Stop::Break(before)),
                _ => self.evaluate(member),
            }),
            Form::Break => Err(Stop::Break(ZERO)),
            Form::If => {
                let branch = if self.is_true(&parts[0])? { 1 } else { 2 };
                self.evaluate(&parts[branch])
            }
            Form::Case => {
                let key = Form::Number(self.number(&parts[0])?);
                let arm = parts[2..].chunks(2).find(|arm| arm[0].0 == key);
                self.evaluate(arm.map_or(&parts[1], |arm| &arm[1]))
            }
            Form::While => catch(self.repeat(&parts[0], &parts[1])),
            Form::For => catch(self.count(&parts[0], &parts[1], &parts[2], &parts[3])),
            Form::Call(number) => self.call(number, parts),
            Form::Library(name) => self.library(name, parts),
        }
    }

    fn assign(&mut self, variable: Form, value: Value) -> Value {
        match variable {
            Form::Local(slot) => self.locals[slot] = value,
            Form::Global(number) => _ = self.globals.insert(number, value),
            _ => unreachable!("a place is checked"),
        }
        ZERO
    }

    fn element(&mut self, parts: &[Tree]) -> Outcome {
        let (base, index) = (self.evaluate(&parts[0])?, self.evaluate(&parts[1])?);
        self.operate("+", base, index)
    }

    fn word(&mut self, address: Value) -> Outcome<&mut Value> {
        let Value::Address(block, offset) = address else { return Err(Stop::Unsure) };
        self.blocks[block].get_mut(offset as usize).ok_or(Stop::Unsure)
    }

    fn repeat(&mut self, test: &Tree, body: &Tree) -> Outcome {
        while self.is_true(test)? {
            self.evaluate(body)?;
        }
        Ok(ZERO)
    }

    fn count(&mut self, index: &Tree, first: &Tree, last: &Tree, body: &Tree) -> Outcome {
        let first = self.evaluate(first)?;
        self.assign(index.0, first);
        let last = self.number(last)?;
        while self.number(index)? <= last {
            self.evaluate(body)?;
            let next = self.number(index)?.wrapping_add(1);
            self.assign(index.0, Value::Number(next));
        }
        Ok(ZERO)
    }

    fn call(&mut self, number: usize, arguments: &[Tree]) -> Outcome {
        let function = &self.program.functions[number];
        let mut frame =
            arguments.iter().map(|it| self.evaluate(it)).collect::<Outcome<Vec<_>>>()?;
        frame.resize(function.frame, ZERO);
        let caller = (std::mem::replace(&mut self.locals, frame), self.function);
        self.function = &function.name;
        let value = self.catching(&function.body);
        (self.locals, self.function) = caller;
        value
    }

    fn string(&mut self, tree: &Tree) -> Outcome<Vec<u8>> {
        let (mut address, mut bytes) = (self.evaluate(tree)?, Vec::new());
        while !bytes.contains(&0) {
            let Value::Number(word) = *self.word(address)? else { return Err(Stop::Unsure) };
            bytes.extend(word.to_be_bytes());
            address = self.operate("+", address, Value::Number(1))?;
        }
        Ok(bytes.into_iter().take_while(|&byte| byte != 0).collect())
    }

    fn library(&mut self, name: &str, arguments: &[Tree]) -> Outcome {
        let bytes = match name {
            "print" => self.number(&arguments[0])?.to_string().into_bytes(),
            "printc" => vec![self.number(&arguments[0])? as u8],
            "nl" => b"\n".into(),
            "space" => b" ".into(),
            "prints" => self.string(&arguments[0])?,
            "strlen" => return Ok(Value::Number(self.string(&arguments[0])?.len() as i32)),
            "getc" => {
                return Ok(Value::Number(
                    self.input.split_off_first().map_or(-1, |&byte| byte.into()),
                ));
            }
            _ => return Err(Stop::Exit),
        };
        self.output.extend(bytes);
        Ok(ZERO)
    }

    fn operate(&self, sign: &str, left: Value, right: Value) -> Outcome {
        let (a, b) = match (sign, left, right) {
            (_, Value::Number(a), Value::Number(b)) => (a, b),
            ("+", Value::Address(block, offset), Value::Number(step)) => {
                return Ok(Value::Address(block, offset.wrapping_add(step)));
            }
            _ => return Err(Stop::Unsure),
        };
        Ok(Value::Number(match sign {
            "/" | "%" if b == 0 => return Err(self.fault("division by zero")),
            "+" => a.wrapping_add(b),
            "-" => a.wrapping_sub(b),
            "*" => a.wrapping_mul(b),
            "/" => a.wrapping_div(b),
            "%" => a.wrapping_rem(b),
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            "<<" => a << (b & 31),
            ">>" => a >> (b & 31),
            "==" => (a == b).into(),
            "!=" => (a != b).into(),
            "<" => (a < b).into(),
            "<=" => (a <= b).into(),
            ">" => (a > b).into(),
            _ => (a >= b).into(),
        }))
    }
}

fn catch(outcome: Outcome) -> Outcome {
    if let Err(Stop::Break(value)) = outcome { Ok(value) } else { outcome }
}
