//! The examples of `docs/notation.md`.

use crate::{parse, summary};

#[test]
fn the_example_of_each_dialect_is_the_same_problem() {
    let page = include_str!("../../docs/notation.md");
    let section = page.split("\n## ").find(|section| section.starts_with("Dialects")).unwrap();
    let examples: Vec<&str> =
        section.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1).collect();
    assert_eq!(examples.len(), 11);
    for example in examples {
        // msolve has no inequalities.
        let sign = if example.contains("\n0\n") { "" } else { " | x > 0" };
        assert_eq!(summary(&parse(example)), format!("a, b | x | x^2 + a*x + b = 0{sign}"), "{example}");
    }
}
