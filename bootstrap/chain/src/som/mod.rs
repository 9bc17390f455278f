//! What Som needs from its host: its tools built, its files read, and its errors explained. The
//! compiler itself is in `nut-src/som/`.

mod feed;
mod hints;
mod server;
pub(crate) mod text;
mod tokens;
mod tools;

pub(crate) use hints::hint;
pub use server::{FileServer, WithFiles};
pub(crate) use tokens::token_at;
