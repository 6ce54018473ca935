//! Figures for print: black on white, in plain SVG 1.1 with live text, so that editors and converters take them.

#[cfg(feature = "cli")]
pub mod heat_map;
pub mod lines;
pub mod scale;

use super::escape;
use scale::{Label, Scale};

const WIDTH: f64 = 480.0;
/// The box that data is drawn in.
const LEFT: f64 = 66.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = 262.0;
/// Where a legend can start, under the horizontal axis and its title.
const BELOW_AXES: f64 = BOTTOM + 60.0;
const LINE_HEIGHT: f64 = 17.0;

/// A figure in the making.
struct Figure {
    body: String,
    /// The right edge of the data's box.
    right: f64,
}

impl Figure {
    fn new(right: f64) -> Self {
        Self { body: String::new(), right }
    }

    fn add(&mut self, element: &str) {
        self.body.extend([element, "\n"]);
    }

    /// `share` runs from 0 to 1 across the box. Far outside it, renderers lose precision or give up.
    fn x(&self, share: f64) -> f64 {
        LEFT + (self.right - LEFT) * share.clamp(-20.0, 20.0)
    }

    fn y(&self, share: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * share.clamp(-20.0, 20.0)
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, text: &str) {
        self.label([x, y], anchor, &Label::Plain(text.to_owned()));
    }

    fn label(&mut self, [x, y]: [f64; 2], anchor: &str, label: &Label) {
        let content = match label {
            Label::Plain(text) => escape::xml(text),
            Label::PowerOfTen(exponent) => {
                format!(
                    r#"10<tspan dy="-5" font-size="9">{}</tspan>"#,
                    exponent.to_string().replace('-', "−")
                )
            }
        };
        self.add(&format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{content}</text>"#));
    }

    fn upright_text(&mut self, x: f64, text: &str) {
        let (y, text) = ((TOP + BOTTOM) / 2.0, escape::xml(text));
        self.add(&format!(
            r#"<text transform="translate({x} {y}) rotate(-90)" text-anchor="middle">{text}</text>"#
        ));
    }

    fn stroke(&mut self, path: &str, colour: &str) {
        self.add(&format!(r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="0.75"/>"#));
    }

    fn plot_box(&self) -> String {
        format!("M{LEFT} {TOP}H{}V{BOTTOM}H{LEFT}Z", self.right)
    }

    fn grid(&mut self, y: &Scale) {
        for (share, _) in y.ticks() {
            self.stroke(&format!("M{LEFT} {:.1}H{}", self.y(share), self.right), "#e3e3e3");
        }
    }

    fn axes(&mut self, (x, x_title): (&Scale, &str), (y, y_title): (&Scale, &str)) {
        self.stroke(&self.plot_box(), "#000");
        for (share, label) in x.ticks() {
            self.stroke(&format!("M{:.1} {BOTTOM}v4", self.x(share)), "#000");
            self.label([self.x(share), BOTTOM + 19.0], "middle", &label);
        }
        for (share, label) in y.ticks() {
            self.stroke(&format!("M{LEFT} {:.1}h-4", self.y(share)), "#000");
            self.label([LEFT - 7.0, self.y(share) + 4.0], "end", &label);
        }
        self.text([self.x(0.5), BOTTOM + 38.0], "middle", x_title);
        self.upright_text(14.0, y_title);
    }

    fn finish(self, title: &str, height: f64) -> String {
        let (title, body) = (escape::xml(title), self.body);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" font-size="12" role="img">
<title>{title}</title>
<rect width="{WIDTH}" height="{height}" fill="#fff"/>
{body}</svg>
"##
        )
    }
}
