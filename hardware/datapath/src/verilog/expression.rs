//! Names and expressions in Verilog. Every value is 32 bits and signed. A prefix says what a name
//! is, and keeps it apart from Verilog's own words.

use crate::description::expression::{Expression, INFIX, Operator, Transfer};
use crate::{Description, Design, Kind};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// Whether an expression sees the registers as they are, or as this cycle will leave them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum When {
    Now,
    Next,
}

pub(super) struct Names<'a> {
    pub design: &'a Design,
    pub description: &'a Description,
    /// The signals that some word uses, with their names.
    pub signals: BTreeMap<usize, String>,
    /// The nodes that the text so far has read, and whether it has read all their bits.
    pub read: RefCell<BTreeMap<(usize, When), bool>>,
}

impl<'a> Names<'a> {
    pub fn new(design: &'a Design) -> Self {
        let (description, mut signals) = (&design.description, BTreeMap::<usize, String>::new());
        for signal in BTreeSet::from_iter(design.words.iter().flat_map(|word| &word.signals)) {
            let name =
                description.signals[*signal].name.replace('>', "_to_").replace('+', "_plus_");
            let mut name = name.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
            while signals.values().any(|other| *other == name) {
                name += "_too";
            }
            signals.insert(*signal, name);
        }
        Names { design, description, signals, read: RefCell::default() }
    }

    /// Each transfer of a signal that is used, with that signal's wire.
    pub fn transfers(&self) -> impl Iterator<Item = (String, &'a Transfer)> {
        let all = &self.description.signals;
        self.signals.iter().flat_map(move |(&signal, name)| {
            all[signal].transfers.iter().map(move |transfer| (format!("s_{name}"), transfer))
        })
    }

    /// The file that `node` belongs to, and its number there.
    pub fn file_of(&self, node: usize) -> Option<(usize, i32)> {
        let files = &self.description.files;
        let file = files.iter().position(|file| file.nodes.contains(&node))?;
        Some((file, files[file].first + (node - files[file].nodes.start) as i32))
    }

    pub fn name(&self, node: usize, when: When) -> String {
        if let Some((file, number)) = self.file_of(node).filter(|_| when == When::Now) {
            return format!("r_{}[{number}]", self.description.files[file].name);
        }
        let prefix = match (self.description.nodes[node].kind, when) {
            (Kind::Wire, _) => "w",
            (_, When::Next) => "n",
            (Kind::Register, _) => "r",
            (Kind::Field, _) => "f",
        };
        format!("{prefix}_{}", self.description.nodes[node].name)
    }

    fn bits(&self, node: usize, when: When, (high, low): (u32, u32), is_signed: bool) -> String {
        let (declared, width) = (&self.description.nodes[node], high - low + 1);
        let when = if declared.kind == Kind::Wire { When::Now } else { when };
        *self.read.borrow_mut().entry((node, when)).or_default() |= width == declared.bits;
        let name = self.name(node, when);
        let fill = if is_signed { format!("{name}[{high}]") } else { "1'b0".into() };
        match 32 - width {
            0 => name,
            spare if is_signed => {
                format!("$signed({{{{{spare}{{{fill}}}}}, {name}[{high}:{low}]}})")
            }
            spare => format!("$signed({{{spare}'b0, {name}[{high}:{low}]}})"),
        }
    }

    pub fn node(&self, node: usize, when: When) -> String {
        self.bits(node, when, (self.description.nodes[node].bits - 1, 0), false)
    }

    /// Whether `file` has a register of the number `index`.
    pub fn has_element(&self, file: usize, index: &str) -> String {
        let file = &self.description.files[file];
        format!("{index} >= {} && {index} < {}", file.first, file.first + file.nodes.len() as i32)
    }

    /// Register number `index` of `file`, as this cycle's loads will leave it.
    pub fn next_element(&self, file: usize, index: &str) -> String {
        let mut value = format!("r_{}[{index}]", self.description.files[file].name);
        for (signal, transfer) in self.transfers() {
            let own = transfer.destination().and_then(|node| self.file_of(node));
            let (number, source) = match (transfer, own) {
                (Transfer::SetElement(to, number, source), _) if *to == file => {
                    (self.value(number, When::Now), self.value(source, When::Now))
                }
                (_, Some((to, number))) if to == file => {
                    (number.to_string(), self.source(transfer))
                }
                _ => continue,
            };
            value = format!("({signal} && {number} == {index} ? {source} : {value})");
        }
        value
    }

    /// The word that a `Set` or a `Read` delivers.
    pub fn source(&self, transfer: &Transfer) -> String {
        match transfer {
            Transfer::Set(_, value) => self.value(value, When::Now),
            _ => "read_data".into(),
        }
    }

    pub fn value(&self, expression: &Expression, when: When) -> String {
        let value = |expression| self.value(expression, when);
        match *expression {
            Expression::Number(i32::MIN) => "32'sh80000000".into(),
            Expression::Number(number @ ..0) => format!("({number})"),
            Expression::Number(number) => number.to_string(),
            Expression::Node(node) => self.node(node, when),
            Expression::Bits { node, high, low, is_signed } => {
                self.bits(node, when, (high.into(), low.into()), is_signed)
            }
            Expression::Element(file, ref index) => {
                let (index, name) = (value(index), &self.description.files[file].name);
                let element = match when {
                    When::Now => format!("r_{name}[{index}]"),
                    When::Next => self.next_element(file, &index),
                };
                format!("({} ? {element} : 0)", self.has_element(file, &index))
            }
            Expression::Binary(operator, ..) if operator.compares() => {
                format!("({} ? 1 : 0)", self.truth(expression, when))
            }
            Expression::Binary(operator, ref a, ref b) => {
                let is_count = matches!(**b, Expression::Number(0..32));
                let (a, b) = (value(a), value(b));
                let count = if is_count { b.clone() } else { format!("({b} & 31)") };
                match operator {
                    Operator::Divide => format!("quotient({a}, {b})"),
                    Operator::Remainder => format!("remainder({a}, {b})"),
                    Operator::High => format!("high({a}, {b})"),
                    Operator::ShiftLeft => format!("({a} << {count})"),
                    Operator::ShiftRight => format!("({a} >>> {count})"),
                    _ => format!("({a} {} {b})", spelling(operator)),
                }
            }
            Expression::Choice(ref three) => {
                let [test, yes, no] = &**three;
                format!("({} ? {} : {})", self.truth(test, when), value(yes), value(no))
            }
            Expression::Operation => "operation".into(),
        }
    }

