#include "read/syntax/recursion.hpp"

#include "base/graph.hpp"

namespace mutlin::syntax {

InputError cycle_error(const std::string& problem, const std::vector<InputError::Note>& stops) {
  constexpr std::size_t kShownAtEachEnd = 8;
  InputError error{problem + ": ", stops.front().span};
  for (std::size_t i = 0; i < stops.size(); ++i) {
    if (i >= kShownAtEachEnd && i + kShownAtEachEnd < stops.size()) {
      if (i == kShownAtEachEnd) error.message += " -> …";
      continue;
    }
    error.message += (i > 0 ? " -> " : "") + stops[i].message;
    if (i > 0) error.notes.push_back({"the cycle passes " + stops[i].message, stops[i].span});
  }
  return error;
}

void check_type_recursion(const File& file) {
  Graph graph(file.types.size());
  for (TypeId id = 0; id < graph.size(); ++id) {
    if (file.types[id].kind != Type::Kind::Element) graph[id] = file.types[id].operands;
  }
  const std::vector<std::uint32_t> component = components(graph);
  for (TypeId id = 0; id < graph.size(); ++id) {
    const Type& type = file.types[id];
    const bool repeats = type.kind == Type::Kind::Repeat && (!type.most || *type.most > 1);
    for (std::size_t i = 0; i < graph[id].size(); ++i) {
      const bool followed = repeats || (type.kind == Type::Kind::Sequence && i + 1 < graph[id].size());
      if (!followed || component[graph[id][i]] != component[id]) continue;
      std::vector<InputError::Note> stops;
      for (const Vertex stop : shortest_way(graph, graph[id][i], id)) {
        if (file.types[stop].kind == Type::Kind::Reference)
          stops.push_back({file.types[stop].name, file.types[stop].span});
      }
      stops.insert(stops.begin(), {stops.back().message, stops.front().span});
      throw cycle_error(
          "this recursion is not regular, as it neither passes through an element nor stands last in its sequence",
          stops);
    }
  }
}

}  // namespace mutlin::syntax
