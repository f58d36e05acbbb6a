//! The bindings and the algebra, in a browser: `npm test -- wasm`.

#![cfg(all(target_arch = "wasm32", feature = "bindings"))]

#[path = "kernels/lib.rs"]
mod kernels;

use js_sys::JSON;
use kernels::{arithmetic, base};
use serde_json::{Value, json};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

const QUADRATIC: &str = include_str!("../examples/quadratic.txt");

/// Runs a request under a host that records events. Returns the outcome and those events.
fn run(request: &Value, stop: bool) -> (Value, Vec<Value>) {
    let host = "{ events: [], report(job, event) { this.events.push(event) }";
    js_sys::eval(&format!("globalThis.rootscapeHost = {host}, shouldStop: () => {stop} }}")).unwrap();
    let outcome = rootscape::wasm::run(1, JSON::parse(&request.to_string()).unwrap());
    let text = |value| String::from(JSON::stringify(&value).unwrap());
    let events = text(js_sys::eval("rootscapeHost.events").unwrap());
    (serde_json::from_str(&text(outcome)).unwrap(), serde_json::from_str(&events).unwrap())
}

fn output(command: &str, source: &str, flags: &Value) -> Value {
    let (outcome, _) = run(&json!({ "command": command, "source": source, "flags": flags }), false);
    serde_json::from_str(outcome["Ok"]["output"].as_str().unwrap_or_else(|| panic!("{outcome}"))).unwrap()
}

#[wasm_bindgen_test]
fn classify_agrees_with_solve_at_its_samples() {
    let kuramoto = include_str!("../examples/kuramoto.txt");
    let result = output("classify", kuramoto, &json!({}));
    let regions = result["regions"].as_array().unwrap();
    assert_eq!(regions.iter().map(|region| &region["count"]).collect::<Vec<_>>(), [0, 2, 4, 6]);
    for region in regions {
        let [w1, w2] = [0, 1].map(|k| region["samples"][0][k].as_str().unwrap());
        assert_eq!(
            output("solve", kuramoto, &json!({ "at": format!("w1={w1},w2={w2}") }))["count"],
            region["count"]
        );
    }
}

#[wasm_bindgen_test]
fn solve_gives_the_digits_that_are_asked_for() {
    let found = output("solve", QUADRATIC, &json!({ "at": "a=-1,b=-1", "digits": "20" }));
    assert_eq!(found["solutions"][0]["coordinates"][0]["decimal"], "1.6180339887498948482");
}

#[wasm_bindgen_test]
fn progress_and_partial_results_reach_the_host() {
    let (_, events) =
        run(&json!({ "command": "classify", "source": QUADRATIC, "flags": {}, "wantsPartial": true }), false);
    assert!(events.iter().any(|event| event["progress"]["stage"] == "matrices"));
    assert!(
        events
            .iter()
            .filter_map(|event| event["partial"].as_str())
            .any(|json| json.contains(r#""complete":false"#))
    );
}

#[wasm_bindgen_test]
fn failures_are_plain_data() {
    let failure = |request, stop| run(&request, stop).0["Err"].take();
    let error = failure(json!({ "command": "classify", "source": "x + * 2 = a", "flags": {} }), false);
    assert_eq!(
        (&error["kind"], &error["range"]["start"]),
        (&json!("input"), &json!({ "line": 1, "column": 5 }))
    );
    assert_eq!(
        failure(json!({ "command": "classify", "source": QUADRATIC, "flags": {} }), true)["kind"],
        "interrupted"
    );
    assert_eq!(failure(json!({ "command": "classify", "source": 5, "flags": {} }), false)["kind"], "input");
    assert_eq!(failure(json!([]), false)["kind"], "input");
}

#[wasm_bindgen_test]
fn the_allocator_keeps_live_blocks_apart_as_they_grow_and_shrink() {
    let mut blocks: Vec<Vec<u8>> = vec![Vec::new(); 251];
    let mut state = 1u64;
    for round in 0..20_000 {
        state = state * 48271 % 2_147_483_647;
        let (slot, size) = ((state % 251) as usize, (state as usize >> 8) % (2 << (round % 16)));
        assert!(blocks[slot].iter().all(|&byte| usize::from(byte) == slot));
        blocks[slot].resize(size, slot as u8);
        blocks[slot].shrink_to_fit();
    }
}
