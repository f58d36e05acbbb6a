//! Cheap simplification: each part of a formula is read in the light of the atoms beside it and around it
//! (Dolzmann and Sturm, *Simplification of quantifier-free formulae over ordered fields*).

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Attempt;
use crate::algebra::polynomial::{Monomial, Poly};
use crate::arithmetic::rational::compare;
use crate::arithmetic::sign;
use crate::base::Result;
use crate::real::cad::{Id, Mode, Predicate, Quantity, Signs};

/// What is known to hold where a part of a formula matters.
#[derive(Clone, Default)]
pub(super) struct Facts {
    atoms: BTreeMap<Quantity, Signs>,
    variables: BTreeMap<usize, Signs>,
    /// By the number of a factor's non-constant part: the value of that part at which the factor vanishes, and the
    /// factor's signs.
    thresholds: BTreeMap<usize, Vec<(BigRational, Signs)>>,
}

impl Facts {
    pub fn variable(&self, variable: usize) -> Signs {
        self.variables.get(&variable).copied().unwrap_or(Signs::ANY)
    }

    fn term(&self, (monomial, c): &(Monomial, BigInt)) -> Signs {
        let power = |variable: usize| match self.variable(variable) {
            signs if monomial[variable] % 2 == 1 => signs,
            signs => signs.times(signs) & Signs::NONNEGATIVE,
        };
        let used = (0..monomial.len()).filter(|&variable| monomial[variable] > 0);
        used.fold(Signs::of(sign(c)), |signs, variable| signs.times(power(variable)))
    }

    /// The signs that a polynomial can have, judged from those of its terms.
    fn terms(&self, poly: &Poly) -> Signs {
        let (mut sum, mut is_strict) = (Signs::ZERO, false);
        for signs in poly.terms().iter().map(|term| self.term(term)) {
            (sum, is_strict) = (sum | signs, is_strict || !signs.includes(Signs::ZERO));
            if sum == Signs::ANY {
                return sum;
            }
        }
        if is_strict { sum.without(Signs::ZERO) } else { sum }
    }
}

