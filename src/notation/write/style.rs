//! How each format spells numbers, polynomials and formulas.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::naming::Naming;
use super::roots::RootNames;
use super::{Format, join};
use crate::algebra::polynomial::{Monomial, Poly};
use crate::model::{Classification, Condition, Formula, RootCondition, WeightedSignature};
use crate::real::Relation;

/// A polynomial with more characters than this gets a name, so that two conditions fit on a line.
const LONGEST_INLINE: usize = 32;
/// A longer sum is a call of SymPy's `Add`. Python's compiler recurses on a chain of `+`, and SymPy takes
/// quadratic time over it.
const LONGEST_PYTHON_SUM: usize = 100;

/// Terms in the order that people write them: by the unknowns first, as in `x^2 + a*x + b`.
pub(in crate::notation) fn term_order(a: &Monomial, b: &Monomial, parameters: usize) -> Ordering {
    let (first, second) = (&a[parameters..], &b[parameters..]);
    let degree = |exponents: &[u32]| exponents.iter().sum::<u32>();
    degree(first).cmp(&degree(second)).then_with(|| first.cmp(second)).then_with(|| a.cmp(b))
}

impl Format {
    /// A line of prose. It has only our words, names and numbers, so nothing in it can end the comment.
    pub(super) fn comment(self, line: &str) -> String {
        match self {
            Self::Text | Self::Json => format!("{line}\n"),
            Self::Latex => format!("% {line}\n"),
            Self::Maple | Self::Sympy => format!("# {line}\n"),
            Self::Mathematica => format!("(* {line} *)\n"),
            Self::Smtlib => format!("; {line}\n"),
        }
    }
}

/// The spelling of one document: its format, and its names for variables, long polynomials and matrices.
pub(super) struct Style {
    pub format: Format,
    /// The parameters and then the unknowns, as this format names them.
    pub variables: Vec<String>,
    pub parameters: usize,
    naming: Naming,
    /// For each polynomial of a classification, its name or else its text.
    pub references: Vec<String>,
    /// The polynomials that have a name.
    pub named: Vec<usize>,
    /// The matrices that the formulas use, with their names.
    pub matrices: Vec<(usize, String)>,
    /// In a programming language, the roots that the formulas use.
    pub roots: RootNames,
}

impl Style {
    pub fn new(parameters: &[String], unknowns: &[String], format: Format) -> Self {
        let (naming, variables) = Naming::new(&parameters.iter().chain(unknowns).collect::<Vec<_>>(), format);
        let (references, named, matrices, roots) = Default::default();
        Self { format, variables, parameters: parameters.len(), naming, references, named, matrices, roots }
    }

    /// A style with names for the long polynomials and the matrices of a result, in the order of use.
    pub fn of(result: &Classification, format: Format) -> Self {
        let mut uses = Uses::default();
        uses.add(result);
        Self::naming(result, uses, format)
    }

    /// The same for a given order of use.
    pub fn naming(
        result: &Classification,
        Uses { polynomials, matrices, roots }: Uses,
        format: Format,
    ) -> Self {
        let mut style = Self::new(&result.parameters, &[], format);
        style.references = vec![String::new(); result.polynomials.len()];
        for index in polynomials {
            let poly = &result.polynomials[index].poly;
            if style.references[index].is_empty() && !style.named.contains(&index) {
                if poly.terms().len() > LONGEST_INLINE
                    || poly.to_text(&result.parameters).len() > LONGEST_INLINE
                {
                    style.named.push(index);
                } else {
                    style.references[index] = style.polynomial(poly);
                }
            }
        }
        for (&index, name) in style.named.iter().zip(style.naming.series("pqfg", style.named.len())) {
            style.references[index] = name;
        }
        let names = style.naming.series("HMA", matrices.len());
        style.matrices = matrices.into_iter().zip(names).collect();
        if !matches!(format, Format::Text | Format::Latex) {
            style.roots = RootNames::new(result, &roots, &style);
        }
        style
    }

    /// `count` numbered names that are not a variable's.
    pub fn series(&self, stems: &str, count: usize) -> Vec<String> {
        self.naming.series(stems, count)
    }

    fn integer(&self, value: &BigInt) -> String {
        match self.format {
            Format::Smtlib if value.is_negative() => format!("(- {})", value.magnitude()),
            _ => value.to_string(),
        }
    }

    pub fn rational(&self, value: &BigRational) -> String {
        let (above, below) = (value.numer(), value.denom());
        match self.format {
            _ if below.is_one() => self.integer(above),
            Format::Latex => {
                format!(
                    "{}\\frac{{{}}}{{{below}}}",
                    if above.is_negative() { "-" } else { "" },
                    above.magnitude()
                )
            }
            Format::Sympy => format!("Rational({above}, {below})"),
            Format::Smtlib => format!("(/ {} {below})", self.integer(above)),
            _ => value.to_string(),
        }
    }

