//! Comparisons with roots, in each export's own notation.
//!
//! A root of a polynomial in one parameter is an algebraic number, for which each system has a spelling. A root that
//! moves with the other parameters is not one of theirs: they count multiple and complex roots, and say nothing where
//! the polynomial vanishes. So the export defines `rootCount` and `realRoot` on a list of coefficients, and SMT-LIB
//! says what the root is with quantifiers.

use num_rational::BigRational;

use super::numbers::constant_root;
use super::style::Style;
use super::{Format, join, smtlib};
use crate::algebra::polynomial::{Poly, Univariate};
use crate::model::{Classification, RootCondition};
use crate::real::Relation;
use crate::real::roots::Root;

/// How `root(p, x, k)` is to be read.
pub(super) const LEGEND: &str = "root(p, x, k) is the k-th distinct real root of p as a polynomial in x, counted from \
                                 the left. A comparison with it is false if there is no such root.";

const MAPLE: &str = "\
realRoots := proc(c) local t, k, p, found;
  p := add(c[-k]*t^(k - 1), k = 1 .. nops(c));
  if not has(p, t) then return [] end if;
  p := primpart(quo(p, gcd(p, diff(p, t)), t), t);
  found := sort(realroot(p), (u, v) -> u[1] + u[2] < v[1] + v[2]);
  [seq(`if`(k[1] = k[2], k[1], RootOf(p, t, k[1] .. k[2])), k in found)]
end proc:
rootCount := c -> `if`(type(c, list(rational)), nops(realRoots(c)), 'rootCount'(c)):
realRoot := proc(c, k)
  if not type(c, list(rational)) then 'procname'(c, k) elif k <= rootCount(c) then realRoots(c)[k] else 0 end if
end proc:
";

const MATHEMATICA: &str = "\
realRoots[c_] := Module[{t},
  Sort[Union[RootReduce[Last /@ Flatten[Solve[FromDigits[c, t] == 0, t, Reals]]]], Less]];
rootCount[c_ /; VectorQ[c, NumericQ]] := Length[realRoots[c]];
realRoot[c_ /; VectorQ[c, NumericQ], k_] := If[k <= rootCount[c], realRoots[c][[k]], 0];
";

const SYMPY: &str = "from sympy import Dummy, Poly

def realRoots(c):
    p = Poly(list(c), Dummy(), extension=True)
    return [] if p.is_ground else [root for root, _ in p.real_roots(multiple=False)]

class rootCount(Function):
    is_commutative = is_integer = True

    @classmethod
    def eval(cls, c):
        if not c.free_symbols:
            return sympify(len(realRoots(c)))

class realRoot(Function):
    is_commutative = is_real = True

    @classmethod
    def eval(cls, c, k):
        if not c.free_symbols:
            return (realRoots(c)[k - 1:] + [sympify(0)])[0]

";

/// The names that an export gives to the roots in its formulas.
#[derive(Default)]
pub(super) struct RootNames {
    /// The roots that are numbers.
    constant: Vec<(RootCondition, Root, String)>,
    /// The other polynomials and their main parameters, by index, with their degrees in those.
    moving: Vec<([usize; 2], u32, String)>,
}

impl RootNames {
    pub fn new(result: &Classification, conditions: &[RootCondition], style: &Style) -> Self {
        let mut names = Self::default();
        for condition in conditions {
            if names.number(condition).is_some() || names.list(condition).is_some() {
                continue;
            }
            let &RootCondition { polynomial, parameter, .. } = condition;
            let degree = result.polynomials[polynomial].poly.degree_in(parameter);
            match constant_root(result, condition) {
                Some(root) => names.constant.push((*condition, root, String::new())),
                None => names.moving.push(([polynomial, parameter], degree, String::new())),
            }
        }
        let (numbers, lists) =
            (style.series("uvw", names.constant.len()), style.series("cde", names.moving.len()));
        names.constant.iter_mut().zip(numbers).for_each(|(root, name)| root.2 = name);
        names.moving.iter_mut().zip(lists).for_each(|(root, name)| root.2 = name);
        names
    }

    pub fn needs_quantifiers(&self) -> bool {
        !self.moving.is_empty()
    }

    fn number(&self, condition: &RootCondition) -> Option<&String> {
        let key = |known: &RootCondition| (known.polynomial, known.parameter, known.root);
        self.constant.iter().find(|(known, ..)| key(known) == key(condition)).map(|(.., name)| name)
    }

    fn list(&self, condition: &RootCondition) -> Option<(u32, &String)> {
        let found = self.moving.iter().find(|(key, ..)| *key == [condition.polynomial, condition.parameter]);
        found.map(|(_, degree, name)| (*degree, name))
    }
}

/// A real root of a square-free polynomial in one variable, with bounds that hold no other.
pub(super) struct Algebraic<'a> {
    pub poly: &'a Poly,
    /// Its name, or else its text.
    pub reference: &'a str,
    pub variable: &'a str,
    /// From 1, and from the left.
    pub number: usize,
    pub bounds: [&'a BigRational; 2],
}

