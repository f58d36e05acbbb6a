//! Derivatives of expressions, by the rules for sums, products, powers and sines.

use super::{Evaluator, models, naming};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Form, Function, Node};
use crate::notation::read::unsupported;

impl Evaluator<'_> {
    /// `diff(f, x, y)`, `diff(f, x, 2)`, `D[f, {x, 2}]`, `D[f, {{x, y}}]` and their like.
    pub(super) fn differentiate(&mut self, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let mut value = arguments.remove(0);
        // With no variable, MATLAB takes x, and SymPy and Sage the only symbol.
        if arguments.first().is_none_or(|first| first.small_integer().is_some()) {
            // Of a function such as x(t), it is the argument that counts.
            let symbols = naming::symbols_in([&value]);
            let symbols = naming::symbols_in(symbols.iter().map(|own| models::time_of(own).unwrap_or(own)));
            let is_x = |symbol: &&Expr| self.dialect == Dialect::Matlab && symbol.name() == Some("x");
            let only = symbols.first().filter(|_| symbols.len() == 1 && self.dialect != Dialect::Maxima);
            let variable = symbols.iter().find(is_x).or(only).filter(|_| !value.is_list());
            arguments.insert(
                0,
                variable.ok_or_else(|| self.refuse(span, "needs the variable as an argument"))?.clone(),
            );
        }
        let mut arguments = arguments.iter().peekable();
        while let Some(argument) = arguments.next() {
            let (variable, order) = match (argument.is_list(), argument.children()) {
                (true, [variable, order]) if order.small_integer().is_some() => (variable, Some(order)),
                (true, [variables]) if variables.is_list() => (variables, None),
                (true, _) if self.dialect != Dialect::Julia => return Err(self.misused(span)),
                _ => (argument, arguments.next_if(|next| next.small_integer().is_some())),
            };
            let order = order.and_then(Expr::small_integer).unwrap_or(1);
            if order < 0 {
                return Err(self.misused(span));
            }
            for _ in 0..order {
                value = self.jacobian(&value, variable, span)?;
            }
        }
        Ok(value)
    }

    /// The derivative by one symbol, or the list of those by several. A list is taken item by item.
    pub(super) fn jacobian(&mut self, value: &Expr, variables: &Expr, span: Span) -> Read<Expr> {
        self.environment.spend(value.size as usize, span)?;
        self.environment.descend(2, span)?;
        let result = if value.is_list() || value.equation().is_some() {
            value.mapped(&mut |item| self.jacobian(item, variables, span))
        } else if variables.is_list() {
            let partials = variables.children().iter().map(|variable| self.jacobian(value, variable, span));
            partials.collect::<Read<_>>().map(|partials| Expr::list(Bracket::Matrix, partials, span))
        } else {
            let key = naming::key(variables)
                .ok_or_else(|| self.refuse(variables.span, "is not a symbol to differentiate by"))?;
            self.derivative(value, &key).map(|found| found.unwrap_or_else(|| Expr::integer(0, span)))
        };
        self.environment.ascend(2, result)
    }

    /// `f'` and `D(f)`: the function whose value is the derivative.
    pub(super) fn prime(&mut self, function: &Expr, span: Span) -> Read<Expr> {
        let Some(closure) = self.closure_of(function) else {
            let derivative = Expr::form(Form::Derivative, vec![function.clone()], span);
            return naming::is_symbol(function)
                .then_some(derivative)
                .ok_or_else(|| unsupported::derivative(span));
        };
        let variable = Expr::named(&format!("#variable{}", self.closures.len()), span);
        let value = self.call_closure(&closure, vec![variable.clone()], span)?;
        let slope = self.jacobian(&value, &variable, span)?;
        self.formula(vec![variable], slope, span)
    }

    /// `None` if the expression does not depend on the symbol with this key.
    fn derivative(&mut self, expr: &Expr, key: &str) -> Read<Option<Expr>> {
        if naming::is_symbol(expr) {
            let is_variable = |part: &Expr| naming::key(part).as_deref() == Some(key);
            return match expr.descendants().position(is_variable) {
                Some(0) => Ok(Some(Expr::integer(1, expr.span))),
                Some(_) => models::derivative(expr, key, expr.span).map(Some),
                None => Ok(None),
            };
        }
        if expr.is(Form::Derivative) {
            return Err(unsupported::derivative(expr.span));
        }
        self.environment.descend(1, expr.span)?;
        let mut terms = Vec::new();
        for (place, part) in expr.children().iter().enumerate() {
            if let Some(inner) = self.derivative(part, key)? {
                terms.push(self.chain_rule(expr, place, inner)?);
            }
        }
        let depends = !terms.is_empty();
        let sum = if terms.len() == 1 { terms.remove(0) } else { Expr::sum(terms, expr.span) };
        if matches!(expr.node, Node::Form(..)) {
            return Err(
                self.refuse(expr.span, "cannot be differentiated: write the function's value, as in f(x)")
            );
        }
        self.environment.ascend(1, Ok(sum)).map(|sum| depends.then_some(sum))
    }

    /// What the part at `place`, whose own derivative is `inner`, adds to the derivative of the expression.
    #[inline(never)]
    fn chain_rule(&mut self, expr: &Expr, place: usize, inner: Expr) -> Read<Expr> {
        let (span, parts) = (expr.span, expr.children());
        match expr.node {
            Node::Sum(_) => return Ok(inner),
            Node::Negative(_) => return Ok(inner.negative(span)),
            _ => self.environment.spend(expr.size as usize + 4, span)?,
        }
        let mut factors = match &expr.node {
            Node::Product(_) => [&parts[..place], &parts[place + 1..]].concat(),
            Node::Reciprocal(_) => vec![expr.clone().power(Expr::integer(2, span), span).negative(span)],
            Node::Power(_) if place == 0 => {
                let lower = match parts[1].small_integer() {
                    Some(exponent) => Expr::integer(if exponent == 0 { 0 } else { exponent - 1 }, span),
                    None => Expr::sum(vec![parts[1].clone(), Expr::integer(-1, span)], span),
                };
                vec![parts[1].clone(), parts[0].clone().power(lower, span)]
            }
            Node::Real(Function::Sin, _) => vec![Expr::real(Function::Cos, parts.to_vec(), span)],
            Node::Real(Function::Cos, _) => {
                vec![Expr::real(Function::Sin, parts.to_vec(), span).negative(span)]
            }
            _ => return Err(self.refuse(span, "cannot be differentiated: write out the derivative")),
        };
        factors.push(inner);
        Ok(Expr::product(factors, span))
    }
}