impl Attempt<'_> {
    /// The formula that says that a product of polynomials has one of these signs.
    pub fn compare(&mut self, polys: &[&Poly], signs: Signs) -> Result<Predicate> {
        self.factors.compare(polys, signs, self.work)
    }

    /// The number of a factor's non-constant part, and the value of that part at which the factor vanishes.
    fn threshold(&mut self, id: Id) -> &(usize, BigRational) {
        self.thresholds.entry(id).or_insert_with(|| {
            let poly = self.factors.poly(id);
            let (constant, rest): (Vec<_>, Vec<_>) =
                poly.terms().iter().cloned().partition(|term| term.0.is_one());
            let rest = Poly::from_terms(poly.variables(), rest);
            let value =
                BigRational::new_raw(constant.first().map_or(BigInt::ZERO, |term| -&term.1), rest.content());
            let count = self.nonconstant_parts.len();
            (*self.nonconstant_parts.entry(rest.primitive()).or_insert(count), value)
        })
    }

    /// Adds an atom to the facts. Other formulas add nothing.
    pub fn assume(&mut self, formula: &Predicate, facts: &mut Facts) {
        let Predicate::Atom(quantity, signs) = formula else { return };
        let known = facts.atoms.entry(quantity.clone()).or_insert(*signs);
        *known = *known & *signs;
        let signs = *known;
        match quantity {
            Quantity::Product(ids) if ids.len() == 1 => {
                let (part, value) = self.threshold(ids[0]).clone();
                facts.thresholds.entry(part).or_default().push((value, signs));
                if let ([variable], 1) = (self.factors.support(ids[0]), self.factors.poly(ids[0]).degree()) {
                    let (variable, id) =
                        (*variable, self.factors.insert(Poly::variable(self.variables, *variable)));
                    facts.variables.insert(variable, self.possible(id, facts));
                }
            }
            Quantity::Product(ids) if !signs.includes(Signs::ZERO) => {
                ids.iter().for_each(|&id| self.assume(&Predicate::sign(id, Signs::NONZERO), facts));
            }
            _ => {}
        }
    }

    /// The facts where the parts of a junction that are not atoms matter.
    pub fn among(&mut self, mode: Mode, parts: &[Predicate], facts: &Facts) -> Facts {
        let mut known = facts.clone();
        for part in parts.iter().filter(|part| matches!(part, Predicate::Atom(..))) {
            self.assume(&if mode == Mode::All { part.clone() } else { part.negated() }, &mut known);
        }
        known
    }

    /// The signs that the facts leave for a factor.
    fn possible(&mut self, id: Id, facts: &Facts) -> Signs {
        let from_terms = facts.terms(&self.factors.poly(id));
        let (part, value) = self.threshold(id);
        facts.thresholds.get(part).into_iter().flatten().fold(from_terms, |possible, (other, signs)| {
            possible
                & match compare(value, other) {
                    Ordering::Equal => *signs,
                    Ordering::Less if Signs::NONNEGATIVE.includes(*signs) => Signs::POSITIVE,
                    Ordering::Greater if Signs::NONPOSITIVE.includes(*signs) => Signs::NEGATIVE,
                    _ => Signs::ANY,
                }
        })
    }

    /// The signs that the facts leave for any polynomial.
    pub fn possible_signs(&mut self, poly: &Poly, facts: &Facts) -> Result<Signs> {
        let mut signs = Signs::of(sign(&poly.leading_coefficient()));
        for (id, multiplicity) in self.factors.split_with_multiplicities(poly, self.work)? {
            let own = self.possible(id, facts);
            signs =
                signs.times(if multiplicity % 2 == 1 { own } else { own.times(own) & Signs::NONNEGATIVE });
        }
        Ok(signs)
    }

    /// A formula that is equivalent wherever the facts hold.
    pub fn simplify(&mut self, formula: &Predicate, facts: &Facts) -> Result<Predicate> {
        self.work.spend_on_terms(5, 0, 0)?;
        Ok(match formula {
            Predicate::Constant(_) => formula.clone(),
            Predicate::Atom(Quantity::Product(ids), signs) => self.simplify_product(ids, *signs, facts),
            Predicate::Atom(root, signs) => match facts.atoms.get(root) {
                Some(&known) if signs.includes(known) => Predicate::Constant(true),
                Some(&known) if known & *signs == Signs::NONE => Predicate::Constant(false),
                _ => formula.clone(),
            },
            Predicate::Junction(mode, parts) => self.simplify_junction(*mode, parts.clone(), facts)?,
            Predicate::Quantified(mode, variables, body) => {
                let body = self.simplify(body, facts)?;
                let used = body.free_variables(self.factors);
                Predicate::quantified(
                    *mode,
                    variables.iter().copied().filter(|v| used.contains(v)).collect(),
                    body,
                )
            }
        })
    }

    fn simplify_product(&mut self, ids: &[Id], mut signs: Signs, facts: &Facts) -> Predicate {
        let (mut kept, mut possible) = (Vec::new(), Signs::POSITIVE);
        for &id in ids {
            let own = self.possible(id, facts);
            match own.strict() {
                Some(sign) => signs = signs.oriented(sign),
                None => {
                    possible = possible.times(own);
                    kept.push(id);
                }
            }
        }
        let quantity = Quantity::Product(kept.clone());
        possible = possible & facts.atoms.get(&quantity).copied().unwrap_or(Signs::ANY);
        if signs.includes(possible) || signs & possible == Signs::NONE {
            return Predicate::Constant(signs.includes(possible));
        }
        let zeros =
            |this: &mut Self| Predicate::any(kept.iter().map(|&id| this.vanishing(id, facts)).collect());
        match signs & possible {
            Signs::ZERO => zeros(self),
            Signs::NONZERO => zeros(self).negated(),
            // A sum of squares is positive unless it vanishes.
            _ if !signs.includes(Signs::ZERO)
                && kept.iter().all(|&id| Facts::default().terms(&self.factors.poly(id)) != Signs::ANY) =>
            {
                zeros(self).negated()
            }
            signs => Predicate::Atom(quantity, signs),
        }
    }

    /// The formula that says that a factor is zero.
    fn vanishing(&mut self, id: Id, facts: &Facts) -> Predicate {
        let poly = self.factors.poly(id);
        if !self.possible(id, facts).includes(Signs::ZERO) {
            return Predicate::Constant(false);
        } else if self.generic && self.factors.level(id) < self.parameters {
            self.excluded.push(id);
            return Predicate::Constant(false);
        } else if poly.terms().len() == 1 || facts.terms(&poly) == Signs::ANY {
            return Predicate::sign(id, Signs::ZERO);
        }
        // Terms that cannot cancel have to vanish one by one.
        let term = |(monomial, _): &(Monomial, BigInt)| {
            let used =
                (0..self.variables).filter(|&v| monomial[v] > 0 && facts.variable(v).includes(Signs::ZERO));
            let ids = used.map(|v| self.factors.insert(Poly::variable(self.variables, v)));
            Predicate::any(ids.map(|id| Predicate::sign(id, Signs::ZERO)).collect())
        };
        Predicate::all(poly.terms().iter().map(term).collect())
    }

    fn simplify_junction(
        &mut self,
        mode: Mode,
        mut parts: Vec<Predicate>,
        facts: &Facts,
    ) -> Result<Predicate> {
        // Atoms come first, and each part is simplified by those before it. So the order of the atoms alternates.
        for round in 0..MOST_ROUNDS {
            let (mut known, before) = (facts.clone(), merged(mode, parts));
            let atoms = before.iter().take_while(|part| matches!(part, Predicate::Atom(..))).count();
            let order = (0..atoms).map(|k| if round % 2 == 0 { k } else { atoms - 1 - k });
            // The other parts wait until the atoms have simplified each other.
            let ready = if round == 0 && atoms > 1 { atoms } else { before.len() };
            let mut after = before.clone();
            self.work.spend_on_terms(3 * facts.atoms.len() + 4 * before.len(), 0, 0)?;
            for k in order.chain(atoms..ready) {
                after[k] = self.simplify(&before[k], &known)?;
                if after[k] == Predicate::Constant(mode.decisive()) {
                    return Ok(Predicate::Constant(mode.decisive()));
                } else if let Predicate::Atom(..) = after[k] {
                    self.assume(
                        &if mode == Mode::All { after[k].clone() } else { after[k].negated() },
                        &mut known,
                    );
                }
            }
            let is_new = |k: usize| {
                after[k] != before[k] && after[k].parts(mode).iter().any(|p| matches!(p, Predicate::Atom(..)))
            };
            let is_settled = (round > 0 || atoms <= 1) && !(0..after.len()).any(is_new);
            parts = Predicate::join(mode, after).parts(mode).to_vec();
            if is_settled {
                break;
            }
        }
        Ok(with_common_parts_outside(mode, merged(mode, parts)))
    }
}

