//! Hermite matrices and their minors, in every format.

use num_rational::BigRational;

use super::style::Style;
use super::{Format, join, latex, smtlib, text};
use crate::model::{Fraction, Hermite, HermiteMatrix, Polynomial};
use crate::real::Relation;

pub(super) fn write(result: &Hermite, format: Format) -> String {
    let style = Style::new(&result.parameters, &result.unknowns, format);
    let names = style.series("HMA", result.matrices.len());
    let matrices: Vec<Spelled> =
        result.matrices.iter().zip(names).map(|(m, name)| Spelled::new(m, name, &style)).collect();
    match format {
        Format::Text | Format::Json => in_text(result, &style, &matrices),
        Format::Latex => in_latex(result, &style, &matrices),
        Format::Smtlib => in_smtlib(result, &style, &matrices),
        Format::Maple | Format::Mathematica | Format::Sympy => as_program(result, &style, &matrices),
    }
}

impl Style {
    pub(super) fn polynomials(&self, polys: &[Polynomial]) -> Vec<String> {
        polys.iter().map(|each| self.polynomial(&each.poly)).collect()
    }

    fn fraction(&self, Fraction { numerator, denominator }: &Fraction) -> String {
        let (top, bottom) = (&numerator.poly, &denominator.poly);
        let (above, below) = (self.polynomial(top), self.polynomial(bottom));
        let grouped =
            |text: &str, is_loose: bool| if is_loose { format!("({text})") } else { text.to_owned() };
        match self.format {
            _ if below == "1" => above,
            _ if top.is_constant() && bottom.is_constant() => {
                self.rational(&BigRational::new_raw(top.leading_coefficient(), bottom.leading_coefficient()))
            }
            Format::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            Format::Smtlib => self.call("/", &[above, below]),
            _ => format!(
                "{}/{}",
                grouped(&above, top.terms().len() > 1),
                grouped(&below, below.contains([' ', '*']))
            ),
        }
    }
}

/// A matrix with its parts in one format.
struct Spelled {
    name: String,
    polynomial: String,
    rank: usize,
    rows: Vec<Vec<String>>,
    minors: Vec<String>,
}

impl Spelled {
    fn new(matrix: &HermiteMatrix, name: String, style: &Style) -> Self {
        let spell = |fractions: &Vec<Fraction>| fractions.iter().map(|each| style.fraction(each)).collect();
        let (polynomial, rows) =
            (style.fraction(&matrix.polynomial), matrix.entries.iter().map(spell).collect());
        Self { name, polynomial, rank: matrix.rank, rows, minors: spell(&matrix.minors) }
    }

    /// The entries on and above the diagonal, with their rows and columns counted from 1.
    fn upper(&self) -> Vec<(usize, usize, &String)> {
        let order = self.rows.len();
        (0..order).flat_map(|i| (i..order).map(move |j| (i + 1, j + 1, &self.rows[i][j]))).collect()
    }
}

const NO_BASIS: &str = "The basis is empty: for almost all parameter values there is no complex solution.\n";

fn in_text(result: &Hermite, style: &Style, matrices: &[Spelled]) -> String {
    let basis = style.polynomials(&result.basis).join(", ");
    let mut out = if basis.is_empty() {
        NO_BASIS.into()
    } else {
        text::filled("Basis  ", basis.split(' ').map(Into::into))
    };
    for matrix @ Spelled { name, polynomial, rank, .. } in matrices.iter().filter(|_| !basis.is_empty()) {
        out += &format!("\nThe Hermite matrix of {polynomial}, of rank {rank}\n");
        out += &text::grid(name, &matrix.rows).unwrap_or_else(|| {
            join(
                matrix
                    .upper()
                    .iter()
                    .map(|(i, j, entry)| text::wrapped(&format!("  {name}[{i}, {j}] = "), entry)),
                "",
            )
        });
        out += "Its leading principal minors\n";
        out.extend(
            matrix.minors.iter().zip(1..).map(|(minor, k)| text::wrapped(&format!("  {k}.  "), minor)),
        );
    }
    let zeros = style.polynomials(&result.excluded).into_iter().map(|poly| poly + " = 0");
    if result.excluded.is_empty() {
        return out + if result.parameters.is_empty() { "" } else { "\nThis holds at every point.\n" };
    }
    out + "\n" + &text::filled("This may fail to specialise where ", text::linked("or", zeros))
}

