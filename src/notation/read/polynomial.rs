//! One more polynomial in the variables of a problem.

use num_bigint::BigInt;

use super::expansion::Expander;
use super::names::Names;
use super::point::items;
use super::source::{Fault, Read, Source};
use super::source_of;
use super::syntax::Expr;
use crate::algebra::polynomial::Poly;
use crate::base::{Error, Result};
use crate::model::Problem;

impl Problem {
    /// Reads a polynomial with rational coefficients, as an integer one and a positive divisor in lowest terms.
    pub(crate) fn parse_polynomial(&self, text: &str) -> Result<(Poly, BigInt)> {
        polynomial(&mut source_of(text)?, self).map_err(Fault::unplaced).map_err(|error| {
            let shown: String = text.chars().take(40).collect();
            Error::new(error.kind, format!("in the polynomial `{}`: {}", shown.escape_debug(), error.message))
        })
    }
}

fn polynomial(source: &mut Source, problem: &Problem) -> Read<(Poly, BigInt)> {
    source.ids = [&problem.parameters[..], &problem.unknowns].concat();
    let (names, items) = (Names::of(problem)?, items(source)?);
    let [item] = &items[..] else { return Err(Fault::input("expected one polynomial", None)) };
    if let Some(name) = item.descendants().filter_map(Expr::name).find(|name| names.number(name).is_none()) {
        return Err(Fault::input(format!("`{name}` is neither a parameter nor an unknown"), None));
    }
    let mut expander = Expander::new(source, &names);
    let value = expander.scalar(item)?;
    if !value.denominator.factors.is_empty() {
        return Err(Fault::input("only numbers may be divided by", None));
    }
    let common = expander.at(item.span).gcd(&value.numerator.content(), &value.denominator.scale)?;
    Ok((value.numerator.divided_by(&common), value.denominator.scale / common))
}
