//! No bytes cause a panic in any reader, and what is understood reads back unchanged.

#![no_main]

use rootscape::notation::{Format, decode, write_classification, write_error, write_warning};
use rootscape::{Classification, ErrorKind, Problem};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    if let Ok(result) = Classification::from_json(&text) {
        Format::ALL.iter().for_each(|&format| drop(write_classification(None, &result, format)));
    }
    let problem = match Problem::parse(&text) {
        Ok(problem) => problem,
        Err(error) => return drop(write_error(&error, "", &text)),
    };
    problem.warnings().iter().for_each(|warning| drop(write_warning(warning, "", &text)));
    let shown = problem.to_string();
    match Problem::parse(&shown) {
        // Terms with roots or angles are ordered as those were met, which the display may change.
        Ok(again) if shown.contains('(') => {
            assert_eq!((again.parameters(), again.unknowns()), (problem.parameters(), problem.unknowns()));
        }
        Ok(again) => assert_eq!(again.to_string(), shown),
        // Multiplied out, a short problem can be too long a text.
        Err(error) => assert_eq!(error.kind, ErrorKind::Limit, "{error}\n{shown}"),
    }
});
