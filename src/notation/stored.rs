//! Reopening a classification that was stored as JSON.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use serde::Deserialize;
use serde_json::Value;

use crate::algebra::polynomial::{Monomial, Poly};
use crate::base::{Error, ErrorKind, Result};
use crate::model::{
    Answer, Bifurcation, BifurcationKind, Case, Classification, ClosedForm, Condition, Coordinate, Count,
    FORMAT, Formula, Formulas, Line, LineInterval, LinePoint, Outcome, Polynomial, Region, RootCondition,
    Selection, WeightedSignature,
};
use crate::real::Relation;

/// Far above any degree that can be computed, and far below overflow.
const MAX_DEGREE: u32 = 1 << 20;

impl Classification {
    /// Reads the JSON that a classification serializes to. Fields that it does not know are ignored.
    ///
    /// # Errors
    ///
    /// If the text is not such a document, or was written in a later format.
    pub fn from_json(text: &str) -> Result<Self> {
        let malformed =
            |what: String| Error::new(ErrorKind::Input, format!("this is not a classification: {what}"));
        let json: Value = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|e| malformed(e.to_string()))?;
        if json["format"].as_u64() > Some(FORMAT.into()) {
            return Err(Error::new(
                ErrorKind::Input,
                "this result was written by a later version of Rootscape",
            ));
        }
        classification(&json).map_err(|field| malformed(format!("`{field}` is missing or malformed")))
    }
}

fn list<T>(json: &Value, item: impl FnMut(&Value) -> Option<T>) -> Option<Vec<T>> {
    json.as_array()?.iter().map(item).collect()
}

/// The outer `None` is a failure, and the inner one an absent field.
fn optional<T>(json: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Option<T>> {
    if json.is_null() { Some(None) } else { read(json).map(Some) }
}

fn answer(json: &Value) -> Option<Answer> {
    let Some(count) = index(&json["count"], usize::MAX) else {
        return json["feasible"].as_bool().map(Answer::Feasible);
    };
    let stable = optional(&json["stable"], |stable| index(stable, count + 1))?;
    Some(stable.map_or(Answer::Count(count), |stable| Answer::Equilibria { count, stable }))
}

fn bifurcation_kind(json: &Value) -> Option<BifurcationKind> {
    BifurcationKind::deserialize(json).ok()
}

fn outcome(json: &Value) -> Option<Outcome> {
    match json["status"].as_str() {
        None => answer(json).map(Outcome::Answer),
        Some("outside") => Some(Outcome::Outside),
        Some("infinite") => Some(Outcome::Infinite),
        Some(_) => Some(Outcome::Undecided),
    }
}

fn index(json: &Value, count: usize) -> Option<usize> {
    usize::try_from(json.as_u64()?).ok().filter(|&index| index < count)
}

fn rational(json: &Value) -> Option<BigRational> {
    json.as_str()?.parse().ok()
}

/// Only identifiers, since exports write names into programs.
fn name(json: &Value) -> Option<String> {
    let name = json.as_str()?;
    (super::read::is_identifier(name) || super::read::is_id(name)).then(|| name.to_owned())
}

/// Only one line of printable text, since it is shown in terminals.
fn sentence(json: &Value) -> Option<String> {
    json.as_str().filter(|text| !text.contains(char::is_control)).map(String::from)
}

/// Fails with the name of the field at fault.
fn classification(json: &Value) -> std::result::Result<Classification, &'static str> {
    json["format"].as_u64().ok_or("format")?;
    let parameters = list(&json["parameters"], name).ok_or("parameters")?;
    let names: Arc<[String]> = parameters.as_slice().into();
    let read =
        |text: &Value| Some(Polynomial { poly: expanded(text.as_str()?, &names)?, names: names.clone() });
    let polynomials = list(&json["polynomials"], read).ok_or("polynomials")?;
    let indices = |json: &Value| list(json, |item| index(item, polynomials.len()));
    let symmetric = |rows: &Vec<Vec<usize>>| {
        rows.iter().all(|row| row.len() == rows.len())
            && (0..rows.len()).all(|i| (0..i).all(|j| rows[i][j] == rows[j][i]))
    };
    let matrices = list(&json["matrices"], |rows| list(rows, indices).filter(symmetric)).ok_or("matrices")?;
    let counts = Counts { parameters: names.len(), polynomials: polynomials.len(), matrices: matrices.len() };
    let domain = &json["domain"];
    let unknowns = list(&json["unknowns"], name).ok_or("unknowns")?;
    let case = |json: &Value| counts.case(json, &names, unknowns.len());
    Ok(Classification {
        bifurcations: optional(&json["bifurcations"], |json| list(json, |item| counts.bifurcation(item)))
            .ok_or("bifurcations")?,
        stability_omitted: json["stabilityOmitted"] == true,
        format: FORMAT,
        unknowns: unknowns.clone(),
        complete: json["complete"].as_bool().ok_or("complete")?,
        domain: if domain.is_null() {
            Vec::new()
        } else {
            list(domain, |c| counts.condition(c)).ok_or("domain")?
        },
        border: indices(&json["border"]).ok_or("border")?,
        excluded: indices(&json["excluded"]).ok_or("excluded")?,
        regions: list(&json["regions"], |region| counts.region(region)).ok_or("regions")?,
        cases: optional(&json["cases"], |json| list(json, case)).ok_or("cases")?,
        formulas: optional(&json["formulas"], |json| Formulas::deserialize(json).ok()).ok_or("formulas")?,
        selection: optional(&json["selection"], |json| counts.selection(json)).ok_or("selection")?,
        line: optional(&json["line"], |json| counts.line(json)).ok_or("line")?,
        presolve: optional(&json["presolve"], |json| list(json, sentence)).ok_or("presolve")?,
        parameters,
        polynomials,
        matrices,
    })
}

