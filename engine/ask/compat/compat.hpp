#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ask/report/review.hpp"
#include "base/answer.hpp"
#include "base/budget.hpp"
#include "mutlin/schemas.hpp"
#include "read/schema/load.hpp"

// Whether a new version of a schema is compatible with the old one.
namespace mutlin::compat {

struct Report {
  /// Whether all documents of one version are valid for the other.
  struct Direction {
    Answer answer;
    std::vector<mutlin::Break> breaks;
    std::vector<std::string> doubts;  ///< where there may be a break that is not listed, and why
    std::vector<Change> changes;
    std::vector<report::Location> places;  ///< of each change, in the new version
    bool required = false;
    bool skipped = false;
    bool complete = false;  ///< its search ran to the end
  };
  struct Mapping {
    std::string old_namespace;
    std::string new_namespace;
  };

  Direction backward;              ///< old documents under the new schema
  Direction forward;               ///< new documents under the old schema
  std::optional<Mapping> mapping;  ///< set if the old schema was read as if it had the new target namespace
  std::vector<Mapping> other_mappings;
  std::vector<std::string> caveats;
  std::vector<std::string> stale;  ///< the ids in the accepted list that no change has
  report::Review review;           ///< all of the above, for people and for the tools of CI
  Answer passes;
};

/// Throws `InputError` as `schema::load` does. A limit ends a direction with the breaks that it has found.
Report compare(const schema::Request& older, const schema::Request& newer, const Options& files, Budget& budget,
               const CompatOptions& comparison = {});

/// Fills in the review, what is accepted, and whether the comparison passes.
void conclude(Report& report, const CompatOptions& comparison);

/// both, backward, forward, neither or unknown
std::string compatibility_of(const Report& report);
/// One object, as docs/compat.md describes it.
std::string to_json(const Report& report);

}  // namespace mutlin::compat
