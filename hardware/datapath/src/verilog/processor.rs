//! The core in Verilog: a multiplexer for each wire and register, and the sequencer.

use super::control::{self, case_item};
use super::expression::{self, Names, When, any, any_signal, bare, multiplexer};
use super::registers::{host, registers, sources};
use crate::Kind;
use crate::description::expression::{Expression, Transfer};
use std::collections::BTreeMap;
use std::fmt::Write;

const PORTS: &str = "\
// A rising edge of `clock` with `run` high executes one microword, and memory answers within it.
// Names start with s_ for a signal, r_ for a register, n_ for the next value of a register or a
// field, w_ for a wire, h_ for what a wire held in the last cycle, and f_ for a field.
module core (
  input wire clock,
  input wire reset,
  input wire run,
  // Memory
  output wire read,
  output wire write,
  output wire signed [31:0] address,
  output wire signed [31:0] write_data,
  input wire signed [31:0] read_data,
  // What the host watches
  output reg starting,      // this microword starts an instruction
  output wire trap,         // after this microword, the host has work to do
  output wire alu_fails,    // it divides by zero, or the opcode has no operation
  output wire no_routine,   // it decodes an opcode that has no routine, or skips too far
  output wire lost,         // it lies beyond the microprogram
  output wire signed [31:0] pc,
  output wire signed [31:0] stack_pointer,
  // While `run` is low, the host reads and writes registers
  input wire [5:0] host_select,
  input wire host_write,
  input wire signed [31:0] host_in,
  output wire signed [31:0] host_out
);
";

pub(super) fn module(names: &Names) -> String {
    let (alu, wires, memory) = (alu(names), wires(names), memory(names));
    let (sequencer, registers, host) = (control::sequencer(names), registers(names), host(names));
    // These follow what the rest reads, so they are made last.
    let fields = fields(names);
    let (declarations, unused) = (declarations(names), unused(names));
    let body = [
        control(names),
        declarations,
        fields,
        alu,
        wires,
        memory,
        sequencer,
        registers,
        host,
        unused,
    ];
    let body = Vec::from_iter(body.into_iter().filter(|part| !part.is_empty())).join("\n");
    format!(
        "// The core of {}, made from its description.\n{PORTS}{body}endmodule\n",
        names.description.name
    )
}

fn control(names: &Names) -> String {
    let (top, count) = (control::address_bits(names.design) - 1, names.signals.len());
    let mut text = format!(
        "  // Control
  reg [{top}:0] micro_pc;
  wire [{top}:0] target;
  wire [{}:0] signals;
  control_store store (.address(micro_pc), .signals(signals), .target(target));
",
        count - 1
    );
    for (index, name) in names.signals.values().enumerate() {
        let _ = writeln!(text, "  wire s_{name} = signals[{index}];");
    }
    text
}

fn declarations(names: &Names) -> String {
    let (description, held) = (names.description, names.design.held_wires());
    let mut text = String::from("  // Registers, wires and fields\n");
    for file in &description.files {
        let last = file.first + file.nodes.len() as i32 - 1;
        let _ = writeln!(
            text,
            "  (* mem2reg *) reg signed [31:0] r_{} [{}:{last}];",
            file.name, file.first
        );
    }
    for (index, node) in description.nodes.iter().enumerate() {
        let (now, next) = (names.name(index, When::Now), names.name(index, When::Next));
        let (is_single, mut line) = (names.file_of(index).is_none(), String::new());
        let _ = match (node.kind, node.bits) {
            (Kind::Register, _) if !is_single => Ok(()),
            (Kind::Register, 32) => write!(line, " reg signed [31:0] {now};"),
            (Kind::Register, bits) => write!(line, " reg [{}:0] {now};", bits - 1),
            _ => write!(line, " wire signed [31:0] {now};"),
        };
        if node.kind == Kind::Register && is_single
            || names.read.borrow().contains_key(&(index, When::Next))
        {
            let _ = write!(line, " wire signed [31:0] {next};");
        } else if held[index] {
            let _ = write!(line, " reg signed [31:0] h_{};", node.name);
        }
        text.extend((!line.is_empty()).then(|| format!(" {line}\n")));
    }
    let expressions = names.transfers().flat_map(|(_, transfer)| transfer.expressions());
    let values = description.nodes.iter().flat_map(|node| &node.value);
    let all = expressions.chain(values).chain(description.operations().map(|it| it.1));
    let operator =
        |part: &Expression| if let Expression::Binary(it, ..) = part { Some(*it) } else { None };
    text + &expression::functions(&Vec::from_iter(
        all.flat_map(Expression::parts).filter_map(operator),
    ))
}

