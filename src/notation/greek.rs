//! Greek letters and their names: `α` and `alpha` are one variable.

const NAMES: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// `alpha` for `α`, and `Gamma` for `Γ`.
pub(super) fn name(letter: char) -> Option<String> {
    match letter {
        'α'..='ω' => Some(NAMES[letter as usize - 'α' as usize].to_owned()),
        'Α'..='Ω' => Some(capitalized(NAMES[letter as usize - 'Α' as usize])),
        _ => None,
    }
}

/// `α` for `alpha`, and `Γ` for `Gamma`.
pub(super) fn letter(word: &str) -> Option<char> {
    ('α'..='ω').chain('Α'..='Ω').find(|&letter| name(letter).as_deref() == Some(word))
}

pub(super) fn capitalized(word: &str) -> String {
    word.char_indices().map(|(i, c)| if i == 0 { c.to_ascii_uppercase() } else { c }).collect()
}

/// Whether a word is the name of a Greek letter, in either case.
pub(super) fn is_name(word: &str) -> bool {
    NAMES.iter().any(|name| name.eq_ignore_ascii_case(word) && name[1..] == word[1..])
}

/// A word with its Greek letters replaced by their names.
pub(super) fn spelled_out(word: &str) -> String {
    let mut text = String::new();
    for letter in word.chars() {
        match name(letter) {
            Some(name) => text += &name,
            None => text.push(letter),
        }
    }
    text
}
