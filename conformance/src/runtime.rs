//! Holds the support inside a WebAssembly module to what no case can ask of it: pipes that balk, its
//! limits on files, and a function with no name.
//!
//! ```
//! use nut_chain::{Sources, Toolchain};
//!
//! let toolchain = Toolchain::new(Sources::checkout("..".as_ref())?);
//! assert!(nut_conformance::runtime::check(&toolchain)?.starts_with("ok: "));
//! # Ok::<(), nut_chain::Error>(())
//! ```

use nut_chain::{Error, Level, Result, Site, Source, Target, Toolchain};
use nut_targets::Run;
use nut_vm::{Cause, Console, Ending, Stream, system};
use nut_wasm::Module;

const MOST_STEPS: u64 = 200_000_000;

const HELPERS: &str = "
(def say (s) () (while (vec s 0) (do (sys 2 (vec s 0)) (set s (+ s 1)))))
(def open (length) () (open-as 0 length))
(def open-as (mode length) ()
  (sys 25 1) (sys 25 mode) (while length (do (sys 25 'n') (set length (- length 1)))) (sys 26))
(def close (handle) () (sys 25 2) (sys 25 handle) (sys 26))";

/// The body of a `main` with the local `n`, and the end of what the host must see. A write is in
/// brackets, or for standard error in braces, and a pipe takes half of what it is offered.
const TRIALS: [(&str, &str); 8] = [
    (r#"(say "ab\ncd\nef\n") (sys 14 5)"#, "[ab\ncd][\ne][f][\n] exit 5"),
    (r"(sys 15 'x') (sys 15 '\n') (sys 15 'y') (sys 15 '\n')", "{x}{\n}{y}{\n} exit 0"),
    ("(sys 2 '?') (sys 2 (sys 3)) (sys 2 (sys 3))", "[?][i][n] exit 0"),
    ("(sys 2 '!') (sys 3) (sys 14 5)", "[!] exit 0"),
    (
        "(sys 2 '?') (close (open 1)) (sys 1 (open 16382)) (sys 1 (open 16383))",
        "[?] open 1 close 3 open 16382[3][0] exit 0",
    ),
    ("(while (open 1) (set n (+ n 1))) (sys 1 n) (sys 1 (close 1024))", "[102][1-][2] exit 0"),
    ("(open-as 1 1) (open-as 2 2)", " open 1 open 2 exit 0"),
    ("(/ 1 0)", " fault: division by zero in fun@"),
];

/// A console that notes all that happens, and stops listening at a `!`.
#[derive(Default)]
struct Diary {
    input: &'static [u8],
    text: String,
    request: Vec<i32>,
}

impl Console for Diary {
    fn read(&mut self) -> Option<u8> {
        self.input.split_off_first().copied()
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        let (open, close) = if stream == Stream::Output { ('[', ']') } else { ('{', '}') };
        self.text += &format!("{open}{}{close}", String::from_utf8_lossy(bytes));
        !bytes.contains(&b'!')
    }

    fn file_call(&mut self, number: i32, argument: i32) -> std::result::Result<i32, Cause> {
        if number == system::FILE_REQUEST {
            self.request.push(argument);
            return Ok(argument);
        }
        self.text += &match &std::mem::take(&mut self.request)[..] {
            [1, _, name @ ..] if name.iter().all(|&byte| byte == 'n' as i32) => {
                format!(" open {}", name.len())
            }
            [2, handle] => format!(" close {handle}"),
            other => format!(" {other:?}"),
        };
        Ok(3)
    }
}

/// Gives a line that says how much was tried, or none if the sources have no such back end.
pub fn check(toolchain: &Toolchain) -> Result<String> {
    let Some(wasm) = Target::named("wasm").filter(|it| it.lack(toolchain.sources()).is_none())
    else {
        return Ok(String::new());
    };
    for (body, expected) in TRIALS {
        let source = Source::new("trial.nut", &format!("{HELPERS}\n(def main () (n) {body})"));
        let mut object = toolchain.compile(&source, None)?.object;
        object.symbols.clear();
        let expected = expected.replace('@', &format!("@{}", object.main));
        let image =
            toolchain.translate(&object, wasm.set, &Level::O0.into(), Site::default())?.image;
        let module = image.code::<Module>().expect("it has loaded as one");
        let mut diary = Diary { input: b"in", ..Diary::default() };
        let outcome =
            module.run_on_pipes(Run::new(&mut diary, MOST_STEPS)).map_err(Error::Failed)?;
        let seen = match outcome.ending {
            Ending::Fault(fault) => format!("{} {}", diary.text, fault.headline()),
            ending => format!("{} exit {}", diary.text, ending.status()),
        };
        if !seen.ends_with(&expected) {
            let seen = &seen[seen.ceil_char_boundary(seen.len().saturating_sub(200))..];
            return Err(Error::Failed(format!(
                "a module does not do what it should on pipes\n  {body}\n  ends with: {seen:?}\n  expected:  {expected:?}"
            )));
        }
    }
    Ok(format!("ok: WebAssembly's support copes with {} trials by an awkward host\n", TRIALS.len()))
}
