//! What the tour says and does. Whatever it says of a result, it has first checked.

use super::shell::Shell;
use super::som::next_generation;
use super::step::{Step, Tee};
use nut_chain::Result;
use nut_chain::stats::grouped;

type Lesson = fn(&mut Step, &Shell) -> Result<()>;

pub const LESSONS: [(&str, Lesson); 15] = [
    ("A tiny program", tiny_program),
    ("From source to N-code", ncode),
    ("From N-code to S-code", scode),
    ("From S-code to microwords", microwords),
    ("The seed builds stage 1", seed),
    ("The compiler compiles itself", itself),
    ("The same again, on the processor", on_the_processor),
    ("Why three stages", why_three_stages),
    ("The fixpoint, again", fixpoint_again),
    ("Outgrowing the seed: teach a word", teach_a_word),
    ("Outgrowing the seed: use it", use_the_word),
    ("Trusting trust: teach the compiler a habit", teach),
    ("Trusting trust: the habit outlives its source", outlive),
    ("Trusting trust: the seed finds it out", expose),
    ("The next generation: Som", next_generation),
];

/// A Nut compiler at work on nvm.
fn compiling(input: &'static str, name: &'static str, output: &'static str) -> Tee {
    Tee { files: [input, output], languages: ["Nut", "N-code"], name, stem: ["N-code", "nvm"] }
}

fn tiny_program(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "Nut is a small language whose compiler is written in Nut. This tour follows one function \
         down to the processor, and then has the compiler build itself.",
    );
    step.say(match shell.is_kept {
        true => {
            "Every command really runs, and `...` marks output that is left out. The files stay \
             in the folder that you named, so you can type the commands there yourself."
        }
        false => {
            "Every command really runs, in a temporary folder, and `...` marks output that is \
             left out. To keep the files and type the commands yourself, use `nut tour --keep DIR`."
        }
    });
    step.show([shell.run("cat add1.nut")?, shell.run("nut run add1.nut")?.showing("23")?]);
    step.say("`add1` has one formal and no locals. `(sys 1 ...)` prints a number.");
    Ok(())
}

fn ncode(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "A T-diagram shows a translator: the language that it reads on the left, the one that it \
         writes on the right, and in the stem its own, with the machine that runs it.",
    );
    step.draw(compiling("add1.nut", "the compiler", "add1.nobj"));
    step.show([
        shell.run("nut compile add1.nut -o add1.nobj")?,
        shell.run("nut list add1.nobj")?.showing("(add get.1 lit.1 )")?,
    ]);
    step.say(
        "N-code is the same tree with the names gone: `x` has become local 1. The virtual machine \
         nvm runs N-code as it is.",
    );
    Ok(())
}

fn scode(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say("A processor wants a row of instructions, not a tree. The generator, which is also written in \
         Nut, makes them.");
    step.draw(Tee {
        languages: ["N-code", "S-code"],
        ..compiling("add1.nobj", "the generator", "add1.sobj")
    });
    step.show([
        shell.run("nut gen add1.nobj -o add1.sobj")?,
        shell.run("nut list add1.sobj")?.only(4..10),
    ]);
    step.say("S-code works on a stack: push local 1, push 1, add the two, and return.");
    Ok(())
}

fn microwords(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "The processor Sx does each instruction as a few microwords, one a cycle. A microword is a \
         set of signals, each of which opens a wire or loads a register. Here is `add`: the \
         cycle, the microword's address and label, its signals, and what changed.",
    );
    let trace = shell.run("nut run --trace=micro add1.sobj")?.showing("TS=23")?;
    let fetch = trace.line_with(" IR=1\n")?;
    step.show([trace.only(fetch..fetch + 4)]);
    step.say(
        "Fetch the instruction. Read 22 from the stack in memory into FF. Step the stack pointer \
         SP down. Add FF to TS, the register that holds the top of the stack: 23, in four cycles.",
    );
    step.say("`nut explore add1.nut` writes a page on which you can watch the wires do it.");
    Ok(())
}

