//! The hardware's sources, beyond the two microprograms of the seed.

use crate::{File, Result};
use nut_datapath::{Description, Design, Family, Timing};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// The files of `hardware/microcode/` other than the microprograms of Sx and Sx2, and how long
/// memory takes. The target `NAME` has the description `NAME.datapath`, if there is such a file.
#[derive(Clone, Debug, Default)]
pub struct Hardware {
    files: BTreeMap<String, File>,
    timing: Timing,
    pub(crate) built: Built,
}

/// What a toolchain has made of the files, for each family. A copy of them may be changed, so it
/// starts with nothing.
#[derive(Debug, Default)]
pub(crate) struct Built {
    pub descriptions: [OnceLock<Result<Description>>; Family::ALL.len()],
    pub designs: [OnceLock<Result<Design>>; Family::ALL.len()],
    pub names: OnceLock<Description>,
}

impl Clone for Built {
    fn clone(&self) -> Built {
        Built::default()
    }
}

impl Hardware {
    /// The files, by name.
    pub fn files(&self) -> &BTreeMap<String, File> {
        &self.files
    }

    /// Adds or replaces the file `name`.
    pub fn set_file(&mut self, name: &str, file: File) {
        self.files.insert(name.into(), file);
    }

    /// How long memory takes, on every processor.
    pub fn timing(&self) -> Timing {
        self.timing
    }

    /// Changes that.
    pub fn set_timing(&mut self, timing: Timing) {
        self.timing = timing;
    }

    /// The description called `name`: its file, or else the one that follows from the seed's table.
    pub fn description(&self, name: &str) -> Option<File> {
        let name_of_file = format!("{name}.datapath");
        let derived =
            || Some(File::new(&name_of_file, &nut_datapath::derived(Family::named(name)?)?));
        self.files.get(&name_of_file).cloned().or_else(derived)
    }

    /// The names that [`Hardware::description`] knows.
    pub fn description_names(&self) -> Vec<&str> {
        let families = Family::ALL.iter().map(|family| family.name());
        let files = self.files.keys().filter_map(|name| name.strip_suffix(".datapath"));
        let others = files.filter(|name| Family::named(name).is_none());
        families.filter(|name| self.description(name).is_some()).chain(others).collect()
    }
}
