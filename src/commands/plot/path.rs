//! Writes polylines as SVG path data, simplified by the Douglas–Peucker algorithm.

use std::fmt::Write;

pub(crate) type Point = [f64; 2];

/// How far, in pixels, a path may stray from its points. The value is tuned to be too small to see.
const TOLERANCE: f64 = 0.06;
/// A floor on a segment's squared length, so that a segment with equal ends causes no division by zero.
const LEAST_SQUARED_LENGTH: f64 = 1e-12;

/// Rounds to a hundredth of a pixel, so that the number prints short. Adding zero turns `-0` into `0`.
pub(crate) fn tidy(pixels: f64) -> f64 {
    (pixels * 100.0).round() / 100.0 + 0.0
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    let [dx, dy] = [a[0] - b[0], a[1] - b[1]];
    // Unlike `hypot`, a square root has the same bits on every platform.
    (dx * dx + dy * dy).sqrt()
}

fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    let [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    let along =
        ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy).max(LEAST_SQUARED_LENGTH);
    let along = along.clamp(0.0, 1.0);
    distance(point, [a[0] + along * dx, a[1] + along * dy])
}

/// Appends a polyline, less the points that Douglas and Peucker's rule finds needless.
pub(crate) fn add_line(path: &mut String, points: &[Point]) {
    let [first, _, ..] = points else { return };
    let mut write = |command: char, [x, y]: Point| {
        let _ = write!(path, "{command}{} {}", tidy(x), tidy(y));
    };
    write('M', *first);
    let (mut from, mut ends) = (0, vec![points.len() - 1]);
    while let Some(&to) = ends.last() {
        let strays = (from + 1..to).map(|k| (distance_to_segment(points[k], points[from], points[to]), k));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, k)) if stray > TOLERANCE => ends.push(k),
            _ => {
                write('L', points[to]);
                from = to;
                ends.pop();
            }
        }
    }
}

pub(crate) fn add_loop(path: &mut String, points: &[Point]) {
    if points.len() > 2 {
        add_line(path, points);
        path.push('Z');
    }
}
