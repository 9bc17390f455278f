//! What a path really names, once links and redirections are seen through.

use crate::Error;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

/// More links in a row than any system follows.
const MOST_LINKS: usize = 64;

/// Equal for all names of one file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Identity {
    /// A device and an inode.
    #[cfg(unix)]
    Node(u64, u64),
    /// The real path, where there is no inode to go by.
    Path(PathBuf),
}

impl Identity {
    /// Of the ordinary file at `path`, or of the one that a write would make there.
    pub fn of_path(path: &Path) -> Option<Identity> {
        match fs::metadata(path) {
            Ok(metadata) if !metadata.is_file() => None,
            Ok(metadata) => node(&metadata).or(path.canonicalize().ok().map(Identity::Path)),
            Err(_) => links(path).ok()?.pop().map(Identity::Path),
        }
    }
}

#[cfg(unix)]
fn node(metadata: &Metadata) -> Option<Identity> {
    use std::os::unix::fs::MetadataExt;
    Some(Identity::Node(metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn node(_: &Metadata) -> Option<Identity> {
    None
}

/// A standard stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Standard {
    Input,
    Output,
    Error,
}

impl Standard {
    #[cfg(unix)]
    fn metadata(self) -> Option<Metadata> {
        use std::os::fd::AsFd;
        let descriptor = match self {
            Standard::Input => io::stdin().as_fd().try_clone_to_owned(),
            Standard::Output => io::stdout().as_fd().try_clone_to_owned(),
            Standard::Error => io::stderr().as_fd().try_clone_to_owned(),
        };
        fs::File::from(descriptor.ok()?).metadata().ok()
    }

    #[cfg(not(unix))]
    fn metadata(self) -> Option<Metadata> {
        None
    }

    /// The file, pipe or device behind it.
    pub fn identity(self) -> Option<Identity> {
        node(&self.metadata()?)
    }

    /// The ordinary file that it is redirected to, if any.
    pub fn file(self) -> Option<Identity> {
        node(&self.metadata().filter(Metadata::is_file)?)
    }
}

/// Where the bytes for an output path go.
#[derive(Debug, PartialEq)]
pub(super) enum Destination {
    /// Through a standard stream, after what is there already.
    Standard(Standard),
    /// To a device, a pipe, or a descriptor that the shell opened, none of which can be replaced.
    Stream,
    /// To the ordinary file at this real path, which need not exist.
    File(PathBuf),
}

impl Destination {
    /// Fails if `path` is plainly not to be written.
    pub fn of(path: &Path) -> io::Result<Destination> {
        if is_dash(path) {
            return Ok(Destination::Standard(Standard::Output));
        }
        let existing = fs::metadata(path).ok();
        let identity = existing.as_ref().and_then(node);
        let is_behind = |stream: &Standard| identity.is_some() && stream.identity() == identity;
        if let Some(stream) = [Standard::Output, Standard::Error].into_iter().find(is_behind) {
            return Ok(Destination::Standard(stream));
        }
        let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        match &existing {
            Some(existing) if existing.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(existing) if !existing.is_file() => return Ok(Destination::Stream),
            None if names_folder => return Err(io::ErrorKind::IsADirectory.into()),
            _ => {}
        }
        let mut links = links(path)?;
        if links.iter().any(|link| is_descriptor(link)) {
            return Ok(Destination::Stream);
        }
        // A rename asks only the folder's leave, so the file's own must be asked here.
        if let Some(existing) = existing {
            if existing.permissions().readonly() {
                return Err(io::Error::other("it is read-only"));
            }
            fs::OpenOptions::new().write(true).open(path)?;
        }
        Ok(Destination::File(links.pop().unwrap_or_default()))
    }
}

pub(super) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn is_descriptor(real: &Path) -> bool {
    let is_special = real.starts_with("/proc") || real.starts_with("/dev/fd");
    is_special && real.parent().is_some_and(|folder| folder.ends_with("fd"))
}

/// `path` and each place that a link leads on to, all with real folders. The last need not exist.
fn links(path: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut links, mut next) = (Vec::new(), std::path::absolute(path)?);
    while links.len() < MOST_LINKS {
        let (folder, name) =
            next.parent().zip(next.file_name()).ok_or(io::ErrorKind::IsADirectory)?;
        let folder = folder.canonicalize()?;
        let real = folder.join(name);
        let onward = fs::read_link(&real).ok().filter(|_| !is_descriptor(&real));
        links.push(real);
        match onward {
            Some(onward) => next = folder.join(onward),
            None => return Ok(links),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

pub(super) fn failure(verb: &str, path: &Path, error: &io::Error) -> Error {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default().to_lowercase();
    let name = if is_dash(path) && verb == "write" { "standard output".as_ref() } else { path };
    Error::Failed(format!("cannot {verb} {}: {reason}", name.display()))
}
