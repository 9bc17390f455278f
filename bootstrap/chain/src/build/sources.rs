//! The system's own sources: everything under `nut-src/`, and the two microprograms.

use crate::{Error, File, Result, Source, text};
use nut_sx::Model;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

const MANIFEST: &str = "programs.txt";

/// What a toolchain is built from.
#[derive(Clone, Debug)]
pub struct Sources {
    /// By path within `nut-src/`.
    files: BTreeMap<String, File>,
    microprograms: [File; 2],
    /// Whether the Nut files are the released ones, which the seed compiles just as stage 1 does.
    pub(crate) is_released: bool,
    earlier: Option<Arc<Sources>>,
}

impl Sources {
    /// The sources that a `nut` command carries: the `nut-src` crate's files, and two microprograms.
    pub fn built_in(files: &[(&str, &str)], sx: &str, sx2: &str) -> Sources {
        // A checkout may have given the files other line ends.
        let file = |name: &str, text: &str| {
            File::new(name, &String::from_utf8_lossy(&text::normalise(text.as_bytes())))
        };
        let files = files
            .iter()
            .map(|(name, text)| (name.to_string(), file(&format!("nut-src/{name}"), text)));
        let microprograms = [file("sx.txt", sx), file("sx2.txt", sx2)];
        Sources { files: files.collect(), microprograms, is_released: true, earlier: None }
    }

    /// The sources in a checkout of this project at `root`.
    pub fn checkout(root: &Path) -> Result<Sources> {
        let microprogram = |name| File::read_plain(&root.join("hardware/microcode").join(name));
        let microprograms = [microprogram("sx.txt")?, microprogram("sx2.txt")?];
        let mut sources =
            Sources { files: BTreeMap::new(), microprograms, is_released: false, earlier: None };
        sources.read_folder(&root.join("nut-src"))?;
        Ok(sources)
    }

    /// Replaces the Nut files by those in `folder`, which is laid out as `nut-src/`.
    pub fn read_folder(&mut self, folder: &Path) -> Result<()> {
        let mut files =
            BTreeMap::from([(MANIFEST.into(), File::read_plain(&folder.join(MANIFEST))?)]);
        for entry in walkdir::WalkDir::new(folder).follow_links(true).into_iter().flatten() {
            let name = entry.path().strip_prefix(folder).unwrap_or(entry.path()).to_string_lossy();
            let name = name.replace('\\', "/");
            if files[MANIFEST].text.split_whitespace().any(|word| word == name)
                && name.ends_with(".nut")
            {
                files.insert(name, File::read_source(entry.path())?);
            }
        }
        self.begin_change();
        self.files = files;
        Ok(())
    }

    fn begin_change(&mut self) {
        if self.earlier.is_none() && !self.files.is_empty() {
            self.set_earlier(self.clone());
        }
        self.is_released = false;
    }

    /// What these sources were before they were changed, so that a failure can point at the change.
    pub fn earlier(&self) -> Option<&Sources> {
        self.earlier.as_deref()
    }

    /// Says what these sources were before they were changed.
    pub fn set_earlier(&mut self, earlier: Sources) {
        self.earlier = Some(Arc::new(earlier));
    }

    /// Each Nut file and `programs.txt`, by its path within `nut-src/`.
    pub fn files(&self) -> &BTreeMap<String, File> {
        &self.files
    }

    /// Adds or replaces the file at `path` within `nut-src/`.
    pub fn set_file(&mut self, path: &str, text: &str) {
        self.begin_change();
        let name = self.files.get(path).map_or(path, |file| &file.name);
        self.files.insert(path.into(), File::new(name, text));
    }

    /// The text of `model`'s microprogram.
    pub fn microprogram(&self, model: Model) -> &File {
        &self.microprograms[model as usize]
    }

    /// Replaces `model`'s microprogram.
    pub fn set_microprogram(&mut self, model: Model, file: File) {
        self.microprograms[model as usize] = file;
    }

    /// The source of the entry `name` in `programs.txt`, such as `lib`, `compiler` or `gen`.
    pub fn program(&self, name: &str) -> Result<Source> {
        let manifest = self.files.get(MANIFEST).cloned().unwrap_or_else(|| File::new(MANIFEST, ""));
        let missing = |what| Error::Failed(format!("{}: there is no {what}", manifest.name));
        let words = manifest
            .text
            .lines()
            .flat_map(|line| line.split('#').take(1))
            .flat_map(str::split_whitespace);
        let (mut entries, mut entry) = (BTreeMap::<&str, Vec<&str>>::new(), "");
        for word in words {
            match word.strip_suffix(':') {
                Some(next) => entry = next,
                None if word.ends_with(".nut") => entries.entry(entry).or_default().push(word),
                None => {
                    let earlier = entries
                        .get(word)
                        .ok_or_else(|| missing(format!("earlier entry `{word}`")))?
                        .clone();
                    let paths = entries.entry(entry).or_default();
                    // A file that two entries share is joined once.
                    let fresh: Vec<_> =
                        earlier.into_iter().filter(|path| !paths.contains(path)).collect();
                    paths.extend(fresh);
                }
            }
        }
        let paths = entries.get(name).ok_or_else(|| missing(format!("entry `{name}`")))?;
        paths
            .iter()
            .map(|&path| {
                self.files.get(path).cloned().ok_or_else(|| missing(format!("file {path}")))
            })
            .collect()
    }
}
