//! A Som program is seen in Som.

use super::debugger::answers_on;
use super::*;
use nut_chain::Language;
use nut_observe::Profile;

const SOURCE: &str = "\
enum { 5 FIRST SECOND }
name = \"Somtam ok\"
v = array 9
to fill n | i =
  for i 1 n
    v[i] = i * i
fill SECOND
print v[FIRST]
";

fn program() -> Prepared {
    let given = Given::Source(Source::new("a.som", SOURCE).in_language(Language::Som));
    TOOLCHAIN.prepare(given, Target::named("sx"), &BuildOptions::default()).unwrap()
}

#[test]
fn the_debugger_has_its_lines_names_and_expressions() {
    let session = [
        ("break a.som:6 if i + 2 == SECOND", "Breakpoint 1 in fill at a.som:6 if i + 2 == SECOND"),
        ("continue", "Breakpoint 1, fill (n=6) at a.som:6\n     6      v[i] = i * i"),
        ("backtrace", "#0  fill (n=6) at a.som:6\n#1  top-level () at a.som:7"),
        ("info locals", "n = 6\ni = 4"),
        ("p v[i-1]", "v[i-1] = 9"),
        ("p 1 + 2 * #10", "1 + 2 * #10 = 48"),
        ("p !i == 4", "!i == 4 = 0"),
        ("p (!i) + (-3 <= v[v[1]])", "(!i) + (-3 <= v[v[1]]) = 1"),
        ("p/s name", "name = \"Somtam ok\""),
        ("p i = 3", "error: the debugger cannot assign; `==` compares"),
        ("p v[1", "error: a `]` is missing"),
    ];
    let all = answers_on(&TOOLCHAIN, &program(), &session.map(|(command, _)| command).join(";"));
    assert_eq!(all, session.map(|(_, answer)| format!("{answer}\n")));
}

#[test]
fn the_profile_has_its_lines() {
    let profile = Profile::of(&TOOLCHAIN, &program(), quantum(1), &mut Buffers::default()).unwrap();
    let line = profile.lines.iter().find(|line| line.text == "    v[i] = i * i").unwrap();
    // Six times ld get get get mul stx.
    assert_eq!((&*line.file, line.line, line.cost.cycles), ("a.som", 6, 6 * (5 * 4 + 8)));
}
