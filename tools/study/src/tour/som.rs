//! The lesson in which a second language builds itself on top of the first.

use super::shell::Shell;
use super::step::{Step, Tee};
use nut_chain::{File, Result, Source, Sources, files};

pub fn next_generation(step: &mut Step, shell: &Shell) -> Result<()> {
    shell.run("nut init system")?;
    let sources = Sources::checkout(&shell.folder.join("system"))?;
    let save = |name: &str, source: &Source| files::write(&shell.folder.join(name), source.text());
    save("small.nut", &sources.program("som-small")?)?;
    save("pgen.som", &sources.program("pgen")?)?;
    step.say(
        "What Rust did for Nut, Nut can do for another language. Som is infix and indented, and its \
         compiler is written in Som. Its seed is a small compiler in Nut, which knows just enough. \
         First that builds `pgen`, which writes the real compiler's parser from a grammar.",
    );
    step.show([
        shell.run("nut compile small.nut -o small.nobj")?,
        shell.run("nut run small.nobj < pgen.som > pgen.nobj")?,
        shell.run("nut run pgen.nobj < system/nut-src/som/compiler/som.grammar > parser.som")?,
    ]);
    let parser = File::new("parser.som", &shell.read("parser.som")?);
    let with_parser =
        |file: &File| if file.name.ends_with(".grammar") { &parser } else { file }.clone();
    save("som.som", &sources.program("som")?.files().map(with_parser).collect())?;
    step.say(
        "som.som is the real compiler, joined with that parser. The rest you have seen before.",
    );
    step.draw(Tee {
        files: ["som.som", "som1.nobj"],
        languages: ["Som", "N-code"],
        name: "small.nobj",
        stem: ["N-code", "nvm"],
    });
    step.show([
        shell.run("nut run small.nobj < som.som > som1.nobj")?,
        shell.run("nut run som1.nobj < som.som > som2.nobj")?,
        shell.run("nut run som2.nobj < som.som > som3.nobj")?,
        shell.run("sha256sum som1.nobj som2.nobj som3.nobj")?,
    ]);
    shell.expect_different("som1.nobj", "som2.nobj")?;
    shell.expect_same("som2.nobj", "som3.nobj")?;
    step.say(
        "Stage 1 differs, since the small compiler translates in its own way. Stages 2 and 3 are \
         equal: Som now stands by itself, and no line of its compiler is Rust.",
    );
    Ok(())
}