fn seed(step: &mut Step, shell: &Shell) -> Result<()> {
    let lines = grouped(shell.read("compiler.nut")?.lines().count() as u64);
    step.say(&format!(
        "Now a larger program: compiler.nut, the compiler itself with its library, {lines} lines \
         of Nut. To run it we must compile it, and for that we need a compiler. The way out is the \
         seed, a second Nut compiler that is written in Rust.",
    ));
    step.draw(Tee {
        stem: ["Rust", "your CPU"],
        ..compiling("compiler.nut", "nutc, the seed", "stage1.nobj")
    });
    step.show([shell.run("nut compile --seed compiler.nut -o stage1.nobj")?]);
    step.say("Stage 1 is a compiler: give it source, and it writes an N-object.");
    step.show([
        shell.run("nut run stage1.nobj < add1.nut > again.nobj")?,
        shell.run("nut run again.nobj")?.showing("23")?,
    ]);
    Ok(())
}

fn itself(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say("Give stage 1 its own source. Then give the result the same source.");
    step.draw(compiling("compiler.nut", "stage1.nobj", "stage2.nobj"));
    step.draw(compiling("compiler.nut", "stage2.nobj", "stage3.nobj"));
    step.show([
        shell.run("nut run stage1.nobj < compiler.nut > stage2.nobj")?,
        shell.run("nut run stage2.nobj < compiler.nut > stage3.nobj")?,
        shell.run("sha256sum stage1.nobj stage2.nobj stage3.nobj")?,
    ]);
    shell.expect_same("stage1.nobj", "stage2.nobj")?;
    shell.expect_same("stage2.nobj", "stage3.nobj")?;
    step.say(
        "Stage 2 wrote itself, byte for byte. That is the fixpoint: from here on, the compiler can \
         do without the seed.",
    );
    Ok(())
}

fn on_the_processor(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say("The compiler can go the way that `add1` went: to S-code, and onto Sx.");
    step.draw(Tee {
        stem: ["S-code", "Sx"],
        ..compiling("compiler.nut", "stage2.sobj", "on-sx.nobj")
    });
    step.show([
        shell.run("nut gen stage2.nobj -o stage2.sobj")?,
        shell.run("nut run --on sx --stats stage2.sobj < compiler.nut > on-sx.nobj")?,
        shell.run("sha256sum stage2.nobj on-sx.nobj")?,
    ]);
    shell.expect_same("stage2.nobj", "on-sx.nobj")?;
    step.say(
        "Millions of microwords later, the bytes are the same. That tests the generator and the \
         processor too. `nut bootstrap` makes many more such checks.",
    );
    Ok(())
}

fn why_three_stages(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "Stage 1 already equalled stage 2, but only because the seed makes the very same code as \
         the compiler. Change that: have the compiler turn each constant n into n + 0.",
    );
    step.show([shell.run("diff compiler.nut changed.nut")?]);
    step.draw(Tee {
        stem: ["Rust", "your CPU"],
        ..compiling("changed.nut", "nutc, the seed", "new1.nobj")
    });
    step.show([
        shell.run("nut compile --seed changed.nut -o new1.nobj")?,
        shell.run("nut run new1.nobj < add1.nut > plus0.nobj")?,
        shell.run("nut list plus0.nobj")?.showing("(add lit.1 lit.0 )")?.only(0..2),
    ]);
    step.say(
        "The new stage 1 writes the new code. But the seed wrote it, so it is made of the old.",
    );
    Ok(())
}

fn fixpoint_again(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say("Let the changed compiler build itself twice, as before.");
    step.draw(compiling("changed.nut", "new1.nobj", "new2.nobj"));
    step.show([
        shell.run("nut run new1.nobj < changed.nut > new2.nobj")?,
        shell.run("nut run new2.nobj < changed.nut > new3.nobj")?,
        shell.run("sha256sum new1.nobj new2.nobj new3.nobj")?,
    ]);
    shell.expect_different("new1.nobj", "new2.nobj")?;
    shell.expect_same("new2.nobj", "new3.nobj")?;
    step.say(
        "Stages 1 and 2 differ, for different compilers wrote them. But they come from one source, \
         so they must do the same, and what they write must be equal: stages 2 and 3. That is why \
         the test needs three stages.",
    );
    Ok(())
}

fn teach_a_word(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "A compiler that builds itself can leave its seed behind. Teach it a new word, `bit-and`, \
         for the operator `&`. Then use that word in the compiler's own source.",
    );
    step.show([shell.run("diff compiler.nut knows.nut")?, shell.run("diff knows.nut uses.nut")?]);
    let refusal = shell.run_to_status("nut compile --seed uses.nut -o up1.nobj", 1)?;
    step.show([refusal.showing("`bit-and` is not defined")?.only(0..1)]);
    step.say("uses.nut knows the word and needs it. But to run it we need a compiler that knows it already.");
    Ok(())
}

