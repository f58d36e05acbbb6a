//! A short formula for a table of signs and truth values. Rows that are not in the table may go either way.
//!
//! Atoms that all true rows share are taken out first, and dually. What is left is covered by conjunctions that are
//! grown greedily from single rows (Brown, *Solution formula construction for truth invariant CAD's*).

use std::cmp::Reverse;

use crate::base::Result;
use crate::commands::classify::formulas::cover::{WeightedSet, cover};
use crate::real::cad::{Mode, Predicate, Quantity, Row, Signs, Work};

/// Conjunctions are grown from this many rows that are covered already, to give the cover a choice.
const SPARE_SEEDS: usize = 60;

/// A comparison with a root is harder to read than a sign condition, and counts as this many.
const ROOT_LENGTH: usize = 4;

/// The length by which formulas are compared.
pub(crate) fn length(formula: &Predicate) -> usize {
    let own = |(quantity, _): &(&Quantity, Signs)| {
        if matches!(quantity, Quantity::Root { .. }) { ROOT_LENGTH } else { 1 }
    };
    formula.atoms().iter().map(own).sum()
}

/// A set of rows.
#[derive(Clone, PartialEq)]
struct Rows(Vec<u64>);

impl Rows {
    fn such_that(rows: &[Row], test: &dyn Fn(&Row) -> bool) -> Self {
        let word = |chunk: &[Row]| chunk.iter().rev().fold(0, |word, row| word << 1 | u64::from(test(row)));
        Self(rows.chunks(64).map(word).collect())
    }

    fn and(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    fn without(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & !b).collect())
    }

    fn shared(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    fn count(&self) -> usize {
        self.shared(self)
    }

    fn has(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    fn members(&self) -> Vec<usize> {
        (0..64 * self.0.len()).filter(|&row| self.has(row)).collect()
    }
}

struct Table<'a> {
    /// Each with the rows on which it holds, simplest first.
    atoms: Vec<(Predicate, Rows)>,
    all: Rows,
    work: &'a Work,
}

/// `None` if the first so many columns, which should be in order of simplicity, do not tell true from false.
pub(crate) fn minimise(columns: &[Quantity], rows: &[Row], work: &Work) -> Result<Option<Predicate>> {
    let mut rows: Vec<Row> =
        rows.iter().map(|(signs, truth)| (signs[..columns.len()].to_vec(), *truth)).collect();
    rows.sort();
    rows.dedup();
    if rows.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return Ok(None);
    }
    let mut table = Table { atoms: Vec::new(), all: Rows::such_that(&rows, &|_| true), work };
    for (k, column) in columns.iter().enumerate() {
        let plain = [
            Signs::POSITIVE,
            Signs::NEGATIVE,
            Signs::ZERO,
            Signs::NONNEGATIVE,
            Signs::NONPOSITIVE,
            Signs::NONZERO,
        ];
        for signs in plain.into_iter().chain(plain.map(|signs| column.outcomes().without(signs))) {
            let holds = Rows::such_that(&rows, &|row| signs.includes(row.0[k]));
            if table.atoms.iter().all(|(_, other)| *other != holds) {
                table.atoms.push((Predicate::Atom(column.clone(), signs), holds));
            }
        }
    }
    let wanted = Rows::such_that(&rows, &|row| row.1);
    table.separate(&wanted, &table.all.without(&wanted)).map(Some)
}

