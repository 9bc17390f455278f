//! The `nut` command as a shell sees it: statuses, streams and files.

mod advice;
mod basics;
mod folder;
mod init;
mod options;
#[cfg(unix)]
mod outputs;
mod targets;
#[cfg(unix)]
mod terminal;
