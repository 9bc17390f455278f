//! The progress bar of the long commands. It shows only on a terminal.

use indicatif::{ProgressBar, ProgressStyle};

pub fn bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len}, {eta} left  {msg}");
    ProgressBar::new(length).with_style(style.expect("the template is valid"))
}
