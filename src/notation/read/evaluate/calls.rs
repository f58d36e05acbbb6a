//! Calls: finding what is called, and the meaning of each function of the library.

use super::{Evaluator, answer, constant_value, has_answer, naming, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::{Builtin, lists};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Connective, Expr, Form, Function, Node};
use crate::notation::read::unsupported;
use crate::real::Relation;

/// Maxima's packages that give no name a value.
const PACKAGES: &str = "to_poly_solve topoly_solver draw grobner";

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, callee: &Expr, arguments: &[Expr], span: Span) -> Read<Expr> {
        if callee.parts(Form::Quote).is_some_and(|quoted| quoted[0].name() == Some("diff")) {
            return self.noun_derivative(arguments, span);
        }
        let function = match (callee.name(), callee.parts(Form::Member)) {
            (Some(name), _) => self.lookup(name, callee.span)?.unwrap_or_else(|| callee.clone()),
            (_, Some([object, name])) => return self.member(object, name, Some(arguments), span),
            _ => self.evaluate(callee)?,
        };
        self.call_value(&function, arguments, span)
    }

    /// The function of the library that a value stands for.
    fn builtin_of(&self, function: &Expr) -> Option<Builtin> {
        let own =
            function.name().filter(|name| !self.symbols.is_declared(name) && self.dialect != Dialect::Smtlib);
        self.dialect.builtin(function.parts(Form::Builtin).map_or(own, |parts| parts[0].name())?)
    }

    /// Calls a function with arguments that have not been evaluated, since some functions take them so.
    fn call_value(&mut self, function: &Expr, arguments: &[Expr], span: Span) -> Read<Expr> {
        match (self.builtin_of(function), arguments) {
            (Some(Builtin::Clear), _) => self.clear(arguments, span),
            (Some(Builtin::Import), _) => self.import(arguments, span),
            (Some(Builtin::Symbols(declarer)), _) => self.declare(declarer, arguments, span),
            (Some(Builtin::Repeat(operation)), [body, loops @ ..]) if !loops.is_empty() => {
                self.repeat(operation, body, loops, span)
            }
            (Some(Builtin::Function), [parameters, body]) if self.dialect != Dialect::Python => {
                self.lambda(parameters.items(), body, span)
            }
            (Some(Builtin::With), [definitions, body]) => self.with(definitions, body),
            (Some(Builtin::Interval(left, right)), _) => self.interval([left, right], arguments, span),
            (Some(Builtin::Assuming(operand)), [first, second]) => self.assuming(operand, [first, second]),
            (Some(Builtin::Solver(_)), _) if self.question.is_some() && self.dialect != Dialect::Julia => {
                Err(super::solvers::second_problem(span))
            }
            (Some(Builtin::Idle), _) => {
                let mut names = arguments.iter().flat_map(Expr::descendants).filter_map(Expr::name);
                match names.any(|name| self.may_solve(name)) {
                    true => {
                        Err(self
                            .refuse(span, "holds the solver's call: make the call a statement of its own"))
                    }
                    false => Ok(nothing(span)),
                }
            }
            _ => {
                let arguments = self.evaluate_all(arguments)?;
                self.apply(function, arguments, span)
            }
        }
    }

    /// Calls a function with the values of its arguments.
    #[inline(never)]
    pub(super) fn apply(&mut self, function: &Expr, arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        if let Some(builtin) = self.builtin_of(function) {
            return self.builtin(builtin, arguments, span);
        }
        if let Some(closure) = self.closure_of(function) {
            return self.call_closure(&closure, arguments, span);
        }
        match function.node {
            Node::Form(Form::Answer, _) => Ok(answer(span)),
            Node::Form(Form::Derivative, _) => self.derivative_at(function, arguments, span),
            Node::List(..) if self.dialect == Dialect::Matlab => {
                self.item(function.clone(), &arguments, span)
            }
            _ => self.undefined_call(function, arguments, span),
        }
    }

    /// `object.name`, with its arguments if it is called.
    #[inline(never)]
    pub(super) fn member(
        &mut self,
        object: &Expr,
        name: &Expr,
        arguments: Option<&[Expr]>,
        span: Span,
    ) -> Read<Expr> {
        let member = name.name().unwrap_or_default();
        if let (Some(Builtin::Append), Some(arguments)) = (self.dialect.builtin(member), arguments) {
            return self.append(object, member == "extend", arguments, span);
        }
        let value = self.evaluate(object)?;
        let owner = value.parts(Form::Builtin).map_or(&value, |parts| &parts[0]).name();
        let owner = owner.filter(|owner| !self.symbols.is_declared(owner));
        let library = |name: &str| Expr::form(Form::Builtin, vec![Expr::named(name, span)], span);
        let qualified = format!("{}.{member}", owner.unwrap_or_default());
        let function = if value.is(Form::Answer) {
            return Ok(answer(span));
        } else if owner.is_some() && self.dialect.builtin(&qualified).is_some() && !qualified.starts_with('.')
        {
            library(&qualified)
        } else if value.is(Form::Module)
            || owner.is_some_and(|owner| lists(self.dialect.language().modules, owner))
        {
            self.module_member(member, span)?
        } else {
            return self.method(value, name, arguments, span);
        };
        match (arguments, self.builtin_of(&function)) {
            (Some(arguments), _) => self.call_value(&function, arguments, span),
            (None, Some(Builtin::Constant(constant))) => Ok(constant_value(constant, span)),
            (None, _) => Ok(function),
        }
    }

    /// A member that is a function of its object, as in `f.diff(x)` and `equation.lhs`.
    fn method(&mut self, object: Expr, name: &Expr, arguments: Option<&[Expr]>, span: Span) -> Read<Expr> {
        let member = name.name().unwrap_or_default();
        let builtin = self.dialect.builtin(&format!(".{member}")).or_else(|| self.dialect.builtin(member));
        let is_attribute = matches!(builtin, Some(Builtin::Side(_) | Builtin::Transpose));
        let solves_a_matrix =
            matches!(builtin, Some(Builtin::Solver(_))) && member == "solve" && object.is_list();
        match builtin.filter(|_| self.dialect == Dialect::Python && !solves_a_matrix) {
            Some(builtin) if is_attribute || arguments.is_some() => {
                let mut values = self.evaluate_all(arguments.unwrap_or_default())?;
                values.insert(0, object);
                self.builtin(builtin, values, span)
            }
            _ => Err(self.refuse(name.span, "is not supported: write out what it gives")),
        }
    }

    /// Calls a function of the library.
    #[inline(never)]
    fn builtin(&mut self, builtin: Builtin, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let is_setting = |argument: &Expr| {
            let is_plain = |item: &Expr| naming::is_symbol(item) || matches!(item.node, Node::Number(_));
            argument.items().iter().all(is_plain) && argument.name() != Some("symbolic")
        };
        match (builtin, &arguments[..]) {
            (Builtin::Solver(solver), [_, ..]) => self.solve(solver, arguments, span),
            (Builtin::Same | Builtin::Polynomial, [_, settings @ ..]) if !settings.iter().all(is_setting) => {
                Err(self.refuse(span, "has arguments that could change the value: leave them out"))
            }
            (Builtin::Connective(_) | Builtin::Assume(_), _) if has_answer(&arguments) => {
                Err(self.misused(span))
            }
            _ if has_answer(&arguments) => Ok(answer(span)),
            (Builtin::View, _) => Ok(nothing(span)),
            (Builtin::Load, [package])
                if package.text().or(package.name()).is_some_and(|name| lists(PACKAGES, name)) =>
            {
                Ok(nothing(span))
            }
            (Builtin::Restart, []) => self.restart(span),
            (Builtin::Same | Builtin::Quotient, [text]) if text.text().is_some() => self.number_in(text),
            (Builtin::Same, [_, ..]) | (Builtin::Quotient, [_]) => Ok(arguments.remove(0)),
            (Builtin::Polynomial, [first, ..]) if !first.is_list() => Ok(arguments.remove(0)),
            (Builtin::Derivative, [_, ..]) => self.differentiate(arguments, span),
            (Builtin::TimeDerivative, [value]) => self.time_derivative(value, span),
            (Builtin::Differential, [time]) => {
                let operand = [Expr::named("#operand", span)];
                let body = Expr::library_call(
                    "diff",
                    vec![operand[0].clone(), Expr::form(Form::Quote, vec![time.clone()], span)],
                    span,
                );
                self.lambda(&operand, &body, span)
            }
            (Builtin::Jacobian, [value, variables]) => self.jacobian(value, variables, span),
            (Builtin::Prime, [function]) => self.prime(function, span),
            (Builtin::Substitute(operand), [_, ..]) => self.substitution(operand, arguments, span),
            (Builtin::Unapply, [_, _, ..]) => {
                let value = arguments.remove(0);
                self.formula(arguments.iter().flat_map(Expr::items).cloned().collect(), value, span)
            }
            (Builtin::Function, [parameters, value]) => {
                self.formula(parameters.items().to_vec(), value.clone(), span)
            }
            (Builtin::Undefined, [name]) => self.undefined_function(name),
            (Builtin::Subscript, [_, _, ..]) => self.subscript(arguments, span),
            (Builtin::Ring, _) => self.ring(&arguments, span),
            (Builtin::Element, [value, set]) => self.membership(value, set),
            (Builtin::Assume(replaces), _) => self.assume(replaces, &arguments, span),
            (Builtin::Forget, _) => self.forget(&arguments, span),
            _ => match operator(builtin, &arguments, span) {
                Some(expr) if self.dialect.is_program() => self.spread(expr),
                Some(expr) => Ok(expr),
                None => self.list_function(builtin, arguments, span),
            },
        }
    }

    pub(super) fn misused(&self, span: Span) -> Fault {
        self.refuse(span, "is not supported with these arguments: write out what it gives")
    }

    /// The number in a string, as in `Rational("1/3")`.
    fn number_in(&self, quoted: &Expr) -> Read<Expr> {
        let span = quoted.span;
        let number = |text: &str| {
            let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
            let digits = text.trim().strip_prefix('-').unwrap_or(text.trim());
            let size =
                digits.splitn(2, '.').all(is_digits).then(|| Expr::new(Node::Number(digits.into()), span))?;
            Some(if digits == text.trim() { size } else { size.negative(span) })
        };
        let text = quoted.text().unwrap_or_default();
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        match (number(above), number(below)) {
            (Some(above), Some(below)) => Ok(Expr::product(vec![above, below.reciprocal()], span)),
            _ => Err(self.refuse(span, "is a string: write the expression without its quotes")),
        }
    }

    /// The refusal of a function that is neither the library's nor the program's own.
    pub(super) fn unknown_function(&self, function: &Expr, arguments: &[Expr], span: Span) -> Fault {
        let name =
            function.parts(Form::Builtin).map_or(function, |parts| &parts[0]).name().unwrap_or_default();
        let argument = arguments.first().map(|first| self.source.quote(first.span)).unwrap_or_default();
        match unsupported::function(name, &argument, span) {
            Some(fault) if unsupported::is_function(name) => fault,
            _ => self.refuse(
                span,
                "calls a function that is not known: define it, write its value, or write * for a product",
            ),
        }
    }
}

