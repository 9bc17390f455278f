//! The control store in Verilog, and the sequencer that chooses its next word.

use super::expression::{Names, When, any, any_signal, multiplexer};
use crate::Design;
use crate::description::expression::Transfer;
use std::collections::BTreeMap;
use std::fmt::Write;

/// The bits of a microword's address. The address after the last word stands for all that lie beyond.
pub(super) fn address_bits(design: &Design) -> u32 {
    design.words.len().ilog2() + 1
}

pub(super) fn module(names: &Names) -> String {
    let (design, count, bits) = (names.design, names.signals.len(), address_bits(names.design));
    let (name, top, address_top) = (&names.description.name, count - 1, bits - 1);
    let mut text = format!(
        "// The microprogram of {name}: for each word, its signals and its target.
module control_store (
  input wire [{address_top}:0] address,
  output wire [{top}:0] signals,
  output wire [{address_top}:0] target
);
"
    );
    for (index, name) in names.signals.values().enumerate() {
        let _ = writeln!(text, "  localparam [{top}:0] c_{name} = {count}'d1 << {index};");
    }
    let _ = writeln!(text, "\n  reg [{}:0] word;", top + bits as usize);
    text += "  assign {signals, target} = word;\n\n  always @* case (address)\n";
    for (address, word) in design.words.iter().enumerate() {
        let labels = Vec::from_iter(design.labels_at(address));
        if !labels.is_empty() {
            let _ = writeln!(text, "    // :{}", labels.join(" :"));
        }
        let signals =
            Vec::from_iter(word.signals.iter().map(|it| format!("c_{}", names.signals[it])));
        let signals = if signals.is_empty() { format!("{count}'d0") } else { signals.join(" | ") };
        let _ = writeln!(text, "    {address}: word = {{{signals}, {bits}'d{}}};", word.next);
    }
    text + "    default: word = 0;\n  endcase\nendmodule\n"
}

pub(super) fn sequencer(names: &Names) -> String {
    let (bits, count) = (address_bits(names.design), names.design.words.len());
    let (mut choices, mut astray) = (Vec::new(), Vec::new());
    for (signal, transfer) in names.transfers() {
        match transfer {
            Transfer::Branch(test) => choices.push((
                format!("{signal} && !({})", names.truth(test, When::Next)),
                "following".into(),
            )),
            Transfer::Skip(words, most) => {
                let words = names.value(words, When::Next);
                astray.push(format!("{signal} && ({words} < 0 || {words} > {most})"));
                choices.push((signal, format!("following + {words}")));
            }
            Transfer::Decode => {
                astray.push(format!("{signal} && routine < 0"));
                choices.push((signal, "routine".into()));
            }
            _ => {}
        }
    }
    let (decoder, spare) = (decoder(names), 32 - bits);
    let chosen = multiplexer("chosen", &choices, &format!("$signed({{{spare}'b0, target}})"));
    let decodes = any_signal(names, |transfer| *transfer == Transfer::Decode);
    let trap = any_signal(names, |transfer| *transfer == Transfer::Trap);
    format!(
        "  // The next microword. Its choice sees the registers' new values.
{decoder}  wire signed [31:0] following = {{{spare}'b0, micro_pc}} + 1;
  wire signed [31:0] chosen;
{chosen}  reg was_decoded;
  wire is_decoded = was_decoded || {decodes};
  wire ends = is_decoded && chosen == 0;
  assign trap = {trap};
  assign no_routine = {};
  assign lost = micro_pc == {count};

  always @(posedge clock)
    if (reset) begin
      micro_pc <= 0;
      starting <= 1;
      was_decoded <= 0;
    end else if (run) begin
      micro_pc <= chosen < {count} ? chosen[{}:0] : {count};
      starting <= ends;
      was_decoded <= is_decoded && !ends;
    end
",
        any(astray.into_iter()),
        bits - 1
    )
}

/// The block that gives `routine` the word at which the opcode starts, or -1.
fn decoder(names: &Names) -> String {
    let (design, description) = (names.design, names.description);
    let shown = |routine: Option<usize>| routine.map_or("-1".into(), |it| it.to_string());
    let mut by_routine = BTreeMap::<(Option<usize>, String), Vec<usize>>::new();
    for code in (0..description.opcode_count()).filter(|&code| !design.entries(code).is_empty()) {
        let (mut choice, special) = (String::new(), design.split_routines(code));
        if let Some(split) = description.split.as_ref().filter(|_| !special.is_empty()) {
            let field = names.node(split.field, When::Next);
            for (value, routine) in special.iter().filter_map(|&(value, it)| Some((value, it?))) {
                let _ = write!(choice, "{field} == {value} ? {routine} : ");
            }
            if special.iter().any(|(_, routine)| routine.is_none()) {
                let (first, last) = split.values.clone().into_inner();
                let _ = write!(choice, "{field} >= {first} && {field} <= {last} ? -1 : ");
            }
        }
        by_routine.entry((design.routine(code), choice)).or_default().push(code);
    }
    let opcode = names.node(description.required("opcode"), When::Next);
    let mut text = format!("  reg signed [31:0] routine;\n  always @* case ({opcode})\n");
    for ((routine, choice), codes) in by_routine {
        text += &case_item(names, &codes, &format!("routine = {choice}{};", shown(routine)));
    }
    text + "    default: routine = -1;\n  endcase\n"
}

/// A line of a `case` over opcodes, with their names.
pub(super) fn case_item(names: &Names, codes: &[usize], statement: &str) -> String {
    let numbers = Vec::from_iter(codes.iter().map(usize::to_string));
    let mut called = Vec::from_iter(codes.iter().map(|&code| names.description.opcode_name(code)));
    called.dedup();
    format!("    {}: {statement}  // for {}\n", numbers.join(", "), called.join(" "))
}
