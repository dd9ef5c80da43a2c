//! The graphs behind the ceilings 4/9 and 2/5. See `docs/any-order.md`.

use super::game::Edges;
use num_bigint::BigInt;

/// Each round's weights are `scale` times those before, and its graphs are that much less likely.
pub fn mixture(d: usize, rounds: u32, scale: u64) -> (Vec<Edges>, Vec<BigInt>) {
    let power = |round: u32| BigInt::from(scale).pow(round);
    let (mut s, mut graph) = (2, vec![(0, 2, BigInt::from(2))]);
    let with_late_edge = |graph: &Edges, s: usize, round| [&graph[..], &[(s, s + d, 2 * power(round))]].concat();
    let mut all = vec![(graph.clone(), 0)];
    for round in 1..=rounds {
        graph.extend([(s - 1, s + d - 1, power(round)), (s, s + d - 1, 2 * power(round))]);
        all.extend([(graph.clone(), round), (with_late_edge(&graph, s, round), round)]);
        s += d - 1;
    }
    all.push((with_late_edge(&graph, s, rounds + 1), rounds + 1));
    all.into_iter().map(|(graph, round)| (graph, power(rounds + 1 - round))).unzip()
}

#[cfg(test)]
mod tests {
    use super::super::game::against_mixture;
    use super::*;
    use crate::output::decimal::{down, fraction};

    #[test]
    fn the_induction_gives_the_reference_values() {
        let value = |d, rounds| {
            let (graphs, chances) = mixture(d, rounds, 10_000);
            against_mixture(d, &graphs, &chances)
        };
        assert_eq!(value(2, 1), fraction(18_184_091, 40_909_091));
        assert_eq!([down(&value(3, 2), 5), down(&value(6, 3), 4)], ["0.42862", "0.4211"]);
        // At d = 2 a second round shows itself too early, and helps the rule.
        assert!(value(2, 2) > value(3, 2));
    }
}
