//! Results as a LaTeX fragment, for a document that loads `amsmath`.

use num_rational::BigRational;

use super::style::{Style, Uses};
use super::{Format, closed_form, join, line, outline, roots, words};
use crate::algebra::polynomial::Poly;
use crate::model::{
    Case, Classification, ClosedForm, Coordinate, Formula, Outcome, Region, Selection, Solution, Solutions,
};

/// `amsmath` refuses a `pmatrix` with more columns.
pub(super) const MOST_COLUMNS: usize = 10;

pub(super) fn point(style: &Style, values: &[BigRational]) -> String {
    join(
        style
            .variables
            .iter()
            .zip(values)
            .map(|(name, value)| format!("${name} = {}$", style.rational(value))),
        ", ",
    )
}

pub(super) fn items(lines: impl IntoIterator<Item = String>) -> String {
    let lines = join(lines.into_iter().map(|line| format!("  \\item {line}\n")), "");
    if lines.is_empty() { lines } else { format!("\\begin{{itemize}}\n{lines}\\end{{itemize}}\n") }
}

pub(super) fn decimal(text: &str) -> String {
    match text.split_once('e') {
        Some((digits, power)) => format!("{digits} \\times 10^{{{}}}", power.trim_start_matches('+')),
        None => text.to_owned(),
    }
}

/// Formulas are set in the line, where TeX can break long ones.
pub(super) fn classification(result: &Classification) -> String {
    let caveats = words::caveats(result);
    let result = &outline::without_needless_signatures(result);
    let mut uses = Uses::default();
    uses.add(result);
    let has_roots = !uses.roots.is_empty();
    let style = Style::naming(result, uses, Format::Latex);
    let mut tex = String::new();
    if !result.domain.is_empty() {
        let domain = style.connect(true, result.domain.iter().map(|c| style.condition(c)).collect());
        tex += &format!("Assume ${domain}$.\n");
    }
    if !result.excluded.is_empty() && (!result.regions.is_empty() || result.selection.is_some()) {
        let zeros = result.excluded.iter().map(|&i| format!("${} = 0$", style.references[i]));
        tex += &format!("Except where {}:\n", join(zeros, " or "));
    }
    let region = |region: &Region| {
        let sample = region.samples.first().filter(|sample| !sample.is_empty());
        let sample = sample.map(|sample| format!(", such as {}", point(&style, sample))).unwrap_or_default();
        format!(
            "{} where ${}${sample}.",
            words::outcome(result, Outcome::Answer(region.answer)),
            style.formula(&region.formula)
        )
    };
    let selection = |selection: &Selection| {
        format!("{} where ${}$.", words::asked(selection.count), style.formula(&selection.formula))
    };
    tex += &items(result.regions.iter().map(region).chain(result.selection.iter().map(selection)));
    tex += &(line::write(result, &style) + &cases(result, &style));
    let bifurcations = result.bifurcations.iter().flatten();
    let bifurcations = items(bifurcations.map(|found| {
        format!("${} = 0$: {}.", style.references[found.polynomial], words::bifurcation(found.kind))
    }));
    if !bifurcations.is_empty() {
        tex += &format!("Bifurcations were found on all or part of:\n{bifurcations}");
    }
    let define = |name: &str, poly: &Poly| format!("${name} = {}$", style.polynomial(poly));
    let mut definitions: Vec<String> =
        style.named.iter().map(|&i| define(&style.references[i], &result.polynomials[i].poly)).collect();
    for (index, name) in &style.matrices {
        let rows = &result.matrices[*index];
        let entry = |index: usize| &result.polynomials[index].poly;
        let widest = |row: &Vec<usize>| row.iter().map(|&i| entry(i).terms().len()).max().unwrap_or(0);
        if rows.len() <= MOST_COLUMNS && rows.iter().map(widest).sum::<usize>() <= 12 {
            let rows = rows.iter().map(|row| join(row.iter().map(|&i| style.polynomial(entry(i))), " & "));
            definitions
                .push(format!("${name} = \\begin{{pmatrix}} {} \\end{{pmatrix}}$", join(rows, " \\\\ ")));
        } else {
            let upper = (0..rows.len()).flat_map(|i| (i..rows.len()).map(move |j| (i, j)));
            let entries =
                upper.map(|(i, j)| define(&format!("({name})_{{{},{}}}", i + 1, j + 1), entry(rows[i][j])));
            definitions.push(format!("${name}$ is symmetric, with {}", join(entries, ",\n    ")));
        }
    }
    if !style.matrices.is_empty() {
        definitions.push(
            "$\\operatorname{sig}$ is the number of positive eigenvalues minus the number of negative ones."
                .into(),
        );
    }
    if has_roots {
        definitions.push(roots::LEGEND.replace("root(p, x, k)", "$\\operatorname{root}(p, x, k)$"));
    }
    if !definitions.is_empty() {
        tex += &format!("Here\n{}", items(definitions));
    }
    let in_latex = |caveat: &str| caveat.replacen("`--", "\\texttt{-{}-", 1).replacen('`', "}", 1) + "\n";
    tex + &join(caveats.map(in_latex), "")
}

fn cases(result: &Classification, style: &Style) -> String {
    let Some(cases) = result.cases.as_ref().filter(|cases| !cases.is_empty()) else { return String::new() };
    let form = |form: &ClosedForm| {
        let solutions = closed_form::equations(result, form, Format::Latex, ", ").join("; and ");
        match form.formula {
            Formula::Constant(true) => format!("\n    Namely {solutions}."),
            _ => format!("\n    If ${}$, then {solutions}.", style.formula(&form.formula)),
        }
    };
    let case = |case: &Case| {
        let forms = join(case.closed_forms.iter().map(form), "");
        format!("{} where ${}$.{forms}", words::outcome(result, case.outcome), style.formula(&case.formula))
    };
    format!("At every point:\n{}", items(cases.iter().map(case)))
}

pub(super) fn solutions(result: &Solutions) -> String {
    let style = Style::new(&result.parameters, &result.unknowns, Format::Latex);
    let value = |(name, coordinate): (&String, &Coordinate)| match coordinate.lower == coordinate.upper {
        true => format!("${name} = {}$", style.rational(&coordinate.lower)),
        false => format!("${name} \\approx {}$", decimal(&coordinate.decimal)),
    };
    let unknowns = &style.variables[style.parameters..];
    let solutions = result.listed().into_iter().flatten().filter(|_| !unknowns.is_empty());
    let place =
        if result.at.is_empty() { String::new() } else { format!(" at {}", point(&style, &result.at)) };
    let item = |solution: Solution| {
        let mark =
            solution.stable.map(|stable| format!(" ({})", words::stability(stable))).unwrap_or_default();
        join(unknowns.iter().zip(&solution.coordinates).map(value), ", ") + &mark
    };
    let list = items(solutions.map(item));
    format!("{}{place}.\n{list}", words::verdict(result))
}