    pub fn list(&self, items: impl IntoIterator<Item = String>) -> String {
        let items = join(items, ", ");
        if self.format == Format::Mathematica { format!("{{{items}}}") } else { format!("[{items}]") }
    }

    pub fn call(&self, function: &str, arguments: &[String]) -> String {
        match self.format {
            Format::Smtlib => format!("({function} {})", arguments.join(" ")),
            Format::Mathematica => format!("{function}[{}]", arguments.join(", ")),
            _ => format!("{function}({})", arguments.join(", ")),
        }
    }

    /// Whether the term is negative, and the text of its absolute value.
    fn term(&self, coefficient: &BigRational, mut factors: Vec<String>) -> (bool, String) {
        let size = BigRational::new_raw(coefficient.numer().abs(), coefficient.denom().clone());
        if factors.is_empty() || !size.is_one() {
            factors.insert(0, self.rational(&size));
        }
        let text = match self.format {
            Format::Smtlib if factors.len() > 1 => self.call("*", &factors),
            Format::Latex => factors.join(" "),
            _ => factors.join("*"),
        };
        (coefficient.is_negative(), text)
    }

    /// The terms of a polynomial, as [`Style::sum`] takes them.
    pub fn terms(&self, poly: &Poly) -> Vec<(bool, String)> {
        let mut terms: Vec<_> = poly.terms().iter().collect();
        if poly.variables() > self.parameters {
            terms.sort_by(|a, b| term_order(&b.0, &a.0, self.parameters));
        }
        let power = |(name, &exponent): (&String, &u32)| match (self.format, exponent) {
            // SMT-LIB has no powers.
            (Format::Smtlib, _) | (_, 0 | 1) => vec![name.clone(); exponent as usize],
            (Format::Latex, _) => vec![format!("{name}^{{{exponent}}}")],
            (Format::Sympy, _) => vec![format!("{name}**{exponent}")],
            _ => vec![format!("{name}^{exponent}")],
        };
        let term = |(monomial, coefficient): &(Monomial, BigInt)| {
            let factors = self.variables.iter().zip(monomial.iter()).flat_map(power).collect();
            self.term(&coefficient.clone().into(), factors)
        };
        terms.into_iter().map(term).collect()
    }

    pub fn sum(&self, terms: &[(bool, String)]) -> String {
        let alone = |(negative, text): &(bool, String)| match (negative, self.format) {
            (false, _) => text.clone(),
            (true, Format::Smtlib) => format!("(- {text})"),
            (true, _) => format!("-{text}"),
        };
        match (terms, self.format) {
            ([], _) => "0".into(),
            ([_, _, ..], Format::Smtlib) => self.call("+", &terms.iter().map(alone).collect::<Vec<_>>()),
            (_, Format::Sympy) if terms.len() > LONGEST_PYTHON_SUM => {
                self.call("Add", &terms.iter().map(alone).collect::<Vec<_>>())
            }
            ([first, rest @ ..], _) => rest.iter().fold(alone(first), |sum, (negative, text)| {
                sum + if *negative { " - " } else { " + " } + text
            }),
        }
    }

    pub fn polynomial(&self, poly: &Poly) -> String {
        self.sum(&self.terms(poly))
    }

    pub fn comparison(&self, left: &str, relation: Relation, right: &str) -> String {
        let symbol = match (self.format, relation) {
            (Format::Sympy, Relation::Equal) => return format!("Eq({left}, {right})"),
            (Format::Sympy, Relation::NotEqual) => return format!("Ne({left}, {right})"),
            (Format::Smtlib, Relation::NotEqual) => return format!("(not (= {left} {right}))"),
            (Format::Smtlib, _) => return format!("({relation} {left} {right})"),
            (Format::Mathematica, Relation::Equal) => "==",
            (Format::Maple, Relation::NotEqual) => "<>",
            (Format::Latex, Relation::NotEqual) => "\\neq",
            (Format::Latex, Relation::GreaterOrEqual) => "\\geq",
            (Format::Latex, Relation::LessOrEqual) => "\\leq",
            _ => &relation.to_string(),
        };
        format!("{left} {symbol} {right}")
    }

    pub fn condition(&self, condition: &Condition) -> String {
        self.comparison(&self.references[condition.polynomial], condition.relation, "0")
    }

    pub fn constant(&self, value: bool) -> String {
        match self.format {
            Format::Mathematica | Format::Sympy => if value { "True" } else { "False" }.into(),
            Format::Latex => format!("\\text{{{value}}}"),
            _ => value.to_string(),
        }
    }

    /// The conjunction of the parts if `all`, and otherwise their disjunction.
    pub fn connect(&self, all: bool, mut parts: Vec<String>) -> String {
        let pick = |and, or| if all { and } else { or };
        match self.format {
            _ if parts.len() <= 1 => parts.pop().unwrap_or_else(|| self.constant(all)),
            Format::Text | Format::Json => parts.join(pick(" and ", " or ")),
            Format::Latex => parts.join(pick(" \\land ", " \\lor ")),
            Format::Mathematica => parts.join(pick(" && ", " || ")),
            // Maple's `and` would decide `p = 0` at once, by comparing the expressions.
            Format::Maple | Format::Sympy => self.call(pick("And", "Or"), &parts),
            Format::Smtlib => self.call(pick("and", "or"), &parts),
        }
    }

