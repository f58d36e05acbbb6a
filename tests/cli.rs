//! The `rootscape` command, run as a user runs it.

#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use std::fs;
use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

const QUADRATIC: &str = "parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0\n";
/// Its border is found at once, and finding its cells in five parameters would take far longer than any test.
const ENDLESS: &str = "x = a^7*b + b^7*c + c^7*d + d^7*e + e^7*a + 1, x > 0";

struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}", self.stderr))
    }

    #[track_caller]
    fn assert_failed(&self, code: i32, cause: &str) {
        assert!(self.code == Some(code) && self.stderr.contains(cause), "{:?}: {}", self.code, self.stderr);
    }
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rootscape"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn feed(child: &mut Child, input: &str) {
    // The command may refuse its arguments before it reads anything.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
}

fn run(arguments: &[&str], input: &str) -> Run {
    let mut child = start(arguments);
    feed(&mut child, input);
    Run::of(child)
}

#[test]
fn classify_answers_in_json_and_says_nothing_else() {
    let run = run(&["classify", "-", "--json", "--threads", "1"], QUADRATIC);
    assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
    let result = run.json();
    let counts: Vec<&Value> =
        result["regions"].as_array().unwrap().iter().map(|region| &region["count"]).collect();
    assert_eq!(counts, [0, 1, 2]);
    assert_eq!((&result["problem"], &result["complete"]), (&json!(QUADRATIC), &json!(true)));
}

#[test]
fn every_command_takes_the_flags_that_change_how_a_model_is_read() {
    let file = include_str!("../examples/models/schloegl.xml");
    let flags = ["-", "--vary", "decay.k", "--set", "B=5", "--positive"];
    for command in [&["classify"][..], &["solve", "--at", "decay.k=1"], &["signs"], &["hermite"]] {
        let result = run(&[command, &flags, &["--json"]].concat(), file).json();
        let lines = "X' = -X^3 + 6*X^2 - decay.k*X + 5\ndecay.k > 0\nX > 0\n";
        assert_eq!(result["problem"], format!("parameters: decay.k\nunknowns: X\n{lines}"));
    }
    for command in ["reduce", "plot"] {
        assert!(run(&[&[command][..], &flags].concat(), file).stdout.contains("decay.k"), "{command}");
    }
    let published = run(&["solve", "-", "--json"], file);
    assert_eq!(published.json()["count"], 3);
    assert!(published.stderr.contains("--vary can free the constants A, B"));
}

#[test]
fn solve_gives_the_digits_asked_for() {
    let run = run(&["solve", "-", "--at", "a=0", "--at", "b=-2", "--digits", "8"], QUADRATIC);
    let (_, answer) = run.stdout.split_once("At a = 0, b = -2\n\n").unwrap();
    assert_eq!(answer, "1 real solution\n  1.  x ≈ 1.4142136\n");
}

#[test]
fn solve_writes_every_format() {
    for (format, line) in [
        ("latex", r"\item $x \approx 1.414"),
        ("maple", "[x = 1.414"),
        ("mathematica", "{x -> 1.414"),
        ("sympy", "{x: Float(\"1.414"),
        ("smtlib", "(define-fun box.1 () Bool (<= (/ "),
    ] {
        let run = run(&["solve", "-", "--at", "a=0,b=-2", "--format", format], QUADRATIC);
        assert!(run.stdout.contains(line), "{}", run.stdout);
    }
}

#[test]
fn solve_needs_no_point_without_parameters() {
    for arguments in [&["solve", "-", "--json"][..], &["solve", "-", "--json", "--at", ""]] {
        assert_eq!(run(arguments, "x^3 = x").json()["count"], 3);
    }
}

#[test]
fn plot_draws_what_its_flags_ask_for() {
    let draw = |flags: &[&str]| run(&[&["plot", "-", "--size", "64x64"], flags].concat(), QUADRATIC);
    let light = draw(&[]).stdout;
    assert!(light.contains("<svg") && light.ends_with("</svg>\n"), "{light}");
    for flags in [&["--dark"][..], &["--axes", "b,a"], &["--at", "b=1"], &["--view", "a=0..1,b=0..1"]] {
        let other = draw(flags);
        assert!(other.code == Some(0) && other.stdout != light, "{flags:?}: {}", other.stderr);
    }
    draw(&["--axes", "a,z"]).assert_failed(2, "z");
}

#[test]
fn guesses_and_timings_go_to_standard_error() {
    let run = run(&["classify", "-", "--json", "--timings"], "x^2 = ax + 1");
    assert!(run.stderr.starts_with("warning: `ax` is read as a*x"), "{}", run.stderr);
    assert_eq!(run.json()["warnings"][0]["range"]["start"], json!({"line": 1, "column": 7}));
    let timings: Value = serde_json::from_str(run.stderr.lines().last().unwrap()).unwrap();
    assert!(timings["border"].is_f64() && timings["total"].is_f64(), "{timings}");
}

