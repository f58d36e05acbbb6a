//! The text format of classifications and solutions, which is for people to read.

use num_rational::BigRational;

use super::style::Style;
use super::{Format, join, line};
use crate::algebra::polynomial::Poly;
use crate::model::{
    Answer, Classification, Coordinate, Count, Formula, Region, Solution, Solutions, Witness,
};
use crate::notation::parse_rational;
use crate::real::Relation;

/// Lines are filled to this many characters, which fit a terminal beside an editor.
const WIDTH: usize = 100;
/// A polynomial with more characters than this is described, since nobody would read it. So are the matrices
/// if they have more between them.
const LONGEST_SHOWN: usize = 4000;

pub(super) fn answer(answer: Answer) -> String {
    match answer {
        Answer::Count(0) => "No real solution".into(),
        Answer::Count(1) => "1 real solution".into(),
        Answer::Count(count) => format!("{count} real solutions"),
        Answer::Equilibria { count: 0, .. } => "No equilibrium".into(),
        Answer::Equilibria { count: 1, stable: 0 } => "1 unstable equilibrium".into(),
        Answer::Equilibria { count: 1, .. } => "1 stable equilibrium".into(),
        Answer::Equilibria { count, stable } => format!("{count} equilibria ({stable} stable)"),
        Answer::Feasible(true) => "Feasible".into(),
        Answer::Feasible(false) => "Infeasible".into(),
    }
}

/// The counts that a selection is about.
pub(super) fn asked(count: Count) -> String {
    let lead = match count.relation {
        Relation::Equal if count.value == 0 => return answer(Answer::Count(0)),
        Relation::Equal => "Exactly",
        Relation::NotEqual => "Other than",
        Relation::Greater => "More than",
        Relation::GreaterOrEqual => "At least",
        Relation::Less => "Fewer than",
        Relation::LessOrEqual => "At most",
    };
    format!("{lead} {} real solution{}", count.value, if count.value == 1 { "" } else { "s" })
}

/// What an incomplete result leaves open.
pub(super) fn caveat(result: &Classification) -> Option<&'static str> {
    match (result.complete, result.regions.is_empty()) {
        (complete, _) if result.selection.is_some() => {
            (!complete).then_some("Incomplete: the formula is right, but it may hold nowhere.")
        }
        (true, false) => None,
        (true, true) => Some("There are no regions: the domain has no interior."),
        (false, true) => Some("Incomplete: the regions were not found."),
        (false, false) => {
            Some("Incomplete: the formulas are right, but a region with no sample may be empty.")
        }
    }
}

/// Fills lines with pieces that must not be broken. Later lines start under the first piece.
pub(super) fn filled(lead: &str, pieces: impl IntoIterator<Item = String>) -> String {
    let indent = lead.chars().count();
    let (mut text, mut column) = (lead.to_owned(), indent);
    for piece in pieces {
        let length = piece.chars().count();
        if column > indent {
            let fits = column + 1 + length <= WIDTH;
            text += &if fits { " ".to_owned() } else { format!("\n{}", " ".repeat(indent)) };
            column = if fits { column + 1 } else { indent };
        }
        text += &piece;
        column += length;
    }
    text + "\n"
}

/// Fills lines with an expression, broken before its signs.
pub(super) fn wrapped(lead: &str, expression: &str) -> String {
    filled(lead, expression.replace(" + ", "\n+ ").replace(" - ", "\n- ").lines().map(String::from))
}

