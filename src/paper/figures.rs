//! The figures printed in *Maximum Weight Online Matching with Deadlines* (arXiv 1808.03526).
//! They are shown for comparison, and nothing is computed from them.

pub const CITATION: &str = "Maximum Weight Online Matching with Deadlines (arXiv 1808.03526)";

/// Its competitive ratio for batching.
pub const RATIO: f64 = 0.279;

/// Table 1: α_d from d = 1. A star marks a program that was solved approximately.
pub const ALPHA: [&str; 13] =
    ["2", "2.33", "2.5", "2.64", "2.71", "2.75", "2.79", "2.83", "2.99*", "3.2*", "3.11*", "", "3.23*"];

/// Table 1: α'_k from k = 2.
pub const ALPHA_PRIME: [&str; 12] =
    ["4", "3.45", "3.17", "3.15", "3.12", "3.09", "3.08", "3.07", "3.20*", "3.153*", "3.264*", "3.318*"];

/// Table 2: the batch size d + 1, the bound on α_d, and the k that it came from.
pub const PRIMES: [(usize, &str, usize); 9] = [
    (17, "3.58", 4),
    (19, "3.48", 6),
    (23, "3.44", 11),
    (29, "3.31", 7),
    (31, "3.36", 5),
    (37, "3.30", 6),
    (41, "3.31", 5),
    (43, "3.24", 7),
    (47, "3.35", 9),
];
