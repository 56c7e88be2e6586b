#include <algorithm>

#include "kernel/strings/definition.hpp"
#include "kernel/strings/loss.hpp"

namespace mutlin::strings {
namespace {

constexpr std::size_t kItemsShown = 5;
constexpr std::size_t kLongestPatternShown = 40;

std::string in_quotes(const std::string& text) { return '"' + text + '"'; }

std::string phrase_list(const std::vector<std::string>& items, std::string_view separator,
                        std::size_t most = kItemsShown) {
  std::string text;
  for (std::size_t at = 0; at < std::min(items.size(), most); ++at) {
    text.append(at == 0 ? "" : separator).append(items[at]);
  }
  return items.size() > most ? text + " and " + std::to_string(items.size() - most) + " more" : text;
}

std::vector<std::string> quoted_values(const Constraint& listed, const Constraint& unless = {}) {
  std::vector<std::string> texts;
  for (const Value& value : listed.values) {
    if (!unless.lists(value.key)) texts.push_back(in_quotes(value.text));
  }
  return texts;
}

/// Nobody can read a long pattern in a sentence.
bool is_too_long(const Constraint& constraint) {
  std::size_t length = 0;
  for (const Pattern& pattern : constraint.patterns) length += pattern.source().size();
  return length > kLongestPatternShown;
}

std::string setting_of(const Constraint& constraint) {
  if (constraint.is_count()) return std::to_string(constraint.count);
  if (constraint.is_bound()) return constraint.bound;
  if (constraint.patterns.empty()) return phrase_list(quoted_values(constraint), ", ");
  std::vector<std::string> sources;
  sources.reserve(constraint.patterns.size());
  for (const Pattern& pattern : constraint.patterns) sources.push_back(in_quotes(pattern.source()));
  return phrase_list(sources, " or ");
}

std::string facet_phrase(const Constraint& constraint) {
  const std::string name(constraint.facet_name());
  return is_too_long(constraint) ? name : name + " " + setting_of(constraint);
}

bool has_equal(const Definition& type, const Constraint& constraint) {
  return std::any_of(type.constraints.begin(), type.constraints.end(), [&](const Constraint& own) {
    return implies(type.primitive, own, constraint) && implies(type.primitive, constraint, own);
  });
}

SimpleType builtin_base(const Definition& type) { return SimpleType::builtin(type.builtin).value_or(SimpleType()); }

std::string white_space_name(WhiteSpace white_space) {
  return std::string(kWhiteSpaceNames[static_cast<std::size_t>(white_space)]);
}

std::string describe_restriction(const Definition& type) {
  if (const Constraint* listed = type.find(Constraint::Kind::Enumeration)) {
    return (listed->values.size() == 1 ? "the value " : "one of ") + setting_of(*listed);
  }
  const SimpleType base = builtin_base(type);
  std::vector<std::string> facets;
  for (const Constraint& constraint : type.constraints) {
    if (has_equal(base.definition(), constraint)) continue;
    facets.push_back((is_too_long(constraint) ? "a " : "") + facet_phrase(constraint));
  }
  std::string name = type.builtin.empty() ? "string" : std::string(type.builtin);
  if (type.kind == Definition::Kind::List && type.builtin.empty()) {
    name = "a list of " + describe(type.parts[0]) + (facets.empty() ? "" : ",");
  } else if (type.white_space != base.definition().white_space) {
    facets.push_back("whiteSpace " + white_space_name(type.white_space));
  }
  return facets.empty() ? name : name + " with " + phrase_list(facets, ", ");
}

void add_value_changes(const std::vector<std::string>& values, const std::string& verb,
                       std::vector<std::string>& changes) {
  if (values.empty()) return;
  const bool one = values.size() == 1;
  changes.push_back((one ? "the value " : "the values ") + phrase_list(values, ", ", values.size()) +
                    (one ? " is " : " are ") + verb);
}

std::vector<std::string> facet_changes(const Definition& before, const Definition& after) {
  std::vector<std::string> changes;
  std::vector<const Constraint*> added;
  for (const Constraint& constraint : after.constraints) {
    if (!has_equal(before, constraint)) added.push_back(&constraint);
  }
  for (const Constraint& old : before.constraints) {
    if (has_equal(after, old)) continue;
    const std::string name(old.facet_name());
    const auto successor =
        std::find_if(added.begin(), added.end(), [&](const Constraint* c) { return c->kind == old.kind; });
    if (successor == added.end()) {
      changes.push_back("the " + facet_phrase(old) + " is removed");
      continue;
    }
    if (old.kind == Constraint::Kind::Enumeration) {
      add_value_changes(quoted_values(old, **successor), "dropped", changes);
      add_value_changes(quoted_values(**successor, old), "added", changes);
    } else if (is_too_long(old) || is_too_long(**successor)) {
      changes.emplace_back("the pattern changes");
    } else {
      changes.push_back(name + " goes from " + setting_of(old) + " to " + setting_of(**successor));
    }
    added.erase(successor);
  }
  for (const Constraint* constraint : added) {
    changes.push_back("the " + facet_phrase(*constraint) + " is added");
  }
  if (before.white_space != after.white_space) {
    changes.push_back("whiteSpace goes from " + white_space_name(before.white_space) + " to " +
                      white_space_name(after.white_space));
  }
  return changes;
}

}  // namespace

std::string describe(const SimpleType& type) {
  const Definition& definition = type.definition();
  if (definition.kind <= Definition::Kind::List) return describe_restriction(definition);
  std::vector<std::string> parts;
  for (const SimpleType& part : parts_of(definition)) parts.push_back(describe(part));
  switch (definition.kind) {
    case Definition::Kind::Words:
      return parts.empty() ? "an empty list" : "a list of " + phrase_list(parts, "; ");
    case Definition::Kind::Union:
      return parts.empty() ? "no value" : phrase_list(parts, ", or ");
    default:
      return parts[0] + (definition.kind == Definition::Kind::Both ? ", and also " : ", except ") + parts[1];
  }
}

std::string describe_change(const SimpleType& before, const SimpleType& after) {
  if (before == after) return "the type is the same";
  const Definition& old = before.definition();
  const Definition& now = after.definition();
  const std::vector<SimpleType> old_parts = parts_of(old);
  const std::vector<SimpleType> new_parts = parts_of(now);
  const bool both_listed =
      old.find(Constraint::Kind::Enumeration) != nullptr && now.find(Constraint::Kind::Enumeration) != nullptr;
  // Such bases differ at most in their white space, which is listed as a facet.
  const bool plain_bases =
      builtin_base(old).definition().constraints.empty() && builtin_base(now).definition().constraints.empty();
  std::vector<std::string> changes;
  if (old.kind == now.kind && old.primitive == now.primitive && old_parts.size() == new_parts.size() &&
      (old.builtin == now.builtin || both_listed || plain_bases)) {
    changes = facet_changes(old, now);
    for (std::size_t at = 0; at < old_parts.size(); ++at) {
      if (old_parts[at] == new_parts[at]) continue;
      const bool excepted = old.kind == Definition::Kind::Except && at == 1;
      const std::string change =
          (excepted ? "among the exceptions, " : "") + describe_change(old_parts[at], new_parts[at]);
      if (std::find(changes.begin(), changes.end(), change) == changes.end()) changes.push_back(change);
    }
  }
  return changes.empty() ? "the type goes from " + describe(before) + " to " + describe(after)
                         : phrase_list(changes, "; ", changes.size());
}

std::string loss_between(const SimpleType& left, const SimpleType& right) {
  if (left == right) return "";
  const Definition& own = left.definition();
  const Definition& other = right.definition();
  const std::vector<SimpleType> own_parts = parts_of(own);
  const std::vector<SimpleType> other_parts = parts_of(other);
  if (own.kind != other.kind || own.kind > Definition::Kind::Union || own.primitive != other.primitive ||
      own_parts.size() != other_parts.size()) {
    return describe(left) + " to " + describe(right) + ": " + own.signature + " to " + other.signature;
  }
  std::string loss = own.white_space == other.white_space ? "" : white_space_name(other.white_space) + ';';
  const Constraint* listed = own.find(Constraint::Kind::Enumeration);
  for (const Constraint& constraint : other.constraints) {
    if (has_equal(own, constraint)) continue;
    const bool drops = constraint.kind == Constraint::Kind::Enumeration && listed != nullptr;
    std::vector<std::string> words = drops ? quoted_values(*listed, constraint) : quoted_values(constraint);
    for (const Pattern& pattern : constraint.patterns) words.push_back(pattern.source());
    if (constraint.is_count() || constraint.is_bound()) words.push_back(setting_of(constraint));
    loss +=
        std::string(drops ? "dropped" : constraint.facet_name()) + ' ' + phrase_list(words, " ", words.size()) + ';';
  }
  for (std::size_t at = 0; at < own_parts.size(); ++at) loss += loss_between(own_parts[at], other_parts[at]);
  return loss;
}

}  // namespace mutlin::strings
