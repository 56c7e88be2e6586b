#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/answer.hpp"
#include "base/budget.hpp"
#include "mutlin/options.hpp"
#include "read/schema/load.hpp"
#include "witness/witness.hpp"

// Whether a new version of a schema is compatible with the old one.
namespace mutlin::compat {

struct Report {
  struct Break {
    /// element, too-many, too-few, order, text, value, attribute, missing-attribute, attribute-value or identity
    std::string kind;
    std::string path;     ///< of the element, as in /order/line
    std::string subject;  ///< the child, attribute or constraint that it is about; may be empty
    std::string sentence;
    std::string old_place;  ///< as in order.xsd:12:3
    std::string new_place;
    witness::Witness document;  ///< valid for one version and not for the other
  };
  /// Whether all documents of one version are valid for the other.
  struct Direction {
    Answer answer;
    std::vector<Break> breaks;
    std::vector<std::string> doubts;  ///< where there may be a break that is not listed, and why
  };
  struct Mapping {
    std::string old_namespace;
    std::string new_namespace;
  };

  Direction backward;              ///< old documents under the new schema
  Direction forward;               ///< new documents under the old schema
  std::optional<Mapping> mapping;  ///< set if the old schema was read as if it had the new target namespace
};

/// Throws `InputError` as `schema::load` does. A limit makes a direction unknown.
Report compare(const schema::Request& older, const schema::Request& newer, const Options& files, Budget& budget);

/// both, backward, forward, neither or unknown
std::string compatibility_of(const Report& report);
/// For a terminal: the verdict, then each break with its places and its document.
std::string to_text(const Report& report);
/// One object, as docs/compat.md describes it.
std::string to_json(const Report& report);

}  // namespace mutlin::compat
