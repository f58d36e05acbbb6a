//! Linear functions that attain a minimum on the feasible set.
//!
//! The paper applies a random linear change of variables (`ChangeVars`, in Algorithm 1), and looks at the
//! first coordinate. That may be unbounded, so it also searches hyperplane sections. We minimise `trace(W·A)`
//! for a semidefinite `W` instead. It is nonnegative on the feasible set, and `W` is chosen so that it grows
//! along every ray of that set. So it attains its minimum, and no sections are needed.

use num_bigint::BigInt;

use super::linear::complexity;
use super::pencil::{Block, Pencil};
use super::reduction::without_content;
use crate::algebra::polynomial::Poly;
use crate::base::{Context, Random, Result};

/// A linear form in the unknowns. Off the `avoided` polynomials, it or its negative attains a minimum on the
/// feasible set.
pub(super) struct Objective {
    pub form: Poly,
    pub avoided: Vec<Poly>,
}

/// Makes objectives for one stratum, from the blocks whose rank that stratum fixes.
pub(super) struct Objectives {
    /// Those blocks without their constant terms. The feasible points of this pencil are the directions of
    /// rays.
    rays: Pencil,
    spread: u32,
    random: Random,
}

impl Objectives {
    /// The weights of `W` are drawn between 1 and `spread`.
    pub fn new(pencil: &Pencil, ranks: &[Option<usize>], spread: u32, context: &Context) -> Self {
        let ranked = pencil.blocks.iter().zip(ranks).filter(|(_, rank)| rank.is_some());
        let blocks = ranked.map(|(block, _)| Block::new(block.rows.clone())).collect();
        let linear_part = |poly: &Poly| {
            let terms = poly.terms().iter().filter(|(m, _)| m[pencil.parameters..].contains(&1));
            Poly::from_terms(poly.variables(), terms.cloned())
        };
        let rays = Pencil { blocks, equations: Vec::new(), position: Vec::new(), ..*pencil };
        Self { rays: rays.mapped(&linear_part), spread, random: context.random("objective") }
    }

    /// The objective for a definite `W`, which is a positive combination of the matrices `v·vᵀ` for all
    /// `v = eᵢ` and `v = eᵢ + eⱼ`.
    pub fn generic(&mut self, context: &Context) -> Result<Objective> {
        let mut squares = Vec::new();
        for Block { rows: a, .. } in &self.rays.blocks {
            for (i, j) in (0..a.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                squares.push(match i == j {
                    true => a[i][i].clone(),
                    false => &(&a[i][i] + &a[j][j]) + &(&a[i][j] + &a[j][i]),
                });
            }
        }
        self.combination(&squares, Vec::new(), context)
    }

    /// The objective for a diagonal `W` with few nonzero entries, which makes the critical systems much
    /// smaller. Entries are chosen greedily, until reduction shows that no ray keeps them all constant.
    pub fn sparse(&mut self, context: &Context) -> Result<Objective> {
        let diagonal = |block: &Block| (0..block.rows.len()).map(|i| block.rows[i][i].clone()).collect();
        let mut diagonal: Vec<Poly> = self.rays.blocks.iter().flat_map::<Vec<_>, _>(diagonal).collect();
        diagonal.sort_by_key(complexity);
        let mut chosen = Vec::new();
        let (mut dimension, mut avoided) = self.rays_keeping(&chosen, context)?;
        while dimension > 0 {
            let mut trials = Vec::new();
            for entry in &diagonal {
                trials
                    .push(self.rays_keeping(&[&chosen[..], std::slice::from_ref(entry)].concat(), context)?);
            }
            let best =
                (0..trials.len()).min_by_key(|&i| trials[i].0).expect("the whole diagonal stops all rays");
            chosen.push(diagonal.remove(best));
            (dimension, avoided) = trials.swap_remove(best);
        }
        if chosen.is_empty() {
            // The set is bounded, so anything will do.
            return Ok(Objective {
                form: Poly::variable(self.rays.variables(), self.rays.parameters),
                avoided,
            });
        }
        self.combination(&chosen, avoided, context)
    }

    /// Returns a bound on the dimension of the cone of rays along which these entries are constant, and the
    /// polynomials on whose zeros that bound may fail.
    fn rays_keeping(&self, entries: &[Poly], context: &Context) -> Result<(usize, Vec<Poly>)> {
        let (rays, mut avoided) = (Pencil { equations: entries.to_vec(), ..self.rays.clone() }, Vec::new());
        Ok((rays.reduced(&mut avoided, context)?.map_or(0, |rays| rays.unknowns), avoided))
    }

    fn combination(
        &mut self,
        polys: &[Poly],
        mut avoided: Vec<Poly>,
        context: &Context,
    ) -> Result<Objective> {
        let mut sum = Poly::zero(self.rays.variables());
        for poly in polys {
            sum = &sum + &poly.scaled(&BigInt::from(1 + self.random.below(self.spread)));
        }
        let form = without_content(vec![sum], self.rays.parameters, &mut avoided, context)?.remove(0);
        Ok(Objective { form, avoided })
    }
}
