#include "kernel/strings/simple_type.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "kernel/strings/definition.hpp"

namespace mutlin::strings {
namespace {

// Types that refer to each other can double in size at each level. All walks over a type rely on these limits.
constexpr unsigned kMaxTypeDepth = 100;
constexpr std::size_t kMaxSignatureBytes = 16U << 20U;

class Signer {
 public:
  explicit Signer(Definition& type) : type_(type) {
    type.signature.clear();
    type.depth = 0;
    type.has_prefixed = type.kind == Definition::Kind::Atomic && is_prefixed(type.primitive);
    type.has_role = type.role != Role::None;
  }

  void sign() {
    add(type_.kind);
    add(type_.primitive);
    add(type_.white_space);
    add(type_.role);
    for (const Constraint& constraint : type_.constraints) {
      add(constraint.kind);
      if (constraint.is_count()) add_text(std::to_string(constraint.count));
      if (constraint.is_bound()) add_text(key_of(type_.primitive, constraint.bound));
      for (const Pattern& pattern : constraint.patterns) add_text(pattern.source());
      for (const Value& value : constraint.values) add_text(value.key);
    }
    type_.signature += ';';
    for (const SimpleType& part : type_.parts) add_part(part, 1);
    for (const Words& words : type_.words) add_words(words, 1);
    type_.hash = 0;
    for (const char c : type_.signature) type_.hash = hash_combine(type_.hash, static_cast<unsigned char>(c));
  }

 private:
  template <typename Enumeration>
  void add(Enumeration value) {
    type_.signature += static_cast<char>('A' + static_cast<int>(value));
  }

  void add_text(const std::string& text) {
    type_.signature.append(std::to_string(text.size())).append(":").append(text);
    if (type_.signature.size() > kMaxSignatureBytes) throw Undecided{"a simple type is larger than 16 MB in full"};
  }

  void reach(unsigned depth) {
    type_.depth = std::max(type_.depth, depth);
    if (depth > kMaxTypeDepth) throw Undecided{"a simple type nests more than 100 levels"};
  }

  void add_part(const SimpleType& part, unsigned level) {
    reach(level + part.definition().depth);
    add_text(part.definition().signature);
    type_.has_prefixed |= part.definition().has_prefixed;
    type_.has_role |= part.definition().has_role;
  }

  void add_words(const Words& words, unsigned level) {
    reach(level);
    add(words.kind);
    if (words.kind == Words::Kind::Word) add_part(words.word, level);
    for (const Words& part : words.parts) add_words(part, level + 1);
    type_.signature += ';';
  }

