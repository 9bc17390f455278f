//! Asks a compiler where its cells came from.

use crate::model::origins::Origins;
use crate::{Language, Object, Source};
use nut_vm::{Buffers, NObject, nvm};
use std::collections::BTreeMap;
use std::sync::Arc;

impl Source {
    /// Those of `object`, which was made from this source.
    pub(crate) fn origins(&self, object: &NObject) -> Option<Arc<Origins>> {
        let find = || Origins::ask(self, object).or_else(|| Origins::from_the_seed(self, object));
        self.kept_origins.clone().or_else(|| find().map(Arc::new))
    }
}

impl Origins {
    fn ask(source: &Source, object: &NObject) -> Option<Origins> {
        let Object::N(compiler) = source.compiler()? else { return None };
        let input = [b"\0", source.text().as_bytes()].concat();
        let mut console = Buffers::new(&input);
        nvm::run(compiler, &mut console, 6_000_000_000 + 10_000 * input.len() as u64);
        let output = String::from_utf8_lossy(&console.output);
        let (again, answer) = output.rsplit_once("\n\n")?;
        Origins::parse(answer).filter(|_| NObject::parse(again).as_ref() == Ok(object))
    }

    /// For `--seed`, and for a compiler that does not know the request but agrees with the seed.
    fn from_the_seed(source: &Source, object: &NObject) -> Option<Origins> {
        let compiled =
            (source.language() == Language::Nut).then(|| nutc::compile(source.text()))?;
        let nutc::Compiled { positions, locals, .. } =
            compiled.ok().filter(|made| made.object == *object)?;
        Some(Origins { positions, locals, constants: BTreeMap::new() })
    }
}
