//! Processes, as the interpreter sees them: each runs to its end as soon as it is made, and its
//! messages wait for its parent. `None` means that another order could deadlock, or do something else.

use std::collections::VecDeque;

#[derive(Default)]
struct Process {
    parent: Option<usize>,
    /// What it has sent, and its parent has not yet received.
    messages: VecDeque<i32>,
    is_joined: bool,
}

pub struct Schedule {
    processes: Vec<Process>,
    running: usize,
    total: i32,
}

impl Schedule {
    pub fn new() -> Schedule {
        Schedule { processes: vec![Process::default()], running: 0, total: 0 }
    }

    pub fn running(&self) -> usize {
        self.running
    }

    /// Makes a child of the running process, and runs it.
    pub fn begin(&mut self) -> usize {
        self.processes.push(Process { parent: Some(self.running), ..Process::default() });
        self.running = self.processes.len() - 1;
        self.running
    }

    /// Ends the running process, which must not leave a child waiting to send.
    pub fn end(&mut self) -> Option<()> {
        let mut children = self.processes.iter().filter(|it| it.parent == Some(self.running));
        children.all(|child| child.messages.is_empty()).then_some(())?;
        self.running = self.processes[self.running].parent.unwrap_or(0);
        Some(())
    }

    fn child(&mut self, child: usize) -> Option<&mut Process> {
        self.processes.get_mut(child).filter(|child| child.parent == Some(self.running))
    }

    pub fn send(&mut self, to: usize, message: i32) -> Option<i32> {
        let sender = &mut self.processes[self.running];
        sender.messages.push_back(message);
        (sender.parent == Some(to)).then_some(0)
    }

    pub fn receive(&mut self, from: usize) -> Option<i32> {
        self.child(from)?.messages.pop_front()
    }

    pub fn join(&mut self, child: usize) -> Option<i32> {
        let child = self.child(child)?;
        child.is_joined = true;
        child.messages.is_empty().then_some(0)
    }

    pub fn add(&mut self, amount: i32) -> i32 {
        self.total = self.total.wrapping_add(amount);
        amount
    }

    /// The sum of all that was added, once nobody can add more.
    pub fn total(&self) -> Option<i32> {
        let is_alone = self.running == 0 && self.processes[1..].iter().all(|it| it.is_joined);
        is_alone.then_some(self.total)
    }
}
