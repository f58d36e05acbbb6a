//! The elements of an XML document, with their places in the text and their attributes checked.

use std::ops::Range;

use crate::notation::read::characters::is_id;
use crate::notation::read::limits::{MAX_ID_LENGTH, MAX_XML_DEPTH};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Expr, Name, Node};

pub(super) struct Document<'a> {
    tree: roxmltree::Document<'a>,
    /// For each byte that the parser saw, and for the end, the number of the source's characters before it.
    offsets: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: roxmltree::Node<'a, 'a>,
    offsets: &'a [u32],
}

impl<'a> Document<'a> {
    /// The parser does not recurse, and is not allowed a document type. So no entity is ever expanded or fetched.
    pub fn parse(text: &'a str) -> Read<Self> {
        // XML allows nothing before its declaration, but a pasted text often has a blank line there.
        let xml = text.trim_start();
        let skipped = text[..text.len() - xml.len()].chars().count() as u32;
        let tree = roxmltree::Document::parse(xml).map_err(|error| malformed(&error, xml, skipped))?;
        let mut offsets = Vec::with_capacity(xml.len() + 1);
        for (character, offset) in xml.chars().chain(['\n']).zip(skipped..) {
            offsets.resize(offsets.len() + character.len_utf8(), offset);
        }
        let document = Self { tree, offsets };
        document.check_depth()?;
        Ok(document)
    }

    pub fn root(&self) -> Element<'_> {
        Element { node: self.tree.root_element(), offsets: &self.offsets }
    }

    /// The content and the place of each processing instruction with this target.
    pub fn instructions(&self, target: &str) -> impl Iterator<Item = (&str, Span)> {
        self.tree.descendants().filter_map(move |node| {
            let instruction = node.pi().filter(|own| own.target == target)?;
            Some((instruction.value.unwrap_or_default(), self.root().span_of(node.range())))
        })
    }

    fn check_depth(&self) -> Read<()> {
        let mut pending = vec![(self.root(), 1)];
        while let Some((element, depth)) = pending.pop() {
            if depth > MAX_XML_DEPTH {
                let message = format!("this is nested deeper than the limit of {MAX_XML_DEPTH} elements");
                return Err(Fault::limit(message, element.span()));
            }
            pending.extend(element.children().map(|child| (child, depth + 1)));
        }
        Ok(())
    }
}

fn malformed(error: &roxmltree::Error, xml: &str, skipped: u32) -> Fault {
    use roxmltree::Error::{DtdDetected, UnclosedRootNode, UnexpectedEndOfStream};
    let place = |characters: usize| Span::new(skipped as usize + characters, skipped as usize + characters);
    let position = error.pos();
    match error {
        DtdDetected => {
            let message = "a document type is not supported, as SBML has no entities: remove <!DOCTYPE>";
            Fault::input(message, xml.find("<!DOCTYPE").map(|at| place(xml[..at].chars().count())))
        }
        UnclosedRootNode | UnexpectedEndOfStream => {
            Fault::input("the XML ends too early: the file may be cut short", place(xml.chars().count()))
        }
        _ => {
            let lines = xml.split_inclusive('\n').take(position.row as usize - 1);
            let before = lines.map(|line| line.chars().count()).sum::<usize>() + position.col as usize - 1;
            let cause = error.to_string().replace(&format!(" at {position}"), "");
            Fault::input(format!("this is not well-formed XML: {cause:.200}"), place(before))
        }
    }
}

impl<'a> Element<'a> {
    /// Its name, without a prefix.
    pub fn tag(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn namespace(self) -> Option<&'a str> {
        self.node.tag_name().namespace()
    }

    pub fn span(self) -> Span {
        self.span_of(self.node.range())
    }

    fn span_of(self, bytes: Range<usize>) -> Span {
        Span { start: self.offsets[bytes.start], end: self.offsets[bytes.end] }
    }

    /// Where its text stands without the spaces around it, or else where it stands itself.
    pub fn text_span(self) -> Span {
        let Some(text) = self.node.first_child().filter(roxmltree::Node::is_text) else { return self.span() };
        let written = &self.node.document().input_text()[text.range()];
        let start = text.range().end - written.trim_start().len();
        self.span_of(start..start + written.trim().len())
    }