/// The expression for a function that is another way to write an operator.
fn operator(builtin: Builtin, arguments: &[Expr], span: Span) -> Option<Expr> {
    let real = |function, argument: &Expr| Expr::real(function, vec![argument.clone()], span);
    Some(match (builtin, arguments) {
        (Builtin::Real(function @ (Function::Min | Function::Max)), _) => {
            // With more arguments, some languages compare lists item by item, or along a dimension.
            let values = if let [list] = arguments { list.items() } else { arguments };
            let is_plain =
                !values.is_empty() && !values.iter().any(|value| value.is_list() || value.is(Form::Keyword));
            is_plain.then(|| Expr::real(function, values.to_vec(), span))?
        }
        (Builtin::Real(function), [argument]) => real(function, argument),
        (Builtin::Ratio(above, below), [angle]) => {
            let above = above.map(|function| real(function, angle));
            Expr::product(above.into_iter().chain([real(below, angle).reciprocal()]).collect(), span)
        }
        (Builtin::Root(Some(index)), [radicand]) if !radicand.is_list() => {
            radicand.clone().root(Expr::integer(index, span), span)
        }
        (Builtin::Root(None), [radicand, index]) => radicand.clone().root(index.clone(), span),
        (Builtin::Relation(relation), [_, _]) => Expr::comparison(arguments.to_vec(), vec![relation], span),
        (Builtin::Relation(Relation::Equal), [left]) => left.clone().compared_with_zero(Relation::Equal),
        (Builtin::Semidefinite, [matrix]) => matrix.clone().compared_with_zero(Relation::GreaterOrEqual),
        (
            Builtin::Connective(quantifier @ (Connective::Exists | Connective::ForAll)),
            [names, parts @ ..],
        ) => {
            let connective =
                if quantifier == Connective::Exists { Connective::And } else { Connective::Implies };
            let body = match parts {
                [body] => body.clone(),
                [_, _] => Expr::logic(connective, parts.to_vec(), span),
                _ => return None,
            };
            Expr::logic(
                quantifier,
                vec![Expr::list(Bracket::Round, names.items().to_vec(), names.span), body],
                span,
            )
        }
        (Builtin::Connective(connective @ (Connective::And | Connective::Or)), _)
        | (Builtin::Connective(connective @ Connective::Not), [_])
        | (Builtin::Connective(connective @ Connective::Implies), [_, _]) => {
            Expr::logic(connective, arguments.to_vec(), span)
        }
        (Builtin::Sum, _) => Expr::sum(arguments.to_vec(), span),
        (Builtin::Product, _) => Expr::product(arguments.to_vec(), span),
        (Builtin::Power, [base, exponent]) => base.clone().power(exponent.clone(), span),
        (Builtin::Quotient, [above, below]) => {
            Expr::product(vec![above.clone(), below.clone().reciprocal()], span)
        }
        (Builtin::Side(side), [relation @ Expr { node: Node::Comparison(chain), .. }])
            if chain.sides.len() == 2 =>
        {
            relation.children()[side].clone()
        }
        _ => return None,
    })
}