/// A junction is simplified again while new atoms turn up in it, but at most this often. More rounds seldom help.
const MOST_ROUNDS: usize = 6;

/// The parts in order, with atoms first and one atom for each quantity.
fn merged(mode: Mode, mut parts: Vec<Predicate>) -> Vec<Predicate> {
    parts.sort();
    parts.dedup_by(|later, kept| match (later, kept) {
        (Predicate::Atom(a, more), Predicate::Atom(b, signs)) if a == b => {
            *signs = if mode == Mode::All { *signs & *more } else { *signs | *more };
            true
        }
        (later, kept) => later == kept,
    });
    let checked = |part| {
        if let Predicate::Atom(quantity, signs) = part { Predicate::atom(quantity, signs) } else { part }
    };
    Predicate::join(mode, parts.into_iter().map(checked).collect()).parts(mode).to_vec()
}

/// Turns `(a and b) or (a and c)` into `a and (b or c)`, and likewise for the dual.
fn with_common_parts_outside(mode: Mode, parts: Vec<Predicate>) -> Predicate {
    let inner = mode.dual();
    let mut common = parts[0].parts(inner).to_vec();
    common.retain(|shared| parts.len() > 1 && parts.iter().all(|part| part.parts(inner).contains(shared)));
    if common.is_empty() {
        return Predicate::join(mode, parts);
    }
    let rest = |part: &Predicate| {
        Predicate::join(
            inner,
            part.parts(inner).iter().filter(|own| !common.contains(own)).cloned().collect(),
        )
    };
    common.push(Predicate::join(mode, parts.iter().map(rest).collect()));
    Predicate::join(inner, common)
}
