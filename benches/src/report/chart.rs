//! The headline table as bars: a panel for each workload, all on one scale.

use crate::races::{Author, Timings};
use crate::workload::Workload;

const NAMES_WIDTH: f64 = 150.0;
const PANEL_WIDTH: f64 = 190.0;
const LONGEST_BAR: f64 = 145.0;
const TOP: f64 = 66.0;
const ROW_HEIGHT: f64 = 26.0;

pub fn svg(rows: &[Timings]) -> String {
    let slowest = rows.iter().flatten().map(|timing| timing.relative).fold(1.0, f64::max);
    let scale = LONGEST_BAR / slowest;
    let lefts = || (0..).map(|panel| NAMES_WIDTH + f64::from(panel) * PANEL_WIDTH);

    let title = "Parsing time relative to the plain hand-written loop (shorter is faster)";
    let mut shapes = vec![text(12.0, 24.0, r#"font-size="15" font-weight="bold""#, title)];
    for (workload, x) in Workload::ALL.into_iter().zip(lefts()) {
        shapes.push(text(x, TOP - 10.0, r#"font-weight="bold""#, workload.name()));
    }
    let mut y = TOP;
    for row in rows {
        let name = row[0].row;
        let colour = match Author::of(name) {
            Author::Macro => "#0b6bcb",
            Author::Hand => "#444c56",
            Author::Peer => "#aab2bb",
        };
        shapes.push(text(NAMES_WIDTH - 10.0, y + 14.0, r#"text-anchor="end""#, name));
        for (timing, x) in row.iter().zip(lefts()) {
            let bar = timing.relative * scale;
            shapes.push(format!(
                r#"<rect x="{x}" y="{y}" width="{bar:.1}" height="18" fill="{colour}"/>"#
            ));
            shapes.push(text(x + bar + 5.0, y + 14.0, "", &format!("{:.2}", timing.relative)));
        }
        y += ROW_HEIGHT;
    }

    let (width, height, shapes) =
        (lefts().nth(Workload::ALL.len()).unwrap_or(0.0), y + 6.0, shapes.join("\n"));
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">
<title>{title}</title>
<rect width="100%" height="100%" fill="white"/>
{shapes}
</svg>
"#
    )
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y}" {attributes}>{content}</text>"#)
}
