//! The solver's call, which says what the problem is. Every argument is understood, harmless, or refused.

use super::assumptions::{self, Assumptions};
use super::substitution::sides;
use super::{Evaluator, answer, naming};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::{Solver, lists};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Connective, Expr, Form, Node};
use crate::real::Relation;

/// Options that change how a solver works or prints, and not what the real solutions are. Each language
/// has more of its own.
const HARMLESS: &str = "real parametric explicit allsolutions output method dict set check simplify rational \
    manual quick Method Cubics Quartics Backsubstitution WorkingPrecision MaxExtraConditions";

/// What a solver was asked. Its names are still symbols.
#[derive(Default)]
pub(super) struct Question {
    pub constraints: Vec<Expr>,
    pub unknowns: Option<Vec<Expr>>,
    pub parameters: Option<Vec<Expr>>,
    /// What was assumed at the time of the call.
    pub assumed: Assumptions,
}

pub(super) fn second_problem(span: Span) -> Fault {
    Fault::input("this is a second problem: keep one call to a solver", span)
}

fn is_numeric(value: &Expr) -> bool {
    !value.has_names() && value.text().is_none() && !value.is(Form::Range)
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn solve(&mut self, solver: Solver, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let mut system = arguments.remove(0);
        // A system that was set up before is now solved, perhaps for some values of its parameters.
        if system.is(Form::Answer) && self.dialect == Dialect::Julia {
            if let Some(values) = arguments.iter().find(|argument| !self.is_harmless(argument)) {
                self.source.warn(
                    "this argument is not used: the system is classified for all its parameters".into(),
                    values.span,
                );
            }
            return Ok(answer(span));
        }
        if self.question.is_some() {
            return Err(second_problem(span));
        }
        // People write `solve(y = x**2, x)`, though it is not Python.
        if let Some([name, value]) = system.parts(Form::Keyword) {
            system = Expr::comparison(
                vec![self.evaluate(name)?, value.clone()],
                vec![Relation::Equal],
                system.span,
            );
        }
        let mut question = Question { assumed: self.assumed()?, ..Question::default() };
        match solver {
            Solver::Differential => self.initial_value_problem(system, arguments, &mut question)?,
            Solver::System if system.descendants().any(|part| part.is(Form::Derivative)) => {
                self.initial_value_problem(system, arguments, &mut question)?
            }
            Solver::RealRootClassification => {
                self.real_root_classification(&system, &arguments, &mut question)?
            }
            _ => {
                question.constraints.push(system);
                let arguments = self.without_options(arguments, &mut question)?;
                self.roles(solver, arguments, &mut question, span)?;
            }
        }
        self.flag_late_values(&question);
        self.question = Some(question);
        Ok(answer(span))
    }

    /// Where names bind early, a value given to a symbol's name does not reach the expressions made before.
    fn flag_late_values(&mut self, question: &Question) {
        for symbol in naming::symbols_in(&question.constraints) {
            let Some(name) = naming::spelling(&symbol) else { continue };
            if let Some(value) = self.environment.peek(name).filter(|value| !naming::is_symbol(value)) {
                let message = format!(
                    "`{name}` gets this value after its use, so it is still a symbol in the system; to use the value, assign it first"
                );
                self.source.warn(message, value.span);
            }
        }
    }

    pub(super) fn is_harmless(&self, argument: &Expr) -> bool {
        let name = sides(argument).map_or(argument, |[name, _]| name);
        let name = name.name().filter(|name| {
            !self.symbols.is_declared(name) && self.dialect != Dialect::Python
                || sides(argument).is_some() && !argument.is_condition()
                || self.dialect == Dialect::Maple
        });
        name.is_some_and(|name| lists(HARMLESS, name) || lists(self.dialect.language().options, name))
    }

    pub(super) fn refuse_argument(&self, argument: &Expr) -> Fault {
        let text = self.source.quote(argument.span);
        let message = format!(
            "the argument `{text}` is not supported: all names are real, and conditions go in the system"
        );
        Fault::unsupported(message, argument.span)
    }

    /// Takes in the options, and leaves the other arguments.
    fn without_options(&mut self, arguments: Vec<Expr>, question: &mut Question) -> Read<Vec<Expr>> {
        let (mut kept, mut arguments) = (Vec::new(), arguments.into_iter());
        while let Some(mut argument) = arguments.next() {
            // MATLAB's options are pairs of arguments.
            if let (Some(name), Dialect::Matlab) = (argument.text(), self.dialect) {
                let value = arguments.next().ok_or_else(|| self.refuse_argument(&argument))?;
                let span = argument.span.to(value.span);
                argument = Expr::form(Form::Keyword, vec![Expr::named(name, argument.span), value], span);
            }
            let option = sides(&argument).and_then(|[name, value]| Some((name.name()?, value)));
            match option {
                Some(("Assumptions", value)) => {
                    // This option takes the place of `$Assumptions`.
                    question.assumed.stated.clear();
                    question.constraints.extend((naming::truth(value) != Some(true)).then(|| value.clone()));
                }
                Some(("domain" | "ring", value)) if assumptions::conditions_of(value).is_some() => {
                    kept.push(value.clone())
                }
                Some(("domain", value)) if self.dialect == Dialect::Maple && self.is_harmless(value) => {}
                Some(("parameters", value)) => question.parameters = Some(value.items().to_vec()),
                Some(("variables" | "symbol", value)) => kept.insert(0, value.clone()),
                Some(("Modulus", value)) if value.small_integer() == Some(0) => {}
                _ if self.is_harmless(&argument) => {}
                Some(_) if !argument.is_condition() => return Err(self.refuse_argument(&argument)),
                _ => kept.push(argument),
            }
        }
        Ok(kept)
    }

    /// Reads the arguments that say which names are the unknowns, and where they lie.
    fn roles(
        &mut self,
        solver: Solver,
        mut arguments: Vec<Expr>,
        question: &mut Question,
        span: Span,
    ) -> Read<()> {
        let is_domain = |argument: &Expr| {
            assumptions::conditions_of(argument).is_some()
                && !argument.name().is_some_and(|name| self.symbols.is_declared(name) || name.len() == 3)
        };
        let domains: Vec<Expr> = arguments.extract_if(.., |argument| is_domain(argument)).collect();
        if solver == Solver::CellDecomposition {
            self.cell_decomposition(&arguments, question, span)?;
            arguments.clear();
        }
        for argument in &arguments {
            self.role(solver, argument, question)?;
        }
        let is_exists =
            |part: &Expr| matches!(part.node, Node::Logic(Connective::Exists | Connective::ForAll, _));
        if question.constraints.iter().flat_map(Expr::descendants).any(is_exists) {
            if solver != Solver::Eliminating && question.unknowns.is_some() {
                return Err(self.refuse(
                    span,
                    "eliminates unknowns, which is not supported: solve for them too, with no quantifier",
                ));
            }
            question.parameters = question.unknowns.take();
        }
        if question.unknowns.is_none() && question.parameters.is_none() && !self.symbols.parameters.is_empty()
        {
            let used = naming::keys_in(&question.constraints);
            let is_used = |symbol: &&Expr| naming::key(symbol).is_some_and(|key| used.contains(&key));
            question.parameters = Some(self.symbols.parameters.iter().filter(is_used).cloned().collect());
        }
        for domain in &domains {
            // Mathematica's domain is that of the parameters too.
            let members = match &question.unknowns {
                Some(unknowns) if self.dialect != Dialect::Mathematica => unknowns.clone(),
                _ => naming::symbols_in(&question.constraints),
            };
            let is_all_reals =
                assumptions::conditions_of(domain).is_some_and(|conditions| conditions.is_empty());
            if !is_all_reals && self.dialect != Dialect::Mathematica && members.len() != 1 {
                return Err(self.refuse_argument(domain));
            }
            let members = Expr::list(Bracket::Bare, members, domain.span);
            question.constraints.push(self.membership(&members, domain)?);
        }
        Ok(())
    }

    fn role(&mut self, solver: Solver, argument: &Expr, question: &mut Question) -> Read<()> {
        let is_other_domain = |name: &str| {
            ["Integers", "Complexes", "Rationals", "Naturals", "Primes", "Algebraics", "Booleans"]
                .iter()
                .any(|set| name.ends_with(set))
                || lists("complex integer CC QQ ZZ QQbar True False true false None", name)
        };
        let is_unknown =
            |item: &Expr| naming::is_symbol(item) && !naming::spelling(item).is_some_and(is_other_domain);
        let (items, is_mathematica) = (argument.items(), self.dialect == Dialect::Mathematica);
        let is_start = |item: &Expr| matches!(item.items(), [unknown, start] if is_unknown(unknown) && is_numeric(start));
        let unknowns = match (solver, items) {
            (Solver::CountRoots, [unknown, from, to]) if is_unknown(unknown) => {
                let sides = vec![from.clone(), unknown.clone(), to.clone()];
                question.constraints.push(Expr::comparison(
                    sides,
                    vec![Relation::LessOrEqual; 2],
                    argument.span,
                ));
                vec![unknown.clone()]
            }
            (Solver::Numeric, _) if is_mathematica && is_start(argument) => vec![items[0].clone()],
            (Solver::Numeric, [_, ..]) if is_mathematica && items.iter().all(is_start) => {
                items.iter().map(|item| item.items()[0].clone()).collect()
            }
            (Solver::System, _) if question.unknowns.is_some() && question.parameters.is_none() => {
                question.parameters = Some(items.to_vec());
                return Ok(());
            }
            _ if items.iter().all(is_unknown) && is_mathematica && question.unknowns.is_some() => {
                return Err(self.refuse(
                    argument.span,
                    "would be eliminated, which is not supported: list it with the unknowns",
                ));
            }
            _ if items.iter().all(is_unknown) => items.to_vec(),
            // A precision, a number of solutions, or a starting point. Two numbers for one unknown are bounds.
            _ if is_numeric(argument)
                && (solver == Solver::Numeric || is_mathematica && !argument.is_list()) =>
            {
                let count =
                    question.unknowns.as_ref().map_or(question.constraints[0].items().len(), Vec::len);
                if argument.is_list() && (items.len() != count || items.iter().any(Expr::is_list)) {
                    return Err(self.refuse_argument(argument));
                }
                return Ok(());
            }
            _ if self.dialect == Dialect::Matlab
                && question.unknowns.is_none()
                && argument.has_names()
                && !naming::is_symbol(argument) =>
            {
                question.constraints.push(argument.clone());
                return Ok(());
            }
            _ if argument.has_names() || solver == Solver::Numeric => {
                return Err(self.refuse_argument(argument));
            }
            _ => {
                return Err(Fault::input(
                    "an unknown has a value here: remove the assignment to it",
                    argument.span,
                ));
            }
        };
        if !unknowns.is_empty() || self.dialect != Dialect::Python {
            question.unknowns.get_or_insert_default().extend(unknowns);
        }
        Ok(())
    }
}
