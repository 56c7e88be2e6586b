#pragma once

#include <map>
#include <set>

#include "ask/compat/causes.hpp"
#include "ask/compat/compat.hpp"

namespace mutlin::compat {

/// One version of a schema, as it is read for one side of a direction.
struct Version {
  const schema::Request& request;
  const schema::Schema& schema;
  const Options& files;
  std::string label;  ///< stands before the names of its files
};

/// Takes the breaks of one direction as they are found, writes them out, and groups them into changes. So the work
/// of writing is within the budget too, and a search that is stopped loses nothing.
class Changes {
 public:
  Changes(Version left, Version right, bool backward, const CompatOptions& comparison, Reservation& memory,
          Budget& budget);

  void add(Break found);
  bool empty() const { return groups_.empty(); }
  /// Does not tick the budget.
  Report::Direction finish() &&;

 private:
  struct Group {
    Change change;
    Cause cause;
    std::set<std::string> subjects;
    std::set<std::string> paths;
    std::set<std::string> facts;
  };

  Cause cause_of(const Break& found);
  std::string sentence_of(const Break& found) const;

  Version left_;
  Version right_;
  bool backward_;
  const CompatOptions& comparison_;
  Reservation& memory_;
  Budget& budget_;
  std::optional<Outline> left_outline_;  // these three from the first break on
  std::optional<Outline> right_outline_;
  std::optional<Causes> causes_;
  std::map<std::string, std::size_t> by_key_;
  std::set<std::string> told_;  // a search starts again if it meets a type without values
  std::vector<Group> groups_;
  Report::Direction direction_;
};

}  // namespace mutlin::compat
