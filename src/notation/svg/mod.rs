//! Paints a picture as an SVG file, as `www/src/plot/paint.ts` does on a canvas.

mod palette;

use std::fmt::Write;

use self::palette::{Palette, Palettes};
use crate::commands::plot::path::tidy;
use crate::commands::plot::picture::{Axis, Diagram, Feature, Picture};
use crate::model::Answer;

/// The margins around the picture, in pixels, which hold the tick labels, the axes' names and the legend. The
/// other lengths and opacities in this file only affect the style.
const LEFT: u32 = 76;
const TOP: u32 = 48;
const RIGHT: u32 = 28;
const BOTTOM: u32 = 54;
/// A generous width, in pixels, for a character of small text. An SVG writer cannot measure the font.
const CHARACTER: f64 = 6.6;

/// Appends a line. Writing to a string cannot fail.
macro_rules! put {
    ($painter:expr, $($format:tt)*) => {{ let _ = writeln!($painter.svg, $($format)*); }};
}

mod legend;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn mark(answer: Answer) -> String {
    match answer {
        Answer::Count(count) | Answer::Equilibria { count: count @ 0, .. } => count.to_string(),
        Answer::Equilibria { count, stable } => format!("{count} ({stable})"),
        Answer::Feasible(feasible) => if feasible { "✓" } else { "✗" }.into(),
    }
}

struct Painter<'a> {
    svg: String,
    picture: &'a Picture,
    palette: &'a Palette,
    palettes: &'a Palettes,
    width: f64,
    height: f64,
}

