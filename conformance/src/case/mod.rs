//! A case: a source file, with its input and what is expected of it in the files beside it.

mod budget;
mod directives;
mod header;
mod shape;
pub(crate) mod words;

use crate::Behaviour;
use directives::Directives;
use header::Header;
use nut_chain::store::Hasher;
use nut_chain::{Error, File, Language, Limits, Result, Source, Toolchain, files, text};
use nut_sx::Settings;
use nut_sx::supervisor::DEFAULT_QUANTUM;
use std::path::{Path, PathBuf};

/// The extensions of the files that go with a source.
pub(crate) const GOLDENS: [&str; 4] = ["in", "out", "err", "status"];

/// One program to test.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its path within the suite, without the extension.
    pub name: String,
    /// Its source.
    pub file: File,
    /// Its standard input.
    pub input: Vec<u8>,
    pub(crate) path: PathBuf,
    pub(crate) directives: Directives,
    /// What in its directives has no effect.
    pub(crate) notes: Vec<String>,
    /// The place of each `code:`.
    shape_places: Vec<String>,
    /// For a student's work, its folder. `path` is then the teacher's.
    pub(crate) submission: Option<PathBuf>,
    output: Option<Golden>,
    error: Option<Golden>,
    status: Option<u8>,
}

/// The contents of a `.out` or `.err` file.
#[derive(Clone, Debug)]
struct Golden {
    bytes: Vec<u8>,
    /// The bytes as clean text, unless they must be taken as they are.
    text: Option<Vec<u8>>,
}

impl Golden {
    fn new(bytes: Vec<u8>, is_raw: bool) -> Golden {
        let text = text::normalise(&bytes);
        // Zero bytes that UTF-16 does not explain mean that this was never text.
        let is_binary = text.contains(&0) || bytes.contains(&0) && bytes.len() % 2 == 1;
        Golden { text: (!is_raw && !is_binary).then_some(text), bytes }
    }

    /// What is expected, given that `actual` came. An editor may add or drop a final newline.
    fn expected<'a>(&'a self, actual: &'a [u8]) -> &'a [u8] {
        let Some(text) = self.text.as_deref() else { return &self.bytes };
        let is_longer = |long: &[u8], short| long.strip_suffix(b"\n") == Some(short);
        if self.bytes == actual || is_longer(text, actual) || is_longer(actual, text) {
            actual
        } else {
            text
        }
    }
}

impl Case {
    /// Reads the source at `path` and the files beside it.
    pub fn read(path: &Path, name: &str) -> Result<Case> {
        Case::with_files(name, File::read_source(path)?, path)
    }

    /// A case of a teacher's that has only the files beside `path`, and so takes either language.
    pub(crate) fn without_source(path: &Path, name: &str) -> Result<Case> {
        Case::with_files(name, File::new("", ""), &path.with_extension("nut"))
    }

    fn with_files(name: &str, file: File, path: &Path) -> Result<Case> {
        let mut case = Case::new(name, file, Vec::new(), None)?;
        case.path = path.into();
        case.input =
            case.golden("in")?.map_or(Vec::new(), |input| input.text.unwrap_or(input.bytes));
        (case.output, case.error) = (case.golden("out")?, case.golden("err")?);
        case.status = case.existing("status").map(|path| read_status(&path)).transpose()?;
        Ok(case)
    }

    /// A case that is not on disk, and must behave exactly as `expected`.
    pub fn new(
        name: &str,
        file: File,
        input: Vec<u8>,
        expected: Option<Behaviour>,
    ) -> Result<Case> {
        let exact = |bytes: &[u8]| Golden { bytes: bytes.into(), text: None };
        let language = Language::of_name(&file.name).unwrap_or_default();
        let Header { directives, notes, shape_places, .. } = Header::parse(&file, language)?;
        Ok(Case {
            name: name.into(),
            path: PathBuf::from(&file.name),
            directives,
            notes,
            shape_places,
            submission: None,
            file,
            input,
            output: expected.as_ref().map(|expected| exact(&expected.output)),
            error: expected.as_ref().map(|expected| exact(&expected.error)),
            status: expected.map(|expected| expected.status),
        })
    }

    /// This case with the source at `path`, in a student's `folder`, for its own. All else stays.
    pub(crate) fn for_submission(&self, name: &str, folder: &Path, path: &Path) -> Result<Case> {
        let whole = folder.canonicalize().unwrap_or(folder.into());
        // A link could lead to the teacher's answer, and reading a pipe might never end.
        if !path.canonicalize().is_ok_and(|path| path.starts_with(&whole) && path.is_file()) {
            return Err(Error::Failed(format!(
                "{} is not a file of the submission's own",
                path.display()
            )));
        }
        let (name, file) = (name.into(), File::read_source(path)?);
        Ok(Case { name, file, submission: Some(whole), ..self.clone() })
    }

    /// The language that its source's name gives.
    pub(crate) fn language(&self) -> Option<Language> {
        Language::of_name(&self.file.name)
    }

