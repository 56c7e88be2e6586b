#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "ask/export/formula_graph.hpp"
#include "encode/question/encoding.hpp"

namespace mutlin::exports {

/// The inputs of a circuit as names: one for each proposition, for each class of XML names but one, and for each
/// other input, such as a mark or a guess.
class Names {
 public:
  /// Which classes a signal holds for. The last place is for the document node.
  using Classes = std::vector<bool>;

  Names(const question::Encoding& encoding, FormulaGraph& terms);

  /// For a gate that reads nothing but the node's class, and whether it is the document node.
  const std::optional<Classes>& classes_of(circuit::Signal signal) const;
  /// Right at every node but the document node.
  Literal among(const Classes& classes);
  Literal input(circuit::Signal input);
  bool is_used(circuit::Signal input) const { return inputs_.contains(input); }
  /// A node has two names of classes.
  Literal clash() { return clash(0, class_names_.size()); }
  /// A node has any of the names given out so far.
  Literal any_name();
  /// Whether a node without any name is in the set.
  bool holds_unnamed(const Classes& classes) const { return classes[unnamed_]; }
  /// What the names that we made up stand for, as comment lines.
  const std::string& legend() const { return legend_; }

 private:
  Literal invent(std::string name, const std::string& meaning);
  Literal some_class(std::size_t from, std::size_t to);
  Literal clash(std::size_t from, std::size_t to);

  const question::Encoding& encoding_;
  FormulaGraph& terms_;
  std::size_t unnamed_ = 0;
  std::vector<Literal> class_names_;
  std::vector<std::optional<Classes>> classes_;  // by gate
  std::map<circuit::Signal, Literal> inputs_;
  std::set<std::string> taken_;
  std::string legend_;
  unsigned guesses_ = 0;
};

}  // namespace mutlin::exports