#[test]
fn exit_codes_say_who_is_at_fault() {
    run(&["classify", "-"], "x = 1\nx + * 2")
        .assert_failed(2, "<stdin>, line 2, column 5\n2 | x + * 2\n  |     ^\n");
    run(&["classify", "-"], "exp(x) = a").assert_failed(2, "exp");
    run(&["classify", "-"], "unknowns: x, y\nx + y = a").assert_failed(2, "infinitely many");
    run(&["classify", "no such file"], "").assert_failed(2, "cannot read no such file");
    run(&["solve", "-", "--at", "a=1"], QUADRATIC).assert_failed(2, "needs a value for b");
    run(&["classify", "-", "--timeout", "nan"], QUADRATIC).assert_failed(2, "positive number of seconds");
    run(&["classify", "-"], "(x + a + b)^999999").assert_failed(3, "limit");
    run(&["classify", "-"], &"x + ".repeat(1 << 20)).assert_failed(3, "1 MiB");
    run(&["classify", "-", "-o", "no such folder/result"], QUADRATIC).assert_failed(1, "cannot write");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start(&["classify", "-"]);
    drop(child.stdout.take());
    feed(&mut child, QUADRATIC);
    let run = Run::of(child);
    assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
}

#[test]
fn only_a_whole_result_replaces_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.txt");
    let (name, content) = (path.to_str().unwrap(), || fs::read_to_string(&path).unwrap());
    fs::write(&path, QUADRATIC).unwrap();
    run(&["classify", "-", "-o", name], "x +").assert_failed(2, "the text ends");
    run(&["classify", "-", "-o", name, "--samples=cells", "--timeout", "0.5"], ENDLESS)
        .assert_failed(3, "timeout");
    run(&["classify", name, "-o", name], "").assert_failed(1, "the problem itself");
    assert_eq!(content(), QUADRATIC);

    assert_eq!(run(&["classify", "-", "-o", name], QUADRATIC).stdout, "");
    assert_eq!(content(), run(&["classify", "-"], QUADRATIC).stdout);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_timeout_covers_input_that_never_ends() {
    let mut child = start(&["classify", "-", "--timeout", "0.1"]);
    let _open = child.stdin.take();
    Run::of(child).assert_failed(3, "stopped by the timeout while reading the problem");
}

/// Stops ever later until something is known, so that no machine is too slow for the test.
fn assert_partial_result(cause: &str, stop_after: impl Fn(Duration) -> Run) {
    let runs = (0..10).map(|doublings| stop_after(Duration::from_millis(100 << doublings)));
    let mut runs = runs.inspect(|run| run.assert_failed(3, &format!("stopped by {cause} while ")));
    let result = runs.find(|run| !run.stdout.is_empty() && run.json()["border"] != json!([])).unwrap().json();
    assert_eq!(result["complete"], false);
    assert_eq!(
        result["polynomials"][result["border"][0].as_u64().unwrap() as usize],
        "a^7*b + a*e^7 + b^7*c + c^7*d + d^7*e + 1"
    );
}

#[test]
fn the_timeout_gives_what_is_known() {
    assert_partial_result("the timeout", |delay| {
        run(
            &["classify", "-", "--json", "--samples=cells", "--timeout", &delay.as_secs_f64().to_string()],
            ENDLESS,
        )
    });
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_what_is_known() {
    use std::io::Read;

    assert_partial_result("Ctrl-C", |delay| {
        let mut child = start(&["classify", "-", "--json", "--samples=cells", "--timeout", "120"]);
        feed(&mut child, ENDLESS);
        // The warning about the guessed unknown shows that the signal will be caught.
        child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        std::thread::sleep(delay);
        assert!(
            Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
        );
        Run::of(child)
    });
}

#[test]
fn the_memory_limit_gives_what_is_known() {
    for threads in ["1", "3"] {
        let flags = ["--samples=cells", "--memory-limit", "16M", "--timeout", "600", "--threads", threads];
        let run = run(&[&["classify", "-", "--json"][..], &flags].concat(), ENDLESS);
        run.assert_failed(3, "stopped by the memory limit of 16.0 MB while ");
        assert!(run.stderr.contains("--memory-limit raises") && run.json()["complete"] == false);
    }
    assert_eq!(run(&["classify", "-", "--memory-limit", "16M"], QUADRATIC).code, Some(0));
    run(&["classify", "-", "--memory-limit", "8"], QUADRATIC).assert_failed(2, "with a unit");
}

#[test]
fn classify_points_to_reduce_where_that_has_the_answer() {
    for text in ["forall x: x^2 > a", "parameters: a\nx^2 + y^2 = a", "parameters: a\nx^2 < a"] {
        run(&["classify", "-"], text).assert_failed(2, "`rootscape reduce`");
        assert_eq!(run(&["reduce", "-", "--json"], text).json()["polynomials"], json!(["a"]));
    }
    assert!(!run(&["classify", "-"], "exp(x) = a").stderr.contains("reduce"));
}

#[test]
fn reduce_gives_a_witness_at_a_point() {
    let result = run(&["reduce", "-", "--json", "--at", "a=9/4"], "exists x: x^2 = a and x < 0").json();
    assert_eq!((&result["formula"], &result["witness"][0]["lower"]), (&json!(true), &json!("-3/2")));
}

#[test]
fn a_boundary_is_dashed_where_the_statement_is_false() {
    let has_dashes =
        |text: &str| run(&["plot", "-", "--statement"], text).stdout.contains("false on the line");
    for (closed, open) in [
        ("forall x: x^2 + b*x + c >= 0", "forall x: x^2 + b*x + c > 0"),
        ("exists x: x^2 <= a^2 - 2", "exists x: x^2 < a^2 - 2"),
        ("exists x: a = x and b = x^2", "forall x: a != x or b != x^2"),
    ] {
        assert!(!has_dashes(closed) && has_dashes(open), "{open}");
    }
}
