//! The differential equations that an SBML model stands for.
//!
//! An id stands for the same thing as in the file's formulas. For a species that is its concentration, unless it
//! has only substance units. A kinetic law is an amount per time, so it is divided by the size of the compartment
//! where it changes a concentration.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Level;
use super::mathml::{Formulas, Scope, given_twice};
use super::xml::Element;
use crate::notation::read::dynamics::{Definition, Flow, Model, Variable};
use crate::notation::read::limits::{MAX_NAMES, too_many_names};
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Expr, Form, Name, Node};

/// Elements by the id that they have, or that they give a value to.
type ById<'a> = FxHashMap<String, Element<'a>>;

struct Reader<'a> {
    source: &'a mut Source,
    element: Element<'a>,
    level: Level,
    formulas: Formulas<'a>,
    compartments: ById<'a>,
    species: ById<'a>,
    rules: ById<'a>,
    initial_assignments: ById<'a>,
    /// The species that reactions change.
    reacting: FxHashSet<String>,
    /// The number of each variable.
    numbers: FxHashMap<String, usize>,
    model: Model,
}

pub(super) fn read<'a>(source: &'a mut Source, element: Element<'a>, level: Level) -> Read<Model> {
    let mut reader = Reader {
        source,
        element,
        level,
        formulas: Formulas::default(),
        compartments: by_id(element.list("listOfCompartments"), "id")?,
        species: by_id(element.list("listOfSpecies"), "id")?,
        rules: by_id(element.list("listOfRules"), "variable")?,
        initial_assignments: by_id(element.list("listOfInitialAssignments"), "symbol")?,
        reacting: FxHashSet::default(),
        numbers: FxHashMap::default(),
        model: Model::default(),
    };
    let quantities = reader.declare()?;
    reader.find_reacting()?;
    quantities.into_iter().try_for_each(|quantity| reader.quantity(quantity))?;
    element.list("listOfReactions").try_for_each(|reaction| reader.reaction(reaction))?;
    if reader.model.variables.is_empty() {
        return Err(element.fault("has nothing that changes: no reaction or rate rule acts on a variable"));
    }
    reader.warn_of_free_signs();
    Ok(reader.model)
}

fn by_id<'a>(elements: impl Iterator<Item = Element<'a>>, attribute: &str) -> Read<ById<'a>> {
    let mut all = ById::default();
    for element in elements {
        let name = element.name(attribute)?;
        match all.insert(name.text.clone(), element) {
            Some(_) if attribute == "id" => return Err(given_twice(&name)),
            Some(_) => return Err(element.fault(&format!("is the second for `{}`", name.text))),
            None => {}
        }
    }
    Ok(all)
}

/// The reactants and then the products, each with whether it is consumed.
fn participants(reaction: Element<'_>) -> impl Iterator<Item = (Element<'_>, bool)> {
    let reactants = reaction.list("listOfReactants").map(|reference| (reference, true));
    reactants.chain(reaction.list("listOfProducts").map(|reference| (reference, false)))
}

fn at_start(value: Expr) -> Expr {
    let span = value.span;
    Expr::form(Form::Initial, vec![value], span)
}

impl<'a> Reader<'a> {
    /// Whether a reactant's or a product's id stands for its stoichiometry.
    fn is_named(&self, reference: Element<'_>) -> bool {
        self.level == Level::Three && reference.attribute("id").is_some()
    }

