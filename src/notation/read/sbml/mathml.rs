//! The formulas of SBML, which are in MathML, with the calls of function definitions written out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::{Element, decimal};
use crate::notation::read::library::lists;
use crate::notation::read::limits::{MAX_DEPTH, MAX_NESTING, MAX_SUBSTITUTED, too_deep, too_many_symbols};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Function, Name};
use crate::notation::read::unsupported;

/// The value that level 3 gives to the symbol `avogadro`.
const AVOGADRO: &str = "6.02214179e23";
const CONDITIONS: &str = "piecewise eq neq lt leq gt geq and or xor not implies true false";

/// The names that hide the model's: a reaction's own parameters, or the arguments of a function.
#[derive(Default)]
pub(super) struct Scope {
    pub values: FxHashMap<String, Expr>,
    /// The body of a function sees its arguments alone.
    is_function: bool,
}

#[derive(Default)]
pub(super) struct Formulas<'a> {
    /// The ids that have a value.
    ids: FxHashSet<String>,
    functions: FxHashMap<String, Element<'a>>,
    /// The ids that some formula has used.
    pub used: FxHashSet<String>,
    /// The functions whose calls are being written out.
    calls: Vec<String>,
    depth: usize,
    symbols: usize,
}

impl<'a> Formulas<'a> {
    pub fn declare(&mut self, name: &Name) -> Read<()> {
        let is_new = !self.functions.contains_key(&name.text) && self.ids.insert(name.text.clone());
        is_new.then_some(()).ok_or_else(|| given_twice(name))
    }

    /// Functions are defined before any id is declared.
    pub fn define(&mut self, function: Element<'a>) -> Read<()> {
        let name = function.name("id")?;
        self.functions.insert(name.text.clone(), function).map_or(Ok(()), |_| Err(given_twice(&name)))
    }

    /// The model's quantity with this id.
    pub fn reference(&mut self, id: &str, span: Span) -> Read<Expr> {
        if !self.ids.contains(id) {
            return Err(Fault::input(format!("the model has no value with the id `{id:.100}`"), span));
        }
        self.used.insert(id.into());
        Ok(Expr::named(id, span))
    }

    /// The formula of a rule, a kinetic law or the like.
    pub fn of(&mut self, owner: Element<'a>, scope: &Scope) -> Read<Expr> {
        self.value(content(owner)?, scope)
    }

    fn value(&mut self, element: Element<'a>, scope: &Scope) -> Read<Expr> {
        (self.depth, self.symbols) = (self.depth + 1, self.symbols + 1);
        let value = match element.tag() {
            _ if self.symbols > MAX_SUBSTITUTED => Err(too_many_symbols(element.span())),
            _ if self.depth > MAX_NESTING => Err(too_deep(element.span())),
            "apply" => self.apply(element, scope),
            "semantics" => first_child(element).and_then(|inner| self.value(inner, scope)),
            _ => self.leaf(element, scope),
        };
        self.depth -= 1;
        value.and_then(|own| if own.depth as usize > MAX_DEPTH { Err(too_deep(own.span)) } else { Ok(own) })
    }

    #[inline(never)]
    fn leaf(&mut self, element: Element<'a>, scope: &Scope) -> Read<Expr> {
        let span = element.text_span();
        let value = match element.tag() {
            "cn" => number(element)?,
            "ci" => {
                let id = element.texts().join(" ");
                match scope.values.get(&id) {
                    Some(value) if scope.is_function => value.clone(),
                    Some(value) => Expr { span, ..value.clone() },
                    None if scope.is_function => {
                        return Err(Fault::input(
                            format!("`{id:.100}` is no argument of its function"),
                            span,
                        ));
                    }
                    None => self.reference(&id, span)?,
                }
            }
            "csymbol" if symbol(element) == "avogadro" => {
                decimal(AVOGADRO, span).ok_or_else(|| refusal(element))?
            }
            _ => return Err(refusal(element)),
        };
        self.symbols += value.size as usize;
        Ok(value)
    }

    fn apply(&mut self, element: Element<'a>, scope: &Scope) -> Read<Expr> {
        let operator = first_child(element)?;
        if !lists("plus minus times divide power root abs min max ci", operator.tag()) {
            return Err(refusal(operator));
        }
        let (mut operands, mut degree) = (Vec::new(), None);
        for child in element.children().skip(1) {
            if child.tag() == "degree" && operator.tag() == "root" && degree.is_none() {
                degree = Some(self.value(first_child(child)?, scope)?);
            } else {
                operands.push(self.value(child, scope)?);
            }
        }
        match operator.tag() {
            "ci" => self.call(operator, operands),
            _ => operation(operator, operands, degree, element.span()),
        }
    }

