//! The core's registers in Verilog, and the host's port to them.

use super::expression::{Names, When, multiplexer};
use crate::description::expression::Transfer;
use crate::{Family, Kind};
use nut_vm::memory::STACK_BASE;

/// The registers that the host reaches, in the order of `host_select`.
pub(super) fn host_registers(family: Family) -> Vec<String> {
    ["PC".into(), "IR".into()].into_iter().chain(family.host_registers()).collect()
}

pub(super) fn sources(names: &Names, node: usize) -> Vec<(String, String)> {
    let own = names.transfers().filter(|(_, transfer)| transfer.destination() == Some(node));
    own.map(|(signal, transfer)| (signal, names.source(transfer))).collect()
}

pub(super) fn of_kind(names: &Names, kind: Kind) -> Vec<usize> {
    let nodes = &names.description.nodes;
    (0..nodes.len()).filter(|&it| nodes[it].kind == kind && names.file_of(it).is_none()).collect()
}

pub(super) fn registers(names: &Names) -> String {
    let (description, held) = (names.description, names.design.held_wires());
    let (mut text, mut resets, mut loads) =
        (String::from("  // Registers\n"), Vec::new(), Vec::new());
    let first_value = |node: usize| match &*description.nodes[node].name {
        name if description.family.stack_registers().contains(&name) => STACK_BASE,
        name => i32::from(name == "PC" && description.family != Family::Words),
    };
    for node in of_kind(names, Kind::Register) {
        let (now, next) = (names.name(node, When::Now), names.name(node, When::Next));
        text += &multiplexer(&next, &sources(names, node), &names.node(node, When::Now));
        resets.push(format!("{now} <= {};", first_value(node)));
        loads.push(format!("{now} <= {next}{};", narrowed(names, node)));
    }
    for node in of_kind(names, Kind::Wire).into_iter().filter(|&node| held[node]) {
        resets.push(format!("h_{} <= 0;", description.nodes[node].name));
        loads.push(format!("h_{0} <= w_{0};", description.nodes[node].name));
    }
    for node in description.files.iter().flat_map(|file| file.nodes.clone()) {
        resets.push(format!("{} <= {};", names.name(node, When::Now), first_value(node)));
    }
    for (signal, transfer) in names.transfers() {
        if let Transfer::SetElement(file, index, value) = transfer {
            let (index, value) = (names.value(index, When::Now), names.value(value, When::Now));
            let (exists, file) = (names.has_element(*file, &index), &description.files[*file].name);
            loads.push(format!("if ({signal} && {exists}) r_{file}[{index}] <= {value};"));
        } else if let Some(node) = transfer.destination().filter(|&it| names.file_of(it).is_some())
        {
            loads.push(format!(
                "if ({signal}) {} <= {};",
                names.name(node, When::Now),
                names.source(transfer)
            ));
        }
    }
    let poke = |(index, name): (usize, &String)| {
        let node = description.required(name);
        format!("  {index}: {} <= host_in{};", names.name(node, When::Now), narrowed(names, node))
    };
    let pokes = Vec::from_iter(host_registers(description.family).iter().enumerate().map(poke));
    let [resets, loads, pokes] = [resets, loads, pokes].map(|lines| lines.join("\n      "));
    text + &format!(
        "
  always @(posedge clock)
    if (reset) begin
      {resets}
    end else if (run) begin
      {loads}
    end else if (host_write)
      case (host_select)
      {pokes}
        default: ;
      endcase
"
    )
}

/// What selects from a word the bits that `register` keeps.
fn narrowed(names: &Names, register: usize) -> String {
    match names.description.nodes[register].bits {
        32 => String::new(),
        bits => format!("[{}:0]", bits - 1),
    }
}

pub(super) fn host(names: &Names) -> String {
    let value = |name: &str| names.node(names.description.required(name), When::Now);
    let family = names.description.family;
    let registers = host_registers(family).into_iter().enumerate();
    let choices =
        Vec::from_iter(registers.map(|(it, name)| (format!("host_select == {it}"), value(&name))));
    let stack = family.stack_registers().first().map_or("0".into(), |name| value(name));
    let out = multiplexer("host_out", &choices, "0");
    format!(
        "  // The host\n  assign pc = {};\n  assign stack_pointer = {stack};\n{out}",
        value("PC")
    )
}
