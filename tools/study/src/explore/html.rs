//! Joins the files of `page/` and the data into one file that needs nothing else.

use super::run::Run;
use nut_chain::bootstrap::{Findings, Report};
use serde_json::json;

const TEMPLATE: &str = include_str!("../../page/page.html");
const STYLES: [&str; 2] =
    [include_str!("../../page/page.css"), include_str!("../../page/charts.css")];

/// The modules, each after those that it imports.
const MODULES: [&str; 16] = [
    include_str!("../../page/data.js"),
    include_str!("../../page/dom.js"),
    include_str!("../../page/replay.js"),
    include_str!("../../page/list.js"),
    include_str!("../../page/panes.js"),
    include_str!("../../page/drawings.js"),
    include_str!("../../page/datapath.js"),
    include_str!("../../page/panel.js"),
    include_str!("../../page/cycle.js"),
    include_str!("../../page/memory.js"),
    include_str!("../../page/link.js"),
    include_str!("../../page/controls.js"),
    include_str!("../../page/costs.js"),
    include_str!("../../page/timeline.js"),
    include_str!("../../page/chain.js"),
    include_str!("../../page/main.js"),
];

/// What a page shows.
#[derive(Clone, Copy, Debug)]
pub struct Page<'a> {
    /// Its heading.
    pub title: &'a str,
    /// A program's run.
    pub run: Option<&'a Run>,
    /// The chain of the bootstrap.
    pub bootstrap: Option<&'a Report>,
}

impl Page<'_> {
    /// The text of the page.
    pub fn html(&self) -> String {
        self.html_with_chain(self.bootstrap.map(Findings::from).as_ref())
    }

    /// The same, with `chain` for the bootstrap. It can hold the further machines' steps.
    pub fn html_with_chain(&self, chain: Option<&Findings>) -> String {
        let (title, bootstrap) = (json!(self.title), json!(chain.map(Findings::to_json)));
        let run = self.run.map_or("null".into(), |run| run.data.to_string());
        let data = format!(r#"{{"title":{title},"bootstrap":{bootstrap},"run":{run}}}"#);
        // The modules become one, in which they see each other's names without importing them.
        let lines = MODULES.iter().flat_map(|module| module.lines());
        let script = Vec::from_iter(lines.filter(|line| !line.starts_with("import "))).join("\n");
        // Users' text is only in the data. That goes in last, and has no `<` to end its element.
        TEMPLATE
            .replace("/* styles */", &STYLES.concat())
            .replace("/* script */", &script)
            .replace("/* data */", &data.replace('<', "\\u003c"))
    }
}
