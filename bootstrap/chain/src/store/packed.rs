//! A result as bytes.

use super::Digest;
use nut_vm::Stats;

/// Writes the parts of a result one after another.
#[derive(Debug, Default)]
pub struct Packer(pub(super) Vec<u8>);

impl Packer {
    /// Adds a number, seven bits to a byte.
    pub fn number(&mut self, mut number: u64) -> &mut Packer {
        while number >= 128 {
            self.0.push(number as u8 | 128);
            number >>= 7;
        }
        self.0.push(number as u8);
        self
    }

    /// Adds a count that may be missing.
    pub fn count(&mut self, count: Option<u64>) -> &mut Packer {
        self.number(count.map_or(0, |count| count + 1))
    }

    /// Adds bytes or text.
    pub fn bytes(&mut self, bytes: impl AsRef<[u8]>) -> &mut Packer {
        self.number(bytes.as_ref().len() as u64).0.extend_from_slice(bytes.as_ref());
        self
    }

    /// Adds a digest.
    pub fn digest(&mut self, digest: Digest) -> &mut Packer {
        self.0.extend_from_slice(&digest.0);
        self
    }

    /// Adds the totals of `stats`, without its opcodes.
    pub fn totals(&mut self, stats: &Stats) -> &mut Packer {
        self.number(stats.instructions).count(stats.cycles);
        self.count(stats.system_cycles).count(stats.switches)
    }
}

/// Reads what a [`Packer`] wrote, in the same order. Past the end, every part is `None`.
#[derive(Debug)]
pub struct Unpacker<'a>(&'a [u8]);

impl<'a> Unpacker<'a> {
    /// Starts on `bytes`.
    pub fn new(bytes: &'a [u8]) -> Unpacker<'a> {
        Unpacker(bytes)
    }

    /// The next number.
    pub fn number(&mut self) -> Option<u64> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = *self.0.split_off_first()?;
            number |= u64::from(byte & 127).checked_shl(shift)?;
            if byte < 128 {
                return Some(number);
            }
            shift += 7;
        }
    }

    /// The next count.
    pub fn count(&mut self) -> Option<Option<u64>> {
        Some(self.number()?.checked_sub(1))
    }

    /// The next bytes.
    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = self.number()? as usize;
        self.0.split_off(..length)
    }

    /// The next text.
    pub fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.bytes()?).ok()
    }

    /// The next digest.
    pub fn digest(&mut self) -> Option<Digest> {
        self.0.split_off(..size_of::<Digest>())?.try_into().ok().map(Digest)
    }

    /// The next totals.
    pub fn totals(&mut self) -> Option<Stats> {
        let (instructions, cycles) = (self.number()?, self.count()?);
        let (system_cycles, switches) = (self.count()?, self.count()?);
        Some(Stats { instructions, cycles, system_cycles, switches, ..Stats::default() })
    }
}
