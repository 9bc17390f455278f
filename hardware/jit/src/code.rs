//! Memory for machine code.

use memmap2::{Mmap, MmapMut};

/// Machine code is packed into mappings of this size, to spare the host's caches.
const CHUNK: usize = 1 << 16;

/// The machine code so far. No mapping is ever both writable and executable.
#[derive(Default)]
pub struct Code {
    chunks: Vec<Mmap>,
    /// The bytes in use in the last chunk.
    used: usize,
}

impl Code {
    /// The address at which `code` can now run. After `None`, earlier code may be gone too.
    pub fn add(&mut self, code: &[u8]) -> Option<u64> {
        let mut chunk = match self.chunks.pop_if(|chunk| self.used + code.len() <= chunk.len()) {
            Some(chunk) => chunk.make_mut().ok()?,
            None => {
                self.used = 0;
                MmapMut::map_anon(CHUNK.max(code.len())).ok()?
            }
        };
        let room = &mut chunk[self.used..][..code.len()];
        room.copy_from_slice(code);
        let address = room.as_ptr().expose_provenance() as u64;
        self.used += code.len().next_multiple_of(32);
        self.chunks.push(chunk.make_exec().ok()?);
        Some(address)
    }
}
