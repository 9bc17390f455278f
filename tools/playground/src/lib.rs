//! The whole Nut system in one web page, which needs no network.
//!
//! The page holds the compilers, the generators and the Sx simulator as WebAssembly modules, and the
//! sources. `page/` is the script that shows them, and `worker/` the one that runs them.
//!
//! ```no_run
//! use nut_chain::{Sources, Toolchain};
//!
//! let toolchain = Toolchain::new(Sources::checkout("../..".as_ref())?);
//! std::fs::write("page.html", nut_playground::page(&toolchain)?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod examples;

use nut_chain::{Result, Toolchain};

const TEMPLATE: &str = include_str!("../page/page.html");
const STYLES: [&str; 2] = [include_str!("../page/page.css"), include_str!("../page/code.css")];

/// The modules of each script, each after those that it imports.
const SCRIPT: [&str; 11] = [
    include_str!("../page/data.js"),
    include_str!("../page/dom.js"),
    include_str!("../page/storage.js"),
    include_str!("../page/syntax.js"),
    include_str!("../page/editor.js"),
    include_str!("../page/jobs.js"),
    include_str!("../page/results.js"),
    include_str!("../page/program.js"),
    include_str!("../page/compiler.js"),
    include_str!("../page/processor.js"),
    include_str!("../page/main.js"),
];
const WORKER: [&str; 5] = [
    include_str!("../worker/host.js"),
    include_str!("../worker/tools.js"),
    include_str!("../worker/listing.js"),
    include_str!("../worker/sha256.js"),
    include_str!("../worker/main.js"),
];

/// The text of the page, with the tools and sources of `toolchain`.
pub fn page(toolchain: &Toolchain) -> Result<String> {
    // Users' text is only in the data. That goes in last, and has no `<` to end its element.
    let data = data::gather(toolchain)?.to_string().replace('<', "\\u003c");
    Ok(TEMPLATE
        .replace("/* styles */", &STYLES.concat())
        .replace("/* script */", &joined(&SCRIPT))
        .replace("/* worker */", &joined(&WORKER))
        .replace("/* data */", &data))
}

/// One script, in which the modules see each other's names without importing them.
fn joined(modules: &[&str]) -> String {
    let lines = modules.iter().flat_map(|module| module.lines());
    let kept = lines.filter(|line| !line.starts_with("import "));
    let kept = kept.map(|line| line.strip_prefix("export ").unwrap_or(line));
    Vec::from_iter(["\"use strict\";"].into_iter().chain(kept)).join("\n")
}

#[cfg(test)]
mod tests {
    use nut_chain::{Sources, Toolchain};

    #[test]
    fn a_source_stays_text_and_the_suggested_edit_applies() {
        let mut sources = Sources::checkout("../..".as_ref()).unwrap();
        let markup = "; </script><!-- /* script */\n(def main () () (compile))\n";
        sources.set_file("compiler/main.nut", markup);
        let page = super::page(&Toolchain::new(sources)).unwrap();
        let (_, data) = page.split_once(r#"type="application/json">"#).unwrap();
        let data: serde_json::Value = data.split('<').next().unwrap().parse().unwrap();
        assert_eq!(data["compiler"].as_array().unwrap().last().unwrap()["text"], markup);
        assert!(data["edit"].is_object(), "`EDIT` no longer matches the compiler's source");
    }
}
