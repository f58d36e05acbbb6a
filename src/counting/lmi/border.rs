//! Runs the search on a parametric pencil, and finds the polynomials across which feasibility can change.
//!
//! [`Pieces::new`] is the loop of the paper's Algorithm 1, `ParametricSolveLMI` (section 4.1): it makes one
//! [`Piece`] for each zero-dimensional system, and the pencil is feasible on their union. The paper tests the
//! point `x = 0` separately, in case no feasible point lowers the rank. We need no such test, since a reduced
//! pencil's feasible set contains no line.

use super::linear::{composed, resized};
use super::pencil::Pencil;
use super::piece::Piece;
use super::search::{ObjectiveKind, Search};
use crate::algebra::factor::{distinct, factors_of_all};
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Random, Result, Stage, parallel};

/// The second search scales each row and column by a random integer up to this. The value is a compromise
/// between an unlikely coincidence with the first search, and short coefficients.
const LARGEST_SCALE: u32 = 30;

/// Off the avoided polynomials, a pencil is feasible exactly where one of its pieces holds.
pub(super) struct Pieces {
    pub pieces: Vec<Piece>,
    /// Irreducible polynomials on whose zeros the pieces prove nothing. The list may have repeats.
    pub avoided: Vec<Poly>,
    /// Whether the search met infinitely many critical points, and had to use [`super::descent`].
    degenerate: bool,
}

impl Pieces {
    pub fn new(pencil: &Pencil, objective_kind: ObjectiveKind, context: &Context) -> Result<Self> {
        let mut all = Vec::new();
        let mut keep = |candidates| {
            all.push(candidates);
            Ok(false)
        };
        let basis = context.enter(Stage::Basis);
        let mut search = Search::new(objective_kind, &mut keep, &basis);
        search.faces(pencil.clone())?;
        let (avoided, degenerate) = (factors_of_all(&search.avoided, &basis)?, search.has_descended);

        let context = context.enter(Stage::Matrices);
        let mut pieces = parallel::map(all.len(), &|k| Piece::new(all[k].clone(), &context))?;
        pieces.retain(|piece| !piece.never_holds());
        Ok(Self { pieces, avoided, degenerate })
    }

    fn candidates_border(&self) -> Vec<Poly> {
        distinct(self.pieces.iter().flat_map(|piece| piece.border.clone()).collect())
    }

    /// The irreducible polynomials across which feasibility can change.
    ///
    /// Most of the pieces' border depends on the choice of objective and coordinates, whereas a polynomial
    /// across which feasibility changes appears for every choice. So we search again with other choices, on a
    /// random line through parameter space, and keep the polynomials that both searches find. This is
    /// probabilistic: the line must be generic.
    pub fn border(&self, pencil: &Pencil, context: &Context) -> Result<Vec<Poly>> {
        let border = self.candidates_border();
        // With one parameter, a longer border costs little, while repeating a descent with generic choices
        // costs a great deal.
        if border.is_empty() || pencil.unknowns == 0 || pencil.parameters == 1 && self.degenerate {
            return Ok(border);
        }
        let context = context.salted([1]);
        let mut random = context.random("line");
        let line = random_line(pencil.parameters, &mut random);
        let section = random_congruence(restricted(pencil, &line), &mut random);
        let crossings = Self::new(&section, ObjectiveKind::Generic, &context)?.candidates_border();

        let (context, mut kept) = (context.enter(Stage::Border), Vec::new());
        for factor in border {
            context.check()?;
            let on_line = composed(&factor, &line);
            if crossings.iter().any(|crossing| on_line.exact_quotient(crossing).is_some()) {
                kept.push(factor);
            }
        }
        Ok(kept)
    }
}

/// A random line, given by each parameter's value as an affine polynomial in one variable.
fn random_line(parameters: usize, random: &mut Random) -> Vec<Poly> {
    let step = Poly::variable(1, 0);
    if parameters == 1 {
        return vec![step];
    }
    let mut constant = || Poly::constant(1, random.within(u32::MAX));
    (0..parameters).map(|_| &constant() + &(&constant() * &step)).collect()
}

fn restricted(pencil: &Pencil, line: &[Poly]) -> Pencil {
    let variables = 1 + pencil.unknowns;
    let unknowns = (1..variables).map(|variable| Poly::variable(variables, variable));
    let images: Vec<Poly> = line.iter().map(|poly| resized(poly, variables)).chain(unknowns).collect();
    Pencil { parameters: 1, ..pencil.mapped(&|poly| composed(poly, &images)) }
}

/// Applies a congruence to each block: it scales the rows and columns, and reverses their order. That changes
/// the charts and the characteristic polynomials. It keeps the feasible set, and the zero entries that make a
/// pencil easy.
fn random_congruence(mut pencil: Pencil, random: &mut Random) -> Pencil {
    for block in &mut pencil.blocks {
        let scales: Vec<u32> = block.rows.iter().map(|_| 1 + random.below(LARGEST_SCALE)).collect();
        let entry = |i: usize, j: usize| block.rows[i][j].scaled(&(scales[i] * scales[j]).into());
        let reversed = || (0..scales.len()).rev();
        block.rows = reversed().map(|i| reversed().map(|j| entry(i, j)).collect()).collect();
    }
    pencil
}
