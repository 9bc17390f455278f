//! The explorer: records a run, and writes it into one page that replays it.
//!
//! The page itself is in `page/`. `page/data.js` describes the data that this module gives it.

mod code;
mod console;
mod datapath;
mod html;
mod memory;
mod microcode;
mod record;
mod run;
mod stack;
mod timeline;
mod track;
mod window;

pub use html::Page;
pub use run::Run;
pub use window::Window;
