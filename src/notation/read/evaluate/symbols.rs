//! The symbols that a program has declared, and what tells them apart.

use rustc_hash::{FxHashMap, FxHashSet};

use super::naming::{self, TAG};
use super::{Evaluator, assumptions};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::lists;
use crate::notation::read::limits::check_name;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Form, Node};
use crate::real::Relation;

/// SymPy's signs, each with the relation to zero that it gives if it is true, and if it is false.
const SIGNS: [(&str, Option<Relation>, Option<Relation>); 6] = [
    ("positive", Some(Relation::Greater), Some(Relation::LessOrEqual)),
    ("negative", Some(Relation::Less), Some(Relation::GreaterOrEqual)),
    ("nonnegative", Some(Relation::GreaterOrEqual), Some(Relation::Less)),
    ("nonpositive", Some(Relation::LessOrEqual), Some(Relation::Greater)),
    ("nonzero", Some(Relation::NotEqual), None),
    ("zero", None, Some(Relation::NotEqual)),
];

#[derive(Default)]
pub(super) struct Symbols {
    /// The name of each declared symbol, by its label and what else tells it from others.
    names: FxHashMap<(String, String), String>,
    declared: FxHashSet<String>,
    /// The symbols whose name is not their label, as that of `lam = Symbol("lambda")`.
    renamed: FxHashSet<String>,
    labels: FxHashSet<String>,
    /// Those that stand for a function with no formula.
    functions: FxHashSet<String>,
    /// The names whose derivative the program takes, in a language that does not declare functions.
    pub of_time: FxHashSet<String>,
    /// The targets of the last assignment, and the place of its right side.
    pub receivers: (Vec<Expr>, Span),
    /// The names that earlier definitions use as symbols.
    pub in_definitions: FxHashSet<String>,
    /// The symbols that were declared as parameters, or as the variables of a field of coefficients.
    pub parameters: Vec<Expr>,
    /// Whether assignments are local.
    pub in_function: bool,
    pub has_imports: bool,
}

impl Symbols {
    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    pub fn has_any(&self) -> bool {
        !self.declared.is_empty()
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.functions.contains(name)
    }

    /// Whether a value is just what a declaration gave.
    pub fn declares(&self, value: &Expr) -> bool {
        value.is(Form::Ring) || value.name().is_some_and(|name| self.is_declared(name))
    }
}

/// What the options of a declaration say.
#[derive(Default)]
pub(super) struct Properties {
    pub relations: Vec<Relation>,
    /// In SymPy, symbols with the same label are the same only if this is too.
    pub signature: Vec<String>,
    pub is_function: bool,
}

impl Evaluator<'_> {
    /// Whether the text shows that it is Python, and was not just taken for it.
    pub(super) fn is_surely_python(&self) -> bool {
        self.has_python_powers || self.symbols.has_imports || self.symbols.has_any()
    }

    /// The symbol with this label and these properties. A new one is called `wanted`.
    pub(super) fn symbol(
        &mut self,
        label: &str,
        wanted: &str,
        properties: &Properties,
        span: Span,
    ) -> Read<Expr> {
        check_name(label, span)?;
        self.environment.spend(4 + self.assumptions.stated.len() / 8, span)?;
        let has_own_signs = self.dialect != Dialect::Matlab;
        let identity =
            (label.to_owned(), if has_own_signs { properties.signature.join(" ") } else { String::new() });
        let symbols = &mut self.symbols;
        let is_new = !symbols.names.contains_key(&identity);
        if is_new {
            symbols.labels.insert(label.into());
            symbols.renamed.extend((wanted != label).then(|| wanted.to_owned()));
            if symbols.renamed.contains(label) || wanted != label && symbols.labels.contains(wanted) {
                let message = "one symbol's variable has the name of another symbol: \
                               list the names in the same order on both sides, as in x, y = symbols(\"x y\")";
                return Err(Fault::input(message, span));
            }
            let is_taken = symbols.declared.contains(wanted);
            // In Sage this would be the same symbol, and in SymPy another.
            if is_taken && naming::keys_in(&self.assumptions.stated).contains(wanted) {
                let message = format!(
                    "`{wanted}` is declared anew after something was assumed of it: declare it only once"
                );
                return Err(Fault::input(message, span));
            }
            let name =
                if is_taken { format!("{wanted}{TAG}{}", symbols.names.len()) } else { wanted.to_owned() };
            symbols.declared.insert(name.clone());
            symbols.names.insert(identity.clone(), name);
        }
        let name = symbols.names[&identity].clone();
        let symbol = Expr::named(&name, span);
        if properties.is_function {
            symbols.functions.insert(name);
        }
        if is_new || !has_own_signs {
            let signs =
                properties.relations.iter().map(|&relation| symbol.clone().compared_with_zero(relation));
            let list = if has_own_signs { &mut self.assumptions.signs } else { &mut self.assumptions.stated };
            list.extend(signs);
        }
        Ok(symbol)
    }

    pub(super) fn add_property(&mut self, option: &Expr, properties: &mut Properties) -> Read<()> {
        let (name, value) = match option.parts(Form::Keyword) {
            Some([name, value]) => (name.name().unwrap_or_default(), self.evaluate(value)?),
            _ => ("domain", option.clone()),
        };
        let sign = SIGNS.iter().find(|(sign, ..)| *sign == name.trim_start_matches("extended_"));
        let named = assumptions::conditions_of(&value).filter(|_| name == "domain" && !value.is(Form::Set));
        let relation = match (name, naming::truth(&value), sign, named) {
            ("latex_name" | "seq", ..) => return Ok(()),
            ("cls", ..)
                if lists(
                    "Function Symbol",
                    naming::spelling(value.children().first().unwrap_or(&value)).unwrap_or_default(),
                ) =>
            {
                properties.is_function = value.descendants().any(|part| part.name() == Some("Function"));
                return Ok(());
            }
            (.., Some(conditions)) => conditions.first().and_then(|condition| match &condition.node {
                Node::Comparison(chain) => Some(chain.relations[0]),
                _ => None,
            }),
            (_, Some(true), Some((_, Some(relation), _)), _)
            | (_, Some(false), Some((_, _, Some(relation))), _) => Some(*relation),
            ("real" | "extended_real" | "finite" | "commutative" | "complex", Some(true), ..)
            | ("imaginary" | "infinite", Some(false), ..) => None,
            _ => {
                return Err(
                    self.refuse(option.span, "is not supported: symbols are real, and may have a sign")
                );
            }
        };
        properties.relations.extend(relation.filter(|relation| !properties.relations.contains(relation)));
        // A sign implies that the symbol is real, so saying both makes no other symbol.
        properties.signature = properties.relations.iter().map(Relation::to_string).collect();
        properties.signature.sort();
        if properties.signature.is_empty() && (name == "domain" || name == "real") {
            properties.signature.push("real".into());
        }
        Ok(())
    }
}
