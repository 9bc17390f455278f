//! The hunt for a mutant of a source. A tool's run is first repeated from its tape, and its case goes
//! through the harness only if the tool now writes something else.

use super::proof::ncode::{Original, PRIVATE};
use super::suspects::{Suspect, stages_for};
use super::verdict::Verdict::{self, CaughtBy, DoesNotBuild, IsSame, Survives};
use super::witness::Witness;
use super::{Campaign, Mutant, proof};
use crate::coverage::tools;
use crate::{Stage, runtime, simulator};
use nut_chain::{
    Image, Language, Level, Machine, NCODE, Object, Site, Sources, Target, Toolchain, bootstrap,
    instruction_sets,
};
use nut_vm::{Console, NObject};
use std::collections::BTreeMap;
use std::sync::Arc;

/// So many runs are tried before a proof is, since most mutants do not outlive them.
const FIRST_TRIES: usize = 12;
/// A tool that takes this many times its steps is taken never to end.
const PATIENCE: u64 = 20;
/// The same for building Som's tools.
const MOST_BUILD_STEPS: u64 = 400_000_000;
/// And for the check of nutsx, which has it give up on a routine without end.
const MOST_SIMULATOR_STEPS: u64 = 6_000_000_000;

/// The system with a mutant of a source in it.
pub struct Changed<'a> {
    campaign: &'a Campaign<'a>,
    sources: Sources,
    path: &'a str,
    /// The programs that hold the file.
    holders: Vec<&'a str>,
    /// Those that have been built again.
    tools: BTreeMap<&'a str, Option<Image>>,
    /// Whether a tool has written something else than it did.
    has_shown: bool,
    /// Whether one may have, in a run that its tape cannot repeat.
    may_have_shown: bool,
}

/// `toolchain`, with a limit on each run of `tool`, or without one on every run.
fn limited(toolchain: Toolchain, most: u64, tool: Option<Image>) -> Toolchain {
    let flattener = toolchain.flattener();
    let watcher = move |object: &NObject, console: &mut dyn Console, steps: u64| {
        let image = match tool.as_ref().filter(|_| steps > most) {
            Some(tool) if ncode_of(tool) == Some(object) => tool.clone(),
            None if steps > most => Object::N(object.clone()).into(),
            _ => return None,
        };
        image.run_on_nvm(flattener, console, most)
    };
    toolchain.with_watcher(Arc::new(watcher))
}

/// The entry `name` of `sources`, as the `sound` compiler makes it.
fn build(sound: &Toolchain, sources: &Sources, name: &str) -> Option<NObject> {
    let source = sources.program(name).ok()?;
    // The seed is quick, and makes the same object unless the compiler has outgrown it.
    if source.language() == Language::Nut && sources.rungs().is_empty() {
        return Some(nutc::compile(source.text()).ok()?.object);
    }
    let whole = sound.with_prelude(&source, Default::default()).ok()?;
    Some(sound.compile(&whole, Some(Default::default())).ok()?.object)
}

fn ncode_of(image: &Image) -> Option<&NObject> {
    let Object::N(object) = image.object()? else { return None };
    Some(object)
}

