// The cheapest arborescence from vertex 0, by LEMON.
#include <lemon/min_cost_arborescence.h>
#include <lemon/smart_graph.h>

#include "protocol.h"

int main(int, char **argv) {
    using Graph = lemon::SmartDigraph;
    using Costs = Graph::ArcMap<std::int64_t>;
    const auto arrays = read_arrays(argv[1]);
    const Array &sizes = arrays.at(0), &ends = arrays.at(1), &weights = arrays.at(3);

    Graph graph;
    Costs costs(graph);
    for (std::int64_t vertex = 0; vertex < sizes[1]; ++vertex) graph.addNode();
    for (std::int64_t arc = 0; arc < sizes[0]; ++arc) {
        const auto tail = graph.nodeFromId(ends[2 * arc]), head = graph.nodeFromId(ends[2 * arc + 1]);
        costs.set(graph.addArc(tail, head), weights[arc]);
    }
    serve("LEMON " PACKAGE_RELEASE, [] {}, [&] {
        lemon::MinCostArborescence<Graph, Costs> solver(graph, costs);
        solver.run(graph.nodeFromId(0));
        return solver.arborescenceCost();
    });
}
