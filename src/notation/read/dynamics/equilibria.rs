//! Posing the equilibria: as many equations as variables, of which the conservation laws give some.

use num_traits::Signed;

use super::Model;
use super::laws::Atoms;
use super::rates::Rate;
use super::rows::{Echelon, Row, mixed_signs, support};
use crate::algebra::polynomial::Poly;
use crate::model::{Differential, Dynamics, JacobianRow, Problem, Quotient};
use crate::notation::read::auxiliary::Layout;
use crate::notation::read::expansion::Expander;
use crate::notation::read::fraction::Fraction;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::Expr;
use crate::notation::read::system::System;
use crate::real::Relation;

/// What a model leaves besides its constraints, in the ring of the expansion.
pub(in crate::notation::read) struct Equilibria {
    /// Each of the model's variables as a variable of the ring.
    places: Vec<usize>,
    rates: Vec<Rate>,
    /// How many of the system's equations say that the rates vanish. They come first.
    equations: usize,
    jacobian: Vec<JacobianRow>,
    /// For each variable, whether some law has it.
    pub is_conserved: Vec<bool>,
}

impl Equilibria {
    /// Puts the equations of the equilibria before the other constraints of the system.
    pub fn pose(expander: &mut Expander<'_>, model: &Model, system: &mut System) -> Read<Self> {
        if let Some(pencil) = system.pencils.first() {
            return Err(Fault::unsupported("a matrix inequality is not supported in a model", pencil.span));
        }
        let names = expander.names;
        let places: Vec<usize> =
            model.variables.iter().filter_map(|own| names.number(&own.name.text)).collect();
        let rates = expander.rates(model)?;
        let mut is_moving = vec![false; expander.arithmetic.variables];
        places.iter().for_each(|&place| is_moving[place] = true);
        for (place, auxiliary) in (names.len()..).zip(&expander.auxiliaries) {
            is_moving[place] = auxiliary.names.iter().any(|name| places.contains(name));
        }

        let arithmetic = &mut expander.arithmetic;
        let atoms = Atoms::new(arithmetic, &rates)?;
        let laws = atoms.laws(arithmetic, &rates, &is_moving)?;
        let independent: Vec<usize> =
            (0..places.len()).filter(|own| laws.rows.iter().all(|(pivot, _)| pivot != own)).collect();
        let mut posed = System::default();
        for (equation, &variable) in atoms.equations(arithmetic, &independent)?.into_iter().zip(&independent)
        {
            let equation = equation.normalized();
            if posed.equations().all(|other| *other != equation) {
                posed.push(
                    expander,
                    equation.into(),
                    Relation::Equal,
                    model.variables[variable].name.span,
                )?;
            }
        }
        let equations = posed.scalars.len();
        let jacobian = expander.jacobian(&rates, &laws, &independent, &places)?;
        let is_conserved =
            (0..places.len()).map(|own| laws.rows.iter().any(|(_, law)| !law[own].is_zero())).collect();

        Totals { expander, model, places: &places, is_moving: &is_moving }.pose(&laws, system, &mut posed)?;
        system.scalars.splice(..0, posed.scalars);
        Ok(Self { places, rates, equations, jacobian, is_conserved })
    }

    /// The polynomials that the rates are made of.
    pub fn polys(&self) -> Vec<&Poly> {
        let fractions = || self.rates.iter().flatten();
        let factors = fractions().flat_map(|term| &term.denominator.factors).map(|(factor, _)| factor);
        fractions().map(|term| &term.numerator).chain(factors).collect()
    }

    /// Gives a problem its Jacobian, and the differential equations to show.
    pub fn complete(&self, problem: &mut Problem, layout: &Layout, unknowns: &[usize]) {
        let quotient = |Fraction { numerator, denominator }: &Fraction| Quotient {
            numerator: layout.moved(numerator),
            scale: denominator.scale.clone(),
            factors: denominator
                .factors
                .iter()
                .map(|(factor, power)| (layout.moved(factor), *power))
                .collect(),
        };
        let variables = unknowns.iter().filter_map(|place| self.places.iter().position(|own| own == place));
        let rates = variables.map(|variable| self.rates[variable].iter().map(quotient).collect());
        let rates = problem.unknowns.iter().cloned().zip(rates).collect();
        problem.differential = Some(Differential { rates, equations: self.equations });
        let jacobian = self.jacobian.iter().map(|row| row.mapped(|entry| layout.moved(entry))).collect();
        problem.dynamics = Some(Dynamics { jacobian });
    }
}

