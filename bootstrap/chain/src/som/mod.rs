//! What Som needs from its host: the files that it loads, and those that its programs open.

mod server;

pub use server::{FileServer, WithFiles};
