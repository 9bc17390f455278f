//! Stands for `native` on a host that cannot run translated code.

use crate::context::Return;
use crate::plan::Region;
use nut_sx::Processor;
use nut_sx::datapath::Node;
use nut_vm::Console;

/// There is never any translated code.
pub enum Native {}

impl Native {
    pub fn new(_: usize) -> Option<Native> {
        None
    }

    pub fn is_full(&self) -> bool {
        match *self {}
    }

    pub fn install(self, _: usize, _: Region, _: &mut Processor) -> Option<Native> {
        match self {}
    }

    pub fn run(&mut self, _: &mut Processor, _: &mut dyn Console, _: &[Node], _: u64) -> Return {
        match *self {}
    }

    pub fn forget_counts(&mut self) {
        match *self {}
    }

    pub fn settle(&mut self, _: &mut Processor) {
        match *self {}
    }
}
