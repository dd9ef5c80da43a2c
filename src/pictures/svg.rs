//! The few SVG shapes and axes that the pictures need.

use html_escape::{encode_double_quoted_attribute, encode_text};
use itertools::Itertools;

/// Told apart by most colour-blind readers (the Okabe-Ito palette, with a darker yellow).
pub const COLOURS: [&str; 10] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7a6f00", "#555555", "#6a3d9a", "#b2182b"];
pub const INK: &str = "#222222";
pub const FAINT: &str = "#e3e3e3";

pub type Point = (f64, f64);

/// Maps values to pixels.
#[derive(Clone, Copy)]
pub struct Scale {
    pub values: (f64, f64),
    pub pixels: (f64, f64),
}

impl Scale {
    pub fn at(self, value: f64) -> f64 {
        self.pixels.0 + (value - self.values.0) / (self.values.1 - self.values.0) * (self.pixels.1 - self.pixels.0)
    }

    /// Round values, at most about `count` of them, with their labels.
    pub fn ticks(self, count: f64) -> Vec<(f64, String)> {
        let rough = (self.values.1 - self.values.0) / count;
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].map(|by| by * power).into_iter().find(|&step| step >= rough).unwrap_or(10.0 * power);
        let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
        let (unit, letter) = units.into_iter().find(|(unit, _)| self.values.1 >= *unit).unwrap_or((1.0, ""));
        let places = (-(step / unit).log10().floor()).max(0.0) as usize;
        let label = |value: f64| match step {
            _ if value == 0.0 => "0".into(),
            1e-4..1e12 => format!("{:.places$}{letter}", value / unit),
            _ => format!("{value:.1e}"),
        };
        let steps = (self.values.0 / step - 1e-9).ceil() as i64..=(self.values.1 / step + 1e-9).floor() as i64;
        steps.map(|index| index as f64 * step).map(|value| (value, label(value))).collect()
    }
}

/// How a series is drawn.
#[derive(Clone, Copy)]
pub enum Mark {
    Line,
    Dashes(&'static str),
    Dot,
}

pub struct Svg {
    pub width: f64,
    body: Vec<String>,
}

impl Svg {
    pub fn new(width: f64) -> Self {
        Self { width, body: Vec::new() }
    }

    /// `anchor` is start, middle or end.
    pub fn text(&mut self, (x, y): Point, anchor: &str, text: &str) {
        self.body.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" dy=".35em" text-anchor="{anchor}">{}</text>"#,
            encode_text(text)
        ));
    }

    fn path(points: &[Point]) -> String {
        points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).dedup().join(" ")
    }

    pub fn rule(&mut self, points: &[Point], colour: &str, thickness: f64, dashes: &str) {
        self.body.push(format!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{thickness}" stroke-dasharray="{dashes}"/>"#,
            Self::path(points)
        ));
    }

    pub fn series(&mut self, points: &[Point], colour: &str, mark: Mark) {
        match mark {
            Mark::Line => self.rule(points, colour, 2.0, "none"),
            Mark::Dashes(dashes) => self.rule(points, colour, 1.3, dashes),
            Mark::Dot => self.body.extend(
                points.iter().map(|(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.2" fill="{colour}"/>"#)),
            ),
        }
    }

    pub fn area(&mut self, points: &[Point], colour: &str) {
        self.body.push(format!(r#"<polygon points="{}" fill="{colour}"/>"#, Self::path(points)));
    }

    pub fn bar(&mut self, (left, top): Point, (right, bottom): Point, colour: &str) {
        let (width, height) = (right - left, bottom - top);
        self.body.push(format!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.2}" height="{height:.1}" fill="{colour}"/>"#
        ));
    }

    /// Grid lines across `x`, labelled on the left, under a title.
    pub fn y_axis(&mut self, x: Scale, y: Scale, title: &str) {
        self.y_axis_at(x, y, &y.ticks(8.0), title);
    }

    pub fn y_axis_at(&mut self, x: Scale, y: Scale, ticks: &[(f64, String)], title: &str) {
        for (value, label) in ticks {
            self.rule(&[(x.pixels.0, y.at(*value)), (x.pixels.1, y.at(*value))], FAINT, 1.0, "none");
            self.text((x.pixels.0 - 6.0, y.at(*value)), "end", label);
        }
        self.text((4.0, y.pixels.1 - 20.0), "start", title);
    }

    /// A baseline at height `y`, with ticks and a title that take the next 44 pixels.
    pub fn x_axis(&mut self, x: Scale, y: f64, ticks: &[(f64, String)], title: &str) {
        self.rule(&[(x.pixels.0, y), (x.pixels.1, y)], INK, 1.0, "none");
        for (value, label) in ticks {
            self.rule(&[(x.at(*value), y), (x.at(*value), y + 4.0)], INK, 1.0, "none");
            self.text((x.at(*value), y + 14.0), "middle", label);
        }
        self.text((x.pixels.0.midpoint(x.pixels.1), y + 34.0), "middle", title);
    }

    /// Lays the keys out in as many columns as fit, from height `top`. Returns where they end.
    pub fn legend(&mut self, top: f64, keys: &[(String, &str, Mark)]) -> f64 {
        let cell = 44.0 + 7.0 * keys.iter().map(|(label, ..)| label.len()).fold(0, usize::max) as f64;
        let columns = (((self.width - 8.0) / cell) as usize).max(1);
        for (index, (label, colour, mark)) in keys.iter().enumerate() {
            let (x, y) = (8.0 + cell * (index % columns) as f64, top + 10.0 + 20.0 * (index / columns) as f64);
            let sample = if matches!(mark, Mark::Dot) { vec![(x + 12.0, y)] } else { vec![(x, y), (x + 24.0, y)] };
            self.series(&sample, colour, *mark);
            self.text((x + 30.0, y), "start", label);
        }
        top + 6.0 + 20.0 * keys.len().div_ceil(columns) as f64
    }

    pub fn finish(self, height: f64, description: &str) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {height}\" width=\"{0}\" role=\"img\" aria-label=\"{1}\" \
             font-family=\"system-ui, sans-serif\" font-size=\"12\" fill=\"{INK}\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n{2}\n</svg>\n",
            self.width,
            encode_double_quoted_attribute(description),
            self.body.join("\n")
        )
    }
}
