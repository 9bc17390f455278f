//! A scratch folder in which to run the command.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use tempfile::TempDir;

pub const ADD1: &str = "(def add1 x () (+ x 1)) (def main () () (sys 1 (add1 22)))";

pub struct Folder(TempDir);

impl Folder {
    pub fn with(source: &str) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("a.nut", source);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The names at its top, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names =
            Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nut"));
        command.args(arguments.split(' ')).current_dir(&self.0).stdin(Stdio::null());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    /// The status, standard output and standard error.
    pub fn nut(&self, arguments: &str) -> (i32, String, String) {
        result(&mut self.command(arguments))
    }

    /// The same for a shell's `script`, in which `$NUT` is the command.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> (i32, String, String) {
        let mut shell = Command::new("sh");
        shell.args(["-c", script]).env("NUT", env!("CARGO_BIN_EXE_nut")).env("NO_COLOR", "1");
        result(shell.current_dir(&self.0).stdin(Stdio::null()))
    }

    pub fn assert_refuses(&self, arguments: &str, status: i32, cause: &str) {
        let (given, output, error) = self.nut(arguments);
        assert!(
            given == status && output.is_empty() && error.contains(cause),
            "{arguments}: {given} {error}"
        );
    }
}

/// The status, standard output and standard error of `command`.
pub fn result(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}
