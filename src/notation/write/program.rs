//! Results as assignments in Maple, Mathematica or Python with SymPy.
//!
//! Each defines `signature` from the characteristic polynomial. All its roots are real, so by Descartes'
//! rule the signature is the number of neighbouring coefficients of opposite signs minus that of like signs.

use num_rational::BigRational;

use super::style::Style;
use super::{Format, join, line, text};
use crate::model::{Answer, Classification, Coordinate, Region, Solution, Solutions};

const MAPLE_SIGNATURE: &str = "\
signature := proc(M) local t, c, k;
  if indets(M, name) <> {} then return 'procname'(M) end if;
  c := PolynomialTools:-CoefficientList(LinearAlgebra:-CharacteristicPolynomial(Matrix(M), t), t);
  -add(signum(0, c[k]*c[k + 1], 0), k = 1 .. nops(c) - 1)
end proc:
";

const MATHEMATICA_SIGNATURE: &str = "\
signature[m_ /; MatrixQ[m, NumericQ]] := Module[{t},
  With[{c = CoefficientList[CharacteristicPolynomial[m, t], t]}, -Total[Sign[Most[c]*Rest[c]]]]];
";

const SYMPY_SIGNATURE: &str = "
class signature(Function):
    is_commutative = is_integer = True

    @classmethod
    def eval(cls, rows):
        if not rows.free_symbols:
            c = Matrix(rows).charpoly().all_coeffs()
            return -Add(*[sign(u * v) for u, v in zip(c, c[1:])])

";

const SYMPY_IMPORTS: &str = "from sympy import Add, And, Eq, Float, Function, Matrix, Ne, Not, Or, Rational, Symbol, Tuple, sign, sympify\n\n";

impl Style {
    /// What must come before the assignments.
    pub(super) fn opening(&self, names: &[&String]) -> String {
        if self.format != Format::Sympy {
            return self.renamings(names.iter().copied());
        }
        let symbol = |(variable, name)| format!("{variable} = Symbol(\"{name}\", real=True)\n");
        SYMPY_IMPORTS.to_owned() + &join(self.variables.iter().zip(names).map(symbol), "")
    }

    pub(super) fn assign(&self, name: &str, value: &str) -> String {
        match self.format {
            Format::Maple => format!("{name} := {value}:\n"),
            Format::Mathematica => format!("{name} = {value};\n"),
            _ => format!("{name} = {value}\n"),
        }
    }

    /// A list with one item to a line.
    pub(super) fn column(&self, items: impl IntoIterator<Item = String>) -> String {
        self.list(items.into_iter().map(|item| format!("\n  {item}"))).replace(", \n", ",\n")
    }

    /// Values for variables, in the form that the language substitutes.
    fn rules(&self, names: &[String], values: impl IntoIterator<Item = String>) -> String {
        let pairs = names.iter().zip(values);
        match self.format {
            Format::Maple => self.list(pairs.map(|(name, value)| format!("{name} = {value}"))),
            Format::Mathematica => self.list(pairs.map(|(name, value)| format!("{name} -> {value}"))),
            _ => format!("{{{}}}", join(pairs.map(|(name, value)| format!("{name}: {value}")), ", ")),
        }
    }

    pub(super) fn point(&self, values: &[BigRational]) -> String {
        self.rules(&self.variables, values.iter().map(|value| self.rational(value)))
    }

    /// Python's own `True` has no `subs`.
    pub(super) fn symbolic(&self, formula: String) -> String {
        if self.format == Format::Sympy && matches!(formula.as_str(), "True" | "False") {
            format!("sympify({formula})")
        } else {
            formula
        }
    }

    pub(super) fn answer(&self, answer: Answer) -> String {
        match answer {
            Answer::Count(count) | Answer::Equilibria { count, .. } => count.to_string(),
            Answer::Feasible(feasible) => self.constant(feasible),
        }
    }

    fn approximation(&self, coordinate: &Coordinate) -> String {
        match self.format {
            _ if coordinate.lower == coordinate.upper => self.rational(&coordinate.lower),
            Format::Mathematica => coordinate.decimal.replace("e+", "e").replace('e', "*^"),
            Format::Sympy => format!("Float(\"{}\")", coordinate.decimal),
            _ => coordinate.decimal.clone(),
        }
    }
}

pub(super) fn classification(result: &Classification, format: Format) -> String {
    let style = Style::of(result, format);
    let polynomial = |index: &usize| style.polynomial(&result.polynomials[*index].poly);
    let mut code = style.opening(&result.parameters.iter().collect::<Vec<_>>());
    if !style.matrices.is_empty() {
        code += match format {
            Format::Maple => MAPLE_SIGNATURE,
            Format::Mathematica => MATHEMATICA_SIGNATURE,
            _ => SYMPY_SIGNATURE,
        };
    }
    code.extend(style.named.iter().map(|index| style.assign(&style.references[*index], &polynomial(index))));
    for (index, name) in &style.matrices {
        // SymPy substitutes into its own tuples, but not into lists.
        let is_python = format == Format::Sympy;
        let row = |row: &Vec<usize>| {
            let entries: Vec<String> = row.iter().map(polynomial).collect();
            if is_python { style.call("Tuple", &entries) } else { style.list(entries) }
        };
        let rows = style.column(result.matrices[*index].iter().map(row));
        code += &style.assign(name, &if is_python { format!("Tuple(*{rows})") } else { rows });
    }
    let domain = style.connect(true, result.domain.iter().map(|c| style.condition(c)).collect());
    code += &style.assign("domain", &style.symbolic(domain));
    for (name, indices) in [("border", &result.border), ("excluded", &result.excluded)] {
        code += &style.assign(name, &style.list(indices.iter().map(|&i| style.references[i].clone())));
    }
    let region = |region: &Region| {
        let samples = style.list(region.samples.first().map(|sample| style.point(sample)));
        style.list([style.answer(region.answer), style.symbolic(style.formula(&region.formula)), samples])
    };
    let (legend, name, value) = match &result.selection {
        Some(selection) => (
            text::asked(selection.count) + ".",
            "selection",
            style.symbolic(style.formula(&selection.formula)),
        ),
        None => (
            "Each region is its answer, its formula and a list with a sample.".into(),
            "regions",
            style.column(result.regions.iter().map(region)),
        ),
    };
    code += &format.comment(&legend);
    code += &format.comment("The formulas hold in the domain, wherever no excluded polynomial is zero.");
    code += &(style.assign(name, &value) + &line::write(result, &style));
    code.extend(text::caveat(result).map(|caveat| format.comment(caveat)));
    code + &style.assign("complete", &style.constant(result.complete))
}

pub(super) fn solutions(result: &Solutions, format: Format) -> String {
    let style = Style::new(&result.parameters, &result.unknowns, format);
    let mut code = style.opening(&result.parameters.iter().chain(&result.unknowns).collect::<Vec<_>>());
    code += &style.assign("point", &style.point(&result.at));
    code += &format.comment(&(text::verdict(result) + "."));
    if let Some(solutions) = result.listed() {
        let table = |value: &dyn Fn(&Coordinate) -> String| {
            let rules = |solution: &Solution| {
                style.rules(&style.variables[style.parameters..], solution.coordinates.iter().map(value))
            };
            style.column(solutions.iter().map(rules))
        };
        code += &style.assign("solutions", &table(&|coordinate| style.approximation(coordinate)));
        code += &format.comment("Exact bounds on each solution.");
        code += &style
            .assign("boxes", &table(&|c| style.list([style.rational(&c.lower), style.rational(&c.upper)])));
    }
    code
}
