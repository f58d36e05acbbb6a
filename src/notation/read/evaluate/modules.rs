//! Modules and polynomial rings, which bring in names of the library's or new symbols.

use super::naming::{self};
use super::symbols::Properties;
use super::{Evaluator, constant_value, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::{Builtin, lists};
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Form};
use crate::notation::read::unsupported;

impl Evaluator<'_> {
    /// Whether a value is a field of characteristic zero, by the name that Sage and Oscar have for it.
    pub(super) fn is_field(&self, value: &Expr) -> bool {
        matches!(self.dialect, Dialect::Python | Dialect::Julia)
            && value
                .name()
                .is_some_and(|name| lists("QQ RR AA SR ZZ", name) && !self.symbols.is_declared(name))
    }

    /// `PolynomialRing([x, a])`, `polynomial_ring(QQ, ["x", "a"])`, `QQ["x", "a"]` and the field of a ring.
    pub(super) fn ring(&mut self, arguments: &[Expr], span: Span) -> Read<Expr> {
        let (base, rest) = match arguments {
            [names] if self.dialect == Dialect::Maple => {
                return Ok(Expr::form(Form::Ring, names.items().to_vec(), span));
            }
            [ring] if ring.is(Form::Ring) => return Ok(ring.clone()),
            [base, rest @ ..] if self.is_field(base) || base.is(Form::Ring) => (base, rest),
            _ => {
                return Err(self.refuse(
                    span,
                    "is not supported: the coefficients must be rational numbers or parameters",
                ));
            }
        };
        self.symbols.parameters = base.children().to_vec();
        let mut variables = Vec::new();
        for argument in rest {
            match argument.parts(Form::Keyword) {
                Some([name, _])
                    if lists("order ordering internal_ordering cached", name.name().unwrap_or_default()) => {}
                _ if argument.small_integer().is_some() && rest.len() > 1 => {}
                _ => {
                    for item in argument.items() {
                        let text = item.text().ok_or_else(|| self.misused(span))?;
                        for label in self.labels_in(text, item.span)? {
                            variables.push(self.symbol(&label, &label, &Properties::default(), item.span)?);
                        }
                    }
                }
            }
        }
        let ring = Expr::form(Form::Ring, variables.clone(), span);
        let variables = if variables.len() == 1 && !rest[0].is_list() {
            variables.remove(0)
        } else {
            Expr::list(Bracket::Square, variables, span)
        };
        Ok(if self.dialect == Dialect::Julia {
            Expr::list(Bracket::Round, vec![ring, variables], span)
        } else {
            ring
        })
    }

    /// A member of one of the library's modules.
    pub(super) fn module_member(&mut self, name: &str, span: Span) -> Read<Expr> {
        match self.dialect.builtin(name) {
            Some(Builtin::Constant(constant)) => Ok(constant_value(constant, span)),
            Some(_) => Ok(Expr::form(Form::Builtin, vec![Expr::named(name, span)], span)),
            None if lists(self.dialect.language().modules, name) => {
                Ok(Expr::form(Form::Module, Vec::new(), span))
            }
            None if lists("pi Pi oo Infinity Reals true false", name) => Ok(naming::constant(name, span)),
            None if self.dialect.is_constant(name) || name == "e" => Err(unsupported::constant(name, span)),
            None => Err(unsupported::function(name, "", span)
                .unwrap_or_else(|| self.refuse(span, "is not supported: write out what it gives"))),
        }
    }

    /// `import module as name` and `from module import member as name`. The arguments are the module, and
    /// then for each name a rule from the member, which is empty for the module itself.
    pub(super) fn import(&mut self, arguments: &[Expr], span: Span) -> Read<Expr> {
        self.symbols.has_imports = true;
        let [module, rules @ ..] = arguments else { return Err(self.misused(span)) };
        let path = module.text().unwrap_or_default();
        let is_known = lists(self.dialect.language().modules, path.split('.').next().unwrap_or_default());
        for rule in rules {
            let [member, target] = rule.children() else { return Err(self.misused(span)) };
            let (member, name) = (member.text().unwrap_or_default(), target.name().unwrap_or_default());
            let foreign = Expr::form(Form::Quote, vec![target.clone()], target.span);
            let value = match member {
                "*" if is_known || lists("__future__ matplotlib.pyplot IPython.display", path) => continue,
                "*" => {
                    return Err(
                        self.refuse(module.span, "may define any name: import the names that are used")
                    );
                }
                "" if is_known => Expr::form(Form::Module, Vec::new(), target.span),
                _ if path == "sympy.abc" => self.symbol(member, name, &Properties::default(), target.span)?,
                _ if is_known && self.dialect.builtin(member).is_some() || member == "display" => {
                    self.module_member(member, target.span)?
                }
                _ if is_known && member == name && member != "e" && !path.contains("constants") => {
                    self.environment.exchange(name, None);
                    continue;
                }
                _ => foreign,
            };
            self.environment.define(name, value);
            self.environment.global(name).into_iter().for_each(|binding| binding.is_used = true);
        }
        Ok(nothing(span))
    }
}
