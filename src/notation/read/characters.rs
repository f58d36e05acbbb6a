//! The Unicode characters that word processors, PDF files and web pages put in formulas.

use super::source::{Fault, Read, Source, Span};

/// Greek letters that have a second form, which [`plain`] reads as the first.
const VARIANTS: [(&str, &str); 4] = [("ε𝜀", "ϵ𝜖"), ("θ𝜃", "ϑ"), ("φ𝜑", "ϕ𝜙"), ("ρ𝜌", "ϱ")];

/// Refuses a text with both forms of a letter, since whoever writes both means two names.
pub(super) fn check_variants(source: &Source) -> Read<()> {
    let find = |forms: &str| source.chars.iter().position(|&c| !c.is_ascii() && forms.contains(c));
    for (first, second) in VARIANTS {
        if let (Some(one), Some(other)) = (find(first), find(second)) {
            let (one_form, other_form) = (source.chars[one], source.chars[other]);
            let message = format!(
                "`{other_form}` and `{one_form}` could be one name or two: write them alike, or rename one"
            );
            return Err(Fault::input(message, Span::new(other, other + 1)));
        }
    }
    Ok(())
}

/// The plain character that stands for the same thing.
pub(super) fn plain(c: char) -> char {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
    match c {
        '\0'..='\x7f' => c,
        '−' | '‐'..='—' | '﹣' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '•' | '⨯' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '‘' | '’' | '′' => '\'',
        '“' | '”' => '"',
        '⩾' | '≧' | '⪰' | '≽' => '≥',
        '⩽' | '≦' | '⪯' | '≼' => '≤',
        '≻' => '>',
        '≺' => '<',
        '⩵' | '\u{f431}' => '=',
        '∧' => '&',
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        '\u{b5}' => 'μ',
        '\u{2126}' => 'Ω',
        '∆' => 'Δ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ϕ' => 'φ',
        'ϱ' => 'ρ',
        'ℎ' => 'h',
        '！'..='～' => shifted('！', '!'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛢'..='𝛺' => shifted('𝛢', 'Α'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        '𝜖' => 'ε',
        '𝜙' => 'φ',
        _ => c,
    }
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    from.chars().zip(to.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub(super) fn superscript(c: char) -> Option<char> {
    translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱˣᵏᵐ", "0123456789+-nixkm")
}

pub(super) fn subscript(c: char) -> Option<char> {
    translate(c, "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣ", "0123456789aeoxhklmnpstijr")
}

/// The numerator and denominator of a character such as `¾`.
pub(super) fn vulgar_fraction(c: char) -> Option<(char, char)> {
    const FRACTIONS: &str = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    translate(c, FRACTIONS, "112131234151357").zip(translate(c, FRACTIONS, "233445555668888"))
}

/// Whether a name may start with it: a Latin, Greek or Cyrillic letter.
pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ſ' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'α'..='ω' | 'Ѐ'..='џ' | 'ℓ')
}

/// Whether it has the form of a name: a letter, and then letters, digits and underscores.
pub(in crate::notation) fn is_identifier(text: &str) -> bool {
    text.starts_with(is_letter) && text.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
}

/// Whether it has the form of an id of SBML, or of two with a dot between as a reaction's own constant has.
pub(in crate::notation) fn is_id(text: &str) -> bool {
    text.splitn(2, '.').all(|id| {
        id.starts_with(|c: char| !c.is_ascii_digit())
            && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    })
}
