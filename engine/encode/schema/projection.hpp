#pragma once

#include <deque>
#include <map>
#include <set>
#include <vector>

#include "encode/alphabet/alphabet.hpp"
#include "encode/schema/grammar.hpp"
#include "encode/types/automaton.hpp"
#include "encode/types/run.hpp"

// A grammar as far as one question can see it. Names become the question's classes, and the attributes and texts
// that it does not mention drop out, so that most states of the automaton merge. Upper bounds and "at most once" in a
// wide interleave are left out too, until a model breaks one.
// Invariant: without `narrow`, `whole_values` and `targets`, every valid document is a model. References and keys
// are left out.
namespace mutlin::schema {

/// An element's form, or an attribute.
using Source = std::pair<NodeKind, std::uint32_t>;

struct Precision {
  std::set<Source> bounded;  ///< the upper bounds on these are kept
  bool all_bounded = false;
  bool all_values = false;    ///< types constrain the values of all names, and no literal is the value of two IDs
  bool whole_values = false;  ///< no comment splits a value into several texts
  /// Every model can be made valid: bounds that are not kept are made stricter, not looser, and what has a key, a
  /// reference without one of the `targets`, or a construct that is not modelled, is forbidden.
  bool narrow = false;
  std::set<ElementId> targets;  ///< if there are any, one must occur, for references to refer to
  std::set<Source> scarce;      ///< IDs with a finite supply of values, which `narrow` forbids
};

class Projection {
 public:
  /// What a symbol of the automaton stands for.
  struct Sort {
    Source source;
    QName name;
    std::uint32_t name_class = 0;
    std::vector<bool> values;  ///< by value class; empty if any will do
    bool is_target = false;
  };
  struct LooseBound {
    std::vector<content::Symbol> sorts;
    Integer most;
  };

  /// Adds the requirements to the circuit.
  Projection(const Grammar& grammar, const Precision& precision, circuit::Circuit& circuit,
             const alphabet::Alphabet& alphabet);

  /// Whether the question can see an attribute of this name.
  bool sees(const QName& attribute) const;
  /// Whether `whole_values` would leave out some documents.
  bool splits_values() const { return splits_values_; }
  const std::vector<LooseBound>& loose_bounds() const { return loose_bounds_; }

  const Grammar& grammar() const { return grammar_; }
  const alphabet::Alphabet& alphabet() const { return alphabet_; }
  const Sort& sort(content::Symbol symbol) const { return sorts_[symbol]; }
  const types::Automaton& automaton() const { return automaton_; }
  const types::Run& run() const { return run_; }
  /// An input that holds only at elements of the `targets`, and at one at least; or false if there are none.
  circuit::Signal target() const { return target_; }

 private:
  bool has(NodeKind kind) const { return alphabet_.vocabulary().kinds.contains(kind); }
  void require_distinct_ids();
  bool mentions(NodeKind kind, const QName& name) const;
  bool is_forbidden(Source source) const;
  content::Term sorts_of(Source source, const NameClass& names);
  const std::vector<bool>& values_of(const strings::SimpleType& type);
  content::Symbol text_of(const strings::SimpleType& type, bool in_pieces);
  circuit::Signal value_among(const std::vector<bool>& values);
  content::Term loosened(content::Term term);
  bool may_loosen(content::Term repeat);
  types::Content content_of(FormId form);
  types::Rule rule_of(content::Symbol symbol);

  const Grammar& grammar_;
  const Precision& precision_;
  circuit::Circuit& circuit_;
  const alphabet::Alphabet& alphabet_;
  content::Terms& terms_;
  content::Substitution attributes_;
  content::Substitution children_;
  std::deque<Sort> sorts_;
  std::map<strings::SimpleType, std::vector<bool>> values_;
  std::map<strings::SimpleType, content::Symbol> texts_;
  std::map<content::Term, content::Term> loosened_;
  std::vector<LooseBound> loose_bounds_;
  bool splits_values_ = false;
  circuit::Signal target_ = circuit::kFalse;
  types::Automaton automaton_;
  types::Run run_;
};

}  // namespace mutlin::schema
