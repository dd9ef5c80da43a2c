//! What can go wrong.

/// A refusal, with its cause. Vertices count from 0 and lines from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)] // Each message documents its variant.
pub enum Error {
    #[error("{0}")]
    Invalid(String),
    #[error("{what} is {value}, past the limit of {limit}")]
    Limit { what: &'static str, value: String, limit: String },
    #[error("the run needs about {0} of memory, which is more than this process may have")]
    TooLarge(String),
    #[error("line {line}: {problem}")]
    Line { line: usize, problem: String },
    #[error("illegal match of {u} with {v}: {reason}")]
    IllegalMatch { u: usize, v: usize, reason: &'static str },
    #[error(
        "the graph is not constrained bipartite: vertex {vertex} has edges to the earlier {earlier} and the later {later}"
    )]
    NotBipartite { vertex: usize, earlier: usize, later: usize },
    #[error("the matching is not proven optimal: {0}")]
    NotOptimal(String),
}

impl Error {
    /// Names agents in place of arrival positions, where agent `order[t]` came in period t.
    pub(crate) fn among_agents(self, order: &[usize]) -> Self {
        match self {
            Self::NotBipartite { vertex, earlier, later } => {
                Self::NotBipartite { vertex: order[vertex], earlier: order[earlier], later: order[later] }
            }
            other => other,
        }
    }
}

/// Returns `Error::Invalid` unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::Error::Invalid(format!($($message)+)));
        }
    };
}
pub(crate) use require;
