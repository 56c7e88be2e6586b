#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "ask/realise/drafter.hpp"
#include "encode/circuit/query.hpp"
#include "encode/schema/projection.hpp"

namespace mutlin::realise {

/// Makes real nodes for the nodes of a model: it gives each its name and its value, and an element the attributes and
/// the text that the question does not see.
class Furnisher {
 public:
  Furnisher(const schema::Projection& projection, const circuit::Model& model, const witness::Witness& labelled,
            Drafter& draft)
      : projection_(projection), grammar_(projection.grammar()), model_(model), labelled_(labelled), draft_(draft) {}

  /// `sort` is the symbol of the node's edge, and `children` is a list of the draft.
  Item node(Letter letter, content::Symbol sort, bool in_mixed, ListId children);
  bool is_mixed(content::Symbol sort) const;
  /// Of two sorts that fit, the one with less is more likely to give a valid document, and a shorter one.
  Integer trouble(content::Symbol sort) const;
  /// How many nodes under the draft's top list are of these sorts, which are sorted.
  Integer count(const std::vector<content::Symbol>& sorts) const;

 private:
  struct Value {
    strings::Demand demand;
    std::string text;
  };

  Value value_of(Letter letter, strings::Demand typed) const;
  Item leaf(Letter letter, content::Symbol sort, bool in_mixed);
  ListId content(Letter letter, schema::FormId form, ListId children);
  void give_value(Letter letter, schema::FormId form, std::vector<Item>& children);
  bool has_text(ListId list);

  const schema::Projection& projection_;
  const schema::Grammar& grammar_;
  const circuit::Model& model_;
  const witness::Witness& labelled_;
  Drafter& draft_;
  std::map<std::tuple<Letter, content::Symbol, bool>, Letter> letters_;
  std::map<std::tuple<Letter, schema::FormId, ListId>, ListId> contents_;
  std::map<Letter, content::Symbol> sorts_;  // by letter of the draft
  std::vector<bool> has_text_;               // by list of the draft
};

}  // namespace mutlin::realise
