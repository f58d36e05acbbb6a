//! The critical pairs that remain, thinned by the criteria of Gebauer and Möller.

use crate::algebra::polynomial::Monomial;

/// What pair selection needs to know of a basis element.
pub(super) struct Head {
    pub lead: Monomial,
    /// The degree that the element would have if the input were homogenized.
    pub sugar: u32,
    /// Whether a later element's lead divides this one's.
    pub redundant: bool,
}

pub(super) struct Pair {
    pub elements: [usize; 2],
    pub lcm: Monomial,
    pub sugar: u32,
}

#[derive(Default)]
pub(super) struct Pairs {
    pub heads: Vec<Head>,
    pending: Vec<Pair>,
}

impl Pairs {
    /// Notes a new basis element.
    pub fn insert(&mut self, lead: Monomial, sugar: u32) {
        let (heads, new) = (&self.heads, self.heads.len());
        let lcms: Vec<Monomial> = heads.iter().map(|head| head.lead.lcm(&lead)).collect();
        self.pending
            .retain(|pair| !lead.divides(&pair.lcm) || pair.elements.iter().any(|&i| lcms[i] == pair.lcm));

        let coprime = |i: usize| lcms[i].degree() == heads[i].lead.degree() + lead.degree();
        let excess = |i: usize| (heads[i].sugar - heads[i].lead.degree()).max(sugar - lead.degree());
        let mut partners: Vec<usize> = (0..new).filter(|&i| !heads[i].redundant).collect();
        partners.sort_by_key(|&i| (lcms[i].degree(), !coprime(i), excess(i)));
        let mut kept: Vec<usize> = Vec::new();
        for i in partners {
            if !kept.iter().any(|&k| lcms[k].divides(&lcms[i])) {
                kept.push(i);
            }
        }
        let pair =
            |i: usize| Pair { elements: [i, new], lcm: lcms[i].clone(), sugar: lcms[i].degree() + excess(i) };
        self.pending.extend(kept.into_iter().filter(|&i| !coprime(i)).map(pair));

        self.heads.iter_mut().for_each(|head| head.redundant |= lead.divides(&head.lead));
        self.heads.push(Head { lead, sugar, redundant: false });
    }

    pub fn least_sugar(&self) -> Option<u32> {
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    pub fn take(&mut self, sugar: u32) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.sugar == sugar).collect()
    }
}
