//! The words for answers. Text, exports and the page all take them from here.

use crate::model::{Answer, BifurcationKind, Classification, Count, Outcome, Solutions, Witness};
use crate::real::Relation;

/// What is said of an empty account of presolve.
pub(super) const NOTHING_PRESOLVED: &str = "Presolve left the system as it is.";
pub(super) const INFINITELY_MANY_COMPLEX: &str = "Infinitely many complex solutions";
pub(super) const INFINITELY_MANY_REAL: &str = "Infinitely many real solutions";
pub(super) const NOT_COUNTED: &str = "Not counted, since that looked costly";
const STABILITY_OMITTED: &str =
    "The stable equilibria were not counted, since that looked costly; `--stability all` counts them.";

pub(super) fn answer(answer: Answer) -> String {
    match answer {
        Answer::Count(0) => "No real solution".into(),
        Answer::Count(1) => "1 real solution".into(),
        Answer::Count(count) => format!("{count} real solutions"),
        Answer::Equilibria { count: 0, .. } => equilibria(0),
        Answer::Equilibria { count: 1, stable: 1 } => "1 stable equilibrium".into(),
        // "Unstable" would claim too much of a centre, whose eigenvalues are imaginary.
        Answer::Equilibria { count: 1, .. } => "1 equilibrium (not stable)".into(),
        Answer::Equilibria { count, stable } => format!("{} ({stable} stable)", equilibria(count)),
        Answer::Feasible(true) => "Feasible".into(),
        Answer::Feasible(false) => "Infeasible".into(),
    }
}

fn equilibria(count: usize) -> String {
    match count {
        0 => "No equilibrium".into(),
        1 => "1 equilibrium".into(),
        _ => format!("{count} equilibria"),
    }
}

/// Whether the regions have the number of stable equilibria.
pub(super) fn has_stability(result: &Classification) -> bool {
    result.regions.iter().any(|region| region.answer.stable().is_some())
}

/// What holds in one case of a result. The solutions of a model are called equilibria.
pub(super) fn outcome(result: &Classification, outcome: Outcome) -> String {
    let is_model = has_stability(result) || result.stability_omitted;
    match outcome {
        Outcome::Answer(Answer::Count(count)) if is_model => equilibria(count),
        Outcome::Answer(found) => answer(found),
        Outcome::Infinite if is_model => "Infinitely many equilibria".into(),
        Outcome::Infinite => INFINITELY_MANY_REAL.into(),
        Outcome::Outside | Outcome::Undecided => "Undecided".into(),
    }
}

/// The counts that a selection is about.
pub(super) fn asked(count: Count) -> String {
    let lead = match count.relation {
        Relation::Equal if count.value == 0 => return answer(Answer::Count(0)),
        Relation::Equal => "Exactly",
        Relation::NotEqual => "Other than",
        Relation::Greater => "More than",
        Relation::GreaterOrEqual => "At least",
        Relation::Less => "Fewer than",
        Relation::LessOrEqual => "At most",
    };
    format!("{lead} {} real solution{}", count.value, if count.value == 1 { "" } else { "s" })
}

/// What a result leaves open, one sentence for each thing.
pub(super) fn caveats(result: &Classification) -> impl Iterator<Item = &'static str> + use<> {
    let incomplete = match (result.complete, result.regions.is_empty()) {
        (complete, _) if result.selection.is_some() => {
            (!complete).then_some("Incomplete: the formula is right, but it may hold nowhere.")
        }
        (true, false) => None,
        (true, true) => Some("There are no regions: the domain has no interior."),
        (false, true) => Some("Incomplete: the regions were not found."),
        (false, false) => {
            Some("Incomplete: the formulas are right, but a region with no sample may be empty.")
        }
    };
    incomplete.into_iter().chain(result.stability_omitted.then_some(STABILITY_OMITTED))
}

pub(super) fn bifurcation(kind: BifurcationKind) -> &'static str {
    match kind {
        BifurcationKind::Fold => "fold",
        BifurcationKind::Hopf => "Hopf",
        BifurcationKind::Boundary => "boundary",
        BifurcationKind::BranchPoint => "branch point",
    }
}

/// What the name of a bifurcation means.
pub(super) fn meaning(kind: BifurcationKind) -> &'static str {
    match kind {
        BifurcationKind::Fold => "At a fold, two equilibria meet and vanish.",
        BifurcationKind::Hopf => "At a Hopf point, a pair of eigenvalues crosses the imaginary axis.",
        BifurcationKind::Boundary => {
            "At a boundary, an equilibrium leaves the orthant, or whatever else the inequalities allow."
        }
        BifurcationKind::BranchPoint => "At a branch point, branches of equilibria cross.",
    }
}

/// `1st`, `2nd`, `11th` and so on.
pub(super) fn ordinal(number: usize) -> String {
    let ending = match (number / 10 % 10, number % 10) {
        (1, _) | (_, 0 | 4..) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
    };
    format!("{number}{ending}")
}

/// The mark of one equilibrium.
pub(super) fn stability(is_stable: bool) -> &'static str {
    if is_stable { "stable" } else { "not stable" }
}

/// The answer at a point, in a few words.
pub(super) fn verdict(result: &Solutions) -> String {
    match (result.count, result.stable) {
        _ if !result.in_domain => "No real solution: the point is outside the domain".into(),
        _ if result.feasible.is_some() => {
            result.witness.as_ref().map_or(answer(Answer::Feasible(false)), Witness::verdict)
        }
        (Some(count), Some(stable)) => answer(Answer::Equilibria { count, stable }),
        (Some(count), None) => answer(Answer::Count(count)),
        (None, _) if result.finite_real == Some(false) => INFINITELY_MANY_REAL.into(),
        (None, _) => {
            "The equations have infinitely many complex solutions, so the real ones are not counted".into()
        }
    }
}
