//! Imports point one way: each folder of `src` uses only the layers listed before it.

#![cfg(not(target_arch = "wasm32"))]

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] =
    ["base", "arithmetic", "algebra", "real", "model", "counting", "commands", "notation", "front"];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The first segment of each path that starts at the crate's root, by `crate::` or by enough `super::`.
/// Comments do not count, nor the unit tests at the end of a file, which may use every layer.
fn roots_used(text: &str, depth: usize) -> Vec<String> {
    let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = product.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let first_segment = |rest: &str| rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    code.split("crate::").skip(1).map(first_segment).collect()
}

/// What a file of this layer uses and should not. The root's re-exports are among it, since they hide the layer.
fn forbidden(layer: usize, text: &str, depth: usize) -> Vec<String> {
    roots_used(text, depth).into_iter().filter(|root| !LAYERS[..=layer].contains(&root.as_str())).collect()
}

#[test]
fn each_layer_uses_only_those_before_it() {
    for (layer, name) in LAYERS.iter().enumerate() {
        for path in rust_files(&source().join(name)) {
            let inner = path.strip_prefix(source()).unwrap();
            if inner.with_extension("").iter().any(|part| part == "tests") {
                continue;
            }
            let depth = inner.iter().count() - usize::from(inner.ends_with("mod.rs"));
            let found = forbidden(layer, &fs::read_to_string(&path).unwrap(), depth);
            assert!(found.is_empty(), "{} uses {found:?}", inner.display());
        }
    }
}

#[test]
fn nothing_lies_beside_the_layers() {
    for entry in fs::read_dir(source()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let is_known = LAYERS.contains(&&*name) || ["lib.rs", "bin", "testing.rs"].contains(&&*name);
        assert!(is_known || name.starts_with('.'), "src/{name} is in no layer");
    }
}

#[test]
fn every_way_up_is_noticed() {
    assert_eq!(forbidden(2, "use crate::base::Error;\nuse crate::model::Problem;", 2), ["model"]);
    assert_eq!(forbidden(2, "use super::super::real::Relation;", 2), ["real"]);
    assert_eq!(forbidden(2, "fn f(_: crate::Problem) {}\nuse crate::{base, real};", 2), ["Problem", ""]);
}