/// What it takes to give each law its total.
struct Totals<'a, 'b> {
    expander: &'a mut Expander<'b>,
    model: &'a Model,
    places: &'a [usize],
    is_moving: &'a [bool],
}

impl Totals<'_, '_> {
    /// The totals come from the initial values, or else the user's own equations give all of them.
    fn pose(&mut self, laws: &Echelon, users: &System, posed: &mut System) -> Read<()> {
        let has_initial_values = self.model.variables.iter().any(|variable| variable.initial.is_some());
        let mut given = Echelon::default();
        for (poly, _, span) in users.scalars.iter().filter(|(_, relation, _)| *relation == Relation::Equal) {
            let Some(row) = self.linear_part(poly).filter(|_| !laws.rows.is_empty()) else { continue };
            let arithmetic = self.expander.at(*span);
            arithmetic.spend(50 * (laws.rows.len() * row.len()) as u64)?;
            if !laws.clone().insert(arithmetic, row.clone(), &[])?
                && given.insert(arithmetic, row, &[])?
                && has_initial_values
            {
                let message = "this sum is conserved, so the initial values give its total already: \
                               give all totals by initial values, or all by equations";
                return Err(Fault::input(message, *span));
            }
        }
        // Sums of species bound each of them, which differences do not.
        let mut sums: Vec<Row> = laws.rows.iter().map(|(_, law)| law.clone()).collect();
        self.expander.arithmetic.thin(&mut sums, &mixed_signs)?;
        for (sum, (pivot, _)) in sums.into_iter().zip(&laws.rows) {
            let span = self.model.variables[*pivot].name.span;
            if has_initial_values {
                let difference = self.change(&sum, span)?;
                posed.push(self.expander, difference, Relation::Equal, span)?;
            } else if given.insert(&mut self.expander.arithmetic, sum.clone(), &[])? {
                return Err(self.missing_total(&sum));
            }
        }
        // Where such a coefficient vanishes, the law no longer determines its variable.
        for (pivot, law) in laws.rows.iter().filter(|(pivot, law)| !law[*pivot].is_constant()) {
            let span = self.model.variables[*pivot].name.span;
            self.expander.divisors.push((law[*pivot].clone().normalized(), span));
        }
        Ok(())
    }

    /// The coefficient of each variable, if the polynomial is linear in them.
    fn linear_part(&self, poly: &Poly) -> Option<Row> {
        let is_fixed = |poly: &Poly| {
            poly.support().iter().all(|&variable| !self.is_moving.get(variable).is_some_and(|moves| *moves))
        };
        let row: Row = self.places.iter().map(|&place| poly.derivative(place)).collect();
        let has_root = poly
            .support()
            .iter()
            .any(|variable| self.is_moving[*variable] && !self.places.contains(variable));
        (!has_root && row.iter().all(is_fixed)).then_some(row)
    }

    /// A conserved sum less its initial value.
    fn change(&mut self, law: &Row, span: Span) -> Read<Fraction> {
        let mut terms = Vec::new();
        for variable in support(law) {
            let own = &self.model.variables[variable];
            let now = self.expander.scalar(&Expr::named(&own.name.text, span))?;
            terms.push(self.expander.at(span).product(now, &law[variable].clone().into())?);
            if let Some(initial) = &own.initial {
                let before = self.expander.scalar(initial.as_ref().map_err(Fault::clone)?)?;
                terms.push(self.expander.at(span).product(before.negated(), &law[variable].clone().into())?);
            }
        }
        let sum = self.expander.at(span).sum(terms)?;
        self.expander.arithmetic.cancelled(sum)
    }

    fn missing_total(&self, law: &Row) -> Fault {
        let (names, variables) = (self.expander.names, self.expander.arithmetic.variables);
        let mut texts = names.texts(&Vec::from_iter(0..names.len()));
        texts.resize(variables, "…".into());
        let terms = support(law).map(|own| &law[own] * &Poly::variable(variables, self.places[own]));
        let sum = terms.fold(Poly::zero(variables), |sum, term| &sum + &term);
        let sum = if sum.leading_coefficient().is_negative() { -sum } else { sum }.to_text(&texts);
        let first = &self.model.variables[support(law).next().unwrap_or(0)].name;
        let message = format!(
            "{sum} is conserved, so the equilibria depend on its total: give initial values, as in \
             {}(0) = T, or add the equation {sum} = T",
            first.text
        );
        Fault::input(message, first.span)
    }
}
