#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <vector>

#include "regular/terms.hpp"
#include "schema/names.hpp"
#include "values/finder.hpp"

namespace mutlin::grammar {

using AttributeId = regular::Symbol;

struct Attribute {
  schema::NameClass names;  ///< one name, or infinitely many
  values::SimpleType type;
  values::Role role = values::Role::None;
};

/// What the grammars of one question share, so that their equal parts are equal numbers.
class Store {
 public:
  explicit Store(Budget& budget) : terms_(budget), finder_(budget) {}

  /// One attribute with any of these names.
  regular::Term attribute_term(const schema::NameClass& names, const values::SimpleType& type, values::Role role);
  const Attribute& attribute(AttributeId id) const { return attributes_[id]; }
  regular::Terms& terms() { return terms_; }
  values::Finder& finder() { return finder_; }
  Budget& budget() const { return terms_.budget(); }

 private:
  AttributeId intern(Attribute attribute);

  regular::Terms terms_;
  values::Finder finder_;
  std::deque<Attribute> attributes_;
  std::multimap<std::string, AttributeId> by_first_name_;
};

/// One name for each way in which a name of `names` can be in or out of the `others`. `stem` starts a made-up name.
std::vector<QName> telling_names(const schema::NameClass& names, const std::vector<const schema::NameClass*>& others,
                                 const std::string& stem = "other");
/// `names` is not empty.
QName sample_name(const schema::NameClass& names);

}  // namespace mutlin::grammar
