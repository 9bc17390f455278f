//! The languages that compile to N-code.

/// The language of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Language {
    /// Prefix, with parentheses
    #[default]
    Nut,
    /// Infix, with indentation
    Som,
}

impl Language {
    /// The entry of `programs.txt` that is its compiler.
    pub fn compiler(self) -> &'static str {
        match self {
            Language::Nut => "compiler",
            Language::Som => "som",
        }
    }

    /// The language that the extension of the file `name` stands for.
    pub fn of_name(name: &str) -> Option<Language> {
        clap::ValueEnum::from_str(name.rsplit_once('.')?.1, true).ok()
    }
}
