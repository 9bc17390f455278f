//! nvm with the shortcut and without it.

use crate::{TOOLCHAIN, root};
use nut_chain::{Object, Source};
use nut_conformance::Suite;
use nut_conformance::fuzz::Program;
use nut_vm::{Buffers, NObject, nvm};

/// Compares the two with ample steps, and with limits all along the run. Gives the run's length.
fn compare(name: &str, object: &NObject, input: &[u8], most: u64) -> u64 {
    let programs = [nvm::flatten(object), nut_jit::flatten(object)];
    let check = |limit: u64| {
        let [plain, hastened] = programs.each_ref().map(|program| {
            let (mut memory, mut console) = (nvm::load(object), Buffers::new(input));
            let outcome =
                nvm::run_in::<false>(program, object, &mut memory, &mut console, &limit.into());
            let used = memory.words()[..memory.heap().min(1 << 16) as usize].to_vec();
            (outcome, console.output, console.error, console.input.len(), used)
        });
        assert!(plain == hastened, "{name}, within {limit}: {:?}, {:?}", plain.0, hastened.0);
        plain.0.stats.instructions
    };
    let length = check(most);
    [length / 3, length.saturating_sub(1), length].into_iter().for_each(|limit| _ = check(limit));
    length
}

fn compile(source: &Source) -> Option<NObject> {
    Some(TOOLCHAIN.compile(source, None).ok()?.object)
}

#[test]
fn the_corpus() {
    let cases = Suite::find(&root().join("conformance/corpus"), &[]).unwrap().read().unwrap();
    let mut count = 0;
    for case in cases.iter().filter(|case| case.file.text.len() < 10_000) {
        let source = Source::new(&case.file.name, &case.file.text);
        if let Some(object) = compile(&source) {
            compare(&case.name, &object, &case.input, 50_000_000);
            count += 1;
        }
    }
    assert!(count >= 350, "only {count} programs were built");
}

#[test]
fn generated_programs() {
    for seed in crate::seeds(0..200) {
        let (program, name) = (Program::generate(seed), format!("generated program {seed}"));
        let object = compile(&Source::new(&name, &program.source())).unwrap();
        compare(&name, &object, program.input(), 1_000_000);
    }
}

#[test]
fn the_compiler_on_its_own_source() {
    let source = TOOLCHAIN.sources().program("compiler").unwrap();
    let Object::N(object) = &*TOOLCHAIN.tool("compiler", None).unwrap() else { unreachable!() };
    assert!(compare("the compiler", object, source.text().as_bytes(), u64::MAX) > 1_000_000);
}
