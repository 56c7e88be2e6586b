#pragma once

#include <cstdint>
#include <unordered_map>

#include "kernel/content/terms.hpp"

namespace mutlin::content {

/// Proves that one term contains another by their structure alone, at a cost that does not depend on their bounds or
/// on the orders of an interleave. A yes is certain; a no only means that no proof was found.
class Covering {
 public:
  explicit Covering(Terms& terms) : terms_(terms) {}

  bool covers(Term outer, Term inner);

 private:
  bool compare(Term outer, Term inner);
  bool repeat_covers(Term outer, Term inner);
  bool sequence_covers(Term outer, Term inner);
  bool interleave_covers(Term outer, Term inner);

  Terms& terms_;
  std::unordered_map<std::uint64_t, bool> known_;
};

}  // namespace mutlin::content
