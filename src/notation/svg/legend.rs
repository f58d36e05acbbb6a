//! The legend above a picture, and the keys to a model's lines and symbols below it.

use std::fmt::Write;

use super::{BOTTOM, CHARACTER, Painter, mark};
use crate::commands::plot::path::tidy;
use crate::commands::plot::picture::Feature;
use crate::model::Answer;

/// The middle of the legend, in pixels from the picture's top.
const LEGEND_Y: f64 = -22.0;
/// The height of a row of keys.
const ROW: u32 = 22;

fn width_of(text: &str) -> f64 {
    CHARACTER * text.chars().count() as f64
}

impl Painter<'_> {
    /// Returns the place after the text.
    fn caption(&mut self, [x, y]: [f64; 2], text: &str) -> f64 {
        self.text([x, y], text, &self.palette.muted, r#" text-anchor="start""#);
        x + width_of(text) + 6.0
    }

    fn swatch(&mut self, x: f64, width: f64, fill: &str) {
        let ink = &self.palette.ink;
        put!(
            self,
            r#"<rect x="{}" y="-33" width="{width}" height="22" rx="5" fill="{fill}" stroke="{ink}" stroke-opacity="0.2"/>"#,
            tidy(x)
        );
    }

    fn slice_in_words(&self) -> Option<String> {
        let fixed: Vec<String> =
            self.picture.slice.iter().map(|fixed| format!("{} = {}", fixed.name, fixed.value)).collect();
        (!fixed.is_empty()).then(|| format!("at {}", fixed.join(", ")))
    }

    /// Returns its width.
    pub(super) fn legend(&mut self) -> f64 {
        let Self { picture, palette, .. } = *self;
        let heading = picture.fills.first().map(|fill| match fill.answer {
            Answer::Equilibria { .. } => "Equilibria (stable)",
            Answer::Count(_) if picture.model.is_some() => "Equilibria",
            Answer::Count(_) => "Real solutions",
            Answer::Feasible(_) if picture.statement => "True",
            Answer::Feasible(_) => "Feasible",
        });
        let mut x = heading.map_or(0.0, |heading| self.caption([0.0, LEGEND_Y], heading));
        for fill in &picture.fills {
            let width = (width_of(&mark(fill.answer)) + 8.0).max(22.0).round();
            self.swatch(x, width, palette.color(fill.answer));
            self.answer([x + width / 2.0, LEGEND_Y], fill.answer, 12);
            x += width + 4.0;
        }
        if !picture.outside.is_empty() {
            self.swatch(x + 10.0, 22.0, "url(#hatch)");
            x = self.caption([x + 38.0, LEGEND_Y], "outside the domain");
        }
        if !picture.excluded.is_empty() {
            self.stroke(&format!("M{} {LEGEND_Y}h20", tidy(x + 10.0)), 1.0, 0.7, r#" stroke-dasharray="4""#);
            x = self.caption(
                [x + 36.0, LEGEND_Y],
                if picture.statement { "false on the line" } else { "excluded" },
            );
        }
        self.slice_in_words().map_or(x, |words| self.caption([x + 10.0, LEGEND_Y], &words))
    }

    /// Returns their height.
    pub(super) fn keys(&mut self) -> u32 {
        let Some(model) = &self.picture.model else { return 0 };
        let is_point = |kind: Feature| model.points.iter().any(|point| point.kind == kind);
        let is_shown = |kind: Feature| is_point(kind) || model.curves.iter().any(|curve| curve.kind == kind);
        let features = self.palettes.features.iter().filter(|(kind, _)| is_shown(**kind));
        let keys = features.map(|(&kind, style)| (Some(kind), style.words.as_str()));
        let (mut x, mut rows) = (f64::INFINITY, 0);
        for (kind, words) in keys.chain(model.notes.iter().map(|&note| (None, note))) {
            let sample = kind.map_or(0.0, |kind| if is_point(kind) { 20.0 } else { 36.0 });
            if x + sample + width_of(words) > self.width {
                (x, rows) = (0.0, rows + 1);
            }
            let y = self.height + f64::from(BOTTOM + rows * ROW) - 14.0;
            match kind {
                Some(kind) if is_point(kind) => self.symbol(kind, [x + 7.0, y]),
                Some(kind) => self.curve(kind, &format!("M{} {y}h30", tidy(x))),
                None => {}
            }
            x = self.caption([x + sample, y], words) + 10.0;
        }
        rows * ROW
    }
}
