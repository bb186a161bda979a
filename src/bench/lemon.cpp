// Solves the graphs that ColdBenchmark sends, and prints their total cost and the processor seconds.
// Reading them is not timed, but building LEMON's own graph is.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <ctime>
#include <iostream>
#include <string>
#include <vector>

using Graph = lemon::SmartDigraph;

struct Arc {
  int tail, head;
  long capacity, cost;
};

static long solve(const std::vector<Arc>& arcs, const std::vector<long>& supplies) {
  Graph graph;
  Graph::NodeMap<long> supply(graph);
  Graph::ArcMap<long> capacity(graph), cost(graph);
  for (long units : supplies) supply[graph.addNode()] = units;
  for (const Arc& arc : arcs) {
    Graph::Arc added = graph.addArc(graph.nodeFromId(arc.tail), graph.nodeFromId(arc.head));
    capacity[added] = arc.capacity;
    cost[added] = arc.cost;
  }
  lemon::NetworkSimplex<Graph, long> simplex(graph);
  simplex.upperMap(capacity).costMap(cost).supplyMap(supply).run();
  return simplex.totalCost();
}

int main() {
  std::ios::sync_with_stdio(false);
  std::vector<Arc> arcs;
  std::vector<long> supplies;
  long total = 0;
  std::clock_t ticks = 0;
  for (std::string word; std::cin >> word;) {
    if (word == "arc") {
      Arc& arc = arcs.emplace_back();
      std::cin >> arc.tail >> arc.head >> arc.capacity >> arc.cost;
    } else if (word == "supply") {
      std::size_t vertex;
      std::cin >> vertex;
      if (vertex >= supplies.size()) supplies.resize(vertex + 1);
      std::cin >> supplies[vertex];
    } else {
      std::clock_t start = std::clock();
      total += solve(arcs, supplies);
      ticks += std::clock() - start;
      arcs.clear();
      supplies.clear();
    }
  }
  std::cout << total << " " << static_cast<double>(ticks) / CLOCKS_PER_SEC << "\n";
}
