//! Measures how both programs grow from 10,000 to 100,000 rules. It needs GNU time.
//!
//! ```text
//! cargo build --release && cargo run --release --example scale
//! ```

use std::error::Error;
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const SIZES: [usize; 2] = [10_000, 100_000];
const RUNS: usize = 5;

/// The declaration and the rule that a shape has at one index, out of a total.
type Shape = fn(usize, usize) -> String;

const SHAPES: [(&str, Shape); 3] = [
    ("a long chain", |i, total| {
        let next = (i + 1).min(total - 1);
        format!("symbol f{i} : (nat, nat) -> nat\nrule f{i}(s(x), y) -> f{next}(x, f{i}(x, y))\n")
    }),
    ("one recursive class", |i, total| {
        let next = (i + 1) % total;
        format!("symbol f{i} : (nat, nat) -> nat\nrule f{i}(s(x), y) -> s(f{next}(x, s(y)))\n")
    }),
    ("one symbol", |i, _| {
        format!("symbol c{i} : (nat) -> nat\nrule g(c{i}(x), y) -> c{i}(g(x, s(y)))\n")
    }),
];

/// The least wall time in seconds, and the least peak memory in MiB, of several runs.
fn measure(program: &Path, arguments: &[&OsStr]) -> Result<[f64; 2], Box<dyn Error>> {
    let mut least = [f64::MAX; 2];
    for _ in 0..RUNS {
        let start = Instant::now();
        let output =
            Command::new("time").arg("--format=%M").arg(program).args(arguments).output()?;
        let seconds = start.elapsed().as_secs_f64();
        if !output.status.success() {
            return Err(format!("{} failed: {output:?}", program.display()).into());
        }
        let kibibytes: f64 = String::from_utf8(output.stderr)?.trim().parse()?;
        least = [least[0].min(seconds), least[1].min(kibibytes / 1024.0)];
    }
    Ok(least)
}

fn main() -> Result<(), Box<dyn Error>> {
    let example = std::env::current_exe()?;
    let programs = example.ancestors().nth(2).ok_or("the example is not in a build folder")?;
    let folder = tempfile::tempdir()?;
    let (source, certificate) = (folder.path().join("rules.idts"), folder.path().join("rules.bin"));
    let commands: [(&str, &[&OsStr]); 2] = [
        ("idts-search", &[source.as_ref(), "-o".as_ref(), certificate.as_ref()]),
        ("idts-kernel", &["verify".as_ref(), certificate.as_ref()]),
    ];
    println!(
        "| Rules | Program | 10,000 rules | 100,000 rules | Growth in time | Growth in memory |"
    );
    println!("|---|---|---|---|---|---|");
    for (name, shape) in SHAPES {
        let mut figures = [Vec::new(), Vec::new()];
        for size in SIZES {
            let rules: String = (0..size).map(|index| shape(index, size)).collect();
            std::fs::write(
                &source,
                format!("inductive nat = 0 | s(nat)\nsymbol g : (nat, nat) -> nat\n{rules}"),
            )?;
            for ((program, arguments), figures) in commands.iter().zip(&mut figures) {
                figures.push(measure(&programs.join(program), arguments)?);
            }
        }
        for ((program, _), figures) in commands.iter().zip(figures) {
            let [small, large] =
                [0, 1].map(|at| format!("{:.3} s, {:.0} MiB", figures[at][0], figures[at][1]));
            let [time, memory] = [0, 1].map(|kind| figures[1][kind] / figures[0][kind]);
            println!("| {name} | `{program}` | {small} | {large} | {time:.1} | {memory:.1} |");
        }
    }
    Ok(())
}
