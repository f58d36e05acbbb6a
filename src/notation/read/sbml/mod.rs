//! SBML, levels 2 and 3: from the XML document to a model.
//!
//! 1. `xml` parses the document, and gives each element its place in the text.
//! 2. `support` refuses whatever would change the dynamics and is not read, such as an event.
//! 3. `model` makes a variable or a definition of each id, and a flow of each reaction and rate rule. Its formulas
//!    come from `mathml`.

mod mathml;
mod model;
mod support;
mod xml;

use self::xml::{Document, Element};
use super::source::{Fault, Read, Source};
use super::syntax::{Draft, Name};

/// Whether a text is XML. No other dialect starts in these ways.
pub(super) fn recognise(text: &str) -> bool {
    let Some(rest) = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('<') else { return false };
    let tag = rest.split(|c: char| c.is_whitespace() || c == '>').next().unwrap_or_default();
    tag.starts_with(['?', '!']) || tag == "sbml" || tag.ends_with(":sbml")
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let text: String = source.chars.iter().collect();
    let document = Document::parse(&text)?;
    let root = document.root();
    let level = level(root)?;
    let element = root.child("model").ok_or_else(|| root.fault("has no <model>"))?;
    support::check(source, root, element)?;
    let model = Some(model::read(source, element, level)?);
    let varied = varied(&document)?;
    Ok(Draft { parameters: Some(Vec::new()), model, varied, is_sbml: true, ..Draft::default() })
}

/// The names in `<?rootscape vary="k1, M"?>`, which other programs pass over.
fn varied(document: &Document<'_>) -> Read<Vec<Name>> {
    let mut names = Vec::new();
    for (content, span) in document.instructions("rootscape") {
        let list = content.trim().strip_prefix("vary=\"").and_then(|rest| rest.strip_suffix('"'));
        let list = list.ok_or_else(|| Fault::input("expected <?rootscape vary=\"k1, M\"?>", span))?;
        let listed = list.split([',', ' ', '\n']).filter(|name| !name.is_empty());
        names.extend(listed.map(|text| Name { text: text.into(), span }));
    }
    Ok(names)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Two,
    Three,
}

fn level(root: Element<'_>) -> Read<Level> {
    if root.tag() != "sbml" {
        let message = format!("this XML file is not SBML: it starts with <{:.40}>, not <sbml>", root.tag());
        return Err(Fault::input(message, root.span()));
    }
    match root.required("level")? {
        "2" => Ok(Level::Two),
        "3" => Ok(Level::Three),
        other => {
            let message =
                format!("SBML level {other:.10} is not supported: convert the file to level 2 or 3");
            Err(Fault::unsupported(message, root.span()))
        }
    }
}
