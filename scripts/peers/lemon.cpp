// LEMON's side of scripts/bench: `lemon FILE RUNS`.
// crates/matching/benches/peers.rs prints the graphs in FILE, and has the same output.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    using Graph = lemon::SmartGraph;
    using Weights = Graph::EdgeMap<long long>;
    std::ifstream file(argv[1]);
    const int runs = std::stoi(argv[2]);
    double seconds = 0;
    long long total = 0;
    int graphs = 0;
    for (int n, edges; file >> n >> edges; ++graphs) {
        Graph graph;
        Weights weights(graph);
        while (n--) graph.addNode();
        for (int u, v; edges-- && file >> u >> v;) {
            const Graph::Edge edge = graph.addEdge(Graph::nodeFromId(u), Graph::nodeFromId(v));
            file >> weights[edge];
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
