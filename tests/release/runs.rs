//! Every command and flag. `runs.json` holds command lines with what the release's own command answered.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use rootscape::{BigRational, Classification};
use serde_json::{Value, json};

fn recorded() -> Vec<Value> {
    serde_json::from_str(include_str!("runs.json")).unwrap()
}

fn run(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rootscape"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The command may refuse its arguments before it reads anything.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

/// Whether `new` is `old` with perhaps more fields. Those named in `free` need only be present, with their type.
fn extends(new: &Value, old: &Value, free: &[&str]) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old.iter().all(|(key, old)| {
            new.get(key).is_some_and(|new| {
                if free.contains(&key.as_str()) {
                    std::mem::discriminant(new) == std::mem::discriminant(old)
                } else {
                    extends(new, old, free)
                }
            })
        }),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old, free))
        }
        _ => new == old,
    }
}

/// The fields whose value is one of many right ones.
fn free_fields(command: &str) -> Vec<&'static str> {
    let own: &[&str] = match command {
        "classify" => {
            &["polynomials", "matrices", "polynomial", "border", "excluded", "formula", "samples", "sample"]
        }
        "signs" => &["witness", "minors", "excluded"],
        _ => &[],
    };
    [own, &["lower", "upper", "message"]].concat()
}

/// The grammar of the formulas in `regions`, which programs evaluate for themselves.
fn is_released_formula(formula: &Value) -> bool {
    let Some(fields) = formula.as_object() else { return formula.is_boolean() };
    let mut keys: Vec<&str> = fields.keys().map(String::as_str).collect();
    keys.sort_unstable();
    match keys[..] {
        [key @ ("and" | "or")] => formula[key].as_array().unwrap().iter().all(is_released_formula),
        ["not"] => is_released_formula(&formula["not"]),
        ["polynomial", "relation"] | ["relation", "signatures", "value"] => true,
        _ => false,
    }
}

/// Both give the same answers on a grid that avoids the simple rationals where borders lie.
fn assert_same_meaning(new: &Value, old: &Value) {
    assert!(new["regions"].as_array().unwrap().iter().all(|region| is_released_formula(&region["formula"])));
    let [new, old] = [new, old].map(|json| Classification::from_json(&json.to_string()).unwrap());
    let count = old.parameters.len() as u32;
    for cell in 0..7i64.pow(count) {
        let coordinate =
            |k| BigRational::new((cell / 7i64.pow(k) % 7 * 101 - 307 + i64::from(k)).into(), 97.into());
        let point: Vec<BigRational> = (0..count).map(coordinate).collect();
        assert_eq!(new.answer_at(&point), old.answer_at(&point), "at {point:?}");
        assert_eq!(new.is_selected(&point), old.is_selected(&point), "at {point:?}");
    }
}

#[test]
fn every_command_line_answers_as_it_did() {
    for case in recorded() {
        let mut arguments: Vec<&str> =
            case["arguments"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
        // By default the text for people now merges the border into the regions.
        if arguments == ["classify", "-", "--format", "text"] {
            arguments.extend(["--exceptions", "none"]);
        }
        let output = run(&arguments, case["input"].as_str().unwrap());
        let printed = String::from_utf8(output.stdout).unwrap();
        assert_eq!(json!(output.status.code()), case["exit"], "{arguments:?}");
        if let Some(old) = case.get("json") {
            let new: Value = serde_json::from_str(&printed).unwrap();
            assert!(extends(&new, old, &free_fields(arguments[0])), "{arguments:?}\n{new}\n{old}");
            if arguments[0] == "classify" {
                assert_same_meaning(&new, old);
            }
        } else if let Some(old) = case["text"].as_str() {
            let mut lines = printed.lines();
            assert!(old.lines().all(|old| lines.any(|new| new == old)), "{arguments:?}\n{printed}\n{old}");
        } else if let Some(labels) = case["labels"].as_array() {
            // Only the names and the legend: ticks follow the automatic view, which may improve.
            let words =
                labels.iter().flat_map(Value::as_str).filter(|label| label.starts_with(char::is_alphabetic));
            assert!(printed.starts_with("<svg"));
            words.for_each(|word| assert!(printed.contains(&format!(">{word}<")), "{arguments:?}: {word}"));
        } else {
            assert!(printed.is_empty() && output.stderr.starts_with(b"error: "), "{arguments:?}");
        }
    }
}

#[test]
fn stored_classifications_open_whole() {
    let stored =
        recorded().into_iter().filter(|case| case["arguments"][0] == "classify" && case["exit"] == 0);
    let documents: Vec<Value> = stored.filter_map(|case| case.get("json").cloned()).collect();
    assert_eq!(documents.len(), 16);
    for mut document in documents {
        let opened = Classification::from_json(&document.to_string()).unwrap();
        for region in &opened.regions {
            assert!(region.samples.iter().all(|sample| opened.answer_at(sample) == Some(region.answer)));
        }
        // These two describe the problem, and are no part of the Rust type.
        document.as_object_mut().unwrap().retain(|key, _| key != "problem" && key != "warnings");
        assert!(extends(&json!(opened), &document, &[]), "{document}");
    }
}

#[test]
fn help_version_timings_and_output_files_are_there() {
    for (flag, start) in
        [("--version", "rootscape "), ("-V", "rootscape "), ("--help", "Counts"), ("-h", "Counts")]
    {
        let output = run(&[flag], "");
        assert!(output.status.success() && output.stdout.starts_with(start.as_bytes()), "{flag}");
    }
    assert!(run(&["help", "solve"], "").stdout.starts_with(b"Give"));
    let folder = tempfile::tempdir().unwrap();
    let [problem, result] = ["problem", "result"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&problem, "parameters: a\nunknowns: x\nx^2 = a").unwrap();
    for command in [&["classify"][..], &["solve", "--at", "a=1"], &["signs"], &["hermite"], &["plot"]] {
        let flags = [&problem, "-o", &result, "--timings", "--threads", "1", "--timeout", "600"];
        let output = run(&[command, &flags].concat(), "");
        assert!(serde_json::from_slice::<Value>(&output.stderr).unwrap()["total"].is_f64(), "{command:?}");
        assert_eq!(std::fs::read(&result).unwrap(), run(&[command, &[&problem]].concat(), "").stdout);
    }
}

#[test]
fn the_comparison_notices_a_loss() {
    let old = json!({"count": 2, "list": [{"lower": "1"}]});
    assert!(extends(&json!({"count": 2, "list": [{"lower": "0", "more": 1}]}), &old, &["lower"]));
    for new in [
        json!({"count": 3, "list": [{"lower": "1"}]}),
        json!({"count": 2, "list": [{"lower": 1}]}),
        json!({"count": 2, "list": [{}]}),
        json!({"count": 2, "list": []}),
    ] {
        assert!(!extends(&new, &old, &["lower"]), "{new}");
    }
    assert!(!is_released_formula(
        &json!({"and": [{"root": 1, "polynomial": 0, "parameter": 0, "relation": "<"}]})
    ));
}
