//! The tour: the bootstrap a step at a time, with commands that really run.

mod lessons;
mod patches;
mod screen;
mod shell;
mod som;
mod step;

use nut_chain::{Error, Result, Sources, files};
use screen::Screen;
use shell::Shell;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use step::Step;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Gives the tour on standard output. `nut` is the command to run, and `sources` those built into it.
/// The files are made in `keep`, which must be new or empty, or else in a folder that is removed.
/// So that it always is, this takes over Ctrl-C, unless something else has.
pub fn run(nut: &Path, sources: &Sources, keep: Option<&Path>) -> Result<()> {
    _ = ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed));
    let (sender, steps) = mpsc::channel();
    // The work runs ahead of the reader, so the folder is gone even if the terminal is just closed.
    std::thread::scope(|scope| {
        let worker = scope.spawn(move || work(nut, sources, keep, &sender));
        let shown = Screen::new().show(steps, lessons::LESSONS.len());
        shown.and(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

fn work(nut: &Path, sources: &Sources, keep: Option<&Path>, steps: &Sender<Step>) -> Result<()> {
    let temporary;
    let folder = match keep {
        Some(folder) => claim(folder)?,
        None => {
            temporary = tempfile::TempDir::with_prefix("nut-tour-").map_err(|error| {
                Error::Failed(format!("cannot make a temporary folder: {error}"))
            })?;
            temporary.path()
        }
    };
    for (name, text) in patches::files(sources)? {
        files::write(&folder.join(name), text)?;
    }
    let shell = Shell { nut, folder, is_kept: keep.is_some() };
    for (title, lesson) in lessons::LESSONS {
        let mut step = Step::new(title);
        let result = lesson(&mut step, &shell);
        if IS_INTERRUPTED.load(Ordering::Relaxed) {
            return Err(Error::Failed("the tour was interrupted".into()));
        }
        result?;
        if steps.send(step).is_err() {
            break;
        }
    }
    Ok(())
}

/// The tour must replace nobody's files.
fn claim(folder: &Path) -> Result<&Path> {
    if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::Usage(format!("{} is not empty; name a new folder", folder.display())));
    }
    files::create_folder(folder).map(|()| folder)
}
