//! A classification in words: blocks of phrases, which the text format prints and the page typesets.

use std::collections::BTreeSet;

use serde::Serialize;

use super::numbers::{Numbers, constant_root, threshold};
use super::outline::{Elsewhere, Item, Outline, Part};
use super::prose::Prose;
use super::style::{Style, Uses};
use super::{closed_form, intervals, join, text, words};
use crate::model::{Answer, Classification, Condition, Formula, Outcome};
use crate::real::Relation;
use crate::real::roots::Root;

/// One paragraph. Its strings are phrases, as `prose.rs` defines them.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum Block {
    /// A sentence.
    Note {
        text: String,
    },
    /// An answer, and lines that each start with a word such as "where".
    Entry {
        title: String,
        answer: Option<Answer>,
        is_selection: bool,
        /// The index of the region whose sample goes with it.
        region: Option<usize>,
        lines: Vec<(&'static str, String)>,
    },
    /// A heading, lines that each start with some words, and a closing sentence.
    List {
        heading: String,
        lines: Vec<(&'static str, String)>,
        closing: Option<&'static str>,
    },
    Table {
        heading: String,
        rows: Vec<Vec<String>>,
        closing: Option<&'static str>,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Account {
    pub blocks: Vec<Block>,
    /// The exact definitions of the decimals.
    pub numbers: Vec<Vec<String>>,
    /// How the phrases are to be read.
    pub legends: Vec<String>,
    /// What the result leaves open.
    pub caveats: Vec<&'static str>,
    /// Whether there are signatures, though nobody asked for them and cells could take their place.
    pub lacks_cells: bool,
}

impl Account {
    /// The style must have names for all that the outline uses.
    pub fn new(result: &Classification, outline: &Outline<'_>, style: &Style) -> Self {
        let (mut roots, mut moving) = (Vec::new(), Vec::new());
        let Uses { polynomials, roots: compared, .. } = outline.uses();
        for polynomial in polynomials.into_iter().filter(|index| !style.named.contains(index)) {
            let threshold = threshold(&result.polynomials[polynomial].poly);
            roots.extend(threshold.map(|(_, value)| ((polynomial, 1), Root::rational(value))));
        }
        for condition in compared {
            match constant_root(result, &condition) {
                Some(root) => roots.push(((condition.polynomial, condition.root), root)),
                None if !moving.contains(&condition.parameter) => moving.push(condition.parameter),
                None => {}
            }
        }
        for part in &outline.parts {
            if let Part::Intervals(count) = part {
                roots.extend(intervals::named_points(result, *count));
            }
        }
        let numbers = Numbers::new(roots);
        let prose = Prose { result, style, numbers: &numbers };
        let domain = Formula::And(result.domain.iter().copied().map(Formula::Sign).collect());
        let domain = (!result.domain.is_empty())
            .then(|| Block::Note { text: format!("Within the domain {}", prose.phrase(&domain)) });
        let root_legend = |&parameter: &usize| {
            format!(
                "The roots that ${0}$ is compared with are the distinct real roots in ${0}$, counted from the left. \
                 Where there is no such root, ${0}$ is neither below, at nor above it.",
                style.variables[parameter]
            )
        };
        let lacks_cells =
            result.parameters.len() <= 2 && result.formulas.is_none() && !style.matrices.is_empty();
        let advice = (lacks_cells && result.complete && result.cases.is_some())
            .then(|| "A description without signatures looked costly; `--formulas cells` gives one.".into());
        let at_points =
            result.line.iter().flat_map(|line| &line.points).filter_map(|point| point.bifurcation);
        let kinds: BTreeSet<_> =
            result.bifurcations.iter().flatten().map(|found| found.kind).chain(at_points).collect();
        let kinds = (!kinds.is_empty() && result.selection.is_none())
            .then(|| join(kinds.into_iter().map(|kind| words::meaning(kind).into()), " "));
        Self {
            blocks: domain
                .into_iter()
                .chain(outline.parts.iter().filter_map(|part| prose.block(part)))
                .collect(),
            numbers: numbers.definitions(style),
            legends: moving.iter().map(root_legend).chain(kinds).chain(advice).collect(),
            caveats: words::caveats(result).collect(),
            lacks_cells,
        }
    }
}

impl Prose<'_> {
    fn block(&self, part: &Part<'_>) -> Option<Block> {
        Some(match part {
            Part::Intervals(count) => intervals::table(self, *count),
            Part::Heading(text) => Block::Note { text: (*text).into() },
            Part::Item(item) => self.entry(item),
            Part::Exceptions(excluded, _) if excluded.is_empty() => {
                let applies = !self.result.parameters.is_empty() && !self.result.regions.is_empty();
                applies.then(|| Block::Note { text: "There are no exceptions.".into() })?
            }
            Part::Exceptions(excluded, elsewhere) => self.exceptions(excluded, *elsewhere),
            Part::Bifurcations => self.bifurcations(),
        })
    }

    fn entry(&self, item: &Item<'_>) -> Block {
        let formula = item.formula.as_ref().filter(|_| !self.result.parameters.is_empty());
        let mut lines = match formula {
            None => Vec::new(),
            Some(&Formula::Constant(holds)) => {
                vec![("", text::constant_place(holds, item.has_exceptions).into())]
            }
            Some(formula) => led("where", "or", self.alternatives(formula)),
        };
        for form in item.forms {
            let solutions = closed_form::in_words(self.result, form);
            if form.formula == Formula::Constant(true) {
                lines.extend(led("namely", "and", solutions));
            } else {
                lines.push(("if", self.phrase(&form.formula)));
                lines.extend(led("then", "and", solutions));
            }
        }
        let answer = match item.outcome {
            Some(Outcome::Answer(answer)) => Some(answer),
            _ => None,
        };
        let is_selection = item.outcome.is_none();
        Block::Entry { title: item.title.clone(), answer, is_selection, region: item.region, lines }
    }

    fn zero(&self, polynomial: usize) -> String {
        self.phrase(&Formula::Sign(Condition { polynomial, relation: Relation::Equal }))
    }

    fn exceptions(&self, excluded: &[usize], elsewhere: Elsewhere) -> Block {
        let (border, others): (Vec<usize>, _) =
            excluded.iter().partition(|index| self.result.border.contains(index));
        let (heading, also, closing) = match elsewhere {
            Elsewhere::Shown => ("Exceptions: these formulas claim nothing", "nor where", None),
            Elsewhere::Undecided => (
                "Undecided",
                "and where",
                Some(
                    "These points looked costly; `--exceptions all` decides them all, and solving decides one.",
                ),
            ),
            Elsewhere::NotAsked => (
                "Exceptions: nothing is claimed",
                "nor where",
                Some("Solving at a point gives the exact answer there too."),
            ),
        };
        let leads = ["on the border, where", if border.is_empty() { "where" } else { also }];
        let line = |(lead, indices): (&'static str, Vec<usize>)| {
            (!indices.is_empty())
                .then(|| (lead, join(indices.iter().map(|&index| self.zero(index)), "\nor ")))
        };
        let lines = leads.into_iter().zip([border, others]).filter_map(line).collect();
        Block::List { heading: heading.into(), lines, closing }
    }

    fn bifurcations(&self) -> Block {
        let mut rows: Vec<Vec<String>> = Vec::new();
        for found in self.result.bifurcations.iter().flatten() {
            let (place, kind) = (self.zero(found.polynomial), words::bifurcation(found.kind));
            match rows.iter_mut().find(|row| row[0] == place) {
                Some(row) => row[1] += &format!(", {kind}"),
                None => rows.push(vec![place, kind.into()]),
            }
        }
        Block::Table { heading: "Bifurcations were found on all or part of".into(), rows, closing: None }
    }
}

/// The phrases, the first after one word and the others after another.
fn led(first: &'static str, later: &'static str, phrases: Vec<String>) -> Vec<(&'static str, String)> {
    std::iter::once(first).chain(std::iter::repeat(later)).zip(phrases).collect()
}