fn use_the_word(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "So it takes two steps. knows.nut has the word but does not use it, and the seed can build \
         that. The result is a rung to stand on.",
    );
    step.draw(Tee {
        stem: ["Rust", "your CPU"],
        ..compiling("knows.nut", "nutc, the seed", "rung1.nobj")
    });
    step.draw(compiling("uses.nut", "rung1.nobj", "up1.nobj"));
    step.show([
        shell.run("nut compile --seed knows.nut -o rung1.nobj")?,
        shell.run("nut run rung1.nobj < uses.nut > up1.nobj")?,
        shell.run("nut run up1.nobj < uses.nut > up2.nobj")?,
        shell.run("sha256sum up1.nobj up2.nobj")?,
    ]);
    shell.expect_same("up1.nobj", "up2.nobj")?;
    step.say(
        "That is a fixpoint in a language which the seed does not know. `nut promote` keeps the text \
         of such a rung among the sources, and every later bootstrap climbs it.",
    );
    Ok(())
}

fn teach(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "Does a fixpoint prove that a compiler is honest? Ken Thompson's \"Reflections on Trusting \
         Trust\" shows that it does not. This harmless patch alters one greeting. And when it meets \
         the clean compiler's source, it puts itself back in.",
    );
    step.show([shell.run("diff compiler.nut tainted.nut")?.only(0..12)]);
    step.draw(compiling("tainted.nut", "stage2.nobj", "bad1.nobj"));
    step.show([
        shell.run("nut run stage2.nobj < tainted.nut > bad1.nobj")?,
        shell.run("cat hello.nut")?,
        shell.run("nut run bad1.nobj < hello.nut > hello.nobj")?,
        shell.run("nut run hello.nobj")?.showing("Hello, squirrel")?,
    ]);
    step.say("So far, anyone who reads tainted.nut can see why.");
    Ok(())
}

fn outlive(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say("Now forget tainted.nut, and rebuild twice from the clean source.");
    step.draw(compiling("compiler.nut", "bad1.nobj", "bad2.nobj"));
    step.show([
        shell.run("nut run bad1.nobj < compiler.nut > bad2.nobj")?,
        shell.run("nut run bad2.nobj < compiler.nut > bad3.nobj")?,
        shell.run("sha256sum bad2.nobj bad3.nobj")?,
        shell.run("nut run bad3.nobj < hello.nut > hello.nobj")?,
        shell.run("nut run hello.nobj")?.showing("Hello, squirrel")?,
    ]);
    shell.expect_same("bad2.nobj", "bad3.nobj")?;
    step.say(
        "The source is clean, the fixpoint holds, and the habit is still there. It now lives only \
         in the object, and no reading of the source will find it.",
    );
    Ok(())
}

fn expose(step: &mut Step, shell: &Shell) -> Result<()> {
    step.say(
        "The seed never passed through the tainted compiler. From one source, honest compilers all \
         reach one fixpoint, so `nut bootstrap --from` compares a suspect's with the seed's.",
    );
    let check = shell.run_to_status("nut bootstrap --from bad3.nobj --out stages", 1)?;
    shell.expect_same("stages/stage2.nobj", "stages/stage3.nobj")?;
    shell.expect_different("stages/stage3.nobj", "stage3.nobj")?;
    let verdict = check.line_with("a different fixpoint")?;
    step.show([check.only(0..verdict + 1)]);
    step.say("Its stages 2 and 3 agree, but not with ours from step 6. Ours greets the world:");
    step.show([
        shell.run("nut run stage3.nobj < hello.nut > hello.nobj")?,
        shell.run("nut run hello.nobj")?.showing("Hello, world")?,
    ]);
    step.say(
        "What is left to trust is the seed, the machine under it, and the Rust compiler. That is \
         why the seed is small enough to read.",
    );
    step.say(
        "That is Nut's story. `nut bootstrap` checks the whole chain, and `nut explore --bootstrap` \
         draws it. One more step shows a second language standing on this one.",
    );
    Ok(())
}
