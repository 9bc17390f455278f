//! `nut init`

use nut_chain::{Result, files};
use std::fs;
use std::path::{Path, PathBuf};

const SAMPLE: [(&str, &str); 3] = [
    ("sum.nut", include_str!("../sample/sum.nut")),
    ("sum.in", include_str!("../sample/sum.in")),
    ("sum.out", include_str!("../sample/sum.out")),
];

const GUIDE: &str = "\
  nut-src/             the system's own sources; use your changes with --src nut-src
  hardware/microcode/  the microprograms and data paths; use yours with --microcode and --datapath
  docs/examples/       the programs that the manual works with
  cases/               a sample case

In that folder, try:
  nut run --on sx --stats docs/examples/fib.nut
  nut test cases --src nut-src
  nut bootstrap --src nut-src
";

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder, which is made if need be. A file that is already there is left as it is
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Arguments {
    pub fn run(&self) -> Result<u8> {
        files::create_folder(&self.folder)?;
        let all = Vec::from_iter(contents().map(|(name, bytes)| (self.folder.join(name), bytes)));
        let (kept, missing): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|(path, _)| path.symlink_metadata().is_ok());
        for (path, _) in &missing {
            files::create_folder(path.parent().unwrap_or(&self.folder))?;
        }
        for (path, bytes) in &missing {
            files::write(path, bytes)?;
        }
        for (path, bytes) in &kept {
            if !(path.is_file() && fs::read(path).is_ok_and(|theirs| theirs == *bytes)) {
                files::tell(&format!("note: kept {}, which differs from ours", path.display()));
            }
        }
        let (count, folder) = (missing.len(), self.folder.display());
        let noun = if count == 1 { "file" } else { "files" };
        let summary = match kept.len() {
            0 => format!("wrote {count} {noun} in {folder}:\n  {GUIDE}"),
            kept => format!("wrote {count} {noun} in {folder}, and kept {kept}\n"),
        };
        files::print(&summary).map(|()| 0)
    }
}

/// Each file at the path that it has in a checkout, so that the manual's commands work unchanged.
fn contents() -> impl Iterator<Item = (PathBuf, &'static [u8])> {
    let texts = |folder: &'static str, files: &'static [(&str, &str)]| {
        files.iter().map(move |(name, text)| (Path::new(folder).join(name), text.as_bytes()))
    };
    let microprograms = &[("sx.txt", nut_microcode::SX), ("sx2.txt", nut_microcode::SX2)];
    let examples = nut_examples::FILES.iter();
    texts("nut-src", nut_src::FILES)
        .chain(texts("hardware/microcode", microprograms))
        .chain(texts("hardware/microcode", nut_microcode::FILES))
        .chain(examples.map(|&(name, bytes)| (Path::new("docs/examples").join(name), bytes)))
        .chain(texts("cases", &SAMPLE))
}
