#pragma once

#include <map>
#include <optional>
#include <vector>

#include "ask/export/counters.hpp"
#include "ask/export/formula_graph.hpp"
#include "ask/export/names.hpp"
#include "encode/question/encoding.hpp"

namespace mutlin::exports {

/// The signals of a circuit as terms about the unranked tree.
class Lowering {
 public:
  struct Style {
    /// The root of the tree stands for the document node. Otherwise it is the one element below it.
    bool keep_document = false;
    bool unfold = false;  ///< use no count
  };

  Lowering(question::Encoding& encoding, FormulaGraph& terms, Names& names, Style style);

  Literal at_node(circuit::Signal signal) { return lower(signal, false); }
  /// Holds at the root if the signal holds at the document node.
  Literal at_document(circuit::Signal signal) { return lower(signal, !style_.keep_document); }
  /// As `at_node`, but false at the document node.
  Literal below_document(circuit::Signal signal);
  Literal somewhere(Literal operand);

 private:
  /// `operand` holds here, or after steps in the moves of the mask.
  struct Closure {
    unsigned moves = 0;
    circuit::Signal operand;
  };
  struct Memo {
    std::optional<Literal> result;
    std::optional<Literal> variable;  // stands for it while it is being lowered
  };

  Literal lower(circuit::Signal signal, bool document);
  Literal lower_gate(circuit::Signal signal, bool document);
  Literal by_class(const Names::Classes& classes, bool document);
  void refold(std::vector<circuit::Signal>& operands);
  Literal conjunction(std::vector<circuit::Signal> operands, bool document);
  Literal step(circuit::Move move, circuit::Signal operand, bool document);
  Literal from_parent(circuit::Signal operand);

  Literal total(const circuit::Gate& gate);
  std::optional<circuit::Signal> as_parent(circuit::Signal signal);
  std::optional<Closure> as_closure(circuit::Signal signal);
  std::optional<circuit::Signal> as_step(circuit::Signal signal, circuit::Move move) const;
  circuit::Signal counted(const circuit::Gate& gate);

  circuit::Circuit& circuit_;
  FormulaGraph& terms_;
  Names& names_;
  Style style_;
  Counters counters_;
  std::map<std::pair<std::uint32_t, bool>, Memo> memo_;
  unsigned depth_ = 0;
};

}  // namespace mutlin::exports
