//! What to draw, as the flags of `plot` spell it.

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::base::{Error, ErrorKind, Result};
use crate::commands::plot::span::{MOST_DECADES, Span};
use crate::commands::plot::{Settings, Slice};
use crate::model::Problem;
use crate::notation::parse_rational;

/// With its axes and legend, a picture of this size fills the width of a printed page.
const DEFAULT_SIZE: [u32; 2] = [640, 520];
/// A shorter side has no room for a tick. A longer one would need tens of millions of grid points.
const SIDES: std::ops::RangeInclusive<u32> = 48..=4096;
/// A model's range is logarithmic by default if it is positive, and its ends differ by this factor.
const WIDE_RATIO: f64 = 100.0;

/// What to draw. Start from [`Layout::default`] and set fields; each is the text of a flag of
/// `rootscape plot`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// The horizontal and vertical parameters, as in `a,b`. By default, the first two that `at` leaves free.
    pub axes: Option<String>,
    /// Values for the other parameters, as in `c=1/2,d=3`. By default their published values, or else 1.
    pub at: Option<String>,
    /// The ranges of the axes, as in `a=-2..2,b=0..5`. By default, the interesting part.
    pub view: Option<String>,
    /// The axes with a logarithmic scale, as in `a,b`, or `none`. By default, those of a model that span decades.
    pub log: Option<String>,
    /// Frames the region that holds this point of the axes, however small it is, as in `a=44/31,b=44/31`.
    pub around: Option<String>,
    /// The unknown on the vertical axis when only one parameter is free. By default, the first.
    pub unknown: Option<String>,
    /// The size in pixels inside the axes, as in `800x600`.
    pub size: Option<String>,
    /// Light on dark.
    pub dark: bool,
    /// Pixels between the points whose answers are computed. More gives a rougher picture sooner.
    pub(crate) pitch: Option<u32>,
}

fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Input, message)
}