impl Style {
    /// Gives a number a name. SMT-LIB has no algebraic numbers, so there `NAME.side` has the sign of the variable less
    /// the number.
    pub(super) fn define_number(&self, name: &str, root: &Algebraic<'_>) -> String {
        let Algebraic { variable, number, bounds: [lower, upper], .. } = *root;
        let (poly, [from, to]) = (self.polynomial(root.poly), root.bounds.map(|end| self.rational(end)));
        let value = match self.format {
            Format::Smtlib if lower == upper => format!("(- {variable} {from})"),
            Format::Smtlib => {
                let near =
                    self.sum(&[(Univariate::from_poly(root.poly).sign_at(upper) < 0, root.reference.into())]);
                format!("(ite (<= {variable} {from}) (- 1.0) (ite (>= {variable} {to}) 1.0 {near}))")
            }
            _ if lower == upper => from,
            Format::Maple => format!("RootOf({poly}, {variable}, {from} .. {to})"),
            Format::Mathematica => format!("Root[Function[{variable}, {poly}], {number}]"),
            _ => format!("CRootOf({poly}, {})", number - 1),
        };
        match self.format {
            Format::Smtlib => smtlib::define(&format!("{name}.side"), "Real", &value),
            _ => self.assign(name, &value),
        }
    }

    /// Compares a variable with a number that has been defined.
    pub(super) fn against_number(&self, variable: &str, relation: Relation, name: &str) -> String {
        match self.format {
            Format::Smtlib => self.comparison(&format!("{name}.side"), relation, "0"),
            _ => self.comparison(variable, relation, name),
        }
    }

    /// What a program needs before it compares with roots.
    pub(super) fn root_definitions(&self, result: &Classification) -> String {
        let (RootNames { constant, moving }, mut code) = (&self.roots, String::new());
        if self.format == Format::Sympy && !constant.is_empty() {
            code += "from sympy import CRootOf\n";
        }
        for (condition, root, name) in constant {
            let (poly, variable) =
                (&result.polynomials[condition.polynomial].poly, &self.variables[condition.parameter]);
            let reference = &self.references[condition.polynomial];
            let root = Algebraic {
                poly,
                reference,
                variable,
                number: condition.root,
                bounds: [root.lower(), root.upper()],
            };
            code += &self.define_number(name, &root);
        }
        code += match self.format {
            _ if moving.is_empty() => "",
            Format::Maple => MAPLE,
            Format::Mathematica => MATHEMATICA,
            Format::Sympy => SYMPY,
            _ => "",
        };
        for &([polynomial, parameter], _, ref name) in moving {
            let poly = &result.polynomials[polynomial].poly;
            let coefficients: Vec<String> =
                poly.coefficients_in(parameter).iter().rev().map(|c| self.polynomial(c)).collect();
            code += &match self.format {
                Format::Smtlib => {
                    format!(
                        "(define-fun {name} (({} Real)) Real {})\n",
                        self.variables[parameter],
                        self.polynomial(poly)
                    )
                }
                Format::Sympy => self.assign(name, &self.call("Tuple", &coefficients)),
                _ => self.assign(name, &self.list(coefficients)),
            };
        }
        code
    }

    pub(super) fn root(&self, condition: &RootCondition) -> String {
        let &RootCondition { root, polynomial, parameter, relation } = condition;
        let variable = &self.variables[parameter];
        if let Some(name) = self.roots.number(condition) {
            return self.against_number(variable, relation, name);
        }
        match self.roots.list(condition) {
            Some((degree, _)) if root > degree as usize => self.constant(false),
            Some((_, name)) if self.format == Format::Smtlib => {
                self.quantified_root(name, root, variable, relation)
            }
            Some((_, name)) => {
                let count = self.call("rootCount", std::slice::from_ref(name));
                let value = self.call("realRoot", &[name.clone(), root.to_string()]);
                let exists = self.comparison(&count, Relation::GreaterOrEqual, &root.to_string());
                let both = self.connect(true, vec![exists, self.comparison(variable, relation, &value)]);
                if self.format == Format::Mathematica { format!("({both})") } else { both }
            }
            None => {
                let function = if self.format == Format::Latex { "\\operatorname{root}" } else { "root" };
                let arguments = [self.references[polynomial].clone(), variable.clone(), root.to_string()];
                self.comparison(variable, relation, &self.call(function, &arguments))
            }
        }
    }

    /// There are so many zeros of a function, in increasing order, with no other up to the last.
    fn quantified_root(&self, function: &str, count: usize, variable: &str, relation: Relation) -> String {
        let each = |text: &dyn Fn(usize) -> String| (1..=count).map(text).collect::<Vec<_>>();
        let is_listed = self.connect(false, each(&|k| format!("(= z.0 z.{k})")));
        let mut parts = each(&|k| format!("(= ({function} z.{k}) 0)"));
        parts.extend((1..count).map(|k| format!("(< z.{k} z.{})", k + 1)));
        parts.push(format!(
            "(forall ((z.0 Real)) (=> (and (<= z.0 z.{count}) (= ({function} z.0) 0)) {is_listed}))"
        ));
        parts.push(self.comparison(variable, relation, &format!("z.{count}")));
        format!("(exists ({}) {})", join(each(&|k| format!("(z.{k} Real)")), " "), self.connect(true, parts))
    }
}
