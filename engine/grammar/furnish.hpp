#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "core/query.hpp"
#include "grammar/draft.hpp"
#include "grammar/projection.hpp"

namespace mutlin::grammar {

/// Makes real nodes for the nodes of a model: it gives each its name and its value, and an element the attributes and
/// the text that the question does not see.
class Furnisher {
 public:
  Furnisher(const Projection& projection, const core::Model& model, const witness::Witness& labelled, Draft& draft)
      : projection_(projection), grammar_(projection.grammar()), model_(model), labelled_(labelled), draft_(draft) {}

  /// `sort` is the symbol of the node's edge, and `children` is a list of the draft.
  Item node(Letter letter, regular::Symbol sort, bool in_mixed, ListId children);
  bool is_mixed(regular::Symbol sort) const;
  /// Of two sorts that fit, the one with less is more likely to give a valid document, and a shorter one.
  Integer trouble(regular::Symbol sort) const;
  /// How many nodes under the draft's top list are of these sorts, which are sorted.
  Integer count(const std::vector<regular::Symbol>& sorts) const;

 private:
  struct Value {
    values::Demand demand;
    std::string text;
  };

  Value value_of(Letter letter, values::Demand typed) const;
  Item leaf(Letter letter, regular::Symbol sort, bool in_mixed);
  ListId content(Letter letter, FormId form, ListId children);
  void give_value(Letter letter, FormId form, std::vector<Item>& children);
  bool has_text(ListId list);

  const Projection& projection_;
  const Grammar& grammar_;
  const core::Model& model_;
  const witness::Witness& labelled_;
  Draft& draft_;
  std::map<std::tuple<Letter, regular::Symbol, bool>, Letter> letters_;
  std::map<std::tuple<Letter, FormId, ListId>, ListId> contents_;
  std::map<Letter, regular::Symbol> sorts_;  // by letter of the draft
  std::vector<bool> has_text_;               // by list of the draft
};

}  // namespace mutlin::grammar