impl<'a> Changed<'a> {
    pub fn new(campaign: &'a Campaign<'a>, sources: Sources, path: &'a str) -> Changed<'a> {
        let programs = campaign.harness.toolchain.sources().programs().into_iter().flatten();
        let holders = programs
            .filter(|(name, paths)| {
                campaign.plan.tools.contains_key(*name) && paths.iter().any(|it| it == path)
            })
            .map(|(name, _)| name.as_str());
        let (holders, tools) = (holders.collect(), BTreeMap::new());
        Changed { campaign, sources, path, holders, tools, has_shown: false, may_have_shown: false }
    }

    pub fn hunt(mut self, mutant: &Mutant) -> Verdict {
        let (campaign, is_prelude) = (self.campaign, self.is_prelude());
        if self.holders.first().copied().and_then(|name| self.tool(name)).is_none() {
            return DoesNotBuild;
        }
        let file = campaign.plan.number_of(&mutant.file);
        // The body of a macro, or a constant, has no code where it stands.
        let points = file.and_then(|file| campaign.plan.lines.get(&(file, mutant.line())));
        let suspects = campaign.suspects(mutant, points, &self.holders, is_prelude);
        // A program may use a prelude's macro in ways that the prelude does not.
        let is_all_seen = points.is_some() || !is_prelude || mutant.is_in_macro(PRIVATE);
        let (first, later) = suspects.split_at(suspects.len().min(FIRST_TRIES));
        if let Some(suspect) = first.iter().find(|suspect| self.shows(suspect)) {
            campaign.caught(mutant, suspect.witness)
        } else if is_all_seen && self.is_same() {
            IsSame
        } else if self.breaks_the_simulator() {
            CaughtBy("the check of nutsx".into())
        } else if self.breaks_the_support() {
            CaughtBy("the check of WebAssembly's support".into())
        } else if let Some(suspect) = later.iter().find(|suspect| self.shows(suspect)) {
            campaign.caught(mutant, suspect.witness)
        } else if self.path.starts_with("som/") {
            self.hunt_through_soms_chain(mutant)
        } else if self.breaks_the_bootstrap() {
            CaughtBy("bootstrap".into())
        } else {
            Survives { changes_output: self.has_shown }
        }
    }

    fn breaks_the_simulator(&mut self) -> bool {
        self.holders.contains(&"nutsx")
            && self.toolchain(&[], &["nutsx"]).is_none_or(|toolchain| {
                let nutsx = self.image("nutsx").cloned();
                simulator::check(&limited(toolchain, MOST_SIMULATOR_STEPS, nutsx)).is_err()
            })
    }

    fn breaks_the_support(&mut self) -> bool {
        let holders =
            Vec::from_iter(self.holders.iter().copied().filter(|it| it.starts_with("gen-wasm")));
        let stages = [Stage::Translate("wasm", Level::O0)];
        self.path.starts_with("gen/wasm/")
            && self.toolchain(&stages, &holders).is_none_or(|toolchain| {
                let back_end = self.image("gen-wasm").cloned();
                runtime::check(&limited(toolchain, MOST_BUILD_STEPS, back_end)).is_err()
            })
    }

    fn is_prelude(&self) -> bool {
        self.campaign.preludes.contains(self.path)
    }

    fn tool(&mut self, name: &'a str) -> Option<&NObject> {
        self.image(name).and_then(ncode_of)
    }

    fn image(&mut self, name: &'a str) -> Option<&Image> {
        let build = || build(self.campaign.harness.toolchain, &self.sources, name);
        self.tools.entry(name).or_insert_with(|| build().map(|it| Object::N(it).into())).as_ref()
    }

    fn is_same(&mut self) -> bool {
        let (campaign, is_prelude) = (self.campaign, self.is_prelude());
        let sound = campaign.harness.toolchain;
        self.holders.clone().into_iter().all(|name| {
            // A back end calls the functions of its support by name.
            let is_open = is_prelude || name.ends_with("-support");
            let apart = |sources| build(sound, &proof::fields::set_apart(sources, name)?, name);
            let original = campaign.originals[name][usize::from(is_open)]
                .get_or_init(|| Original::new(&apart(sound.sources())?, is_open));
            let plain = &campaign.plan.tools[name].object;
            original.as_ref().zip(apart(&self.sources)).is_some_and(|(old, new)| old.is_same(&new))
                || !is_open && self.tool(name).is_some_and(|new| proof::setup::is_same(plain, new))
        })
    }

    /// The changed sources, with the sound tools for `stages` but the changed `holders`.
    fn toolchain(&mut self, stages: &[Stage], holders: &[&'a str]) -> Option<Toolchain> {
        let (sound, is_other) =
            (self.campaign.harness.toolchain, |name: &str| !holders.contains(&name));
        let toolchain = tools::with_tools_of(sound, self.sources.clone(), stages, &is_other);
        holders.iter().try_fold(toolchain, |toolchain, name| {
            Some(toolchain.with_tool(name, self.image(name)?.clone()))
        })
    }

    /// Whether the suspect's case fails with the mutant.
    fn shows(&mut self, &Suspect { witness, run, holder }: &Suspect<'a>) -> bool {
        let (sound, witness) = (&self.campaign.harness, &self.campaign.witnesses[witness]);
        // A tape does not say what the run may cost.
        let is_taped = holder == run.tool.as_deref() && witness.case.directives.budgets.is_empty();
        if let Some((name, tape)) = holder.zip(run.tape.as_ref()).filter(|_| is_taped) {
            let flattener = sound.toolchain.flattener();
            if self.image(name).is_some_and(|tool| tape.is_repeated_by(tool, flattener)) {
                return false;
            }
            (self.may_have_shown, self.has_shown) = (true, self.has_shown || tape.is_whole());
        }
        let stages = stages_for(&sound.stages, &witness.case, run);
        let Some(toolchain) = self.toolchain(&stages, holder.as_slice()) else { return true };
        let longest = witness.runs.iter().map(|run| run.steps).max().unwrap_or(0);
        let tool = holder.and_then(|name| self.image(name)).cloned();
        witness.fails(sound, &limited(toolchain, PATIENCE * (longest + 500_000), tool), stages)
    }

    /// Builds Som's compiler by the changed chain. If that gives another than the sound chain would,
    /// the Som cases and the bootstrap have their say.
    fn hunt_through_soms_chain(&mut self, mutant: &Mutant) -> Verdict {
        let (campaign, name) = (self.campaign, Language::Som.compiler());
        let sound = &campaign.harness;
        let toolchain = tools::with_tools_of(sound.toolchain, self.sources.clone(), &[], &|_| true);
        let toolchain = limited(toolchain, MOST_BUILD_STEPS, None);
        let Ok(built) = toolchain.tool(name, None) else { return CaughtBy("bootstrap".into()) };
        let expected = match self.holders.contains(&name) {
            true => self.tool(name).map(|tool| Arc::new(Object::N(tool.clone()))),
            false => sound.toolchain.tool(name, None).ok(),
        };
        if Some(built) == expected {
            return Survives { changes_output: self.has_shown };
        }
        let stages = vec![Stage::Compile(Machine::Nvm), Stage::Interpret(Machine::Nvm)];
        let fails = |witness: &Witness| {
            Language::of_name(&witness.case.file.name) == Some(Language::Som)
                && witness.fails(sound, &toolchain, stages.clone())
        };
        match campaign.witnesses.iter().position(fails) {
            Some(witness) => campaign.caught(mutant, witness),
            None if bootstrap::run_all(&toolchain, None, &mut |_| {}).failure.is_some() => {
                CaughtBy("bootstrap".into())
            }
            None => Survives { changes_output: true },
        }
    }

    /// The whole bootstrap is slow, so only the parts that hold the mutant are run. They are spared too
    /// where the tools did just as before on every case, which can only lower the score.
    fn breaks_the_bootstrap(&mut self) -> bool {
        if !self.may_have_shown && !self.path.starts_with("nos/") {
            return false;
        } else if self.holders.iter().any(|name| !name.starts_with("gen-")) {
            let toolchain = self.campaign.harness.toolchain.for_sources(self.sources.clone());
            return bootstrap::run(&toolchain, None, &mut |_| {}).failure.is_some();
        }
        let (holders, compiler) = (self.holders.clone(), Language::Nut.compiler());
        let Some(toolchain) = self.toolchain(&[], &holders) else { return true };
        let is_changed = |name: String| holders.contains(&name.as_str());
        let sets =
            instruction_sets().into_iter().filter(|set| set.back_end().is_some_and(is_changed));
        sets.filter_map(Target::for_set).any(|target| {
            let mut site = Site::from(target);
            (site.level, site.max_steps) = (Level::O3, Some(MOST_BUILD_STEPS));
            let source = self.sources.program(compiler);
            let rebuilt = source.and_then(|source| toolchain.compile_at(&source, Some(site)));
            let own = toolchain.tool_image(compiler, NCODE, Level::O0);
            !rebuilt.is_ok_and(|made| {
                own.is_ok_and(|own| own.object() == Some(&Object::N(made.object)))
            })
        })
    }
}
