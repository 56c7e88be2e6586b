#pragma once

#include <vector>

#include "encode/circuit/query.hpp"

namespace mutlin::circuit {

/// A node of the binary encoding, which many parents may share. Place 0 in a list of them stands for no node.
struct BinaryNode {
  Valuation inputs;
  std::size_t child = 0;
  std::size_t next = 0;
  std::size_t rank = 0;  ///< larger than that of the two below
};

/// The forest that starts at `top`. Cost: the lengths of its distinct rows of siblings.
Model model_of(const std::vector<BinaryNode>& nodes, std::size_t top, Budget& budget);

}  // namespace mutlin::circuit
