#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "encode/question/encoding.hpp"

// The trees that have not been listed yet, as disjoint regions (Lawler's method for the k best solutions). A tree is
// the row of its nodes in document order, and a region holds those that leave a listed tree within a range of that
// row. So a region costs signals for one tree, however many have been listed, and a model splits it in three.
namespace mutlin::decide {

class Region {
 public:
  /// All trees.
  Region() = default;

  /// Leaves the models that lie in the region.
  void confine(question::Encoding& encoding) const;
  /// The rest of the region, without the tree of this model. `exact` is cleared if more than that is taken out: a
  /// large model takes all trees of its size with it.
  std::vector<Region> without(const question::Encoding& encoding, const circuit::Model& model, bool& exact) const;

 private:
  /// Where the focus and the context stand is no part of it.
  struct Node {
    circuit::Valuation label;
    bool has_child = false;
    bool has_next = false;
    std::size_t above = 0;  // the place of its parent in the binary tree

    bool operator==(const Node&) const = default;
  };
  using Row = std::vector<Node>;  // the document node first

  static Row row_of(const question::Encoding& encoding, const circuit::Model& model);
  static circuit::Signal looks_like(question::Encoding& encoding, const Node& node);

  std::shared_ptr<const Row> listed_;  // null for all trees
  std::size_t from_ = 0;               // the first difference is here or later, and before `to_`
  std::size_t to_ = 0;
  std::vector<Node> taken_;  // what else the node at `from_` is not
  std::vector<Integer> sizes_taken_;
};

}  // namespace mutlin::decide
