//! Sorting the lines of a model into differential equations, reactions, initial values, definitions and the rest.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Definition, Flow, Model, Variable};
use crate::notation::greek::spelled_out;
use crate::notation::read::limits::{MAX_NAMES, too_many_names};
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Expr, Form, Name, Node};
use crate::notation::read::unsupported;
use crate::real::Relation;

fn has_derivative(expr: &Expr) -> bool {
    expr.descendants().any(|part| part.is(Form::Derivative))
}

/// Whether a draft is about equilibria.
pub(in crate::notation::read) fn has_model(draft: &Draft) -> bool {
    let is_dynamic = |part: &Expr| part.is(Form::Derivative) || part.is(Form::Reaction);
    draft.model.is_some() || draft.constraints.iter().flat_map(Expr::descendants).any(is_dynamic)
}

/// Moves the model from among the draft's constraints to its own place.
pub(in crate::notation::read) fn extract(source: &mut Source, draft: &mut Draft) -> Read<()> {
    let parameters = draft.parameters.iter().flatten().map(|name| spelled_out(&name.text)).collect();
    let (model, numbers, constraints) = Default::default();
    let mut sorter = Sorter { source, parameters, model, numbers, constraints };
    let mut others = Vec::new();
    for line in lines(&draft.constraints) {
        match line.parts(Form::Reaction) {
            Some([reactants, products, rate]) => sorter.reaction([reactants, products], rate)?,
            _ if has_derivative(&line) => sorter.differential_equation(&line)?,
            _ => others.push(line),
        }
    }
    others.into_iter().try_for_each(|line| sorter.other(line))?;
    sorter.finish(draft)
}

/// The constraints one by one. An equation between two vectors gives one for each entry.
fn lines(constraints: &[Expr]) -> Vec<Expr> {
    let mut lines = Vec::new();
    for line in constraints.iter().flat_map(|all| all.walk(Expr::is_list)).filter(|line| !line.is_list()) {
        match line.equation() {
            Some([left, right]) if left.is_list() && left.items().len() == right.items().len() => {
                let pairs = left.items().iter().zip(right.items());
                lines
                    .extend(pairs.map(|(left, right)| line.with_children(vec![left.clone(), right.clone()])));
            }
            _ => lines.push(line.clone()),
        }
    }
    lines
}

/// The derivative in `side`, and its value if `side` equals `value`. `None` unless it is a multiple plus a rest.
fn isolated(mut side: &Expr, mut value: Expr) -> Option<(&Expr, Expr)> {
    while !side.is(Form::Derivative) {
        let (parts, span) = (side.children(), value.span);
        let place = parts.iter().position(has_derivative)?;
        let others = parts[..place].iter().chain(&parts[place + 1..]).cloned();
        let divisor = |factor: Expr| match factor.node {
            Node::Reciprocal(_) if factor.has_names() => {
                // Multiplying by the denominator would forget that it is not zero.
                Expr::sum(vec![factor], span).reciprocal()
            }
            _ => factor.reciprocal(),
        };
        value = match side.node {
            Node::Sum(_) => Expr::sum(others.map(|term| term.negative(span)).chain([value]).collect(), span),
            Node::Product(_) => Expr::product([value].into_iter().chain(others.map(divisor)).collect(), span),
            Node::Negative(_) => value.negative(span),
            _ => return None,
        };
        side = &parts[place];
    }
    Some((side, value))
}

struct Sorter<'a> {
    source: &'a mut Source,
    /// The declared parameters. Here and below, names have their Greek letters spelled out.
    parameters: FxHashSet<String>,
    model: Model,
    /// The number of each variable.
    numbers: FxHashMap<String, usize>,
    constraints: Vec<Expr>,
}

