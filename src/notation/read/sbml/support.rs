//! What a file may hold. All that bears on the dynamics is either read or refused here.

use super::xml::Element;
use crate::notation::read::library::lists;
use crate::notation::read::source::{Fault, Read, Source};

/// The elements that are read, each with the children that it may have.
const CHILDREN: [(&str, &str); 15] = [
    ("sbml", "model"),
    (
        "model",
        "listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes \
         listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules listOfConstraints \
         listOfReactions listOfEvents",
    ),
    ("listOfFunctionDefinitions", "functionDefinition"),
    ("listOfCompartments", "compartment"),
    ("listOfSpecies", "species"),
    ("listOfParameters", "parameter"),
    ("listOfLocalParameters", "localParameter"),
    ("listOfInitialAssignments", "initialAssignment"),
    ("listOfRules", "assignmentRule rateRule"),
    ("listOfReactions", "reaction"),
    ("reaction", "listOfReactants listOfProducts listOfModifiers kineticLaw"),
    ("listOfReactants listOfProducts", "speciesReference"),
    ("speciesReference", "stoichiometryMath"),
    ("kineticLaw", "math listOfParameters listOfLocalParameters"),
    ("functionDefinition initialAssignment assignmentRule rateRule stoichiometryMath", "math"),
];

pub(super) fn check(source: &mut Source, root: Element<'_>, model: Element<'_>) -> Read<()> {
    if let Some((package, _)) = root.foreign_attributes("required").find(|(_, own)| lists("true 1", own)) {
        // A package's namespace ends as in `comp/version1`.
        let name = package.rsplit('/').nth(1).unwrap_or(package);
        let hint = if name == "comp" { ": export the model flattened" } else { "" };
        let message = format!("the package `{name:.100}` is not supported, and the file requires it{hint}");
        return Err(Fault::unsupported(message, root.span()));
    }
    if let Some(event) = model.list("listOfEvents").next() {
        return Err(refusal(event, "events make a model jump, and are no differential equations"));
    }
    if let Some(rule) = model.list("listOfRules").find(|rule| rule.tag() == "algebraicRule") {
        return Err(refusal(rule, "solve the algebraic rule for one name, and make it an assignment rule"));
    }
    for reaction in model.list("listOfReactions") {
        if reaction.flag("fast")? {
            return Err(refusal(
                reaction,
                "a fast reaction has no finite rate, so remove `fast` to use its law",
            ));
        }
    }
    if let Some(constraint) = model.list("listOfConstraints").next() {
        let message = "the file's constraints are not imposed: equilibria that break them are counted too";
        source.warn(message.into(), constraint.span());
    }
    check_children(root)
}

fn refusal(element: Element<'_>, reason: &str) -> Fault {
    Fault::unsupported(format!("{} is not supported: {reason}", element.label()), element.span())
}

/// Refuses an element that is misspelt, misplaced or repeated, as the reader would pass over it.
fn check_children(parent: Element<'_>) -> Read<()> {
    let Some((_, allowed)) = CHILDREN.iter().find(|(tags, _)| lists(tags, parent.tag())) else {
        return Ok(());
    };
    if let Some(stray) = parent.children().find(|child| is_stray(*child, parent, allowed)) {
        return Err(stray.fault(&format!("is not in the namespace of <{}>", parent.tag())));
    }
    let mut seen = Vec::new();
    for child in parent.parts() {
        if !lists(allowed, child.tag()) {
            return Err(child.fault(&format!("is not understood in <{}>", parent.tag())));
        } else if seen.contains(&child.tag()) {
            return Err(child.fault(&format!("is the second in <{}>", parent.tag())));
        } else if !parent.tag().starts_with("listOf") {
            seen.push(child.tag());
        }
        check_children(child)?;
    }
    Ok(())
}

/// Whether it has the name of an element of the core, and is in a namespace that cannot be a package's.
fn is_stray(child: Element<'_>, parent: Element<'_>, allowed: &str) -> bool {
    let is_package = |namespace: &str| namespace.contains("/level3/") && !namespace.ends_with("/core");
    child.namespace() != parent.namespace()
        && child.tag() != "math"
        && lists(allowed, child.tag())
        && !child.namespace().is_some_and(is_package)
}
