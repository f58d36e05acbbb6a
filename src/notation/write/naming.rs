//! Names that mean nothing else in the target language, and stay distinct there.

use super::Format;
use crate::notation::greek;

/// The words that the exports define or import.
const OWN_WORDS: &[&str] = &[
    "domain",
    "excluded",
    "border",
    "regions",
    "complete",
    "signature",
    "point",
    "count",
    "solutions",
    "boxes",
    "selection",
    "intervals",
    "basis",
    "matrices",
    "polynomials",
    "realSigns",
    "nonrealSigns",
    "minors",
    "cases",
    "closedForms",
    "bifurcations",
    "stable",
    "realRoot",
    "realRoots",
    "rootCount",
];

/// The names in use in one document.
pub(super) struct Naming {
    format: Format,
    taken: Vec<String>,
}

impl Naming {
    /// The naming, and its name for each variable. A name that needs no escape is never changed.
    pub fn new(names: &[&String], format: Format) -> (Self, Vec<String>) {
        let unchanged = |name: &str| escaped(name, format) == name;
        let taken = names.iter().filter(|name| unchanged(name)).map(|name| name.to_string()).collect();
        let mut naming = Self { format, taken };
        let choose = |name: &&String| {
            if unchanged(name) { name.to_string() } else { naming.fresh(escaped(name, format)) }
        };
        let chosen = names.iter().map(choose).collect();
        (naming, chosen)
    }

    fn fresh(&mut self, mut name: String) -> String {
        while self.taken.contains(&name) {
            name += match self.format {
                Format::Mathematica => "v",
                Format::Latex => "{}'",
                _ => "_",
            };
        }
        self.taken.push(name.clone());
        name
    }

    /// `count` names such as `p1`, `p2`, from the first of `stems` that no variable is numbered from.
    pub fn series(&self, stems: &str, count: usize) -> Vec<String> {
        let clashes = |stem: &str| {
            let numbered =
                |rest: &str| rest.trim_start_matches(['_', '{']).starts_with(|c: char| c.is_ascii_digit());
            self.taken.iter().any(|name| name.strip_prefix(stem).is_some_and(numbered))
        };
        let mut candidates =
            (1..).flat_map(|length| stems.chars().map(move |c| c.to_string().repeat(length)));
        let stem = candidates.find(|stem| !clashes(stem)).unwrap_or_default();
        let name =
            |i| if self.format == Format::Latex { format!("{stem}_{{{i}}}") } else { format!("{stem}{i}") };
        (1..=count).map(name).collect()
    }
}

fn ascii(name: &str) -> String {
    let letter = |c: char| if c.is_ascii() { c.to_string() } else { format!("u{:04x}", c as u32) };
    greek::spelled_out(name).chars().map(letter).collect()
}

/// The letters that a name starts with, and the rest.
fn stem_and_index(name: &str) -> (&str, &str) {
    name.split_at(name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()))
}

/// No list of a system's reserved words stays complete, so this keeps only forms that are known to be
/// free: letters, Greek letters, and either with an index.
fn escaped(name: &str, format: Format) -> String {
    match format {
        Format::Text | Format::Json => return name.to_owned(),
        Format::Latex => return latex(name),
        _ => {}
    }
    // The names of an SBML file may have a dot, or start with an underscore.
    let name = ascii(name).replace('.', "_");
    let name = if name.starts_with('_') { format!("v{name}") } else { name };
    let (stem, index) = stem_and_index(&name);
    let letter = stem.len() == 1
        || (greek::is_name(stem)
            && (!index.is_empty() || stem.starts_with(|c: char| c.is_ascii_lowercase())));
    if format == Format::Mathematica {
        let name = name.replace('_', "");
        let free = if stem.starts_with(|c: char| c.is_ascii_lowercase()) {
            !OWN_WORDS.contains(&name.as_str())
        } else {
            stem.len() == 1
                && (name.len() == 1 && !"CDEIKNO".contains(&name)
                    || name[1..].starts_with(|c: char| c.is_ascii_digit()))
        };
        return if free { name } else { format!("v{name}") };
    }
    let reserved: &[&str] = match format {
        Format::Maple => &["D", "I", "O", "gamma"],
        _ => &["lambda", "pi"],
    };
    if letter && !reserved.contains(&name.as_str()) { name } else { name + "_" }
}

fn latex(name: &str) -> String {
    let word = |word: &str| {
        let word = ascii(word);
        // TeX has no commands for the Greek letters that look like Latin ones.
        let capital = word.starts_with(|c: char| c.is_ascii_uppercase());
        let has_command =
            "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(' ').any(|c| c == word);
        if greek::is_name(&word) && word != "omicron" && (has_command || !capital) {
            format!("\\{word}")
        } else if word.len() == 1 || word.bytes().all(|b| b.is_ascii_digit()) {
            word
        } else {
            format!("\\mathit{{{word}}}")
        }
    };
    match stem_and_index(name) {
        _ if name.contains('.') || name.starts_with('_') => {
            format!("\\mathit{{{}}}", ascii(name).replace('_', "\\_"))
        }
        (stem, "") => word(stem),
        (stem, index) => {
            let parts = index.split('_').filter(|part| !part.is_empty()).map(word);
            format!("{}_{{{}}}", word(stem), super::join(parts, ","))
        }
    }
}
