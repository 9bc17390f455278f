//! Runs a generated tree by the rules of the language, sharing nothing with the compilers or machines.
//!
//! Each machine puts the data segment somewhere else, so a pointer here is an offset into it. A program
//! that could tell the difference, or that runs too long, has no meaning and is not used.

use super::resolve::Value::{Number, Pointer, Process};
use super::resolve::{Code, Declarations, Function, Value};
use super::schedule::Schedule;
use super::tree::Node;
use crate::Behaviour;
use std::collections::HashMap;

const MOST_STEPS: u32 = 20_000;
const MOST_DEPTH: u32 = 200;
/// The words of data and heap that are modelled.
const MEMORY: i32 = 4096;

enum Stop {
    Exit(i32),
    Fault(String),
    Meaningless,
}

type Flow<T = Value> = Result<T, Stop>;

/// What the program of the top-level `forms` does with `input`, if that is the same on every machine.
pub fn behaviour(forms: &[Node], input: &[u8]) -> Option<Behaviour> {
    interpret(forms, input, None)
}

/// The same for a program of processes, the first of which is `first`.
pub fn behaviour_of_processes(forms: &[Node]) -> Option<Behaviour> {
    interpret(forms, &[], Some(Schedule::new())).filter(|seen| seen.status == 0)
}

fn interpret(forms: &[Node], input: &[u8], schedule: Option<Schedule>) -> Option<Behaviour> {
    let start = if schedule.is_some() { "first" } else { "main" };
    let mut declared = Declarations::default();
    forms.iter().try_for_each(|form| declared.declare(form.items()))?;
    let (mut memory, heap) = (declared.data.clone(), declared.data.len() as i32);
    memory.resize(MEMORY as usize, Number(0));
    let seen = Behaviour::default();
    let mut run = Run {
        functions: &declared.functions,
        memory,
        heap,
        input,
        seen,
        function: "",
        steps: 0,
        depth: 0,
        schedule,
    };
    match run.call(start, Vec::new()) {
        Ok(_) => run.schedule.as_mut().map_or(Some(()), Schedule::end)?,
        Err(Stop::Exit(status)) => run.seen.status = status as u8,
        Err(Stop::Fault(cause)) => {
            run.seen.error.extend(format!("fault: {cause} in {}\n", run.function).bytes());
            run.seen.status = 3;
        }
        Err(Stop::Meaningless) => return None,
    }
    Some(run.seen)
}

struct Run<'a> {
    functions: &'a HashMap<&'a str, Function<'a>>,
    memory: Vec<Value>,
    heap: i32,
    input: &'a [u8],
    seen: Behaviour,
    function: &'a str,
    steps: u32,
    depth: u32,
    schedule: Option<Schedule>,
}

fn fault<T>(cause: &str) -> Flow<T> {
    Err(Stop::Fault(cause.into()))
}

impl Value {
    fn number(self) -> Flow<i32> {
        if let Number(number) = self { Ok(number) } else { Err(Stop::Meaningless) }
    }

    fn is_true(self) -> Flow<bool> {
        if let Pointer(..0) = self { Err(Stop::Meaningless) } else { Ok(self != Number(0)) }
    }
}

impl<'a> Run<'a> {
    fn call(&mut self, name: &'a str, mut frame: Vec<Value>) -> Flow {
        let is_fit =
            |function: &&Function| function.arity == frame.len() && self.depth < MOST_DEPTH;
        let function = self.functions.get(name).filter(is_fit).ok_or(Stop::Meaningless)?;
        frame.resize(function.frame, Number(0));
        let caller = std::mem::replace(&mut self.function, name);
        let value = self.evaluate(&function.body, &mut frame)?;
        self.function = caller;
        Ok(value)
    }

    fn evaluate(&mut self, code: &'a Code<'a>, frame: &mut [Value]) -> Flow {
        self.steps += 1;
        match code {
            _ if self.steps > MOST_STEPS => Err(Stop::Meaningless),
            Code::Constant(value) => Ok(*value),
            Code::Local(index) => Ok(frame[*index]),
            Code::Global(offset) => Ok(self.memory[*offset]),
            Code::Form(head, operands) => {
                self.depth += 1;
                let value = self.form(head, operands, frame);
                self.depth -= 1;
                value
            }
        }
    }

