// LEMON's side of scripts/bench: `lemon VERTICES BAND GRAPHS RUNS`.
// The graphs and the output are those of crates/matching/benches/peers.rs.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>

static long long weight(uint64_t graph, uint64_t u, uint64_t v) {
    uint64_t x = (graph << 48 | u << 24 | v) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return static_cast<long long>((x ^ x >> 31) % 1000000 + 1);
}

int main(int argc, char** argv) {
    if (argc != 5) return 2;
    using Graph = lemon::SmartGraph;
    using Weights = Graph::EdgeMap<long long>;
    const int n = std::stoi(argv[1]), band = std::stoi(argv[2]), graphs = std::stoi(argv[3]), runs = std::stoi(argv[4]);
    double seconds = 0;
    long long total = 0;
    for (int index = 0; index < graphs; ++index) {
        Graph graph;
        Weights weights(graph);
        for (int v = 0; v < n; ++v) {
            const Graph::Node later = graph.addNode();
            for (int u = std::max(0, v - band); u < v; ++u) {
                const Graph::Edge edge = graph.addEdge(Graph::nodeFromId(u), later);
                weights[edge] = weight(index, u, v);
            }
        }
        double least = 1e300;
        for (int run = 0; run < runs; ++run) {
            const auto start = std::chrono::steady_clock::now();
            lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
            matching.run();
            least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
            if (run == 0) total += matching.matchingWeight();
        }
        seconds += least;
    }
    std::cout << seconds / graphs << ' ' << total << '\n';
}
