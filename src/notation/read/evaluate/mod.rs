//! The one evaluator. It runs the statements of any language in order, and delivers the problem as a draft.
//!
//! Values are expressions too ([`Expr`]), in which each remaining name is a symbol. A construct is either
//! given its meaning here, or listed as having no effect on the problem, or refused. Nothing is skipped,
//! but for statements that come after the solver's call and only use its result.
//!
//! Languages differ in data ([`Language`](super::dialect::Language)), above all in their rule of binding.
//! Maple and Mathematica bind late: a stored value is evaluated again at each use, so it sees later
//! assignments. The others bind early: a value is fixed when it is assigned.
//!
//! To add a function, give it a [`Builtin`], its spellings in the languages' tables, and a line in `calls.rs`.
//! Connectives and quantifiers are values like any other ([`Node::Logic`]), and reach the draft whole.

mod arrays;
mod assignments;
mod assumptions;
mod calculus;
mod calls;
mod declarations;
mod environment;
mod functions;
mod lists;
mod loops;
mod maple_solvers;
mod models;
mod modules;
mod naming;
mod solvers;
mod statements;
mod substitution;
mod symbols;

use std::rc::Rc;

use self::assumptions::Assumptions;
use self::environment::Environment;
use self::functions::Closure;
use self::solvers::Question;
use self::statements::Loose;
use self::symbols::Symbols;
use super::dialect::Dialect;
use super::grammar::Statement;
use super::library::{Builtin, Constant};
use super::source::{Fault, Read, Source, Span};
use super::syntax::{Draft, Expr, Form, Node};

struct Evaluator<'a> {
    source: &'a mut Source,
    dialect: Dialect,
    environment: Environment,
    closures: Vec<Rc<Closure>>,
    symbols: Symbols,
    assumptions: Assumptions,
    /// The values of the statements that are only an expression.
    loose: Vec<Loose>,
    /// What the solver was asked, once it has been called.
    question: Option<Question>,
    /// Whether a set was taken apart, in an order that only the language itself knows.
    has_lost_order: bool,
    /// Whether the text has a `**`.
    has_python_powers: bool,
}

/// Evaluates a program. `draft` has what its headings declare.
pub(super) fn run(
    source: &mut Source,
    dialect: Dialect,
    statements: Vec<Statement>,
    draft: Draft,
) -> Read<Draft> {
    let (environment, closures, symbols, assumptions, loose, question, has_lost_order) = Default::default();
    let has_python_powers = dialect == Dialect::Python && source.holds(source.whole(), "**");
    let mut evaluator = Evaluator {
        source,
        dialect,
        environment,
        closures,
        symbols,
        assumptions,
        loose,
        question,
        has_lost_order,
        has_python_powers,
    };
    evaluator.note_functions_of_time(&statements);
    for statement in statements {
        evaluator.statement(statement)?;
    }
    evaluator.conclude(draft)
}

/// The value of a command that has none.
fn nothing(span: Span) -> Expr {
    Expr::form(Form::Nothing, Vec::new(), span)
}

fn answer(span: Span) -> Expr {
    Expr::form(Form::Answer, Vec::new(), span)
}

fn has_answer(values: &[Expr]) -> bool {
    values.iter().any(|value| value.is(Form::Answer))
}

