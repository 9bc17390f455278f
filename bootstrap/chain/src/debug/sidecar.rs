//! Debug information kept beside an object, in a JSON file whose name is the object's and `.debug`.
//!
//! It holds the source with the compiler's places and, for a translated program, the N-code and the
//! back end's map. The object's hash ties the two files together.

use crate::model::origins::Origins;
use crate::target::sha256;
use crate::{Error, File, Image, Language, Map, Object, Prepared, Program, Result, Source, files};
use clap::ValueEnum;
use nut_vm::NObject;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const FORMAT: &str = "nut debug information";
const VERSION: u64 = 1;

/// What is known of an object's history.
#[derive(Clone, Debug, Default)]
pub struct Sidecar {
    /// The source, with any prelude.
    pub source: Option<Source>,
    /// The N-code that an S-object was made from, and the way back to it.
    pub ncode: Option<(NObject, Map)>,
}

impl Sidecar {
    /// Where the debug information of the object at `path` lies.
    pub fn path(object: &Path) -> PathBuf {
        let mut name = object.as_os_str().to_owned();
        name.push(".debug");
        name.into()
    }

    /// Writes this beside `object`, which is at `path`.
    pub fn write(&self, path: &Path, object: &Object) -> Result<()> {
        self.write_for(path, &object.clone().into())
    }

    /// The same, for a program of any instruction set.
    pub fn write_for(&self, path: &Path, image: &Image) -> Result<()> {
        let mut all = json!({"format": FORMAT, "version": VERSION, "object_sha256": hash(image)});
        if let Some(source) = &self.source {
            let files = source.files().map(|file| json!({"name": file.name, "text": *file.text}));
            all["files"] = files.collect();
            all["language"] =
                source.language().to_possible_value().map(|name| name.get_name().to_owned()).into();
            let own = if let Some(Object::N(ncode)) = image.object() { Some(ncode) } else { None };
            let ncode = own.or(self.ncode.as_ref().map(|(ncode, _)| ncode));
            all["origins"] = ncode
                .and_then(|ncode| source.origins(ncode))
                .map(|origins| origins.to_string())
                .into();
        }
        if let Some((ncode, map)) = &self.ncode {
            all["ncode"] = ncode.to_string().into();
            all["cells"] = json!(map.cells);
            all["slots"] = map.slots.iter().map(|function| json!(function)).collect();
        }
        files::write(&Sidecar::path(path), format!("{all}\n"))
    }

    /// What lies beside `object`, which is at `path`. A file that cannot be used gets a note.
    pub fn find(path: &Path, object: &Object) -> Sidecar {
        Sidecar::find_for(path, &object.clone().into())
    }

    /// The same, for a program of any instruction set.
    pub fn find_for(path: &Path, image: &Image) -> Sidecar {
        let beside = Sidecar::path(path);
        if !beside.is_file() {
            return Sidecar::default();
        }
        Sidecar::read(&beside, image).unwrap_or_else(|reason| {
            files::tell(&format!("note: ignoring {}: {reason}", beside.display()));
            Sidecar::default()
        })
    }

    fn read(path: &Path, image: &Image) -> std::result::Result<Sidecar, String> {
        let bytes = files::read(path).map_err(|error| match error {
            Error::Failed(reason) => reason,
            other => other.to_string(),
        })?;
        let all: Value = serde_json::from_slice(&bytes).unwrap_or_default();
        if all["format"] != FORMAT {
            Err("it is not debug information".into())
        } else if all["version"] != VERSION {
            Err(format!("it has version {}, and this nut reads version {VERSION}", all["version"]))
        } else if all["object_sha256"] != hash(image) {
            Err("it was made for another object; build again with -g".into())
        } else {
            Sidecar::from_json(&all).ok_or_else(|| "it is damaged; build again with -g".into())
        }
    }

    fn from_json(all: &Value) -> Option<Sidecar> {
        let mut sidecar = Sidecar::default();
        if let Some(files) = all.get("files") {
            let file =
                |file: &Value| Some(File::new(file["name"].as_str()?, file["text"].as_str()?));
            let source: Source = files.as_array()?.iter().map(file).collect::<Option<_>>()?;
            let mut source = source.in_language(
                Language::from_str(all["language"].as_str().unwrap_or("nut"), false).ok()?,
            );
            // Without these, the seed is asked.
            if let Some(origins) = all["origins"].as_str() {
                source.kept_origins = Some(Arc::new(Origins::parse(origins)?));
            }
            sidecar.source = Some(source);
        }
        if let Some(ncode) = all.get("ncode") {
            let cells = serde_json::from_value(all["cells"].clone()).ok()?;
            let slots: Vec<(u32, Vec<u32>)> = serde_json::from_value(all["slots"].clone()).ok()?;
            let map = Map { cells, slots: slots.into_iter().collect() };
            sidecar.ncode = Some((NObject::parse(ncode.as_str()?).ok()?, map));
        }
        Some(sidecar)
    }

    /// Tells `program`, which was built from the object, what it does not know.
    pub fn attach(self, program: &mut Program) {
        program.source = program.source.take().or(self.source);
        if let Some((ncode, map)) = self.ncode.filter(|_| program.nobject().is_none()) {
            (program.ncode, program.map) = (Some(ncode), Some(map));
        }
    }

    /// The same, for a program on any target.
    pub fn attach_to(self, program: &mut Prepared) {
        program.source = program.source.take().or(self.source);
        if let Some((ncode, map)) = self.ncode.filter(|_| program.nobject().is_none()) {
            (program.ncode, program.map) = (Some(ncode), Some(map));
        }
    }
}

/// Other line ends or spacing must not part an object from its sidecar.
fn hash(image: &Image) -> String {
    let text = || String::from_utf8_lossy(image.bytes());
    match image.object() {
        Some(object) => sha256(object.to_string().as_bytes()),
        None if image.set().is_binary() => sha256(image.bytes()),
        None => sha256(Vec::from_iter(text().split_whitespace()).join(" ").as_bytes()),
    }
}
