//! A generated program, as a tree and as text.

use std::fmt::{self, Write};

/// An atom or a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Number(i32),
    Name(String),
    Text(String),
    List(Vec<Node>),
}

/// A list of anything that converts to a [`Node`].
macro_rules! list {
    ($($item:expr),* $(,)?) => {
        $crate::fuzz::tree::Node::List(vec![$($crate::fuzz::tree::Node::from($item)),*])
    };
}
pub(super) use list;

impl From<i32> for Node {
    fn from(number: i32) -> Node {
        Node::Number(number)
    }
}

impl From<&str> for Node {
    fn from(name: &str) -> Node {
        Node::Name(name.into())
    }
}

impl From<&Node> for Node {
    fn from(node: &Node) -> Node {
        node.clone()
    }
}

impl Node {
    /// This list with `more` at its end.
    pub fn and(self, more: impl IntoIterator<Item = Node>) -> Node {
        let Node::List(items) = self else { return self };
        Node::List(items.into_iter().chain(more).collect())
    }

    pub fn name(&self) -> Option<&str> {
        if let Node::Name(name) = self { Some(name) } else { None }
    }

    /// A list's items. An atom has none.
    pub fn items(&self) -> &[Node] {
        if let Node::List(items) = self { items } else { &[] }
    }

    /// This top-level form with the parentheses left out that a definition can do without.
    pub fn terse(&self) -> Node {
        let bare =
            |names: &Node| if let [name] = names.items() { name.clone() } else { names.clone() };
        match self.items() {
            [word, name, formals @ Node::List(_), locals, body @ ..] => {
                let locals = (!locals.items().is_empty() || body.len() > 1).then(|| bare(locals));
                list![word, name, bare(formals)].and(locals).and(body.to_vec())
            }
            _ => self.clone(),
        }
    }

    /// The text, broken into lines where it is long.
    pub fn pretty(&self, indent: usize) -> String {
        let flat = self.to_string();
        let items = self.items();
        if indent + flat.len() <= 100 || items.len() < 2 {
            return flat;
        }
        let on_first_line = if matches!(items[0].name(), Some("def" | "defm")) { 4 } else { 1 };
        let mut text = String::from("(");
        for (index, item) in items.iter().enumerate() {
            match index {
                0 => {}
                _ if index < on_first_line || items.iter().all(|item| item.name().is_some()) => {
                    text.push(' ')
                }
                _ => _ = write!(text, "\n{:1$}", "", indent + 2),
            }
            text += &item.pretty(indent + 2);
        }
        text + ")"
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let escaped =
            |text: &str| text.replace('\\', r"\\").replace('\n', r"\n").replace('\t', r"\t");
        match self {
            // The value chooses among the ways to write a number, so that all get used.
            &Node::Number(number @ (39..=44 | 59 | 92 | 97..=122)) => {
                write!(
                    f,
                    "'{}'",
                    escaped(&char::from(number as u8).to_string()).replace('\'', r"\'")
                )
            }
            Node::Number(number) if number.unsigned_abs() > 255 && number % 3 == 0 => {
                write!(f, "0x{number:X}")
            }
            Node::Number(number) if *number < -255 && number % 5 == 0 => {
                write!(f, "{}", *number as u32)
            }
            Node::Number(number) => write!(f, "{number}"),
            Node::Name(name) => f.write_str(name),
            Node::Text(text) => write!(f, "\"{}\"", escaped(text).replace('"', "\\\"")),
            Node::List(items) => {
                f.write_char('(')?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if index > 0 { " " } else { "" })?;
                }
                f.write_char(')')
            }
        }
    }
}
