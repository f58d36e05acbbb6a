//! Sign conditions on the solutions, in every format.

use super::style::Style;
use super::{Format, join, latex, smtlib, text};
use crate::model::{Realization, SignConditions};
use crate::real::Relation;

const MINORS: &str = "The signs of these minors fix the conditions and their counts";
const EXCLUDED: &str = "Further conditions may be realised where";

struct Writer<'a> {
    result: &'a SignConditions,
    style: Style,
    /// Of the polynomials.
    names: Vec<String>,
}

pub(super) fn write(result: &SignConditions, format: Format) -> String {
    let style = Style::new(&result.parameters, &result.unknowns, format);
    let writer = Writer { result, names: names(&style, result.polynomials.len()), style };
    match format {
        Format::Text | Format::Json => writer.text(),
        Format::Latex => writer.latex(),
        Format::Smtlib => writer.smtlib(),
        Format::Maple | Format::Mathematica | Format::Sympy => writer.program(),
    }
}

/// The names of the inequalities' polynomials.
pub(super) fn names(style: &Style, count: usize) -> Vec<String> {
    style.series("gfh", count)
}

fn relation(sign: i8, is_real: bool) -> Relation {
    match sign {
        0 => Relation::Equal,
        _ if !is_real => Relation::NotEqual,
        1 => Relation::Greater,
        _ => Relation::Less,
    }
}

