//! An allocator that uses a machine's memory again.
//!
//! Each run of a program maps 64 MiB, touches a few pages and unmaps it all, which interrupts every
//! other core. A check makes tens of thousands of runs. It is quicker to keep the block, and to clear
//! the pages that were touched. Only Linux says which those are; other systems allocate as usual.
//!
//! ```
//! #[global_allocator]
//! static ALLOCATOR: nut_recycler::Recycler = nut_recycler::Recycler;
//!
//! # fn main() {
//! // A few pages, then so many that the block is not kept, then a few again.
//! for stride in [1 << 21, 1 << 20, 1 << 10, 1 << 22] {
//!     let mut words = vec![0; 1 << 24];
//!     assert!(words.iter().step_by(1 << 20).chain(words.last()).all(|&word| word == 0));
//!     words.iter_mut().step_by(stride).for_each(|word| *word = 7);
//!     words[(1 << 24) - 1] = 7;
//! }
//! # }
//! ```

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod linux;

#[cfg(target_os = "linux")]
pub use linux::Recycler;
#[cfg(not(target_os = "linux"))]
pub use std::alloc::System as Recycler;
