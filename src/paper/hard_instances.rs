//! The paper's hard instances. Vertices count from 0 here, and from 1 in the paper.

use coverprove_matching::{Graph, Pair};

fn graph(vertices: usize, edges: &[(usize, usize, u64)]) -> Graph {
    Graph::new(vertices, edges.iter().map(|&(u, v, weight)| Pair { u, v, weight })).expect("a small simple graph")
}

/// For d = 1: the first edge must be taken or lost before the second is seen.
pub fn path(first: u64, second: u64) -> Graph {
    graph(3, &[(0, 1, first), (1, 2, second)])
}

/// For d = 1 in random order: the first edge seen may be the heavy one, or not.
pub fn triangle(light: u64, heavy: u64) -> Graph {
    graph(3, &[(0, 1, light), (1, 2, light), (0, 2, heavy)])
}

/// For d = 2: two sellers want the first buyer, and one must leave before the second buyer comes.
pub fn two_sellers(early: u64, contested: u64, late: u64) -> Graph {
    graph(4, &[(0, 2, early), (1, 2, contested), (1, 3, late)])
}