    /// Whether `expression` is not 0, as one bit.
    pub fn truth(&self, expression: &Expression, when: When) -> String {
        let value = |expression| self.value(expression, when);
        match expression {
            Expression::Binary(Operator::Below, a, b) => {
                format!("$unsigned({}) < $unsigned({})", value(a), value(b))
            }
            Expression::Binary(operator, a, b) if operator.compares() => {
                format!("{} {} {}", value(a), spelling(*operator), value(b))
            }
            _ => format!("{} != 0", value(expression)),
        }
    }

    /// The conditions under which `expression` faults: it divides by zero, or its operation faults.
    pub fn faults(&self, expression: &Expression) -> Vec<String> {
        match expression {
            Expression::Operation => vec!["operation_fails".into()],
            Expression::Element(_, index) => self.faults(index),
            Expression::Binary(operator, a, b) => {
                let own = operator.divides().then(|| format!("{} == 0", self.value(b, When::Now)));
                [self.faults(a), self.faults(b), Vec::from_iter(own)].concat()
            }
            Expression::Choice(three) if expression.can_fault() => {
                let test = self.truth(&three[0], When::Now);
                let arm = |not, arm| {
                    Vec::from_iter(
                        self.faults(arm).iter().map(|it| format!("{not}({test}) && {it}")),
                    )
                };
                [self.faults(&three[0]), arm("", &three[1]), arm("!", &three[2])].concat()
            }
            _ => Vec::new(),
        }
    }
}

fn spelling(operator: Operator) -> &'static str {
    INFIX.iter().find(|row| row.2 == operator).expect("the functions are dealt with").0
}

/// `text` without a pair of parentheses around the whole of it.
pub(super) fn bare(text: &str) -> &str {
    let mut depth = 0;
    let closes = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    };
    let is_wrapped = text.starts_with('(') && text.find(closes) == Some(text.len() - 1);
    if is_wrapped { &text[1..text.len() - 1] } else { text }
}

/// Assigns to `name` the value of the first of `choices` whose condition holds, or else `otherwise`.
pub(super) fn multiplexer(name: &str, choices: &[(String, String)], otherwise: &str) -> String {
    let lines: String =
        choices.iter().map(|(when, value)| format!("\n    {when} ? {value} :")).collect();
    format!(
        "  assign {name} ={lines} {};\n",
        if lines.is_empty() { bare(otherwise) } else { otherwise }
    )
}

pub(super) fn any(conditions: impl Iterator<Item = String>) -> String {
    conditions.reduce(|a, b| format!("{a} || {b}")).unwrap_or("1'b0".into())
}

/// Whether a signal is on that has a transfer which is `wanted`.
pub(super) fn any_signal(names: &Names, wanted: fn(&Transfer) -> bool) -> String {
    any(names.transfers().filter(|(_, transfer)| wanted(transfer)).map(|(signal, _)| signal))
}

/// The functions that an operator needs.
pub(super) fn functions(operators: &[Operator]) -> String {
    let uses = |operator| operators.contains(&operator);
    let parts = [
        (uses(Operator::Divide) || uses(Operator::Remainder), DIVIDE),
        (uses(Operator::Divide), QUOTIENT),
        (uses(Operator::Remainder), REMAINDER),
        (uses(Operator::High), HIGH),
    ];
    parts.into_iter().filter(|part| part.0).map(|part| part.1).collect()
}

const DIVIDE: &str = "
  // Long division of the magnitudes, with the remainder in the upper word. It serves both / and %.
  function [63:0] divide(input signed [31:0] a, input signed [31:0] b);
    reg [31:0] divisor;
    reg [32:0] difference;
    integer step;
    begin
      divisor = b[31] ? -b : b;
      divide = {32'b0, a[31] ? -a : a};
      for (step = 0; step < 32; step = step + 1) begin
        difference = {1'b0, divide[62:31]} - {1'b0, divisor};
        divide = {difference[32] ? divide[62:31] : difference[31:0], divide[30:0], !difference[32]};
      end
    end
  endfunction
";
const QUOTIENT: &str = "
  function signed [31:0] quotient(input signed [31:0] a, input signed [31:0] b);
    reg [31:0] unused_remainder;
    begin
      {unused_remainder, quotient} = divide(a, b);
      quotient = a[31] != b[31] ? -quotient : quotient;
    end
  endfunction
";
const REMAINDER: &str = "
  function signed [31:0] remainder(input signed [31:0] a, input signed [31:0] b);
    reg [31:0] unused_quotient;
    begin
      {remainder, unused_quotient} = divide(a, b);
      remainder = a[31] ? -remainder : remainder;
    end
  endfunction
";
const HIGH: &str = "
  function signed [31:0] high(input signed [31:0] a, input signed [31:0] b);
    reg [31:0] unused_low;
    {high, unused_low} = a * b;
  endfunction
";
