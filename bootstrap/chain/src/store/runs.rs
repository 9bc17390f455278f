//! What a run depends on, and the runs of tools that are kept.

use super::{Digest, Hasher, Packer, Store, Unpacker};
use crate::{
    Image, Level, Machine, NCODE, Result, SCODE, Site, Target, Toolchain, Written, targets,
};
use nut_sx::Model;

impl Toolchain {
    /// The digest of the N-code of the tool `name`. A comment does not change it.
    pub fn digest_of_tool(&self, name: &str) -> Result<Digest> {
        Ok(Digest::of(self.tool_image(name, NCODE, Level::O0)?.bytes()))
    }

    /// The digest of all that `target` is made from, beside the executable.
    pub fn digest_of_target(&self, target: &Target) -> Result<Digest> {
        let (sources, mut hasher) = (self.sources(), Hasher::default());
        hasher.add(target.name);
        for need in target.needs.iter().filter(|need| sources.has_program(need)) {
            hasher.add(self.digest_of_tool(need)?);
        }
        if !target.has_cycles {
            return Ok(hasher.finish());
        }
        match target.machine.and_then(Machine::model) {
            Some(model) => add_microprogram(&mut hasher, &sources.microprogram(model).text),
            // It reads the text for itself, comments and all.
            None if target.runs(SCODE) => _ = hasher.add(&*sources.microprogram(Model::Sx).text),
            None => {}
        }
        let is_needed = |by: &Target, name: &str| by.needs.contains(&name);
        for (name, file) in sources.hardware().files() {
            if is_needed(target, name) || !targets().iter().any(|other| is_needed(other, name)) {
                match name.ends_with(".txt") {
                    true => add_microprogram(hasher.add(name), &file.text),
                    false => _ = hasher.add(name).add(&*file.text),
                }
            }
        }
        hasher.add(format!("{:?}", sources.hardware().timing()));
        Ok(hasher.finish())
    }
}

/// Adds all of a microprogram's `text` but its comments.
fn add_microprogram(hasher: &mut Hasher, text: &str) {
    let code = text.lines().flat_map(|line| line.split("..").take(1)).map(str::trim);
    code.filter(|code| !code.is_empty()).for_each(|code| _ = hasher.add(code));
}

impl Store {
    /// What `tool` wrote when it last had `input` at `site`; or else what `run` gives, which is kept.
    pub(crate) fn run(
        &self,
        toolchain: &Toolchain,
        (tool, site, input): (&Image, Site, &[u8]),
        run: impl FnOnce() -> Result<Written>,
    ) -> Result<Written> {
        let mut key = Hasher::default();
        key.add(toolchain.digest_of_target(site.target)?).add(tool.bytes()).add(input);
        let key = key.add(site.max_steps.unwrap_or(0).to_le_bytes()).finish();
        if let Some(written) = self.get(key).and_then(|kept| unpack(&kept)) {
            return Ok(written);
        }
        run().inspect(|written| {
            let mut packer = Packer::default();
            packer.number(written.status as u32 as u64).bytes(&written.output);
            packer.bytes(&written.error).totals(&written.stats);
            self.put(key, packer);
        })
    }
}

fn unpack(kept: &[u8]) -> Option<Written> {
    let mut kept = Unpacker::new(kept);
    let (status, output) = (kept.number()? as i32, kept.bytes()?.into());
    Some(Written { status, output, error: kept.text()?.into(), stats: kept.totals()? })
}
