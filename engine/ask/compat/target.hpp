#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "ask/compat/findings.hpp"

// A break inside a reference needs a document that also has an element for it to refer to.
// Cost: one search of the grammar, from the targets up, and a bounded one for each list of siblings that is tried.
namespace mutlin::compat {

class Targets {
 public:
  /// `carriers` are definitions of the left schema.
  Targets(Sides& sides, const std::vector<schema::ElementId>& carriers);

  /// Children for `parent` that have `child`, of the form `form`, and beside it a tree with a target.
  std::optional<std::vector<Item>> beside(FormId parent, FormId form, const Item& child);

 private:
  std::optional<std::vector<Item>> word_with_both(content::Term siblings, FormId form, Forest& words);
  Item tree_with_target(FormId form);

  Sides& sides_;
  content::Speller speller_;
  std::unordered_map<FormId, FormId> towards_;  // the child on a shortest way to a target; a target itself
};

}  // namespace mutlin::compat
