//! How the generator is asked to translate.

use std::fmt;

/// The generator's passes, each with the level that turns it on. `nut-src/gen/options.nut` decides;
/// a test holds this list to it.
pub const PASSES: [(&str, Level); 14] = [
    ("fold", Level::O1),
    ("compare", Level::O1),
    ("dead", Level::O1),
    ("branch", Level::O1),
    ("step", Level::O1),
    ("thread", Level::O1),
    ("inline", Level::O2),
    ("forward", Level::O2),
    ("tail", Level::O2),
    ("prune", Level::O2),
    ("slots", Level::O2),
    ("operands", Level::O3),
    ("tests", Level::O3),
    ("seqi", Level::O3),
];

/// A translation scheme. It prints as its command-line option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// The book's, which does not keep the language's meaning.
    Literal,
    /// The book's, changed only where a program needs it.
    #[default]
    O0,
    /// Local improvements.
    O1,
    /// Also those across functions.
    O2,
    /// Also the extended instructions.
    O3,
}

impl Level {
    /// The levels that keep the language's meaning.
    pub const EXACT: [Level; 4] = [Level::O0, Level::O1, Level::O2, Level::O3];

    fn word(self) -> &'static str {
        ["literal", "O0", "O1", "O2", "O3"][self as usize]
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{}{}", if *self == Level::Literal { "--" } else { "-" }, self.word()))
    }
}

/// A level, and single passes switched on or off after it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Mode {
    /// The level.
    pub level: Level,
    /// Each pass's name, and whether it is on.
    pub switches: Vec<(String, bool)>,
}

impl From<Level> for Mode {
    fn from(level: Level) -> Mode {
        Mode { level, switches: Vec::new() }
    }
}

impl Mode {
    /// The line that goes before the N-object in the generator's input.
    pub fn words(&self) -> String {
        let switches = self
            .switches
            .iter()
            .map(|(pass, is_on)| format!(" {}{pass}", if *is_on { '+' } else { '-' }));
        format!("{}{}\n", self.level.word(), switches.collect::<String>())
    }
}
