//! Tests of the harness itself: that it reads what people save, and fails when it should.

mod cases;
mod coverage;
mod directives;
mod faults;
mod reuse;
mod sweep;
mod trust;
mod unseen;

use nut_chain::{File, Sources, Toolchain};
use nut_conformance::{Harness, Results, Suite};
use nut_sx::Model;
use std::path::Path;
use std::sync::LazyLock;
use tempfile::TempDir;

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout("..".as_ref()).unwrap()));

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

fn run(toolchain: &Toolchain, folder: &Path, bless: bool) -> Results {
    Suite::find(folder, &[]).unwrap().run(&first_five(toolchain), bless).unwrap()
}

/// Most tests here gain nothing from building every back end.
fn first_five(toolchain: &Toolchain) -> Harness<'_> {
    let mut harness = Harness::new(toolchain);
    harness.stages.retain(|stage| !stage.is_further());
    harness
}

/// The system with `old` changed to `new` in the file at `path` in `nut-src/`, or in `sx.txt`.
fn edited(path: &str, old: &str, new: &str) -> Toolchain {
    let mut sources = TOOLCHAIN.sources().clone();
    let file = sources.files().get(path).unwrap_or(sources.microprogram(Model::Sx));
    assert!(file.text.contains(old), "{} no longer has `{old}`", file.name);
    let text = file.text.replacen(old, new, 1);
    match path {
        "sx.txt" => sources.set_microprogram(Model::Sx, File::new(path, &text)),
        _ => sources.set_file(path, &text),
    }
    Toolchain::new(sources)
}
