//! The JIT must be indistinguishable from the stepping engine. Each test runs both and compares.

mod compare;
mod corpus;
mod edges;
mod random;

use nut_chain::{Sources, Toolchain};
use std::path::Path;
use std::sync::LazyLock;

fn root() -> &'static Path {
    Path::new("../..")
}

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout(root()).unwrap()));
