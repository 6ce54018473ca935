//! A grid of coloured cells, with a colour bar and an outline round some of them.

use std::collections::HashSet;

use super::scale::Scale;
use super::{BELOW_AXES, BOTTOM, Figure, LEFT, LINE_HEIGHT, TOP, WIDTH};

/// Viridis, which keeps its order in grey and for colour-blind readers.
const RAMP: [[f64; 3]; 6] = [
    [68.0, 1.0, 84.0],
    [65.0, 68.0, 135.0],
    [42.0, 120.0, 142.0],
    [34.0, 168.0, 132.0],
    [122.0, 209.0, 81.0],
    [253.0, 231.0, 37.0],
];
const BLANK: &str = "#e6e6e6";
const OUTLINE: &str = "#e8382f";
const RIGHT: f64 = WIDTH - 100.0;
const BAR_STEPS: u8 = 50;

pub struct HeatMap<'a> {
    pub title: &'a str,
    /// Each axis's scale and title.
    pub x: (Scale, &'a str),
    pub y: (Scale, &'a str),
    pub colour: (Scale, &'a str),
    /// Whether the low end of the colour scale is the bright one.
    pub reversed: bool,
    /// The number of columns and of rows.
    pub size: [usize; 2],
    pub tiles: Vec<Tile>,
    /// What an outline, a cross and a blank cell mean.
    pub key: [&'a str; 3],
}

pub struct Tile {
    /// Its column and row, from the bottom left.
    pub place: [usize; 2],
    pub value: Option<f64>,
    pub crossed: bool,
    pub outlined: bool,
}

impl HeatMap<'_> {
    pub fn to_svg(&self) -> String {
        let mut figure = Figure::new(RIGHT);
        let size = [(RIGHT - LEFT) / self.size[0] as f64, (BOTTOM - TOP) / self.size[1] as f64];
        let corner =
            |[column, row]: [usize; 2]| [LEFT + size[0] * column as f64, BOTTOM - size[1] * (row + 1) as f64];
        for tile in &self.tiles {
            let fill = tile.value.map_or(BLANK.into(), |value| self.shade(self.colour.0.share(value)));
            rectangle(&mut figure, corner(tile.place), size, &fill);
            if tile.crossed {
                cross(&mut figure, corner(tile.place), size);
            }
        }
        figure.axes((&self.x.0, self.x.1), (&self.y.0, self.y.1));
        outline(&mut figure, &self.border(corner, size));
        self.colour_bar(&mut figure);
        let height = self.legend(&mut figure);
        figure.finish(self.title, height)
    }

    fn shade(&self, share: f64) -> String {
        let along = if self.reversed { 1.0 - share } else { share }.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
        let stop = (along as usize).min(RAMP.len() - 2);
        let mix =
            |k: usize| (RAMP[stop][k] + (RAMP[stop + 1][k] - RAMP[stop][k]) * (along - stop as f64)) as u8;
        format!("#{:02x}{:02x}{:02x}", mix(0), mix(1), mix(2))
    }

    /// The edges between outlined cells and the rest.
    fn border(&self, corner: impl Fn([usize; 2]) -> [f64; 2], [width, height]: [f64; 2]) -> String {
        let outlined = || self.tiles.iter().filter(|tile| tile.outlined).map(|tile| tile.place);
        let inside: HashSet<[usize; 2]> = outlined().collect();
        let mut path = String::new();
        for [column, row] in outlined() {
            let [x, y] = corner([column, row]);
            let edges = [
                ([column.wrapping_sub(1), row], [x, y], 'v', height),
                ([column + 1, row], [x + width, y], 'v', height),
                ([column, row + 1], [x, y], 'h', width),
                ([column, row.wrapping_sub(1)], [x, y + height], 'h', width),
            ];
            for (_, [x, y], direction, length) in edges.iter().filter(|edge| !inside.contains(&edge.0)) {
                path += &format!("M{x:.2} {y:.2}{direction}{length:.2}");
            }
        }
        path
    }

    fn colour_bar(&self, figure: &mut Figure) {
        let (left, width, steps) = (RIGHT + 14.0, 12.0, f64::from(BAR_STEPS));
        for step in (0..BAR_STEPS).map(f64::from) {
            let corner = [left, figure.y((step + 1.0) / steps)];
            rectangle(figure, corner, [width, (BOTTOM - TOP) / steps], &self.shade((step + 0.5) / steps));
        }
        for (share, label) in self.colour.0.ticks() {
            figure.label([left + width + 5.0, figure.y(share) + 4.0], "start", &label);
        }
        figure.upright_text(WIDTH - 8.0, self.colour.1);
    }

    /// Explains the marks that are there. Returns where it ends.
    fn legend(&self, figure: &mut Figure) -> f64 {
        type Mark = (fn(&Tile) -> bool, fn(&mut Figure, [f64; 2]));
        let marks: [Mark; 3] = [
            (|tile| tile.outlined, |figure, [x, y]| outline(figure, &format!("M{x} {y}h11v11h-11Z"))),
            (|tile| tile.crossed, |figure, corner| cross(figure, corner, [11.0; 2])),
            (
                |tile| tile.value.is_none() && !tile.crossed,
                |figure, corner| rectangle(figure, corner, [11.0; 2], BLANK),
            ),
        ];
        let mut y = BELOW_AXES;
        for ((applies, draw), meaning) in marks.into_iter().zip(self.key) {
            if self.tiles.iter().any(applies) {
                draw(figure, [LEFT, y - 10.0]);
                figure.text([LEFT + 18.0, y], "start", meaning);
                y += LINE_HEIGHT;
            }
        }
        y - 6.0
    }
}

fn rectangle(figure: &mut Figure, [x, y]: [f64; 2], [width, height]: [f64; 2], fill: &str) {
    figure.add(&format!(
        r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" fill="{fill}" stroke="{fill}" stroke-width="0.4"/>"#
    ));
}

fn cross(figure: &mut Figure, [x, y]: [f64; 2], [width, height]: [f64; 2]) {
    let side = (0.6 * width.min(height)).min(8.0);
    let (x, y) = (x + (width - side) / 2.0, y + (height - side) / 2.0);
    figure.stroke(&format!("M{x:.2} {y:.2}l{side:.2} {side:.2}m0 -{side:.2}l-{side:.2} {side:.2}"), "#000");
}

fn outline(figure: &mut Figure, path: &str) {
    if !path.is_empty() {
        figure.add(&format!(
            r#"<path d="{path}" fill="none" stroke="{OUTLINE}" stroke-width="1.6" stroke-linecap="square"/>"#
        ));
    }
}
