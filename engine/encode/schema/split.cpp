#include "encode/schema/split.hpp"

#include <utility>

#include "base/errors.hpp"

namespace mutlin::schema {
namespace {

constexpr std::size_t kMostSplits = 4096;

}  // namespace

using content::kNothing;
using content::Term;

const std::vector<Split>& Splitter::operator()(PatternId pattern) {
  if (const auto known = known_.find(pattern); known != known_.end()) return known->second;
  std::vector<Split> splits = merged(split(pattern));
  return known_[pattern] = std::move(splits);
}

std::vector<Split> Splitter::split(PatternId id) {
  const Pattern& pattern = schema_[id];
  std::vector<Split> result;
  switch (pattern.kind) {
    case Pattern::Kind::NotAllowed:
      return {};
    case Pattern::Kind::Empty:
      return {{}};
    case Pattern::Kind::Text:
      return {{content::kEmpty, terms_.star(terms_.symbol(id))}};
    case Pattern::Kind::Data:
      return {{content::kEmpty, is_empty_(schema_.types[pattern.type]) ? kNothing : terms_.symbol(id)}};
    case Pattern::Kind::Element:
      return {{content::kEmpty, terms_.symbol(id)}};
    case Pattern::Kind::Attribute:
      return {{attribute(pattern), content::kEmpty}};
    case Pattern::Kind::Choice:
      for (const PatternId operand : pattern.operands) {
        const std::vector<Split>& splits = (*this)(operand);
        result.insert(result.end(), splits.begin(), splits.end());
      }
      return result;
    case Pattern::Kind::Repeat:
      return repeated(pattern);
    default:
      return combined(pattern);
  }
}

Term Splitter::attribute(const Pattern& pattern) {
  const Pattern& value = schema_[pattern.operands[0]];
  const strings::SimpleType type =
      value.kind == Pattern::Kind::Data ? schema_.types[value.type] : strings::SimpleType();
  return is_empty_(type) ? kNothing : store_.attribute_term(schema_.names[pattern.names], type, value.role);
}

std::vector<Split> Splitter::combined(const Pattern& pattern) {
  std::vector<Split> result{{}};
  std::vector<Term> attributes;
  std::vector<Term> contents;
  // Runs of operands with one split each are joined at once, which keeps a long sequence linear.
  const auto extend = [&](const std::vector<Split>& splits) {
    std::vector<Split> longer;
    if (result.size() * splits.size() > kMostSplits) {
      throw Undecided{"the attributes and the children of one element depend on each other in too many ways"};
    }
    for (const Split& before : result) {
      for (const Split& split : splits) {
        const std::vector<Term> both{before.content, split.content};
        longer.push_back({terms_.interleave({before.attributes, split.attributes}),
                          pattern.kind == Pattern::Kind::Sequence ? terms_.sequence(both) : terms_.interleave(both)});
      }
    }
    result = merged(std::move(longer));
  };
  const auto flush = [&] {
    extend({{terms_.interleave(std::exchange(attributes, {})),
             pattern.kind == Pattern::Kind::Sequence ? terms_.sequence(contents) : terms_.interleave(contents)}});
    contents.clear();
  };
  for (const PatternId operand : pattern.operands) {
    const std::vector<Split>& splits = (*this)(operand);
    if (splits.size() == 1) {
      attributes.push_back(splits[0].attributes);
      contents.push_back(splits[0].content);
    } else {
      flush();
      extend(splits);
    }
  }
  flush();
  return result;
}

std::vector<Split> Splitter::repeated(const Pattern& pattern) {
  const content::Bounds bounds{pattern.least, pattern.most};
  std::vector<Split> splits = (*this)(pattern.operands[0]);
  if (bounds == content::Bounds{0, 1}) {
    splits.emplace_back();
    return splits;
  }
  std::vector<Term> attributes;
  std::vector<Term> contents;
  for (const Split& split : splits) {
    if (split.attributes != content::kEmpty && split.content != content::kEmpty) {
      throw Undecided{"an attribute that is repeated together with children is not modelled"};
    }
    if (split.content == content::kEmpty) attributes.push_back(split.attributes);
    if (split.attributes == content::kEmpty) contents.push_back(split.content);
  }
  const Term attribute = terms_.choice(attributes);
  const Term content = terms_.choice(contents);
  if (attribute == kNothing) return {{content::kEmpty, terms_.repeat(content, bounds)}};
  // Only RELAX NG repeats a choice of attributes and children, and only as * or +.
  return {{repeated_attributes(attribute, bounds), terms_.star(content)},
          {content::kEmpty, terms_.repeat(content, bounds)}};
}

// However often a choice of attributes is repeated, each name stands once at most.
Term Splitter::repeated_attributes(Term body, const content::Bounds& bounds) {
  const Term plain = terms_.repeat(body, bounds);
  if (!terms_.is(terms_.body(plain), content::Node::Kind::Symbols) || terms_.bounds(plain).most) return plain;
  std::map<QName, std::vector<AttributeId>> by_name;
  std::vector<AttributeId> wildcards;
  for (const AttributeId id : terms_.alphabet(plain)) {
    const NameClass& names = store_.attribute(id).names;
    (names.finite() ? by_name[names.names[0]] : wildcards).push_back(id);
  }
  std::vector<Term> members{terms_.star(terms_.symbols(wildcards))};
  for (const auto& [name, ids] : by_name) members.push_back(terms_.optional(terms_.symbols(ids)));
  if (terms_.nullable(plain)) return terms_.interleave(members);
  std::vector<Term> with_one;
  for (Term& member : members) {
    const Term optional = member;
    member = member == content::kEmpty ? kNothing : terms_.repeat(terms_.body(member), {1, terms_.bounds(member).most});
    with_one.push_back(terms_.interleave(members));
    member = optional;
  }
  return terms_.choice(with_one);
}

std::vector<Split> Splitter::merged(std::vector<Split> splits) {
  std::erase_if(splits, [](const Split& split) { return split.attributes == kNothing || split.content == kNothing; });
  const auto merge = [&](Term Split::*same, Term Split::*other) {
    if (splits.size() < 2) return;
    std::map<Term, std::vector<Term>> groups;
    for (const Split& split : splits) groups[split.*same].push_back(split.*other);
    splits.clear();
    for (const auto& [key, alternatives] : groups) {
      Split& split = splits.emplace_back();
      split.*same = key;
      split.*other = terms_.choice(alternatives);
    }
  };
  merge(&Split::attributes, &Split::content);
  merge(&Split::content, &Split::attributes);
  return splits;
}

}  // namespace mutlin::schema