impl Table<'_> {
    /// A short formula that holds on the `wanted` rows, and on none of the `unwanted`.
    fn separate(&self, wanted: &Rows, unwanted: &Rows) -> Result<Predicate> {
        if wanted.count() == 0 || unwanted.count() == 0 {
            return Ok(Predicate::Constant(wanted.count() > 0));
        }
        let mut found =
            vec![self.disjunction(wanted, unwanted)?, self.disjunction(unwanted, wanted)?.negated()];
        match self.with_common_atoms(wanted, unwanted)? {
            Some(formula) => found.push(formula),
            None => found.extend(self.with_common_atoms(unwanted, wanted)?.map(|formula| formula.negated())),
        }
        let pruned = found.iter().map(|formula| self.pruned(formula, wanted, unwanted));
        Ok(pruned.min_by_key(length).unwrap_or(Predicate::Constant(false)))
    }

    fn with_common_atoms(&self, wanted: &Rows, unwanted: &Rows) -> Result<Option<Predicate>> {
        let common: Vec<_> = self.atoms.iter().filter(|atom| wanted.without(&atom.1).count() == 0).collect();
        let (mut parts, mut left) = (Vec::new(), unwanted.clone());
        while let Some((atom, holds)) = common.iter().min_by_key(|atom| left.shared(&atom.1))
            && left.shared(holds) < left.count()
        {
            parts.push(atom.clone());
            left = left.and(holds);
        }
        if parts.is_empty() {
            return Ok(None);
        }
        parts.push(self.separate(wanted, &left)?);
        Ok(Some(Predicate::all(parts)))
    }

    fn disjunction(&self, wanted: &Rows, unwanted: &Rows) -> Result<Predicate> {
        let (members, mut missing, mut terms) = (wanted.members(), wanted.clone(), Vec::new());
        for (k, &seed) in members.iter().enumerate() {
            if missing.has(seed) {
                terms.push(self.conjunction(seed, &missing, unwanted)?);
                missing = missing.without(&self.meet(&terms[terms.len() - 1], wanted));
            }
            if k.is_multiple_of(members.len().div_ceil(SPARE_SEEDS)) {
                terms.push(self.conjunction(seed, wanted, unwanted)?);
            }
        }
        terms.sort();
        terms.dedup();
        let offer = |term: &Vec<usize>| {
            let holds = self.meet(term, wanted);
            let elements = (0..members.len()).filter(|&k| holds.has(members[k])).collect();
            WeightedSet { elements, cost: term.iter().map(|&atom| length(&self.atoms[atom].0) as u64).sum() }
        };
        self.work.spend((terms.len() * members.len() * (10 + terms.len() / 16)) as f64)?;
        let chosen = cover(&terms.iter().map(offer).collect::<Vec<_>>(), members.len());
        Ok(self.factored(
            chosen.map_or(terms.clone(), |chosen| chosen.iter().map(|&k| terms[k].clone()).collect()),
        ))
    }

    /// The rows of a set on which some atoms all hold.
    fn meet(&self, atoms: &[usize], rows: &Rows) -> Rows {
        atoms.iter().fold(rows.clone(), |rows, &atom| rows.and(&self.atoms[atom].1))
    }

    /// Atoms that hold on the seed, and together on many `wanted` rows but on no `unwanted` one.
    fn conjunction(&self, seed: usize, wanted: &Rows, unwanted: &Rows) -> Result<Vec<usize>> {
        let usable: Vec<usize> = (0..self.atoms.len()).filter(|&atom| self.atoms[atom].1.has(seed)).collect();
        let (mut chosen, mut kept, mut left) = (Vec::new(), wanted.clone(), unwanted.clone());
        while let count @ 1.. = left.count() {
            self.work.spend((usable.len() * (60 + 12 * left.0.len())) as f64)?;
            let merit = |&atom: &usize| {
                let (formula, holds) = &self.atoms[atom];
                Reverse(
                    ((count - left.shared(holds)) as u64 * kept.shared(holds) as u64 * ROOT_LENGTH as u64)
                        / length(formula) as u64,
                )
            };
            let Some(best) = usable.iter().copied().min_by_key(merit) else { break };
            (kept, left) = (kept.and(&self.atoms[best].1), left.and(&self.atoms[best].1));
            chosen.push(best);
        }
        // Each atom is dropped if the others do without it, and else traded for the one that keeps most.
        for k in (0..chosen.len()).rev() {
            chosen.remove(k);
            let (kept, left) = (self.meet(&chosen, wanted), self.meet(&chosen, unwanted));
            let enough =
                usable.iter().filter(|&&atom| left.count() > 0 && left.shared(&self.atoms[atom].1) == 0);
            chosen.extend(enough.min_by_key(|&&atom| {
                (length(&self.atoms[atom].0), Reverse(kept.shared(&self.atoms[atom].1)))
            }));
        }
        chosen.sort_unstable();
        Ok(chosen)
    }

    /// The disjunction of conjunctions, with the most frequent atom taken out of those that have it, and so on.
    fn factored(&self, mut terms: Vec<Vec<usize>>) -> Predicate {
        let mut parts = Vec::new();
        while let Some(&atom) = terms
            .iter()
            .flatten()
            .min_by_key(|atom| Reverse(terms.iter().filter(|term| term.contains(atom)).count()))
        {
            let mut with: Vec<Vec<usize>> = terms.extract_if(.., |term| term.contains(&atom)).collect();
            with.iter_mut().for_each(|term| term.retain(|&other| other != atom));
            parts.push(Predicate::all(vec![self.atoms[atom].0.clone(), self.factored(with)]));
        }
        if terms.is_empty() { Predicate::any(parts) } else { Predicate::Constant(true) }
    }

    fn holds(&self, formula: &Predicate) -> Rows {
        let find =
            |atom: &Predicate| self.atoms.iter().find(|(own, _)| own == atom).map(|(_, holds)| holds.clone());
        match formula {
            Predicate::Junction(Mode::All, parts) => {
                parts.iter().fold(self.all.clone(), |rows, part| rows.and(&self.holds(part)))
            }
            Predicate::Junction(..) => self.all.without(&self.holds(&formula.negated())),
            Predicate::Constant(true) => self.all.clone(),
            _ => find(formula)
                .unwrap_or_else(|| self.all.without(&find(&formula.negated()).unwrap_or(self.all.clone()))),
        }
    }

    /// The formula without the parts that it can do without.
    fn pruned(&self, formula: &Predicate, wanted: &Rows, unwanted: &Rows) -> Predicate {
        let mut parts = match formula {
            Predicate::Junction(Mode::All, parts) => parts.clone(),
            Predicate::Junction(..) => return self.pruned(&formula.negated(), unwanted, wanted).negated(),
            _ => return formula.clone(),
        };
        let mut holds: Vec<Rows> = parts.iter().map(|part| self.holds(part)).collect();
        for k in (0..parts.len()).rev() {
            holds[k] = self.all.clone();
            let left = holds.iter().fold(unwanted.clone(), |rows, own| rows.and(own));
            parts[k] = if left.count() == 0 {
                Predicate::Constant(true)
            } else {
                self.pruned(&parts[k], wanted, &left)
            };
            holds[k] = self.holds(&parts[k]);
        }
        Predicate::all(parts)
    }
}
