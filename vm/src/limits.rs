//! How large a program may be. Both compilers and the loaders refuse anything beyond these.

/// Formals and locals of one function in the source. The generator needs the rest of [`FRAME`].
pub const LOCALS: usize = 240;
/// Locals of one function in an object.
pub const FRAME: usize = 254;
/// Levels of nesting. A macro call and a `cond` clause each count as one.
pub const NESTING: usize = 4_000;
/// Names, numbers, strings and lists in the source.
pub const NODES: usize = 1_200_000;
/// Cells of N-code.
pub const CELLS: usize = 1_000_000;
/// Steps of macro expansion: one for each call, each call around it and each use of a formal.
pub const EXPANSION: usize = 2_000_000;
/// Words of globals and strings.
pub const DATA: usize = 3_000_000;

/// Runs `work` on a stack that is deep enough to recurse over [`NESTING`] levels.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(32 << 20).spawn_scoped(scope, work);
        let result = thread.expect("the system can start a thread").join();
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
