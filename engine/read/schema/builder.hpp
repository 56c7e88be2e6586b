#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "read/schema/model.hpp"

namespace mutlin::schema {

/// Makes the patterns of a schema in their normal form, each once.
class Builder {
 public:
  explicit Builder(Budget& budget);

  NamesId names(NameClass names);
  /// A new definition, whose content is still to be set, and the pattern that refers to it.
  ElementId define(NameClass names, std::string title, Place place);
  PatternId element(ElementId element);
  /// `value` is `kText`, `kNotAllowed` or a `Data`.
  PatternId attribute(NameClass names, PatternId value);
  PatternId data(const strings::SimpleType& type, strings::Role role);
  PatternId data(const strings::SimpleType& type) { return data(type, type.role()); }
  PatternId sequence(const std::vector<PatternId>& parts);
  PatternId choice(const std::vector<PatternId>& parts);
  PatternId interleave(const std::vector<PatternId>& parts);
  PatternId repeat(PatternId part, Integer least, std::optional<Integer> most);
  PatternId optional(PatternId part) { return repeat(part, 0, 1); }
  PatternId any_number(PatternId part) { return repeat(part, 0, std::nullopt); }

  std::uint32_t file(const std::string& name);
  /// Has no effect if the namespace has a prefix already, or the prefix a namespace.
  void suggest_prefix(const std::string& uri, const std::string& prefix);
  [[noreturn]] void fail(const Place& place, const std::string& message) const;

  Schema schema;

 private:
  std::vector<PatternId> flatten(Pattern::Kind kind, const std::vector<PatternId>& parts);
  PatternId join(Pattern::Kind kind, std::vector<PatternId> operands);
  PatternId intern(Pattern pattern);
  bool only_attributes(PatternId pattern) const;

  Budget& budget_;
  Reservation memory_;
  std::unordered_multimap<std::size_t, std::uint32_t> patterns_;  // these three by hash
  std::unordered_multimap<std::size_t, std::uint32_t> names_;
  std::unordered_multimap<std::size_t, std::uint32_t> types_;
};

}  // namespace mutlin::schema
