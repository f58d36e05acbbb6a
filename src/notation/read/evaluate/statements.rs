//! Running statements, and deciding at the end which values are the problem.

use rustc_hash::FxHashSet;

use super::solvers::Question;
use super::{Evaluator, answer, naming};
use crate::notation::read::dialect::{Dialect, list_named};
use crate::notation::read::grammar::Statement;
use crate::notation::read::library::{Builtin, lists};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Draft, Expr, Form, Node};

/// Words that start a statement which draws or reports, in one language or another.
const REPORTING: &str =
    "plt ax fig matplotlib figure hold grid axis xlabel ylabel title legend fprintf printf";

/// The names of the module with which numbers are made ready for a plot.
const NUMERICS: &str = "np numpy linspace";

/// The value of a statement that is only an expression.
pub(super) struct Loose {
    value: Expr,
    span: Span,
    /// Whether it just shows something, so that nothing is lost if it is not part of the problem.
    is_display: bool,
}

impl Evaluator<'_> {
    pub(super) fn statement(&mut self, statement: Statement) -> Read<()> {
        self.environment.start_statement();
        if self.question.is_some() && self.only_uses_answer(&statement.words) {
            for target in &statement.words[..statement.targets] {
                self.environment.define(target, answer(Span::default()));
            }
            return Ok(());
        }
        let tree = statement.tree?;
        if !self.dialect.is_program() {
            let value = self.evaluate(&tree)?;
            let loose = Loose { value, span: tree.span, is_display: false };
            self.loose.extend((!tree.is(Form::Assign)).then_some(loose));
            return Ok(());
        }
        let is_bound = |name: &str| self.environment.peek(name).is_some() && !self.symbols.is_declared(name);
        let shows_a_definition = tree.descendants().filter_map(Expr::name).any(is_bound);
        let uses_last = tree.descendants().filter_map(Expr::name).any(|name| self.is_last_result(name));
        self.loose.last_mut().into_iter().for_each(|last| last.is_display |= uses_last);
        let value = match &tree.node {
            Node::List(Bracket::Bare, items) if !items.is_empty() => self.sequence(items, tree.span)?,
            _ => self.evaluate(&tree)?,
        };
        let is_declaration =
            tree.is(Form::Call) && value.items().iter().all(|item| self.symbols.declares(item));
        if is_declaration || value.items().iter().all(|item| item.is(Form::Nothing)) || value.text().is_some()
        {
            return Ok(());
        }
        let is_assignment = tree.is(Form::Assign) || tree.is(Form::Delay);
        // Where the last result is `%`, an assignment has a result too.
        if let Some(name) = self.dialect.language().last_result.filter(|name| *name == "%" || !is_assignment)
        {
            self.environment.define(name, value.clone());
        }
        if !is_assignment && !value.is(Form::Answer) {
            let is_call = matches!(tree.node, Node::Form(..)) && !naming::is_symbol(&value);
            let is_echo = value.items().iter().all(|item| self.symbols.declares(item));
            let is_display =
                !tree.is_condition() && (is_echo || shows_a_definition || is_call && !value.is_condition());
            self.loose.push(Loose { value, span: tree.span, is_display });
        }
        Ok(())
    }

    /// Whether a constraint so far has this name.
    pub(super) fn stands_in_constraint(&mut self, name: &str) -> Read<bool> {
        let size = self.loose.iter().map(|loose| loose.value.size as usize).sum::<usize>();
        self.environment.spend(size / 8, Span::default())?;
        Ok(self
            .loose
            .iter()
            .flat_map(|loose| loose.value.descendants())
            .any(|part| part.name() == Some(name)))
    }

    fn is_last_result(&self, name: &str) -> bool {
        self.dialect.language().last_result == Some(name)
    }

    /// A statement of several items. Conditions that follow the solver's call belong to its system.
    fn sequence(&mut self, items: &[Expr], span: Span) -> Read<Expr> {
        let values = self.evaluate_all(items)?;
        if !super::has_answer(&values) {
            return Ok(Expr::list(Bracket::Bare, values, span));
        }
        for value in values.into_iter().filter(|value| !value.is(Form::Answer)) {
            match &mut self.question {
                Some(question) if value.is_condition() && self.dialect != Dialect::Maxima => {
                    question.constraints.push(value);
                }
                _ if matches!(value.name(), Some("numer" | "float")) => {}
                _ => {
                    return Err(
                        self.refuse(value.span, "is not understood after the call: put it in the system")
                    );
                }
            }
        }
        Ok(answer(span))
    }

    /// Whether a statement after the solver's call, with these words, works on its result and asks nothing new.
    fn only_uses_answer(&self, words: &[Box<str>]) -> bool {
        let is_answer = |word: &str| self.environment.peek(word).is_some_and(|value| value.is(Form::Answer));
        let reports = words.first().is_some_and(|first| {
            lists(REPORTING, first)
                || matches!(self.dialect.builtin(first), Some(Builtin::View | Builtin::Idle))
        });
        let uses_answer = words.iter().any(|word| is_answer(word) || &**word == "Out");
        (reports || uses_answer || words.iter().any(|word| lists(NUMERICS, word)))
            && !words.iter().any(|word| self.may_solve(word))
    }

    /// The draft of the problem: what the solver was asked, or else the values that stand alone.
    pub(super) fn conclude(mut self, mut draft: Draft) -> Read<Draft> {
        let question = match self.question.take() {
            Some(question) => {
                // A condition that is shown first, and then written out again in the call, is not lost either.
                let conditions = question
                    .constraints
                    .iter()
                    .flat_map(Expr::descendants)
                    .filter(|part| part.is_condition());
                let asked: FxHashSet<String> = conditions
                    .map(|part| self.source.quote(part.span))
                    .filter(|text| !text.ends_with('…'))
                    .collect();
                let is_lost =
                    |loose: &&Loose| !loose.is_display && !asked.contains(&self.source.quote(loose.span));
                if let Some(loose) = self.loose.iter().find(is_lost) {
                    let message = "this statement has no effect on the solver's call: \
                                   put it in the system, make it an assignment, or remove it";
                    return Err(Fault::input(message, loose.span));
                }
                question
            }
            None => {
                let mut constraints: Vec<Expr> = self.loose.drain(..).map(|loose| loose.value).collect();
                self.adopt_unused(&mut constraints, &mut draft)?;
                Question { constraints, assumed: self.assumed()?, ..Question::default() }
            }
        };
        if !self.dialect.is_program() {
            draft.constraints = question.constraints;
            let is_function = |part: &&Expr| part.is_construct();
            if let Some(function) = draft.constraints.iter().flat_map(Expr::descendants).find(is_function) {
                return Err(self.refuse(function.span, "is a function, where a value is needed"));
            }
            return Ok(draft);
        }
        let question = self.with_relevant_assumptions(question)?;
        let question = self.without_time(question)?;
        self.named(question, draft)
    }

    /// With no solver to say what counts, the definitions that nothing uses are the problem, if nothing else is.
    fn adopt_unused(&mut self, constraints: &mut Vec<Expr>, draft: &mut Draft) -> Read<()> {
        let as_constraints = constraints.is_empty();
        let mut unused = Vec::new();
        for (name, value) in self.environment.unused() {
            let is_own = self.is_last_result(&name) || name.starts_with('$');
            if !is_own && !self.symbols.declares(&value) && self.dialect != Dialect::Smtlib {
                let value = self.formula_of(value)?;
                unused.push((name, self.refreshed(value)?));
            }
        }
        // Bound late, one of them may have been used just now.
        unused.retain(|(name, _)| self.environment.global(name).is_some_and(|binding| !binding.is_used));
        for (name, value) in unused {
            let name = name.split('[').next().unwrap_or_default();
            if let Some(list) = list_named(name, draft) {
                list.extend(
                    value.items().iter().map(|symbol| self.name_of(symbol)).collect::<Read<Vec<_>>>()?,
                );
            } else if as_constraints && value.has_names() && !matches!(value.node, Node::Form(..)) {
                let message =
                    format!("`{name}` is not used afterwards, so its value is read as a constraint");
                self.source.warn(message, value.span);
                constraints.push(value);
            } else if !value.is(Form::Module) && !value.is(Form::Builtin) && !value.is(Form::Quote) {
                self.source.warn(format!("`{name}` is defined but not used afterwards"), value.span);
            }
        }
        Ok(())
    }
}
