//! Which function each code address lies in.

use crate::Section;
use nut_vm::{Cause, Fault, Symbol, SymbolKind};
use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

/// The name of each function, by the address at which it starts.
#[derive(Clone, Debug, Default)]
pub struct Functions(BTreeMap<u32, String>);

impl FromIterator<(u32, String)> for Functions {
    fn from_iter<I: IntoIterator<Item = (u32, String)>>(named: I) -> Self {
        Functions(named.into_iter().collect())
    }
}

impl Functions {
    /// The functions at `starts`. One that `symbols` lack is named after its address.
    pub fn new(starts: impl IntoIterator<Item = u32>, symbols: &[Symbol]) -> Self {
        let rows = symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Function);
        let names: HashMap<_, _> = rows.map(|symbol| (symbol.value, &symbol.name)).collect();
        let name = |at| names.get(&at).map_or_else(|| format!("fun@{at}"), |&name| name.clone());
        starts.into_iter().map(|start| (start, name(start))).collect()
    }

    /// The start of the function that `address` lies in.
    pub fn start_of(&self, address: u32) -> Option<u32> {
        self.0.range(..=address).next_back().map(|(&start, _)| start)
    }

    /// The name of that function.
    pub fn name_at(&self, address: u32) -> &str {
        self.start_of(address).map_or("the start-up code", |start| &self.0[&start])
    }

    /// A fault at the first of `addresses`, called from the others.
    pub fn fault(&self, cause: Cause, addresses: impl Iterator<Item = u32>) -> Fault {
        Fault::new(cause, addresses, |address| self.name_at(address).into())
    }

    /// A listing with a section for each function, from lines that come in order of address.
    pub fn sections(&self, lines: impl IntoIterator<Item = (u32, String)>) -> Vec<Section> {
        let mut sections = Vec::<Section>::new();
        for (address, line) in lines {
            let name = self.0.get(&address).map(String::as_str);
            let name = name.or(sections.is_empty().then_some("(start)"));
            sections.extend(name.map(|name| Section { name: name.into(), text: String::new() }));
            if let Some(section) = sections.last_mut() {
                _ = writeln!(section.text, "{address:>6}  {line}");
            }
        }
        sections
    }
}
