//! The JIT must be indistinguishable from the stepping engine. Each test runs both and compares.

mod compare;
mod corpus;
mod edges;
mod random;
mod shortcut;

use nut_chain::{Sources, Toolchain};
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

fn root() -> &'static Path {
    Path::new("../..")
}

/// `NUT_JIT_SEEDS=first..end` searches further than a test run has time for.
fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("NUT_JIT_SEEDS") else { return usual };
    let range =
        text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.expect("NUT_JIT_SEEDS is a range, such as 0..10000")
}

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout(root()).unwrap()));
