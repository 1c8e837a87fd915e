//! The plot of time against degree.

use std::path::Path;

use plotters::prelude::*;

use crate::Result;
use crate::ladders::DEGREE;
use crate::process::Outcome;
use crate::schedule::Row;

const OURS: RGBColor = RGBColor(0, 114, 178);
const THEIRS: RGBColor = RGBColor(213, 94, 0);
const GREY: RGBColor = RGBColor(110, 110, 110);
const FONT: (&str, u32) = ("sans-serif", 17);

/// The degree and the outcome of each run on the ladder of degrees.
fn runs(rows: &[Row], outcome: fn(&Row) -> Option<&Outcome>) -> Vec<(i32, &Outcome)> {
    let run = |row| {
        let outcome = outcome(row)?;
        let (_, degree) = row.case.ladder.filter(|ladder| ladder.0 == DEGREE)?;
        Some((degree as i32, outcome))
    };
    rows.iter().filter_map(run).collect()
}

pub fn draw(file: &Path, rows: &[Row], limit: u64) -> Result<()> {
    let limit = limit as f64;
    let area = SVGBackend::new(file, (760, 460)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(
            "Isomorphism of cyclic division algebras over Q",
            ("sans-serif", 21),
        )
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(68)
        .build_cartesian_2d(2..24, (0.001..4.0 * limit).log_scale())?;
    chart
        .configure_mesh()
        .x_desc("degree")
        .y_desc("seconds")
        .x_labels(23)
        .y_label_formatter(&|seconds| format!("{}", *seconds as f32))
        .label_style(FONT)
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;

    chart.draw_series(DashedLineSeries::new(
        [(2, limit), (24, limit)],
        6,
        4,
        GREY.into(),
    ))?;
    let note = format!("limit of {limit} s; a cross is a stopped run");
    chart.draw_series([Text::new(
        note,
        (14, 2.2 * limit),
        FONT.into_font().color(&GREY),
    )])?;
    for (label, colour, runs) in [
        (
            "GP: step 1 of Algorithm 2 only",
            THEIRS,
            runs(rows, |row| row.baseline.outcome()),
        ),
        (
            "cycalg: the reduced and checked map",
            OURS,
            runs(rows, |row| Some(&row.answer)),
        ),
    ] {
        let line = colour.stroke_width(2);
        let done = runs
            .iter()
            .filter_map(|&(n, run)| Some((n, run.done()?.counted())));
        chart
            .draw_series(LineSeries::new(done, line.filled()).point_size(4))?
            .label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], line));
        let stopped = runs.iter().filter(|run| matches!(run.1, Outcome::Stopped));
        chart.draw_series(stopped.map(|run| Cross::new((run.0, limit), 6, line)))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .background_style(WHITE)
        .label_font(FONT)
        .draw()?;
    Ok(area.present()?)
}