    /// Makes every id known, and gives the elements that a rule or an initial assignment could be for.
    fn declare(&mut self) -> Read<Vec<Element<'a>>> {
        let model = self.element;
        model.list("listOfFunctionDefinitions").try_for_each(|function| self.formulas.define(function))?;
        let lists = ["listOfSpecies", "listOfParameters", "listOfCompartments"];
        let references = model.list("listOfReactions").flat_map(participants).map(|(reference, _)| reference);
        let quantities: Vec<Element<'a>> = (lists.into_iter().flat_map(|list| model.list(list)))
            .chain(references.filter(|reference| self.is_named(*reference)))
            .collect();
        quantities.iter().try_for_each(|quantity| self.formulas.declare(&quantity.name("id")?))?;
        for (list, attribute) in [("listOfRules", "variable"), ("listOfInitialAssignments", "symbol")] {
            for target in model.list(list) {
                let target = target.name(attribute)?;
                self.formulas.reference(&target.text, target.span)?;
            }
        }
        self.formulas.used.clear();
        model
            .list("listOfReactions")
            .try_for_each(|reaction| self.formulas.declare(&reaction.name("id")?))?;
        Ok(quantities)
    }

    fn find_reacting(&mut self) -> Read<()> {
        for (reference, _) in self.element.list("listOfReactions").flat_map(participants) {
            let Name { text, span } = reference.name("species")?;
            let fault = |complaint: &str| Fault::input(format!("`{text}` {complaint}"), span);
            let species = self.species.get(&text).ok_or_else(|| fault("is not a species of the model"))?;
            if species.flag("boundaryCondition")? {
                continue;
            } else if species.flag("constant")? || self.rules.contains_key(&text) {
                return Err(fault(
                    "is constant or has a rule, so a reaction cannot change it: give it boundaryCondition=\"true\"",
                ));
            }
            self.reacting.insert(text);
        }
        Ok(())
    }

    /// Makes a variable or a definition of a species, a parameter, a compartment or a stoichiometry.
    fn quantity(&mut self, element: Element<'a>) -> Read<()> {
        let name = element.name("id")?;
        let rule = self.rules.get(&name.text).copied();
        if rule.is_some() && element.flag("constant")? {
            return Err(element.fault("is constant, but has a rule"));
        }
        if let Some(rule) = rule.filter(|rule| rule.tag() == "assignmentRule") {
            if let Some(assignment) = self.initial_assignments.get(&name.text) {
                return Err(
                    assignment.fault(&format!("is for `{}`, which has an assignment rule", name.text))
                );
            }
            let value = self.formulas.of(rule, &Scope::default());
            self.model.definitions.push(Definition { name, value, is_rule: true });
            return Ok(());
        }
        let is_species = element.tag() == "species";
        if is_species && rule.is_none() && self.is_concentration(element)? {
            // The amount is what such a species keeps, or what the reactions change.
            let complaint = "is a compartment whose size changes, which is not supported for concentrations: \
                             give its species hasOnlySubstanceUnits=\"true\"";
            let compartment = self.size(element)?;
            self.model.fixed.push((compartment, complaint.into()));
        }
        let initial = self.initial_value(element, &name);
        if rule.is_none() && !self.reacting.contains(&name.text) {
            self.model.definitions.push(Definition { name, value: initial, is_rule: false });
            return Ok(());
        }
        let number = self.model.variables.len();
        if number == MAX_NAMES {
            return Err(too_many_names(name.span));
        }
        if let Some(rule) = rule {
            let rate = self.formulas.of(rule, &Scope::default())?;
            self.model.flows.push(Flow { rate, changes: vec![(number, Expr::integer(1, name.span))] });
        }
        self.numbers.insert(name.text.clone(), number);
        self.model.variables.push(Variable { name, is_species, initial: Some(initial) });
        Ok(())
    }

    fn compartment(&self, species: Element<'a>) -> Read<(Name, Element<'a>)> {
        let name = species.name("compartment")?;
        match self.compartments.get(&name.text) {
            Some(&compartment) => Ok((name, compartment)),
            None => {
                Err(Fault::input(format!("`{}` is not a compartment of the model", name.text), name.span))
            }
        }
    }

    /// The size of a species' compartment.
    fn size(&self, species: Element<'a>) -> Read<Expr> {
        self.compartment(species).map(|(name, _)| Expr::named(&name.text, name.span))
    }

    /// Whether a species' id stands for its amount divided by a size. A point has none.
    fn is_concentration(&self, species: Element<'a>) -> Read<bool> {
        let dimensions = self.compartment(species)?.1.attribute("spatialDimensions");
        let is_point = dimensions.is_some_and(|text| text.bytes().all(|byte| matches!(byte, b'0' | b'.')));
        Ok(!species.flag("hasOnlySubstanceUnits")? && !is_point)
    }

    fn initial_value(&mut self, element: Element<'a>, name: &Name) -> Read<Expr> {
        if let Some(&assignment) = self.initial_assignments.get(&name.text) {
            return self.formulas.of(assignment, &Scope::default()).map(at_start);
        }
        match element.tag() {
            "species" => self.initial_quantity(element),
            "compartment" => element.number("size").unwrap_or_else(|| Ok(self.assumed_one(element, "size"))),
            "speciesReference" => self.written_stoichiometry(element),
            _ => element.number("value").unwrap_or_else(|| Err(no_value(element, &name.text))),
        }
    }

    /// A species' initial amount or concentration, whichever its id stands for.
    fn initial_quantity(&self, species: Element<'a>) -> Read<Expr> {
        let given = (species.number("initialAmount"), species.number("initialConcentration"));
        let (size, span) = (at_start(self.size(species)?), species.span());
        match (given, self.is_concentration(species)?) {
            ((Some(value), None), false) | ((None, Some(value)), true) => value,
            ((Some(amount), None), true) => Ok(Expr::product(vec![amount?, size.reciprocal()], span)),
            ((None, Some(concentration)), false) => Ok(Expr::product(vec![concentration?, size], span)),
            ((None, None), _) => Err(no_value(species, species.required("id")?)),
            _ => Err(species.fault("has both an initial amount and an initial concentration")),
        }
    }

    fn written_stoichiometry(&mut self, reference: Element<'a>) -> Read<Expr> {
        match reference.number("stoichiometry") {
            Some(value) => value,
            None if self.level == Level::Two => Ok(Expr::integer(1, reference.span())),
            None => Ok(self.assumed_one(reference, "stoichiometry")),
        }
    }

    /// SBML leaves these values undefined, but files that omit them mean 1.
    fn assumed_one(&mut self, element: Element<'a>, attribute: &str) -> Expr {
        self.source.warn(format!("{} has no {attribute}, so 1 is taken", element.label()), element.span());
        Expr::integer(1, element.span())
    }

    /// A reaction's id stands for its rate.
    fn reaction(&mut self, reaction: Element<'a>) -> Read<()> {
        let name = reaction.name("id")?;
        let value = match reaction.child("kineticLaw") {
            Some(law) => self.local_parameters(law, &name).map(|scope| self.formulas.of(law, &scope))?,
            None => Err(reaction.fault("has no kinetic law, so its rate is not known")),
        };
        let mut changes = Vec::new();
        for (reference, is_consumed) in participants(reaction) {
            let species = reference.required("species")?;
            if self.reacting.contains(species) {
                let change = self.change(reference, self.species[species])?;
                let change = if is_consumed { change.negative(reference.span()) } else { change };
                changes.push((self.numbers[species], change));
            }
        }
        if !changes.is_empty() {
            self.model.flows.push(Flow { rate: Expr::named(&name.text, name.span), changes });
        }
        self.model.definitions.push(Definition { name, value, is_rule: true });
        Ok(())
    }

    /// Defines each as `reaction.k`.
    fn local_parameters(&mut self, law: Element<'a>, reaction: &Name) -> Read<Scope> {
        let mut scope = Scope::default();
        for parameter in law.list("listOfParameters").chain(law.list("listOfLocalParameters")) {
            let id = parameter.name("id")?;
            let name = Name { text: format!("{}.{}", reaction.text, id.text), span: id.span };
            if scope.values.insert(id.text.clone(), Expr::named(&name.text, name.span)).is_some() {
                return Err(given_twice(&id));
            }
            let value = parameter.number("value").unwrap_or_else(|| Err(no_value(parameter, &name.text)));
            self.model.definitions.push(Definition { name, value, is_rule: false });
        }
        Ok(scope)
    }

    /// By what multiple of a reaction's rate one of its species changes, apart from the sign.
    fn change(&mut self, reference: Element<'a>, species: Element<'a>) -> Read<Expr> {
        let mut factors = vec![match reference.child("stoichiometryMath") {
            Some(formula) => self.formulas.of(formula, &Scope::default())?,
            None if self.is_named(reference) => Expr::named(reference.required("id")?, reference.span()),
            None => self.written_stoichiometry(reference)?,
        }];
        let converts = |owner: &Element<'_>| owner.attribute("conversionFactor").is_some();
        if let Some(owner) = [species, self.element].into_iter().find(converts) {
            let factor = owner.name("conversionFactor")?;
            factors.push(self.formulas.reference(&factor.text, factor.span)?);
        }
        if self.is_concentration(species)? {
            factors.push(self.size(species)?.reciprocal());
        }
        Ok(Expr::product(factors, reference.span()))
    }

    /// A species with an assignment rule is a formula, such as `total - X`, and gets no constraint.
    fn warn_of_free_signs(&mut self) {
        let subtracts = |value: &Expr| value.descendants().any(|part| matches!(part.node, Node::Negative(_)));
        for Definition { name: Name { text, span }, value, is_rule } in &self.model.definitions {
            let is_used_species = self.species.contains_key(text) && self.formulas.used.contains(text);
            if *is_rule && is_used_species && value.as_ref().is_ok_and(subtracts) {
                let message =
                    format!("a rule gives `{text}`, so equilibria where it is negative are counted too");
                self.source.warn(message, *span);
            }
        }
    }
}

fn no_value(element: Element<'_>, name: &str) -> Fault {
    element.fault(&format!("has no value: give it one with --set {name}=1, or free it with --vary {name}"))
}
