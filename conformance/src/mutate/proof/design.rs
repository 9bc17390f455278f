//! Executes each routine of a described processor on symbols, along every path. A signal stands for
//! some function of what it reads, and nothing more is known of it.

use super::path::{MOST_CYCLES, Path};
use super::terms::{Term, Terms};
use nut_datapath::{Description, Design, Kind};
use std::collections::BTreeSet;

/// The registers of S2 and Ecode that do not outlive an instruction.
const SCRATCH: [&str; 8] = ["IR", "MAR", "MBR", "T", "TS", "SP", "FF", "NX"];
/// Those that Ecode's `compare` leaves for the branch after it.
const COMPARED: [&str; 2] = ["FF", "NX"];

/// What each signal reads and drives, and what each node follows from.
struct Wiring<'a> {
    description: &'a Description,
    reads: Vec<Vec<usize>>,
    drives: Vec<Vec<usize>>,
    sources: Vec<Option<Vec<usize>>>,
    terms: Terms,
}

/// Whether every instruction does the same under both microprograms, in as many cycles.
pub fn is_same(original: &Design, mutant: &Design) -> bool {
    let description = &original.description;
    let (signals, nodes) = (0..description.signals.len(), description.nodes.len());
    let mut wiring = Wiring {
        description,
        reads: signals.clone().map(|signal| description.reads(signal)).collect(),
        drives: signals.map(|signal| description.drives(signal)).collect(),
        sources: (0..nodes).map(|node| description.sources(node)).collect(),
        terms: Terms::after(nodes + 1),
    };
    (0..256).filter(|&code| original.routine(code).is_some()).all(|code| {
        let [old, new] = [original, mutant].map(|design| wiring.paths(design, code));
        old.is_some() && old == new
    })
}

impl Wiring<'_> {
    /// What can be seen after each path through the routine for `code`.
    fn paths(&mut self, design: &Design, code: usize) -> Option<BTreeSet<Path>> {
        let (nodes, name) = (&self.description.nodes, self.description.opcode_name(code));
        let lasts = |&node: &usize| {
            let own = nodes[node].name.as_str();
            nodes[node].kind == Kind::Register
                && (!SCRATCH.contains(&own) || name == "compare" && COMPARED.contains(&own))
        };
        let divides = name.starts_with("div") || name.starts_with("mod");
        let (mut open, mut done) = (vec![(0, false, Path::start(nodes.len()))], BTreeSet::new());
        while let Some((here, is_decoded, mut path)) = open.pop() {
            if here == 0 && is_decoded {
                path.nodes = (0..nodes.len()).filter(lasts).map(|node| path.nodes[node]).collect();
                done.insert(path);
                continue;
            }
            let word = design.words.get(here).filter(|_| path.cycles < MOST_CYCLES)?;
            let condition = self.cycle(&mut path, &word.signals, divides);
            match &design.successors(here)[..] {
                [] if is_decoded => return None,
                [] => {
                    path.decisions.insert(condition?, code);
                    open.push((design.routine(code)?, true, path));
                }
                &[next] => open.push((next, is_decoded, path)),
                ways => {
                    for (answer, &next) in ways.iter().enumerate() {
                        if let Some(path) = path.deciding(condition?, answer) {
                            open.push((next, is_decoded, path));
                        }
                    }
                }
            }
        }
        Some(done)
    }

    /// Does the `signals` of one word, and gives what the next word depends on.
    fn cycle(&mut self, path: &mut Path, signals: &[usize], divides: bool) -> Option<Term> {
        let (description, before) = (self.description, path.clone());
        path.cycles += 1;
        for &signal in signals.iter().filter(|&&it| !description.signals[it].chooses_next()) {
            let (own, done) = (&description.signals[signal], self.done(&before, signals, signal));
            let operates =
                description.node("opcode").is_some_and(|it| self.reads[signal].contains(&it));
            if own.reads_memory() || operates && divides {
                path.risk(done);
            }
            if own.writes_memory() {
                path.memory = self.terms.of("write", &[path.memory, done]);
            }
            for &node in &self.drives[signal] {
                // A signal that chooses among registers leaves the others as they were.
                let old = if self.drives[signal].len() > 1 { before.nodes[node] } else { 0 };
                let is_register = description.nodes[node].kind == Kind::Register;
                path.nodes[node] =
                    self.terms.of("drive", &[done, node, if is_register { old } else { 0 }]);
            }
        }
        let is_trap = |&signal: &usize| description.signals[signal].text.contains("trap");
        if signals.iter().any(is_trap) {
            let is_register = |&node: &usize| description.nodes[node].kind == Kind::Register;
            let registers = Vec::from_iter((0..path.nodes.len()).filter(is_register));
            let seen = registers.iter().map(|&node| path.nodes[node]).chain([path.memory]);
            path.memory = self.terms.of("trap", &Vec::from_iter(seen));
            for node in registers {
                path.nodes[node] = self.terms.of("after the trap", &[path.memory, node]);
            }
        }
        // A branch sees the registers as just loaded, and the wires as just driven.
        let chooser = signals.iter().find(|&&it| description.signals[it].chooses_next())?;
        Some(self.done(path, &[], *chooser))
    }

    /// What `signal` computes, in a word that has `signals`.
    fn done(&mut self, path: &Path, signals: &[usize], signal: usize) -> Term {
        // What it reads of its own wires follows from the rest.
        let others = Vec::from_iter(signals.iter().copied().filter(|&other| other != signal));
        let mut inputs = vec![signal];
        for node in self.reads[signal].clone() {
            inputs.push(self.value(path, &others, node, signal));
        }
        inputs.extend(self.description.signals[signal].reads_memory().then_some(path.memory));
        self.terms.of("signal", &inputs)
    }

    /// The value of `node` as `reader` sees it.
    fn value(&mut self, path: &Path, signals: &[usize], node: usize, reader: usize) -> Term {
        let is_wire = self.description.nodes[node].kind == Kind::Wire;
        let driver = signals.iter().find(|&&it| is_wire && self.drives[it].contains(&node));
        match (driver, self.sources[node].clone()) {
            (Some(&driver), _) => {
                let done = self.done(path, signals, driver);
                self.terms.of("drive", &[done, node, 0])
            }
            _ if is_wire && self.drives[reader].contains(&node) => node,
            (None, Some(sources)) => {
                let values = sources.into_iter().map(|it| self.value(path, signals, it, reader));
                let inputs = Vec::from_iter(values.chain([node]));
                self.terms.of("follows", &inputs)
            }
            (None, None) => path.nodes[node],
        }
    }
}

#[cfg(test)]
mod tests {
    use nut_chain::{Sources, Target, Toolchain};
    use nut_datapath::Design;

    #[test]
    fn a_load_is_idle_only_if_nothing_reads_the_register() {
        let toolchain = Toolchain::new(Sources::checkout("..".as_ref()).unwrap());
        let target = Target::named("ecode2").unwrap();
        let (old, text) =
            (toolchain.design(target).unwrap(), &toolchain.microprogram_file(target).unwrap().text);
        let changes = [
            (":adjust ", "lnx", true),
            (":adjust ", "a.tbus mW", false),
            (":compare.c2 ", "lts", true),
            (":compare.c2 ", "lff", false),
            (":three.f2 ", "lff", false),
        ];
        for (label, signal, expected) in changes {
            let text = text.replace(label, &format!("{label}{signal} "));
            let new = Design::assemble(old.description.clone(), &text).unwrap();
            assert_eq!(super::is_same(old, &new), expected, "{label}{signal}");
        }
    }
}
