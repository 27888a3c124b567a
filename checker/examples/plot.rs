//! Draws the problems decided against the time allowed for each, from a batch's JSON lines.
//!
//! ```text
//! idts-search problems/ --json | cargo run --example plot > decided.svg
//! ```

use plotters::prelude::*;
use std::error::Error;

const SHORTEST: f64 = 0.001;
const LONGEST: f64 = 60.0;

#[derive(serde::Deserialize)]
struct Line {
    answer: String,
    seconds: f64,
}

/// The corners of the staircase that counts the answers given by each time.
fn staircase(lines: &[Line], answer: &str) -> Vec<(f64, usize)> {
    let mut times: Vec<f64> =
        lines.iter().filter(|line| line.answer == answer).map(|line| line.seconds).collect();
    times.sort_by(f64::total_cmp);
    let steps =
        times.iter().enumerate().flat_map(|(count, &time)| [(time, count), (time, count + 1)]);
    let steps = steps.map(|(time, count)| (time.clamp(SHORTEST, LONGEST), count));
    steps.chain([(LONGEST, times.len())]).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let lines = serde_json::Deserializer::from_reader(std::io::stdin()).into_iter();
    let lines: Vec<Line> = lines.collect::<Result<_, _>>()?;
    let mut svg = String::new();
    draw(SVGBackend::with_string(&mut svg, (720, 400)), &lines)?;
    println!("{svg}");
    Ok(())
}

fn draw(backend: SVGBackend, lines: &[Line]) -> Result<(), Box<dyn Error>> {
    let area = backend.into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(56)
        .build_cartesian_2d((SHORTEST..LONGEST).log_scale(), 0..lines.len())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 16))
        .x_label_formatter(&|seconds| format!("{seconds}"))
        .x_desc("seconds for each problem")
        .y_desc(format!("problems decided, of {}", lines.len()))
        .draw()?;
    for (answer, colour) in [("YES", RGBColor(0, 114, 178)), ("NO", RGBColor(213, 94, 0))] {
        let corners = staircase(lines, answer);
        let total = corners.last().map_or(0, |corner| corner.1);
        let style = colour.stroke_width(2);
        let series = chart.draw_series(LineSeries::new(corners, style))?;
        series
            .label(format!("{total} {answer}"))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::MiddleRight).label_font(("sans-serif", 16)).draw()?;
    Ok(area.present()?)
}
