#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ask/decide/decide.hpp"
#include "ask/rules/outline.hpp"
#include "read/schematron/rule_set.hpp"

namespace mutlin::rules {

using schematron::ExprId;

/// The documents that count for a rule set: those that any of the schemas takes, or without one all.
class Documents {
 public:
  /// Reads the schemas. Their declarations join the rule set's file.
  Documents(schematron::RuleSet& rules, const std::vector<syntax::SchemaDeclaration>& under, const Options& options,
            Budget& budget);

  /// Whether the path, which is absolute, selects nothing in any of them. `no` comes with a witness.
  decide::Verdict is_empty(ExprId path, Budget& budget);
  /// The same, whatever the schemas.
  decide::Verdict is_empty_anywhere(ExprId path, Budget& budget);
  /// Whether the path selects the witness's focus. Throws `Undecided`.
  bool selects(ExprId path, const witness::Witness& witness, Budget& budget) const;

  /// Of all the schemas together. Null if there are none.
  const Outline* outline() const { return outline_ ? &*outline_ : nullptr; }

 private:
  struct Source {
    syntax::TypeId type = 0;
    std::uint32_t index = 0;  ///< of its declaration
    std::shared_ptr<const schema::Schema> schema;
    Outline outline;
    syntax::xpath::Hints hints;
  };

  syntax::Question question_of(ExprId path) const;
  decide::Verdict ask(ExprId path, const Source* source, bool in_slice, Budget& budget);

  schematron::RuleSet& rules_;
  const Options& options_;
  std::vector<Source> sources_;
  std::optional<Outline> outline_;
  std::size_t favourite_ = 0;  // the last to have a witness
};

}  // namespace mutlin::rules
