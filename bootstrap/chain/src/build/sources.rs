//! The system's own sources: everything under `nut-src/`, and the hardware.

use super::ladder;
use super::manifest::{self, Entries, MANIFEST};
use crate::{Error, File, Hardware, Result, Source, text};
use nut_sx::Model;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// What a toolchain is built from.
#[derive(Clone, Debug)]
pub struct Sources {
    /// By path within `nut-src/`.
    files: BTreeMap<String, File>,
    entries: OnceLock<Result<Entries>>,
    microprograms: [File; 2],
    hardware: Hardware,
    /// Whether the Nut files are the released ones, which the seed compiles just as stage 1 does.
    pub(crate) is_released: bool,
    earlier: Option<Arc<Sources>>,
}

impl Sources {
    /// The sources that a `nut` command carries: the `nut-src` crate's files, and two microprograms.
    pub fn built_in(files: &[(&str, &str)], sx: &str, sx2: &str) -> Sources {
        let files = files.iter().map(|(name, text)| {
            (name.to_string(), built_in_file(&format!("nut-src/{name}"), text))
        });
        let microprograms = [built_in_file("sx.txt", sx), built_in_file("sx2.txt", sx2)];
        Sources { files: files.collect(), is_released: true, ..Sources::bare(microprograms) }
    }

    fn bare(microprograms: [File; 2]) -> Sources {
        let (files, entries, hardware) = Default::default();
        Sources { files, entries, microprograms, hardware, is_released: false, earlier: None }
    }

    /// The same, with the further files of the `nut-microcode` crate, each a name and its text.
    pub fn with_hardware(mut self, files: &[(&str, &str)]) -> Sources {
        files
            .iter()
            .for_each(|(name, text)| self.hardware.set_file(name, built_in_file(name, text)));
        self
    }

    /// The sources in a checkout of this project at `root`.
    pub fn checkout(root: &Path) -> Result<Sources> {
        let folder = root.join("hardware/microcode");
        let read = |name: &str| File::read_plain(&folder.join(name));
        let mut sources = Sources::bare([read("sx.txt")?, read("sx2.txt")?]);
        for (name, _) in walk(&folder) {
            let is_further = !["sx.txt", "sx2.txt"].contains(&&*name);
            if is_further && [".txt", ".datapath"].iter().any(|end| name.ends_with(end)) {
                sources.hardware.set_file(&name, read(&name)?);
            }
        }
        sources.read_folder(&root.join("nut-src"))?;
        Ok(sources)
    }

    /// Replaces the Nut files by those in `folder`, which is laid out as `nut-src/`.
    pub fn read_folder(&mut self, folder: &Path) -> Result<()> {
        let inner = folder.join("nut-src");
        if !folder.join(MANIFEST).exists() && inner.join(MANIFEST).exists() {
            let (folder, inner) = (folder.display(), inner.display());
            return Err(Error::Failed(format!(
                "{folder} has no {MANIFEST}; did you mean {inner}?"
            )));
        }
        let mut files =
            BTreeMap::from([(MANIFEST.into(), File::read_plain(&folder.join(MANIFEST))?)]);
        let found = Vec::from_iter(walk(folder));
        for (name, path) in found.iter().filter(|(name, _)| manifest::is_manifest(name)) {
            files.insert(name.clone(), File::read_plain(path)?);
        }
        let listed =
            BTreeSet::from_iter(files.values().flat_map(manifest::words).map(String::from));
        for (name, path) in found {
            if manifest::is_source(&name) && listed.contains(&name)
                || ladder::number(&name).is_some()
            {
                files.insert(name, File::read_source(&path)?);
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
        (self.is_released, self.entries) = (false, OnceLock::new());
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

    /// The rungs, lowest first, each with its number. One may be missing, if the next does without it.
    pub fn rungs(&self) -> Vec<(usize, &File)> {
        let rungs =
            self.files().iter().filter_map(|(path, file)| Some((ladder::number(path)?, file)));
        let mut rungs = Vec::from_iter(rungs);
        rungs.sort_by_key(|rung| rung.0);
        rungs
    }

    /// The text of `model`'s microprogram.
    pub fn microprogram(&self, model: Model) -> &File {
        &self.microprograms[model as usize]
    }

    /// Replaces `model`'s microprogram.
    pub fn set_microprogram(&mut self, model: Model, file: File) {
        self.microprograms[model as usize] = file;
    }

    /// The other microprograms, and the descriptions of data paths.
    pub fn hardware(&self) -> &Hardware {
        &self.hardware
    }

    /// The same, to change.
    pub fn hardware_mut(&mut self) -> &mut Hardware {
        &mut self.hardware
    }

    /// Each entry of `programs.txt`, with the paths of its files in order.
    pub fn programs(&self) -> Result<&BTreeMap<String, Vec<String>>> {
        self.entries.get_or_init(|| manifest::entries(&self.files)).as_ref().map_err(Error::clone)
    }

    /// Whether `programs.txt` has the entry `name`. A damaged one has all, so that its error is met.
    pub fn has_program(&self, name: &str) -> bool {
        self.programs().map_or(true, |entries| entries.contains_key(name))
    }

    /// The source of the entry `name` in `programs.txt`, such as `lib`, `compiler` or `gen`.
    pub fn program(&self, name: &str) -> Result<Source> {
        let place = self.files.get(MANIFEST).map_or(MANIFEST, |manifest| &manifest.name);
        let missing = |what| Error::Failed(format!("{place}: there is no {what}"));
        let paths = self.programs()?.get(name).ok_or_else(|| missing(format!("entry `{name}`")))?;
        let file =
            |path| self.files.get(path).cloned().ok_or_else(|| missing(format!("file {path}")));
        paths.iter().map(file).collect()
    }
}

/// A checkout may have given the file other line ends.
fn built_in_file(name: &str, text: &str) -> File {
    match text.contains('\r') || text.starts_with('\u{feff}') {
        true => File::new(name, &String::from_utf8_lossy(&text::normalise(text.as_bytes()))),
        false => File::new(name, text),
    }
}

/// Each file under `folder`: its path within that, and its whole path.
fn walk(folder: &Path) -> impl Iterator<Item = (String, PathBuf)> {
    let entries = walkdir::WalkDir::new(folder).follow_links(true).into_iter().flatten();
    entries.filter(|entry| !entry.file_type().is_dir()).map(move |entry| {
        let name = entry.path().strip_prefix(folder).unwrap_or(entry.path()).to_string_lossy();
        (name.replace('\\', "/"), entry.path().into())
    })
}
