#include "read/schema/builder.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/hash.hpp"

namespace mutlin::schema {
namespace {

using PatternKind = Pattern::Kind;

/// Groups that use each other twice would otherwise flatten into exponentially many operands.
constexpr std::size_t kMaxOperands = 1'000'000;

template <typename Value, typename Same>
std::uint32_t index_of(std::unordered_multimap<std::size_t, std::uint32_t>& by_hash, std::size_t hash,
                       std::vector<Value>& table, Value value, Same same) {
  for (auto [entry, end] = by_hash.equal_range(hash); entry != end; ++entry) {
    if (same(table[entry->second], value)) return entry->second;
  }
  table.push_back(std::move(value));
  return by_hash.emplace(hash, static_cast<std::uint32_t>(table.size() - 1))->second;
}

bool same_pattern(const Pattern& a, const Pattern& b) {
  return a.kind == b.kind && a.operands == b.operands && a.least == b.least && a.most == b.most &&
         a.element == b.element && a.names == b.names && a.type == b.type && a.role == b.role;
}

/// Whether it is `?`, `*` or `+`.
bool plain_bounds(const Integer& least, const std::optional<Integer>& most) {
  return least <= 1 && (!most || *most == 1);
}

}  // namespace

Builder::Builder(Budget& budget) : budget_(budget), memory_(budget) {
  for (const PatternKind kind : {PatternKind::NotAllowed, PatternKind::Empty, PatternKind::Text}) intern({kind});
}

NamesId Builder::names(NameClass names) {
  const std::hash<std::string> hash_text;
  std::size_t hash = names.others ? 1 : 0;
  for (const std::string& uri : names.namespaces) hash = hash_combine(hash, hash_text(uri));
  for (const QName& name : names.names) hash = hash_combine(hash, hash_text(name.local));
  budget_.tick(1 + names.names.size());
  return index_of(names_, hash, schema.names, std::move(names), std::equal_to<>());
}

ElementId Builder::define(NameClass names, std::string title, Place place) {
  memory_.grow(sizeof(Element) + sizeof(QName) * names.names.size());
  Element& element = schema.elements.emplace_back();
  element.names = this->names(std::move(names));
  element.title = std::move(title);
  element.place = place;
  return static_cast<ElementId>(schema.elements.size() - 1);
}

PatternId Builder::element(ElementId element) {
  if (schema.names[schema.elements[element].names].empty()) return kNotAllowed;
  Pattern pattern{PatternKind::Element};
  pattern.element = element;
  return intern(std::move(pattern));
}

PatternId Builder::attribute(NameClass names, PatternId value) {
  if (value == kNotAllowed || names.empty()) return kNotAllowed;
  Pattern pattern{PatternKind::Attribute, {value}};
  pattern.names = this->names(std::move(names));
  return intern(std::move(pattern));
}

PatternId Builder::data(const strings::SimpleType& type, strings::Role role) {
  if (type == strings::SimpleType::nothing()) return kNotAllowed;
  if (type.is_any() && role == strings::Role::None) return kText;
  Pattern pattern{PatternKind::Data};
  pattern.type = index_of(types_, type.hash(), schema.types, type, std::equal_to<>());
  pattern.role = role;
  return intern(std::move(pattern));
}

PatternId Builder::sequence(const std::vector<PatternId>& parts) {
  if (std::find(parts.begin(), parts.end(), kNotAllowed) != parts.end()) return kNotAllowed;
  std::vector<PatternId> operands = flatten(PatternKind::Sequence, parts);
  std::stable_partition(operands.begin(), operands.end(), [this](PatternId part) { return only_attributes(part); });
  return join(PatternKind::Sequence, std::move(operands));
}

PatternId Builder::choice(const std::vector<PatternId>& parts) {
  std::vector<PatternId> operands = flatten(PatternKind::Choice, parts);
  const bool has_empty = std::find(parts.begin(), parts.end(), kEmpty) != parts.end();
  std::sort(operands.begin(), operands.end());
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  const PatternId rest = operands.empty() ? kNotAllowed : join(PatternKind::Choice, std::move(operands));
  return has_empty ? optional(rest) : rest;
}

PatternId Builder::interleave(const std::vector<PatternId>& parts) {
  if (std::find(parts.begin(), parts.end(), kNotAllowed) != parts.end()) return kNotAllowed;
  // Attributes have no order, so they move out into a sequence.
  std::vector<PatternId> outside;
  std::vector<PatternId> inside;
  for (const PatternId part : parts) {
    std::vector<PatternId> rest;
    for (const PatternId step : flatten(PatternKind::Sequence, {part})) {
      (only_attributes(step) ? outside : rest).push_back(step);
    }
    inside.push_back(join(PatternKind::Sequence, std::move(rest)));
  }
  inside = flatten(PatternKind::Interleave, inside);
  if (std::erase(inside, kText) > 0) inside.insert(inside.begin(), kText);
  outside.push_back(join(PatternKind::Interleave, std::move(inside)));
  return sequence(outside);
}

PatternId Builder::repeat(PatternId part, Integer least, std::optional<Integer> most) {
  if (most && most->is_zero()) return kEmpty;
  if (part == kNotAllowed) return least.is_zero() ? kEmpty : kNotAllowed;
  const Pattern& inner = schema[part];
  if (inner.nullable) least = 0;
  if (part == kEmpty || part == kText || (most == Integer(1) && (least == 1 || inner.nullable))) return part;
  if (inner.kind == PatternKind::Repeat && plain_bounds(least, most) && plain_bounds(inner.least, inner.most)) {
    return repeat(inner.operands[0], least * inner.least, inner.most ? most : std::nullopt);
  }
  if (!most && inner.kind == PatternKind::Choice && inner.operands[0] == kText) {
    const std::vector<PatternId> others(inner.operands.begin() + 1, inner.operands.end());
    return interleave({kText, any_number(choice(others))});
  }
  return intern({PatternKind::Repeat, {part}, std::move(least), std::move(most)});
}

std::uint32_t Builder::file(const std::string& name) {
  const auto index = std::find(schema.files.begin(), schema.files.end(), name) - schema.files.begin();
  if (static_cast<std::size_t>(index) == schema.files.size()) schema.files.push_back(name);
  return static_cast<std::uint32_t>(index);
}

void Builder::suggest_prefix(const std::string& uri, const std::string& prefix) {
  budget_.tick(schema.prefixes.size());
  if (!uri.empty()) schema.declared_prefixes.emplace(prefix, uri);
  const auto taken = [&](const auto& entry) { return entry.second == prefix; };
  if (!uri.empty() && std::none_of(schema.prefixes.begin(), schema.prefixes.end(), taken)) {
    schema.prefixes.emplace(uri, prefix);
  }
}

void Builder::fail(const Place& place, const std::string& message) const {
  throw InputError{message, {}, {}, schema.files[place.file], place.line, place.column};
}

/// Leaves out `kEmpty` and `kNotAllowed`.
std::vector<PatternId> Builder::flatten(PatternKind kind, const std::vector<PatternId>& parts) {
  std::vector<PatternId> operands;
  operands.reserve(parts.size());
  for (const PatternId part : parts) {
    if (schema[part].kind == kind) {
      operands.insert(operands.end(), schema[part].operands.begin(), schema[part].operands.end());
    } else if (part != kEmpty && part != kNotAllowed) {
      operands.push_back(part);
    }
    if (operands.size() > kMaxOperands) throw Undecided{"a content model has more than the limit of 1,000,000 parts"};
  }
  budget_.tick(operands.size());
  return operands;
}

PatternId Builder::join(PatternKind kind, std::vector<PatternId> operands) {
  if (operands.size() <= 1) return operands.empty() ? kEmpty : operands[0];
  return intern({kind, std::move(operands)});
}

PatternId Builder::intern(Pattern pattern) {
  const PatternKind kind = pattern.kind;
  pattern.has_attribute = kind == PatternKind::Attribute;
  pattern.has_element = kind == PatternKind::Element;
  pattern.has_text = kind == PatternKind::Text;
  pattern.has_data = kind == PatternKind::Data;
  std::size_t hash = hash_combine(hash_combine(static_cast<std::size_t>(kind), pattern.least.hash()),
                                  pattern.element + pattern.names + pattern.type);
  if (pattern.most) hash = hash_combine(hash, pattern.most->hash());
  std::size_t nullable = 0;
  for (const PatternId operand : pattern.operands) {
    hash = hash_combine(hash, operand);
    if (kind == PatternKind::Attribute) break;
    const Pattern& part = schema[operand];
    nullable += part.nullable ? 1 : 0;
    pattern.has_attribute |= part.has_attribute;
    pattern.has_element |= part.has_element;
    pattern.has_text |= part.has_text;
    pattern.has_data |= part.has_data;
    pattern.depth = std::max(pattern.depth, part.depth + 1);
  }
  pattern.nullable = kind == PatternKind::Empty || kind == PatternKind::Text ||
                     (kind == PatternKind::Repeat && pattern.least.is_zero()) ||
                     (nullable > 0 && (kind == PatternKind::Choice || nullable == pattern.operands.size()));
  if (pattern.depth > kMaxPatternDepth) throw Undecided{"a content model nests deeper than the limit of 1,000 levels"};

  const std::size_t bytes = sizeof(Pattern) + sizeof(PatternId) * pattern.operands.size();
  const std::size_t known = schema.patterns.size();
  const PatternId id = index_of(patterns_, hash, schema.patterns, std::move(pattern), same_pattern);
  if (id == known) memory_.grow(bytes);
  budget_.tick();
  return id;
}

bool Builder::only_attributes(PatternId pattern) const {
  const Pattern& part = schema[pattern];
  return !part.has_element && !part.has_text && !part.has_data;
}

}  // namespace mutlin::schema
