//! The `nut` command that shows a failure again.

use crate::{Case, Failure, Harness, Stage};
use nut_chain::Prelude;
use nut_vm::Cause;
use std::path::Path;

/// The failure of `case` at `stage`, which was allowed `steps` instructions.
pub fn at_stage(
    harness: &Harness,
    case: &Case,
    stage: Stage,
    steps: u64,
    message: String,
) -> Failure {
    let model = match stage.original().unwrap_or(stage) {
        Stage::Compile(machine) | Stage::Run(_, machine) => machine.model(),
        _ => None,
    };
    let microcode = harness.microcode.iter().filter(|file| Some(file.0) == model);
    let src = harness
        .src
        .iter()
        .filter(|_| stage != Stage::Seed || case.directives.prelude != Prelude::None);
    let mut options: Vec<_> = src.map(|folder| format!("--src {}", quoted(folder))).collect();
    options.extend(microcode.map(|file| format!("--microcode {}", quoted(&file.1))));
    let target = if let Stage::Compile(on) = stage { Some(on.into()) } else { stage.target() };
    let hardware = harness.hardware.iter().filter(|own| Some(own.0) == target);
    options.extend(hardware.map(|(_, option, file)| format!("{option} {}", quoted(file))));
    if matches!(stage, Stage::Sweep(..)) || case.directives.own_tool().is_some() {
        let command = test_command(harness, case, stage, &message, options);
        return Failure { stage: Some(stage), message, command };
    }
    if message.contains(&Cause::StepLimit.to_string()) && stage.set().is_none() {
        options.push(format!("--max-steps {steps}"));
    }
    Failure { stage: Some(stage), message, command: Some(command(case, stage, options)) }
}

/// `nut run` can repeat a quantum, but only the harness places pre-emptions, or runs a case's own tool.
fn test_command(
    harness: &Harness,
    case: &Case,
    stage: Stage,
    message: &str,
    mut options: Vec<String>,
) -> Option<String> {
    if let Some((quantum, _)) =
        message.strip_prefix("with --quantum ").and_then(|rest| rest.split_once(','))
    {
        let mut case = case.clone();
        case.directives.quantum = quantum.parse().ok();
        return Some(command(&case, stage, options));
    }
    options.extend(harness.sweeps_all.then(|| "--sweep".into()));
    options.push(quoted(&case.path));
    case.submission.is_none().then(|| format!("nut test {}", options.join(" ")))
}

/// The command for `stage` of `case`, with `extra` options.
fn command(case: &Case, stage: Stage, extra: Vec<String>) -> String {
    let directives = &case.directives;
    let mut words = vec![match stage {
        Stage::Seed => "nut compile --seed".into(),
        Stage::Compile(machine) => format!("nut compile --on {machine}"),
        Stage::Interpret(machine) => format!("nut run --on {machine}"),
        Stage::Generate(level) => format!("nut list {level}"),
        Stage::Run(level, machine) | Stage::Sweep(level, machine) => {
            format!("nut run --on {machine} {level}")
        }
        Stage::Translate(set, level) => format!("nut list --target {set} {level}"),
        Stage::RunOn(target, level) => format!("nut run --on {target} {level}"),
    }];
    words.extend(match directives.prelude {
        Prelude::None => None,
        Prelude::Library => Some("--lib".into()),
        Prelude::Nos => Some("--nos".into()),
    });
    if stage.level().is_some() {
        if directives.is_supervised && directives.prelude != Prelude::Nos {
            words.push("--noss".into());
        }
        let switch = |(pass, is_on): &(String, bool)| {
            format!("--{}pass {pass}", if *is_on { "" } else { "no-" })
        };
        words.extend(directives.switches.iter().map(switch));
    }
    let is_run = stage.target().is_some();
    words.extend(
        directives.quantum.filter(|_| is_run).map(|quantum| format!("--quantum {quantum}")),
    );
    words.extend(extra);
    words.push(quoted(if case.submission.is_some() {
        case.file.name.as_ref()
    } else {
        &case.path
    }));
    words.extend(case.existing("in").filter(|_| is_run).map(|path| format!("< {}", quoted(&path))));
    words.join(" ")
}

/// `path` as one word for a shell.
fn quoted(path: &Path) -> String {
    let text = path.display().to_string();
    match text.chars().all(|c| c.is_alphanumeric() || "/._-+:".contains(c)) {
        true => text,
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