/// Indented rows, with the columns aligned.
pub(super) fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = join(row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")), "  ");
        format!("  {}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

/// The items, each but the first after `word`.
pub(super) fn linked(
    word: &'static str,
    items: impl IntoIterator<Item = String>,
) -> impl Iterator<Item = String> {
    items.into_iter().enumerate().map(move |(i, item)| if i == 0 { item } else { format!("{word} {item}") })
}

pub(super) fn point(names: &[String], values: &[BigRational]) -> String {
    join(names.iter().zip(values).map(|(name, value)| format!("{name} = {value}")), ", ")
}

/// What is said of an empty account of presolve.
pub(super) const NOTHING_PRESOLVED: &str = "Presolve left the system as it is.";

/// The account of presolve, if one was asked for.
fn presolve(steps: Option<&[String]>) -> String {
    let item = |step: &String| filled("  - ", step.split(' ').map(String::from));
    match steps {
        None => String::new(),
        Some([]) => format!("{NOTHING_PRESOLVED}\n"),
        Some(steps) => format!("Presolve\n{}", join(steps.iter().map(item), "")),
    }
}

pub(super) fn classification(result: &Classification) -> String {
    let style = Style::of(result, Format::Text);
    let mut paragraphs = vec![presolve(result.presolve.as_deref())];
    if !result.domain.is_empty() {
        let conditions = result.domain.iter().map(|condition| style.condition(condition));
        paragraphs.push(filled("Within the domain ", linked("and", conditions)));
    }
    paragraphs.extend(result.regions.iter().map(|each| region(result, &style, each)));
    if let Some(selection) = &result.selection {
        paragraphs.push(format!("{}\n{}", asked(selection.count), place(result, &style, &selection.formula)));
    }
    paragraphs.push(exceptions(result, &style));
    paragraphs.push(line::write(result, &style));
    paragraphs.push(definitions(result, &style));
    paragraphs.extend(caveat(result).map(|caveat| format!("{caveat}\n")));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn region(result: &Classification, style: &Style, region: &Region) -> String {
    let mut text = answer(region.answer) + "\n";
    if result.parameters.is_empty() {
        return text;
    }
    text += &place(result, style, &region.formula);
    if let Some(sample) = region.samples.first() {
        text += &format!("  such as  {}\n", point(&result.parameters, sample));
    }
    text
}

/// Where a formula holds, with one case to a line.
pub(super) fn place(result: &Classification, style: &Style, formula: &Formula) -> String {
    let conjunction = |lead: &str, formula: &Formula| match formula {
        Formula::And(parts) if !parts.is_empty() => {
            filled(lead, linked("and", parts.iter().map(|p| style.operand(p))))
        }
        _ => filled(lead, [style.formula(formula)]),
    };
    match formula {
        Formula::Constant(true) if result.excluded.is_empty() => "  everywhere\n".into(),
        Formula::Constant(true) => "  everywhere but on the exceptions below\n".into(),
        Formula::Constant(false) if result.excluded.is_empty() => "  nowhere\n".into(),
        Formula::Constant(false) => "  nowhere, except perhaps on the exceptions below\n".into(),
        Formula::Or(cases) if !cases.is_empty() => {
            let leads = std::iter::once("  where    ").chain(std::iter::repeat("  or       "));
            leads.zip(cases).map(|(lead, case)| conjunction(lead, case)).collect()
        }
        formula => conjunction("  where    ", formula),
    }
}

/// About how many characters a polynomial takes, without writing it: a bit is 3/10 of a decimal digit, and
/// a sign or a power takes about three characters.
fn length(poly: &Poly) -> usize {
    poly.terms().iter().map(|(monomial, c)| c.bits() as usize * 3 / 10 + 3 + 3 * monomial.len()).sum()
}

fn definition(style: &Style, name: &str, poly: &Poly) -> String {
    if length(poly) > LONGEST_SHOWN {
        let (degree, terms) = (poly.degree(), poly.terms().len());
        return format!(
            "  {name} has degree {degree} and {terms} terms; the other formats give it in full\n"
        );
    }
    let signed = |(i, (negative, term)): (usize, (bool, String))| match (i, negative) {
        (0, _) => style.sum(&[(negative, term)]),
        (_, true) => format!("- {term}"),
        (_, false) => format!("+ {term}"),
    };
    let terms = style.terms(poly).into_iter().enumerate().map(signed);
    filled(&format!("  {name} = "), terms.chain(poly.is_zero().then(|| "0".into())))
}

fn matrix(result: &Classification, style: &Style, name: &str, rows: &[Vec<usize>], shown: bool) -> String {
    let (size, entry) = (rows.len(), |index: &usize| &result.polynomials[*index].poly);
    if !shown {
        let degree = rows.iter().flatten().map(|index| entry(index).degree()).max().unwrap_or(0);
        return format!(
            "  {name} is {size} by {size}, of degree {degree}; the other formats give it in full\n"
        );
    }
    let texts: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|i| style.polynomial(entry(i))).collect()).collect();
    grid(name, &texts).unwrap_or_else(|| {
        let upper = (0..size).flat_map(|i| (i..size).map(move |j| (i, j)));
        let lines = upper
            .map(|(i, j)| definition(style, &format!("  {name}[{}, {}]", i + 1, j + 1), entry(&rows[i][j])));
        format!("  {name} is symmetric, with\n{}", join(lines, ""))
    })
}

/// A symmetric matrix in rows and columns, if it fits the page.
pub(super) fn grid(name: &str, texts: &[Vec<String>]) -> Option<String> {
    // The width of a row's entries is that of the same column's.
    let widths: Vec<usize> =
        texts.iter().map(|row| row.iter().map(|text| text.chars().count()).max().unwrap_or(0)).collect();
    let row = |row: &Vec<String>| {
        format!(
            "[ {} ]",
            join(row.iter().zip(&widths).map(|(text, &width)| format!("{text:>width$}")), "   ")
        )
    };
    (widths.iter().map(|width| width + 3).sum::<usize>() + 8 <= WIDTH).then(|| {
        format!("  {name} = {}\n", join(texts.iter().map(row), &format!("\n{}", " ".repeat(name.len() + 5))))
    })
}

pub(super) fn definitions(result: &Classification, style: &Style) -> String {
    let mut text = String::new();
    text.extend(
        style.named.iter().map(|&i| definition(style, &style.references[i], &result.polynomials[i].poly)),
    );
    let entries = style.matrices.iter().flat_map(|(i, _)| result.matrices[*i].iter().flatten());
    let shown = entries.map(|&i| length(&result.polynomials[i].poly)).sum::<usize>() <= LONGEST_SHOWN;
    text.extend(
        style.matrices.iter().map(|(i, name)| matrix(result, style, name, &result.matrices[*i], shown)),
    );
    if !style.matrices.is_empty() {
        text +=
            "  and a signature is the number of positive eigenvalues minus the number of negative ones.\n";
    }
    if text.is_empty() { text } else { format!("Here\n{text}") }
}

fn exceptions(result: &Classification, style: &Style) -> String {
    if result.excluded.is_empty() {
        let applies = !result.parameters.is_empty() && !result.regions.is_empty();
        return if applies { "There are no exceptions.\n".into() } else { String::new() };
    }
    let claim = if result.line.is_some() { "the formulas claim nothing" } else { "nothing is claimed" };
    let mut text = format!("Exceptions: {claim}\n");
    let (border, others): (Vec<usize>, _) =
        result.excluded.iter().partition(|index| result.border.contains(index));
    let elsewhere = if border.is_empty() { "  where " } else { "  nor where " };
    for (lead, indices) in [("  on the border, where ", border), (elsewhere, others)] {
        if !indices.is_empty() {
            text +=
                &filled(lead, linked("or", indices.iter().map(|&i| format!("{} = 0", style.references[i]))));
        }
    }
    text + if result.line.is_some() { "" } else { "Solving at a point gives the exact answer there too.\n" }
}

/// The answer at a point, in a few words.
pub(super) fn verdict(result: &Solutions) -> String {
    match result.count {
        _ if !result.in_domain => "No real solution: the point is outside the domain".into(),
        _ if result.feasible.is_some() => {
            result.witness.as_ref().map_or(answer(Answer::Feasible(false)), Witness::verdict)
        }
        Some(count) => answer(Answer::Count(count)),
        None => {
            "The equations have infinitely many complex solutions, so the real ones are not counted".into()
        }
    }
}

fn value(coordinate: &Coordinate) -> String {
    match coordinate {
        Coordinate { lower, upper, decimal } if lower != upper => format!("≈ {decimal}"),
        Coordinate { lower, .. } if lower.is_integer() => format!("= {lower}"),
        Coordinate { lower, decimal, .. } if parse_rational(decimal).as_ref() == Ok(lower) => {
            format!("= {lower}")
        }
        Coordinate { lower, decimal, .. } => format!("= {lower} ≈ {decimal}"),
    }
}

pub(super) fn solutions(result: &Solutions) -> String {
    let mut text = match point(&result.parameters, &result.at) {
        point if point.is_empty() => point,
        point => format!("At {point}\n\n"),
    };
    if result.presolve.is_some() {
        text += &(presolve(result.presolve.as_deref()) + "\n");
    }
    text += &(verdict(result) + "\n");
    let cells = |solution: &Solution| -> Vec<String> {
        result
            .unknowns
            .iter()
            .zip(&solution.coordinates)
            .map(|(name, c)| format!("{name} {}", value(c)))
            .collect()
    };
    let rows: Vec<_> = result.listed().iter().flatten().map(cells).filter(|row| !row.is_empty()).collect();
    text + &numbered(&rows) + &result.witness.as_ref().map(Witness::equations).unwrap_or_default()
}

/// Numbered rows, as a table if that fits and otherwise with one cell to a line.
fn numbered(rows: &[Vec<String>]) -> String {
    let digits = rows.len().to_string().len();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let fits = digits + 2 + widths.iter().map(|width| width + 3).sum::<usize>() <= WIDTH;
    let line = |(i, row): (usize, &Vec<String>)| {
        let cells = if fits {
            join(row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")), "   ")
        } else {
            row.join(&format!("\n{}", " ".repeat(digits + 5)))
        };
        format!("  {:>digits$}.  {}\n", i + 1, cells.trim_end())
    };
    rows.iter().enumerate().map(line).collect()
}
