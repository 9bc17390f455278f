//! Reads back a fault that a machine written in Nut has printed.

use nut_vm::{Cause, Fault, Frame};

/// The fault that `text` describes, in the words of [`Fault`]'s own `Display`. A line of the backtrace
/// gives its code address after `at`. With no such lines, the one frame is the headline's, at 0.
pub fn read_fault(text: &str) -> Option<Fault> {
    let mut lines = text.rsplit_once("fault: ")?.1.lines();
    let (cause, function) = lines.next()?.rsplit_once(" in ")?;
    let frame = |function: &str, address| Frame { function: function.into(), address, place: None };
    let (mut frames, mut omitted, mut number) = (Vec::new(), 0, last_number(cause));
    for line in lines.map_while(|line| line.strip_prefix("  ")) {
        if let Some(call) = line.strip_prefix("in ").or(line.strip_prefix("called from ")) {
            let (function, address) = call.rsplit_once(" at ")?;
            frames.push(frame(function, address.parse().ok()?));
        } else if line.starts_with("and ") {
            omitted = last_number(line)? as usize;
        } else {
            number = number.or(last_number(line));
        }
    }
    if frames.is_empty() {
        frames.push(frame(function, 0));
    }
    Some(Fault { cause: read_cause(cause, number.unwrap_or(0))?, frames, omitted, process: None })
}

fn last_number(text: &str) -> Option<i32> {
    text.rsplit(' ').find_map(|word| word.parse().ok())
}

fn read_cause(text: &str, number: i32) -> Option<Cause> {
    let causes = [
        Cause::StoreBelowData(number),
        Cause::OutsideMemory(number),
        Cause::DivisionByZero,
        Cause::NegativeNew(number),
        Cause::HeapFull,
        Cause::StackFull,
        Cause::UnknownCall(number),
        Cause::NeedsSupervisor(number),
        Cause::NeedsClock,
        Cause::BadList,
        Cause::BadHandle,
        Cause::LongToken,
        Cause::StepLimit,
        Cause::OutsideCode(number),
        Cause::NoRoutine(text.split('`').nth(1).unwrap_or_default().into()),
        Cause::Microprogram(text.trim_start_matches("the microprogram ").into()),
    ];
    causes.into_iter().find(|cause| cause.to_string() == text)
}
