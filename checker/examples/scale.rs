//! Measures how both programs grow from 10,000 to 100,000 rules. It needs GNU time.
//!
//! ```text
//! cargo build --release && cargo run --release --example scale
//! ```

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const SIZES: [usize; 2] = [10_000, 100_000];
const ROUNDS: usize = 7;
const PROGRAMS: [&str; 2] = ["idts-search", "idts-kernel"];
const DECLARATIONS: &str = "inductive nat = 0 | s(nat)\nsymbol g : (nat, nat) -> nat\n";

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

/// Wall time in seconds, and peak memory in MiB.
type Cost = [f64; 2];

fn measure(command: &[&Path]) -> Result<Cost, Box<dyn Error>> {
    let start = Instant::now();
    let output = Command::new("time").arg("--format=%M").args(command).output()?;
    let seconds = start.elapsed().as_secs_f64();
    if !output.status.success() {
        return Err(format!("{command:?} failed: {output:?}").into());
    }
    let kibibytes: f64 = String::from_utf8(output.stderr)?.trim().parse()?;
    Ok([seconds, kibibytes / 1024.0])
}

fn mean(costs: &[Cost]) -> Cost {
    [0, 1].map(|kind| costs.iter().map(|cost| cost[kind]).sum::<f64>() / costs.len() as f64)
}

fn main() -> Result<(), Box<dyn Error>> {
    let example = std::env::current_exe()?;
    let programs = example.ancestors().nth(2).ok_or("the example is not in a build folder")?;
    let [search, kernel] = PROGRAMS.map(|name| programs.join(name));
    let folder = tempfile::tempdir()?;
    let sources = SIZES.map(|size| folder.path().join(format!("{size}.idts")));
    let certificate = folder.path().join("rules.bin");
    println!(
        "| Rules | Program | 10,000 rules | 100,000 rules | Growth in time | Growth in memory |"
    );
    println!("|---|---|---|---|---|---|");
    for (name, shape) in SHAPES {
        for (source, size) in sources.iter().zip(SIZES) {
            let rules: String = (0..size).map(|index| shape(index, size)).collect();
            std::fs::write(source, format!("{DECLARATIONS}{rules}"))?;
        }
        let [mut searches, mut replays]: [[Vec<Cost>; 2]; 2] = Default::default();
        // The sizes take turns of like length, so that a slow spell of the machine affects both.
        for _ in 0..ROUNDS {
            for (size, source) in sources.iter().enumerate() {
                for _ in 0..SIZES[1] / SIZES[size] {
                    searches[size].push(measure(&[&search, source, "-o".as_ref(), &certificate])?);
                    replays[size].push(measure(&[&kernel, "verify".as_ref(), &certificate])?);
                }
            }
        }
        for (program, costs) in PROGRAMS.into_iter().zip([searches, replays]) {
            let costs = costs.map(|runs| mean(&runs));
            let [small, large] =
                costs.map(|[time, memory]| format!("{time:.3} s, {memory:.0} MiB"));
            let [time, memory] = [0, 1].map(|kind| costs[1][kind] / costs[0][kind]);
            println!("| {name} | `{program}` | {small} | {large} | {time:.1} | {memory:.1} |");
        }
    }
    Ok(())
}
