//! The kernel stays small enough to read.

use std::fs;
use std::path::Path;

/// Lines that are neither blank nor comments. The kernel's tests live outside its source.
fn lines_of_code(path: &Path) -> usize {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .map(|entry| lines_of_code(&entry.unwrap().path()))
            .sum();
    }
    let is_rust = path.extension().is_some_and(|extension| extension == "rs");
    let is_code = |line: &&str| is_rust && !line.is_empty() && !line.starts_with("//");
    fs::read_to_string(path).unwrap().lines().map(str::trim).filter(is_code).count()
}

#[test]
fn the_kernel_is_within_its_budgets() {
    let count = |part| lines_of_code(&Path::new(env!("CARGO_MANIFEST_DIR")).join(part));
    let whole = count("src");
    let schema = whole - count("src/families") + count("src/families/mod.rs");
    println!("{schema} lines of code for the schema, {whole} in all");
    assert!(schema <= 1_500 && whole <= 4_000);
}
