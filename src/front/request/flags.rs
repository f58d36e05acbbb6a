//! Every flag, declared once: its name, kind, help and default, and the field of the request that it sets.
//!
//! The parsers and help of both commands, and the option types of the npm package, are derived from these.

use serde::Serialize;

use super::Request;
use super::kind::{Kind, Value};
use crate::model::{Endpoints, Exceptions, Formulas, Method, Presolve, Samples, Stability};
use crate::notation::{Format, Length};

/// More digits than anyone reads, and few enough to be isolated in seconds.
const MOST_DIGITS: u64 = 10_000;
/// More than any one machine has cores, so a larger number is a slip.
const MOST_THREADS: u64 = 1024;
/// A coarser grid would miss regions that are large enough to hold a label.
const COARSEST_PITCH: u64 = 8;

/// One option of a command.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Flag {
    /// As on the command line, without the dashes.
    pub name: &'static str,
    /// A letter that stands for the name.
    pub short: Option<char>,
    /// What the help shows in place of the value.
    pub placeholder: &'static str,
    /// What the value is.
    #[serde(flatten)]
    pub kind: Kind,
    /// One sentence, without its full stop.
    pub help: &'static str,
    /// The value that holds if the flag is not given. Where no value can say it, the help does.
    pub default: Option<&'static str>,
    /// Whether it may be given more than once.
    pub repeats: bool,
    /// Whether it is about files and printing, so that a program's function has no such option.
    pub terminal_only: bool,
    #[serde(skip)]
    pub(super) set: fn(&mut Request, Value<'_>),
}

