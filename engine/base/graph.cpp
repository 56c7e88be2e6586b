#include "base/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace mutlin {
namespace {

constexpr std::uint32_t kUnseen = UINT32_MAX;

}  // namespace

std::vector<std::uint32_t> components(const Graph& graph) {
  struct Visit {
    Vertex vertex;
    std::uint32_t rank;  // its place in `open`
    std::size_t next_edge;
  };
  std::vector<std::uint32_t> component(graph.size(), kUnseen);
  std::vector<std::uint32_t> low(graph.size(), kUnseen);
  std::vector<Vertex> open;
  std::vector<Visit> visits;
  std::uint32_t count = 0;
  const auto enter = [&](Vertex vertex) {
    low[vertex] = static_cast<std::uint32_t>(open.size());
    visits.push_back({vertex, low[vertex], 0});
    open.push_back(vertex);
  };
  for (Vertex root = 0; root < graph.size(); ++root) {
    if (low[root] == kUnseen) enter(root);
    while (!visits.empty()) {
      Visit& visit = visits.back();
      if (visit.next_edge == graph[visit.vertex].size()) {
        if (low[visit.vertex] == visit.rank) {
          for (; open.size() > visit.rank; open.pop_back()) component[open.back()] = count;
          ++count;
        }
        visits.pop_back();
      } else if (const Vertex next = graph[visit.vertex][visit.next_edge]; low[next] == kUnseen) {
        enter(next);
      } else {
        if (component[next] == kUnseen) low[visit.vertex] = std::min(low[visit.vertex], low[next]);
        ++visit.next_edge;
      }
    }
  }
  return component;
}

std::vector<Vertex> bottom_up(const std::vector<std::uint32_t>& component) {
  std::vector<std::uint32_t> start(component.size() + 1);
  for (const std::uint32_t each : component) ++start[each + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Vertex> order(component.size());
  for (Vertex vertex = 0; vertex < component.size(); ++vertex) order[start[component[vertex]]++] = vertex;
  return order;
}

std::vector<Vertex> shortest_way(const Graph& graph, Vertex from, Vertex to) {
  std::vector<Vertex> before(graph.size(), kUnseen);
  std::vector<Vertex> queue{from};
  before[from] = from;
  for (std::size_t i = 0; before[to] == kUnseen; ++i) {
    for (const Vertex next : graph[queue[i]]) {
      if (before[next] != kUnseen) continue;
      before[next] = queue[i];
      queue.push_back(next);
    }
  }
  std::vector<Vertex> way{to};
  while (way.back() != from) way.push_back(before[way.back()]);
  std::reverse(way.begin(), way.end());
  return way;
}

}  // namespace mutlin
