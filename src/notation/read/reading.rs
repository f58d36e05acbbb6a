//! Choices that change what a text is read as: values for parameters, constants to vary, and signs.

use num_rational::BigRational;
use num_traits::Signed;

use super::point::{items, parse_rational};
use super::source::{Fault, Read, Span};
use super::source_of;
use super::syntax::{Connective, Draft, Expr, Name, Node};
use crate::base::{Error, ErrorKind, Result};
use crate::notation::greek::spelled_out;

/// How [`Problem::parse_with`](crate::Problem::parse_with) reads a text. By default, as it stands.
///
/// ```
/// use rootscape::{BigRational, Problem, Reading};
///
/// let reading = Reading::default().vary("k").set("n", BigRational::from_integer(2.into()));
/// let problem = Problem::parse_with("x' = 1 - k*x^n\nk = 0.5", &reading)?;
/// assert_eq!(problem.to_string(), "parameters: k\nunknowns: x\nx' = -k*x^2 + 1\nk > 0\n");
/// # Ok::<(), rootscape::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub(super) set: Vec<(String, BigRational)>,
    pub(super) vary: Vec<String>,
    pub(super) positive: bool,
}

impl Reading {
    /// Fixes a parameter, which leaves the list, or gives a model's constant or initial value another value.
    #[must_use]
    pub fn set(mut self, name: &str, value: BigRational) -> Self {
        self.set.push((name.into(), value));
        self
    }

    /// Frees a model's constant, or the initial value of a variable, as one more parameter. It is positive.
    #[must_use]
    pub fn vary(mut self, name: &str) -> Self {
        self.vary.push(name.into());
        self
    }

    /// Makes every parameter and every unknown positive, but for angles.
    #[must_use]
    pub fn positive(self) -> Self {
        Self { positive: true, ..self }
    }

    /// From the texts of `--set`, such as `k1=0.02,k2=3`, and those of `--vary`, such as `k1,M`.
    pub(crate) fn from_flags(set: &[String], vary: &[String], positive: bool) -> Result<Self> {
        let mut reading = Self { positive, ..Self::default() };
        for item in listed(set) {
            let (name, value) = item.split_once('=').ok_or_else(|| {
                let message = format!("expected name=value to set, as in k=0.02, but found `{item:.40}`");
                Error::new(ErrorKind::Input, message)
            })?;
            let value = parse_rational(value).map_err(|error| {
                Error::new(error.kind, format!("`{:.40}` cannot be set: {}", name.trim(), error.message))
            })?;
            reading.set.push((standard_spelling(name), value));
        }
        reading.vary.extend(listed(vary).map(standard_spelling));
        Ok(reading)
    }

    /// Refuses values that no text could take.
    pub(super) fn check(&self) -> Read<()> {
        for (i, (name, value)) in self.set.iter().enumerate() {
            if self.set[..i].iter().any(|(other, _)| spelled_out(other) == spelled_out(name)) {
                return Err(Fault::input(format!("`{name:.100}` is set twice"), None));
            } else if self.positive && value.is_negative() {
                return Err(Fault::input(
                    format!("`{name:.100}` cannot be set to {value} and be positive"),
                    None,
                ));
            }
        }
        Ok(())
    }

    pub(super) fn sets(&self, name: &str) -> bool {
        self.value_of(name, Span::default()).is_some()
    }

    /// The value that a name is set to, as if it stood at this place.
    pub(super) fn value_of(&self, name: &str, span: Span) -> Option<Expr> {
        let (_, value) = self.set.iter().find(|(own, _)| spelled_out(own) == spelled_out(name))?;
        let [above, below] = [value.numer(), value.denom()]
            .map(|part| Expr::new(Node::Number(part.magnitude().to_string().into()), span));
        let size =
            if value.is_integer() { above } else { Expr::product(vec![above, below.reciprocal()], span) };
        Some(if value.numer().sign() * value.denom().sign() == num_bigint::Sign::Minus {
            size.negative(span)
        } else {
            size
        })
    }

    fn substituted(&self, expr: &Expr) -> Read<Expr> {
        match expr.name().and_then(|name| self.value_of(name, expr.span)) {
            Some(value) => Ok(value),
            None => expr.mapped(&mut |part| self.substituted(part)),
        }
    }

    /// Gives the parameters of a draft that is no model their values.
    pub(super) fn fix_parameters(&self, draft: &mut Draft) -> Read<()> {
        if let Some(name) = self.vary.first().or(draft.varied.first().map(|name| &name.text)) {
            let message = format!("`{name:.100}` cannot be varied: only a model has constants with values");
            return Err(Fault::input(message, draft.varied.first().map(|name| name.span)));
        }
        for (name, _) in &self.set {
            let is_it = |other: &str| spelled_out(other) == spelled_out(name);
            let has_it = |expr: &Expr| expr.descendants().filter_map(Expr::name).any(is_it);
            let lists_it = |list: &Vec<Name>| list.iter().any(|own| is_it(&own.text));
            let binds_it = |part: &Expr| {
                matches!(part.node, Node::Logic(Connective::Exists | Connective::ForAll, _))
                    && has_it(&part.children()[0])
            };
            let is_unknown = draft.unknowns.as_ref().is_some_and(lists_it)
                || draft.constraints.iter().flat_map(Expr::descendants).any(binds_it);
            if is_unknown
                || !draft.parameters.as_ref().map_or_else(|| draft.constraints.iter().any(has_it), lists_it)
            {
                return Err(Fault::input(
                    format!("`{name:.100}` cannot be set: it is not a parameter"),
                    None,
                ));
            }
        }
        if !self.set.is_empty() {
            draft.parameters.iter_mut().for_each(|list| list.retain(|name| !self.sets(&name.text)));
            draft.constraints =
                draft.constraints.iter().map(|own| self.substituted(own)).collect::<Read<_>>()?;
        }
        Ok(())
    }
}

/// The items of some texts, which have commas or semicolons between them, outside brackets.
fn listed(texts: &[String]) -> impl Iterator<Item = &str> {
    let split = |text| {
        let mut depth = 0;
        str::split(text, move |c| {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            depth == 0 && matches!(c, ',' | ';')
        })
    };
    texts.iter().map(String::as_str).flat_map(split).map(str::trim).filter(|item| !item.is_empty())
}

/// `k_1` for `k[1]` or `k₁`. An id of SBML stays as it is.
fn standard_spelling(name: &str) -> String {
    let name = name.trim();
    let is_id = name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '.'));
    let read = source_of(name).ok().filter(|_| !is_id).and_then(|mut source| items(&mut source).ok());
    match read.as_deref() {
        Some([only]) => only.name().unwrap_or(name).into(),
        _ => name.into(),
    }
}
