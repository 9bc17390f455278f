//! The flat memory that every machine has: code, data, heap and stack, from the bottom up.

use crate::Cause;

/// Words of memory.
pub const SIZE: usize = 1 << 24;
/// Where the heap must end and the stack begins.
pub const STACK_BASE: i32 = (SIZE - (1 << 22)) as i32;
/// The buffer of token mode, which takes the top of the stack's region.
pub const TOKEN_BUFFER: i32 = SIZE as i32 - 4096;
/// The highest SP between two instructions. One more frame fits above it.
pub const STACK_LIMIT: i32 = TOKEN_BUFFER - 512;

/// Memory and its heap pointer. The host commits only the pages that a program touches.
pub struct Memory {
    words: Box<[i32; SIZE]>,
    data_start: i32,
    heap: i32,
}

/// `N` zeroed words, made without passing through the stack.
pub(crate) fn zeroed<const N: usize>() -> Box<[i32; N]> {
    vec![0; N].try_into().expect("the length is N")
}

impl Memory {
    /// Memory with `code` at address 0, `data` at `data_start`, and the heap after that.
    pub fn new(code: &[i32], data_start: usize, data: &[i32]) -> Self {
        let (mut words, heap) = (zeroed::<SIZE>(), data_start + data.len());
        words[..code.len()].copy_from_slice(code);
        words[data_start..heap].copy_from_slice(data);
        Memory { words, data_start: data_start as i32, heap: heap as i32 }
    }

    /// The word at `address`.
    #[inline]
    pub fn load(&self, address: i32) -> Result<i32, Cause> {
        self.words.get(address as usize).copied().ok_or_else(|| self.refusal(address))
    }

    /// Changes the word at `address`, which must not lie below the data segment.
    #[inline]
    pub fn store(&mut self, address: i32, value: i32) -> Result<(), Cause> {
        match self.words.get_mut(address as usize) {
            Some(word) if address >= self.data_start => *word = value,
            _ => return Err(self.refusal(address)),
        }
        Ok(())
    }

    #[cold]
    fn refusal(&self, address: i32) -> Cause {
        match (0..self.data_start).contains(&address) {
            true => Cause::StoreBelowData(address),
            false => Cause::OutsideMemory(address),
        }
    }

    /// Takes `size` zeroed words from the heap, and gives their address.
    pub fn allocate(&mut self, size: i32) -> Result<i32, Cause> {
        let start = self.heap;
        match size {
            ..0 => return Err(Cause::NegativeNew(size)),
            _ if size > STACK_BASE - start => return Err(Cause::HeapFull),
            _ => self.heap += size,
        }
        // A program may have written above the heap. Reading first keeps whole clean pages uncommitted.
        // Less than a page is soon written anyway, and reading it first would fault twice.
        for page in self.words[start as usize..self.heap as usize].chunks_mut(1024) {
            if page.len() < 1024 || page.iter().fold(0, |bits, word| bits | word) != 0 {
                page.fill(0);
            }
        }
        Ok(start)
    }

    /// The address that the next allocation will have.
    pub fn heap(&self) -> i32 {
        self.heap
    }

    /// The lowest address that a program may store to.
    pub fn data_start(&self) -> i32 {
        self.data_start
    }

    /// Every word.
    pub fn words(&self) -> &[i32; SIZE] {
        &self.words
    }

    /// Every word, for an engine that makes the checks of [`Memory::store`] itself.
    pub fn words_mut(&mut self) -> &mut [i32; SIZE] {
        &mut self.words
    }
}

impl Clone for Memory {
    /// Copies only the pages that hold something, so that the rest stay uncommitted.
    fn clone(&self) -> Self {
        let mut words = zeroed::<SIZE>();
        for (to, from) in words.chunks_mut(1024).zip(self.words.chunks(1024)) {
            if from != [0; 1024] {
                to.copy_from_slice(from);
            }
        }
        Memory { words, ..*self }
    }
}
