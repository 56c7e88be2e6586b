#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "encode/path/route.hpp"
#include "encode/path/xpath_core.hpp"
#include "encode/path/xpath_forms.hpp"
#include "kernel/strings/condition.hpp"

// From all of XPath to the core. String functions become atoms, variables are replaced by their values, and quantifiers
// and the steps of XPath 2 become predicates. What cannot be lowered throws `NotModelled`, and the smallest expression
// around it that is a property of its context node becomes opaque.
// On a document where the source has a value, the core has the same one for some choice of the opaque parts.
// With `Hints::guess` that is given up for models that are more often real.
// Cost: linear, but that each use of a variable copies its value.
namespace mutlin::lowering {

namespace xpath = syntax::xpath;
using path::NotModelled;
using xpath::ExprId;
using xpath::ValueType;

ExprId lower(path::Core& core, ExprId id, bool as_nodes);

/// A term of the source, and how its context stands to that of the core.
struct Term {
  ExprId id = 0;
  std::uint32_t frame = 0;  ///< equal for terms whose core has the same context node
  bool has_context = true;  ///< if not, the core's context is the node of a variable
  bool has_position = true;

  Term operator[](ExprId operand) const { return {operand, frame, has_context, has_position}; }
};

struct Constant {
  ValueType type = ValueType::String;
  std::string text;  ///< of a number, its exact digits, or nothing for a double
  double number = 0;
};
using Constants = std::vector<Constant>;

/// A function of the string value or the name of a node.
struct Subject {
  enum class Kind : std::uint8_t {
    Nodes,  ///< not yet a string: a comparison asks about each
    Value,  ///< of the first node, or the empty string
    Name,
    LocalName,
  };

  Kind kind = Kind::Nodes;
  Term nodes;
  bool is_context = false;  ///< in place of `nodes`
  std::vector<strings::Edit> edits;

  bool has_many() const { return !edits.empty() && edits.back().kind == strings::Edit::Kind::Tokens; }
};

/// Functions that take a `Term` give a term of the core, and those that take an `ExprId` work within the core.
class Lowerer {
 public:
  Lowerer(path::Core& core, ExprId root);

  ExprId selection(Term term);
  ExprId whole_truth(Term term);

 private:
  /// The value of a variable: that of a term, the core's context in the term's frame, or a constant.
  struct Binding {
    Term term;
    bool is_context = false;
    std::optional<Constant> constant;
  };
  /// A body for each of some nodes: `a/f(b)`, `a ! f(b)` or `for $x in a return f($x)`.
  struct Each {
    Term nodes;
    Term body;
  };
  enum class Need : std::uint8_t {
    Set,       ///< order and repeats do not matter
    Sequence,  ///< they do
    Superset,  ///< predicates that are not modelled may be left out
  };
  struct Question {
    Comparison comparison = Comparison::Equal;
    Constants constants;
    bool later = false;
  };

  template <typename Node>
  const Node* as(Term term) const {
    return std::get_if<Node>(&source_.xpaths[term.id].node);
  }
  const xpath::Expr& expr(Term term) const { return source_.xpaths[term.id]; }
  const xpath::Form* form(Term term, xpath::Form::Kind kind) const;
  /// A call of one of the names, which have a space before and after each.
  const xpath::Call* call(Term term, std::string_view names) const;

  // xpath_lowering.cpp: variables, and what is opaque.
  /// Goes through `let` and the variables that it binds.
  Term resolved(Term term);
  const Binding* binding_of(Term term) const;
  Term inner(ExprId id) { return {id, ++frames_}; }
  std::optional<Each> each_of(Term term);
  Term body_for_node(ExprId variable, ExprId body);
  bool uses_context(ExprId id) const;
  bool is_context_free(ExprId id);
  std::set<ExprId> free_variables(ExprId id) const;
  bool can_copy(Term term);
  /// Equal for terms that have the same value at every node. Throws if that depends on more than the node.
  std::string key_of(Term term, bool may_read_position);
  ExprId opaque_truth(Term term);
  void add_sides(Term comparison, std::vector<ExprId>& paths);
  void add_outer_paths(Term term, std::vector<ExprId>& paths);
  void add_paths(Term term, bool only_needed, std::vector<ExprId>& paths);

  ExprId add(decltype(xpath::Expr::node) node, ValueType type);
  ExprId truth_value(bool value) { return add(xpath::Call{value ? "true" : "false"}, ValueType::Boolean); }
  ExprId negation(ExprId id) { return add(xpath::Call{"not", {id}}, ValueType::Boolean); }
  ExprId all(std::vector<ExprId> ids);
  ExprId any(std::vector<ExprId> ids);
  ExprId self() { return add(xpath::Path{.steps = {{}}}, ValueType::Nodes); }
  ExprId where(ExprId nodes, ExprId predicate) { return add(xpath::Filter{nodes, {predicate}}, ValueType::Nodes); }
  ExprId whole_number(const Integer& value);

  // xpath_lower_nodes.cpp
  ExprId nodes(Term term, Need need);
  ExprId nodes_of_form(Term term, Need need);
  ExprId set_operation(Term term, Need need);
  std::vector<ExprId> predicates(const std::vector<ExprId>& ids, Need need);
  ExprId predicate(Term term);
  bool may_be_number(ExprId id) const;
  bool is_positional(ExprId predicate) const;
  ExprId continued(ExprId left, ExprId right);
  ExprId first_of(Term term);
  bool is_single(ExprId nodes) const;

  // xpath_lower_truth.cpp
  ExprId truth(Term term);
  ExprId exact_truth(Term term);
  ExprId call_truth(Term term);
  ExprId exists(Term term);
  ExprId quantified(Term term);
  ExprId compared(Term term);
  ExprId some_item(Term term, const Question& question);
  ExprId number(Term term);
  ExprId counts_by_cases(Term term, std::vector<ExprId> counts);
  ExprId join_by_cases(Term term);

  // xpath_lower_values.cpp
  std::optional<Constants> constants(Term term);
  std::optional<std::string> text(Term term);
  /// What a call does to its one argument that is no literal.
  std::optional<std::pair<Term, std::vector<strings::Edit>>> edits_of(Term term);
  Subject subject(Term term);
  Subject string_subject(Term term);
  ExprId item_compared(Term term, const Question& question);
  ExprId number_compared(Term term, Comparison comparison, const Constant& constant, bool later);
  ExprId string_test(Term term);
  ExprId meets(const Subject& subject, strings::Condition condition);
  ExprId atom(const strings::Test& test, bool on_name);

  path::Core& core_;
  const syntax::File& source_;
  ExprId root_;
  std::map<ExprId, Binding> bindings_;
  std::map<ExprId, bool> context_free_;
  std::map<ExprId, Integer> fixed_counts_;
  std::uint32_t frames_ = 0;
  Span span_;  // of the term that is being lowered
};

}  // namespace mutlin::lowering
