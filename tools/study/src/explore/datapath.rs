//! The description of the data path, and how much of it one of the page's two drawings shows.

use nut_datapath::{Description, Kind, Signal};
use nut_sx::Model;
use serde_json::{Value, json};

fn has(description: &Description, signal: &Signal) -> bool {
    let bare = |text: &str| String::from_iter(text.split_whitespace());
    let namesake = description.signal(&signal.name).map(|index| &description.signals[index]);
    namesake.is_some_and(|namesake| bare(&namesake.text) == bare(&signal.text))
}

fn has_node(description: &Description, name: &str) -> bool {
    description.nodes.iter().any(|node| node.name == name)
}

/// The processor that `description` holds whole, and whose drawing is therefore true of it.
fn drawn(description: &Description) -> Option<&'static Description> {
    [Model::Sx, Model::Sx2].map(Description::of).into_iter().find(|base| {
        base.signals.iter().all(|signal| has(description, signal))
            && base.nodes.iter().all(|node| has_node(description, &node.name))
    })
}

/// The nodes whose values the page needs. A drawing shows no field, but two choose a cached local.
pub fn recorded_nodes(description: &Description) -> Vec<usize> {
    let size = |it: &Description| (it.signals.len(), it.nodes.len());
    let is_all_drawn = drawn(description).is_some_and(|base| size(base) == size(description));
    let is_needed = |&index: &usize| {
        let node = &description.nodes[index];
        node.kind != Kind::Field || !is_all_drawn || ["a1", "a2"].contains(&node.name.as_str())
    };
    (0..description.nodes.len()).filter(is_needed).collect()
}

pub fn describe(description: &Description) -> Value {
    let base = drawn(description);
    let parts = description.nodes.iter().map(|node| {
        let kind = format!("{:?}", node.kind).to_lowercase();
        let is_drawn = base.is_some_and(|base| has_node(base, &node.name));
        json!({"name": node.name, "kind": kind, "isDrawn": is_drawn})
    });
    let names = |nodes: Vec<usize>| {
        Vec::from_iter(nodes.into_iter().map(|node| description.nodes[node].name.as_str()))
    };
    let signals = description.signals.iter().enumerate().map(|(index, signal)| {
        let writes = signal.writes_memory().then_some("write");
        json!({
            "name": signal.name,
            "text": signal.text,
            "reads": names(description.reads(index)),
            "drives": names(description.drives(index)),
            "access": signal.reads_memory().then_some("read").or(writes),
            "choosesNext": signal.chooses_next(),
            "isDrawn": base.is_some_and(|base| has(base, signal)),
        })
    });
    json!({
        "drawing": base.map(|base| &base.name),
        "parts": Vec::from_iter(parts),
        "signals": Vec::from_iter(signals),
    })
}