impl Painter<'_> {
    fn stroke(&mut self, path: &str, width: f64, opacity: f64, extra: &str) {
        if !path.is_empty() {
            let ink = &self.palette.ink;
            put!(
                self,
                r#"<path d="{path}" fill="none" stroke="{ink}" stroke-width="{width}" opacity="{opacity}"{extra}/>"#
            );
        }
    }

    fn curve(&mut self, kind: Feature, path: &str) {
        let style = &self.palettes.features[&kind];
        let dashes: Vec<String> = style.dashes.iter().map(u32::to_string).collect();
        let dashed = format!(r#" stroke-dasharray="{}""#, dashes.join(" "));
        self.stroke(path, style.width, 1.0, if dashes.is_empty() { "" } else { &dashed });
    }

    fn symbol(&mut self, kind: Feature, [x, y]: [f64; 2]) {
        let (style, Palette { paper, ink, .. }) = (&self.palettes.features[&kind], self.palette);
        let (fill, rim) = if style.solid { (ink, paper) } else { (paper, ink) };
        put!(
            self,
            r#"<path transform="translate({} {y})" d="{}" fill="{fill}" stroke="{rim}" stroke-width="1.3"/>"#,
            tidy(x),
            style.symbol
        );
    }

    /// The lines of a model.
    fn curves(&mut self) {
        let curves = self.picture.model.iter().flat_map(|model| &model.curves);
        curves.for_each(|curve| self.curve(curve.kind, &curve.path));
    }

    fn text(&mut self, [x, y]: [f64; 2], text: &str, color: &str, extra: &str) {
        put!(
            self,
            r#"<text x="{}" y="{}" dy=".35em" fill="{color}"{extra}>{}</text>"#,
            tidy(x),
            tidy(y),
            escaped(text)
        );
    }

    fn answer(&mut self, place: [f64; 2], answer: Answer, size: u32) {
        let ink = self.palettes.ink_on(self.palette.color(answer));
        self.text(place, &mark(answer), ink, &format!(r#" font-size="{size}" font-weight="600""#));
    }

    fn regions(&mut self) {
        let Self { picture, palette, width, height, .. } = *self;
        for fill in &picture.fills {
            put!(self, r#"<path d="{}" fill="{}"/>"#, fill.path, palette.color(fill.answer));
        }
        if let Some(diagram) = &picture.diagram {
            put!(
                self,
                r#"<rect width="{width}" height="{}" fill="{}" opacity="0.68"/>"#,
                height - diagram.line_height,
                palette.paper
            );
        }
        let columns = picture.horizontal.ticks.iter().map(|tick| format!("M{} 0V{height}", tick.place));
        let rows = picture.vertical.ticks.iter().map(|tick| format!("M0 {}H{width}", tick.place));
        self.stroke(&columns.chain(rows).collect::<String>(), 1.0, 0.06, "");
        if !picture.outside.is_empty() {
            put!(self, r#"<path d="{}" fill="url(#hatch)"/>"#, picture.outside);
        }
        self.stroke(&picture.border, 1.0, 0.25, "");
        let (weight, opacity) = if picture.statement { (1.4, 0.95) } else { (1.0, 0.55) };
        self.stroke(&picture.excluded, weight, opacity, r#" stroke-dasharray="4""#);
        match &picture.diagram {
            Some(diagram) => self.diagram(diagram),
            None if picture.model.is_some() => {
                self.stroke(&picture.boundary, 1.0, 0.5, "");
                self.curves();
            }
            None => self.stroke(&picture.boundary, 1.4, 0.95, ""),
        }
        for point in picture.model.iter().flat_map(|model| &model.points) {
            self.symbol(point.kind, [point.x, point.y]);
        }
        picture.labels.iter().for_each(|label| self.answer([label.x, label.y], label.answer, 15));
    }

    fn diagram(&mut self, diagram: &Diagram) {
        let Self { picture, palette: Palette { paper, ink, .. }, width, height, .. } = *self;
        let y = height - diagram.line_height;
        self.stroke(&picture.boundary, 1.0, if picture.model.is_some() { 0.25 } else { 0.5 }, "");
        self.stroke(&format!("M0 {y}H{width}"), 1.5, 1.0, "");
        put!(self, r#"<svg width="{width}" height="{y}">"#);
        // Beside branches that are known to be stable, one that is not must look different.
        let has_stability =
            picture.model.iter().flat_map(|model| &model.curves).any(|c| c.kind <= Feature::Unstable);
        self.stroke(&diagram.branches, 2.25, if has_stability { 0.3 } else { 1.0 }, "");
        self.curves();
        put!(self, "</svg>");
        let mut free = 0.0;
        for (k, tick) in diagram.breakpoints.iter().enumerate() {
            put!(
                self,
                r#"<circle cx="{}" cy="{y}" r="4" fill="{}" stroke="{ink}" stroke-width="1.5"/>"#,
                tick.place,
                if diagram.included.contains(&tick.place) { ink } else { paper }
            );
            // A label that would stand over the next breakpoint goes to the left, or is left out.
            let room = 8.0 + CHARACTER * tick.label.chars().count() as f64;
            let next = diagram.breakpoints.get(k + 1).map_or(width, |next| next.place);
            let is_crowded = tick.place + room > next;
            if is_crowded && tick.place - room >= free {
                self.text([tick.place - 6.0, y - 13.0], &tick.label, ink, r#" text-anchor="end""#);
                free = tick.place;
            } else if !is_crowded {
                self.text([tick.place + 6.0, y - 13.0], &tick.label, ink, r#" text-anchor="start""#);
                free = tick.place + room;
            }
        }
    }

    fn title(&mut self, axis: &Axis, transform: &str) {
        let Palette { ink, muted, .. } = self.palette;
        let origin = axis
            .origin
            .as_ref()
            .map(|origin| format!(r#"<tspan dx="8" fill="{muted}">from {origin}</tspan>"#));
        let name = format!(
            r#"<tspan font-family="serif" font-style="italic" font-size="18">{}</tspan>"#,
            escaped(&axis.name)
        );
        put!(
            self,
            r#"<text transform="{transform}" fill="{ink}">{name}{}</text>"#,
            origin.unwrap_or_default()
        );
    }

    fn axes(&mut self) {
        let Self { picture, palette, width, height, .. } = *self;
        self.stroke(&format!("M0 0H{width}V{height}H0Z"), 1.0, 0.3, "");
        for tick in &picture.horizontal.ticks {
            self.text([tick.place, height + 14.0], &tick.label, &palette.muted, "");
        }
        for tick in &picture.vertical.ticks {
            self.text([-7.0, tick.place], &tick.label, &palette.muted, r#" text-anchor="end""#);
        }
        self.title(&picture.horizontal, &format!("translate({} {})", width / 2.0, height + 42.0));
        self.title(&picture.vertical, &format!("translate(-57 {}) rotate(-90)", height / 2.0));
    }
}

impl Picture {
    pub(crate) fn to_svg(&self, dark: bool) -> String {
        let palettes = &Palettes::load();
        let palette = if dark { &palettes.dark } else { &palettes.light };
        let [width, height] = [self.width, self.height].map(f64::from);
        let mut painter = Painter { svg: String::new(), picture: self, palette, palettes, width, height };
        // An inner <svg> clips what it holds.
        put!(painter, r#"<svg width="{width}" height="{height}">"#);
        painter.regions();
        put!(painter, "</svg>");
        painter.axes();
        let (legend_width, keys_height) = (painter.legend(), painter.keys());
        let full_width = LEFT + self.width.max(legend_width as u32) + RIGHT;
        let full_height = TOP + self.height + BOTTOM + keys_height;
        let (Palette { paper, ink, .. }, body) = (palette, painter.svg);
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{full_width}" height="{full_height}" viewBox="0 0 {full_width} {full_height}" font-family="Inter, Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" fill-rule="evenodd" stroke-linejoin="round">
<defs><pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="6" height="6" fill="{paper}"/><rect width="1" height="6" fill="{ink}" opacity="0.2"/></pattern></defs>
<rect width="100%" height="100%" fill="{paper}"/>
<g transform="translate({LEFT} {TOP})">
{body}</g>
</svg>
"#
        )
    }
}
