//! One measurement for `scripts/bench`: `peers WHO WEIGHTS VERTICES BAND GRAPHS RUNS`.
//! WEIGHTS is a family named below, or a file of trips. It prints the least time for one graph in seconds,
//! and the total value found. If WHO is `print`, it prints the graphs for `scripts/peers/lemon.cpp` instead.

use coverprove_matching::{Algorithm, Departures, Instance, audit, optimum, read, value};
use rustworkx_core::max_weight_matching::max_weight_matching;
use rustworkx_core::petgraph::graph::UnGraph;
use std::error::Error;
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::time::Instant;

/// Uniform from 1 to 10⁶, by SplitMix64.
fn weight(graph: usize, u: usize, v: usize) -> u64 {
    let mut x = ((graph << 48 | u << 24 | v) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (x ^ x >> 31) % 1_000_000 + 1
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [who, weights, n, band, graphs, runs] = &arguments[..] else {
        eprintln!("Run this through scripts/bench.");
        return Ok(());
    };
    let (n, band, graphs, runs): (usize, usize, usize, usize) =
        (n.parse()?, band.parse()?, graphs.parse()?, runs.parse()?);
    let (mut seconds, mut total) = (0.0, 0);
    for index in 0..graphs {
        let instance = match weights.as_str() {
            "uniform" => Instance::from_fn(n, move |u, v| weight(index, u, v))?,
            "additive" => Instance::from_fn(n, move |u, v| weight(index, u, u) + weight(index, v, v))?,
            "equal" => Instance::from_fn(n, |_, _| 1000)?,
            "rising" => Instance::from_fn(n, |_, v| 1_000_000 + v as u64)?,
            "noisy" => Instance::from_fn(n, move |u, v| 1_000_000 + v as u64 + weight(index, u, v) % 100)?,
            "falling" => Instance::from_fn(n, |u, v| 4_000_000 - (u + v) as u64)?,
            "convex" => Instance::from_fn(n, |u, v| 1_000_000 + ((v - u) * (v - u)) as u64)?,
            trips => read::open(trips.as_ref(), &Default::default())?.instance,
        };
        let schedule = instance.schedule(&(0..n).collect::<Vec<_>>(), Departures::Fixed(band), 0)?;
        let graph = schedule.graph();
        if who == "print" {
            let mut out = BufWriter::new(std::io::stdout().lock());
            writeln!(out, "{n} {}", graph.edges().count())?;
            graph.edges().try_for_each(|edge| writeln!(out, "{} {} {}", edge.u, edge.v, edge.weight))?;
            out.flush()?;
            continue;
        }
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
            "postponed-greedy" | "shadow" => Box::new(|| {
                let algorithm = if who == "shadow" { audit::shadow() } else { Algorithm::postponed_greedy() };
                let mut coins: rand_pcg::Pcg64Mcg = rand::SeedableRng::seed_from_u64(0);
                let pairs = schedule.run(algorithm.start(), 0, || rand::Rng::random(&mut coins));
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
    if who != "print" {
        println!("{} {total}", seconds / graphs as f64);
    }
    Ok(())
}
