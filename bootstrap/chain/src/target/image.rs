//! A loaded program of any instruction set.

use super::{NCODE, SCODE};
use crate::{Error, File, Object, Result, listing};
use nut_targets::{Code, InstructionSet, Section, Size};
use nut_vm::{Console, NObject, Outcome, nvm};
use sha2::{Digest, Sha256};
use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// [`nvm::flatten`], or one that gives the same results sooner.
pub type Flattener = fn(&NObject) -> nvm::Program;

/// A loaded program, and the file that it came from. It is cheap to clone.
#[derive(Clone)]
pub struct Image {
    set: &'static dyn InstructionSet,
    code: Arc<dyn Code>,
    /// An [`Object`] can print itself, so its file may be made when it is first wanted.
    bytes: Arc<OnceLock<Vec<u8>>>,
    flat: Arc<OnceLock<nvm::Program>>,
}

impl Image {
    /// Loads `bytes`, which are clean text unless `set` is binary. `name` is for errors.
    pub fn load(set: &'static dyn InstructionSet, name: &str, bytes: &[u8]) -> Result<Image> {
        let code = set.load(bytes).map_err(|error| match set.is_binary() {
            true => Error::Failed(format!("{name}: {}", error.message)),
            false => Error::Load(File::new(name, &String::from_utf8_lossy(bytes)), error),
        })?;
        Ok(Image {
            set,
            code: code.into(),
            bytes: Arc::new(bytes.to_vec().into()),
            flat: Arc::default(),
        })
    }

    /// `object`, with its file exactly as a tool wrote it.
    pub(crate) fn written(object: Object, text: &str) -> Image {
        Image { bytes: Arc::new(Vec::from(text).into()), ..object.into() }
    }

    /// Its instruction set.
    pub fn set(&self) -> &'static dyn InstructionSet {
        self.set
    }

    /// Its file.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get_or_init(|| self.object().map(Object::to_string).unwrap_or_default().into())
    }

    /// The program, if it is of type `C`.
    pub fn code<C: Code>(&self) -> Option<&C> {
        (&*self.code as &dyn Any).downcast_ref()
    }

    /// The same, for a machine that cannot do with any other.
    pub(crate) fn expect<C: Code>(&self) -> Result<&C> {
        let title = self.set.title();
        self.code().ok_or_else(|| Error::Usage(format!("this machine does not run {title}")))
    }

    /// The program, if it is N-code or S-code.
    pub fn object(&self) -> Option<&Object> {
        self.code()
    }

    /// The program, if it is N-code or S-code, to keep.
    pub(crate) fn shared_object(&self) -> Option<Arc<Object>> {
        (Arc::clone(&self.code) as Arc<dyn Any + Send + Sync>).downcast().ok()
    }

    /// Runs it on nvm, if it is N-code. It is flattened only for its first run.
    pub fn run_on_nvm(
        &self,
        flattener: Flattener,
        console: &mut dyn Console,
        max_steps: u64,
    ) -> Option<Outcome> {
        let Object::N(object) = self.object()? else { return None };
        let (flat, memory) = (self.flat.get_or_init(|| flattener(object)), &mut nvm::load(object));
        Some(nvm::run_in::<false>(flat, object, memory, console, &max_steps.into()))
    }

    /// How large its code is.
    pub fn size(&self) -> Size {
        self.code.size()
    }

    /// Its listing, a function at a time.
    pub fn sections(&self) -> Vec<Section> {
        self.code.sections()
    }

    /// The listing that `nut list` prints.
    pub fn listing(&self) -> String {
        listing::join(self.sections())
    }
}

/// The SHA-256 of `bytes`, in hexadecimal.
pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl From<Object> for Image {
    fn from(object: Object) -> Image {
        Arc::new(object).into()
    }
}

impl From<Arc<Object>> for Image {
    fn from(object: Arc<Object>) -> Image {
        let set = if let Object::N(_) = *object { NCODE } else { SCODE };
        Image { set, code: object, bytes: Arc::default(), flat: Arc::default() }
    }
}

impl PartialEq for Image {
    fn eq(&self, other: &Image) -> bool {
        self.set.name() == other.set.name() && self.bytes() == other.bytes()
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} of {} bytes", self.set.title(), self.bytes().len())
    }
}
