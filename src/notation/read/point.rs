//! Numbers, and points of parameter space.

use num_rational::BigRational;

use super::dialect::Dialect;
use super::expansion::Expander;
use super::grammar::Parser;
use super::names::Names;
use super::source::{Fault, Read, Source};
use super::source_of;
use super::syntax::{Expr, Node};
use super::token::Kind;
use crate::base::{Error, ErrorKind, Result};
use crate::model::Problem;
use crate::notation::greek;
use crate::real::Relation;

/// Reads an exact number such as `-3/4`, `1.5e-3` or `2^10`.
///
/// # Errors
///
/// If the text is not one rational number.
pub fn parse_rational(text: &str) -> Result<BigRational> {
    let mut source = source_of(text)?;
    let value = items(&mut source).and_then(|items| match &items[..] {
        [item] => rational(&mut Expander::new(&source, &Names::default()), item),
        _ => Err(Fault::input("expected one number, such as -3/4 or 1.5", None)),
    });
    value.map_err(Fault::unplaced)
}

impl Problem {
    /// Reads a point such as `a=1/2, b=-3`, and gives its values in the order of [`Problem::parameters`].
    ///
    /// # Errors
    ///
    /// Unless the text gives each parameter one rational value. The error has no range, since ranges
    /// point into the problem's text.
    pub fn parse_point(&self, text: &str) -> Result<Vec<BigRational>> {
        let values = self.parse_partial_point(text)?;
        let missing = self.parameters.iter().zip(&values).filter(|(_, value)| value.is_none());
        let missing: Vec<&str> = missing.map(|(name, _)| name.as_str()).collect();
        if let Some(first) = missing.first() {
            let message = format!("the point needs a value for {}, as in {first}=1/2", missing.join(", "));
            return Err(Error::new(ErrorKind::Input, message));
        }
        Ok(values.into_iter().flatten().collect())
    }

    /// Like [`Problem::parse_point`], but parameters may be left out.
    pub(crate) fn parse_partial_point(&self, text: &str) -> Result<Vec<Option<BigRational>>> {
        let mut source = source_of(text)?;
        source.ids.clone_from(&self.parameters);
        point(&mut source, &self.parameters).map_err(Fault::unplaced)
    }
}

pub(super) fn items(source: &mut Source) -> Read<Vec<Expr>> {
    let tokens = Dialect::Plain.tokens(source)?;
    let mut parser = Parser::new(source, Dialect::Plain, tokens);
    let mut items = Vec::new();
    while parser.next_statement() {
        items.push(parser.comparison()?);
        if !parser.eat(&Kind::Comma) {
            parser.end_statement()?;
        }
    }
    Ok(items)
}

fn rational(expander: &mut Expander<'_>, expr: &Expr) -> Read<BigRational> {
    expander.rational(expr)?.ok_or_else(|| Fault::input("expected a number", None))
}

fn point(source: &mut Source, parameters: &[String]) -> Read<Vec<Option<BigRational>>> {
    let items = items(source)?;
    let no_names = Names::default();
    let mut expander = Expander::new(source, &no_names);
    let fail = |message: String| Err(Fault::input(message, None));
    let mut values = vec![None; parameters.len()];
    for item in &items {
        let (name, value) = match (&item.node, item.children()) {
            (Node::Comparison(chain), [Expr { node: Node::Name(name), .. }, value])
                if chain.relations == [Relation::Equal] =>
            {
                (name, value)
            }
            _ => {
                let text = source.quote(item.span);
                return fail(format!(
                    "expected name=value in the point, as in a=1/2,b=1.5, but found `{text}`"
                ));
            }
        };
        let Some(i) = parameters.iter().position(|p| greek::spelled_out(p) == greek::spelled_out(name))
        else {
            return fail(match parameters {
                [] => format!("`{name}` is not a parameter: the problem has none"),
                _ => format!("`{name}` is not a parameter: the problem has {}", parameters.join(", ")),
            });
        };
        if values[i].replace(rational(&mut expander, value)?).is_some() {
            return fail(format!("the point gives `{name}` two values"));
        }
    }
    Ok(values)
}
