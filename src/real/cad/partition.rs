//! A division of space into cylindrical cells that carry labels, and the formula of each label.

use super::covering::Verdict;
use super::{Factors, Id, Predicate, Quantity, Search, Signs};
use crate::arithmetic::sign;
use crate::base::Result;

/// The upper end of a piece of a line: a real root of a factor in its last variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub factor: Id,
    /// Distinct roots are numbered from 0, left to right.
    pub index: usize,
    /// Whether the root belongs to the piece that ends here, and not to the next.
    pub is_included: bool,
}

/// The labels of the points above one cell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Partition {
    Label(usize),
    /// Pieces of the line along one variable, from left to right. Each but the last ends in a cut.
    Stack(Vec<(Partition, Option<Cut>)>),
}

/// The label of a sample and the factors whose invariance keeps it, or `None` if it needs more coordinates.
pub(crate) type Labelling<'l> = dyn FnMut(&mut Search<'_>) -> Result<Option<(usize, Vec<Id>)>> + 'l;

impl Search<'_> {
    /// Divides the space above the sample by labels.
    pub fn partition(&mut self, label: &mut Labelling<'_>) -> Result<Partition> {
        Ok(self.divide(label)?.answer)
    }

    fn divide(&mut self, label: &mut Labelling<'_>) -> Result<Verdict<Partition>> {
        if let Some((found, reasons)) = label(self)? {
            return Ok(Verdict { answer: Partition::Label(found), reasons, is_closed: false });
        }
        let covering = self.fill(true, &|_| false, &mut |search| search.divide(label))?;
        let answer = Partition::stack(self.runs(&covering));
        Ok(Verdict { answer, reasons: self.reasons(&covering.cells)?, is_closed: false })
    }
}

impl Partition {
    /// Some pieces, of which equal neighbours are joined. The last one reaches to infinity.
    pub fn stack(pieces: Vec<(Self, Option<Cut>)>) -> Self {
        let mut joined: Vec<(Self, Option<Cut>)> = Vec::new();
        for piece in pieces {
            joined.pop_if(|last| last.0 == piece.0);
            joined.push(piece);
        }
        joined.last_mut().into_iter().for_each(|last| last.1 = None);
        if joined.len() == 1 { joined.remove(0).0 } else { Self::Stack(joined) }
    }

    /// A formula that holds where the label is this one. Where it is `ignored`, the formula may go either way.
    pub fn formula(&self, label: usize, ignored: usize, factors: &Factors) -> Predicate {
        self.indicator(label, ignored).map_or(Predicate::Constant(false), |own| own.where_one(factors))
    }

    /// The partition with 1 for one label and 0 for the others. Ignored pieces go to their neighbours, and `None`
    /// is returned if there are no others.
    fn indicator(&self, label: usize, ignored: usize) -> Option<Self> {
        match self {
            Self::Label(own) => (*own != ignored).then_some(Self::Label(usize::from(*own == label))),
            Self::Stack(pieces) => {
                let kept =
                    pieces.iter().filter_map(|(piece, cut)| Some((piece.indicator(label, ignored)?, *cut)));
                Some(Vec::from_iter(kept)).filter(|kept| !kept.is_empty()).map(Self::stack)
            }
        }
    }

    fn where_one(&self, factors: &Factors) -> Predicate {
        match self {
            Self::Label(own) => Predicate::Constant(*own == 1),
            Self::Stack(pieces) => alternatives(
                pieces.iter().map(|(piece, cut)| (piece.where_one(factors), *cut)).collect(),
                factors,
            ),
        }
    }
}

/// The formula that says that a point lies in one of some consecutive pieces of a line, and satisfies its formula.
pub(super) fn alternatives(pieces: Vec<(Predicate, Option<Cut>)>, factors: &Factors) -> Predicate {
    let compared = |cut: Cut, signs: Signs| {
        let (poly, variable) = (factors.poly(cut.factor), factors.level(cut.factor));
        match poly.degree() {
            1 => Predicate::sign(
                cut.factor,
                signs.oriented(sign(&poly.derivative(variable).leading_coefficient())),
            ),
            _ => Predicate::Atom(Quantity::Root { factor: cut.factor, variable, index: cut.index }, signs),
        }
    };
    let (mut found, mut start): (_, Option<(Cut, Signs)>) = (Vec::new(), None);
    for (formula, cut) in pieces {
        let end = cut.map(|cut| (cut, if cut.is_included { Signs::NONPOSITIVE } else { Signs::NEGATIVE }));
        let mut parts: Vec<Predicate> = match start.zip(end) {
            Some(((a, from), (b, to)))
                if (a.factor, a.index) == (b.factor, b.index) && from & to == Signs::ZERO =>
            {
                vec![compared(a, Signs::ZERO)]
            }
            _ => start.into_iter().chain(end).map(|(cut, signs)| compared(cut, signs)).collect(),
        };
        parts.push(formula);
        found.push(Predicate::all(parts));
        start = end.map(|(cut, signs)| (cut, Signs::ANY.without(signs)));
    }
    Predicate::any(found)
}