fn items(text: Option<&str>) -> impl Iterator<Item = &str> {
    text.unwrap_or("").split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn index_of(name: &str, names: &[String], flag: &str) -> Result<usize> {
    names.iter().position(|known| known == name).ok_or_else(|| {
        refusal(format!("`{flag}` names `{name}`, but the choice is among: {}", names.join(", ")))
    })
}

/// Reads `name=value,...` into one entry for each of `names`.
fn assignments<T>(
    flag: &str,
    text: Option<&str>,
    names: &[String],
    read: impl Fn(&str) -> Result<T>,
) -> Result<Vec<Option<T>>> {
    let mut values: Vec<Option<T>> = names.iter().map(|_| None).collect();
    for item in items(text) {
        let (name, value) = item
            .split_once('=')
            .ok_or_else(|| refusal(format!("`{flag}` expects name=value, but has `{item}`")))?;
        let value =
            read(value).map_err(|e| Error::new(e.kind, format!("in `{flag}`, `{item}`: {}", e.message)))?;
        if values[index_of(name.trim(), names, flag)?].replace(value).is_some() {
            return Err(refusal(format!("`{flag}` names `{}` twice", name.trim())));
        }
    }
    Ok(values)
}

fn read_span(text: &str) -> Result<Span> {
    let (low, high) =
        text.split_once("..").ok_or_else(|| refusal("expected a range such as -2..2".into()))?;
    let (low, high) = (parse_rational(low)?, parse_rational(high)?);
    if low < high {
        Ok(Span::linear(low, high))
    } else {
        Err(refusal("a range must go from low to high".into()))
    }
}

fn read_size(text: &str) -> Result<[u32; 2]> {
    let side = |digits: &str| digits.trim().parse().ok().filter(|side| SIDES.contains(side));
    let size = text.split_once('x').and_then(|(width, height)| Some([side(width)?, side(height)?]));
    size.ok_or_else(|| {
        refusal(format!(
            "`size` expects WIDTHxHEIGHT, each from {} to {}, but has `{text}`",
            SIDES.start(),
            SIDES.end()
        ))
    })
}

fn read_slice(problem: &Problem, layout: &Layout) -> Result<Slice> {
    let parameters = problem.parameters();
    let given = problem.parse_partial_point(layout.at.as_deref().unwrap_or(""))?;
    let mut axes = items(layout.axes.as_deref())
        .map(|name| index_of(name, parameters, "axes"))
        .collect::<Result<Vec<_>>>()?;
    if axes.is_empty() {
        axes.extend((0..parameters.len()).filter(|&i| given[i].is_none()).take(2));
    }
    match axes[..] {
        [] => return Err(refusal("a picture needs a parameter that is free to vary".into())),
        [_] => {}
        [x, y] if x != y => {}
        _ => return Err(refusal("`axes` expects one parameter, or two different ones".into())),
    }
    if let Some(&axis) = axes.iter().find(|&&axis| given[axis].is_some()) {
        return Err(refusal(format!("`{}` is an axis, so `at` cannot fix it", parameters[axis])));
    }
    let default = |i: usize| problem.published_value(i).cloned().unwrap_or_else(BigRational::one);
    let value =
        |(i, given): (usize, Option<_>)| (!axes.contains(&i)).then(|| given.unwrap_or_else(|| default(i)));
    let values = given.into_iter().enumerate().map(value).collect();
    Ok(Slice { axes, values })
}

/// Whether each axis is named. The vertical axis of a diagram has the name of its unknown, if there is one.
fn read_log(text: &str, names: &[String]) -> Result<[bool; 2]> {
    let mut both = [false; 2];
    if text.trim() != "none" || names.iter().any(|name| name == "none") {
        for name in items(Some(text)) {
            both[index_of(name, names, "log")?] = true;
        }
    }
    Ok(both)
}

/// Gives a range the scale that was asked for, or else the one that suits it.
fn with_scale(span: Span, name: &str, logarithmic: Option<bool>, problem: &Problem) -> Result<Span> {
    let bent = span.to_logarithmic();
    match logarithmic {
        None => Ok(bent.filter(|bent| problem.dynamics.is_some() && bent.ratio() >= WIDE_RATIO).unwrap_or(span)),
        Some(false) => Ok(span),
        Some(true) => bent.ok_or_else(|| {
            refusal(format!(
                "`{name}` is logarithmic, so its range in `view` must be positive, between 1e-{MOST_DECADES} and 1e{MOST_DECADES}"
            ))
        }),
    }
}

impl Settings {
    pub fn read(problem: &Problem, layout: &Layout) -> Result<Self> {
        let slice = read_slice(problem, layout)?;
        let names: Vec<String> = slice.axes.iter().map(|&i| problem.parameters()[i].clone()).collect();
        let around = layout.around.as_deref().map(|text| {
            let point: Option<_> =
                assignments("around", Some(text), &names, parse_rational)?.into_iter().collect();
            point.ok_or_else(|| refusal(format!("`around` needs a value for each of {}", names.join(", "))))
        });
        let around: Option<Vec<BigRational>> = around.transpose()?;
        let unknown =
            layout.unknown.as_deref().map_or(Ok(0), |name| index_of(name, problem.unknowns(), "unknown"))?;
        let shown: Vec<String> =
            names.iter().chain(problem.unknowns().get(unknown)).take(2).cloned().collect();
        let logarithmic = layout.log.as_deref().map(|text| read_log(text, &shown)).transpose()?;
        let mut view = assignments("view", layout.view.as_deref(), &names, read_span)?;
        for (axis, (range, name)) in view.iter_mut().zip(&names).enumerate() {
            let logarithmic = logarithmic.map(|both| both[axis]);
            *range = range.take().map(|span| with_scale(span, name, logarithmic, problem)).transpose()?;
            if logarithmic == Some(true) && around.as_ref().is_some_and(|point| !point[axis].is_positive()) {
                return Err(refusal(format!(
                    "`{name}` is logarithmic, so its value in `around` must be positive"
                )));
            }
        }
        let is_published =
            |(i, value): (usize, &Option<_>)| value.is_none() || value.as_ref() == problem.published_value(i);
        Ok(Self {
            view,
            logarithmic,
            published: slice.axes.iter().map(|&i| problem.published_value(i).cloned()).collect(),
            is_published_slice: slice.values.iter().enumerate().all(is_published),
            around,
            unknown,
            size: layout.size.as_deref().map_or(Ok(DEFAULT_SIZE), read_size)?,
            pitch: layout.pitch.unwrap_or(1),
            slice,
        })
    }
}