const fn flag(
    name: &'static str,
    placeholder: &'static str,
    kind: Kind,
    help: &'static str,
    set: fn(&mut Request, Value<'_>),
) -> Flag {
    Flag {
        name,
        short: None,
        placeholder,
        kind,
        help,
        default: None,
        repeats: false,
        terminal_only: false,
        set,
    }
}

const fn switch(name: &'static str, help: &'static str, set: fn(&mut Request, Value<'_>)) -> Flag {
    flag(name, "", Kind::Switch, help, set)
}

impl Flag {
    const fn by_default(self, value: &'static str) -> Self {
        Self { default: Some(value), ..self }
    }

    const fn repeated(self) -> Self {
        Self { repeats: true, ..self }
    }

    const fn for_terminal(self) -> Self {
        Self { terminal_only: true, ..self }
    }

    const fn or_letter(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    /// Whether `name` is this flag's: as in `memory-limit`, Python's `memory_limit` or JavaScript's `memoryLimit`.
    pub(super) fn is_called(&self, name: &str) -> bool {
        let dashed = |c: char| match c {
            '_' => "-".to_owned(),
            'A'..='Z' => format!("-{}", c.to_ascii_lowercase()),
            _ => c.to_string(),
        };
        name.chars().map(dashed).collect::<String>() == self.name
    }
}

// How the input is read.

pub(super) const VARY: Flag = flag(
    "vary",
    "NAMES",
    Kind::Names,
    "The constants or initial values of a model that are to be the parameters, as in k1,M",
    |request, value| request.vary.push(value.get()),
)
.repeated();

pub(super) const SET: Flag = flag(
    "set",
    "VALUES",
    Kind::Point,
    "Fix parameters or a model's constants, as in k1=0.02,k2=3",
    |request, value| {
        request.set.push(value.get());
    },
)
.repeated();

pub(super) const POSITIVE: Flag =
    switch("positive", "Make every unknown and parameter positive", |request, value| {
        request.is_positive = value.get();
    });

// How the answer is computed.

pub(super) const FORMULAS: Flag = flag(
    "formulas",
    "KIND",
    Kind::choice::<Formulas>(),
    "Describe regions by sign conditions, signatures of matrices or cells; auto takes signs where they are cheap",
    |request, value| request.options.formulas = value.choice(),
)
.by_default("auto");

pub(super) const SAMPLES: Flag = flag(
    "samples",
    "HOW",
    Kind::choice::<Samples>(),
    "How to sample parameter space; with none, some regions may be empty",
    |request, value| request.options.samples = value.choice(),
)
.by_default("auto");

pub(super) const METHOD: Flag =
    flag("method", "HOW", Kind::choice::<Method>(), "How to count solutions", |request, value| {
        request.options.method = value.choice();
    })
    .by_default("hermite");

pub(super) const PRESOLVE: Flag = flag(
    "presolve",
    "WHEN",
    Kind::choice::<Presolve>(),
    "Simplify the system first: unless it is cheap as it stands, wherever a rule applies, or never",
    |request, value| request.options.presolve = value.choice(),
)
.by_default("auto");

pub(super) const SEED: Flag = flag(
    "seed",
    "N",
    Kind::Whole { least: 0, most: u64::MAX },
    "Seeds every random choice",
    |request, value| request.options.seed = value.get(),
)
.by_default("0");

// What is asked.

pub(super) const COUNT: Flag = flag(
    "count",
    "COUNT",
    Kind::Count,
    "Give the one condition for this many solutions, as in 3 or '>=1'",
    |request, value| request.options.count = value.parsed(),
);

pub(super) const ENDPOINTS: Flag = flag(
    "endpoints",
    "WHICH",
    Kind::choice::<Endpoints>(),
    "With one parameter, count at the endpoints where that is cheap, at all of them, or at none",
    |request, value| request.options.endpoints = value.choice(),
)
.by_default("auto");

pub(super) const EXCEPTIONS: Flag = flag(
    "exceptions",
    "WHICH",
    Kind::choice::<Exceptions>(),
    "Answer on the border, and among infinitely many complex solutions: where that is cheap, always, or never",
    |request, value| request.options.exceptions = value.choice(),
)
.by_default("auto");

pub(super) const STABILITY: Flag = flag(
    "stability",
    "WHEN",
    Kind::choice::<Stability>(),
    "Count the stable equilibria of a dynamical model: unless that is costly, always, or never",
    |request, value| request.options.stability = value.choice(),
)
.by_default("auto");

pub(super) const EXPLAIN: Flag =
    switch("explain", "Also say what presolve did", |request, value| request.options.explain = value.get());

pub(super) const AT: Flag =
    flag("at", "POINT", Kind::Point, "The value of each parameter, as in a=1/2,b=-3", |request, value| {
        request.at.push(value.get());
    })
    .repeated();

pub(super) const AT_OR_EVERYWHERE: Flag = Flag {
    help: "The value of each parameter, as in a=1/2,b=-3; by default, all open sets of the domain",
    ..AT
};

pub(super) const DIGITS: Flag = flag(
    "digits",
    "N",
    Kind::Whole { least: 1, most: MOST_DIGITS },
    "Significant digits of the solutions",
    |request, value| request.options.digits = value.get(),
)
.by_default("15");

pub(super) const MINORS: Flag =
    switch("minors", "Also give a family of minors whose signs fix the result", |request, value| {
        request.options.minors = value.get();
    });

pub(super) const AT_FIXED: Flag =
    Flag { help: "Values for some or all of the parameters, as in a=1/2,b=-3", ..AT };

pub(super) const STATEMENT: Flag =
    switch("statement", "Read the input as a statement, and draw where it is true", |request, value| {
        request.is_statement = value.get();
    });

pub(super) const GENERIC: Flag =
    switch("generic", "Allow listed hypersurfaces to be left out, for speed", |request, value| {
        request.options.generic = value.get();
    });

pub(super) const OF: Flag = flag(
    "of",
    "POLYNOMIAL",
    Kind::Polynomial,
    "The polynomials whose matrices are wanted; by default 1 and each inequality's",
    |request, value| request.of.push(value.get()),
)
.repeated();

// What to draw.

pub(super) const AXES: Flag = flag(
    "axes",
    "NAMES",
    Kind::Names,
    "The parameters on the axes, as in a,b; by default the first two that are left free",
    |request, value| request.layout.axes = value.parsed(),
);

pub(super) const AT_OFF_AXES: Flag = Flag {
    help: "Values of the other parameters, as in c=1/2,d=3; by default their published values, or else 1",
    ..AT
};

pub(super) const VIEW: Flag = flag(
    "view",
    "RANGES",
    Kind::Ranges,
    "The ranges of the axes, as in a=-2..2,b=0..5; by default they frame the border",
    |request, value| request.layout.view = value.parsed(),
);

pub(super) const LOG: Flag = flag(
    "log",
    "NAMES",
    Kind::Names,
    "The axes with a logarithmic scale, as in a,b, or none; by default those of a model that span decades",
    |request, value| request.layout.log = value.parsed(),
);

pub(super) const AROUND: Flag = flag(
    "around",
    "POINT",
    Kind::Point,
    "Frame the region that holds this point of the axes, however small it is",
    |request, value| request.layout.around = value.parsed(),
);

pub(super) const UNKNOWN: Flag = flag(
    "unknown",
    "NAME",
    Kind::Text,
    "The unknown on the vertical axis when one parameter is free; by default the first",
    |request, value| request.layout.unknown = value.parsed(),
);

pub(super) const SIZE: Flag = flag(
    "size",
    "SIZE",
    Kind::Size,
    "The size in pixels inside the axes, as in 800x600",
    |request, value| {
        request.layout.size = value.parsed();
    },
);

pub(super) const DARK: Flag =
    switch("dark", "Use colours for a dark background", |request, value| request.layout.dark = value.get());

pub(super) const PITCH: Flag = flag(
    "pitch",
    "N",
    Kind::Whole { least: 1, most: COARSEST_PITCH },
    "Pixels between the points whose answers are computed; more is rougher and quicker",
    |request, value| request.layout.pitch = value.parsed(),
)
.by_default("1");

// How the result is written.

pub(super) const FORMAT: Flag =
    flag("format", "FORMAT", Kind::choice::<Format>(), "The language of the result", |request, value| {
        request.format = value.choice();
    })
    .by_default("text");

pub(super) const EXPAND: Flag = switch(
    "expand",
    "In text, write out the polynomials and matrices that are too long to read",
    |request, value| {
        request.length = if value.get() { Length::Whole } else { Length::Readable };
    },
);

pub(super) const JSON: Flag =
    switch("json", "Short for --format json", |request, _| request.format = Format::Json).for_terminal();

/// The flags that every command takes. The front end acts on them, and they never change a result.
pub const CONTROLS: &[Flag] = &[
    flag(
        "output",
        "FILE",
        Kind::Path,
        "Write to this file, which is replaced only by a whole result",
        // A path need not be Unicode, so the terminal reads it for itself.
        |_, _| {},
    )
    .or_letter('o')
    .for_terminal(),
    flag(
        "threads",
        "N",
        Kind::Whole { least: 1, most: MOST_THREADS },
        "Threads to work on, by default all cores; the result does not depend on it",
        |request, value| request.controls.threads = value.parsed(),
    ),
    flag(
        "timeout",
        "SECONDS",
        Kind::Seconds,
        "Stop after this many seconds, and give what is already known",
        |request, value| request.controls.timeout = value.seconds(),
    ),
    flag(
        "memory-limit",
        "SIZE",
        Kind::Bytes,
        if cfg!(target_arch = "wasm32") {
            "Stop at this much memory, as in 500M, and give what is known; by default and at most 4G"
        } else {
            "Stop at this much memory, as in 8G, and give what is known; by default half of the machine's"
        },
        |request, value| request.controls.memory_limit = value.bytes(),
    ),
    switch(
        "timings",
        "Print the seconds spent in each stage, as JSON on standard error",
        |request, value| {
            request.controls.timings = value.get();
        },
    )
    .for_terminal(),
];