impl Sorter<'_> {
    fn number(&self, name: &Expr) -> Option<usize> {
        self.numbers.get(&spelled_out(name.name()?)).copied()
    }

    fn is_parameter(&self, name: &Expr) -> bool {
        name.name().is_some_and(|name| self.parameters.contains(&spelled_out(name)))
    }

    fn has_variable(&self, expr: &Expr) -> bool {
        expr.walk(|part| !part.is(Form::Initial)).any(|part| self.number(part).is_some())
    }

    fn complaint(&self, about: &Expr, complaint: &str) -> Fault {
        Fault::input(format!("`{}` {complaint}", self.source.quote(about.span)), about.span)
    }

    /// The number of a variable, which may be new. Only a species can be met twice.
    fn variable(&mut self, name: &Expr, is_species: bool) -> Read<usize> {
        let text =
            name.name().ok_or_else(|| self.complaint(name, "has a value, so it cannot be a variable"))?;
        let complaint =
            match self.number(name).map(|number| (number, self.model.variables[number].is_species)) {
                Some((number, true)) if is_species => return Ok(number),
                Some((_, false)) if !is_species => "has a second differential equation here: keep one",
                Some(_) => "has both reactions and a differential equation: write all its changes in one way",
                None if self.is_parameter(name) => "has a derivative, so it cannot be a parameter",
                None if self.numbers.len() == MAX_NAMES => return Err(too_many_names(name.span)),
                None => {
                    self.numbers.insert(spelled_out(text), self.numbers.len());
                    let name = Name { text: text.into(), span: name.span };
                    self.model.variables.push(Variable { name, is_species, initial: None });
                    return Ok(self.numbers.len() - 1);
                }
            };
        Err(Fault::input(format!("`{text}` {complaint}"), name.span))
    }

    /// A species that is declared as a parameter is held constant.
    fn reaction(&mut self, sides: [&Expr; 2], rate: &Expr) -> Read<()> {
        let mut changes = Vec::new();
        for (side, is_consumed) in sides.into_iter().zip([true, false]) {
            for term in side.children() {
                let (multiple, species) = (term.children()[0].clone(), &term.children()[1]);
                if self.is_parameter(species) {
                    self.constraints.push(species.clone().compared_with_zero(Relation::GreaterOrEqual));
                    continue;
                }
                let complaint = "must be a number or a constant: write + between two species";
                self.model.fixed.push((multiple.clone(), complaint.into()));
                let multiple = if is_consumed { multiple.negative(term.span) } else { multiple };
                changes.push((self.variable(species, true)?, multiple));
            }
        }
        self.model.flows.push(Flow { rate: rate.clone(), changes });
        Ok(())
    }

    fn differential_equation(&mut self, line: &Expr) -> Read<()> {
        let zero = Expr::integer(0, line.span);
        let [left, right] = line.equation().unwrap_or([line, &zero]);
        let (side, value) = if has_derivative(left) { (left, right) } else { (right, left) };
        let is_single = line.descendants().filter(|part| part.is(Form::Derivative)).count() == 1;
        let Some((derivative, rate)) = isolated(side, value.clone()).filter(|_| is_single) else {
            let message =
                "this is not supported: a differential equation has one first derivative, as in x' = f";
            return Err(Fault::unsupported(message, line.span));
        };
        let variable = self.variable(&derivative.children()[0], false)?;
        self.model.flows.push(Flow { rate, changes: vec![(variable, Expr::integer(1, line.span))] });
        Ok(())
    }

    /// A line with neither a derivative nor an arrow.
    fn other(&mut self, line: Expr) -> Read<()> {
        match line.equation() {
            Some([left, value]) if left.is(Form::Initial) => return self.initial_value(left, value),
            Some([value, right]) if right.is(Form::Initial) && value.name().is_none() => {
                return self.initial_value(right, value);
            }
            Some([name @ Expr { node: Node::Name(text), .. }, value]) => {
                if self.number(name).is_none() && !self.is_parameter(name) {
                    let name = Name { text: text.to_string(), span: name.span };
                    let is_rule = self.has_variable(value);
                    self.model.definitions.push(Definition { name, value: Ok(value.clone()), is_rule });
                    return Ok(());
                } else if !self.has_variable(value) {
                    self.check_value(&line, name, text)?;
                }
            }
            _ => {}
        }
        self.constraints.push(line);
        Ok(())
    }

    /// Judges an equation that gives a parameter or a variable a constant value.
    fn check_value(&mut self, line: &Expr, name: &Expr, text: &str) -> Read<()> {
        let complaint = match self.number(name).map(|number| self.model.variables[number].is_species) {
            None => format!("gives a value to a declared parameter: remove it, or take {text} off the list"),
            Some(true) => format!(
                "is unclear, as {text} is a species: write {text}(0) for its initial value, declare it as a \
                 parameter to hold it constant, or move all terms to the left for a constraint"
            ),
            Some(false) => {
                if line.children()[1].small_integer() != Some(0) {
                    let message = format!("this is read as a constraint; the initial value is {text}(0)");
                    self.source.warn(message, line.span);
                }
                return Ok(());
            }
        };
        Err(self.complaint(line, &complaint))
    }

    fn initial_value(&mut self, target: &Expr, value: &Expr) -> Read<()> {
        let number = self.number(&target.children()[0]);
        let number =
            number.ok_or_else(|| self.complaint(target, "is not the initial value of a variable"))?;
        if self.has_variable(value) {
            return Err(self.complaint(value, "has a variable in it: write x(0) for the initial value of x"));
        }
        match self.model.variables[number].initial.replace(Ok(value.clone())) {
            Some(_) => Err(self.complaint(target, "is given twice")),
            None => Ok(()),
        }
    }

    fn finish(mut self, draft: &mut Draft) -> Read<()> {
        let variables = &mut self.model.variables;
        if variables.is_empty() {
            return Err(Fault::input("the model has no variable: all its species are parameters", None));
        } else if variables.iter().any(|variable| variable.initial.is_some()) {
            for variable in variables {
                variable.initial.get_or_insert(Ok(Expr::integer(0, variable.name.span)));
            }
        }
        let is_idle = |name: &&Name| !self.numbers.contains_key(&spelled_out(&name.text));
        if let Some(Name { text, span }) = draft.unknowns.iter().flatten().find(is_idle) {
            let message =
                format!("`{text}` has no differential equation or reaction, so it cannot be an unknown");
            return Err(Fault::input(message, *span));
        }
        self.check_autonomous()?;
        (draft.constraints, draft.model) = (self.constraints, Some(self.model));
        Ok(())
    }

    /// Refuses the customary names of time, unless the text gives them another meaning.
    fn check_autonomous(&self) -> Read<()> {
        let definitions = &self.model.definitions;
        let is_time = |part: &&Expr| {
            matches!(part.name(), Some("t" | "time"))
                && self.number(part).is_none()
                && !self.is_parameter(part)
                && definitions.iter().all(|definition| part.name() != Some(&definition.name.text))
        };
        let all = self.model.expressions().chain(&self.constraints);
        let all = all.chain(definitions.iter().flat_map(|definition| &definition.value));
        all.flat_map(Expr::descendants).find(is_time).map_or(Ok(()), |time| Err(unsupported::time(time.span)))
    }
}
