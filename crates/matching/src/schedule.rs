//! One realised market: who arrives when, who leaves when, and the edges that this leaves usable.

use crate::graph::{Packed, weight_to};
use crate::online::priced::Record;
use crate::{Edge, Error, Graph, Market, Online, Pair};

/// The periods between reports of progress.
const REPORT: usize = 1024;

/// An online graph. Its vertices are arrival positions.
#[derive(Clone, Debug)]
pub struct Schedule {
    graph: Graph,
    /// Each vertex after the period in which it is critical, in the order that this happens.
    criticals: Vec<(usize, usize)>,
    /// The cap of each vertex, or empty if they have none.
    pub(crate) caps: Vec<u64>,
}

/// A moment in a run.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    Arrival(u32),
    /// Of this vertex, in this period.
    Critical(u32, u32),
}

/// What happened in one run.
pub(crate) struct Played {
    pub pairs: Vec<Pair>,
    /// For each vertex, when it was matched or was sure to leave alone.
    pub settled: Vec<Option<Event>>,
}

impl Played {
    pub fn add(&mut self, pairs: &[Pair], event: Event) {
        self.pairs.extend(pairs);
        pairs.iter().flat_map(|pair| [pair.u, pair.v]).for_each(|v| _ = self.settled[v].get_or_insert(event));
    }
}

impl Schedule {
    /// `graph` must have no edge from a vertex `u` to one later than `last[u]`.
    pub(crate) fn new(graph: Graph, last: &[usize], caps: Vec<u64>) -> Self {
        let mut criticals: Vec<(usize, usize)> = last.iter().copied().zip(0..).collect();
        criticals.sort_unstable();
        Self { graph, criticals, caps }
    }

    /// The edges whose ends are present at the same time. The offline optimum is taken on these.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Plays the whole stream. Each period has its preview, its arrival and then its criticalities.
    pub fn run(
        &self,
        algorithm: Box<dyn Online + Send + '_>,
        lookahead: usize,
        coins: impl FnMut() -> bool + Send,
    ) -> Result<Vec<Pair>, Error> {
        self.play(algorithm, lookahead, coins, &|_| {}).map(|played| played.pairs)
    }

    /// The same arrivals and departures, with only these of the edges.
    pub(crate) fn thinned(&self, edges: &[(usize, usize)]) -> Result<Self, Error> {
        let edges = edges.iter().map(|&(u, v)| Pair { u, v, weight: self.graph.weight(u, v) });
        Ok(Self {
            graph: Graph::new(self.graph.vertices(), edges)?,
            criticals: self.criticals.clone(),
            caps: Vec::new(),
        })
    }

    /// [`Self::run`] in full. `progress` hears of each further share of the stream that is done.
    pub(crate) fn play(
        &self,
        algorithm: Box<dyn Online + Send + '_>,
        lookahead: usize,
        coins: impl FnMut() -> bool + Send,
        progress: &dyn Fn(f64),
    ) -> Result<Played, Error> {
        self.play_recorded(algorithm, lookahead, coins, progress, None).map(|(played, _)| played)
    }

    /// The same, where a priced rule adds to `record`.
    pub(crate) fn play_recorded(
        &self,
        algorithm: Box<dyn Online + Send + '_>,
        lookahead: usize,
        coins: impl FnMut() -> bool + Send,
        progress: &dyn Fn(f64),
        record: Option<Record>,
    ) -> Result<(Played, Option<Record>), Error> {
        let n = self.graph.vertices();
        let mut market = Market::keeping(algorithm, coins, |edges: &&[Packed], to| weight_to(edges, to));
        *market.record() = record;
        let mut buffer = Vec::new();
        let mut criticals = self.criticals.iter().peekable();
        let mut previews = (0..n).filter(|_| lookahead > 0).peekable();
        let mut played = Played { pairs: Vec::new(), settled: vec![None; n] };
        for t in 0..n {
            if t % REPORT == 0 {
                progress(REPORT.min(n - t) as f64 / n as f64);
            }
            while let Some(v) = previews.next_if(|&v| v - t <= lookahead) {
                market.preview(unpacked(self.graph.earlier(v), &mut buffer))?;
            }
            market.show(unpacked(self.graph.earlier(t), &mut buffer), self.caps.get(t).copied())?;
            played.add(market.admit(self.graph.earlier(t))?, Event::Arrival(t as u32));
            while let Some((_, v)) = criticals.next_if(|(period, _)| *period <= t || t + 1 == n) {
                let event = Event::Critical(*v as u32, t as u32);
                played.add(market.critical(*v)?, event);
                market.take_decided().chain([*v]).for_each(|v| _ = played.settled[v].get_or_insert(event));
            }
        }
        Ok((played, market.record().take()))
    }
}

fn unpacked<'a>(edges: &[Packed], buffer: &'a mut Vec<Edge>) -> &'a [Edge] {
    buffer.clear();
    buffer.extend(edges.iter().map(|&edge| Edge::from(edge)));
    buffer
}