    /// The source, after the prelude that it asks for.
    pub(crate) fn source(&self, toolchain: &Toolchain) -> Result<Source> {
        let source = Source::from_iter([self.file.clone()]);
        match self.submission.as_deref().filter(|_| source.language() == Language::Som) {
            Some(folder) => toolchain.whole_som_within(&source, folder),
            None => toolchain.with_prelude(&source, self.directives.prelude),
        }
    }

    /// Fails unless `toolchain` knows each opcode that it names. A misspelt one would lack for ever.
    pub(crate) fn check_opcodes(&self, toolchain: &Toolchain) -> Result<()> {
        for (place, shape) in self.shape_places.iter().zip(&self.directives.shapes) {
            if let Some(name) = shape.unknown_opcode(toolchain) {
                return Err(Error::Failed(format!("{place}: `{name}` is not an instruction")));
            }
        }
        Ok(())
    }

    /// Adds its input, directives and expectations to `hasher`.
    pub(crate) fn add_all_but_its_source(&self, hasher: &mut Hasher) {
        hasher.add(&self.input).add(format!("{:?}", (&self.directives, self.status)));
        for golden in [&self.output, &self.error] {
            hasher.add([u8::from(golden.is_some())]);
            golden
                .iter()
                .for_each(|own| _ = hasher.add(&own.bytes).add([u8::from(own.text.is_some())]));
        }
    }

    /// Whether warnings count as error text. A student is not marked down for one.
    pub(crate) fn heeds_warnings(&self) -> bool {
        let expects_one =
            |golden: &Golden| golden.bytes.windows(9).any(|word| word == b" warning:");
        self.submission.is_none() || self.error.as_ref().is_some_and(expects_one)
    }

    pub(crate) fn limits(&self, max_steps: u64) -> Limits {
        let quantum = self.directives.quantum.unwrap_or(DEFAULT_QUANTUM);
        Limits { settings: Settings { max_steps, quantum }, ..Limits::default() }
    }

    fn golden(&self, extension: &str) -> Result<Option<Golden>> {
        let is_raw = self.directives.raw.iter().any(|raw| raw == extension);
        let read = |path: PathBuf| Ok(Golden::new(files::read(&path)?, is_raw));
        self.existing(extension).map(read).transpose()
    }

    /// The file beside the source that has `extension`, in capitals or not.
    pub(crate) fn existing(&self, extension: &str) -> Option<PathBuf> {
        let titled = extension[..1].to_uppercase() + &extension[1..];
        let spellings = [extension.into(), extension.to_uppercase(), titled];
        let exact = spellings.iter().map(|spelling| self.path.with_extension(spelling));
        // Windows lets QUICK.NUT go with quick.out.
        let stem = self.path.file_stem().unwrap_or_default();
        let stems = [stem.to_ascii_lowercase(), stem.to_ascii_uppercase()];
        let loose = stems.iter().zip(&spellings).filter_map(|(other, spelling)| {
            let path = |extension: &str| {
                let mut name = other.clone();
                name.push(format!(".{extension}"));
                self.path.with_file_name(name)
            };
            (!["nut", "NUT", "som", "SOM"].iter().any(|end| path(end).exists()))
                .then(|| path(spelling))
        });
        exact.chain(loose).find(|path| path.exists() && *path != self.path)
    }

    /// The file for `extension`: the one that exists, or else one named like the source.
    pub(crate) fn beside(&self, extension: &str) -> PathBuf {
        let is_upper = self.path.extension().is_some_and(|own| own == "NUT" || own == "SOM");
        let spelling = if is_upper { extension.to_uppercase() } else { extension.into() };
        self.existing(extension).unwrap_or_else(|| self.path.with_extension(spelling))
    }

    /// Whether any file says what to expect.
    pub(crate) fn has_expectations(&self) -> bool {
        self.output.is_some() || self.error.is_some() || self.status.is_some()
    }

    /// What the files ask for. It equals `actual` if that will do.
    pub(crate) fn expected(&self, actual: &Behaviour) -> Behaviour {
        let part = |golden: &Option<Golden>, actual| {
            golden.as_ref().map_or(Vec::new(), |golden| golden.expected(actual).to_vec())
        };
        Behaviour {
            output: part(&self.output, &actual.output),
            error: part(&self.error, &actual.error),
            status: self.status.unwrap_or(0),
        }
    }

    /// Makes the files expect `actual`, and says whether any had to change.
    pub(crate) fn bless(&self, actual: &Behaviour) -> Result<bool> {
        let expected = self.expected(actual);
        let is_silent = !self.has_expectations() && expected == *actual;
        if expected.output != actual.output || is_silent {
            files::write(&self.beside("out"), &actual.output)?;
        }
        if expected.error != actual.error {
            files::write(&self.beside("err"), &actual.error)?;
        }
        if expected.status != actual.status {
            files::write(&self.beside("status"), format!("{}\n", actual.status))?;
        }
        Ok(expected != *actual || is_silent)
    }
}

fn read_status(path: &Path) -> Result<u8> {
    let file = File::read_plain(path)?;
    let text = file.text.trim();
    text.parse().map_err(|_| {
        Error::Failed(format!(
            "{}:1: a status is a number from 0 to 255, not `{text:.20}`",
            file.name
        ))
    })
}
