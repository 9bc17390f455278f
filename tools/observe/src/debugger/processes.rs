//! The processes of a Nos program. Nos's own tables name them, even before they first run. Of
//! another kernel's, only those that the supervisor has run are known, by their descriptors.

use super::frames;
use super::reply::Reply;
use super::session::Debugger;
use super::show::Zoom;
use crate::subject::is_supervised;
use nut_sx::supervisor::Event;

// Nos's table of processes, and the offsets in its descriptor: see nut-src/nos/kernel.nut.
const TABLE: &str = "nos:table";
const TABLE_SIZE: i32 = 0x8000;
const WAITS_IN: i32 = 2;
const NUMBER: i32 = 9;
const NAME: i32 = 10;
const OLDER: i32 = 17;

impl Debugger<'_> {
    fn has_nos(&self) -> bool {
        self.atlas.global(TABLE).is_some()
    }

    fn field(&self, descriptor: i32, offset: i32) -> i32 {
        self.timeline.now.peek(descriptor.wrapping_add(offset))
    }

    fn number(&self, descriptor: i32) -> i32 {
        if self.has_nos() { self.field(descriptor, NUMBER) } else { descriptor }
    }

    /// The descriptors in `slot` of Nos's table, newest first. Each link is checked, since a kernel
    /// with one process a slot has something else in its place.
    fn chain(&self, table: i32, slot: i32) -> impl Iterator<Item = i32> {
        let older = move |&newer: &i32| {
            let older = self.field(newer, OLDER);
            let is_link = older != 0 && self.number(older) % TABLE_SIZE == slot;
            Some(older).filter(|_| is_link && self.number(older) < self.number(newer))
        };
        std::iter::successors(Some(self.field(table, slot)).filter(|&first| first != 0), older)
    }

    /// The descriptor of every living process, in order of number.
    fn descriptors(&self) -> Reply<Vec<i32>> {
        let state = &self.timeline.now;
        if !is_supervised(&state.simulator) {
            return Err("this is not a Nos program, so it has no processes".into());
        }
        let mut all = match self.atlas.global(TABLE).map(|table| state.peek(table)) {
            Some(0) => Vec::new(),
            Some(table) => (0..TABLE_SIZE).flat_map(|slot| self.chain(table, slot)).collect(),
            None => state.suspended.keys().copied().chain(state.thread.id.descriptor).collect(),
        };
        all.sort_by_key(|&descriptor| self.number(descriptor));
        all.dedup();
        Ok(all)
    }

    fn process_name(&self, descriptor: i32) -> String {
        match self.number(descriptor) {
            0 => "main".into(),
            number if self.has_nos() => {
                format!("process {number} ({})", self.string_at(self.field(descriptor, NAME)))
            }
            number => format!("process {number}"),
        }
    }

    pub(super) fn running_name(&self) -> String {
        match self.timeline.now.thread.id {
            id if id.born == 0 => "main".into(),
            id => id.descriptor.map_or("the task switcher".into(), |at| self.process_name(at)),
        }
    }

    /// A row of `info processes`, for the process at `descriptor` or else the running thread.
    fn process_row(&self, descriptor: Option<i32>) -> [String; 3] {
        let state = &self.timeline.now;
        let status = match descriptor.map(|at| (at, state.suspended.get(&at))) {
            None if state.stop.is_some() => "stopped",
            None => "running",
            Some((_, None)) => "new",
            Some((at, _)) if self.has_nos() && self.field(at, WAITS_IN) != 0 => "waiting",
            Some(_) if self.has_nos() => "ready",
            Some((_, Some(thread))) if thread.event == Some(Event::Block) => "blocked",
            Some(_) => "pre-empted",
        };
        // The kernel's private functions say little about what a process is doing.
        let spots = frames::frames(&self.atlas, state, descriptor)
            .map(|frame| self.atlas.spots[frame.address]);
        let spots = spots.filter(|spot| !self.atlas.name(spot.function).starts_with("nos:"));
        let place = |spot: crate::atlas::Spot| {
            let line = spot.line.map(|line| format!(" at {}", self.atlas.place(line)));
            format!("{}{}", self.atlas.name(spot.written_in), line.unwrap_or_default())
        };
        let place = Vec::from_iter(spots.take(2).map(place)).join(", from ");
        let name = descriptor.map_or(self.running_name(), |at| self.process_name(at));
        let mark = if descriptor == self.process { '*' } else { ' ' };
        [format!("{mark} {name}"), status.into(), place]
    }

    pub(super) fn show_processes(&mut self, _: &str) -> Reply {
        let (all, running) = (self.descriptors()?, self.timeline.now.thread.id.descriptor);
        let unlisted = running.is_none_or(|running| !all.contains(&running)).then_some(None);
        let listed = all.into_iter().map(|at| Some(at).filter(|_| Some(at) != running));
        let rows =
            Vec::from_iter(unlisted.into_iter().chain(listed).map(|at| self.process_row(at)));
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let (first, second) = (width(0).unwrap_or(0), width(1).unwrap_or(0));
        for [name, status, place] in &rows {
            self.say(format!("{name:<first$}  {status:<second$}  {place}").trim_end());
        }
        Ok(())
    }

    /// Selects a process to look at; with no argument, whatever is running.
    pub(super) fn select_process(&mut self, argument: &str) -> Reply {
        let named =
            self.descriptors()?.into_iter().find(|&at| argument.parse() == Ok(self.number(at)));
        if named.is_none() && !argument.is_empty() {
            return Err(format!("there is no process {argument}; `info processes` lists them"));
        }
        self.process = named.filter(|_| named != self.timeline.now.thread.id.descriptor);
        (self.frame, self.listed) = (0, None);
        self.say(format!("[{}]", named.map_or(self.running_name(), |at| self.process_name(at))));
        self.show_place(Some("#0  "), Zoom::Function)
    }
}
