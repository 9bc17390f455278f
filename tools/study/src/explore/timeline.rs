//! Which process of a Nos program ran when.

use super::window::Window;
use nut_sx::Computer;
use nut_sx::datapath::Node;
use nut_sx::supervisor::Event;
use nut_vm::scode::{self, Op};
use serde_json::{Value, json};
use std::collections::HashMap;

/// The slices that are kept from the start of the run. Those in the window are kept as well.
const MOST_SLICES: usize = 10_000;
/// Later processes share one more lane.
const MOST_LANES: usize = 24;
/// The lanes of the code that is no process.
const MAIN: usize = 0;
const SWITCHER: usize = 1;

pub struct Timeline {
    window: Window,
    /// Each lane's name, and its cycles in the whole run.
    lanes: Vec<(String, u64)>,
    /// The lane of each live process, by its descriptor.
    live: HashMap<i32, usize>,
    /// A lane, its first and last cycle, and why it stopped.
    slices: Vec<(usize, u64, u64, &'static str)>,
    /// No slice up to this cycle is left out.
    whole_until: u64,
    /// The descriptor of the running process, if one is running, and the lane of what is.
    running: Option<i32>,
    lane: usize,
    /// The last cycle of the slice before the running one.
    since: u64,
}

impl Timeline {
    pub fn new(window: Window) -> Timeline {
        Timeline {
            window,
            lanes: vec![("main".into(), 0), ("task switcher".into(), 0)],
            live: HashMap::new(),
            slices: Vec::new(),
            whole_until: 0,
            running: None,
            lane: MAIN,
            since: 0,
        }
    }

    /// Hears of `event`, which the supervisor has just acted on.
    pub fn follow(&mut self, computer: Option<&Computer>, event: Option<Event>) {
        let Some((computer, event)) = computer.zip(event) else { return };
        let Some(supervisor) = &computer.supervisor else { return };
        let reason = match event {
            Event::Timeout => "its time ran out",
            Event::Block => "it blocked",
            Event::End => "it ended",
        };
        self.end_slice(computer.processor.cycles, reason);
        // The descriptor of a process that has ended may serve a new one.
        if let Some(ended) = self.running.filter(|_| event == Event::End) {
            self.live.remove(&ended);
        }
        self.running = supervisor.running;
        let number = supervisor.process(&computer.processor);
        self.lane =
            self.running.map_or(SWITCHER, |process| self.lane_of(process, number, computer));
    }

    fn end_slice(&mut self, last: u64, reason: &'static str) {
        let first = std::mem::replace(&mut self.since, last) + 1;
        let Window { start, cycles } = self.window;
        let is_early = self.slices.len() < MOST_SLICES;
        self.lanes[self.lane].1 += last + 1 - first;
        if is_early || last >= start && first < start.saturating_add(cycles) {
            self.slices.push((self.lane, first, last, reason));
        }
        if is_early {
            self.whole_until = last;
        }
    }

    /// Nos numbers its processes, and `main` is its 0. Another kernel's are numbered as they start.
    fn lane_of(&mut self, descriptor: i32, number: Option<i32>, computer: &Computer) -> usize {
        *self.live.entry(descriptor).or_insert_with(|| {
            match self.lanes.len() {
                _ if number == Some(0) => return MAIN,
                MOST_LANES => self.lanes.push(("later processes".into(), 0)),
                count @ ..MOST_LANES => {
                    let number = number.unwrap_or((count - SWITCHER) as i32);
                    let name = first_function(computer).unwrap_or_else(|| "?".into());
                    self.lanes.push((format!("process {number} ({name})"), 0));
                }
                _ => {}
            }
            self.lanes.len() - 1
        })
    }

    /// The timeline of a run that is over, unless it had no supervisor.
    pub fn finish(mut self, computer: Option<&Computer>) -> Value {
        let Some(computer) = computer.filter(|it| it.supervisor.is_some()) else {
            return Value::Null;
        };
        if computer.processor.cycles > self.since {
            self.end_slice(computer.processor.cycles, "the run was over");
        }
        json!({"lanes": self.lanes, "slices": self.slices, "wholeUntil": self.whole_until})
    }
}

/// A new process is about to run `call f`, `end`, perhaps after pushing arguments. Gives f's name.
fn first_function(computer: &Computer) -> Option<String> {
    let rest = computer.object.code.get(computer.processor[Node::Pc] as usize..)?;
    let mut body = rest.iter().take_while(|&&word| Op::of(word) != Some(Op::Ret));
    let call = rest[body.position(|&word| Op::of(word) == Some(Op::End))?.checked_sub(1)?];
    let is_call = Op::of(call) == Some(Op::Call);
    is_call.then(|| computer.object.function_at(scode::argument(call) as u32))
}