fn in_latex(result: &Hermite, style: &Style, matrices: &[Spelled]) -> String {
    let math =
        |items: &[String], separator: &str| join(items.iter().map(|item| format!("${item}$")), separator);
    let matrix = |matrix @ Spelled { name, polynomial, rank, rows, minors }: &Spelled| {
        let is_narrow = rows.len() <= latex::MOST_COLUMNS && rows.iter().all(|row| row.concat().len() <= 120);
        let entries = if is_narrow {
            let rows = join(rows.iter().map(|row| row.join(" & ")), " \\\\ ");
            format!("is ${name} = \\begin{{pmatrix}} {rows} \\end{{pmatrix}}$")
        } else {
            let entries =
                matrix.upper().into_iter().map(|(i, j, entry)| format!("({name})_{{{i},{j}}} = {entry}"));
            format!("is symmetric, with {}", math(&Vec::from_iter(entries), ",\n    "))
        };
        let minors = math(minors, ",\n    ");
        format!(
            "The Hermite matrix of ${polynomial}$ has rank {rank} and {entries}.\n    Its leading principal minors are {minors}."
        )
    };
    let mut tex = match result.basis.is_empty() {
        true => NO_BASIS.to_owned(),
        false => {
            format!("In the basis {}:\n", math(&style.polynomials(&result.basis), ", "))
                + &latex::items(matrices.iter().map(matrix))
        }
    };
    if !result.excluded.is_empty() {
        let zeros: Vec<String> =
            style.polynomials(&result.excluded).into_iter().map(|poly| poly + " = 0").collect();
        tex += &format!("This may fail to specialise where {}.\n", math(&zeros, " or "));
    }
    tex
}

fn as_program(result: &Hermite, style: &Style, matrices: &[Spelled]) -> String {
    let mut code = style.opening(&Vec::from_iter(result.parameters.iter().chain(&result.unknowns)));
    code += &style.assign("basis", &style.list(style.polynomials(&result.basis)));
    code += &style.format.comment("The matrices specialise wherever no excluded polynomial is zero.");
    code += &style.assign("excluded", &style.list(style.polynomials(&result.excluded)));
    for Spelled { name, rows, .. } in matrices {
        let rows = style.column(rows.iter().map(|row| style.list(row.clone())));
        code += &style.assign(
            name,
            &if style.format == Format::Mathematica { rows } else { style.call("Matrix", &[rows]) },
        );
    }
    let record = |m: &Spelled| {
        style.list([m.polynomial.clone(), m.name.clone(), m.rank.to_string(), style.list(m.minors.clone())])
    };
    code += &style
        .format
        .comment("Each item is a polynomial, its Hermite matrix, the rank and the leading principal minors.");
    code + &style.assign("matrices", &style.column(matrices.iter().map(record)))
}

fn in_smtlib(result: &Hermite, style: &Style, matrices: &[Spelled]) -> String {
    let mut code = smtlib::opening(style, result.parameters.iter().chain(&result.unknowns));
    code += &style.format.comment(&format!("The basis is: {}", style.polynomials(&result.basis).join(", ")));
    let zeros = style
        .polynomials(&result.excluded)
        .into_iter()
        .map(|poly| style.comparison(&poly, Relation::Equal, "0"));
    code += &smtlib::define("excluded", "Bool", &style.connect(false, zeros.collect()));
    for matrix @ Spelled { name, polynomial, rank, minors, .. } in matrices {
        code +=
            &style.format.comment(&format!("{name} is the Hermite matrix of {polynomial}, of rank {rank}."));
        code.extend(
            matrix
                .upper()
                .iter()
                .map(|(i, j, entry)| smtlib::define(&format!("{name}.{i}.{j}"), "Real", entry)),
        );
        code.extend(
            minors
                .iter()
                .zip(1..)
                .map(|(minor, k)| smtlib::define(&format!("{name}.minor.{k}"), "Real", minor)),
        );
    }
    code
}
