//! The six calls of WASI preview 1 that our modules make, answered by a [`Console`].

use nut_vm::{Console, Stream, system};
use wasmi::{
    Caller, Error, Extern, Func, ImportType, Instance, Store, StoreLimits, StoreLimitsBuilder,
    TrapCode, Val,
};

/// Each call, with the number of its arguments.
const CALLS: [(&str, usize); 6] = [
    ("fd_write", 4),
    ("fd_read", 4),
    ("fd_fdstat_get", 2),
    ("fd_close", 1),
    ("path_open", 9),
    ("proc_exit", 1),
];

/// WASI's numbers for errors.
type Errno = i32;
const TRY_AGAIN: Errno = 6;
const BAD_DESCRIPTOR: Errno = 8;
const BAD_ADDRESS: Errno = 21;
const INTERRUPTED: Errno = 27;
const NO_SUCH_FILE: Errno = 44;
const NOT_SUPPORTED: Errno = 58;
const BROKEN_PIPE: Errno = 64;

const CHARACTER_DEVICE: u8 = 2;
const MAY_READ: u32 = 2;
const MAY_WRITE: u32 = 64;
const FOLLOW_LINKS: u32 = 1;
const CREATE_AFRESH: u32 = 9;
/// The flags and rights that open a file in each of our modes: to read, to write afresh, and to update.
const MODES: [(u32, u32); 3] =
    [(0, MAY_READ), (CREATE_AFRESH, MAY_WRITE), (0, MAY_READ | MAY_WRITE)];
/// The descriptor of the working folder. That of a file is its handle plus one.
const FOLDER: u32 = 3;

/// The requests of system call 25.
const OPEN: i32 = 1;
const CLOSE: i32 = 2;
const GET: i32 = 3;
const PUT: i32 = 4;

/// What the support needs after a write to note that its buffer is empty.
const FUEL_AFTER_A_WRITE: u64 = 200;

/// Why a call did not return.
#[derive(Clone, Copy)]
pub enum Halt {
    Exit(i32),
    Closed,
}

/// The world of one run.
pub struct Host<'a> {
    pub console: &'a mut dyn Console,
    pub limits: StoreLimits,
    pub halt: Option<Halt>,
    /// What the module has written about its fault.
    pub fault: Vec<u8>,
    /// Whether it has been lent fuel to finish a write.
    pub is_overdrawn: bool,
    /// If the streams are pipes, how often it has tried one.
    pub attempts: Option<usize>,
}

pub fn provides(import: &ImportType) -> bool {
    let call = import.ty().func().map(|ty| (import.name(), ty.params().len()));
    import.module() == "wasi_snapshot_preview1" && call.is_some_and(|call| CALLS.contains(&call))
}

/// `module` must import only what [`provides`] allows.
pub fn instantiate(store: &mut Store<Host>, module: &wasmi::Module) -> Result<Instance, Error> {
    let imports = module.imports().filter_map(|import| {
        let (name, ty) = (import.name().to_owned(), import.ty().func()?.clone());
        Some(Extern::Func(Func::new(&mut *store, ty, move |caller, arguments, results| {
            let errno = call(caller, &name, arguments)?;
            results.iter_mut().filter(|result| result.i32().is_some()).for_each(|result| {
                *result = Val::I32(errno);
            });
            Ok(())
        })))
    });
    let imports = Vec::from_iter(imports);
    Instance::new(store, module, &imports)
}

fn call(mut caller: Caller<Host>, name: &str, arguments: &[Val]) -> Result<Errno, Error> {
    // A stop in the midst of a write would have `nut_stop` write the same bytes again.
    if name == "fd_write" && caller.data().is_overdrawn {
        return Err(TrapCode::OutOfFuel.into());
    } else if name == "fd_write" && caller.get_fuel()? < FUEL_AFTER_A_WRITE {
        caller.data_mut().is_overdrawn = true;
        caller.set_fuel(FUEL_AFTER_A_WRITE)?;
    }
    let faulted = caller.get_export("nut_faulted").and_then(Extern::into_global);
    let has_faulted = faulted.is_some_and(|faulted| faulted.get(&caller).i32() == Some(1));
    let (memory, host) = match caller.get_export("memory").and_then(Extern::into_memory) {
        Some(memory) => memory.data_and_store_mut(&mut caller),
        None => (&mut [][..], caller.data_mut()),
    };
    let word =
        |value: &Val| value.i32().or(value.i64().map(|wide| wide as i32)).unwrap_or(0) as u32;
    let result = match (name, &Vec::from_iter(arguments.iter().map(word))[..]) {
        ("fd_write", &[to, pieces, count, done]) => {
            transfer(memory, pieces, count, done, |bytes| {
                let room = host.room(to, bytes.len())?;
                if room == 0 { Ok(0) } else { host.write(to, &bytes[..room], has_faulted) }
            })
        }
        ("fd_read", &[from, pieces, count, done]) => {
            transfer(memory, pieces, count, done, |bytes| {
                let room = host.room(from, bytes.len())?.max(1);
                host.read(from, &mut bytes[..room])
            })
        }
        // As a terminal, the console gets each line when it is complete.
        ("fd_fdstat_get", &[stream @ 0..=2, description]) => {
            bytes_at(memory, description, 24).map(|bytes| {
                bytes.fill(0);
                bytes[0] =
                    if stream == 1 && host.attempts.is_some() { 0 } else { CHARACTER_DEVICE };
            })
        }
        ("fd_close", &[file]) => host.ask_about(file, CLOSE, None).map(drop),
        (
            "path_open",
            &[FOLDER, lookup, name, length, flags, rights, handed_down, more, opened],
        ) => {
            let is_ours = (lookup, handed_down, more) == (FOLLOW_LINKS, 0, 0)
                && MODES.contains(&(flags, rights));
            let name = bytes_at(memory, name, length);
            let name = if is_ours || host.attempts.is_none() { name } else { Err(NOT_SUPPORTED) };
            name.and_then(|name| host.open(name, rights))
                .and_then(|file| set_word(memory, opened, file))
        }
        ("proc_exit", &[status]) => {
            host.halt = Some(Halt::Exit(status as i32));
            Ok(())
        }
        _ => Err(BAD_DESCRIPTOR),
    };
    match host.halt {
        Some(_) => Err(Error::i32_exit(0)),
        None => Ok(result.err().unwrap_or(0)),
    }
}

