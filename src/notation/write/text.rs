//! The text format of classifications and solutions, which is for people to read.

use num_rational::BigRational;

use super::account::{Account, Block};
use super::outline::Outline;
use super::style::Style;
use super::{Format, Length, join, words};
use crate::algebra::polynomial::Poly;
use crate::model::{Classification, Coordinate, Formula, Solution, Solutions, Witness};
use crate::notation::parse_rational;

/// Lines are filled to this many characters, which fit a terminal beside an editor.
const WIDTH: usize = 100;
/// A polynomial with more characters than this, about five lines, is described, since nobody would read it.
const LONGEST_POLYNOMIAL: usize = 500;
/// So are the matrices, if they have more characters than this between them.
const LONGEST_MATRICES: usize = 4000;
/// The words before the lines of an answer, of which "such as" is the longest, are padded to this.
const LEAD_WIDTH: usize = 9;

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

/// The account of presolve, if one was asked for.
fn presolve(steps: Option<&[String]>) -> String {
    let item = |step: &String| filled("  - ", step.split(' ').map(String::from));
    match steps {
        None => String::new(),
        Some([]) => format!("{}\n", words::NOTHING_PRESOLVED),
        Some(steps) => format!("Presolve\n{}", join(steps.iter().map(item), "")),
    }
}

/// A phrase without its marks, on one line.
fn plain(phrase: &str) -> String {
    phrase.replace('$', "").replace('\n', " ")
}

/// Fills lines with a phrase, broken where it allows that.
fn broken(lead: &str, phrase: &str) -> String {
    filled(lead, phrase.lines().map(plain))
}

fn sentence(phrase: &str) -> String {
    filled("", plain(phrase).split(' ').map(String::from))
}

fn plain_table(rows: &[Vec<String>]) -> String {
    table(&Vec::from_iter(rows.iter().map(|row| row.iter().map(|cell| plain(cell)).collect())))
}

pub(super) fn classification(result: &Classification, length: Length) -> String {
    let mut outline = Outline::new(result);
    match &result.selection {
        Some(selection) => outline.add_selection(selection),
        None => outline.add_answers(),
    }
    let style = Style::naming(result, outline.uses(), Format::Text);
    let account = Account::new(result, &outline, &style);
    let mut paragraphs = vec![presolve(result.presolve.as_deref())];
    paragraphs.extend(account.blocks.iter().map(|block| paragraph(result, block)));
    paragraphs.push(definitions(result, &style, &account.numbers, length));
    paragraphs.extend(account.legends.iter().map(|legend| sentence(legend)));
    paragraphs.extend(account.caveats.iter().map(|caveat| sentence(caveat)));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn paragraph(result: &Classification, block: &Block) -> String {
    let last = |closing: &Option<&str>| closing.map(sentence).unwrap_or_default();
    match block {
        Block::Note { text } => broken("", text),
        // The intervals have said all that there is to say about this answer.
        Block::Entry { lines, .. } if lines.is_empty() && !result.parameters.is_empty() => String::new(),
        Block::Entry { title, region, lines, .. } => {
            let line = |(lead, phrase): &(&str, String)| match *lead {
                "" => broken("  ", phrase),
                _ => broken(&format!("  {lead:LEAD_WIDTH$}"), phrase),
            };
            // The sample follows the place, and comes before the solutions.
            let places = lines.iter().take_while(|(lead, _)| matches!(*lead, "" | "where" | "or")).count();
            let sample =
                region.and_then(|index| result.regions[index].samples.first()).filter(|_| places > 0);
            let sample = sample.map(|sample| ("such as", point(&result.parameters, sample)));
            format!(
                "{title}\n{}",
                join(lines[..places].iter().chain(&sample).chain(&lines[places..]).map(line), "")
            )
        }
        Block::List { heading, lines, closing } => {
            let lines = lines.iter().map(|(lead, phrase)| broken(&format!("  {lead} "), phrase));
            format!("{heading}\n{}{}", join(lines, ""), last(closing))
        }
        Block::Table { heading, rows, closing } => {
            format!("{}\n{}{}", plain(heading), plain_table(rows), last(closing))
        }
    }
}

/// Where a formula holds that is the same everywhere.
pub(super) fn constant_place(holds: bool, has_exceptions: bool) -> &'static str {
    match (holds, has_exceptions) {
        (true, false) => "everywhere",
        (true, true) => "everywhere but on the exceptions below",
        (false, false) => "nowhere",
        (false, true) => "nowhere, except perhaps on the exceptions below",
    }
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
        Formula::Constant(holds) => format!("  {}\n", constant_place(*holds, !result.excluded.is_empty())),
        Formula::Or(cases) if !cases.is_empty() => {
            let leads = std::iter::once("  where    ").chain(std::iter::repeat("  or       "));
            leads.zip(cases).map(|(lead, case)| conjunction(lead, case)).collect()
        }
        formula => conjunction("  where    ", formula),
    }
}

/// About how many characters a polynomial takes, without writing it: a bit is 3/10 of a decimal digit, and
/// a sign or a power takes about three characters.
fn characters(poly: &Poly) -> usize {
    poly.terms().iter().map(|(monomial, c)| c.bits() as usize * 3 / 10 + 3 + 3 * monomial.len()).sum()
}

fn definition(style: &Style, name: &str, poly: &Poly) -> String {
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
        return format!("  {name} is {size} by {size}, of degree {degree}\n");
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

/// What the decimals and the names stand for.
pub(super) fn definitions(
    result: &Classification,
    style: &Style,
    numbers: &[Vec<String>],
    length: Length,
) -> String {
    let (mut text, mut is_abridged) = (plain_table(numbers), false);
    for &index in &style.named {
        let (name, poly) = (&style.references[index], &result.polynomials[index].poly);
        if length == Length::Readable && characters(poly) > LONGEST_POLYNOMIAL {
            text += &format!("  {name} has degree {} and {} terms\n", poly.degree(), poly.terms().len());
            is_abridged = true;
        } else {
            text += &definition(style, name, poly);
        }
    }
    let entries = style.matrices.iter().flat_map(|(i, _)| result.matrices[*i].iter().flatten());
    let shown = length == Length::Whole
        || entries.map(|&i| characters(&result.polynomials[i].poly)).sum::<usize>() <= LONGEST_MATRICES;
    text.extend(
        style.matrices.iter().map(|(i, name)| matrix(result, style, name, &result.matrices[*i], shown)),
    );
    if !style.matrices.is_empty() {
        text +=
            "  and a signature is the number of positive eigenvalues minus the number of negative ones.\n";
    }
    if is_abridged || !shown {
        text += "`--expand` writes these out in full, and so does every other format.\n";
    }
    if text.is_empty() { text } else { format!("Here\n{text}") }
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
    text += &(words::verdict(result) + "\n");
    let is_open = result.in_domain && result.finite == Some(false) && result.finite_real.is_none();
    if is_open {
        text += "`--exceptions all` counts them at any cost.\n";
    }
    let is_marked = result.solutions.iter().flatten().any(|solution| solution.stable.is_some());
    let cells = |solution: &Solution| -> Vec<String> {
        result
            .unknowns
            .iter()
            .zip(&solution.coordinates)
            .map(|(name, c)| format!("{name} {}", value(c)))
            .chain(is_marked.then(|| solution.stable.map_or("stability undecided", words::stability).into()))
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
