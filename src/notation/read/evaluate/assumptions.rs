//! What is assumed of symbols. The assumptions that bear on the problem become constraints.

use rustc_hash::FxHashSet;

use super::solvers::Question;
use super::{Evaluator, naming, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::{Operand, lists};
use crate::notation::read::source::{Read, Span};
use crate::notation::read::syntax::{Bracket, Connective, Expr, Form, Node};
use crate::real::Relation;

/// The name that stands for a member in the conditions of a [`Form::Set`].
const MEMBER: &str = "#member";

/// The sets that have a name, in small letters, with the relation that their members have to zero.
const SETS: [(&str, Option<Relation>); 6] = [
    ("real reals rr aa realcons", None),
    ("positive positivereals pos", Some(Relation::Greater)),
    ("negative negativereals neg", Some(Relation::Less)),
    ("nonnegative nonnegativereals nonneg", Some(Relation::GreaterOrEqual)),
    ("nonpositive nonpositivereals", Some(Relation::LessOrEqual)),
    ("nonzero", Some(Relation::NotEqual)),
];

#[derive(Default)]
pub(super) struct Assumptions {
    /// Made by statements such as `assume`. They come before the system's own constraints.
    pub stated: Vec<Expr>,
    /// Part of a symbol's declaration. They come after.
    pub signs: Vec<Expr>,
}

/// The conditions on [`MEMBER`] that define a set, if the value is one.
pub(super) fn conditions_of(set: &Expr) -> Option<Vec<Expr>> {
    if let Some(conditions) = set.parts(Form::Set) {
        return Some(conditions.to_vec());
    }
    let name = naming::spelling(set).or(set.text())?;
    // Only Sage's fields are in capitals.
    let name =
        if name.len() == 2 && name != name.to_ascii_uppercase() { "" } else { name }.to_ascii_lowercase();
    let (_, relation) = SETS.iter().find(|(names, _)| lists(names, &name))?;
    Some(
        relation.iter().map(|&relation| Expr::named(MEMBER, set.span).compared_with_zero(relation)).collect(),
    )
}

impl Evaluator<'_> {
    /// The condition that a value, or each in a list, lies in a set.
    pub(super) fn membership(&mut self, values: &Expr, set: &Expr) -> Read<Expr> {
        let Some(conditions) = conditions_of(set).or((set.name() == Some("R")).then(Vec::new)) else {
            return Err(
                self.refuse(set.span, "is not supported: names are real, and may have a sign or bounds")
            );
        };
        let span = values.span.to(set.span);
        let mut all = Vec::new();
        for value in values.walk(|part| part.is_list() || part.is_condition()).filter(|part| !part.is_list())
        {
            // Mathematica's `x | y`. That a root is real would be a constraint of its own.
            if matches!(value.node, Node::Logic(Connective::Or, _)) {
                continue;
            } else if conditions.is_empty() && !naming::is_symbol(value) {
                return Err(
                    self.refuse(value.span, "is not a symbol: all values are real, so leave this out")
                );
            }
            for condition in &conditions {
                self.environment.spend(condition.size as usize, span)?;
                all.push(Expr {
                    span,
                    ..self.substitute(condition, &[(Expr::named(MEMBER, span), value.clone())])?
                });
            }
        }
        Ok(Expr::logic(Connective::And, all, span))
    }

    /// `RealRange(Open(a), b)`, `Interval(a, b, True, False)` and `Interval[{a, b}]`, as they are written.
    pub(super) fn interval(&mut self, mut open: [bool; 2], arguments: &[Expr], span: Span) -> Read<Expr> {
        let arguments = if let [only] = arguments { only.items() } else { arguments };
        let Some((ends, options)) = arguments.split_first_chunk::<2>() else {
            return Err(self.misused(span));
        };
        for (place, option) in options.iter().enumerate() {
            let (side, value) = match option.parts(Form::Keyword) {
                Some([name, value]) => {
                    (["left_open", "right_open"].iter().position(|side| name.name() == Some(side)), value)
                }
                _ => (Some(place).filter(|&place| place < 2), option),
            };
            let (Some(side), Some(value)) = (side, naming::truth(value)) else {
                return Err(self.misused(span));
            };
            open[side] = value;
        }
        let relations =
            [[Relation::GreaterOrEqual, Relation::Greater], [Relation::LessOrEqual, Relation::Less]];
        let mut conditions = Vec::new();
        for (side, end) in ends.iter().enumerate() {
            let (end, is_open) = match end.parts(Form::Call) {
                Some([head, end]) if head.name() == Some("Open") => (self.evaluate(end)?, true),
                _ => (self.evaluate(end)?, open[side]),
            };
            let size = if side == 0 && matches!(end.node, Node::Negative(_)) {
                Some(&end.children()[0])
            } else {
                (side == 1).then_some(&end)
            };
            if !size.and_then(naming::spelling).is_some_and(|name| lists("infinity Infinity oo", name)) {
                let sides = vec![Expr::named(MEMBER, span), end];
                conditions.push(Expr::comparison(sides, vec![relations[side][usize::from(is_open)]], span));
            }
        }
        Ok(Expr::form(Form::Set, conditions, span))
    }

    /// `assume(a > 0, b > 0)`, `assume(a, positive)` and `assume(a, 'clear')`.
    pub(super) fn assume(&mut self, replaces: bool, arguments: &[Expr], span: Span) -> Read<Expr> {
        let (mut conditions, mut subjects) = (Vec::new(), Vec::new());
        let mut arguments = arguments.iter().peekable();
        while let Some(argument) = arguments.next() {
            if argument.items().iter().all(Expr::is_condition) {
                conditions.extend_from_slice(argument.items());
                continue;
            }
            // Sage lists several symbols before one property.
            let mut values = argument.items().to_vec();
            while let Some(next) = arguments.next_if(|next| {
                self.dialect == Dialect::Python && naming::is_symbol(next) && conditions_of(next).is_none()
            }) {
                values.push(next.clone());
                if arguments.peek().is_none() {
                    return Err(self.membership(argument, next).err().unwrap_or_else(|| self.misused(span)));
                }
            }
            let properties = arguments.next().ok_or_else(|| self.misused(span))?;
            for property in properties.items().iter().filter(|property| property.text() != Some("clear")) {
                for value in &values {
                    conditions.push(self.membership(value, property)?);
                }
            }
            subjects.extend(values);
        }
        if replaces {
            subjects.extend_from_slice(&conditions);
            let before = self.assumptions.stated.len();
            self.forget_about(&subjects)?;
            if self.assumptions.stated.len() < before && !conditions.is_empty() {
                let message = "this replaces what was assumed of the same names before; to keep both, assume them in one call";
                self.source.warn(message.into(), span);
            }
        }
        let parts = conditions.iter().flat_map(|condition| condition.walk(is_conjunction));
        self.assumptions.stated.extend(parts.filter(|part| !is_conjunction(part)).cloned());
        Ok(nothing(span))
    }

    /// Drops the assumptions that mention a symbol of these values.
    pub(super) fn forget_about(&mut self, values: &[Expr]) -> Read<()> {
        let keys = naming::keys_in(values);
        for assumption in std::mem::take(&mut self.assumptions.stated) {
            self.environment.spend(assumption.size as usize, assumption.span)?;
            let own = naming::keys_in([&assumption]);
            if own.is_disjoint(&keys) {
                self.assumptions.stated.push(assumption);
            } else if !own.is_subset(&keys) {
                let complaint = "is assumed, and then only some of its names are reset: assume all that holds in one call";
                return Err(self.refuse(assumption.span, complaint));
            }
        }
        Ok(())
    }

    /// `forget()`, and `forget(a > 0)`, which must be written as it was assumed.
    pub(super) fn forget(&mut self, conditions: &[Expr], span: Span) -> Read<Expr> {
        let spelled = |condition: &Expr| self.source.quote(condition.span).replace(' ', "");
        self.environment.spend(self.assumptions.stated.len() * (1 + conditions.len()), span)?;
        for condition in conditions.iter().flat_map(Expr::items) {
            let text = spelled(condition);
            match self.assumptions.stated.iter().any(|stated| spelled(stated) == text && !text.ends_with('…'))
            {
                true => self.assumptions.stated.retain(|stated| spelled(stated) != text),
                false => {
                    return Err(self.refuse(
                        condition.span,
                        "was not assumed in these words: remove the assumption itself",
                    ));
                }
            }
        }
        if conditions.is_empty() {
            self.assumptions.stated.clear();
        }
        Ok(nothing(span))
    }

    /// `Assuming[conditions, body]` and `body assuming conditions`.
    #[inline(never)]
    pub(super) fn assuming(&mut self, operand: Operand, [first, second]: [&Expr; 2]) -> Read<Expr> {
        let (body, conditions) = if operand == Operand::First { (first, second) } else { (second, first) };
        let (conditions, was_asked) = (self.evaluate(conditions)?, self.question.is_some());
        let value = self.evaluate(body)?;
        let question = self.question.take_if(|_| !was_asked);
        if question.is_none() && !value.is_condition() && !value.is(Form::Answer) {
            return Err(self.refuse(body.span, "is not the solver's call: put the assumptions there"));
        }
        let subjects =
            question.as_ref().map_or(std::slice::from_ref(&value), |question| &question.constraints);
        let every_name = Expr::list(Bracket::Bare, naming::symbols_in(subjects), conditions.span);
        let mut all = Vec::new();
        for condition in conditions.items() {
            // A property by itself holds for every name.
            let is_property = !condition.items().iter().all(Expr::is_condition);
            all.push(if is_property { self.membership(&every_name, condition)? } else { condition.clone() });
        }
        match question {
            Some(mut question) => {
                let place = if operand == Operand::First { question.constraints.len() } else { 0 };
                question.constraints.splice(place..place, all);
                self.question = Some(question);
                Ok(value)
            }
            None if value.is(Form::Answer) => Ok(value),
            None => Ok(Expr::logic(Connective::And, [vec![value], all].concat(), body.span)),
        }
    }

    /// The assumptions in force, as they stand now.
    pub(super) fn assumed(&mut self) -> Read<Assumptions> {
        let mut stated = self.assumptions.stated.clone();
        if self.dialect == Dialect::Mathematica {
            let global = self
                .lookup("$Assumptions", Span::default())?
                .filter(|value| naming::truth(value) != Some(true));
            let parts = global.iter().flat_map(|global| global.walk(is_conjunction));
            stated.extend(parts.filter(|part| !is_conjunction(part)).cloned());
        }
        let stated = stated.into_iter().map(|assumption| self.refreshed(assumption)).collect::<Read<_>>()?;
        Ok(Assumptions { stated, signs: self.assumptions.signs.clone() })
    }

    /// A session assumes more than one problem needs. What counts is linked to the problem by shared symbols.
    pub(super) fn with_relevant_assumptions(&mut self, mut question: Question) -> Read<Question> {
        let Assumptions { stated, signs } = std::mem::take(&mut question.assumed);
        let mut keys: FxHashSet<String> = naming::keys_in(
            question.constraints.iter().chain(question.unknowns.iter().chain(&question.parameters).flatten()),
        );
        let mut known = 0;
        while known < keys.len() {
            known = keys.len();
            for assumption in &stated {
                self.environment.spend(assumption.size as usize, assumption.span)?;
                let own = naming::keys_in([assumption]);
                if !own.is_disjoint(&keys) {
                    keys.extend(own);
                }
            }
        }
        let is_relevant = |assumption: &Expr| !naming::keys_in([assumption]).is_disjoint(&keys);
        question.constraints.splice(0..0, stated.into_iter().filter(is_relevant));
        question.constraints.extend(signs.into_iter().filter(is_relevant));
        Ok(question)
    }
}

fn is_conjunction(value: &Expr) -> bool {
    matches!(value.node, Node::List(..) | Node::Logic(Connective::And, _))
}
