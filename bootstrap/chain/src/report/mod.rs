//! What a person is shown: errors and their hints, listings, and costs.

pub mod book;
mod draw;
mod error;
mod hints;
pub mod listing;
pub mod rom;
pub mod stats;

pub use draw::draw_diagnostics;
pub use error::{Error, Result};
