//! What a person is shown: errors and their hints, listings, and costs.

pub mod book;
mod draw;
mod error;
mod hints;
pub mod listing;
mod prelude;
mod refusal;
mod review;
pub mod rom;
mod scan;
pub mod stats;

pub use draw::draw_diagnostics;
pub use error::{Error, Result};
pub use refusal::locate_refusal;
pub use review::review;