    /// A part of a larger formula, in brackets where the format has infix connectives.
    pub fn operand(&self, formula: &Formula) -> String {
        let infix = matches!(self.format, Format::Text | Format::Latex | Format::Mathematica);
        match formula {
            Formula::And(parts) | Formula::Or(parts) if parts.len() == 1 => self.operand(&parts[0]),
            Formula::And(_) | Formula::Or(_) if infix => format!("({})", self.formula(formula)),
            _ => self.formula(formula),
        }
    }

    pub fn formula(&self, formula: &Formula) -> String {
        match formula {
            Formula::Constant(value) => self.constant(*value),
            Formula::And(parts) | Formula::Or(parts) if parts.len() == 1 => self.formula(&parts[0]),
            Formula::And(parts) | Formula::Or(parts) => self.connect(
                matches!(formula, Formula::And(_)),
                parts.iter().map(|part| self.operand(part)).collect(),
            ),
            Formula::Not(part) => {
                let not = match self.format {
                    Format::Text => "not ",
                    Format::Latex => "\\lnot ",
                    Format::Smtlib => "not",
                    _ => "Not",
                };
                self.call(not, &[self.formula(part)])
            }
            Formula::Sign(condition) => self.condition(condition),
            Formula::Root(condition) => self.root(condition),
            Formula::Signatures { terms, relation, value } => self.signatures(terms, *relation, *value),
        }
    }

    fn signatures(&self, terms: &[WeightedSignature], relation: Relation, value: i64) -> String {
        // People read `(s + t)/2` more easily than `1/2*s + 1/2*t`.
        let mut divisor = BigInt::one();
        if self.format == Format::Text && terms.len() > 1 {
            divisor = terms.iter().fold(divisor, |divisor, term| divisor.lcm(term.weight.denom()));
        }
        let term = |term: &WeightedSignature| {
            let name =
                self.matrices.iter().find(|(index, _)| *index == term.matrix).map_or("", |(_, name)| name);
            let signature = match self.format {
                Format::Latex => format!("\\operatorname{{sig}}({name})"),
                Format::Smtlib => format!("{name}.signature"),
                _ => self.call("signature", &[name.into()]),
            };
            self.term(&(&term.weight * &divisor), vec![signature])
        };
        let sum = self.sum(&terms.iter().map(term).collect::<Vec<_>>());
        let sum = if divisor.is_one() { sum } else { format!("({sum})/{divisor}") };
        self.comparison(&sum, relation, &self.integer(&value.into()))
    }

    /// Comments on the variables that this format cannot call by their own names.
    pub fn renamings<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> String {
        let changed = names.into_iter().zip(&self.variables).filter(|(name, variable)| name != variable);
        changed
            .map(|(name, variable)| self.format.comment(&format!("{variable} stands for {name}.")))
            .collect()
    }
}

/// The indices of the polynomials and matrices, and the roots, that a document mentions, in the order that it does.
#[derive(Default)]
pub(super) struct Uses {
    pub polynomials: Vec<usize>,
    matrices: Vec<usize>,
    pub roots: Vec<RootCondition>,
}

impl Uses {
    pub fn add(&mut self, result: &Classification) {
        self.polynomials.extend(result.domain.iter().map(|condition| condition.polynomial));
        result.regions.iter().for_each(|region| self.add_formula(&region.formula));
        result.selection.iter().for_each(|selection| self.add_formula(&selection.formula));
        let ends = result.line.iter().flat_map(|line| &line.points).map(|point| &point.polynomial);
        self.polynomials.extend(result.border.iter().chain(&result.excluded).chain(ends));
        for case in result.cases.iter().flatten() {
            self.add_formula(&case.formula);
            case.closed_forms.iter().for_each(|form| self.add_formula(&form.formula));
        }
        self.polynomials.extend(result.bifurcations.iter().flatten().map(|found| found.polynomial));
    }

    pub fn add_formula(&mut self, formula: &Formula) {
        match formula {
            Formula::Constant(_) => {}
            Formula::And(parts) | Formula::Or(parts) => parts.iter().for_each(|part| self.add_formula(part)),
            Formula::Not(part) => self.add_formula(part),
            Formula::Sign(condition) => self.polynomials.push(condition.polynomial),
            Formula::Root(condition) => {
                self.polynomials.push(condition.polynomial);
                let root = RootCondition { relation: Relation::Equal, ..*condition };
                if !self.roots.contains(&root) {
                    self.roots.push(root);
                }
            }
            Formula::Signatures { terms, .. } => {
                for term in terms {
                    if !self.matrices.contains(&term.matrix) {
                        self.matrices.push(term.matrix);
                    }
                }
            }
        }
    }
}