/// Every field, and the next values that the sequencer reads of fields and of files' registers.
fn fields(names: &Names) -> String {
    let (description, mut lines) = (names.description, Vec::new());
    let is_wanted = |node| names.read.borrow().contains_key(&(node, When::Next));
    for when in [When::Next, When::Now] {
        for &node in
            description.order.iter().rev().filter(|&&it| when == When::Now || is_wanted(it))
        {
            let declared = &description.nodes[node];
            let value = declared.value.iter().filter(|_| declared.kind == Kind::Field);
            lines.extend(
                value.map(|it| multiplexer(&names.name(node, when), &[], &names.value(it, when))),
            );
        }
    }
    lines.reverse();
    for node in (0..description.nodes.len()).filter(|&node| is_wanted(node)) {
        let next = names.file_of(node).map(|(file, it)| names.next_element(file, &it.to_string()));
        lines.extend(next.map(|next| multiplexer(&names.name(node, When::Next), &[], &next)));
    }
    lines.concat()
}

fn alu(names: &Names) -> String {
    let expressions = || names.transfers().flat_map(|(_, transfer)| transfer.expressions());
    if !expressions().any(Expression::operates) {
        return String::new();
    }
    let mut by_statement = BTreeMap::<String, Vec<usize>>::new();
    for (code, operation) in names.description.operations() {
        let set = format!("operation = {};", bare(&names.value(operation, When::Now)));
        let statement = match operation.can_fault() {
            true => format!(
                "begin {set} operation_fails = {}; end",
                any(names.faults(operation).into_iter())
            ),
            false => set,
        };
        by_statement.entry(statement).or_default().push(code);
    }
    let mut items = Vec::from_iter(by_statement);
    items.sort_by_key(|(_, codes)| codes[0]);
    let items: String =
        items.iter().map(|(it, codes)| format!("  {}", case_item(names, codes, it))).collect();
    let opcode = names.node(names.description.required("opcode"), When::Now);
    format!(
        "  // The operation of the opcode in IR
  reg signed [31:0] operation;
  reg operation_fails;
  always @* begin
    operation_fails = 0;
    case ({opcode})
{items}      default: begin operation = 0; operation_fails = 1; end
    endcase
  end
"
    )
}

fn wires(names: &Names) -> String {
    let (description, held) = (names.description, names.design.held_wires());
    let mut text = String::from("  // Wires\n");
    for &wire in description.order.iter().filter(|&&it| description.nodes[it].kind == Kind::Wire) {
        let otherwise = match &description.nodes[wire].value {
            Some(value) => names.value(value, When::Now),
            None if held[wire] => format!("h_{}", description.nodes[wire].name),
            None => "0".into(),
        };
        text += &multiplexer(&names.name(wire, When::Now), &sources(names, wire), &otherwise);
    }
    let faults = names.transfers().flat_map(|(signal, transfer)| {
        let faults = transfer.expressions().into_iter().flat_map(|it| names.faults(it));
        Vec::from_iter(faults.map(|fault| format!("{signal} && {fault}")))
    });
    text + &format!("  assign alu_fails = {};\n", any(faults))
}

fn memory(names: &Names) -> String {
    let operands = |index: usize| {
        let using = names.transfers().filter(|(_, transfer)| transfer.uses_memory());
        let operand = |(signal, transfer): (String, &Transfer)| {
            Some((signal, names.value(transfer.expressions().get(index)?, When::Now)))
        };
        Vec::from_iter(using.filter_map(operand))
    };
    let read = any_signal(names, |transfer| matches!(transfer, Transfer::Read(..)));
    let write = any_signal(names, |transfer| matches!(transfer, Transfer::Write(..)));
    let (address, data) =
        (multiplexer("address", &operands(0), "0"), multiplexer("write_data", &operands(1), "0"));
    format!("  // Memory\n  assign read = {read};\n  assign write = {write};\n{address}{data}")
}

/// Tells a linter of the bits that nothing reads.
fn unused(names: &Names) -> String {
    let (nodes, read) = (&names.description.nodes, names.read.borrow());
    let mut spare = vec!["1'b0".into(), "host_in".into(), "following".into(), "read_data".into()];
    for (index, node) in nodes.iter().enumerate() {
        let is_whole = |when| read.get(&(index, when)).copied();
        if node.kind != Kind::Register && is_whole(When::Now) != Some(true) {
            spare.push(names.name(index, When::Now));
        }
        if node.bits < 32 || is_whole(When::Next) == Some(false) {
            spare.push(names.name(index, When::Next));
        }
    }
    format!("  wire unused = &{{{}}};\n", spare.join(", "))
}
