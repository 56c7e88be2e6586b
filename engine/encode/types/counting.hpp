#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "encode/types/definitions.hpp"
#include "kernel/content/steps.hpp"

// Whether the rounds of a loop can be counted without guessing, as they must be in a type that is negated.
// They can if the names that begin a round occur nowhere else. They can if the siblings leave only one way through
// the loop. And they can if only its end is in doubt and only one bound matters: it ends as early, or as late, as it
// can. Cost: at worst, a search of the pairs of states for each two steps that can read one name.
namespace mutlin::types {

class Counting {
 public:
  /// `marks` are the names that do not rule each other out.
  Counting(Definitions& definitions, const std::set<std::string>& marks, std::function<bool(content::Term)> is_counted)
      : definitions_(definitions), marks_(marks), stepper_(definitions.terms(), std::move(is_counted)) {}

  content::Stepper& stepper() { return stepper_; }
  /// A repeat in `content` whose rounds cannot be counted, if there is one.
  std::optional<content::Term> ambiguous_repeat(content::Term content);
  /// The symbols that begin a round of a state's loop, if nothing else from there on can have their names.
  std::optional<content::Term> own_symbols(content::Term state, std::size_t depth);
  /// What a step does to the loop at that depth of its state. `First` stands for leaving it.
  content::Round::Kind effect(const content::Step& step, std::size_t depth) const;
  /// Whether two steps can read one node, and count it differently.
  bool rivals(const content::Step& a, const content::Step& b, std::size_t depth) const;

 private:
  std::vector<content::Term> states_from(content::Term state, std::optional<std::size_t> within_depth);
  bool overlap(content::Term symbols, content::Term others) const;
  bool share_a_word(content::Term a, content::Term b);
  bool has_one_count(content::Term state, std::size_t depth);

  Definitions& definitions_;
  const std::set<std::string>& marks_;
  content::Stepper stepper_;
  std::map<std::pair<content::Term, std::size_t>, std::optional<content::Term>> own_symbols_;
};

}  // namespace mutlin::types
