//! A checked module, and one run of it.

use crate::wasi::{self, Halt, Host};
use crate::{listing, read_fault};
use nut_targets::{Code, Run, Section, Size};
use nut_vm::{Cause, Ending, Fault, Outcome, Stats, Stream};
use std::fmt;
use wasmi::{CompilationMode, Config, CustomFuelCosts, Engine, Instance, Store, TrapCode};

/// How deeply calls may nest, and the bytes that their frames may take at eight for each value.
const MOST_CALLS: usize = 1 << 20;
const STACK_BYTES: usize = 64 << 20;
/// Enough for the support to find any function's name and write it.
const FUEL_TO_STOP: u64 = 1 << 26;

/// A WASI preview 1 command that needs no more of its host than ours do.
pub struct Module {
    file: Vec<u8>,
    /// A module does not keep its engine alive.
    engine: Engine,
    compiled: wasmi::Module,
}

impl Module {
    /// Validates `file`, and readies it for any number of runs.
    pub fn load(file: &[u8]) -> Result<Module, String> {
        let mut config = Config::default();
        config.consume_fuel(true).compilation_mode(CompilationMode::LazyTranslation);
        config.set_max_recursion_depth(MOST_CALLS).set_max_stack_height(STACK_BYTES);
        // Only instructions cost fuel, so a run costs the same whatever ran before it.
        config.set_max_cached_stacks(0).allow_start_fn(false).fuel_cost(CustomFuelCosts {
            bytes_copied_per_fuel: u32::MAX,
            fuel_per_bytes_translated: 0,
            fuel_per_bytes_validated: 0,
        });
        let engine = Engine::new(&config);
        let compiled = wasmi::Module::new(&engine, file)
            .map_err(|error| format!("this is not a valid WebAssembly module: {error}"))?;
        if let Some(import) = compiled.imports().find(|import| !wasi::provides(import)) {
            let (module, name) = (import.module(), import.name());
            return Err(format!("the module imports `{module}.{name}`, which `nut` does not have"));
        }
        if compiled.get_export("_start").is_none() {
            return Err("the module is no WASI command, since it does not export `_start`".into());
        }
        Ok(Module { file: file.into(), engine, compiled })
    }

    /// Runs it. A step is a unit of wasmi's fuel, which is about one instruction. A fault has one
    /// frame, whose address is an N-code cell. The error is for a trap that no module of ours makes.
    pub fn run(&self, run: Run) -> Result<Outcome, String> {
        self.run_with(Host::new(run.console), run.max_steps)
    }

    /// The same, as on a host that does all that WASI allows. Standard output is no terminal. Of four
    /// calls on the streams, two are refused, one writes nothing or reads one byte, and one moves half its
    /// bytes. A write fails if nobody listens. A file opens only with the very flags of one of our modes.
    pub fn run_on_pipes(&self, run: Run) -> Result<Outcome, String> {
        self.run_with(Host { attempts: Some(0), ..Host::new(run.console) }, run.max_steps)
    }

    fn run_with(&self, host: Host, max_steps: u64) -> Result<Outcome, String> {
        let failed = |error: wasmi::Error| format!("the module has failed: {error}");
        let mut store = Store::new(&self.engine, host);
        store.limiter(|host| &mut host.limits);
        let instance = wasi::instantiate(&mut store, &self.compiled).map_err(failed)?;
        let start = instance.get_typed_func::<(), ()>(&store, "_start").map_err(failed)?;
        store.set_fuel(max_steps).map_err(failed)?;
        let mut result = start.call(&mut store, ());
        let instructions = max_steps.saturating_sub(store.get_fuel().map_err(failed)?);

        // The engine has stopped the program, which still holds its last output and knows its place.
        let stopped = match result.as_ref().err().and_then(wasmi::Error::as_trap_code) {
            Some(TrapCode::StackOverflow) => Some((1, Cause::StackFull)),
            Some(TrapCode::OutOfFuel) => Some((2, Cause::StepLimit)),
            _ => None,
        };
        let stats = Stats { instructions, ..Stats::default() };
        if let Some((reason, cause)) = stopped {
            let Ok(stop) = instance.get_typed_func::<i32, i32>(&store, "nut_stop") else {
                let fault = Fault { cause, frames: Vec::new(), omitted: 0, process: None };
                return Ok(Outcome { ending: Ending::Fault(fault), stats });
            };
            store.set_fuel(FUEL_TO_STOP).map_err(failed)?;
            store.data_mut().is_overdrawn = false;
            result = stop.call(&mut store, reason).map(drop);
        }
        let ending = match (store.data().halt, result) {
            (Some(Halt::Closed), _) => Ending::Closed,
            (Some(Halt::Exit(status)), _) => exit(&mut store, instance, status),
            (None, result) => result.map(|()| Ending::Exit(0)).map_err(failed)?,
        };
        Ok(Outcome { ending, stats })
    }
}

/// How a module that has exited with `status` ended: by a fault, if it has written one.
fn exit(store: &mut Store<Host>, instance: Instance, status: i32) -> Ending {
    let place = instance.get_global(&*store, "nut_place").and_then(|cell| cell.get(&*store).i32());
    let host = store.data_mut();
    if let Some(mut fault) = read_fault(&String::from_utf8_lossy(&host.fault)) {
        fault.frames[0].address = place.unwrap_or(0) as u32;
        return Ending::Fault(fault);
    } else if !host.fault.is_empty() {
        host.console.write(Stream::Error, &host.fault);
    }
    Ending::Exit(status)
}

impl Code for Module {
    fn sections(&self) -> Vec<Section> {
        listing::sections(&self.file).expect("the module is valid")
    }

    fn size(&self) -> Size {
        listing::size(&self.file).expect("the module is valid")
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "a module of {} bytes", self.file.len())
    }
}
