//! Debug information kept beside an object, in a JSON file whose name is the object's and `.debug`.
//!
//! It holds the source and, for an S-object, the N-code and the generator's map. The object's hash
//! ties the two files together.

use crate::bootstrap::sha256;
use crate::{Error, File, Map, Object, Program, Result, Source, files};
use nut_vm::NObject;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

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
        let mut all = json!({"format": FORMAT, "version": VERSION, "object_sha256": hash(object)});
        if let Some(source) = &self.source {
            let files = source.files().map(|file| json!({"name": file.name, "text": *file.text}));
            all["files"] = files.collect();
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
        let beside = Sidecar::path(path);
        if !beside.is_file() {
            return Sidecar::default();
        }
        Sidecar::read(&beside, object).unwrap_or_else(|reason| {
            files::tell(&format!("note: ignoring {}: {reason}", beside.display()));
            Sidecar::default()
        })
    }

    fn read(path: &Path, object: &Object) -> std::result::Result<Sidecar, String> {
        let bytes = files::read(path).map_err(|error| match error {
            Error::Failed(reason) => reason,
            other => other.to_string(),
        })?;
        let all: Value = serde_json::from_slice(&bytes).unwrap_or_default();
        if all["format"] != FORMAT {
            Err("it is not debug information".into())
        } else if all["version"] != VERSION {
            Err(format!("it has version {}, and this nut reads version {VERSION}", all["version"]))
        } else if all["object_sha256"] != hash(object) {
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
            sidecar.source = Some(files.as_array()?.iter().map(file).collect::<Option<_>>()?);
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
}

/// Of the object as it prints, so that other line ends or spacing do not part it from its sidecar.
fn hash(object: &Object) -> String {
    sha256(&object.to_string())
}
