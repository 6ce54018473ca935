//! Imports go one way.

use std::collections::BTreeSet;
use std::path::Path;

/// The folders and files of `src`. Each imports only from lines above its own.
const LAYERS: &[&[&str]] = &[
    &["error", "limits", "vector"],
    &["syntax", "text"],
    &["imaging", "parameter"],
    &["problem"],
    &["solver"],
    &["experiment"],
    &["restore", "report", "stress"],
    &["papers"],
    &["cli", "wasm"],
];

const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");

/// The code of a file or a folder, without its comments and its tests.
fn code(path: &Path) -> String {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return String::new();
    }
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    lines.filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, "\n"]).collect()
}

/// The modules of a folder, each with its code.
fn modules(folder: &str) -> Vec<(String, String)> {
    let paths = Path::new(SOURCES).join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), code(&path))).collect()
}

/// The first name of each path after `prefix`, also within braces.
fn named_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let first = |path: &str| path.trim().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').map(first).collect(),
        None => vec![first(rest)],
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

/// The module from which `code` re-exports `name`, or else `name` itself.
fn origin(name: &str, code: &str) -> String {
    let exports = code.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let mut exports = exports
        .filter(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name));
    exports.next().and_then(|path| path.split("::").next()).unwrap_or(name).to_owned()
}

#[test]
fn each_folder_imports_only_from_the_layers_above_it() {
    let root = code(&Path::new(SOURCES).join("lib.rs"));
    let depth = |name: &str| LAYERS.iter().position(|layer| layer.contains(&name));
    for (module, code) in
        modules("").iter().filter(|(name, _)| !["lib", "bin", "testing"].contains(&name.as_str()))
    {
        let own = depth(module).unwrap_or_else(|| panic!("`{module}` has no layer"));
        for name in named_after("crate::", code) {
            let from = origin(&name, &root);
            assert!(
                from == *module || depth(&from).is_none_or(|other| other < own),
                "{module} imports {name}, of {from}"
            );
        }
    }
}

#[test]
fn the_files_of_an_experiment_name_no_kind_of_problem() {
    for (name, code) in modules("experiment") {
        let kinds = ["deblur", "regression", "plane", "lasso", "classification"];
        let is_named =
            |kind: &&str| code.contains(&format!("problem::{kind}")) || code.contains(&format!("\"{kind}\""));
        assert_eq!(kinds.into_iter().find(is_named), None, "in {name}");
    }
}

#[test]
fn the_files_of_a_folder_form_no_ring() {
    for folder in ["experiment", "solver", "solver/script", "syntax"] {
        let mut left = modules(folder);
        let root = left.iter().find(|(name, _)| name == "mod").unwrap().1.clone();
        let path = format!("crate::{}::", folder.replace('/', "::"));
        while !left.is_empty() {
            let is_free = |(own, code): &(String, String)| {
                let imports = ["super::", &path].map(|prefix| named_after(prefix, code));
                let mut origins = imports.iter().flatten().map(|name| origin(name, &root));
                origins.all(|from| from == *own || left.iter().all(|(other, _)| *other != from))
            };
            let names: Vec<_> = left.iter().map(|(name, _)| name.clone()).collect();
            let free = left.iter().position(is_free).unwrap_or_else(|| panic!("a ring among {names:?}"));
            left.remove(free);
        }
    }
}
