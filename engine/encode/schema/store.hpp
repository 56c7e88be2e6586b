#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <vector>

#include "kernel/content/terms.hpp"
#include "kernel/strings/finder.hpp"
#include "read/schema/names.hpp"

namespace mutlin::schema {

using AttributeId = content::Symbol;

struct Attribute {
  NameClass names;  ///< one name, or infinitely many
  strings::SimpleType type;
  strings::Role role = strings::Role::None;
};

/// What the grammars of one question share, so that their equal parts are equal numbers.
class Store {
 public:
  explicit Store(Budget& budget) : terms_(budget), finder_(budget) {}

  /// One attribute with any of these names.
  content::Term attribute_term(const NameClass& names, const strings::SimpleType& type, strings::Role role);
  const Attribute& attribute(AttributeId id) const { return attributes_[id]; }
  content::Terms& terms() { return terms_; }
  strings::Finder& finder() { return finder_; }
  Budget& budget() const { return terms_.budget(); }

 private:
  AttributeId intern(Attribute attribute);

  content::Terms terms_;
  strings::Finder finder_;
  std::deque<Attribute> attributes_;
  std::multimap<std::string, AttributeId> by_first_name_;
};

/// One name for each way in which a name of `names` can be in or out of the `others`. `stem` starts a made-up name.
std::vector<QName> telling_names(const NameClass& names, const std::vector<const NameClass*>& others,
                                 const std::string& stem = "other");
/// `names` is not empty.
QName sample_name(const NameClass& names);

}  // namespace mutlin::schema