impl Evaluator<'_> {
    /// A refusal that starts by quoting the text at fault.
    fn refuse(&self, span: Span, complaint: &str) -> Fault {
        Fault::unsupported(format!("`{}` {complaint}", self.source.quote(span)), span)
    }

    /// The functions that this calls are kept out of line, so that deep trees fit on the stack.
    fn evaluate(&mut self, expr: &Expr) -> Read<Expr> {
        self.environment.descend(1, expr.span)?;
        let value = match &expr.node {
            Node::Name(name) => self.name(name, expr.span),
            Node::Form(form, parts) => self.form(*form, parts, expr),
            _ => {
                let mut parts = Vec::with_capacity(expr.children().len());
                for child in expr.children() {
                    parts.push(self.evaluate(child)?);
                }
                self.operation(expr, parts)
            }
        };
        self.environment.ascend(1, value)
    }

    /// The values of arguments or items, with each bare list merged in.
    fn evaluate_all(&mut self, exprs: &[Expr]) -> Read<Vec<Expr>> {
        let values = exprs.iter().map(|expr| self.evaluate(expr)).collect::<Read<_>>()?;
        Ok(lists::spliced(values))
    }

    /// An operator or a list, over the values of its parts.
    #[inline(never)]
    fn operation(&mut self, expr: &Expr, parts: Vec<Expr>) -> Read<Expr> {
        if !self.dialect.is_program() {
            return Ok(expr.with_children(parts));
        }
        match expr.node {
            Node::Logic(..) if has_answer(&parts) => {
                Err(self.refuse(expr.span, "joins a condition to the result: put it in the system"))
            }
            _ if has_answer(&parts) => Ok(answer(expr.span)),
            Node::List(bracket, _) => self.list(bracket, parts, expr.span),
            _ => self.spread(expr.with_children(parts)),
        }
    }

    #[inline(never)]
    fn form(&mut self, form: Form, parts: &[Expr], expr: &Expr) -> Read<Expr> {
        const FRAMES: usize = 4;
        let span = expr.span;
        // A call takes as much of the stack as several operators do.
        self.environment.descend(FRAMES, span)?;
        let value = match (form, parts) {
            (Form::Call, [callee, arguments @ ..]) => self.call(callee, arguments, span),
            (Form::Index, [target, indices @ ..]) => self.index(target, indices, span),
            (Form::Member, [object, name]) => self.member(object, name, None, span),
            (Form::Assign, [target, value]) => self.assign(target, value),
            (Form::Delay, [target, value]) => self.delay(target, value),
            (Form::Lambda, [parameters, body]) => self.lambda(parameters.items(), body, span),
            (Form::Block, statements) => self.block(statements, span),
            (Form::Let, [rules, body]) => self.with(rules, body),
            (Form::Comprehension, [body, target, list]) => self.comprehension(body, target, list, span),
            (Form::Range, ends) => self.range(ends, span),
            (Form::Quote, [quoted]) => Ok(quoted.clone()),
            (Form::Keyword, [name, value]) => {
                self.evaluate(value).map(|value| expr.with_children(vec![name.clone(), value]))
            }
            (Form::Rule | Form::Set | Form::Initial | Form::Reaction, _) => {
                expr.mapped(&mut |part| self.evaluate(part))
            }
            _ => Ok(expr.clone()),
        };
        self.environment.ascend(FRAMES, value)
    }

    #[inline(never)]
    fn name(&mut self, name: &str, span: Span) -> Read<Expr> {
        if let Some(value) = self.lookup(name, span)? {
            return self.formula_of(value);
        }
        if self.dialect == Dialect::Smtlib {
            return Err(Fault::input(format!("`{name:.40}` is not declared"), span));
        }
        if !self.dialect.is_program() {
            self.check_subscript(name, span)?;
        } else if name.len() > 2
            && let Some(Builtin::Constant(constant)) = self.dialect.builtin(name)
        {
            return Ok(constant_value(constant, span));
        }
        Ok(Expr::named(name, span))
    }

    /// The value of a name or an indexed name, if it has one, by the language's rule of binding.
    fn lookup(&mut self, key: &str, span: Span) -> Read<Option<Expr>> {
        let Some((value, is_local)) = self.environment.get(key, span)? else { return Ok(None) };
        if value.is(Form::Quote) {
            return Err(self.refuse(span, "comes from a module that is not known: write its value"));
        }
        if is_local { Ok(Some(value)) } else { self.refreshed(value).map(Some) }
    }

    /// A stored value as it stands now, which differs only if the language binds late.
    fn refreshed(&mut self, value: Expr) -> Read<Expr> {
        if !self.dialect.language().binds_late {
            return Ok(value);
        }
        let locals = self.environment.hide_locals();
        let value = self.evaluate(&value);
        self.environment.restore_locals(locals);
        value
    }

    /// In a formula `eqs[1]` is spelled `eqs_1`, which must not pass for a new name if `eqs` is a list.
    fn check_subscript(&self, name: &str, span: Span) -> Read<()> {
        match name.split_once('_') {
            Some((stem, _)) if self.environment.peek(stem).is_some_and(Expr::is_list) => Err(self
                .refuse(span, "could be an item of the list, or a name: write the item, or rename the list")),
            _ => Ok(()),
        }
    }
}

fn constant_value(constant: Constant, span: Span) -> Expr {
    let integer = |value| Expr::integer(value, span);
    let (above, below) = match constant {
        Constant::Rational(above, below) => (integer(above), below),
        Constant::GoldenRatio => (Expr::sum(vec![integer(1), integer(5).root(integer(2), span)], span), 2),
        Constant::PartOfPi(parts) => (naming::constant("pi", span), parts),
    };
    Expr::product(vec![above, integer(below).reciprocal()], span)
}
