//! Results that are kept between commands, each under the hash of all that it was made from.
//!
//! The store is one file, which belongs to one executable. If it is damaged, or another executable
//! wrote it, it is simply empty.

mod digest;
mod packed;
mod runs;

pub use digest::{Digest, Hasher};
pub use packed::{Packer, Unpacker};

use crate::{Result, files};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};

/// Results that a command did not use are kept up to this size, so that undoing an edit is quick too.
const MOST_BYTES: usize = 24 << 20;

/// Kept results. Threads may share it.
#[derive(Debug)]
pub struct Store {
    path: PathBuf,
    owner: Digest,
    entries: Mutex<Entries>,
}

/// Each result, and its age in commands.
type Results = HashMap<Digest, (Arc<[u8]>, u64)>;

#[derive(Debug, Default)]
struct Entries {
    results: Results,
    hits: u64,
    additions: u64,
}

impl Store {
    /// The store at `path`, for the executable whose digest is `owner`.
    pub fn open(path: &Path, owner: Digest) -> Store {
        let results = files::read(path).ok().and_then(|bytes| unpack(&bytes, owner));
        let store = Store::empty(path, owner);
        store.entries().results = results.unwrap_or_default();
        store
    }

    /// A store that will replace any at `path`.
    pub fn empty(path: &Path, owner: Digest) -> Store {
        Store { path: path.into(), owner, entries: Mutex::default() }
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().expect("nothing panics with the lock")
    }

    /// The result that was kept under `key`.
    pub fn get(&self, key: Digest) -> Option<Arc<[u8]>> {
        let entries = &mut *self.entries();
        let (result, age) = entries.results.get_mut(&key)?;
        entries.hits += u64::from(std::mem::take(age) > 0);
        Some(Arc::clone(result))
    }

    /// Keeps `result` under `key`.
    pub fn put(&self, key: Digest, result: Packer) {
        let mut entries = self.entries();
        entries.results.insert(key, (result.0.into(), 0));
        entries.additions += 1;
    }

    /// How many results of earlier commands have been reused, and how many have been added.
    pub fn counts(&self) -> (u64, u64) {
        let entries = self.entries();
        (entries.hits, entries.additions)
    }

    /// Writes it back, if it has gained anything.
    pub fn save(&self) -> Result<()> {
        let entries = self.entries();
        if entries.additions == 0 {
            return Ok(());
        }
        let mut youngest_first = Vec::from_iter(&entries.results);
        youngest_first.sort_unstable_by_key(|(_, (_, age))| *age);
        let mut file = Packer::default();
        for (&key, (result, age)) in youngest_first {
            if *age == 0 || file.0.len() < MOST_BYTES {
                file.digest(key).number(*age).bytes(result);
            }
        }
        let seal = seal(&file.0, self.owner);
        file.digest(seal);
        self.path.parent().map_or(Ok(()), files::create_folder)?;
        files::write(&self.path, file.0)
    }
}

fn seal(body: &[u8], owner: Digest) -> Digest {
    Hasher::default().add(owner).add(body).finish()
}

fn unpack(file: &[u8], owner: Digest) -> Option<Results> {
    let (body, end) = file.split_at_checked(file.len().checked_sub(size_of::<Digest>())?)?;
    if Unpacker::new(end).digest()? != seal(body, owner) {
        return None;
    }
    let (mut body, mut results) = (Unpacker::new(body), HashMap::new());
    while let Some(key) = body.digest() {
        let age = body.number()? + 1;
        results.insert(key, (body.bytes()?.into(), age));
    }
    Some(results)
}
