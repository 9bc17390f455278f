//! Hashes of several parts.

use sha2::{Digest as _, Sha256};

/// The first half of a SHA-256.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Digest(pub(super) [u8; 16]);

impl Digest {
    /// That of `bytes`.
    pub fn of(bytes: impl AsRef<[u8]>) -> Digest {
        Hasher::default().add(bytes).finish()
    }

    /// That of the executable which is running, if it can be read.
    pub fn of_executable() -> Option<Digest> {
        std::env::current_exe().and_then(std::fs::read).ok().map(Digest::of)
    }
}

impl AsRef<[u8]> for Digest {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

/// Makes a [`Digest`] from parts. Where one part ends and the next begins counts too.
#[derive(Clone, Debug, Default)]
pub struct Hasher(Sha256);

impl Hasher {
    /// Takes in the next part.
    pub fn add(&mut self, part: impl AsRef<[u8]>) -> &mut Hasher {
        self.0.update((part.as_ref().len() as u64).to_le_bytes());
        self.0.update(part);
        self
    }

    /// The digest of the parts, after which it starts afresh.
    pub fn finish(&mut self) -> Digest {
        Digest(*self.0.finalize_reset().first_chunk().expect("a SHA-256 has 32 bytes"))
    }
}