  Definition& type_;
};

SimpleType composed(Definition::Kind kind, std::vector<SimpleType> parts, Role role = Role::None) {
  Definition type{kind};
  type.parts = std::move(parts);
  type.role = role;
  if (kind == Definition::Kind::List) type.white_space = WhiteSpace::Collapse;
  return SimpleType(std::move(type));
}

// The type that an atomic enumeration picks its values from.
std::optional<SimpleType> enumerated_base(const SimpleType& type) {
  if (type.definition().kind != Definition::Kind::Atomic) return std::nullopt;
  if (type.definition().find(Constraint::Kind::Enumeration) == nullptr) return std::nullopt;
  Definition base = type.definition();
  base.constraints.pop_back();
  return SimpleType(std::move(base));
}

// Only neighbours merge, since the order of the members decides which of them gives a text its value.
std::vector<SimpleType> with_merged_enumerations(const std::vector<SimpleType>& members) {
  std::vector<SimpleType> merged;
  for (std::size_t at = 0; at < members.size();) {
    const std::optional<SimpleType> base = enumerated_base(members[at]);
    if (!base) {
      merged.push_back(members[at++]);
      continue;
    }
    std::vector<Value> values;
    for (; at < members.size() && enumerated_base(members[at]) == base; ++at) {
      const std::vector<Value>& more = members[at].definition().constraints.back().values;
      values.insert(values.end(), more.begin(), more.end());
    }
    merged.push_back(constrained(*base, enumeration_of(std::move(values))));
  }
  return merged;
}

// Where a match of `pattern` can end, if it starts at one of `starts`.
std::set<std::size_t> word_ends(const Words& pattern, const std::vector<std::string_view>& words,
                                std::set<std::size_t> starts, const Prefixes& prefixes) {
  std::set<std::size_t> ends;
  switch (pattern.kind) {
    case Words::Kind::Word:
      for (const std::size_t at : starts) {
        if (at < words.size() && pattern.word.accepts(words[at], prefixes)) ends.insert(at + 1);
      }
      return ends;
    case Words::Kind::Sequence:
      for (const Words& part : pattern.parts) starts = word_ends(part, words, std::move(starts), prefixes);
      return starts;
    case Words::Kind::Choice:
      for (const Words& part : pattern.parts) ends.merge(word_ends(part, words, starts, prefixes));
      return ends;
    default:
      while (!starts.empty()) {
        starts = word_ends(pattern.parts[0], words, std::move(starts), prefixes);
        std::erase_if(starts, [&](std::size_t at) { return !ends.insert(at).second; });
      }
      return ends;
  }
}

Role role_of_list(Role item) {
  return item == Role::IdRef ? Role::IdRefs : item == Role::Entity ? Role::Entities : item;
}

}  // namespace

SimpleType::SimpleType() {
  static const SimpleType any{Definition()};
  definition_ = any.definition_;
}

SimpleType::SimpleType(Definition definition) {
  Signer(definition).sign();
  definition_ = std::make_shared<const Definition>(std::move(definition));
}

SimpleType SimpleType::nothing() { return composed(Definition::Kind::Union, {}); }

SimpleType SimpleType::list_of(const SimpleType& item) {
  return composed(Definition::Kind::List, {item}, role_of_list(item.role()));
}

SimpleType SimpleType::list_of(const Words& words) {
  Definition type{Definition::Kind::Words};
  type.words.push_back(words);
  return SimpleType(std::move(type));
}

SimpleType SimpleType::union_of(const std::vector<SimpleType>& members) {
  std::vector<SimpleType> flat;
  std::set<SimpleType> seen;
  for (const SimpleType& member : members) {
    const bool nested = member.definition().kind == Definition::Kind::Union;
    for (const SimpleType& each : nested ? member.definition().parts : std::vector{member}) {
      if (seen.insert(each).second) flat.push_back(each);
    }
  }
  flat = with_merged_enumerations(flat);
  return flat.size() == 1 ? flat[0] : composed(Definition::Kind::Union, std::move(flat));
}

SimpleType SimpleType::except(const SimpleType& other) const {
  if (*this == other || *this == nothing() || other.is_any()) return nothing();
  return other == nothing() ? *this : composed(Definition::Kind::Except, {*this, other}, role());
}

SimpleType SimpleType::intersect(const SimpleType& other) const {
  if (*this == other || other.is_any()) return *this;
  return is_any() ? other : composed(Definition::Kind::Both, {*this, other}, role());
}

bool SimpleType::accepts(std::string_view text, const Prefixes& prefixes) const {
  const Definition& type = *definition_;
  switch (type.kind) {
    case Definition::Kind::Words: {
      const std::vector<std::string_view> words = words_of(text);
      return word_ends(type.words[0], words, {0}, prefixes).contains(words.size());
    }
    case Definition::Kind::Union:
      return std::any_of(type.parts.begin(), type.parts.end(),
                         [&](const SimpleType& part) { return part.accepts(text, prefixes); });
    case Definition::Kind::Except:
    case Definition::Kind::Both:
      return type.parts[0].accepts(text, prefixes) &&
             type.parts[1].accepts(text, prefixes) == (type.kind == Definition::Kind::Both);
    default:
      break;
  }
  const std::string value = normalised(text, type.white_space);
  if (type.kind == Definition::Kind::List) {
    for (const std::string_view word : words_of(value)) {
      if (!type.parts[0].accepts(word, prefixes)) return false;
    }
  } else if (!is_lexical(type.primitive, value) || (type.has_prefixed && !is_bound(value, prefixes))) {
    return false;
  }
  return std::all_of(type.constraints.rbegin(), type.constraints.rend(),
                     [&](const Constraint& constraint) { return satisfies(type, constraint, value, prefixes); });
}

std::string list_key(const SimpleType& item, std::string_view text, const Prefixes& prefixes) {
  std::string key(1, kListTag);
  for (const std::string_view word : words_of(text)) key += item.value_key(word, prefixes) + " ";
  return key;
}

std::string SimpleType::value_key(std::string_view text, const Prefixes& prefixes) const {
  const Definition& type = *definition_;
  if (type.kind == Definition::Kind::List) return list_key(type.parts[0], text, prefixes);
  if (type.kind == Definition::Kind::Words) return list_key(SimpleType(), text, prefixes);
  for (const SimpleType& part : type.parts) {
    if (type.kind != Definition::Kind::Union || part.accepts(text, prefixes)) return part.value_key(text, prefixes);
  }
  const std::string value = normalised(text, type.white_space);
  if (!is_lexical(type.primitive, value)) return key_of(Primitive::String, value);
  return type.has_prefixed ? prefixed_key(type.primitive, value, prefixes) : key_of(type.primitive, value);
}

bool SimpleType::depends_on_prefixes() const { return definition_->has_prefixed; }

std::optional<Roles> SimpleType::by_role() const {
  const Definition& type = *definition_;
  Roles cut;
  if (!type.has_role || type.kind == Definition::Kind::Atomic || type.kind == Definition::Kind::Words) {
    return cut = {{type.role, *this}};
  }
  if (type.kind == Definition::Kind::List) {
    const auto items = type.parts[0].by_role();
    if (!items || items->size() != 1) return std::nullopt;
    const Role role = role_of_list(items->front().first);
    if (role != Role::Id || !accepts("")) return cut = {{role, *this}};
    const SimpleType blank = restricted({{"maxLength", "0"}});
    return cut = {{Role::Id, except(blank)}, {Role::None, blank}};
  }
  if (type.kind != Definition::Kind::Union) {
    auto parts = type.parts[0].by_role();
    for (auto& [role, part] : parts ? *parts : cut) {
      part = type.kind == Definition::Kind::Both ? part.intersect(type.parts[1]) : part.except(type.parts[1]);
    }
    return parts;
  }
  std::map<Role, std::vector<SimpleType>> members;
  for (const SimpleType& member : type.parts) {
    const auto parts = member.by_role();
    if (!parts) return std::nullopt;
    for (const auto& [role, part] : *parts) {
      std::vector<SimpleType> earlier;
      for (const auto& [other, types] : members) {
        if (other != role) earlier.insert(earlier.end(), types.begin(), types.end());
      }
      members[role].push_back(part.except(union_of(earlier)));
    }
  }
  for (const auto& [role, types] : members) cut.emplace_back(role, union_of(types));
  return cut;
}

std::vector<SimpleType> parts_of(const Definition& type) {
  std::vector<SimpleType> parts = type.parts;
  std::vector<const Words*> pending;
  if (!type.words.empty()) pending.push_back(type.words.data());
  while (!pending.empty()) {
    const Words& words = *pending.back();
    pending.pop_back();
    if (words.kind == Words::Kind::Word) parts.push_back(words.word);
    for (auto part = words.parts.rbegin(); part != words.parts.rend(); ++part) pending.push_back(&*part);
  }
  return parts;
}

Role SimpleType::role() const { return definition_->role; }

bool SimpleType::is_list() const {
  const std::vector<SimpleType>& parts = definition_->parts;
  return definition_->kind == Definition::Kind::List || (!parts.empty() && parts.front().is_list());
}

bool SimpleType::has_roles() const { return definition_->has_role; }

std::size_t SimpleType::hash() const { return definition_->hash; }

bool SimpleType::operator==(const SimpleType& other) const {
  return definition_ == other.definition_ ||
         (hash() == other.hash() && definition_->signature == other.definition_->signature);
}

bool SimpleType::operator<(const SimpleType& other) const {
  return definition_ != other.definition_ && definition_->signature < other.definition_->signature;
}

}  // namespace mutlin::strings
