//! Eliminating blocks of quantifiers from the inside out, by the steps that need no decomposition.

use super::Attempt;
use super::simplify::Facts;
use super::steps::{Branch, Step};
use crate::algebra::polynomial::Poly;
use crate::base::Result;
use crate::real::cad::{Mode, Predicate, Signs};

/// No step is taken deeper than this in the tree of branches, which bounds the stack.
const DEEPEST_BRANCH: usize = 150;

impl Attempt<'_> {
    /// An equivalent formula where the facts hold. The quantifiers that no step removes stay in it.
    pub fn eliminate(&mut self, formula: &Predicate, facts: &Facts) -> Result<Predicate> {
        match formula {
            Predicate::Junction(mode, parts) if formula.has_quantifier() => {
                let (known, mut done) = (self.among(*mode, parts, facts), Vec::new());
                for part in parts {
                    done.push(if part.has_quantifier() {
                        self.eliminate(part, &known)?
                    } else {
                        part.clone()
                    });
                }
                self.simplify(&Predicate::join(*mode, done), facts)
            }
            Predicate::Quantified(Mode::All, ..) => Ok(self.eliminate(&formula.negated(), facts)?.negated()),
            Predicate::Quantified(Mode::Any, ..) => {
                let mut variables = Vec::new();
                let body = self.eliminate(&without_existentials(formula, &mut variables), facts)?;
                self.trail.clear();
                self.exists(&variables, &body, facts, 0)
            }
            _ => self.simplify(formula, facts),
        }
    }

    fn exists(
        &mut self,
        variables: &[usize],
        body: &Predicate,
        facts: &Facts,
        depth: usize,
    ) -> Result<Predicate> {
        let (body, start) = (self.simplify(body, facts)?, self.trail.len());
        let result = match &body {
            Predicate::Junction(Mode::Any, cases) => {
                self.any_case(variables, cases.len(), &|_, k| Ok(cases[k].clone()), facts, depth)?
            }
            _ => self.exists_in_parts(variables, body.parts(Mode::All), facts, depth)?,
        };
        if result != Predicate::Constant(true) {
            self.trail.truncate(start);
        }
        Ok(result)
    }

    /// The disjunction over some cases, which are not even formed once one of them is true.
    fn any_case(
        &mut self,
        variables: &[usize],
        count: usize,
        case: &dyn Fn(&mut Self, usize) -> Result<Predicate>,
        facts: &Facts,
        depth: usize,
    ) -> Result<Predicate> {
        let (mut results, mut seen) = (Vec::new(), Vec::new());
        for k in 0..count {
            let case = case(self, k)?;
            if !seen.contains(&case) && results.last() != Some(&Predicate::Constant(true)) {
                results.push(self.exists(variables, &case, facts, depth + 1)?);
                seen.push(case);
            }
            if results.last() == Some(&Predicate::Constant(true)) {
                break;
            }
        }
        Ok(Predicate::any(results))
    }

    /// Conjuncts that share no bound variable are solved apart.
    fn exists_in_parts(
        &mut self,
        variables: &[usize],
        parts: &[Predicate],
        facts: &Facts,
        depth: usize,
    ) -> Result<Predicate> {
        let (mut outside, mut known) = (Vec::new(), facts.clone());
        let mut groups: Vec<(Vec<usize>, Vec<Predicate>)> = Vec::new();
        for part in parts {
            let mut own = part.free_variables(self.factors);
            own.retain(|variable| variables.contains(variable));
            if own.is_empty() {
                self.assume(part, &mut known);
                outside.push(part.clone());
                continue;
            }
            let mut group = (own.clone(), vec![part.clone()]);
            for (bound, members) in
                groups.extract_if(.., |group| group.0.iter().any(|variable| own.contains(variable)))
            {
                group.0.extend(bound);
                group.1.extend(members);
            }
            groups.push(group);
        }
        for (bound, members) in groups {
            let bound: Vec<usize> =
                variables.iter().copied().filter(|variable| bound.contains(variable)).collect();
            outside.push(self.exists_in_group(&bound, Predicate::all(members), &known, depth)?);
            if outside.last() == Some(&Predicate::Constant(false)) {
                break;
            }
        }
        Ok(Predicate::all(outside))
    }

    fn exists_in_group(
        &mut self,
        variables: &[usize],
        body: Predicate,
        facts: &Facts,
        depth: usize,
    ) -> Result<Predicate> {
        if let Predicate::Junction(Mode::Any, cases) = &body {
            return self.any_case(variables, cases.len(), &|_, k| Ok(cases[k].clone()), facts, depth);
        }
        let inside = self.among(Mode::All, body.parts(Mode::All), facts);
        match if depth < DEEPEST_BRANCH { self.choose_step(variables, &body, &inside)? } else { None } {
            Some(Step::Split(cases)) => {
                self.any_case(variables, cases.len(), &|_, k| Ok(cases[k].clone()), facts, depth)
            }
            Some(Step::Eliminate(variable, branches)) => {
                self.trail.push((vec![variable], body.clone()));
                let case = |this: &mut Self, k: usize| match &branches[k] {
                    Branch::Ready(case) => Ok(case.clone()),
                    Branch::At(_, guard) if this.simplify(guard, &inside)? == Predicate::Constant(false) => {
                        Ok(Predicate::Constant(false))
                    }
                    Branch::At(point, guard) => {
                        Ok(Predicate::all(vec![guard.clone(), this.substituted(&body, variable, point)?]))
                    }
                };
                self.any_case(variables, branches.len(), &case, facts, depth)
            }
            Some(Step::Deflate(variable, power)) => {
                let mut parts =
                    vec![self.with_exponents(&body, variable, &|exponent| exponent.div_ceil(power))?];
                if power.is_multiple_of(2) {
                    parts.push(
                        self.compare(&[&Poly::variable(self.variables, variable)], Signs::NONNEGATIVE)?,
                    );
                }
                self.trail.push((vec![variable], body));
                let start = self.trail.len();
                let result = self.exists(variables, &Predicate::all(parts), facts, depth + 1)?;
                for k in start..self.trail.len() {
                    self.trail[k].1 =
                        self.with_exponents(&self.trail[k].1.clone(), variable, &|exponent| {
                            exponent * power
                        })?;
                }
                Ok(result)
            }
            None => {
                self.trail.push((self.lifting_order(variables, &body), body.clone()));
                let rest = Predicate::quantified(Mode::Any, variables.to_vec(), body);
                // With no free variable it is decided at once, which may spare the other branches.
                if rest.free_variables(self.factors).is_empty() {
                    self.decompose(&rest, &[])
                } else {
                    Ok(rest)
                }
            }
        }
    }
}

/// The formula without the existential quantifiers that no universal one encloses. Their variables are collected.
/// No two quantifiers of a statement bind the same variable.
fn without_existentials(formula: &Predicate, variables: &mut Vec<usize>) -> Predicate {
    match formula {
        Predicate::Quantified(Mode::Any, own, body) => {
            variables.extend(own);
            without_existentials(body, variables)
        }
        Predicate::Junction(mode, parts) => {
            Predicate::join(*mode, parts.iter().map(|part| without_existentials(part, variables)).collect())
        }
        _ => formula.clone(),
    }
}
