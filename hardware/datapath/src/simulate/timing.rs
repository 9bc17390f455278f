//! How long memory takes: a latency, and a cache in front of it. Only times are modelled here, so a
//! program computes the same whatever they are.

/// What a cache does with a store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WritePolicy {
    /// A store brings its line in and marks it, and memory is written when the line leaves.
    #[default]
    Back,
    /// Every store goes to memory, and one that misses brings nothing in.
    Through,
}

/// The shape of a cache, which holds both instructions and data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cache {
    pub(crate) size: u32,
    pub(crate) line: u32,
    pub(crate) ways: u32,
    pub(crate) policy: WritePolicy,
}

impl Cache {
    /// A cache of `size` words, in lines of `line` words, with `ways` lines to a set.
    pub fn new(size: u32, line: u32, ways: u32, policy: WritePolicy) -> Result<Cache, String> {
        for (what, number) in [("size", size), ("line", line), ("ways", ways)] {
            if !number.is_power_of_two() || number as usize > nut_vm::memory::SIZE {
                let range = "a power of two from 1 to 2^24";
                return Err(format!("a cache's {what} must be {range}, and {number} is not"));
            }
        }
        match line.checked_mul(ways).is_some_and(|set| set <= size) {
            true => Ok(Cache { size, line, ways, policy }),
            false => Err(format!("{size} words cannot hold {ways} ways of {line} words a line")),
        }
    }
}

/// How long memory takes. By default it answers within the cycle, and has no cache.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// The cycles that the processor waits each time a word or a line goes to or from memory.
    pub latency: u32,
    /// The cache.
    pub cache: Option<Cache>,
}

impl Timing {
    /// Memory of this latency, behind this cache.
    pub fn new(latency: u32, cache: Option<Cache>) -> Timing {
        Timing { latency, cache }
    }
}

/// What the microprogram has asked of memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Words of data read. Words of code do not count.
    pub reads: u64,
    /// Words written.
    pub writes: u64,
    /// Accesses, to code or data, that found their line in the cache.
    pub hits: u64,
    /// Those that did not.
    pub misses: u64,
    /// Cycles spent waiting.
    pub stall_cycles: u64,
}

#[derive(Clone, Copy, Default)]
struct Line {
    /// One more than the line's number in memory, or 0 if this place is empty.
    tag: u32,
    is_dirty: bool,
}

/// The state of the cache, and the counts.
#[derive(Clone)]
pub(super) struct Port {
    pub timing: Timing,
    pub traffic: Traffic,
    pub is_instant: bool,
    /// Set after set, each from its most recently used line to its least.
    lines: Vec<Line>,
}

impl Port {
    pub fn new(timing: Timing) -> Port {
        let count = timing.cache.map_or(0, |cache| cache.size / cache.line);
        let (traffic, is_instant) = (Traffic::default(), timing == Timing::default());
        Port { timing, traffic, is_instant, lines: vec![Line::default(); count as usize] }
    }

    /// Waits for an access to `address`.
    #[inline(never)]
    pub fn wait(&mut self, address: u32, is_write: bool) {
        let trips = self.timing.cache.map_or(1, |cache| self.look_up(cache, address, is_write));
        self.traffic.stall_cycles += trips * u64::from(self.timing.latency);
    }

    /// Gives the number of trips to memory.
    fn look_up(&mut self, cache: Cache, address: u32, is_write: bool) -> u64 {
        let (number, ways) = (address >> cache.line.ilog2(), cache.ways as usize);
        let first = (number as usize * ways) & (self.lines.len() - 1);
        let set = &mut self.lines[first..first + ways];
        let found = set.iter().position(|line| line.tag == number + 1 || line.tag == 0);
        let (way, goes_through) =
            (found.unwrap_or(ways - 1), is_write && cache.policy == WritePolicy::Through);
        let mut trips = u64::from(goes_through);
        if set[way].tag == number + 1 {
            self.traffic.hits += 1;
        } else {
            self.traffic.misses += 1;
            if goes_through {
                return trips;
            }
            trips += 1 + u64::from(set[way].is_dirty);
            set[way] = Line { tag: number + 1, is_dirty: false };
        }
        set[way].is_dirty |= is_write && !goes_through;
        set[..=way].rotate_right(1);
        trips
    }
}
