//! Large blocks are mappings of our own, and wait on a shelf when they are freed.

use libc::{MADV_DONTNEED, MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, PROT_READ, PROT_WRITE};
use std::alloc::{GlobalAlloc, Layout, System};
use std::ops::RangeInclusive;
use std::ptr;
use std::sync::{Mutex, MutexGuard, PoisonError};

const LARGE: RangeInclusive<usize> = 1 << 22..=1 << 26;
/// A block of another size is unlikely to be wanted again.
const GRAIN: usize = 1 << 16;
const SMALLEST_PAGE: usize = 4096;
/// A block with more bytes in use is given back, since every later run would have to clear them.
const MOST_CLEARED: usize = 1 << 20;

/// The address and size of each block that is free. All its bytes are 0.
type Shelf = [Option<(usize, usize)>; 32];

/// The system's allocator, but for blocks of 4 to 64 MiB.
pub struct Recycler;

fn shelf() -> MutexGuard<'static, Shelf> {
    static SHELF: Mutex<Shelf> = Mutex::new([None; _]);
    SHELF.lock().unwrap_or_else(PoisonError::into_inner)
}

fn is_large(size: usize, layout: Layout) -> bool {
    LARGE.contains(&size) && size.is_multiple_of(GRAIN) && layout.align() <= SMALLEST_PAGE
}

/// A block of zeros, or null.
fn take(size: usize) -> *mut u8 {
    let kept = shelf().iter_mut().find_map(|place| place.take_if(|block| block.1 == size));
    if let Some((address, _)) = kept {
        return ptr::with_exposed_provenance_mut(address);
    }
    let (access, kind) = (PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS);
    // SAFETY: a new anonymous mapping touches nothing that exists.
    let block = unsafe { libc::mmap(ptr::null_mut(), size, access, kind, -1, 0) };
    if block == MAP_FAILED { ptr::null_mut() } else { block.cast() }
}

/// The stretches of pages that are in the same state. Most are thousands long.
fn runs(mut pages: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let first = *pages.first()?;
        let most =
            64 * pages.as_chunks().0.iter().take_while(|&&chunk| chunk == [first; 64]).count();
        let rest = pages[most..].iter().take_while(|&&state| state == first).count();
        pages.split_off(..most + rest)
    })
}

/// Makes all of `block` 0, if that is cheap, and says whether it has.
///
/// # Safety
/// `block` came from `take(size)`, and nothing else uses it.
unsafe fn clear(block: *mut u8, size: usize) -> bool {
    // SAFETY: this only asks for a number.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    let mut pages = [0; *LARGE.end() / SMALLEST_PAGE];
    let pages = &mut pages[..size / page];
    // SAFETY: there is a byte for each page of the mapping.
    let is_known = unsafe { libc::mincore(block.cast(), size, pages.as_mut_ptr()) } == 0;
    let resident: usize = runs(pages).filter(|run| run[0] & 1 != 0).map(<[u8]>::len).sum();
    if !is_known || resident * page > MOST_CLEARED {
        return false;
    }
    let mut start = block;
    runs(pages).all(|run| {
        let (here, length) = (start, run.len() * page);
        start = start.wrapping_add(length);
        if run[0] & 1 == 0 {
            // SAFETY: the run lies in the mapping. A page of it may have been written and swapped out.
            return unsafe { libc::madvise(here.cast(), length, MADV_DONTNEED) } == 0;
        }
        // SAFETY: the run lies in the mapping.
        unsafe { here.write_bytes(0, length) };
        true
    })
}

// SAFETY: a layout alone decides whose a block is, and a block on the shelf has no other owner.
unsafe impl GlobalAlloc for Recycler {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match is_large(layout.size(), layout) {
            true => take(layout.size()),
            // SAFETY: the caller's promises are passed on.
            false => unsafe { System.alloc(layout) },
        }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        match is_large(layout.size(), layout) {
            true => take(layout.size()),
            // SAFETY: the caller's promises are passed on.
            false => unsafe { System.alloc_zeroed(layout) },
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let size = layout.size();
        if !is_large(size, layout) {
            // SAFETY: a block of this layout is the system's.
            return unsafe { System.dealloc(block, layout) };
        }
        // SAFETY: a block of this layout came from `take`, and the caller has done with it.
        if unsafe { clear(block, size) }
            && let Some(place) = shelf().iter_mut().find(|place| place.is_none())
        {
            return *place = Some((block.expose_provenance(), size));
        }
        // SAFETY: the same.
        unsafe { libc::munmap(block.cast(), size) };
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !is_large(layout.size(), layout) && !is_large(size, layout) {
            // SAFETY: the block is the system's before and after.
            return unsafe { System.realloc(block, layout, size) };
        }
        // SAFETY: the caller promises that `size` makes a layout, and the two blocks are apart.
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