/// What the indices and points of a document must fit.
struct Counts {
    parameters: usize,
    polynomials: usize,
    matrices: usize,
}

fn relation(json: &Value) -> Option<Relation> {
    let text = json["relation"].as_str()?;
    super::RELATIONS.into_iter().find(|relation| relation.to_string() == text)
}

impl Counts {
    fn condition(&self, json: &Value) -> Option<Condition> {
        Some(Condition {
            polynomial: index(&json["polynomial"], self.polynomials)?,
            relation: relation(json)?,
        })
    }

    fn bifurcation(&self, json: &Value) -> Option<Bifurcation> {
        let polynomial = index(&json["polynomial"], self.polynomials)?;
        Some(Bifurcation { polynomial, kind: bifurcation_kind(&json["kind"])? })
    }

    fn region(&self, json: &Value) -> Option<Region> {
        let point = |point: &Value| list(point, rational).filter(|point| point.len() == self.parameters);
        Some(Region {
            answer: answer(json)?,
            samples: list(&json["samples"], point)?,
            formula: self.formula(&json["formula"])?,
            cells: optional(&json["cells"], |json| self.formula(json))?,
        })
    }

    fn case(&self, json: &Value, names: &[String], unknowns: usize) -> Option<Case> {
        let forms = optional(&json["closedForms"], |json| {
            list(json, |form| self.closed_form(form, names, unknowns))
        })?;
        let formula = self.formula(&json["formula"])?;
        Some(Case { outcome: outcome(json)?, formula, closed_forms: forms.unwrap_or_default() })
    }

    fn closed_form(&self, json: &Value, parameters: &[String], unknowns: usize) -> Option<ClosedForm> {
        let radicands = list(&json["radicands"], |text| text.as_str().map(String::from))?;
        // Each square root becomes a variable, the outer ones first.
        let marks = (0..radicands.len()).map(|k| format!("#{k}"));
        let names: Vec<String> = parameters.iter().cloned().chain(marks).collect();
        let read = |text: &str, roots: usize| {
            let known = radicands.iter().zip(&names[parameters.len()..]).take(roots).rev();
            let text = known
                .fold(text.to_owned(), |text, (inside, mark)| text.replace(&format!("sqrt({inside})"), mark));
            expanded(&text, &names)
                .filter(|poly| poly.support().iter().all(|&k| k < parameters.len() + roots))
        };
        let value = |json: &Value| {
            Some([
                read(json["numerator"].as_str()?, radicands.len())?,
                read(json["denominator"].as_str()?, 0)?,
            ])
        };
        let solutions =
            list(&json["solutions"], |json| list(json, value).filter(|values| values.len() == unknowns))?;
        let inside = radicands.iter().enumerate().map(|(k, text)| read(text, k)).collect::<Option<_>>()?;
        Some(ClosedForm::new(parameters, self.formula(&json["formula"])?, inside, solutions))
    }

