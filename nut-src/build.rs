//! Lists the Nut sources for `include_str!`, so that a new file needs no entry in Rust.

use std::error::Error;
use std::fmt::Write;
use std::{env, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let root = env::var("CARGO_MANIFEST_DIR")?;
    let mut list = String::from("&[\n");
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        let entry = entry?;
        let name = entry.path().strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
        if [".nut", ".som", ".grammar", "programs.txt"].iter().any(|end| name.ends_with(end)) {
            let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?})");
            writeln!(list, "({name:?}, include_str!({path})),")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), list + "]")?;
    println!("cargo::rerun-if-changed=.");
    Ok(())
}
