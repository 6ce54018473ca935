//! A chart of curves, with its legend underneath.

use super::scale::Scale;
use super::{BELOW_AXES, Figure, LEFT, LINE_HEIGHT, WIDTH};

/// The page's light palette and dashes, so that a solver looks the same on paper, also in grey.
const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#b0569a", "#b88400", "#3a9fd6", "#6b5bd2", "#5f6670"];
const DASHES: [&str; 7] = ["none", "7 4", "2 3", "9 3 2 3", "13 4", "4 4", "6 2 2 2 2 2"];

const RIGHT: f64 = WIDTH - 22.0;
const SWATCH: f64 = 26.0;
/// A generous mean, since the font is the reader's.
const CHARACTER_WIDTH: f64 = 7.2;
const LEGEND_CHARACTERS: usize = 50;

pub struct LineChart<'a> {
    pub x_title: &'a str,
    pub y_title: &'a str,
    pub x: Scale,
    pub y: Scale,
    pub series: Vec<Series>,
}

pub struct Series {
    pub label: String,
    pub style: Style,
    pub points: Vec<[f64; 2]>,
}

#[derive(Clone, Copy)]
pub enum Style {
    /// That of the solver at this index.
    Solver(usize),
    Reference,
    Dots,
    /// A line from zero to each point, in a solver's colour.
    Stems(usize),
    /// Dots in the colour of the class at this index.
    Class(usize),
    /// Rectangles in a class's tint, each from two corners. They have no place in the legend.
    Area(usize),
}

impl LineChart<'_> {
    pub fn to_svg(&self) -> String {
        let mut figure = Figure::new(RIGHT);
        figure.grid(&self.y);
        figure.add(&format!(r#"<clipPath id="plot"><path d="{}"/></clipPath>"#, figure.plot_box()));
        figure.add(r#"<g clip-path="url(#plot)">"#);
        for Series { style, points, .. } in &self.series {
            let place = |&[x, y]: &[f64; 2]| [figure.x(self.x.share(x)), figure.y(self.y.share(y))];
            let places: Vec<_> = points.iter().map(place).filter(|[x, y]| (x + y).is_finite()).collect();
            let floor = figure.y(self.y.share(0.0));
            draw(&mut figure, *style, &places, floor);
        }
        figure.add("</g>");
        figure.axes((&self.x, self.x_title), (&self.y, self.y_title));
        let height = self.legend(&mut figure);
        figure.finish(&format!("{} against {}", self.y_title, self.x_title), height)
    }

    /// In as many columns as fit. Returns where it ends.
    fn legend(&self, figure: &mut Figure) -> f64 {
        let longest = self.series.iter().map(|series| series.label.chars().count()).max().unwrap_or(0);
        let pitch = SWATCH + 16.0 + CHARACTER_WIDTH * longest as f64;
        let columns = ((WIDTH - LEFT) / pitch).max(1.0) as usize;
        let mut y = BELOW_AXES;
        let listed: Vec<_> =
            self.series.iter().filter(|series| !matches!(series.style, Style::Area(_))).collect();
        for row in listed.chunks(columns) {
            let mut lines = 1;
            for (column, Series { label, style, .. }) in row.iter().enumerate() {
                let (x, middle) = (LEFT + pitch * column as f64, y - 4.0);
                match style {
                    Style::Solver(_) | Style::Reference => {
                        draw(figure, *style, &[[x, middle], [x + SWATCH, middle]], y)
                    }
                    _ => draw(figure, *style, &[[x + SWATCH / 2.0, middle]], y + 2.0),
                }
                for (line, part) in label.chars().collect::<Vec<_>>().chunks(LEGEND_CHARACTERS).enumerate() {
                    let place = [x + SWATCH + 6.0, y + LINE_HEIGHT * line as f64];
                    figure.text(place, "start", &String::from_iter(part));
                    lines = lines.max(line + 1);
                }
            }
            y += LINE_HEIGHT * lines as f64;
        }
        y - 6.0
    }
}

/// `floor` is where stems start.
fn draw(figure: &mut Figure, style: Style, places: &[[f64; 2]], floor: f64) {
    let (colour, width, dashes) = match style {
        Style::Solver(index) => (COLOURS[index % COLOURS.len()], 1.6, DASHES[index % DASHES.len()]),
        Style::Reference => ("#d0d0d0", 5.0, "none"),
        Style::Dots => ("#000", 0.0, "none"),
        Style::Stems(index) | Style::Class(index) | Style::Area(index) => {
            (COLOURS[index % COLOURS.len()], 0.0, "none")
        }
    };
    if let Style::Stems(_) = style {
        let path: String = places.iter().map(|[x, y]| format!("M{x:.2} {floor:.2}V{y:.2}")).collect();
        figure.add(&format!(r#"<path d="{path}" stroke="{colour}" stroke-width="1.2"/>"#));
    } else if let Style::Area(_) = style {
        let rectangle = |[[left, top], [right, bottom]]: &[[f64; 2]; 2]| {
            format!("M{left:.2} {top:.2}H{right:.2}V{bottom:.2}H{left:.2}Z")
        };
        let path: String = places.as_chunks().0.iter().map(rectangle).collect();
        figure.add(&format!(r#"<path d="{path}" fill="{colour}" fill-opacity="0.2"/>"#));
    } else if matches!(style, Style::Dots | Style::Class(_)) || places.len() == 1 {
        for [x, y] in places {
            figure.add(&format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="2.5" fill="{colour}"/>"#));
        }
    } else if !places.is_empty() {
        let points: Vec<String> = places.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
        figure.add(&format!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}" stroke-linejoin="round"/>"#,
            points.join(" ")
        ));
    }
}