    fn form(&mut self, head: &'a str, operands: &'a [Code<'a>], frame: &mut [Value]) -> Flow {
        let mut value = Number(0);
        match (head, operands) {
            ("set", [Code::Local(index), operand]) => {
                value = self.evaluate(operand, frame)?;
                frame[*index] = value;
            }
            ("set", [Code::Global(offset), operand]) => {
                value = self.evaluate(operand, frame)?;
                self.memory[*offset] = value;
            }
            ("if", [test, arms @ ..]) => {
                if let Some(arm) = arms.get(usize::from(!self.evaluate(test, frame)?.is_true()?)) {
                    value = self.evaluate(arm, frame)?;
                }
            }
            ("run", [Code::Form(function, operands)]) => {
                let arguments = operands.iter().map(|operand| self.evaluate(operand, frame));
                let arguments = arguments.collect::<Flow<_>>()?;
                value = Process(self.schedule.as_mut().ok_or(Stop::Meaningless)?.begin());
                self.call(function, arguments)?;
                self.schedule.as_mut().and_then(Schedule::end).ok_or(Stop::Meaningless)?;
            }
            ("while", [test, body]) => {
                while self.evaluate(test, frame)?.is_true()? {
                    value = self.evaluate(body, frame)?;
                }
            }
            _ => {
                let values = operands.iter().map(|operand| self.evaluate(operand, frame));
                let values = values.collect::<Flow<Vec<_>>>()?;
                value = self.apply(head, values)?;
            }
        }
        Ok(value)
    }

    /// A form whose operands have all been evaluated, left to right.
    fn apply(&mut self, head: &'a str, values: Vec<Value>) -> Flow {
        match (head, &values[..]) {
            _ if self.functions.contains_key(head) => self.call(head, values),
            ("do", _) => Ok(values.last().copied().unwrap_or(Number(0))),
            // Processes share no memory here, so that their order cannot matter.
            _ if self.schedule.is_some() => self.kernel_call(head, &values),
            ("vec", &[base, index]) => match operate("+", base, index)? {
                Number(0) => Ok(Number(0)),
                address => self.word(address).copied(),
            },
            ("setv", &[base, index, value]) => match operate("+", base, index)? {
                Number(0..=3) => fault("store below the data segment"),
                address => self.word(address).map(|word| *word = value).map(|()| value),
            },
            ("new", &[size]) => self.allocate(size.number()?),
            ("sys", [Number(call), arguments @ ..]) => self.system_call(*call, arguments),
            (_, &[a, b]) => operate(head, a, b),
            _ => Err(Stop::Meaningless),
        }
    }

    fn kernel_call(&mut self, head: &str, values: &[Value]) -> Flow {
        let schedule = self.schedule.as_mut().ok_or(Stop::Meaningless)?;
        let value = match (head, values) {
            ("this-process", []) => return Ok(Process(schedule.running())),
            ("send", &[Process(to), Number(message)]) => schedule.send(to, message),
            ("receive", &[Process(from)]) => schedule.receive(from),
            ("join", &[Process(child)]) => schedule.join(child),
            ("yield", []) | ("timer", [Number(..10_000)]) => Some(0),
            ("add-locked" | "add-masked", &[Number(amount)]) => Some(schedule.add(amount)),
            ("ask", &[Number(question)]) => Some(question ^ 0x55),
            ("totals", []) => schedule.total(),
            ("show", &[Number(number)]) if schedule.running() == 0 => {
                self.seen.output.extend(format!(" {number}").bytes());
                Some(number)
            }
            (_, &[a @ Number(_), b @ Number(_)]) => return operate(head, a, b),
            _ => None,
        };
        value.map(Number).ok_or(Stop::Meaningless)
    }

    fn word(&mut self, address: Value) -> Flow<&mut Value> {
        match address {
            Pointer(offset @ 0..MEMORY) => Ok(&mut self.memory[offset as usize]),
            // The data segment starts below 2^20, wherever that is.
            Pointer(..-0x10_0000 | 0x100_0000..) | Number(..0 | 0x100_0000..) => {
                fault("address outside memory")
            }
            _ => Err(Stop::Meaningless),
        }
    }

    fn allocate(&mut self, size: i32) -> Flow {
        let start = self.heap;
        match size {
            ..0 => return fault("negative size for new"),
            0xC0_0000.. => return fault("heap is full"),
            _ if size > MEMORY - start => return Err(Stop::Meaningless),
            _ => self.heap += size,
        }
        self.memory[start as usize..self.heap as usize].fill(Number(0));
        Ok(Pointer(start))
    }

    fn system_call(&mut self, call: i32, arguments: &[Value]) -> Flow {
        match (call, arguments) {
            (1, &[Number(number)]) => self.seen.output.extend(number.to_string().bytes()),
            (2, &[Number(byte)]) => self.seen.output.push(byte as u8),
            (15, &[Number(byte)]) => self.seen.error.push(byte as u8),
            (3, []) => {
                return Ok(Number(self.input.split_off_first().map_or(-1, |&byte| byte.into())));
            }
            (9, []) => return Ok(Pointer(self.heap)),
            (13, []) => return Err(Stop::Exit(0)),
            (14, &[Number(status)]) => return Err(Stop::Exit(status)),
            (99, _) => return fault("unknown system call 99"),
            _ => return Err(Stop::Meaningless),
        }
        Ok(arguments[0])
    }
}

fn operate(operator: &str, a: Value, b: Value) -> Flow {
    let (a, b) = match (operator, a, b) {
        (_, Number(a), Number(b))
        | ("-" | "=" | "<" | ">", Pointer(a @ 0..MEMORY), Pointer(b @ 0..MEMORY)) => (a, b),
        ("+", Pointer(a), Number(b)) | ("+", Number(b), Pointer(a)) => {
            return Ok(Pointer(a.wrapping_add(b)));
        }
        ("-", Pointer(a), Number(b)) => return Ok(Pointer(a.wrapping_sub(b))),
        _ => return Err(Stop::Meaningless),
    };
    // Exact arithmetic, cut to 32 bits afterwards.
    let (a, b) = (i64::from(a), i64::from(b));
    let exact = match operator {
        "/" | "%" if b == 0 => return fault("division by zero"),
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "<<" => a << b.rem_euclid(32),
        ">>" => a >> b.rem_euclid(32),
        "=" => (a == b).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        _ => return Err(Stop::Meaningless),
    };
    Ok(Number(exact as i32))
}
