//! Runs the command lines that the tour shows. `nut` is the real command, in a process of its own.
//! `cat`, `sha256sum` and `diff` are done here, since not every system has them.

use nut_chain::bootstrap::sha256;
use nut_chain::{Error, Result, files};
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Stdio};

pub struct Shell<'a> {
    pub nut: &'a Path,
    pub folder: &'a Path,
    /// Whether the folder outlives the tour.
    pub is_kept: bool,
}

/// A command line, and what a terminal would show of its two output streams.
pub struct Typed {
    pub line: &'static str,
    pub output: String,
    /// The lines of that output which the tour shows.
    pub part: Range<usize>,
}

impl Shell<'_> {
    /// Runs a command that must succeed.
    pub fn run(&self, line: &'static str) -> Result<Typed> {
        self.run_to_status(line, 0)
    }

    /// line = "cat" file | "sha256sum" file+ | "diff" file file | "nut" (word | "<" file | ">" file)*
    pub fn run_to_status(&self, line: &'static str, expected: i32) -> Result<Typed> {
        let output = match Vec::from_iter(line.split(' ')).as_slice() {
            ["cat", name] => self.read(name)?,
            ["diff", old, new] => diff(&self.read(old)?, &self.read(new)?),
            ["sha256sum", names @ ..] => {
                let row = |name: &&str| Ok(format!("{}  {name}\n", sha256(&self.read(name)?)));
                names.iter().map(row).collect::<Result<_>>()?
            }
            words => match self.nut(&words[1..]) {
                Ok((output, status)) if status == Some(expected) => output,
                Ok((output, _)) => Err(Error::Failed(format!(
                    "`{line}` did not end with status {expected}:\n{}",
                    output.trim_end()
                )))?,
                Err(error) => Err(Error::Failed(format!("cannot run `{line}`: {error}")))?,
            },
        };
        Ok(Typed { line, output, part: 0..usize::MAX })
    }

    fn nut(&self, words: &[&str]) -> io::Result<(String, Option<i32>)> {
        let (mut reader, writer) = io::pipe()?;
        let mut command = Command::new(self.nut);
        command.current_dir(self.folder).env("NO_COLOR", "1");
        command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
        let mut words = words.iter();
        while let Some(&word) = words.next() {
            let mut path = || self.folder.join(words.next().unwrap_or(&""));
            match word {
                "<" => command.stdin(File::open(path())?),
                ">" => command.stdout(File::create(path())?),
                _ => command.arg(word),
            };
        }
        let mut child = command.spawn()?;
        // The pipe ends only when our own copies of its writing end are closed.
        drop(command);
        let mut output = String::new();
        reader.read_to_string(&mut output)?;
        Ok((output, child.wait()?.code()))
    }

    pub fn read(&self, name: &str) -> Result<String> {
        Ok(String::from_utf8_lossy(&files::read(&self.folder.join(name))?).into())
    }

    /// Fails unless two files are the same, since the tour is about to say so.
    pub fn expect_same(&self, first: &str, second: &str) -> Result<()> {
        expect(self.read(first)? == self.read(second)?, &format!("{first} equals {second}"))
    }

    /// Fails unless they differ.
    pub fn expect_different(&self, first: &str, second: &str) -> Result<()> {
        expect(self.read(first)? != self.read(second)?, &format!("{first} differs from {second}"))
    }
}

impl Typed {
    /// Fails unless the output has `text` in it.
    pub fn showing(self, text: &str) -> Result<Typed> {
        self.line_with(text).map(|_| self)
    }

    /// The number, from 0, of the line in which `text` first starts.
    pub fn line_with(&self, text: &str) -> Result<usize> {
        let before = self.output.split_once(text).map(|(before, _)| before.matches('\n').count());
        before.ok_or_else(|| untrue(&format!("`{}` prints {text:?}", self.line)))
    }

    pub fn only(self, part: Range<usize>) -> Typed {
        Typed { part, ..self }
    }
}

fn expect(is_so: bool, claim: &str) -> Result<()> {
    if is_so { Ok(()) } else { Err(untrue(claim)) }
}

fn untrue(claim: &str) -> Error {
    Error::Failed(format!("the tour rests on this, and it is not so: {claim}"))
}

/// What `diff` prints when lines are added to `old`, or one of its lines has become one or more.
fn diff(old: &str, new: &str) -> String {
    let before = old.lines().zip(new.lines()).take_while(|(old, new)| old == new).count();
    let added = new.lines().count() - old.lines().count();
    let is_change = !old.lines().skip(before).eq(new.lines().skip(before + added));
    let marked = |mark, text: &str, count| -> String {
        text.lines().skip(before).take(count).map(|line| format!("{mark} {line}\n")).collect()
    };
    let (line, count) = (before + 1, added + usize::from(is_change));
    let range = if count == 1 { line.to_string() } else { format!("{line},{}", before + count) };
    match is_change {
        true => format!("{line}c{range}\n{}---\n{}", marked('<', old, 1), marked('>', new, count)),
        false => format!("{before}a{range}\n{}", marked('>', new, count)),
    }
}
