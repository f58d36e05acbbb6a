//! Differential equations in programs: functions of time, their derivatives, and the solvers' calls.
//!
//! A variable is a symbol such as `x(t)` until the whole program has run. Then it becomes the name `x`, and `x(0)`
//! its initial value. Whatever still has the time in it makes the model non-autonomous, and is refused.

use rustc_hash::FxHashSet;

use super::solvers::Question;
use super::substitution::sides;
use super::{Evaluator, naming};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::grammar::Statement;
use crate::notation::read::library::lists;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Form, Node};
use crate::notation::read::unsupported;
use crate::real::Relation;

/// Options that only concern how a trajectory is computed or returned.
const INTEGRATION: &str = "type range stiff abserr relerr maxfun hint doit name ivar t funcs MaxSteps MaxStepSize \
    StartingStepSize InterpolationOrder";

/// The `t` of a symbol `x(t)`.
pub(super) fn time_of(symbol: &Expr) -> Option<&Expr> {
    symbol
        .parts(Form::Call)
        .filter(|parts| parts.len() == 2 && parts[1].name().is_some())
        .map(|parts| &parts[1])
}

pub(super) fn is_start(arguments: &[Expr]) -> bool {
    matches!(arguments, [time] if time.small_integer() == Some(0))
}

fn by_time(variable: &Expr, time: &str, span: Span) -> Expr {
    Expr::form(Form::Derivative, vec![variable.clone(), Expr::new(Node::Text(time.into()), span)], span)
}

/// The derivative of a symbol that has the time in it.
pub(super) fn derivative(symbol: &Expr, time: &str, span: Span) -> Read<Expr> {
    let is_function = time_of(symbol).and_then(Expr::name) == Some(time);
    is_function.then(|| by_time(symbol, time, span)).ok_or_else(|| unsupported::derivative(span))
}

/// The name whose derivative a call takes, as in `diff(x(t), t)`, `D(x)` and `x'`.
fn differentiated(call: &Expr) -> Option<&str> {
    let [callee, operand, rest @ ..] = call.parts(Form::Call)? else { return None };
    let operator = callee.name().or_else(|| callee.children().first()?.name())?;
    match rest {
        [] if lists("D '", operator) => operand.name(),
        [time] if lists("D diff", operator) && time_of(operand)?.name() == time.name() => {
            operand.children()[0].name()
        }
        _ => None,
    }
}

/// The variables and the time of a model.
struct Timed {
    variables: FxHashSet<String>,
    time: String,
}

