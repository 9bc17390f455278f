//! What must hold of a description as a whole.

use super::expression::{Expression, Transfer};
use super::{Description, Kind};
use crate::text::fail;
use nut_vm::LoadError;
use std::collections::BTreeMap;

/// For each node, the wires and fields that it depends on, each with a line that makes it so.
type Dependencies = Vec<BTreeMap<usize, usize>>;

impl Description {
    /// Checks it, and puts its wires in order. `target` is the line that names its family.
    pub(super) fn check(&mut self, target: usize) -> Result<(), LoadError> {
        self.check_required(target)?;
        self.check_expressions()?;
        for signal in &self.signals {
            for (index, one) in signal.transfers.iter().enumerate() {
                let mut earlier = signal.transfers[..index].iter();
                if let Some(clash) = earlier.find_map(|other| self.clash(one, other)) {
                    let name = &signal.name;
                    return fail(signal.line, format!("two transfers of `{name}` both {clash}"));
                }
            }
        }
        let is_opcode = |name: &&String| self.opcodes.values().any(|opcode| opcode.name == **name);
        if let Some(split) = &self.split
            && let Some(name) = split.names.iter().find(|name| !is_opcode(name))
        {
            return fail(split.line, format!("no opcode is called `{name:.40}`"));
        }
        let (dependencies, mut order) = (self.dependencies(), Vec::new());
        for node in (0..self.nodes.len()).filter(|&node| self.nodes[node].kind != Kind::Register) {
            self.place(node, &dependencies, &mut Vec::new(), &mut order)?;
        }
        self.order = order;
        Ok(())
    }

    fn check_required(&self, target: usize) -> Result<(), LoadError> {
        let family = self.family.name();
        let find = |name: &str, kind| {
            self.exact_node(name).map(|node| &self.nodes[node]).filter(|node| node.kind == kind)
        };
        for name in ["PC".into(), "IR".into()].into_iter().chain(self.family.host_registers()) {
            let Some(node) = find(&name, Kind::Register) else {
                return fail(target, format!("`target {family}` needs a register `{name}`"));
            };
            if node.bits < 32 && !self.family.host_registers().is_empty() {
                return fail(node.line, format!("`target {family}` needs all 32 bits of `{name}`"));
            }
        }
        match find("opcode", Kind::Field) {
            Some(_) => Ok(()),
            None => fail(target, "`decode` needs a field `opcode`, such as IR[7:0]".into()),
        }
    }

    fn check_expressions(&self) -> Result<(), LoadError> {
        for node in self.nodes.iter().filter(|node| node.kind == Kind::Field) {
            let value = node.value.as_ref().expect("a field has a value");
            if let Some(wire) = value.nodes().find(|&node| self.nodes[node].kind == Kind::Wire) {
                let wire = &self.nodes[wire].name;
                return fail(node.line, format!("a field cannot read the wire `{wire}`"));
            }
        }
        if let Some(node) =
            self.nodes.iter().find(|node| node.value.as_ref().is_some_and(Expression::can_fault))
        {
            return fail(node.line, "only a signal may divide, or use `operation`".into());
        }
        if let Some((code, _)) = self.operations().find(|(_, operation)| operation.operates()) {
            return fail(self.opcodes[&code].line, "an operation cannot use `operation`".into());
        }
        for signal in &self.signals {
            let chooses = signal.transfers.iter().filter(|transfer| transfer.chooses_next());
            if chooses.flat_map(Transfer::expressions).any(Expression::can_fault) {
                let advice = "put the result on a wire, and test that";
                let what = "`if` and `skip` cannot divide, or use `operation`";
                return fail(signal.line, format!("{what}: {advice}"));
            }
        }
        Ok(())
    }

    /// What two transfers would both do, if one cycle cannot have them both.
    pub(crate) fn clash(&self, one: &Transfer, other: &Transfer) -> Option<String> {
        if one.uses_memory() && other.uses_memory() {
            return Some("use memory".into());
        } else if one.chooses_next() && other.chooses_next() {
            return Some("choose the next word".into());
        }
        let node = &self.nodes[one.destination().filter(|&to| other.destination() == Some(to))?];
        Some(format!("{} {}", if node.kind == Kind::Wire { "drive" } else { "load" }, node.name))
    }

    fn dependencies(&self) -> Dependencies {
        let mut all = vec![BTreeMap::new(); self.nodes.len()];
        let mut add = |node: usize, value: &Expression, line: usize| {
            for input in self.inputs(value) {
                if self.nodes[input].kind != Kind::Register {
                    all[node].entry(input).or_insert(line);
                }
            }
        };
        for (index, node) in self.nodes.iter().enumerate() {
            node.value.iter().for_each(|value| add(index, value, node.line));
        }
        for signal in &self.signals {
            for transfer in &signal.transfers {
                if let Transfer::Set(node, value) | Transfer::Read(node, value) = transfer {
                    add(*node, value, signal.line);
                }
            }
        }
        all
    }

    /// Adds `node` to `order` after all that it depends on. `path` is the nodes that wait for it.
    fn place(
        &self,
        node: usize,
        dependencies: &Dependencies,
        path: &mut Vec<usize>,
        order: &mut Vec<usize>,
    ) -> Result<(), LoadError> {
        if let Some(start) = path.iter().position(|&waiting| waiting == node) {
            return Err(self.looping(&path[start..], dependencies));
        } else if !order.contains(&node) {
            path.push(node);
            for &input in dependencies[node].keys() {
                self.place(input, dependencies, path, order)?;
            }
            order.extend(path.pop());
        }
        Ok(())
    }

    /// The error for a `ring` of nodes that each depend on the next.
    fn looping(&self, ring: &[usize], dependencies: &Dependencies) -> LoadError {
        let mut links = Vec::from_iter(ring.iter().enumerate().map(|(index, &node)| {
            let input = ring[(index + 1) % ring.len()];
            (dependencies[node][&input], &self.nodes[node].name, &self.nodes[input].name)
        }));
        // The line to blame is the latest, which is most likely the one just added.
        let latest = (0..links.len()).max_by_key(|&index| links[index].0).unwrap_or(0);
        links.rotate_left(latest);
        let shown =
            links.iter().map(|(line, node, input)| format!("{node} reads {input} (line {line})"));
        let what = if self.nodes[ring[0]].kind == Kind::Wire { "wire" } else { "field" };
        let (line, name, shown) = (links[0].0, links[0].1, Vec::from_iter(shown).join(", "));
        LoadError { line, message: format!("the {what} `{name}` loops with no register: {shown}") }
    }
}
