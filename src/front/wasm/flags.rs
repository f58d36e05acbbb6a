//! A command's flags, as text. Each command takes those that it knows, and any that is left is an error.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::de::DeserializeOwned;
use serde::de::value::{self, StrDeserializer};

use crate::base::{Error, ErrorKind, Result};
use crate::front::plot::Layout;
use crate::model::Options;
use crate::notation::Format;

pub(super) struct Flags(BTreeMap<String, String>);

impl From<BTreeMap<String, String>> for Flags {
    fn from(flags: BTreeMap<String, String>) -> Self {
        Self(flags)
    }
}

fn refusal(name: &str, text: &str, expected: &str) -> Error {
    Error::new(ErrorKind::Input, format!("`{name}` cannot be `{text}`: expected {expected}"))
}

impl Flags {
    pub fn text(&mut self, name: &str) -> Option<String> {
        self.0.remove(name)
    }

    pub fn number<T: FromStr + PartialOrd + Display>(
        &mut self,
        name: &str,
        range: RangeInclusive<T>,
    ) -> Result<Option<T>> {
        let read = |text: String| {
            let number = text.parse().ok().filter(|number| range.contains(number));
            number.ok_or_else(|| {
                refusal(name, &text, &format!("a whole number from {} to {}", range.start(), range.end()))
            })
        };
        self.text(name).map(read).transpose()
    }

    pub fn switch(&mut self, name: &str) -> Result<bool> {
        self.text(name)
            .map_or(Ok(false), |text| text.parse().map_err(|_| refusal(name, &text, "true or false")))
    }

    /// A list of texts, spelled in JSON.
    pub fn list(&mut self, name: &str) -> Result<Vec<String>> {
        let read =
            |text: String| serde_json::from_str(&text).map_err(|_| refusal(name, &text, "a list of strings"));
        self.text(name).map_or(Ok(Vec::new()), read)
    }

    /// A variant of an enum, by its spelling in JSON.
    pub fn choice<T: DeserializeOwned + Default>(&mut self, name: &str) -> Result<T> {
        let Some(text) = self.text(name) else { return Ok(T::default()) };
        T::deserialize(StrDeserializer::<value::Error>::new(&text))
            .map_err(|error| refusal(name, &text, error.to_string().rsplit("expected ").next().unwrap_or("")))
    }

    pub fn format(&mut self) -> Result<Format> {
        self.text("format").map_or(Ok(Format::Json), |text| text.parse())
    }

    /// What every command takes.
    pub fn options(&mut self) -> Result<Options> {
        let defaults = Options::default();
        Ok(Options {
            formulas: self.choice("formulas")?,
            samples: self.choice("samples")?,
            method: self.choice("method")?,
            seed: self.number("seed", 0..=u64::MAX)?.unwrap_or(defaults.seed),
            digits: self.number("digits", 1..=10_000)?.unwrap_or(defaults.digits),
            ..defaults
        })
    }

    pub fn layout(&mut self) -> Result<Layout> {
        Ok(Layout {
            axes: self.text("axes"),
            at: self.text("at"),
            view: self.text("view"),
            around: self.text("around"),
            unknown: self.text("unknown"),
            size: self.text("size"),
            dark: self.switch("dark")?,
            pitch: self.number("pitch", 1..=8)?,
        })
    }

    pub fn finish(self, command: &str) -> Result<()> {
        let unknown = |name| Err(Error::new(ErrorKind::Input, format!("`{command}` has no option `{name}`")));
        self.0.keys().next().map_or(Ok(()), unknown)
    }
}
