#include "encode/formula/closure.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace mutlin::formula {

using circuit::Signal;

void Closure::add(std::uint32_t from, std::uint32_t to, Ways ways) {
  if (ways.any == circuit::kFalse) return;
  Ways& known = leaving_[from][to];
  known.any = circuit_.either(known.any, ways.any);
  known.marked = has_marks_ ? circuit_.either(known.marked, ways.marked) : known.any;
  entering_[to].insert(from);
}

Signal Closure::eliminate(std::set<std::uint32_t> vertices) {
  const auto pairs = [&](std::uint32_t vertex) { return entering_[vertex].size() * leaving_[vertex].size(); };
  std::vector<Signal> cycles;
  while (!vertices.empty()) {
    circuit_.budget().tick(4 * vertices.size());
    const std::uint32_t vertex = *std::min_element(
        vertices.begin(), vertices.end(), [&](std::uint32_t a, std::uint32_t b) { return pairs(a) < pairs(b); });
    vertices.erase(vertex);
    cycles.push_back(between(vertex, vertex).marked);
    leaving_[vertex].erase(vertex);
    entering_[vertex].erase(vertex);
    const std::map<std::uint32_t, Ways> onward = std::exchange(leaving_[vertex], {});
    for (const auto& edge : onward) entering_[edge.first].erase(vertex);
    for (const std::uint32_t from : std::exchange(entering_[vertex], {})) {
      const Ways first = leaving_[from].extract(vertex).mapped();
      for (const auto& [to, second] : onward) {
        const Signal marked = has_marks_ ? circuit_.either(circuit_.both(first.marked, second.any),
                                                           circuit_.both(first.any, second.marked))
                                         : circuit::kFalse;
        add(from, to, {circuit_.both(first.any, second.any), marked});
      }
    }
  }
  return circuit_.any(std::move(cycles));
}

}  // namespace mutlin::formula
