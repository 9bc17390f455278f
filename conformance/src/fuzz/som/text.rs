//! Writes a generated program as Som, with as few parentheses as its greedy expressions allow, and
//! in a layout that a seed chooses.

use super::resolve::resolve;
use crate::fuzz::tree::Node;
use crate::random::Random;

pub fn text(forms: &[Node], seed: u64) -> Option<String> {
    resolve(forms)?;
    let mut writer = Writer { random: Random(seed) };
    Some(forms.iter().map(|form| writer.item(form) + "\n").collect())
}

struct Writer {
    random: Random,
}

/// The column of the line that a body is on, or `None` within braces that stay on one line.
type Column = Option<usize>;

fn head(node: &Node) -> &str {
    node.items().first().and_then(Node::name).unwrap_or_default()
}

fn names(nodes: &[Node]) -> String {
    nodes.iter().map(|name| format!(" {name}")).collect()
}

/// Whether an `else` after it would join an `if` inside it.
fn takes_else(body: &Node) -> bool {
    match (head(body), body.items()) {
        ("if", [_, _, _]) => true,
        ("if" | "while" | "for", [.., last]) => takes_else(last),
        _ => false,
    }
}

impl Writer {
    fn item(&mut self, form: &Node) -> String {
        match (head(form), form.items()) {
            ("to", [_, name, formals, locals, body]) => {
                let bar = if locals.items().is_empty() { "" } else { " |" };
                let (formals, locals) = (names(formals.items()), names(locals.items()));
                format!("to {name}{formals}{bar}{locals} ={}", self.body(body, Some(0)))
            }
            (":", [_, name, formals, body]) => {
                format!(": {name}{} ={}", names(formals.items()), self.body(body, Some(0)))
            }
            ("enum", [_, first, rest @ ..]) => {
                format!("enum {{ {}{} }}", self.constant(first), names(rest))
            }
            _ => self.member(form, Some(0)),
        }
    }

    /// A member cannot start with an implied brace.
    fn member(&mut self, node: &Node, column: Column) -> String {
        match node {
            Node::Number(number) if column.is_some() => number.to_string(),
            _ if head(node) == "block" => self.body(node, None).trim_start().into(),
            _ => self.statement(node, column),
        }
    }

    /// With the blank or the line end that comes before it.
    fn body(&mut self, node: &Node, column: Column) -> String {
        match head(node) {
            "block" => self.group(&node.items()[1..], column, Writer::member),
            _ => format!(" {}", self.statement(node, column)),
        }
    }

    fn group(
        &mut self,
        nodes: &[Node],
        column: Column,
        write: fn(&mut Self, &Node, Column) -> String,
    ) -> String {
        let Some(outer) = column.filter(|_| !nodes.is_empty() && !self.random.one_in(6)) else {
            let separator = self.random.pick(&[" ", "  ", "; "]);
            let all = Vec::from_iter(nodes.iter().map(|node| write(self, node, None)));
            return format!(" {{{}}}", all.join(separator));
        };
        let inner = outer + self.random.pick(&[1, 2, 2, 4]);
        let lines = String::from_iter(
            nodes.iter().map(|node| self.line(inner) + &write(self, node, Some(inner))),
        );
        if self.random.one_in(5) { format!(" {{{lines}{}}}", self.line(outer)) } else { lines }
    }

    fn line(&mut self, column: usize) -> String {
        let tabs = if self.random.one_in(8) { column / 4 } else { 0 };
        let comment = if self.random.one_in(20) { " // \"{" } else { "" };
        format!("{comment}\n{}{}", "\t".repeat(tabs), " ".repeat(column - 4 * tabs))
    }

