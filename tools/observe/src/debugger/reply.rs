//! What a command gives, and the parts of its mistakes that all commands share.

/// What a command gives: nothing, or what is wrong with it.
pub type Reply<T = ()> = Result<T, String>;

/// The number in `argument`, or `default` if it is empty.
pub fn number_or(default: u64, argument: &str) -> Reply<u64> {
    match argument {
        "" => Ok(default),
        _ => argument
            .replace([',', '_'], "")
            .parse()
            .map_err(|_| format!("`{argument}` is not a count")),
    }
}

/// The numbers in `argument`, which must each be that of a `kind` among `all`; or else `all`.
pub fn chosen(argument: &str, kind: &str, all: Vec<u64>) -> Reply<Vec<u64>> {
    let known = |word: &str| {
        let number = word.parse().ok().filter(|number| all.contains(number));
        number.ok_or_else(|| format!("there is no {kind} {word}"))
    };
    if argument.is_empty() { Ok(all) } else { argument.split_whitespace().map(known).collect() }
}

/// The first word of `argument`, and the rest.
pub fn first_word(argument: &str) -> (&str, &str) {
    let (word, rest) = argument.split_once(char::is_whitespace).unwrap_or((argument, ""));
    (word, rest.trim())
}

/// The end of a message, with the one of `names` that `word` may be a slip for; or nothing.
pub fn suggestion<'n>(word: &str, names: impl Iterator<Item = &'n str>) -> String {
    let distances = names.map(|name| (strsim::osa_distance(word, name), name));
    let nearest = distances.filter(|&(distance, _)| distance <= word.len() / 3).min();
    nearest.map_or(String::new(), |(_, name)| format!("; did you mean `{name}`?"))
}
