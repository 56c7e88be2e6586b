#pragma once

#include <map>
#include <optional>
#include <vector>

#include "driver/translation.hpp"
#include "translate/counters.hpp"
#include "translate/names.hpp"
#include "translate/terms.hpp"

namespace mutlin::translate {

/// The signals of a circuit as terms about the unranked tree.
class Lowering {
 public:
  struct Style {
    /// The root of the tree stands for the document node. Otherwise it is the one element below it.
    bool keep_document = false;
    bool unfold = false;  ///< use no count
  };

  Lowering(driver::Translation& translation, Terms& terms, Names& names, Style style);

  Literal at_node(core::Signal signal) { return lower(signal, false); }
  /// Holds at the root if the signal holds at the document node.
  Literal at_document(core::Signal signal) { return lower(signal, !style_.keep_document); }
  /// As `at_node`, but false at the document node.
  Literal below_document(core::Signal signal);
  Literal somewhere(Literal operand);

 private:
  /// `operand` holds here, or after steps in the moves of the mask.
  struct Closure {
    unsigned moves = 0;
    core::Signal operand;
  };
  struct Memo {
    std::optional<Literal> result;
    std::optional<Literal> variable;  // stands for it while it is being lowered
  };

  Literal lower(core::Signal signal, bool document);
  Literal lower_gate(core::Signal signal, bool document);
  Literal by_class(const Names::Classes& classes, bool document);
  void refold(std::vector<core::Signal>& operands);
  Literal conjunction(std::vector<core::Signal> operands, bool document);
  Literal step(core::Move move, core::Signal operand, bool document);
  Literal from_parent(core::Signal operand);

  Literal total(const core::Gate& gate);
  std::optional<core::Signal> as_parent(core::Signal signal);
  std::optional<Closure> as_closure(core::Signal signal);
  std::optional<core::Signal> as_step(core::Signal signal, core::Move move) const;
  core::Signal counted(const core::Gate& gate);

  core::Circuit& circuit_;
  Terms& terms_;
  Names& names_;
  Style style_;
  Counters counters_;
  std::map<std::pair<std::uint32_t, bool>, Memo> memo_;
  unsigned depth_ = 0;
};

}  // namespace mutlin::translate