    #[inline(never)]
    fn call(&mut self, callee: Element<'a>, arguments: Vec<Expr>) -> Read<Expr> {
        let id = callee.texts().join(" ");
        let fault = |complaint: &str| Fault::input(format!("`{id:.100}` {complaint}"), callee.text_span());
        let definition = *self.functions.get(&id).ok_or_else(|| fault("is not a function of the model"))?;
        if self.calls.contains(&id) {
            return Err(fault("is defined in terms of itself"));
        }
        let mut lambda = content(definition)?;
        if lambda.tag() == "semantics" {
            lambda = first_child(lambda)?;
        }
        let (bound, bodies): (Vec<_>, Vec<_>) = lambda.children().partition(|child| child.tag() == "bvar");
        let ("lambda", &[body]) = (lambda.tag(), &bodies[..]) else {
            return Err(definition.fault("must be a <lambda> with one body"));
        };
        if bound.len() != arguments.len() {
            return Err(fault(&format!("takes {} arguments, but is given {}", bound.len(), arguments.len())));
        }
        let mut scope = Scope { values: FxHashMap::default(), is_function: true };
        for (variable, argument) in bound.into_iter().zip(arguments) {
            if scope.values.insert(first_child(variable)?.texts().join(" "), argument).is_some() {
                return Err(definition.fault("has two arguments with one name"));
            }
        }
        self.calls.push(id);
        let value = self.value(body, &scope);
        self.calls.pop();
        value
    }
}

pub(super) fn given_twice(name: &Name) -> Fault {
    Fault::input(format!("the id `{}` is given twice", name.text), name.span)
}

fn first_child(element: Element<'_>) -> Read<Element<'_>> {
    element.children().next().ok_or_else(|| element.fault("is empty"))
}

/// The one element in an element's `<math>`.
fn content(owner: Element<'_>) -> Read<Element<'_>> {
    let math = owner.child("math").ok_or_else(|| owner.fault("has no formula"))?;
    match math.children().nth(1) {
        Some(second) => Err(second.fault("is a second formula in one <math>")),
        None => first_child(math),
    }
}

#[inline(never)]
fn operation(operator: Element<'_>, mut operands: Vec<Expr>, degree: Option<Expr>, span: Span) -> Read<Expr> {
    let count = operands.len();
    let mut next = || operands.remove(0);
    Ok(match (operator.tag(), count) {
        ("plus", _) => Expr::sum(operands, span),
        ("times", _) => Expr::product(operands, span),
        ("minus", 1) => next().negative(span),
        ("minus", 2) => Expr::sum(vec![next(), next().negative(span)], span),
        ("divide", 2) => Expr::product(vec![next(), next().reciprocal()], span),
        ("power", 2) => next().power(next(), span),
        ("root", 1) => next().root(degree.unwrap_or_else(|| Expr::integer(2, span)), span),
        ("abs", 1) => Expr::real(Function::Abs, operands, span),
        ("min", 1..) => Expr::real(Function::Min, operands, span),
        ("max", 1..) => Expr::real(Function::Max, operands, span),
        _ => return Err(operator.fault(&format!("cannot be applied to {count} operands"))),
    })
}

fn number(element: Element<'_>) -> Read<Expr> {
    let (span, pieces) = (element.text_span(), element.texts());
    let value = match (element.attribute("type").unwrap_or("real"), &pieces[..]) {
        _ if element.attribute("base").is_some_and(|base| base != "10") => None,
        ("real" | "integer" | "double", [text]) => decimal(text, span),
        ("e-notation", [mantissa, exponent]) => decimal(&format!("{mantissa}e{exponent}"), span),
        ("rational", [above, below]) => (decimal(above, span).zip(decimal(below, span)))
            .map(|(above, below)| Expr::product(vec![above, below.reciprocal()], span)),
        _ => None,
    };
    value.ok_or_else(|| element.fault("is not a finite decimal number of its type"))
}

/// What a `<csymbol>` stands for. Its text is only a label.
fn symbol(element: Element<'_>) -> &str {
    let address = element.attribute("definitionURL").unwrap_or_default();
    address.strip_prefix("http://www.sbml.org/sbml/symbols/").unwrap_or(address)
}

#[inline(never)]
fn refusal(element: Element<'_>) -> Fault {
    let name = if element.tag() == "csymbol" { symbol(element) } else { element.tag() };
    let reason = match name {
        "time" => return unsupported::time(element.span()),
        "delay" => "stability then depends on the delay, and not on the Jacobian alone",
        "rateOf" => "write the rate itself in its place",
        _ if lists(CONDITIONS, name) => "a rate must be one formula, so keep the case that applies",
        _ => "a rate must be algebraic, made of sums, products, quotients and rational powers",
    };
    Fault::unsupported(format!("`{name:.100}` is not supported: {reason}"), element.span())
}
