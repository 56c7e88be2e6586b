#pragma once

#include <vector>

#include "solve/parikh/derivation.hpp"
#include "solve/parikh/quota.hpp"
#include "solve/parikh/search.hpp"

namespace mutlin::parikh {

struct Derived {
  enum class Status : std::uint8_t {
    None,   ///< there is no tree
    Found,  ///< `term` derives one, with the flow of `found`
    Open,   ///< the quotas can be met on average, but no tree was found that meets each
  };

  Status status = Status::None;
  Found found;
  TermId term = kNoTerm;
};

/// An optimal tree for the problem in which the claims of all the quotas are true. `effort` is as for `find_flow`.
Derived derive(Problem problem, std::vector<Quota> quotas, std::uint64_t effort, Derivations& derivations,
               Budget& budget);

}  // namespace mutlin::parikh
