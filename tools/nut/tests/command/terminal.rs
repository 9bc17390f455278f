//! The debugger on a terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Command;

/// What a terminal shows when `keys` arrive all at once at the first prompt.
fn session(keys: &str) -> String {
    let terminal = nix::pty::openpty(None, None).unwrap();
    let stream = || terminal.slave.try_clone().unwrap();
    let mut debugger = Command::new(env!("CARGO_BIN_EXE_nut"))
        .args(["debug", "../../docs/examples/squares.nut"])
        .env("TERM", "xterm")
        .stdin(stream())
        .stdout(stream())
        .stderr(stream())
        .spawn()
        .unwrap();
    drop(terminal.slave);
    let (mut keyboard, mut screen) = (File::from(terminal.master), Vec::new());
    while !screen.ends_with(b"(nut) ") {
        keyboard.read_exact(std::slice::from_mut(screen.push_mut(0))).unwrap();
    }
    keyboard.write_all(keys.as_bytes()).unwrap();
    // A debugger that has lost the `quit` would wait for ever.
    let (mut reader, (done, wait)) = (keyboard.try_clone().unwrap(), std::sync::mpsc::channel());
    std::thread::spawn(move || {
        // Linux tells the end of a terminal by an error.
        _ = reader.read_to_end(&mut screen);
        done.send(screen)
    });
    let screen = wait.recv_timeout(std::time::Duration::from_secs(60));
    _ = debugger.kill().and(debugger.wait());
    String::from_utf8(screen.expect("the debugger did not quit")).unwrap()
}

#[test]
fn pasted_commands_run_in_turn() {
    let commands = "break square\rcontinue\rcontinue\rprint x\rquit\r";
    // A terminal may or may not mark the ends of a paste.
    for keys in [commands.into(), format!("\x1b[200~{commands}\x1b[201~\r")] {
        let screen = session(&keys);
        assert!(screen.contains("x = 2") && !screen.contains("error"), "{screen}");
    }
}
