//! Lists a module's functions, in the words of WebAssembly's text format.

use nut_targets::{Section, Size};
use std::collections::BTreeMap;
use std::fmt::Write;
use wasmparser::{
    BlockType, FunctionBody, KnownCustom, Name, Operator, Parser, Payload, Result, TypeRef,
};

#[derive(Default)]
struct Functions<'a> {
    imported: u32,
    bodies: Vec<FunctionBody<'a>>,
    names: BTreeMap<u32, &'a str>,
}

impl<'a> Functions<'a> {
    fn of(file: &'a [u8]) -> Result<Functions<'a>> {
        let mut functions = Functions::default();
        for payload in Parser::new(0).parse_all(file) {
            match payload? {
                Payload::ImportSection(imports) => {
                    let imports = imports.into_iter().flatten();
                    for import in imports.filter(|import| matches!(import.ty, TypeRef::Func(_))) {
                        functions.names.insert(functions.imported, import.name);
                        functions.imported += 1;
                    }
                }
                Payload::CodeSectionEntry(body) => functions.bodies.push(body),
                // Nothing has validated the names, so those that can be read must do.
                Payload::CustomSection(section) => {
                    let KnownCustom::Name(parts) = section.as_known() else { continue };
                    for part in parts.map_while(Result::ok) {
                        let Name::Function(names) = part else { continue };
                        let names = names.into_iter().map_while(Result::ok);
                        functions.names.extend(names.map(|name| (name.index, name.name)));
                    }
                }
                _ => {}
            }
        }
        Ok(functions)
    }

    fn name(&self, index: u32) -> String {
        let name = self.names.get(&index).filter(|name| !name.is_empty());
        name.map_or_else(|| format!("(function {index})"), |&name| name.into())
    }

    fn list(&self, body: &FunctionBody) -> Result<String> {
        let (mut text, mut depth) = (String::new(), 1_usize);
        for operator in body.get_operators_reader()? {
            let operator = operator?;
            depth -= usize::from(matches!(operator, Operator::End | Operator::Else));
            if depth > 0 {
                let indent = 2 * depth.min(40);
                _ = writeln!(text, "{:indent$}{}", "", self.spell(&operator));
            }
            let opens = block_type(&operator).is_some() || matches!(operator, Operator::Else);
            depth += usize::from(opens);
        }
        Ok(text)
    }

    fn spell(&self, operator: &Operator) -> String {
        let debug = format!("{operator:?}");
        let (variant, fields) = debug.split_once(" { ").unwrap_or((&debug, ""));
        let operands = match (operator, block_type(operator)) {
            (_, Some(BlockType::Empty)) | (Operator::MemoryFill { .. }, _) => String::new(),
            (_, Some(BlockType::Type(ty))) => format!("(result {ty})"),
            (Operator::Call { function_index }, _) => format!("${}", self.name(*function_index)),
            _ => match fields.split_once("offset: ").and_then(|(_, rest)| rest.split(',').next()) {
                Some("0") => String::new(),
                Some(offset) => format!("offset={offset}"),
                None => fields.trim_end_matches(" }").rsplit(": ").next().unwrap_or("").into(),
            },
        };
        format!("{} {operands}", mnemonic(variant)).trim_end().into()
    }
}

fn block_type(operator: &Operator) -> Option<BlockType> {
    match *operator {
        Operator::Block { blockty } | Operator::Loop { blockty } | Operator::If { blockty } => {
            Some(blockty)
        }
        _ => None,
    }
}

/// `i32.ge_u` for `I32GeU`.
fn mnemonic(variant: &str) -> String {
    let mut name = String::new();
    for letter in variant.chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            let kinds = ["i32", "i64", "f32", "f64", "local", "global", "memory", "table", "ref"];
            name.push(if kinds.contains(&name.as_str()) { '.' } else { '_' });
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

pub fn sections(file: &[u8]) -> Result<Vec<Section>> {
    let functions = Functions::of(file)?;
    let section = |(index, body)| {
        let name = functions.name(index);
        Ok(Section { name, text: functions.list(body)? })
    };
    (functions.imported..).zip(&functions.bodies).map(section).collect()
}

/// That of the program's own functions: those before `_start`, which the support follows.
pub fn size(file: &[u8]) -> Result<Size> {
    let (functions, mut size) = (Functions::of(file)?, Size::default());
    let start = functions.names.iter().rfind(|(_, name)| **name == "_start");
    let own = start.map_or(u32::MAX, |(index, _)| index.saturating_sub(functions.imported));
    for body in functions.bodies.iter().take(own as usize) {
        size.instructions += body.get_operators_reader()?.into_iter().count() as u64;
        size.bytes += body.range().len() as u64;
    }
    Ok(size)
}
