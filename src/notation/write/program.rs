//! Results as assignments in Maple, Mathematica or Python with SymPy.
//!
//! Each defines `signature` from the characteristic polynomial. All its roots are real, so by Descartes'
//! rule the signature is the number of neighbouring coefficients of opposite signs minus that of like signs.

use num_rational::BigRational;

use super::style::Style;
use super::{Format, closed_form, join, line, smtlib, words};
use crate::model::{
    Answer, Bifurcation, Case, Classification, ClosedForm, Coordinate, Outcome, Region, Solution, Solutions,
};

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
            Answer::Count(count) => count.to_string(),
            Answer::Equilibria { count, stable } => self.list([count.to_string(), stable.to_string()]),
            Answer::Feasible(feasible) => self.constant(feasible),
        }
    }

    pub(super) fn outcome(&self, outcome: Outcome) -> String {
        match outcome {
            Outcome::Answer(answer) => self.answer(answer),
            other => format!("\"{}\"", smtlib::name(other)),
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
    code += &style.root_definitions(result);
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
            words::asked(selection.count) + ".",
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
    if words::has_stability(result) {
        code += &format.comment("An answer is the number of equilibria, and the number of stable ones.");
    }
    code += &format.comment("The formulas hold in the domain, wherever no excluded polynomial is zero.");
    code += &(style.assign(name, &value) + &line::write(result, &style));
    code += &(cases(result, &style) + &bifurcations(result, &style));
    code.extend(words::caveats(result).map(|caveat| format.comment(caveat)));
    code + &style.assign("complete", &style.constant(result.complete))
}

fn cases(result: &Classification, style: &Style) -> String {
    let Some(cases) = &result.cases else { return String::new() };
    let formula = |formula| style.symbolic(style.formula(formula));
    let case =
        |case: &Case| style.list([style.outcome(case.outcome), style.symbolic(style.formula(&case.formula))]);
    let legend = "Each case is its answer and its formula. Exactly one holds at each point of the domain.";
    let mut code =
        style.format.comment(legend) + &style.assign("cases", &style.column(cases.iter().map(case)));
    let forms: Vec<(Outcome, &ClosedForm)> =
        cases.iter().flat_map(|case| case.closed_forms.iter().map(|form| (case.outcome, form))).collect();
    if !forms.is_empty() {
        let unknowns = result.unknowns.join(", ");
        code += &style.format.comment(&format!(
            "Each closed form is the answer of a case, a condition within it, and the solutions as values of {unknowns}."
        ));
        code += if style.format == Format::Sympy { "from sympy import sqrt\n" } else { "" };
        let forms = forms.into_iter().map(|(outcome, form)| {
            let solutions = closed_form::values(style, form).into_iter().map(|values| match style.format {
                Format::Sympy => style.call("Tuple", &values),
                _ => style.list(values),
            });
            style.list([style.outcome(outcome), formula(&form.formula), style.list(solutions)])
        });
        code += &style.assign("closedForms", &style.column(forms));
    }
    code
}

fn bifurcations(result: &Classification, style: &Style) -> String {
    let Some(found) = &result.bifurcations else { return String::new() };
    let item = |found: &Bifurcation| {
        style.list([
            format!("\"{}\"", words::bifurcation(found.kind)),
            style.references[found.polynomial].clone(),
        ])
    };
    style.format.comment("Each bifurcation is its kind, and a polynomial on some of whose zeros it occurs.")
        + &style.assign("bifurcations", &style.column(found.iter().map(item)))
}

pub(super) fn solutions(result: &Solutions, format: Format) -> String {
    let style = Style::new(&result.parameters, &result.unknowns, format);
    let mut code = style.opening(&result.parameters.iter().chain(&result.unknowns).collect::<Vec<_>>());
    code += &style.assign("point", &style.point(&result.at));
    code += &format.comment(&(words::verdict(result) + "."));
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
        if solutions.iter().any(|solution| solution.stable.is_some()) {
            let mark = |solution: &Solution| {
                solution
                    .stable
                    .map_or_else(|| style.outcome(Outcome::Undecided), |stable| style.constant(stable))
            };
            code += &format.comment("Whether each equilibrium is stable.");
            code += &style.assign("stable", &style.list(solutions.iter().map(mark)));
        }
    }
    code
}
