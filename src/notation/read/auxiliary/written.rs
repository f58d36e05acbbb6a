//! The problem's ring when it has auxiliary unknowns, their constraints, and how it is shown without them.

use super::{Meaning, moments};
use crate::algebra::polynomial::Poly;
use crate::model::{Constraint, Problem, Written};
use crate::notation::greek;
use crate::notation::read::expansion::Expander;
use crate::notation::read::fraction::Fraction;
use crate::notation::read::limits::MAX_INPUT_BYTES;
use crate::notation::read::names::Roles;
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::system::System;
use crate::real::Relation;

/// Where each variable of the expansion goes in the problem's ring. That has the parameters, the user's unknowns
/// with its cosine in the place of an angle, and then the other auxiliary unknowns.
pub(in crate::notation::read) struct Layout {
    places: Vec<usize>,
    variables: usize,
    /// The numbers of the auxiliary unknowns that are kept.
    kept: Vec<usize>,
}

impl Layout {
    pub fn new(expander: &Expander<'_>, roles: &Roles, is_kept: &[bool]) -> Self {
        let (mut places, mut variables) = (vec![0; expander.arithmetic.variables], expander.names.len());
        for (place, &number) in roles.parameters.iter().chain(&roles.unknowns).enumerate() {
            places[number] = place;
        }
        let kept: Vec<usize> = (0..is_kept.len()).filter(|&number| is_kept[number]).collect();
        for &number in &kept {
            places[expander.names.len() + number] = match expander.auxiliaries[number].meaning {
                Meaning::Cosine(name) => places[name],
                _ => {
                    variables += 1;
                    variables - 1
                }
            };
        }
        Self { places, variables, kept }
    }

    pub fn moved(&self, poly: &Poly) -> Poly {
        poly.renamed(self.variables, |variable| self.places[variable])
    }
}

