//! Solutions in closed form, as each format writes fractions and square roots.

use super::style::Style;
use super::{Format, join};
use crate::algebra::polynomial::Poly;
use crate::model::{Classification, ClosedForm, Fraction};

/// The value of each unknown in each solution. The style's first variables are the parameters.
pub(super) fn values(style: &Style, form: &ClosedForm) -> Vec<Vec<String>> {
    // The square roots are further variables, whose names are their own texts.
    let mut wide = Style::new(&[], &[], style.format);
    (wide.variables, wide.parameters) = (style.variables[..style.parameters].to_vec(), usize::MAX);
    for radicand in &form.radicands {
        let inside = wide.sum(&terms(&wide, &radicand.poly, style.parameters));
        wide.variables.push(match style.format {
            Format::Latex => format!("\\sqrt{{{inside}}}"),
            Format::Mathematica => format!("Sqrt[{inside}]"),
            _ => format!("sqrt({inside})"),
        });
    }
    let value = |Fraction { numerator, denominator }: &Fraction| {
        let above = terms(&wide, &numerator.poly, style.parameters);
        let (top, bottom) = (wide.sum(&above), wide.polynomial(&denominator.poly));
        let is_one_factor = !bottom.contains([' ', '*']);
        match style.format {
            _ if bottom == "1" => top,
            Format::Latex => format!("\\frac{{{top}}}{{{bottom}}}"),
            // Python would divide two integers in floating point.
            Format::Sympy if numerator.poly.is_constant() && denominator.poly.is_constant() => {
                format!("Rational({top}, {bottom})")
            }
            _ => {
                let top = if above.len() > 1 { format!("({top})") } else { top };
                if is_one_factor { format!("{top}/{bottom}") } else { format!("{top}/({bottom})") }
            }
        }
    };
    form.solutions.iter().map(|solution| solution.iter().map(value).collect()).collect()
}

/// The terms with square roots come last, as in `-b + sqrt(d)`. Of the others a positive one comes first.
fn terms(style: &Style, poly: &Poly, parameters: usize) -> Vec<(bool, String)> {
    let has_root =
        poly.terms().iter().map(|(monomial, _)| monomial[parameters..].iter().any(|&power| power > 0));
    let mut terms: Vec<_> = has_root.zip(style.terms(poly)).collect();
    terms.sort_by_key(|(has_root, _)| *has_root);
    if let Some(positive) = terms.iter().position(|(has_root, (is_negative, _))| !has_root && !is_negative) {
        terms[..=positive].rotate_right(1);
    }
    terms.into_iter().map(|(_, term)| term).collect()
}

/// For each solution, its equations between dollar signs, in text or LaTeX.
pub(super) fn equations(
    result: &Classification,
    form: &ClosedForm,
    format: Format,
    separator: &str,
) -> Vec<String> {
    let style = Style::new(&result.parameters, &result.unknowns, format);
    let equation = |(name, value): (&String, String)| format!("${name} = {value}$");
    let solution = |values: Vec<String>| {
        join(style.variables[style.parameters..].iter().zip(values).map(equation), separator)
    };
    values(&style, form).into_iter().map(solution).collect()
}

/// One phrase for each solution.
pub(super) fn in_words(result: &Classification, form: &ClosedForm) -> Vec<String> {
    equations(result, form, Format::Text, ",\n")
}