fn bytes_at(memory: &mut [u8], address: u32, length: u32) -> Result<&mut [u8], Errno> {
    let rest = memory.get_mut(address as usize..);
    rest.and_then(|rest| rest.get_mut(..length as usize)).ok_or(BAD_ADDRESS)
}

fn word_at(memory: &[u8], address: usize) -> Result<u32, Errno> {
    let bytes = memory.get(address..).and_then(<[u8]>::first_chunk);
    bytes.map(|&bytes| u32::from_le_bytes(bytes)).ok_or(BAD_ADDRESS)
}

fn set_word(memory: &mut [u8], address: u32, word: u32) -> Result<(), Errno> {
    bytes_at(memory, address, 4).map(|bytes| bytes.copy_from_slice(&word.to_le_bytes()))
}

/// Has `work` read or write the first of the `pieces` that is not empty. WASI allows a short count.
fn transfer(
    memory: &mut [u8],
    pieces: u32,
    count: u32,
    done: u32,
    work: impl FnOnce(&mut [u8]) -> Result<usize, Errno>,
) -> Result<(), Errno> {
    for piece in (pieces as usize..).step_by(8).take(count as usize) {
        let (start, length) = (word_at(memory, piece)?, word_at(memory, piece + 4)?);
        if length > 0 {
            let moved = work(bytes_at(memory, start, length)?)?;
            return set_word(memory, done, moved as u32);
        }
    }
    set_word(memory, done, 0)
}

impl<'a> Host<'a> {
    pub fn new(console: &'a mut dyn Console) -> Host<'a> {
        let limits = StoreLimitsBuilder::new().memory_size(1 << 30).table_elements(1 << 20).build();
        Host { console, limits, halt: None, fault: Vec::new(), is_overdrawn: false, attempts: None }
    }

    /// How many of `length` bytes `descriptor` will take this time.
    fn room(&mut self, descriptor: u32, length: usize) -> Result<usize, Errno> {
        let Some(attempts) = self.attempts.as_mut().filter(|_| descriptor < FOLDER) else {
            return Ok(length);
        };
        *attempts += 1;
        [Ok(length.div_ceil(2)), Err(TRY_AGAIN), Err(INTERRUPTED), Ok(0)][*attempts % 4]
    }

    fn write(&mut self, to: u32, bytes: &[u8], has_faulted: bool) -> Result<usize, Errno> {
        let stream = match to {
            1 => Stream::Output,
            2 if has_faulted => {
                self.fault.extend(bytes);
                return Ok(bytes.len());
            }
            2 => Stream::Error,
            file => return Ok((self.ask_about(file, PUT, Some(bytes[0]))? == 0).into()),
        };
        match self.console.write(stream, bytes) {
            true => {}
            false if self.attempts.is_some() => return Err(BROKEN_PIPE),
            false => self.halt = Some(Halt::Closed),
        }
        Ok(bytes.len())
    }

    /// Reads no more than a line, since the next may not have been typed.
    fn read(&mut self, from: u32, bytes: &mut [u8]) -> Result<usize, Errno> {
        if from != 0 {
            let byte = self.ask_about(from, GET, None)?;
            bytes[0] = byte as u8;
            return Ok((byte >= 0).into());
        }
        let mut count = 0;
        while let Some(byte) = bytes.get(count).and_then(|_| self.console.read()) {
            (bytes[count], count) = (byte, count + 1);
            if byte == b'\n' {
                break;
            }
        }
        Ok(count)
    }

    fn open(&mut self, name: &[u8], rights: u32) -> Result<u32, Errno> {
        let mode = match (rights & MAY_READ, rights & MAY_WRITE) {
            (_, 0) => 0,
            (0, _) => 1,
            _ => 2,
        };
        let handle = self.ask([OPEN, mode].into_iter().chain(name.iter().map(|&byte| byte.into())));
        handle.filter(|&handle| handle > 0).map(|handle| handle as u32 + 1).ok_or(NO_SUCH_FILE)
    }

    fn ask_about(&mut self, file: u32, kind: i32, byte: Option<u8>) -> Result<i32, Errno> {
        let request = [kind, file.wrapping_sub(1) as i32].into_iter().chain(byte.map(i32::from));
        self.ask(request).filter(|&answer| answer >= -1).ok_or(BAD_DESCRIPTOR)
    }

    /// The console's answer to `request`, if it has files.
    fn ask(&mut self, request: impl Iterator<Item = i32>) -> Option<i32> {
        for word in request {
            self.console.file_call(system::FILE_REQUEST, word).ok()?;
        }
        self.console.file_call(system::FILE_ANSWER, 0).ok()
    }
}
