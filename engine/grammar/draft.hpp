#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "complete/complete.hpp"
#include "grammar/grammar.hpp"
#include "witness/witness.hpp"

namespace mutlin::grammar {

/// Builds documents of a grammar out of shared parts, each with valid values.
class Draft {
 public:
  /// What a letter was made from.
  struct Origin {
    FormId form = kDocument;
    AttributeId attribute = 0;
    values::Demand demand;  ///< another value that meets it would serve as well
  };

  /// Only the attributes that pass `may_add` are added unasked.
  explicit Draft(const Grammar& grammar, std::function<bool(const QName&)> may_add = {});

  Item node(witness::Label label, Origin origin, ListId children = kEmptyList);
  Item element(FormId form, QName name, ListId content);
  Item attribute(AttributeId id, QName name, values::Demand demand, std::string value);
  Item attribute(AttributeId id, QName name);
  /// No item for an empty value.
  std::vector<Item> text(values::Demand demand, std::string value);
  /// Throws `EmptyType` or `Undecided` if there is none to be found.
  std::string sample(const values::SimpleType& type) const;

  /// The fewest attributes that make `present`, which is sorted, match the term.
  std::vector<Item> missing_attributes(regular::Term term, const std::vector<AttributeId>& present = {});
  /// The smallest children, or a value.
  std::vector<Item> smallest_content(FormId form);
  Item smallest(regular::Symbol symbol);
  /// The word, with a tree for each symbol.
  std::vector<Item> spell(const Forest& words, ListId word, const std::function<Item(regular::Symbol)>& tree_of);
  ListId join(std::vector<Item> first, const std::vector<Item>& second);

  /// The document with this top list, before its IDs and keys are seen to.
  complete::Draft document(ListId top) const;

  const Grammar& grammar() const { return grammar_; }
  Forest& forest() { return forest_; }
  const witness::Label& label(Letter letter) const { return labels_[letter]; }
  const Origin& origin(Letter letter) const { return origins_[letter]; }

 private:
  using Choice = std::optional<std::vector<AttributeId>>;

  std::optional<QName> name_to_add(AttributeId id) const;
  Choice choose_attributes(regular::Term term, const std::vector<AttributeId>& present);
  void build_smallest(FormId root);

  const Grammar& grammar_;
  regular::Terms& terms_;
  std::function<bool(const QName&)> may_add_;
  regular::Speller speller_;
  Forest forest_;
  std::vector<witness::Label> labels_;
  std::vector<Origin> origins_;
  std::map<regular::Symbol, Item> smallest_;
  std::map<AttributeId, Item> added_;
};

}  // namespace mutlin::grammar
