//! The bar charts of the results page and of a survey.

use svg::Document;
use svg::node::element::{Line, Rectangle, Text};

/// From light to dark, so that the order of the levels survives in grey.
const COLOURS: [&str; 4] = ["#c6dbef", "#6baed6", "#2171b5", "#08306b"];
const LEFT: f64 = 80.0;
const TOP: f64 = 64.0;
const BAR: f64 = 11.0;
const GROUP: f64 = 4.0 * BAR + 10.0;
const PLOT: f64 = 500.0;

fn label(text: &str, x: f64, y: f64) -> Text {
    Text::new(text).set("x", x.round()).set("y", y).set("fill", "#222")
}

fn bar(x: f64, y: f64, width: f64, colour: &str) -> Rectangle {
    Rectangle::new()
        .set("x", x)
        .set("y", y)
        .set("width", width.round())
        .set("height", BAR - 1.0)
        .set("fill", colour)
}

fn sheet(title: &str, bottom: f64) -> Document {
    Document::new()
        .set("viewBox", (0, 0, 640, bottom))
        .set("width", 640)
        .set("font-family", "sans-serif")
        .set("font-size", 12)
        .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white"))
        .add(label(title, 12.0, 22.0).set("font-size", 15).set("font-weight", "bold"))
}

/// A group of bars for each task: its cycles at each level, as a percentage of the book's.
pub(super) fn percentages(title: &str, tasks: &[(&str, [f64; 4])]) -> String {
    let widest = tasks.iter().flat_map(|(_, values)| *values).fold(100.0, f64::max);
    let (scale, bottom) = (PLOT / widest, TOP + GROUP * tasks.len() as f64);
    let mut chart = sheet(title, bottom);
    for (level, colour) in COLOURS.into_iter().enumerate() {
        let x = LEFT + 64.0 * level as f64;
        chart =
            chart.add(bar(x, 38.0, 18.0, colour)).add(label(&format!("-O{level}"), x + 22.0, 47.0));
    }
    let book = (LEFT + 100.0 * scale).round();
    let line =
        Line::new().set("x1", book).set("x2", book).set("y1", TOP - 10.0).set("y2", bottom - 6.0);
    chart = chart
        .add(line.set("stroke", "#c0392b"))
        .add(label("the book", book, 47.0).set("text-anchor", "middle"));
    for (row, (name, values)) in tasks.iter().enumerate() {
        let top = TOP + GROUP * row as f64;
        chart = chart.add(label(name, LEFT - 8.0, top + 26.0).set("text-anchor", "end"));
        for (level, value) in values.iter().enumerate() {
            let y = top + BAR * level as f64;
            let figure = label(&format!("{value:.0}%"), LEFT + value * scale + 4.0, y + 9.0)
                .set("font-size", 10);
            chart = chart.add(bar(LEFT, y, value * scale, COLOURS[level])).add(figure);
        }
    }
    format!("{chart}\n")
}

/// A heading, and for each of its bars a name, a length and the figure to write beside it.
pub(super) type Panel<'a> = (&'a str, Vec<(&'a str, f64, String)>);

/// The panels that have any bars, two abreast, each to its own scale.
pub(super) fn panels(title: &str, panels: &[Panel]) -> String {
    const LINE: f64 = BAR + 4.0;
    let panels = Vec::from_iter(panels.iter().filter(|(_, bars)| !bars.is_empty()));
    let height = |pair: &[&Panel]| {
        40.0 + LINE * pair.iter().map(|(_, bars)| bars.len()).max().unwrap_or(0) as f64
    };
    let (mut chart, mut top) =
        (sheet(title, 40.0 + panels.chunks(2).map(height).sum::<f64>()), 52.0);
    for pair in panels.chunks(2) {
        for (left, (heading, bars)) in [LEFT, 320.0 + LEFT].into_iter().zip(pair) {
            let longest = bars.iter().map(|bar| bar.1).fold(f64::MIN_POSITIVE, f64::max);
            chart = chart.add(label(heading, left, top).set("font-weight", "bold"));
            for (line, (name, length, figure)) in bars.iter().enumerate() {
                let (y, width) = (top + 8.0 + LINE * line as f64, 160.0 * length / longest);
                chart = chart
                    .add(label(name, left - 8.0, y + 9.0).set("text-anchor", "end"))
                    .add(bar(left, y, width, COLOURS[2]))
                    .add(label(figure, left + width + 4.0, y + 9.0).set("font-size", 10));
            }
        }
        top += height(pair);
    }
    format!("{chart}\n")
}
