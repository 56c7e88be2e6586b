#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "encode/schema/store.hpp"
#include "read/schema/model.hpp"

// Takes the attributes of a pattern apart from its children. RELAX NG lets them depend on each other, so a pattern
// becomes a choice of pairs. Pairs that agree on one side are merged, and most patterns give one.
namespace mutlin::schema {

struct Split {
  content::Term attributes = content::kEmpty;  ///< has no sequence in it
  content::Term content = content::kEmpty;     ///< its symbols are the ids of `Text`, `Data` and `Element` patterns
};

class Splitter {
 public:
  /// `is_empty` says which simple types have no value.
  Splitter(const Schema& schema, Store& store, std::function<bool(const strings::SimpleType&)> is_empty)
      : schema_(schema), store_(store), terms_(store.terms()), is_empty_(std::move(is_empty)) {}

  const std::vector<Split>& operator()(PatternId pattern);

 private:
  std::vector<Split> split(PatternId id);
  content::Term attribute(const Pattern& pattern);
  std::vector<Split> combined(const Pattern& pattern);
  std::vector<Split> repeated(const Pattern& pattern);
  content::Term repeated_attributes(content::Term body, const content::Bounds& bounds);
  std::vector<Split> merged(std::vector<Split> splits);

  const Schema& schema_;
  Store& store_;
  content::Terms& terms_;
  std::function<bool(const strings::SimpleType&)> is_empty_;
  std::unordered_map<PatternId, std::vector<Split>> known_;
};

}  // namespace mutlin::schema
