//! Every file that this process has read, and every output that it has declared. No file may be both.

use super::destination::{Destination, Identity, Standard, failure, is_dash};
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

/// Each file, with the name by which the user first gave it.
#[derive(Default)]
struct Ledger {
    inputs: BTreeMap<Identity, PathBuf>,
    outputs: BTreeMap<Identity, PathBuf>,
    /// The files on the command line, once for each mention that no declared output accounts for.
    mentions: Vec<Identity>,
    has_dash: bool,
}

fn ledger() -> MutexGuard<'static, Ledger> {
    static LEDGER: LazyLock<Mutex<Ledger>> = LazyLock::new(Mutex::default);
    LEDGER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Says, before the work starts, which files a command will write for its user.
///
/// This fails if one cannot be written, if two are the same file, or if one is an input: standard
/// input, or a file that has been [read](super::files::read). From then on, reading one fails too.
/// Files are the same whatever links lead to them.
pub fn declare_outputs(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<()> {
    paths.into_iter().try_for_each(|path| declare(path.as_ref()))
}

/// The same for standard output, where a command writes its result if no file is named.
pub fn declare_standard_output() -> Result<()> {
    let file = Standard::Output.file();
    file.map_or(Ok(()), |file| ledger().add_output(file, "standard output".as_ref()))
}

fn declare(path: &Path) -> Result<()> {
    if is_dash(path) {
        let is_second = std::mem::replace(&mut ledger().has_dash, true);
        return if is_second { Err(named_twice(path, path)) } else { declare_standard_output() };
    }
    let (destination, file) = (Destination::of(path), Identity::of_path(path));
    if let Some(file) = file {
        let mut ledger = ledger();
        // Outputs that share a stream follow one another, and none is lost.
        if let (Ok(Destination::File(_)), Some(other)) = (&destination, ledger.outputs.get(&file)) {
            return Err(named_twice(path, other));
        }
        if let Some(own) = ledger.mentions.iter().position(|mention| *mention == file) {
            ledger.mentions.swap_remove(own);
        }
        ledger.add_output(file, path)?;
    }
    destination.map(drop).map_err(|error| failure("write", path, &error))
}

/// Says that the command line names `path`. Unless that is as an output, the file is an input even
/// if it is never read.
pub fn mention(path: &Path) {
    ledger().mentions.extend(Identity::of_path(path).filter(|_| !is_dash(path) && path.exists()));
}

/// Counts the file at `path`, if there is one, as an input. Reading it does the same.
pub fn protect(path: &Path) -> Result<()> {
    let Some(file) = Identity::of_path(path).filter(|_| path.exists()) else { return Ok(()) };
    let mut ledger = ledger();
    ledger.inputs.entry(file.clone()).or_insert_with(|| path.into());
    ledger.check(&file)
}

/// Fails if `path` is a declared output that has turned out to be an input. It may never have been
/// read, or its reader may have passed over the refusal.
pub(super) fn check_output(path: &Path) -> Result<()> {
    let mut ledger = ledger();
    let Some(file) = (!ledger.outputs.is_empty()).then(|| Identity::of_path(path)).flatten() else {
        return Ok(());
    };
    if ledger.mentions.contains(&file) {
        ledger.inputs.entry(file.clone()).or_insert_with(|| path.into());
    }
    ledger.check(&file)
}

impl Ledger {
    fn add_output(&mut self, file: Identity, name: &Path) -> Result<()> {
        if Standard::Input.file().as_ref() == Some(&file) {
            self.inputs.entry(file.clone()).or_insert_with(|| "standard input".into());
        }
        self.outputs.entry(file.clone()).or_insert_with(|| name.into());
        self.check(&file)
    }

    fn check(&self, file: &Identity) -> Result<()> {
        let Some((output, input)) = self.outputs.get(file).zip(self.inputs.get(file)) else {
            return Ok(());
        };
        let name = output.display();
        Err(Error::Usage(match output == input {
            true => format!("{name} is an input, so it cannot be the output"),
            false => format!(
                "{name} is an input, so it cannot be the output: it is the same file as {}",
                input.display()
            ),
        }))
    }
}

fn named_twice(path: &Path, other: &Path) -> Error {
    let name = path.display();
    Error::Usage(match path == other {
        true => format!("{name} is named for two outputs"),
        false => format!("{name} and {} are one file, named for two outputs", other.display()),
    })
}
