//! A platform's own rule, guarded in a live market: `cargo run --release -p coverprove-matching --example guard`.

use coverprove_matching::{Algorithm, Edge, Error, Graph, Market, Pair, Question, optimum, value};
use rand::{Rng, SeedableRng};

const ARRIVALS: usize = 5000;
const DEADLINE: usize = 10;

/// Takes the neighbour whose edge most exceeds half of its best other one.
fn careful(question: &Question) -> Option<usize> {
    let vertex = question.vertex();
    let other = |v: usize| question.edges(v).filter(|edge| edge.to != vertex).map(|edge| edge.weight).max();
    let margin = |edge: Edge| Some((edge.weight.checked_sub(other(edge.to).unwrap_or(0) / 2)?, edge.to));
    question.edges(vertex).filter_map(margin).max().map(|(_, partner)| partner)
}

/// A rule with a bug: it names a vertex that has not come.
fn broken(question: &Question) -> Option<usize> {
    Some(question.vertex() + 1000)
}

/// The share of the offline optimum that a guard earns with this advice.
fn share(advice: fn(&Question) -> Option<usize>) -> Result<f64, Error> {
    let mut market = Market::new(Algorithm::guarding("ours", move || advice).start(), rand::random);
    let mut world = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    // No pair is worth more than the smaller of its two sizes, so a size is a cap.
    let sizes: Vec<u64> = (0..ARRIVALS).map(|_| world.random_range(100..1000)).collect();
    let (mut all, mut earned) = (Vec::new(), 0);
    for v in 0..ARRIVALS + DEADLINE {
        if v < ARRIVALS {
            let edge = |to: usize| Edge { to, weight: world.random_range(0..=sizes[to].min(sizes[v])) };
            let edges: Vec<Edge> = (v.saturating_sub(DEADLINE)..v).map(edge).collect();
            all.extend(edges.iter().map(|edge| Pair { u: edge.to, v, weight: edge.weight }));
            market.arrive_capped(edges, Some(sizes[v]))?;
        }
        if let Some(oldest) = v.checked_sub(DEADLINE) {
            earned += value(market.critical(oldest)?);
        }
    }
    Ok(earned as f64 / value(&optimum(&Graph::new(ARRIVALS, all)?).pairs) as f64)
}

fn main() -> Result<(), Error> {
    println!("careful advice earns {:.2} of the optimum", share(careful)?);
    println!("broken advice earns {:.2} of the optimum", share(broken)?);
    Ok(())
}

#[test]
fn good_advice_pays_and_bad_advice_keeps_the_guarantee() {
    let (good, bad) = (share(careful).unwrap(), share(broken).unwrap());
    assert!(good > bad && bad > 0.315, "{good} {bad}");
}
