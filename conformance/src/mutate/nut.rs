//! The faults that can be planted in a Nut source.

use super::mutant::{self, Mutant, Slip, Start};
use nut_chain::File;
use std::ops::Range;

/// The slips that are Nut's own.
const SLIPS: [Slip; 3] = [("=", &["!="]), ("!=", &["="]), ("not", &["do"])];

/// The forms whose operands are not swapped: their order is no matter, or is not that of operands.
const UNSWAPPED: [&str; 16] = [
    "+", "*", "&", "|", "^", "=", "!=", "string=", "and", "or", "if", "while", "do", "cond", "set",
    "sys",
];

/// An atom or a list, as it lies in the text.
struct Form {
    span: Range<usize>,
    items: Vec<Form>,
}

/// The mutants of a Nut source: an operator mistaken, a number or a constant off by one, a test
/// reversed, operands swapped, or a statement dropped or moved. Some will not compile.
pub fn mutants(file: &File, constants: &[Vec<String>]) -> Vec<Mutant> {
    let mut finder = Finder { file, constants, mutants: Vec::new() };
    for form in read(&file.text) {
        match finder.head(&form) {
            "def" | "defm" => finder.sequence(form.items.get(4..).unwrap_or_default()),
            // A list of constants may start anywhere, but a lone one is a fact.
            "enum" if form.items.len() == 3 => finder.expression(&form.items[1]),
            _ => {}
        }
    }
    finder.mutants
}

/// The names of each `enum` in `file`.
pub fn constants(file: &File) -> Vec<Vec<String>> {
    let words =
        |form: Form| form.items.into_iter().map(|item| file.text[item.span].to_string()).collect();
    let forms = read(&file.text).into_iter().map::<Vec<_>, _>(words);
    forms
        .filter(|words| words.len() > 3 && words[0] == "enum")
        .map(|words| words[2..].into())
        .collect()
}

/// For each `enum` of several names in `file`, the number that it starts from.
pub fn starts(file: &File) -> Vec<Vec<Start>> {
    let start = |form: &Form| {
        let [head, start, _, _, ..] = &form.items[..] else { return None };
        let number = file.text[start.span.clone()].parse().ok()?;
        (&file.text[head.span.clone()] == "enum").then(|| vec![(start.span.clone(), number)])
    };
    read(&file.text).iter().filter_map(start).collect()
}

/// The top-level forms of a source that compiles. Unlike a compiler's reader, this keeps their ends.
fn read(text: &str) -> Vec<Form> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    let mut open = vec![Form { span: 0..0, items: Vec::new() }];
    while let Some(&byte) = bytes.get(at) {
        let start = at;
        at += token_length(&bytes[at..]);
        let form = match byte {
            b';' | ..=b' ' => None,
            b'(' => {
                open.push(Form { span: start..at, items: Vec::new() });
                None
            }
            b')' => open.pop().map(|list| Form { span: list.span.start..at, ..list }),
            _ => Some(Form { span: start..at, items: Vec::new() }),
        };
        open.last_mut().into_iter().zip(form).for_each(|(list, form)| list.items.push(form));
    }
    open.pop().map_or(Vec::new(), |top| top.items)
}

/// The length of the comment, string, word or single byte that `bytes` starts with.
pub fn token_length(bytes: &[u8]) -> usize {
    let until = |is_end: fn(&u8) -> bool| bytes.iter().position(is_end).unwrap_or(bytes.len());
    match bytes[0] {
        b';' => until(|&byte| byte == b'\n'),
        quote @ (b'"' | b'\'') => {
            let mut length = 1;
            while let Some(&byte) = bytes.get(length).filter(|&&byte| byte != quote) {
                length += if byte == b'\\' { 2 } else { 1 };
            }
            bytes.len().min(length + 1)
        }
        _ => until(|byte| *byte <= b' ' || b"();\"".contains(byte)).max(1),
    }
}

struct Finder<'a> {
    file: &'a File,
    constants: &'a [Vec<String>],
    mutants: Vec<Mutant>,
}

impl<'a> Finder<'a> {
    fn text(&self, form: &Form) -> &'a str {
        &self.file.text[form.span.clone()]
    }

    fn head(&self, form: &Form) -> &'a str {
        form.items.first().map_or("", |head| self.text(head))
    }

    fn add(&mut self, form: &Form, replacement: String) {
        self.mutants.push(Mutant::new(self.file, form.span.clone(), &replacement));
    }

    fn swap_neighbours(&mut self, forms: &[Form]) {
        let swap = |pair: &[Form]| Mutant::swap(self.file, &pair[0].span, &pair[1].span);
        self.mutants.extend(forms.windows(2).filter_map(swap));
    }

    fn sequence(&mut self, forms: &[Form]) {
        self.swap_neighbours(forms);
        for form in forms {
            if forms.len() > 1 && !form.items.is_empty() {
                self.add(form, "0".into());
            }
            self.expression(form);
        }
    }

    fn test(&mut self, form: &Form) {
        // These are reversed by their own slips.
        if !["else", "not", "=", "!="]
            .iter()
            .any(|&word| word == self.head(form) || word == self.text(form))
        {
            self.add(form, format!("(not {})", self.text(form)));
        }
        self.expression(form);
    }

    fn expression(&mut self, form: &Form) {
        let Some((first, operands)) = form.items.split_first() else { return self.atom(form) };
        let head = self.text(first);
        for slip in mutant::slips(&SLIPS, head) {
            self.add(first, slip.into());
        }
        if !UNSWAPPED.contains(&head) {
            // A base and its index are only added.
            let added = usize::from(["vec", "setv"].contains(&head));
            self.swap_neighbours(operands.get(added..).unwrap_or_default());
        }
        match (head, operands) {
            ("do", _) => self.sequence(operands),
            ("if" | "while", [test, rest @ ..]) => {
                self.test(test);
                rest.iter().for_each(|operand| self.expression(operand));
            }
            ("cond", _) => {
                for (test, body) in operands.iter().filter_map(|clause| clause.items.split_first())
                {
                    self.test(test);
                    self.sequence(body);
                }
            }
            _ => operands.iter().for_each(|operand| self.expression(operand)),
        }
    }

    fn atom(&mut self, form: &Form) {
        let text = self.text(form);
        let number =
            text.strip_prefix("0x").map_or(text.parse(), |digits| i64::from_str_radix(digits, 16));
        match (number, mutant::neighbour(self.constants, text)) {
            (Ok(1), _) => self.add(form, "0".into()),
            (Ok(number), _) => self.add(form, (number + 1).to_string()),
            (_, Some(neighbour)) => self.add(form, neighbour.into()),
            _ if text.starts_with('\'') => self.add(form, format!("(+ {text} 1)")),
            _ => {}
        }
    }
}
