//! Line charts as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::Error;

const PANEL_SIZE: (u32, u32) = (520, 400);
const FONT: &str = "sans-serif";

/// Okabe and Ito's colours, which colour-blind readers can tell apart, with grey for their yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(140, 140, 140),
];

/// Values against millions of reads.
pub(crate) struct Panel {
    pub title: String,
    pub unit: &'static str,
    pub lines: Vec<Line>,
}

pub(crate) struct Line {
    pub name: String,
    pub points: Vec<(f64, f64)>,
    /// Whether the values are the paper's. They are drawn as rings, without a line.
    pub published: bool,
}

pub(crate) fn draw(rows: &[[Panel; 2]]) -> Result<String, Error> {
    let mut svg = String::new();
    let size = (2 * PANEL_SIZE.0, rows.len() as u32 * PANEL_SIZE.1);
    let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let drawn = page.fill(&WHITE).and_then(|()| {
        let areas = page.split_evenly((rows.len(), 2));
        areas
            .iter()
            .zip(rows.as_flattened())
            .try_for_each(|(area, panel)| draw_panel(area, panel))?;
        page.present()
    });
    drawn.map_err(|error| Error::Plot(error.to_string()))?;
    drop(page);
    Ok(svg)
}

fn draw_panel(
    area: &DrawingArea<SVGBackend, Shift>,
    panel: &Panel,
) -> DrawResult<(), SVGBackend<'static>> {
    let points = || panel.lines.iter().flat_map(|line| &line.points);
    let (right, top) = points().fold((1e-6, 1e-3), |(right, top), &(x, y)| {
        (x.max(right), y.max(top))
    });
    let left = points().fold(right, |left, &(x, _)| x.min(left));
    let margin = (right - left).max(right / 2.0) * 0.04;
    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, (FONT, 19))
        .margin(14)
        .x_label_area_size(42)
        .y_label_area_size(56)
        .build_cartesian_2d(left - margin..right + margin, 0.0..top * 1.3)?;
    let short = |value: &f64| format!("{}", (value * 1e6).round() / 1e6);
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .x_labels(7)
        .y_labels(8)
        .x_label_formatter(&short)
        .y_label_formatter(&short)
        .label_style((FONT, 15))
        .x_desc("millions of reads")
        .y_desc(panel.unit)
        .draw()?;
    for (line, &colour) in panel.lines.iter().zip(COLOURS.iter().cycle()) {
        if line.points.is_empty() {
            continue;
        }
        let (radius, mark) = if line.published {
            (7, colour.stroke_width(2))
        } else {
            (3, colour.filled())
        };
        if !line.published {
            chart.draw_series(LineSeries::new(
                line.points.iter().copied(),
                colour.stroke_width(2),
            ))?;
        }
        chart
            .draw_series(
                line.points
                    .iter()
                    .map(|&point| Circle::new(point, radius, mark)),
            )?
            .label(&line.name)
            .legend(move |(x, y)| Circle::new((x + 10, y), radius.max(5), mark));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font((FONT, 15))
        .background_style(WHITE.mix(0.8))
        .draw()
}