impl Expander<'_> {
    /// Refuses sines and cosines of anything but angles, and in a matrix problem all but roots of parameters.
    pub fn check_auxiliaries(&self, system: &System, roles: &Roles) -> Read<()> {
        for auxiliary in &self.auxiliaries {
            let text = self.source.quote(auxiliary.span);
            let has_unknown = auxiliary.names.iter().any(|name| roles.unknowns.contains(name));
            let message = match auxiliary.meaning {
                Meaning::Cosine(name) | Meaning::Sine(name) => {
                    let inner = self.auxiliaries.iter().flat_map(|other| other.meaning.polys());
                    let t = self.names.texts(&[name]).concat();
                    if system.polys().chain(inner).any(|poly| poly.uses(name)) {
                        format!(
                            "`{t}` occurs both inside and outside a sine or cosine, which is not supported: an angle is counted modulo 2π, so put any bounds on sin({t}) and cos({t})"
                        )
                    } else if !has_unknown {
                        format!(
                            "`{text}` is not supported, as `{t}` is a parameter: with a parameter m = tan({t}/2), write 2*m/(1 + m^2) for sin({t}) and (1 - m^2)/(1 + m^2) for cos({t})"
                        )
                    } else if !system.pencils.is_empty() {
                        format!(
                            "`{text}` is not supported beside a matrix inequality, which must be affine in the unknowns"
                        )
                    } else {
                        continue;
                    }
                }
                _ if system.pencils.is_empty() => continue,
                _ if has_unknown => format!(
                    "`{text}` is not supported beside a matrix inequality, which must be affine in the unknowns"
                ),
                Meaning::Root(index @ 3.., _) => format!(
                    "beside a matrix inequality only square roots are supported: make `{text}` a parameter r, with r^{index} in the place of what is under it"
                ),
                _ => continue,
            };
            return Err(Fault::unsupported(message, auxiliary.span));
        }
        Ok(())
    }

    /// Completes a problem that has the user's constraints, with what defines its auxiliary unknowns.
    pub fn define_auxiliaries(&mut self, mut problem: Problem, layout: &Layout) -> Read<Problem> {
        let Some(&first) = layout.kept.first() else { return Ok(problem) };
        let (own, parameters) = (problem.unknowns.clone(), problem.parameters.len());
        let place = |number: usize| layout.places[self.names.len() + number] - parameters;
        let mut written = Written {
            sines: vec![None; own.len()],
            unknowns: own,
            matrices: problem.matrices.len(),
            root: None,
            text: None,
        };
        problem.unknowns.resize(layout.variables - parameters, String::new());
        // Shown with `sqrt(x + a)` for a name, the problem is in the user's own terms.
        let mut shown = problem.clone();
        for &number in &layout.kept {
            let auxiliary = &self.auxiliaries[number];
            let (label, mut name) = self.label(&auxiliary.meaning, &shown, layout, number);
            if label.len() > MAX_INPUT_BYTES / 16 {
                return Err(Fault::limit(
                    "what is under this root is too long, once it is multiplied out",
                    auxiliary.span,
                ));
            }
            while problem
                .parameters
                .iter()
                .chain(&problem.unknowns)
                .chain(&written.unknowns)
                .any(|other| greek::spelled_out(other) == greek::spelled_out(&name))
            {
                name.push('v');
            }
            (shown.unknowns[place(number)], problem.unknowns[place(number)]) = (label, name);
            match auxiliary.meaning {
                Meaning::Sine(angle) => {
                    written.sines[layout.places[angle] - parameters] = Some(place(number))
                }
                Meaning::Cosine(_) => {}
                _ => drop(written.root.get_or_insert(self.source.range(auxiliary.span))),
            }
        }
        let longest = shown.unknowns.iter().map(String::len).max().unwrap_or(0);
        let entries = shown.matrices.iter().flat_map(|matrix| matrix.rows.iter().flatten());
        let terms: usize =
            shown.constraints.iter().map(|c| &c.poly).chain(entries).map(|poly| poly.terms().len()).sum();
        self.at(self.auxiliaries[first].span)
            .spend(4 * (longest * layout.kept.len()) as u64 * terms as u64)?;
        written.text = Some(shown.constraint_lines());
        problem.written = Some(written);
        let mut squares = Vec::new();
        for &number in &layout.kept {
            let (place, range) =
                (layout.places[self.names.len() + number], self.source.range(self.auxiliaries[number].span));
            let [above, below] = self.power_of(number, layout)?;
            if problem.matrices.is_empty() {
                let conditions = self.conditions(number, [above, below], &problem, layout);
                problem.constraints.extend(conditions.into_iter().map(|(poly, relation)| Constraint {
                    poly,
                    relation,
                    range,
                }));
            } else {
                let product = self.arithmetic.times(&above, &below)?;
                squares.push(moments::Square {
                    root: place,
                    above: product,
                    below: self.arithmetic.times(&below, &below)?,
                    range,
                });
            }
        }
        if squares.is_empty() {
            Ok(problem)
        } else {
            moments::linearised(problem, &squares, self.auxiliaries[first].span)
        }
    }

    /// The numerator and the denominator of the power of a root or an absolute value that is rational.
    fn power_of(&mut self, number: usize, layout: &Layout) -> Read<[Poly; 2]> {
        let one = self.integer(1);
        let [above, below] = match self.auxiliaries[number].meaning.clone() {
            Meaning::Root(_, Fraction { numerator, denominator }) => {
                [numerator, self.arithmetic.numerator_over(one, &denominator)?]
            }
            Meaning::Absolute(poly) => [self.arithmetic.times(&poly, &poly)?, one.numerator],
            Meaning::Cosine(_) | Meaning::Sine(_) => [one.numerator.clone(), one.numerator],
        };
        Ok([layout.moved(&above), layout.moved(&below)])
    }

    /// The constraints that leave an auxiliary unknown its one value.
    fn conditions(
        &self,
        number: usize,
        [above, below]: [Poly; 2],
        problem: &Problem,
        layout: &Layout,
    ) -> Vec<(Poly, Relation)> {
        let variable =
            |number: usize| Poly::variable(layout.variables, layout.places[self.names.len() + number]);
        let own = variable(number);
        let index = match &self.auxiliaries[number].meaning {
            Meaning::Cosine(_) => return Vec::new(),
            Meaning::Sine(_) => {
                return vec![(&(&variable(number - 1).pow(2) + &own.pow(2)) - &above, Relation::Equal)];
            }
            Meaning::Root(index, _) => *index,
            // If the system gives the sign, the other branch would only add complex solutions, perhaps a curve of them.
            Meaning::Absolute(poly) => {
                let inside = layout.moved(poly);
                let sides = [-inside.clone(), inside];
                let is_nonnegative = |side: &&Poly| {
                    let opposite = -(*side).clone();
                    problem.constraints.iter().any(|c| {
                        !c.relation.holds(-1) && c.poly == **side
                            || !c.relation.holds(1) && c.poly == opposite
                    })
                };
                match sides.iter().find(is_nonnegative) {
                    Some(side) => return vec![(&own - side, Relation::Equal)],
                    None => 2,
                }
            }
        };
        let equation = (&(&own.pow(index) * &below) - &above, Relation::Equal);
        [equation].into_iter().chain((index % 2 == 0).then_some((own, Relation::GreaterOrEqual))).collect()
    }

    /// How an auxiliary unknown is shown, and its name in the ring.
    fn label(&self, meaning: &Meaning, shown: &Problem, layout: &Layout, number: usize) -> (String, String) {
        let text = |poly: &Poly| shown.text_of(&layout.moved(poly));
        let of_angle = |function: &str, name: usize| {
            let angle = self.names.texts(&[name]).concat();
            (format!("{function}({angle})"), format!("{function}_{angle}"))
        };
        let label = match meaning {
            Meaning::Cosine(name) => return of_angle("cos", *name),
            Meaning::Sine(name) => return of_angle("sin", *name),
            Meaning::Absolute(poly) => format!("abs({})", text(poly)),
            Meaning::Root(index, Fraction { numerator, denominator }) => {
                let scale = Some(denominator.scale.to_string()).filter(|scale| scale != "1");
                let factors = denominator
                    .factors
                    .iter()
                    .map(|(factor, exponent)| format!("({})^{exponent}", text(factor)));
                let below: Vec<String> = scale
                    .into_iter()
                    .chain(factors.map(|factor| factor.strip_suffix("^1").unwrap_or(&factor).to_owned()))
                    .collect();
                let radicand = below.iter().fold(
                    if below.is_empty() { text(numerator) } else { format!("({})", text(numerator)) },
                    |all, factor| all + "/" + factor,
                );
                match index {
                    2 => format!("sqrt({radicand})"),
                    3 => format!("cbrt({radicand})"),
                    _ => format!("(({radicand})^(1/{index}))"),
                }
            }
        };
        (label, format!("root{}", number + 1))
    }
}
