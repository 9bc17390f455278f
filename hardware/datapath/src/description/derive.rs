//! The descriptions of Sx and Sx2, written out from the seed's tables so that there is one truth.

use super::ARGUMENTS;
use nut_sx::Model;
use nut_sx::datapath::{Action, Node, Transfer};
use nut_vm::scode::{Argument, Op};
use std::collections::BTreeSet;
use std::fmt::Write;

/// The description of Sx or Sx2.
pub(crate) fn processor(model: Model) -> String {
    let (name, target) = (model.name(), model.name().to_lowercase());
    let mut text = format!("machine {name}\ntarget {target}\n\n{}\n", data_path(model));
    text += ".. An opcode's routine has its name as a label, or else the label after `at`.\n";
    text += ".. `does` is what `operation` gives for it.\n";
    for op in Op::all() {
        let takes = ARGUMENTS.iter().find(|row| row.1 == op.argument() && row.1 != Argument::None);
        let at = Some(op.routine()).filter(|&routine| routine != op.name());
        text += &opcode(op as usize, op.name(), takes.map(|row| row.0), at, operation(op));
    }
    if model == Model::Sx2 {
        text += "\n.. Cached locals have the routines get1 to put4.\n";
        text += "split get put by arg from 1 to 4\n";
    }
    text
}

/// The line for an opcode.
pub(crate) fn opcode(
    code: usize,
    name: &str,
    takes: Option<&str>,
    at: Option<&str>,
    does: Option<&str>,
) -> String {
    let mut line = format!("opcode {code:<3} {name:<8}");
    for (keyword, clause) in [("takes", takes), ("at", at), ("does", does)] {
        clause.into_iter().for_each(|clause| _ = write!(line, " {keyword} {clause}"));
    }
    format!("{}\n", line.trim_end())
}

/// The lines for the registers, wires, fields and signals of `model`.
pub(crate) fn data_path(model: Model) -> String {
    let transfers = || model.signals().map(|signal| signal.transfer);
    let used = BTreeSet::from_iter(transfers().flat_map(|it| [it.to, it.a, it.b]));
    let names = |wanted: fn(Node) -> bool| {
        Vec::from_iter(used.iter().copied().filter(|&node| wanted(node)).map(name)).join(" ")
    };
    let mut text = format!("register {}\n", names(is_single_register));
    if model == Model::Sx2 {
        text += "file v 1 to 4\nwire spout = SP\n";
    }
    let _ = writeln!(text, "wire {}\n", names(|node| node.is_wire() && node != Node::SpOut));
    text += "field opcode = IR[7:0]\n";
    for (node, bits) in FIELDS.iter().filter(|(node, _)| used.contains(node)) {
        let _ = writeln!(text, "field {} = {bits}", name(*node));
    }
    let mut group = None;
    for signal in model.signals() {
        let to = Some(signal.transfer.to).filter(|&to| to.is_wire() || to == Node::Next);
        if signal.transfer.to != Node::Zero && group.replace(to) != Some(to) {
            text.push('\n');
        }
        let _ = writeln!(text, "signal {:<9} {}", signal.name, transfer(signal.transfer));
    }
    text
}

/// What `nut_sx::ir_fields` computes.
const FIELDS: [(Node, &str); 5] = [
    (Node::Arg, "signed(IR[31:8])"),
    (Node::A1, "IR[15:8]"),
    (Node::A2, "signed(IR[31:16])"),
    (Node::IrU, "IR[23:16]"),
    (Node::IrP, "IR[31:24]"),
];

fn is_single_register(node: Node) -> bool {
    matches!(
        node,
        Node::Ts | Node::Fp | Node::Sp | Node::Nx | Node::Ff | Node::Ir | Node::Pc | Node::U
    )
}

/// What a description calls `node`.
pub(crate) fn name(node: Node) -> String {
    match node {
        Node::Zero => "0".into(),
        Node::One => "1".into(),
        Node::Two => "2".into(),
        _ if is_single_register(node) => format!("{node:?}").to_uppercase(),
        _ => format!("{node:?}").to_lowercase(),
    }
}

fn transfer(Transfer { to, action, a, b }: Transfer) -> String {
    let (is_connection, [to, a, b]) = (b == Node::Zero, [to, a, b].map(name));
    match action {
        Action::Add | Action::LoadIr if is_connection => format!("{to} = {a}"),
        Action::Add | Action::LoadIr => format!("{to} = {a} + {b}"),
        Action::Subtract => format!("{to} = {a} - {b}"),
        Action::Equal => format!("{to} = {a} == {b}"),
        Action::Unequal => format!("{to} = {a} != {b}"),
        Action::Operate => format!("{to} = operation"),
        Action::Read => format!("{to} = M[{a}]"),
        Action::Write => format!("M[{a}] = {b}"),
        Action::ReadCache => format!("{to} = v[{a}]"),
        Action::WriteCache => format!("v[{a}] = {b}"),
        Action::IfNonzero => format!("if {a} != 0"),
        Action::IfZero => format!("if {a} == 0"),
        Action::IfUncached => format!("if {a} > 4"),
        Action::Skip => format!("skip 4 - {a} upto 4"),
        Action::Decode => "decode".into(),
        Action::Trap => "trap".into(),
    }
}

/// What `nut_sx::operate` computes for `op`.
pub(crate) fn operation(op: Op) -> Option<&'static str> {
    Some(match op.operation() {
        Op::Add => "p2 + p1",
        Op::Sub => "p2 - p1",
        Op::Mul => "p2 * p1",
        Op::Div => "p2 / p1",
        Op::Mod => "p2 % p1",
        Op::Band => "p2 & p1",
        Op::Bor => "p2 | p1",
        Op::Bxor => "p2 ^ p1",
        Op::Shl => "p2 << p1",
        Op::Shr => "p2 >> p1",
        Op::Not => "p1 == 0",
        Op::Eq => "p2 == p1",
        Op::Ne => "p2 != p1",
        Op::Lt => "p2 < p1",
        Op::Le => "p2 <= p1",
        Op::Ge => "p2 >= p1",
        Op::Gt => "p2 > p1",
        _ => return None,
    })
}
