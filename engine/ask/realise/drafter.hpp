#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "ask/realise/complete.hpp"
#include "encode/schema/grammar.hpp"
#include "witness/witness.hpp"

namespace mutlin::realise {

/// Builds documents of a grammar out of shared parts, each with valid values.
class Drafter {
 public:
  /// What a letter was made from.
  struct Origin {
    schema::FormId form = schema::kDocument;
    schema::AttributeId attribute = 0;
    strings::Demand demand;  ///< another value that meets it would serve as well
  };

  /// Only the attributes that pass `may_add` are added unasked.
  explicit Drafter(const schema::Grammar& grammar, std::function<bool(const QName&)> may_add = {});

  Item node(witness::Label label, Origin origin, ListId children = kEmptyList);
  Item element(schema::FormId form, QName name, ListId content);
  Item attribute(schema::AttributeId id, QName name, strings::Demand demand, std::string value);
  Item attribute(schema::AttributeId id, QName name);
  /// No item for an empty value.
  std::vector<Item> text(strings::Demand demand, std::string value);
  /// Throws `schema::EmptyType` or `Undecided` if there is none to be found.
  std::string sample(const strings::SimpleType& type) const;

  /// The fewest attributes that make `present`, which is sorted, match the term.
  std::vector<Item> missing_attributes(content::Term term, const std::vector<schema::AttributeId>& present = {});
  /// The smallest children, or a value.
  std::vector<Item> smallest_content(schema::FormId form);
  Item smallest(content::Symbol symbol);
  /// The word, with a tree for each symbol.
  std::vector<Item> spell(const Forest& words, ListId word, const std::function<Item(content::Symbol)>& tree_of);
  ListId join(std::vector<Item> first, const std::vector<Item>& second);

  /// The document with this top list, before its IDs and keys are seen to.
  Draft document(ListId top) const;

  const schema::Grammar& grammar() const { return grammar_; }
  Forest& forest() { return forest_; }
  const witness::Label& label(Letter letter) const { return labels_[letter]; }
  const Origin& origin(Letter letter) const { return origins_[letter]; }

 private:
  using Choice = std::optional<std::vector<schema::AttributeId>>;

  std::optional<QName> name_to_add(schema::AttributeId id) const;
  Choice choose_attributes(content::Term term, const std::vector<schema::AttributeId>& present);
  void build_smallest(schema::FormId root);

  const schema::Grammar& grammar_;
  content::Terms& terms_;
  std::function<bool(const QName&)> may_add_;
  content::Speller speller_;
  Forest forest_;
  std::vector<witness::Label> labels_;
  std::vector<Origin> origins_;
  std::map<content::Symbol, Item> smallest_;
  std::map<schema::AttributeId, Item> added_;
};

}  // namespace mutlin::realise
