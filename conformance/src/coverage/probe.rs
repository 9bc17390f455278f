//! Adds probes to N-code, and hears them. The machines need to know nothing of it.
//!
//! A probe that is passed for the first time has system call 10 list the atom `str.N`, with an N
//! beyond any data segment. The console takes that out of the output again.

use super::sites::{Site, Way};
use nut_vm::ncode::{Op, atom};
use nut_vm::{Cause, Console, NObject, Stream, system};

const FIRST_MARK: u32 = 8_000_000;

/// An object with probes.
pub struct Probed {
    pub object: NObject,
    /// The point that each probe stands for.
    points: Vec<usize>,
}

impl Probed {
    /// `object` with a probe in each of `sites`, which stands for the point beside it. The new cells
    /// go at the end, so the old ones keep their addresses.
    pub fn new(object: &NObject, sites: impl Iterator<Item = (Site, usize)>) -> Probed {
        let mut probed = Probed { object: object.clone(), points: Vec::new() };
        let flags = object.data.len() as u32;
        let report = probed.reporter(flags);
        let literal = |value| atom(Op::Lit, value);
        for (number, (site, point)) in (0..).zip(sites) {
            probed.points.push(point);
            probed.object.data.push(0);
            let call = probed.list(&[atom(Op::Call, report), literal(number)]);
            let probe =
                probed.list(&[atom(Op::If, 0), atom(Op::Ld, flags + number), literal(0), call]);
            let old = probed.object.code[site.holder];
            let mut then = |head| probed.list(&[atom(Op::Do, 0), probe, head]);
            probed.object.code[site.holder] = match site.way {
                Way::Called => then(old),
                Way::True => {
                    let yes = then(literal(1));
                    probed.list(&[atom(Op::If, 0), old, yes, literal(0)])
                }
                Way::False => {
                    let no = then(literal(0));
                    probed.list(&[atom(Op::If, 0), old, literal(1), no])
                }
            };
        }
        probed
    }

    fn list(&mut self, heads: &[i32]) -> i32 {
        heads.iter().rev().fold(0, |link, &head| {
            self.object.code.extend([head, link]);
            self.object.code.len() as i32 - 2
        })
    }

    /// Adds the function that sets a probe's flag and writes its mark.
    fn reporter(&mut self, flags: u32) -> u32 {
        let (number, base) = (atom(Op::Get, 2), 1);
        let locate = self.list(&[atom(Op::Put, base), atom(Op::Str, flags)]);
        let set = self.list(&[atom(Op::Stx, base), number, atom(Op::Lit, 1)]);
        let opcode = atom(Op::Lit, atom(Op::Str, 0) as u32 >> 24);
        let opcode = self.list(&[atom(Op::Shl, 0), opcode, atom(Op::Lit, 24)]);
        let argument = self.list(&[atom(Op::Add, 0), number, atom(Op::Lit, FIRST_MARK)]);
        let mark = self.list(&[atom(Op::Add, 0), opcode, argument]);
        let write = self.list(&[atom(Op::Sys, system::PRINT_LIST as u32), mark]);
        let body = self.list(&[atom(Op::Do, 0), locate, set, write]);
        self.list(&[atom(Op::Fun, 1 << 8 | 2), body]) as u32
    }

    /// A console for a run of it, which passes all else on to `console`.
    pub fn listen<'a>(&'a self, console: &'a mut dyn Console) -> Listener<'a> {
        Listener { points: &self.points, console, passed: Vec::new() }
    }
}

/// Hears the probes of one run.
pub struct Listener<'a> {
    points: &'a [usize],
    console: &'a mut dyn Console,
    passed: Vec<usize>,
}

impl Listener<'_> {
    /// The points that the run has passed, in order of number.
    pub fn finish(mut self) -> Vec<usize> {
        self.passed.sort_unstable();
        self.passed
    }

    fn point(&self, bytes: &[u8]) -> Option<usize> {
        let mark: u32 = str::from_utf8(bytes.strip_prefix(b"str.")?).ok()?.trim().parse().ok()?;
        self.points.get(mark.checked_sub(FIRST_MARK)? as usize).copied()
    }
}

impl Console for Listener<'_> {
    fn read(&mut self) -> Option<u8> {
        self.console.read()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        match (bytes.len() > 1).then(|| self.point(bytes)).flatten() {
            Some(point) => self.passed.push(point),
            None => return self.console.write(stream, bytes),
        }
        true
    }

    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        self.console.file_call(number, argument)
    }
}
