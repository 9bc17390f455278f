//! Latency and the cache, against counts worked out on paper.

use crate::{built_in, load, start};
use nut_datapath::{Cache, Program, S2, Timing, WritePolicy};
use nut_vm::Buffers;

/// Hits, misses and stall cycles, at a latency of 10.
fn costs(text: &str, cache: Option<(u32, u32, u32, WritePolicy)>) -> [u64; 3] {
    let (design, binary) = (built_in("s2"), load(S2, &format!("{text}\ntrap stop")).unwrap());
    let cache =
        cache.map(|(size, line, ways, policy)| Cache::new(size, line, ways, policy).unwrap());
    let [mut plain, mut timed] = [Timing::default(), Timing::new(10, cache)]
        .map(|it| start(&design, Program::Binary(&binary), it));
    let [plain_cycles, cycles] = [&mut plain, &mut timed]
        .map(|it| it.run(&mut Buffers::default()).outcome.stats.cycles.unwrap());
    let traffic = timed.traffic();
    assert_eq!(cycles, plain_cycles + traffic.stall_cycles);
    [traffic.hits, traffic.misses, traffic.stall_cycles]
}

/// In a cache of lines of 8 words and two sets, the code has the even set and these share the odd.
const LINES: &str = ".s a 8  b 24  c 40\n.c\n";

#[test]
fn with_no_cache_every_access_waits() {
    assert_eq!(costs("ld r1 100\nst 101 r1", None), [0, 0, 50]);
}

#[test]
fn ways_keep_lines_that_would_collide_and_the_least_recent_leaves() {
    let text = format!("{LINES}ld r1 a\nld r1 b\nld r1 a\nld r1 c\nld r1 a\nld r1 b");
    // Seven fetches, of which the first misses.
    assert_eq!(costs(&text, Some((16, 8, 1, WritePolicy::Back))), [6, 1 + 6, 70]);
    assert_eq!(costs(&text, Some((32, 8, 2, WritePolicy::Back))), [6 + 2, 1 + 4, 50]);
}

#[test]
fn a_store_waits_when_its_line_leaves_or_else_at_once() {
    let text = format!("{LINES}st a r1\nst 9 r1\nld r1 a\nst a r1\nld r1 b\nld r1 c");
    // The code, a, a back to memory, b, c.
    assert_eq!(costs(&text, Some((16, 8, 1, WritePolicy::Back))), [6 + 3, 1 + 3, 50]);
    // The code, three stores, a, b, c.
    assert_eq!(costs(&text, Some((16, 8, 1, WritePolicy::Through))), [6 + 1, 1 + 5, 70]);
}

#[test]
fn an_impossible_cache_is_refused() {
    for (size, line, ways) in
        [(0, 1, 1), (24, 4, 1), (16, 3, 1), (16, 8, 4), (1 << 25, 4, 1), (16, 1 << 20, 1 << 20)]
    {
        assert!(Cache::new(size, line, ways, WritePolicy::Back).is_err());
    }
}