impl Writer<'_> {
    /// Why nothing is listed, if there is a reason other than a lack of solutions.
    fn caveat(&self) -> Option<&'static str> {
        if self.result.in_domain == Some(false) {
            return Some("The point is outside the domain.");
        }
        (!self.result.finite).then_some("The equations have infinitely many complex solutions.")
    }

    /// The two lists, each with an adjective and whether its solutions are real.
    fn lists(&self) -> [(&'static str, bool, &[Realization]); 2] {
        [("real", true, &self.result.real), ("nonreal", false, &self.result.nonreal)]
    }

    fn definitions(&self) -> impl Iterator<Item = (&String, String)> {
        self.names.iter().zip(self.style.polynomials(&self.result.polynomials))
    }

    fn condition(&self, signs: &[i8], is_real: bool) -> String {
        let compared =
            |(name, &sign): (&String, &i8)| self.style.comparison(name, relation(sign, is_real), "0");
        self.style.connect(true, self.names.iter().zip(signs).map(compared).collect())
    }

    fn zeros(&self) -> Vec<String> {
        let polys = self.style.polynomials(&self.result.excluded);
        polys.iter().map(|poly| self.style.comparison(poly, Relation::Equal, "0")).collect()
    }

    fn text(&self) -> String {
        let SignConditions { parameters, at, minors, .. } = self.result;
        let mut paragraphs = Vec::from_iter(
            at.iter().filter(|at| !at.is_empty()).map(|at| format!("At {}\n", text::point(parameters, at))),
        );
        paragraphs.extend(self.caveat().map(|caveat| format!("{caveat}\n")));
        for (kind, is_real, list) in self.lists().into_iter().filter(|_| self.caveat().is_none()) {
            let row = |each: &Realization| {
                let symbol = |&sign: &i8| {
                    if is_real { ["-", "0", "+"][(sign + 1) as usize] } else { ["0", "*"][sign as usize] }
                };
                let witness = at.is_none().then(|| text::point(parameters, &each.witness));
                each.signs
                    .iter()
                    .map(symbol)
                    .map(String::from)
                    .chain([each.count.to_string()])
                    .chain(witness)
                    .collect()
            };
            let heading =
                self.names.iter().cloned().chain(["count".into()]).chain(at.is_none().then(|| "at".into()));
            let rows: Vec<Vec<String>> =
                [heading.collect()].into_iter().chain(list.iter().map(row)).collect();
            let legend = if is_real || self.names.is_empty() { "" } else { ", with * for nonzero" };
            paragraphs.push(match list {
                [] => format!("There are no {kind} solutions.\n"),
                _ => format!("On the {kind} solutions{legend}\n{}", text::table(&rows)),
            });
        }
        if !self.names.is_empty() && self.caveat().is_none() {
            let lines = self.definitions().map(|(name, poly)| text::wrapped(&format!("  {name} = "), &poly));
            paragraphs.push(format!("Here\n{}", join(lines, "")));
        }
        let listed = |lines: Vec<String>| join(lines.iter().map(|line| text::wrapped("  ", line)), "");
        if !self.result.excluded.is_empty() {
            paragraphs.push(format!("{EXCLUDED}\n{}", listed(self.zeros())));
        }
        paragraphs.extend(
            minors.iter().map(|minors| format!("{MINORS}\n{}", listed(self.style.polynomials(minors)))),
        );
        paragraphs.join("\n")
    }

    fn latex(&self) -> String {
        let math = |items: Vec<String>, separator: &str| {
            join(items.iter().map(|item| format!("${item}$")), separator)
        };
        let mut tex = String::new();
        if !self.names.is_empty() {
            tex += &format!(
                "Let {}.\n",
                math(self.definitions().map(|(name, poly)| format!("{name} = {poly}")).collect(), ", ")
            );
        }
        let items = self.lists().into_iter().flat_map(|(kind, is_real, list)| {
            list.iter().map(move |Realization { signs, count, witness }| {
                let condition = if signs.is_empty() {
                    String::new()
                } else {
                    format!(" with ${}$", self.condition(signs, is_real))
                };
                let place = if witness.is_empty() {
                    String::new()
                } else {
                    format!(" at {}", latex::point(&self.style, witness))
                };
                format!("{count} {kind} solution{}{condition}{place}.", if *count == 1 { "" } else { "s" })
            })
        });
        tex += &match latex::items(items) {
            items if items.is_empty() => format!("{}\n", self.caveat().unwrap_or("There are no solutions.")),
            items => items,
        };
        if !self.result.excluded.is_empty() {
            tex += &format!("{EXCLUDED} {}.\n", math(self.zeros(), " or "));
        }
        tex.extend(
            self.result
                .minors
                .iter()
                .map(|minors| format!("{MINORS}: {}.\n", math(self.style.polynomials(minors), ",\n  "))),
        );
        tex
    }

    fn program(&self) -> String {
        let (style, result) = (&self.style, self.result);
        let mut code = style.opening(&Vec::from_iter(result.parameters.iter().chain(&result.unknowns)));
        code += &style.assign("polynomials", &style.column(style.polynomials(&result.polynomials)));
        let legend = "Each item is the signs, a count, and a point with that many such solutions. Off the reals, 1 is nonzero.";
        code += &style.format.comment(self.caveat().unwrap_or(legend));
        for (kind, _, list) in self.lists() {
            let item = |Realization { signs, count, witness }: &Realization| {
                style.list([
                    style.list(signs.iter().map(i8::to_string)),
                    count.to_string(),
                    style.point(witness),
                ])
            };
            code += &style.assign(&format!("{kind}Signs"), &style.column(list.iter().map(item)));
        }
        code += &style.assign("excluded", &style.list(style.polynomials(&result.excluded)));
        code.extend(
            result
                .minors
                .iter()
                .map(|minors| style.assign("minors", &style.column(style.polynomials(minors)))),
        );
        code
    }

    fn smtlib(&self) -> String {
        let (style, result) = (&self.style, self.result);
        let mut code = smtlib::opening(style, result.parameters.iter().chain(&result.unknowns));
        code.extend(self.definitions().map(|(name, poly)| smtlib::define(name, "Real", &poly)));
        code.extend(self.caveat().map(|caveat| style.format.comment(caveat)));
        for (kind, is_real, list) in self.lists() {
            for (Realization { signs, count, witness }, k) in list.iter().zip(1..) {
                code += &style.format.comment(&format!(
                    "Solutions: {count}, at ({}).",
                    text::point(&result.parameters, witness)
                ));
                code += &smtlib::define(&format!("{kind}.{k}"), "Bool", &self.condition(signs, is_real));
            }
        }
        code += &smtlib::define("excluded", "Bool", &style.connect(false, self.zeros()));
        let minors = style.polynomials(result.minors.as_deref().unwrap_or_default());
        code.extend(
            minors.iter().zip(1..).map(|(minor, k)| smtlib::define(&format!("minor.{k}"), "Real", minor)),
        );
        code
    }
}
