//! One measurement for `scripts/bench`: `peers WHO VERTICES BAND GRAPHS RUNS`.
//! Prints the least time for one graph in seconds, and the total value found.

use coverprove_matching::{Algorithm, Departures, Instance, optimum, value};
use rustworkx_core::max_weight_matching::max_weight_matching;
use rustworkx_core::petgraph::graph::UnGraph;
use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

/// Uniform from 1 to 10⁶, by SplitMix64. `scripts/peers/lemon.cpp` makes the same weights.
fn weight(graph: usize, u: usize, v: usize) -> u64 {
    let mut x = ((graph << 48 | u << 24 | v) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (x ^ x >> 31) % 1_000_000 + 1
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [who, n, band, graphs, runs] = &arguments[..] else {
        eprintln!("Run this through scripts/bench.");
        return Ok(());
    };
    let (n, band, graphs, runs): (usize, usize, usize, usize) =
        (n.parse()?, band.parse()?, graphs.parse()?, runs.parse()?);
    let (mut seconds, mut total) = (0.0, 0);
    for index in 0..graphs {
        let instance = Instance::from_fn(n, move |u, v| weight(index, u, v))?;
        let schedule = instance.schedule(&(0..n).collect::<Vec<_>>(), Departures::Fixed(band), 0)?;
        let graph = schedule.graph();
        let work: Box<dyn Fn() -> u128> = match who.as_str() {
            "ours" => Box::new(|| value(&optimum(graph).pairs)),
            "rustworkx" => {
                let theirs = UnGraph::<(), u64>::from_edges(
                    graph.edges().map(|edge| (edge.u as u32, edge.v as u32, edge.weight)),
                );
                Box::new(move || {
                    let Ok(pairs) = max_weight_matching(
                        &theirs,
                        false,
                        |edge| Ok::<_, std::convert::Infallible>((*edge.weight()).into()),
                        false,
                    );
                    pairs.iter().map(|&(u, v)| u128::from(graph.weight(u, v))).sum()
                })
            }
            "postponed-greedy" => Box::new(|| {
                let mut coins: rand_pcg::Pcg64Mcg = rand::SeedableRng::seed_from_u64(0);
                let pairs = schedule.run(Algorithm::postponed_greedy().start(), 0, || rand::Rng::random(&mut coins));
                value(&pairs.expect("it plays legally"))
            }),
            "plain-pass" => Box::new(|| graph.edges().fold(0u64, |sum, edge| sum.wrapping_add(edge.weight)).into()),
            _ => return Err(format!("unknown contestant {who}").into()),
        };
        let timed = |_| {
            let start = Instant::now();
            let value = black_box(work());
            (start.elapsed(), value)
        };
        let (least, value) = (0..runs).map(timed).min().ok_or("no runs")?;
        (seconds, total) = (seconds + least.as_secs_f64(), total + value);
    }
    println!("{} {total}", seconds / graphs as f64);
    Ok(())
}
