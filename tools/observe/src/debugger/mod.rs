//! The debugger. A run is deterministic, so going back is restoring a checkpoint and replaying.
//!
//! Each file uses only those in the rows above its own:
//!
//! | Files | Hold |
//! |---|---|
//! | `reply`, `state` | a command's answer; one moment of a run |
//! | `expression`, `lines`, `frames`, `timeline` | what the user types, the calls, and other moments |
//! | `scope`, then `points`, then `session` | values; what stops a run; all that a session keeps |
//! | `listing`, then `values`, `processor`, `show`, then `processes` | the commands that look |
//! | `breaks`, then `search`, then `motion` | the commands that stop and move |
//! | `commands` | their table |

mod breaks;
mod commands;
mod expression;
mod frames;
mod lines;
mod listing;
mod motion;
mod points;
mod processes;
mod processor;
mod reply;
mod scope;
mod search;
mod session;
mod show;
mod state;
mod timeline;
mod values;

pub use session::Debugger;
