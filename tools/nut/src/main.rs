//! The `nut` command. Each subcommand has a module; `options` has what they share.

mod console;
mod datapath;
mod debug;
mod engine;
mod explore;
mod help;
mod init;
mod list;
mod mgen;
mod options;
mod pgen;
mod playground;
mod profile;
mod promote;
mod repl;
mod run;
mod survey;
mod test;
mod tour;
mod trace;
mod translate;
mod verilog;

use clap::{CommandFactory, FromArgMatches, Parser};
use nut_chain::{Result, bootstrap, files};
use std::process::ExitCode;

/// A whole computer system that builds itself, small enough to read.
#[derive(Parser)]
#[command(name = "nut", version)]
#[command(
    after_help = "Example:\n  nut run --on sx --stats hello.nut\n\n`nut help COMMAND` gives a command's options."
)]
enum Command {
    /// Compile as far as needed, and run
    #[command(after_help = "Example:\n  nut run --lib --on sx2 -O3 --stats queens.nut")]
    Run(run::Arguments),
    /// Write the N-object
    #[command(after_help = "Example:\n  nut compile hello.nut -o hello.nobj")]
    Compile(translate::Arguments),
    /// Write the S-object, or with --target the code of another machine
    #[command(after_help = "Example:\n  nut gen -O2 hello.nut -o hello.sobj")]
    Gen(translate::GenArguments),
    /// List an object readably
    #[command(after_help = "Example:\n  nut list hello.sobj")]
    List(list::Arguments),
    /// Write the built-in sources, the microprograms and the examples to a folder
    #[command(after_help = "Example:\n  nut init work")]
    Init(init::Arguments),
    /// Run a folder of programs at every stage, and check what they print
    #[command(after_help = "Example:\n  nut test homework sort\n\n\
        A case is NAME.nut. Beside it may lie NAME.in, and the expected NAME.out, NAME.err and NAME.status.")]
    Test(test::Arguments),
    /// Step through a program on sx or sx2, forwards and backwards
    #[command(
        after_help = "Examples:\n  nut debug fib.nut\n  printf 'break fib\\ncontinue\\nbacktrace\\n' | nut debug --on sx2 fib.nut\n\nThe commands are gdb's; `help` lists them."
    )]
    Debug(debug::Arguments),
    /// Run on sx or sx2, and tell where the cycles went
    #[command(after_help = "Example:\n  nut profile --lib -O2 --folded queens.folded queens.nut")]
    Profile(profile::Arguments),
    /// Write a page that replays a run cycle by cycle, from source to data path
    #[command(after_help = "Example:\n  nut explore --on sx2 -O2 fib.nut -o fib.html")]
    Explore(explore::Arguments),
    /// Walk through the bootstrap a step at a time, from one tiny function to trusting trust
    #[command(after_help = "Example:\n  nut tour --keep my-tour")]
    Tour(tour::Arguments),
    /// Build the stages from the seed, and check the fixpoints
    #[command(after_help = "Example:\n  nut bootstrap --src my-nut-src --out stages")]
    Bootstrap {
        #[command(flatten)]
        arguments: bootstrap::Command,
        #[command(flatten)]
        system: options::System,
    },
    /// Freeze the compiler's source as the next rung of the ladder
    #[command(after_help = "Example:\n  nut promote --src nut-src")]
    Promote(promote::Arguments),
    /// Check a microprogram; write its ROM image, and tell its size and each instruction's cycles
    #[command(
        after_help = "Example:\n  nut mgen mspec.txt -o mspec.rom > mspec.list\n  nut mgen < mspec.txt > mspec.rom"
    )]
    Mgen(mgen::Arguments),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  nut completions bash > ~/.local/share/bash-completion/completions/nut"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Compile and run Nut or Som a line at a time
    #[command(after_help = "Example:\n  nut repl --lang som")]
    Repl(repl::Arguments),
    /// Write a parser in Som from a grammar
    #[command(after_help = "Example:\n  nut pgen calculator.grammar -o parser.som")]
    Pgen(pgen::Arguments),
    /// Run a program on every machine, and tabulate what it costs on each
    #[command(after_help = "Example:\n  nut survey -O1 queens.nut")]
    Survey(survey::Arguments),
    /// Print the description of a data path
    #[command(after_help = "Example:\n  nut datapath sx > my-sx.datapath")]
    Datapath(datapath::Arguments),
    /// Write a processor as Verilog, with a test bench
    #[command(after_help = "Example:\n  nut verilog fib.nut --on sx -o core")]
    Verilog(verilog::Arguments),
    /// Write a page that compiles and runs Nut and Som in a browser
    #[command(after_help = "Example:\n  nut playground -o page.html")]
    Playground(playground::Arguments),
}

fn run(command: Command) -> Result<u8> {
    match command {
        Command::Run(arguments) => arguments.run(),
        Command::Compile(arguments) => arguments.compile(),
        Command::Gen(arguments) => arguments.run(),
        Command::List(arguments) => arguments.run(),
        Command::Debug(arguments) => arguments.run(),
        Command::Profile(arguments) => arguments.run(),
        Command::Explore(arguments) => arguments.run(),
        Command::Tour(arguments) => arguments.run(),
        Command::Bootstrap { arguments, system } => {
            let bootstrap::Arguments { bless, lock, .. } = &arguments.arguments;
            files::declare_outputs(lock.as_ref().filter(|_| *bless))?;
            arguments.run(&system.toolchain(None)?.0, "nut-bootstrap".as_ref(), "nut.lock".as_ref())
        }
        Command::Mgen(arguments) => arguments.run(),
        Command::Test(arguments) => arguments.run(),
        Command::Init(arguments) => arguments.run(),
        Command::Promote(arguments) => arguments.run(),
        Command::Survey(arguments) => arguments.run(),
        Command::Repl(arguments) => arguments.run(),
        Command::Pgen(arguments) => arguments.run(),
        Command::Datapath(arguments) => arguments.run(),
        Command::Verilog(arguments) => arguments.run(),
        Command::Playground(arguments) => arguments.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "nut", &mut script);
            files::print(&String::from_utf8_lossy(&script)).map(|()| 0)
        }
    }
}

fn main() -> ExitCode {
    let mut grammar = Command::command();
    let parsed = grammar.try_get_matches_from_mut(std::env::args_os());
    // The page of help is laid out only for a command line that does not lead to work.
    let again = |_| help::grouped(Command::command(), "repl").try_get_matches();
    let matches = parsed.or_else(again).unwrap_or_else(|error| help::with_tip(error).exit());
    options::remember(&grammar, &matches);
    files::conclude(run(Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())))
}