    /// The pieces of its text that its children separate, without the spaces around them.
    pub fn texts(self) -> Vec<String> {
        let mut pieces = vec![String::new()];
        for node in self.node.children() {
            match pieces.last_mut() {
                Some(last) if node.is_text() => *last += node.text().unwrap_or_default(),
                _ if node.is_element() => pieces.push(String::new()),
                _ => {}
            }
        }
        pieces.iter().map(|piece| piece.trim().into()).collect()
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(roxmltree::Node::is_element).map(move |node| Self { node, ..self })
    }

    /// The children that are part of SBML's core and have a meaning. Packages that are not required have none.
    pub fn parts(self) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| {
            !matches!(child.tag(), "notes" | "annotation")
                && (child.tag() == "math" || child.namespace() == self.namespace())
        })
    }

    pub fn child(self, tag: &str) -> Option<Self> {
        self.parts().find(|child| child.tag() == tag)
    }

    /// The items of the child with this name.
    pub fn list(self, tag: &str) -> impl Iterator<Item = Self> {
        self.child(tag).into_iter().flat_map(Self::parts)
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        Some(self.own_attribute(name)?.value().trim())
    }

    fn own_attribute(self, name: &str) -> Option<roxmltree::Attribute<'a, 'a>> {
        let is_own = |namespace: Option<&str>| namespace == self.namespace() || namespace.is_none();
        self.node.attributes().find(|own| own.name() == name && is_own(own.namespace()))
    }

    /// The namespace and the value of each attribute with this name that has a namespace.
    pub fn foreign_attributes(self, name: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
        let named = self.node.attributes().filter(move |own| own.name() == name);
        named.filter_map(|own| Some((own.namespace()?, own.value().trim())))
    }

    fn attribute_span(self, name: &str) -> Span {
        self.own_attribute(name).map_or(self.span(), |own| self.span_of(own.range_value()))
    }

    pub fn required(self, name: &str) -> Read<&'a str> {
        self.attribute(name).ok_or_else(|| self.fault(&format!("needs the attribute `{name}`")))
    }

    /// The value of an attribute that is an id, or refers to one.
    pub fn name(self, attribute: &str) -> Read<Name> {
        let (text, span) = (self.required(attribute)?, self.attribute_span(attribute));
        if text.len() > MAX_ID_LENGTH {
            let message = format!("this id is longer than the limit of {MAX_ID_LENGTH} characters");
            Err(Fault::limit(message, span))
        } else if !is_id(text) || text.contains('.') {
            Err(self.bad_attribute(attribute, "an id, of letters, digits and underscores"))
        } else {
            Ok(Name { text: text.into(), span })
        }
    }

    /// A Boolean attribute, which is false if it is missing.
    pub fn flag(self, name: &str) -> Read<bool> {
        match self.attribute(name) {
            Some("true" | "1") => Ok(true),
            Some("false" | "0") | None => Ok(false),
            Some(_) => Err(self.bad_attribute(name, "true or false")),
        }
    }

    pub fn number(self, name: &str) -> Option<Read<Expr>> {
        let value = decimal(self.attribute(name)?, self.attribute_span(name));
        Some(value.ok_or_else(|| self.bad_attribute(name, "a finite number")))
    }

    fn bad_attribute(self, name: &str, expected: &str) -> Fault {
        let found = self.attribute(name).unwrap_or_default();
        Fault::input(format!("`{name}` must be {expected}, but is `{found:.40}`"), self.attribute_span(name))
    }

    /// How a message refers to it.
    pub fn label(self) -> String {
        match self.attribute("id") {
            Some(id) => format!("the {:.40} `{id:.100}`", self.tag()),
            None => format!("this <{:.40}>", self.tag()),
        }
    }

    pub fn fault(self, complaint: &str) -> Fault {
        Fault::input(format!("{} {complaint}", self.label()), self.span())
    }
}

/// The rational number that a text such as `-1.5E+3` spells.
pub(super) fn decimal(text: &str, span: Span) -> Option<Expr> {
    let size = text.strip_prefix(['+', '-']).unwrap_or(text).to_ascii_lowercase();
    let (mantissa, exponent) = size.split_once('e').unwrap_or((&size, "0"));
    let digits = [&mantissa.replacen('.', "", 1), exponent.strip_prefix(['+', '-']).unwrap_or(exponent)];
    if digits.iter().any(|digits| digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let size = Expr::new(Node::Number(size.into()), span);
    Some(if text.starts_with('-') { size.negative(span) } else { size })
}
