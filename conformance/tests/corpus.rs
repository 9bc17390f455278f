//! Every case of the corpus is a test, and so is the cost snapshot of every topic.

use libtest_mimic::{Arguments, Failed, Trial};
use nut_chain::{Sources, Toolchain};
use nut_conformance::{Case, Cost, Failure, Harness, Suite, snapshot};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{LazyLock, OnceLock};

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
            Harness::for_checkout(&TOOLCHAIN, "".as_ref())
                .check(&Case::read(&self.path, &self.name)?)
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

/// A user's compiler may depart from the seed, but the one that we ship does not.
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
    let twins = Trial::test("both_compilers_make_the_same_objects", check_twins);
    libtest_mimic::run(&Arguments::from_args(), cases.chain(costs).chain([twins]).collect())
        .exit_code()
}
