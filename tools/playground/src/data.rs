//! The tools, sources and tables that the page holds. `page/data.js` gives their types.

use crate::examples::{EDIT, EXAMPLES};
use base64::prelude::{BASE64_STANDARD, Engine};
use nut_chain::{Error, Level, Result, Site, Sources, Toolchain, bootstrap};
use nut_sx::Model;
use nut_vm::{ncode, scode};
use nut_wasm::WASM;
use serde_json::{Map, Value, json};

/// The entries of `programs.txt` that become modules.
const TOOLS: [&str; 5] = ["compiler", "som", "gen", "gen-wasm", "nutsx"];

pub fn gather(toolchain: &Toolchain) -> Result<Value> {
    let sources = toolchain.sources();
    if let Some(tool) = TOOLS.iter().find(|tool| !sources.has_program(tool)) {
        return Err(Error::Failed(format!(
            "the playground needs the entry `{tool}`, which these sources lack; `nut init` writes a whole set"
        )));
    }
    let module = |name: &str| {
        let image = toolchain.tool_image(name, WASM, Level::O3)?;
        Ok((name.to_owned(), BASE64_STANDARD.encode(image.bytes()).into()))
    };
    let system = json!({
        "modules": TOOLS.into_iter().map(module).collect::<Result<Map<_, _>>>()?,
        "support": toolchain.support_for(WASM)?,
        "libraries": { "nut": files(sources, "lib")?, "som": files(sources, "som-library")? },
        "microprogram": *sources.microprogram(Model::Sx).text,
        "ncode": Map::from_iter((0..128).filter_map(ncode::Op::from_code).map(|op| {
            let argument = format!("{:?}", op.argument());
            ((op as u8).to_string(), json!({ "name": op.name(), "argument": argument }))
        })),
        "scode": Map::from_iter(scode::Op::all().map(|op| {
            let (name, argument) = (op.name(), format!("{:?}", op.argument()));
            let facts = json!({ "name": name, "argument": argument, "effect": op.effect() });
            ((op as u8).to_string(), facts)
        })),
    });
    let examples = EXAMPLES.iter().map(|example| {
        let language = if example.name.starts_with("Som") { "som" } else { "nut" };
        let (text, input, library) = (example.text.replace('\r', ""), example.input, example.library);
        json!({ "name": example.name, "language": language, "text": text, "input": input, "library": library })
    });
    let stage2 = toolchain.compile_at(&sources.program("compiler")?, Some(Site::default()))?;
    let (file, old, new) = EDIT;
    let applies = sources.files().get(file).is_some_and(|file| file.text.contains(old));
    Ok(json!({
        "system": system,
        "examples": Vec::from_iter(examples),
        "compiler": files(sources, "compiler")?,
        "fixpoint": bootstrap::sha256(&stage2.text),
        "edit": applies.then(|| json!({ "file": file, "old": old, "new": new })),
    }))
}

/// The files of the entry `name`, by their paths within `nut-src/`.
fn files(sources: &Sources, name: &str) -> Result<Value> {
    let (source, paths) = (sources.program(name)?, &sources.programs()?[name]);
    let named = paths.iter().zip(source.files());
    Ok(named.map(|(path, file)| json!({ "name": path, "text": *file.text })).collect())
}
