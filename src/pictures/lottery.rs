//! A lottery's tickets: levels against rounds.

use super::svg::{INK, Scale, Svg};
use crate::output::decimal::{self, float};
use coverprove_check::Lottery;
use itertools::Itertools;

/// From white at 0 to dark blue at 1. The root keeps small chances visible.
fn shade(chance: f64) -> String {
    let channel = |dark: f64| (255.0 + (dark - 255.0) * chance.sqrt()) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(62.0), channel(128.0))
}

pub fn draw(Lottery { deadlines, ratio, classes }: &Lottery, width: f64) -> String {
    const HEIGHT: f64 = 20.0;
    let rounds = classes[0].tickets.len();
    let x = Scale { values: (0.5, rounds as f64 + 0.5), pixels: (52.0, width - 50.0) };
    let mut svg = Svg::new(width);
    svg.text((46.0, 14.0), "end", "level");
    svg.text((56.0, 14.0), "start", &format!("tickets for {deadlines}"));
    svg.text((width - 8.0, 14.0), "end", "total");
    let mut y = 28.0;
    for class in classes.iter().rev() {
        svg.text((46.0, y + HEIGHT / 2.0), "end", &format!("{:.3}", float(&class.level)));
        svg.text(
            (width - 8.0, y + HEIGHT / 2.0),
            "end",
            &format!("{:.2}", class.tickets.iter().map(float).sum::<f64>()),
        );
        for (round, chance) in (1..).zip(class.tickets.iter().map(float)).filter(|(_, chance)| *chance > 1e-4) {
            let round = f64::from(round);
            svg.bar((x.at(round - 0.5), y), (x.at(round + 0.5), y + HEIGHT - 1.0), &shade(chance));
        }
        y += HEIGHT;
    }
    svg.rule(&[(x.pixels.0, 28.0), (x.pixels.0, y)], INK, 1.0, "none");
    let every = rounds.div_ceil((width / 60.0) as usize);
    let ticks = (1..=rounds).step_by(every).map(|round| (round as f64, round.to_string())).collect_vec();
    svg.x_axis(x, y, &ticks, "round; an earlier ticket wins");
    svg.text((8.0, y + 58.0), "start", "chance");
    for (place, chance) in (0..).zip([0.01, 0.1, 0.3, 1.0]) {
        let left = 62.0 + 64.0 * f64::from(place);
        svg.bar((left, y + 50.0), (left + 20.0, y + 66.0), &shade(chance));
        svg.text((left + 25.0, y + 58.0), "start", &chance.to_string());
    }
    svg.finish(y + 76.0, &format!("The tickets of a lottery that proves {} for {deadlines}", decimal::down(ratio, 4)))
}
