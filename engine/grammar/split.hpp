#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "grammar/store.hpp"
#include "schema/model.hpp"

// Takes the attributes of a pattern apart from its children. RELAX NG lets them depend on each other, so a pattern
// becomes a choice of pairs. Pairs that agree on one side are merged, and most patterns give one.
namespace mutlin::grammar {

struct Split {
  regular::Term attributes = regular::kEmpty;  ///< has no sequence in it
  regular::Term content = regular::kEmpty;     ///< its symbols are the ids of `Text`, `Data` and `Element` patterns
};

class Splitter {
 public:
  /// `is_empty` says which simple types have no value.
  Splitter(const schema::Schema& schema, Store& store, std::function<bool(const values::SimpleType&)> is_empty)
      : schema_(schema), store_(store), terms_(store.terms()), is_empty_(std::move(is_empty)) {}

  const std::vector<Split>& operator()(schema::PatternId pattern);

 private:
  std::vector<Split> split(schema::PatternId id);
  regular::Term attribute(const schema::Pattern& pattern);
  std::vector<Split> combined(const schema::Pattern& pattern);
  std::vector<Split> repeated(const schema::Pattern& pattern);
  regular::Term repeated_attributes(regular::Term body, const regular::Bounds& bounds);
  std::vector<Split> merged(std::vector<Split> splits);

  const schema::Schema& schema_;
  Store& store_;
  regular::Terms& terms_;
  std::function<bool(const values::SimpleType&)> is_empty_;
  std::unordered_map<schema::PatternId, std::vector<Split>> known_;
};

}  // namespace mutlin::grammar
