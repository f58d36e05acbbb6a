//! The common roots of two programs' outputs in one variable. The outputs themselves, which can be far
//! larger, are never lifted to the integers.

use super::Program;
use super::patterns::{AxisLines, Patterns};
use crate::algebra::polynomial::Univariate;
use crate::arithmetic::{Image, agreed, lift};
use crate::base::{Context, Result};

/// The square-free part of the gcd of two nonzero polynomials in `variable`, each the one output of a program.
pub(crate) fn common_roots(
    programs: [&dyn Program; 2],
    variable: usize,
    context: &Context,
) -> Result<Univariate> {
    let mut patterns = Vec::new();
    for program in programs {
        if program.inputs().iter().any(|input| input.uses(variable)) {
            let of_output =
                |field, random: &mut _| Patterns::of_numerator(program, &[], field, random, context);
            patterns.push(agreed(context, of_output)?);
        }
    }
    if patterns.len() < programs.len() || patterns.iter().any(|patterns| patterns.total.is_empty()) {
        return Ok(Univariate::new(vec![1.into()]));
    }
    let (_, mut groups) = lift(context, |field, random| {
        let point = field.random_point(programs[0].variables(), random);
        let [first, second] = [0, 1].map(|k| {
            let output = AxisLines::new(field, programs[k], &[], &patterns[k]).restriction(&point, variable);
            output.filter(|output| !output.is_empty())
        });
        Ok(first.zip(second).map(|(first, second)| {
            let gcd = field.gcd(first, second);
            let repeated = field.gcd(gcd.clone(), field.derivative(&gcd));
            let roots = field.monic(&field.divide(gcd, &repeated).0);
            Image { shape: roots.len(), groups: vec![roots] }
        }))
    })?;
    Ok(Univariate::new(groups.remove(0).numerators).normalized())
}
