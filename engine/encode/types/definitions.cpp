#include "encode/types/definitions.hpp"

#include <unordered_set>

namespace mutlin::types {
namespace {

// A deeper term goes behind a reference, which walks do not follow: chains of definitions have no nesting limit.
constexpr std::uint32_t kDeepestTerm = 200;

}  // namespace

using content::Term;
using syntax::Type;
using syntax::TypeId;

std::vector<TypeId> types_within(const syntax::File& file, TypeId type) {
  std::vector<TypeId> result;
  std::unordered_set<TypeId> seen{type};
  std::vector<std::pair<TypeId, std::size_t>> path{{type, 0}};
  while (!path.empty()) {
    const Type& current = file.types[path.back().first];
    const std::size_t index = path.back().second++;
    if (index == current.operands.size() + current.counts.size()) {
      result.push_back(path.back().first);
      path.pop_back();
      continue;
    }
    const TypeId inner = index < current.operands.size() ? current.operands[index]
                                                         : current.counts[index - current.operands.size()].counted;
    if (seen.insert(inner).second) path.emplace_back(inner, 0);
  }
  return result;
}

Definitions::Definitions(const syntax::File& file, Budget& budget)
    : file_(file), terms_(budget), nullable_(file.types.size()) {
  definitions_.push_back({"", terms_.star(terms_.symbol(kAnyTree))});
}

Term Definitions::term_of(TypeId type) {
  const std::vector<TypeId> types = types_within(file_, type);
  find_nullable(types);
  for (const TypeId inner : types) {
    if (built_.contains(inner)) continue;
    Term term = build(inner);
    if (terms_[term].depth > kDeepestTerm) operand_term(inner);
    if (const auto declared = declared_.find(inner); declared != declared_.end()) {
      terms_.define(declared->second, term);
      term = declared->second;
    }
    built_[inner] = term;
  }
  return built_[type];
}

void Definitions::find_nullable(const std::vector<TypeId>& types) {
  const auto is_nullable = [this](TypeId type) -> bool { return nullable_[type]; };
  for (bool changed = true; changed;) {
    changed = false;
    terms_.budget().tick(types.size());
    for (const TypeId id : types) {
      const Type& type = file_.types[id];
      const bool some = std::any_of(type.operands.begin(), type.operands.end(), is_nullable);
      const bool now =
          type.kind == Type::Kind::Sequence
              ? std::all_of(type.operands.begin(), type.operands.end(), is_nullable)
              : type.kind != Type::Kind::Element && (some || (type.kind == Type::Kind::Repeat && type.least.is_zero()));
      changed = changed || now != nullable_[id];
      nullable_[id] = now;
    }
  }
}

Term Definitions::operand_term(TypeId type) {
  if (const auto built = built_.find(type); built != built_.end()) return built->second;
  const auto [declared, is_new] = declared_.try_emplace(type);
  if (is_new) declared->second = terms_.declare(nullable_[type]);
  return declared->second;
}

Term Definitions::build(TypeId id) {
  const Type& type = file_.types[id];
  std::vector<Term> operands;
  operands.reserve(type.operands.size());
  for (const TypeId operand : type.operands) operands.push_back(operand_term(operand));
  switch (type.kind) {
    case Type::Kind::Sequence:
      return sequence(operands);
    case Type::Kind::Choice:
      return choice(operands);
    case Type::Kind::Any:
      return terms_.symbol(kAnyTree);
    case Type::Kind::Element:
      return element(type);
    case Type::Kind::Repeat:
      return terms_.repeat(operands[0], {type.least, type.most});
    case Type::Kind::Reference:
      return operands[0];
    default:
      throw Undecided{"the schema " + file_.schemas[type.schema].name +
                      " is used inside a type: a schema can only stand alone, for a whole document"};
  }
}

Term Definitions::element(const Type& type) {
  Definition definition{type.name, operand_term(type.operands[0])};
  std::string key = std::to_string(definition.content);
  for (const Type::Count& count : type.counts) {
    definition.counts.push_back({operand_term(count.counted), count.comparison, count.constant});
    key += ',' + std::to_string(definition.counts.back().counted) + ',' +
           std::to_string(static_cast<int>(count.comparison)) + ',' + count.constant.to_string();
  }
  const auto [known, is_new] = by_key_.try_emplace(key + ' ' + type.name, definitions_.size());
  if (is_new) definitions_.push_back(std::move(definition));
  return terms_.symbol(known->second);
}

// Before `any*` only the least number of rounds matters, and those can be counted in one way only.
Term Definitions::sequence(const std::vector<Term>& parts) {
  const Term whole = terms_.sequence(parts);
  if (!terms_.is(whole, content::Node::Kind::Sequence)) return whole;
  std::vector<Term> merged = terms_.parts(whole);
  for (std::size_t index = 0; index + 1 < merged.size(); ++index) {
    const Term before = merged[index];
    if (merged[index + 1] != any_forest() || !terms_.is(before, content::Node::Kind::Repeat)) continue;
    const Integer least = terms_.bounds(before).least;
    merged[index] = terms_.repeat(terms_.body(before), {least, least <= 1 ? std::optional(least) : std::nullopt});
  }
  return terms_.sequence(merged);
}

Term Definitions::choice(const std::vector<Term>& alternatives) {
  const Term term = terms_.choice(alternatives);
  const bool has_any = terms_.is(term, content::Node::Kind::Symbols) && terms_[term].operands[0] == kAnyTree;
  return has_any ? terms_.symbol(kAnyTree) : term;
}

}  // namespace mutlin::types
