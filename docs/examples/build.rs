//! Lists the examples for `include_bytes!`, so that a new one needs no entry in Rust.

use std::error::Error;
use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let (root, mut rows) = (env::var("CARGO_MANIFEST_DIR")?, Vec::new());
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
        let is_cargos = ["Cargo.", ".", "target/"].iter().any(|start| name.starts_with(start));
        if path.is_file() && !is_cargos && !name.ends_with(".rs") {
            rows.push(format!("({name:?}, include_bytes!({path:?}))"));
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), format!("&[{}]", rows.join(",")))?;
    println!("cargo::rerun-if-changed=.");
    Ok(())
}
