#pragma once

#include <cstdint>
#include <map>
#include <set>

#include "encode/circuit/circuit.hpp"

namespace mutlin::formula {

/// A graph whose edges are there where their signals hold. Taking out a vertex joins the edges around it, which gives
/// the paths between the vertices that stay, and shows each cycle as a loop at its last vertex.
/// Cost: cubic at worst. The vertex with the fewest pairs of edges goes first, which keeps a sparse graph sparse.
class Closure {
 public:
  struct Ways {
    circuit::Signal any = circuit::kFalse;
    circuit::Signal marked = circuit::kFalse;  ///< there is one with a marked edge
  };

  /// Without marks, every path counts as marked.
  Closure(circuit::Circuit& circuit, bool has_marks) : circuit_(circuit), has_marks_(has_marks) {}

  void add(std::uint32_t from, std::uint32_t to, Ways ways);
  /// Gives where there is a marked cycle among these vertices.
  circuit::Signal eliminate(std::set<std::uint32_t> vertices);
  Ways between(std::uint32_t from, std::uint32_t to) { return leaving_[from][to]; }

 private:
  circuit::Circuit& circuit_;
  bool has_marks_;
  std::map<std::uint32_t, std::map<std::uint32_t, Ways>> leaving_;
  std::map<std::uint32_t, std::set<std::uint32_t>> entering_;
};

}  // namespace mutlin::formula
