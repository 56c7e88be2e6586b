#pragma once

#include <map>
#include <string>
#include <vector>

#include "verify/semantics/tree.hpp"

namespace mutlin::semantics {

/// Names nodes by XPath locations, as in /a/b[2]/@c. A step has a position only if a sibling has the same test. An
/// element without a name is `*`, and one that lies very deep is given by its rank in the document: (//b)[1000].
class Locations {
 public:
  explicit Locations(const Tree& tree) : tree_(tree), memory_(tree.budget()) {}

  /// Of a node outside every loop.
  std::string of(NodeId node);

 private:
  std::string test_of(NodeId node) const;
  std::uint32_t test_id(NodeId node);
  std::string step_to(NodeId node);
  std::string by_rank(NodeId element);

  const Tree& tree_;
  Reservation memory_;
  std::vector<std::uint32_t> test_ids_;  // by label
  std::map<std::string, std::uint32_t> tests_;
  std::vector<Integer> positions_;  // by node: among its siblings; 0 if not yet known, and -1 if it needs none
  std::vector<Integer> ranks_;      // by node: in the document
};

}  // namespace mutlin::semantics
