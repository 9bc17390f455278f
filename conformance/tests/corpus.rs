//! Every case of the corpus is a test, and so is the cost snapshot of every topic.

use libtest_mimic::{Arguments, Failed, Trial};
use nut_chain::{Sources, Toolchain, targets};
use nut_conformance::{Case, Cost, Failure, Harness, Suite, snapshot};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{LazyLock, OnceLock};

#[global_allocator]
static ALLOCATOR: nut_recycler::Recycler = nut_recycler::Recycler;

/// A case runs once, however many tests ask about it.
struct Entry {
    name: String,
    path: PathBuf,
    result: OnceLock<Result<Cost, Failure>>,
}

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout("".as_ref()).unwrap()));

static CORPUS: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let cases = Suite::find("conformance/corpus".as_ref(), &[]).unwrap().cases.into_iter();
    cases.map(|(name, path)| Entry { name, path, result: OnceLock::new() }).collect()
});

impl Entry {
    fn cost(&self) -> Result<&Cost, Failed> {
        let check = || {
            let mut harness = Harness::for_checkout(&TOOLCHAIN, "".as_ref());
            harness.counts_opcodes = true;
            harness.check(&Case::read(&self.path, &self.name)?)
        };
        self.result.get_or_init(check).as_ref().map_err(Failed::from)
    }
}

fn check_costs(topic: &str) -> Result<(), Failed> {
    let mut costs = Vec::new();
    for entry in CORPUS.iter().filter(|entry| snapshot::topic(&entry.name) == topic) {
        costs.push((
            &*entry.name,
            entry.cost().map_err(|_| format!("{} fails, so it has no cost", entry.name))?,
        ));
    }
    let Some(costs) = snapshot::render(costs).remove(topic) else { return Ok(()) };
    let assert = || {
        insta::with_settings!({snapshot_path => "../costs", prepend_module_to_snapshot => false}, {
            insta::assert_snapshot!(topic, costs);
        })
    };
    std::panic::catch_unwind(assert)
        .map_err(|_| "these costs are new; if they are meant, run `cargo xtask bless`".into())
}

/// The costs of the cases that pass. The others fail as tests of their own.
fn all_costs() -> Vec<(&'static str, &'static Cost)> {
    CORPUS.iter().filter_map(|entry| Some((&*entry.name, entry.cost().ok()?))).collect()
}

fn check_further_costs() -> Result<(), Failed> {
    let folder = Path::new("conformance/costs").join(snapshot::FURTHER);
    match snapshot::drift(&folder, &snapshot::render_further(all_costs()))?.first() {
        Some(drift) => Err(format!("{drift}\nif that is meant, run `cargo xtask bless`").into()),
        None => Ok(()),
    }
}

/// A machine that is itself a program reports its host's opcodes, if any, and so is left out.
fn check_opcodes() -> Result<(), Failed> {
    let mut complaints = Vec::new();
    for target in targets()
        .iter()
        .filter(|target| target.needs.iter().all(|need| !TOOLCHAIN.sources().has_program(need)))
    {
        let measures = all_costs().into_iter().flat_map(|(_, cost)| cost.measures());
        let runs = measures.filter(|(stage, _)| stage.target() == Some(target));
        let executed = BTreeSet::from_iter(runs.flat_map(|(_, run)| run.stats.opcodes.keys()));
        let mut unseen = target.set.emitted_opcodes();
        unseen.retain(|opcode| !executed.contains(opcode));
        if !unseen.is_empty() {
            complaints.push(format!("on {target}, no case executes {}", unseen.join(" ")));
        }
    }
    if complaints.is_empty() { Ok(()) } else { Err(complaints.join("\n").into()) }
}

/// The compiler makes the very objects that the seed does, until a rung says that it has outgrown it.
fn check_twins() -> Result<(), Failed> {
    let departure =
        |entry: &Entry| Some(format!("{}: {}", entry.name, entry.cost().ok()?.departure()?));
    CORPUS.iter().find_map(departure).map_or(Ok(()), |departure| Err(departure.into()))
}

fn main() -> ExitCode {
    // The commands in a failure are then right for the top of the checkout.
    std::env::set_current_dir("..").expect("the crate is inside the checkout");
    let cases = CORPUS.iter().map(|entry| Trial::test(&entry.name, || entry.cost().map(drop)));
    let topics: BTreeSet<_> = CORPUS.iter().map(|entry| snapshot::topic(&entry.name)).collect();
    let costs = topics
        .into_iter()
        .map(|topic| Trial::test(format!("costs::{topic}"), || check_costs(topic)));
    let twins = Trial::test("both_compilers_make_the_same_objects", check_twins)
        .with_ignored_flag(!TOOLCHAIN.sources().rungs().is_empty());
    let others = [
        Trial::test("costs::further_targets", check_further_costs),
        Trial::test("every_opcode_that_is_emitted_is_executed", check_opcodes),
        twins,
    ];
    libtest_mimic::run(&Arguments::from_args(), cases.chain(costs).chain(others).collect())
        .exit_code()
}