    fn selection(&self, json: &Value) -> Option<Selection> {
        Some(Selection {
            count: Count { relation: relation(json)?, value: json["value"].as_u64()?.try_into().ok()? },
            formula: self.formula(&json["formula"])?,
            excluded: list(&json["excluded"], |item| index(item, self.polynomials))?,
        })
    }

    fn line(&self, json: &Value) -> Option<Line> {
        let point = |json: &Value| {
            // Exports write the decimal into programs.
            let is_number = |text: &&str| text.chars().all(|c| c.is_ascii_digit() || "+-.e".contains(c));
            let decimal = json["decimal"].as_str().filter(is_number)?.to_owned();
            Some(LinePoint {
                polynomial: index(&json["polynomial"], self.polynomials)?,
                root: index(&json["root"], usize::MAX).filter(|&root| root > 0)?,
                value: Coordinate {
                    lower: rational(&json["lower"])?,
                    upper: rational(&json["upper"])?,
                    decimal,
                },
                outcome: outcome(json)?,
                bifurcation: optional(&json["bifurcation"], bifurcation_kind)?,
            })
        };
        let interval =
            |json: &Value| Some(LineInterval { sample: rational(&json["sample"])?, outcome: outcome(json)? });
        let line =
            Line { points: list(&json["points"], point)?, intervals: list(&json["intervals"], interval)? };
        (self.parameters == 1 && line.intervals.len() == line.points.len() + 1).then_some(line)
    }

    /// The JSON reader has already bounded the depth.
    fn formula(&self, json: &Value) -> Option<Formula> {
        let term = |term: &Value| {
            Some(WeightedSignature {
                weight: rational(&term["weight"])?,
                matrix: index(&term["matrix"], self.matrices)?,
            })
        };
        Some(if let Some(value) = json.as_bool() {
            Formula::Constant(value)
        } else if let Some(parts) = json.get("and") {
            Formula::And(list(parts, |part| self.formula(part))?)
        } else if let Some(parts) = json.get("or") {
            Formula::Or(list(parts, |part| self.formula(part))?)
        } else if let Some(part) = json.get("not") {
            Formula::Not(Box::new(self.formula(part)?))
        } else if let Some(terms) = json.get("signatures") {
            Formula::Signatures {
                terms: list(terms, term)?,
                relation: relation(json)?,
                value: json["value"].as_i64()?,
            }
        } else if let Some(root) = json.get("root") {
            let Condition { polynomial, relation } = self.condition(json)?;
            let parameter = index(&json["parameter"], self.parameters)?;
            let root = index(root, usize::MAX).filter(|&root| root > 0)?;
            Formula::Root(RootCondition { root, polynomial, parameter, relation })
        } else {
            Formula::Sign(self.condition(json)?)
        })
    }
}

/// Reads an expanded polynomial. Results are often larger than the limits on problems allow.
fn expanded(text: &str, names: &[String]) -> Option<Poly> {
    let text = text.replace(' ', "").replace('-', "+-");
    let mut terms = Vec::new();
    for term in text.strip_prefix('+').unwrap_or(&text).split('+') {
        let (mut monomial, mut degree) = (Monomial::one(names.len()), 0u32);
        let mut coefficient = if term.starts_with('-') { -BigInt::one() } else { BigInt::one() };
        for factor in term.trim_start_matches('-').split('*') {
            if factor.starts_with(|c: char| c.is_ascii_digit()) {
                coefficient *= factor.parse::<BigInt>().ok()?;
            } else {
                let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
                let exponent: u32 = exponent.parse().ok()?;
                degree = degree.checked_add(exponent).filter(|&degree| degree <= MAX_DEGREE)?;
                monomial[names.iter().position(|known| known == name)?] += exponent;
            }
        }
        terms.push((monomial, coefficient));
    }
    Some(Poly::from_terms(names.len(), terms))
}