    fn statement(&mut self, node: &Node, column: Column) -> String {
        match (head(node), node.items()) {
            ("if", [_, test, then]) => {
                format!("if {}{}", self.apart(test), self.body(then, column))
            }
            ("if", [_, test, then, otherwise]) => {
                let (test, mut text) =
                    (self.apart(test), self.body(then, column.filter(|_| !takes_else(then))));
                if takes_else(then) {
                    text = format!(" {{{text} }}");
                }
                let gap = match column {
                    Some(column) if text.contains('\n') || self.random.one_in(2) => {
                        self.line(column)
                    }
                    _ => " ".into(),
                };
                format!("if {test}{text}{gap}else{}", self.body(otherwise, column))
            }
            ("while", [_, test, body]) => {
                format!("while {}{}", self.apart(test), self.body(body, column))
            }
            ("for", [_, index, first, last, body]) => {
                format!(
                    "for {index} {} {}{}",
                    self.apart(first),
                    self.apart(last),
                    self.body(body, column)
                )
            }
            ("break", _) => "break".into(),
            ("case", [_, key, arms @ ..]) => {
                format!("case {}{}", self.apart(key), self.group(arms, column, Writer::arm))
            }
            ("=", [_, place, value]) => {
                format!("{} = {}", self.expression(place), self.expression(value))
            }
            _ => self.apart(node),
        }
    }

    fn arm(&mut self, arm: &Node, column: Column) -> String {
        let label = match arm.items()[0] {
            Node::Number(label) if column.is_some() => label.to_string(),
            ref label => self.constant(label),
        };
        format!("{label}:{}", self.body(&arm.items()[1], column))
    }

    /// In a form that needs no sign.
    fn constant(&mut self, node: &Node) -> String {
        match *node {
            Node::Number(number @ 97..=122) => format!("'{}'", number as u8 as char),
            Node::Number(number) if number < 0 || self.random.one_in(12) => {
                match self.random.below(3) {
                    0 => format!("#{number:X}"),
                    1 => format!("0x{number:x}"),
                    _ => (number as u32).to_string(),
                }
            }
            Node::Number(number) => number.to_string(),
            _ => node.to_string(),
        }
    }

    /// An expression that may follow another, whose last term a leading `-` would subtract from.
    fn apart(&mut self, node: &Node) -> String {
        let text = self.expression(node);
        if text.starts_with('-') { format!("({text})") } else { text }
    }

    /// The text of an expression, and whether an operator after it would become part of its last term.
    fn open_expression(&mut self, node: &Node) -> (String, bool) {
        let text = match (head(node), node.items()) {
            ("index", [_, base, index]) => format!("{base}[{}]", self.expression(index)),
            ("!", [_, operand]) => return (format!("!{}", self.expression(operand)), true),
            ("array", [_, size]) => return (format!("array {}", self.expression(size)), true),
            ("table", [_, items @ ..]) => {
                format!(
                    "array {{{}}}",
                    Vec::from_iter(items.iter().map(|it| self.constant(it))).join(" ")
                )
            }
            ("call", [_, name, arguments @ ..]) => {
                let text =
                    String::from_iter(arguments.iter().map(|argument| self.argument(argument)));
                return (format!("{name}{text}"), !arguments.is_empty());
            }
            (sign, [_, left, right]) => {
                let (left, is_open) = self.open_expression(left);
                let left = if is_open { format!("({left})") } else { left };
                let (text, is_open) = self.open_expression(right);
                return match super::OPERATORS.contains(&head(right)) {
                    true => (format!("{left} {sign} ({text})"), false),
                    false => (format!("{left} {sign} {text}"), is_open),
                };
            }
            _ => match node {
                Node::Number(number @ -999..0) => number.to_string(),
                _ => self.constant(node),
            },
        };
        (text, false)
    }

    fn expression(&mut self, node: &Node) -> String {
        self.open_expression(node).0
    }

    /// A bare `print` or the like as an argument would get a warning.
    fn argument(&mut self, node: &Node) -> String {
        let (text, separator) = (self.apart(node), self.random.pick(&[" ", " ", ", "]));
        match ["print", "nl", "space"].iter().any(|word| text.starts_with(word)) {
            true => format!(" ({text})"),
            false => format!("{separator}{text}"),
        }
    }
}
