//! The table of commands, from which both dispatch and `help` come.

use super::points::Direction::{Backward, Forward};
use super::reply::{Reply, first_word, number_or, suggestion};
use super::session::Debugger;

/// What an empty line does after a command.
#[derive(Clone, Copy)]
enum Again {
    Never,
    Same,
    /// The command without its argument.
    Onward,
}

struct Command {
    /// Its name and what it takes.
    usage: &'static str,
    /// Other names. Any unambiguous start of its name will also do.
    aliases: &'static str,
    help: &'static str,
    again: Again,
    run: fn(&mut Debugger, &str) -> Reply,
}

macro_rules! commands {
    ($($usage:literal $aliases:literal $again:ident $help:literal => $run:expr;)*) => {
        &[$(Command { usage: $usage, aliases: $aliases, help: $help, again: Again::$again, run: $run },)*]
    };
}

const COMMANDS: &[Command] = commands! {
    "step [N]" "s" Same "go to the next line, into calls" => |it, n| it.step(Forward, n);
    "next [N]" "n" Same "go to the next line, over calls" => |it, n| it.next(Forward, n);
    "stepi [N]" "si" Same "run one instruction" => |it, n| it.step_instruction(Forward, n);
    "nexti [N]" "ni" Same "the same, over calls" => |it, n| it.next_instruction(Forward, n);
    "microstep [N]" "ms stepm" Same "run one microword" => |it, n| it.step_microword(Forward, n);
    "finish" "fin" Same "run until the selected frame returns" => |it, _| it.finish(Forward);
    "until [PLACE]" "u" Same "go to a later line of this call, or to PLACE" => |it, place| it.until(place);
    "continue [N]" "c co con" Onward "run to a stop; pass this one N - 1 times" => |it, n| it.resume(Forward, n);
    "reverse-step [N]" "rs" Same "go to the line before, into calls" => |it, n| it.step(Backward, n);
    "reverse-next [N]" "rn" Same "go to the line before, over calls" => |it, n| it.next(Backward, n);
    "reverse-stepi [N]" "rsi" Same "undo one instruction" => |it, n| it.step_instruction(Backward, n);
    "reverse-nexti [N]" "rni" Same "the same, over calls" => |it, n| it.next_instruction(Backward, n);
    "reverse-microstep [N]" "rms reverse-stepm" Same "undo one microword" => |it, n| it.step_microword(Backward, n);
    "reverse-finish" "rf" Same "go back to the call of the selected frame" => |it, _| it.finish(Backward);
    "reverse-continue [N]" "rc" Onward "go back to a breakpoint or watchpoint" => |it, n| it.resume(Backward, n);
    "goto CYCLE" "" Never "go to a cycle, earlier or later" => |it, cycle| it.go_to(cycle);
    "run" "r" Never "start again, and continue" => |it, none| it.restart(none).and_then(|()| it.resume(Forward, ""));
    "start" "" Never "start again, and stop in main" => |it, none| it.restart(none).and_then(|()| it.step(Forward, ""));
    "break [PLACE] [if E]" "b br" Never "stop at FUNCTION, LINE, FILE:LINE or *WORD" => |it, place| it.add_breakpoint(place, false);
    "tbreak [PLACE] [if E]" "tb" Never "the same, once" => |it, place| it.add_breakpoint(place, true);
    "watch E [if E]" "" Never "stop when a variable or an element changes" => |it, what| it.add_watchpoint(what);
    "condition N [E]" "" Never "change or remove a condition" => |it, test| it.set_condition(test);
    "ignore N COUNT" "" Never "let a breakpoint or watchpoint pass COUNT times" => |it, count| it.ignore(count);
    "delete [N...]" "d" Never "delete breakpoints and watchpoints, or all" => |it, numbers| it.delete(numbers);
    "print[/dxcs] E" "p" Never "show a value: n, $ts, (vec a (+ i 1))" => |it, what| it.print(what);
    "x[/Ndxcsi] E" "" Never "show N words of memory from an address" => |it, what| it.examine(what);
    "display[/FORMAT] [E]" "" Never "show a value at every stop" => |it, what| it.display(what);
    "undisplay [N...]" "" Never "stop showing it, or all" => |it, numbers| it.undisplay(numbers);
    "backtrace [N]" "bt where" Never "show the calls that are under way" => |it, most| it.backtrace(most);
    "frame [N]" "f" Never "select a frame, or show the selected one" => |it, n| it.select_frame(Some(number_or(it.frame as u64, n)?));
    "up [N]" "" Same "select the caller's frame" => |it, n| it.select_frame(Some(number_or(1, n)?.saturating_add(it.frame as u64)));
    "down [N]" "" Same "select the callee's frame" => |it, n| it.select_frame((it.frame as u64).checked_sub(number_or(1, n)?));
    "process [N]" "thread" Never "select a Nos process to look at" => |it, n| it.select_process(n);
    "list [PLACE]" "l" Onward "show source" => |it, place| it.list(place);
    "disassemble [PLACE]" "dis di" Never "show a function's instructions" => |it, place| it.disassemble(place);
    "info TOPIC" "i" Never "show one of the topics below" => info;
    "help [COMMAND]" "h ?" Never "show this" => help;
    "quit" "q exit" Never "leave" => quit;
};

