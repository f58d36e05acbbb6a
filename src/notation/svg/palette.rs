//! The colours, lines and symbols, which the playground reads from the same file.
//!
//! A count always has the same colour. Counts that differ by 1 or 2, and so tend to be neighbours, differ
//! in lightness or along the blue-yellow axis, which most colour-blind people see. Equilibria have a hue for
//! the number of stable ones, and a shade of it for the number of unstable ones. Lines and symbols differ in
//! shape, never in colour.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::commands::plot::picture::Feature;
use crate::model::Answer;

/// The weights of red, green and blue in a colour's brightness, in thousandths (the luma of ITU-R BT.601).
const LUMA: [u32; 3] = [299, 587, 114];
/// Text is dark on colours brighter than this, which is a little over half of white's 255,000.
const BRIGHT: u32 = 135_000;

#[derive(Deserialize)]
pub(super) struct Palette {
    pub paper: String,
    pub ink: String,
    pub muted: String,
    none: String,
    counts: Vec<String>,
    /// By the number of stable equilibria, and then of unstable ones. The last row serves all larger numbers.
    equilibria: Vec<Vec<String>>,
}

/// How a feature of a model is drawn, as a line and as a point.
#[derive(Deserialize)]
pub(super) struct Style {
    pub words: String,
    pub width: f64,
    pub dashes: Vec<u32>,
    /// Path data around the origin.
    pub symbol: String,
    /// Whether the symbol is filled with ink, and not with the colour of the paper.
    pub solid: bool,
}

#[derive(Deserialize)]
pub(super) struct Palettes {
    pub light: Palette,
    pub dark: Palette,
    pub features: BTreeMap<Feature, Style>,
}

impl Palettes {
    pub fn load() -> Self {
        serde_json::from_str(include_str!("palette.json")).expect("palette.json is part of the source")
    }

    /// Dark or light text, whichever reads better on a colour.
    pub fn ink_on(&self, color: &str) -> &str {
        let channel = |at: usize| u32::from_str_radix(&color[at..at + 2], 16).unwrap_or(0);
        let brightness = LUMA[0] * channel(1) + LUMA[1] * channel(3) + LUMA[2] * channel(5);
        if brightness > BRIGHT { &self.light.ink } else { &self.dark.ink }
    }
}

impl Palette {
    pub fn color(&self, answer: Answer) -> &str {
        match answer {
            Answer::Count(0) | Answer::Equilibria { count: 0, .. } | Answer::Feasible(false) => &self.none,
            Answer::Count(count) => &self.counts[(count - 1) % self.counts.len()],
            Answer::Equilibria { count, stable } => {
                let shades = &self.equilibria[stable.min(self.equilibria.len() - 1)];
                &shades[(count - stable) % shades.len()]
            }
            Answer::Feasible(true) => self.color(Answer::Count(2)),
        }
    }
}