impl Evaluator<'_> {
    /// Some languages do not declare functions, so only a derivative shows that `prey(t)` is not the library's.
    pub(super) fn note_functions_of_time(&mut self, statements: &[Statement]) {
        if matches!(self.dialect, Dialect::Maple | Dialect::Maxima | Dialect::Mathematica) {
            let parts = statements.iter().flat_map(|statement| &statement.tree).flat_map(Expr::descendants);
            self.symbols.of_time.extend(parts.filter_map(differentiated).map(String::from));
        }
    }

    /// `x'[t]` and `D(x)(t)`, where `function` is the part before the last bracket.
    pub(super) fn derivative_at(&mut self, function: &Expr, arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let ([variable], [Expr { node: Node::Name(time), .. }]) = (function.children(), &arguments[..])
        else {
            return Err(unsupported::derivative(span));
        };
        derivative(&self.apply(variable, arguments.clone(), span)?, time, span)
    }

    /// Maxima's `'diff(x, t)`, which is a derivative even if `x` is not written as a function.
    pub(super) fn noun_derivative(&mut self, arguments: &[Expr], span: Span) -> Read<Expr> {
        let arguments = self.evaluate_all(arguments)?;
        match &arguments[..] {
            [variable, Expr { node: Node::Name(time), .. }, order @ ..]
                if naming::is_symbol(variable)
                    && order.iter().all(|order| order.small_integer() == Some(1))
                    && order.len() < 2 =>
            {
                Ok(by_time(variable, time, span))
            }
            _ => Err(unsupported::derivative(span)),
        }
    }

    /// ModelingToolkit's `D(x)`.
    pub(super) fn time_derivative(&mut self, value: &Expr, span: Span) -> Read<Expr> {
        if !value.descendants().any(|part| time_of(part).and_then(Expr::name) == Some("t")) {
            return Err(self.refuse(span, "needs a function of time: declare it as in @variables x(t)"));
        }
        self.jacobian(value, &Expr::named("t", span), span)
    }

    /// The call of a solver of differential equations. It asks for one trajectory, and is read for its model.
    pub(super) fn initial_value_problem(
        &mut self,
        system: Expr,
        arguments: Vec<Expr>,
        question: &mut Question,
    ) -> Read<()> {
        if !system.descendants().any(|part| part.is(Form::Derivative)) {
            return Err(
                self.refuse(system.span, "has no derivative: write each variable as a function of time")
            );
        }
        question.constraints.push(system);
        for argument in arguments {
            let option = sides(&argument).and_then(|[name, value]| Some((name.name()?, value)));
            let is_plain = |part: &Expr| part.is_list() || naming::is_symbol(part) || !part.has_names();
            match option {
                Some(("ics", values)) => {
                    for pair in values.items() {
                        let [start, value] = sides(pair).ok_or_else(|| self.refuse_argument(&argument))?;
                        let equation = Expr::comparison(
                            vec![start.clone(), value.clone()],
                            vec![Relation::Equal],
                            pair.span,
                        );
                        question.constraints.push(equation);
                    }
                }
                Some((name, _)) if lists(INTEGRATION, name) || self.is_harmless(&argument) => {}
                None if argument.walk(Expr::is_list).all(|part| part.is_list() || part.is_condition()) => {
                    question.constraints.push(argument);
                }
                // The functions to solve for, the time and its interval. Numbers alone could be initial values.
                None if argument.has_names() && argument.walk(Expr::is_list).all(is_plain) => {}
                _ => return Err(self.refuse_argument(&argument)),
            }
        }
        Ok(())
    }

    /// The question with plain symbols for the variables of its model, if it has one.
    pub(super) fn without_time(&self, mut question: Question) -> Read<Question> {
        let mut timed = Timed { variables: FxHashSet::default(), time: String::new() };
        for part in question.constraints.iter().flat_map(Expr::descendants) {
            let Some(parts) = part.parts(Form::Derivative) else { continue };
            let time = parts.get(1).and_then(Expr::text).ok_or_else(|| unsupported::derivative(part.span))?;
            if !timed.variables.is_empty() && timed.time != time {
                return Err(Fault::unsupported(
                    "derivatives by two different names are not supported",
                    part.span,
                ));
            }
            let variable = if time_of(&parts[0]).is_some() { &parts[0].children()[0] } else { &parts[0] };
            timed.variables.insert(naming::key(variable).ok_or_else(|| unsupported::derivative(part.span))?);
            timed.time = time.into();
        }
        if !timed.variables.is_empty() {
            for value in question.constraints.iter_mut().chain(question.unknowns.iter_mut().flatten()) {
                *value = self.timeless(value, &timed)?;
            }
        }
        Ok(question)
    }

    fn timeless(&self, value: &Expr, timed: &Timed) -> Read<Expr> {
        let span = value.span;
        match (&value.node, value.children()) {
            (Node::Name(name), _) if **name == timed.time => Err(unsupported::time(span)),
            (Node::Form(Form::Derivative, _), [variable, _]) => {
                Ok(value.with_children(vec![self.timeless(variable, timed)?]))
            }
            (Node::Form(Form::Call, _), [head, arguments @ ..])
                if naming::key(head).is_some_and(|key| timed.variables.contains(&key)) =>
            {
                let variable = Expr { span, ..head.clone() };
                match time_of(value).and_then(Expr::name) {
                    Some(time) if time == timed.time => Ok(variable),
                    _ if is_start(arguments) => Ok(Expr::form(Form::Initial, vec![variable], span)),
                    _ => Err(self
                        .refuse(span, "is not supported: a variable is taken at the present time, or at 0")),
                }
            }
            _ => value.mapped(&mut |part| self.timeless(part, timed)),
        }
    }
}
