//! The record of what presolve did, and its wording for the user.

use std::collections::BTreeSet;

use crate::algebra::polynomial::Poly;

/// At most this many things are named in one sentence, and polynomials only up to this many terms.
const MOST_NAMED: usize = 24;
const MOST_TERMS: usize = 6;

/// The steps taken in all branches. The polynomials have the problem's variables.
#[derive(Clone, Default)]
pub(crate) struct Account {
    /// Factors that an equation had more than once.
    pub repeated: BTreeSet<Poly>,
    /// Factors that cannot vanish, and were divided out.
    pub divided: BTreeSet<Poly>,
    /// How often an equation that is a product was split into two cases.
    pub splits: usize,
    /// How many equations were linear combinations of others.
    pub dependent: usize,
    pub substituted: BTreeSet<usize>,
    /// How many inequalities followed from others.
    pub implied: usize,
}

/// A count with its noun.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Names as many of some things as is useful.
fn listed(named: impl Iterator<Item = String>, total: usize) -> String {
    let named: Vec<String> = named.take(MOST_NAMED).collect();
    match total - named.len() {
        0 => named.join(", "),
        _ if named.is_empty() => format!("{total} too long to show"),
        rest => format!("{} and {rest} more", named.join(", ")),
    }
}

impl Account {
    pub fn include(&mut self, other: Self) {
        self.repeated.extend(other.repeated);
        self.divided.extend(other.divided);
        self.substituted.extend(other.substituted);
        self.splits += other.splits;
        self.dependent += other.dependent;
        self.implied += other.implied;
    }

    /// One sentence for each kind of step. `names` are those of the problem's variables.
    pub fn sentences(&self, names: &[String]) -> Vec<String> {
        let polys = |polys: &BTreeSet<Poly>| {
            let short = polys.iter().filter(|poly| poly.terms().len() <= MOST_TERMS);
            listed(short.map(|poly| poly.to_text(names)), polys.len())
        };
        let unknowns = listed(self.substituted.iter().map(|&v| names[v].clone()), self.substituted.len());
        let sentences = [
            (self.repeated.len(), format!("Repeated factors were taken once: {}.", polys(&self.repeated))),
            (
                self.divided.len(),
                format!("Factors that cannot vanish were divided out: {}.", polys(&self.divided)),
            ),
            (
                self.splits,
                format!("Products were split into {} disjoint cases, whose counts add up.", self.splits + 1),
            ),
            (
                self.dependent,
                format!(
                    "The other equations imply {}.",
                    counted(self.dependent, "that was dropped", "that were dropped")
                ),
            ),
            (self.substituted.len(), format!("Unknowns that occur linearly were substituted: {unknowns}.")),
            (
                self.implied,
                format!(
                    "The other inequalities imply {}.",
                    counted(self.implied, "that was dropped", "that were dropped")
                ),
            ),
        ];
        sentences.into_iter().filter(|(count, _)| *count > 0).map(|(_, sentence)| sentence).collect()
    }
}
