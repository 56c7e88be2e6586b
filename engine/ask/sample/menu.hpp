#pragma once

#include <set>
#include <unordered_map>

#include "encode/schema/grammar.hpp"

namespace mutlin::samples {

/// What a sample leaves out where it may, so that its references and keys can be given values.
enum class Caution : std::uint8_t { None, References, Keys };

/// What a sample may add of its own accord: declared names whose values can be found.
class Menu {
 public:
  /// `own` has the names of the elements that need no wildcard to be reached.
  Menu(const schema::Grammar& grammar, const std::set<QName>& own, Caution caution);

  bool offers(schema::FormId form);
  bool offers_attribute(schema::AttributeId id);
  /// Whether a set of symbols is a wildcard that admits much of the schema.
  bool is_open(content::Term symbols);
  /// Attributes that go together in the term and are `wanted`: in each choice, as many as can be had.
  std::vector<schema::AttributeId> attributes(content::Term term,
                                              const std::function<bool(schema::AttributeId)>& wanted);

 private:
  bool allows(const strings::SimpleType& type, strings::Role role) const;

  const schema::Grammar& grammar_;
  content::Terms& terms_;
  const std::set<QName>& own_;
  Caution caution_;
  schema::NameClass shunned_elements_;
  schema::NameClass shunned_attributes_;
  std::unordered_map<schema::FormId, bool> forms_;
  std::unordered_map<schema::AttributeId, bool> attributes_;
  std::unordered_map<content::Term, bool> open_;
};

}  // namespace mutlin::samples