const TOPICS: &[Command] = commands! {
    "locals" "" Never "the selected frame's formals and locals" => |it, _| it.show_locals(false);
    "args" "" Never "its formals" => |it, _| it.show_locals(true);
    "globals" "variables" Never "every global" => |it, none| it.show_globals(none);
    "registers [NAME...]" "" Never "the processor's registers" => |it, names| it.show_registers(names);
    "signals" "" Never "the last microword with its wires, and the next" => |it, none| it.show_signals(none);
    "processes" "threads" Never "the processes of a Nos program" => |it, none| it.show_processes(none);
    "breakpoints" "watchpoints" Never "breakpoints and watchpoints" => |it, none| it.show_points(none);
    "display" "" Never "what is shown at every stop" => |it, none| it.show_displays(none);
    "stats" "cycles" Never "instructions and cycles so far" => |it, none| it.show_stats(none);
};

impl Debugger<'_> {
    /// Does the command on `line`, or says what is wrong with it. An empty line repeats a command
    /// that moves or lists.
    pub fn execute(&mut self, line: &str) -> Result<(), String> {
        let line = if line.trim().is_empty() { self.again.clone() } else { line.trim().into() };
        if line.is_empty() {
            return Ok(());
        }
        self.again.clear();
        let (word, argument) = line.split_at(line.find([' ', '\t', '/']).unwrap_or(line.len()));
        let command = find(COMMANDS, "command", word)?;
        self.timeline.forget_interrupt();
        (command.run)(self, argument.trim())?;
        match command.again {
            Again::Never => {}
            Again::Same => self.again = line.clone(),
            Again::Onward => self.again = word.into(),
        }
        Ok(())
    }

    /// The commands, the topics of `info`, and the program's names, for completing a word.
    pub fn words(&self) -> Vec<String> {
        let commands = COMMANDS.iter().chain(TOPICS).map(|at| at.name());
        let functions = self.atlas.names.iter().filter(|name| !name.starts_with('('));
        let names = functions.map(String::as_str).chain(self.atlas.global_names());
        commands.chain(names).map(String::from).collect()
    }
}

impl Command {
    fn name(&self) -> &'static str {
        self.usage.split([' ', '[']).next().unwrap_or_default()
    }

    fn help_line(&self, prefix: &str) -> String {
        let alias =
            self.aliases.split(' ').next().filter(|alias| alias.len() <= 3).unwrap_or_default();
        format!("{:<22} {alias:<4} {}", format!("{prefix}{}", self.usage), self.help)
    }
}

/// The entry of `table`, a table of `kind`s, that `word` names.
fn find(table: &'static [Command], kind: &str, word: &str) -> Reply<&'static Command> {
    let is_exact = |at: &&Command| {
        at.name() == word || at.aliases.split_whitespace().any(|alias| alias == word)
    };
    if let Some(exact) = table.iter().find(is_exact) {
        return Ok(exact);
    }
    let begun =
        Vec::from_iter(table.iter().filter(|at| !word.is_empty() && at.name().starts_with(word)));
    match begun[..] {
        [only] => Ok(only),
        [] => {
            let hint = suggestion(word, table.iter().map(Command::name));
            Err(format!(
                "unknown {kind} `{word}`{}",
                if hint.is_empty() { "; `help` lists them" } else { &hint }
            ))
        }
        _ => {
            let names = Vec::from_iter(begun.iter().map(|at| at.name()));
            Err(format!("`{word}` could be any of: {}", names.join(", ")))
        }
    }
}

fn info(debugger: &mut Debugger, argument: &str) -> Reply {
    match first_word(argument) {
        ("", _) => help(debugger, "info"),
        (topic, rest) => (find(TOPICS, "topic", topic)?.run)(debugger, rest),
    }
}

fn help(debugger: &mut Debugger, argument: &str) -> Reply {
    let wanted = argument.split_whitespace().next().map(|word| find(COMMANDS, "command", word));
    let wanted = wanted.transpose()?.map(Command::name);
    for command in COMMANDS.iter().filter(|at| wanted.is_none_or(|name| name == at.name())) {
        debugger.say(command.help_line(""));
        for topic in TOPICS.iter().filter(|_| command.name() == "info") {
            debugger.say(topic.help_line("  "));
        }
    }
    Ok(())
}

fn quit(debugger: &mut Debugger, _: &str) -> Reply {
    debugger.is_over = true;
    Ok(())
}
