#include "kernel/content/terms.hpp"

#include "base/hash.hpp"

namespace mutlin::content {
namespace {

using Kind = Node::Kind;

// Whether `outer` runs of `inner` copies each can have every length between the shortest and the longest. The gap
// after the fewest runs is the widest.
bool leaves_no_gap(const Bounds& inner, const Bounds& outer) {
  if (outer.most == outer.least) return true;
  if (outer.least.is_zero()) return inner.least <= 1;
  return !inner.most || (outer.least + 1) * inner.least <= outer.least * *inner.most + 1;
}

}  // namespace

Bounds operator+(const Bounds& a, const Bounds& b) {
  return {a.least + b.least, a.most && b.most ? std::optional(*a.most + *b.most) : std::nullopt};
}

Bounds operator*(const Bounds& a, const Bounds& b) {
  if (a.most == Integer(0) || b.most == Integer(0)) return {0, 0};
  return {a.least * b.least, a.most && b.most ? std::optional(*a.most * *b.most) : std::nullopt};
}

Terms::Terms(Budget& budget) : budget_(budget), memory_(budget) {
  intern({.kind = Kind::Nothing});
  intern({.kind = Kind::Empty, .nullable = true});
}

Term Terms::intern(Node node) {
  budget_.tick(1 + node.operands.size() / 8);
  std::size_t hash = hash_combine(static_cast<std::size_t>(node.kind), node.bounds.least.hash());
  if (node.bounds.most) hash = hash_combine(hash, node.bounds.most->hash());
  for (const std::uint32_t operand : node.operands) hash = hash_combine(hash, operand);
  if (node.kind != Kind::Symbols) {
    for (const Term operand : node.operands) node.depth = std::max(node.depth, nodes_[operand].depth + 1);
    if (node.kind == Kind::Sequence) {
      node.depth = std::max(nodes_[node.operands[0]].depth + 1, nodes_[node.operands[1]].depth);
      node.has_loop = nodes_[node.operands[0]].has_loop || nodes_[node.operands[1]].has_loop;
    }
    node.has_loop = node.has_loop || node.kind == Kind::Loop;
  }
  for (auto [known, end] = by_hash_.equal_range(hash); known != end; ++known) {
    if (nodes_[known->second] == node) return known->second;
  }
  memory_.grow(sizeof(Node) + 64 + sizeof(Term) * node.operands.size());
  const auto term = static_cast<Term>(nodes_.size());
  nodes_.push_back(std::move(node));
  by_hash_.emplace(hash, term);
  return term;
}

Term Terms::symbols(std::vector<Symbol> members) {
  sort_unique(members);
  return members.empty() ? kNothing : intern({Kind::Symbols, std::move(members)});
}

Term Terms::then(Term first, Term second) {
  if (first == kNothing || second == kNothing) return kNothing;
  if (first == kEmpty) return second;
  if (second == kEmpty) return first;
  const auto prepend = [&](Term part) {
    second = intern({Kind::Sequence, {part, second}, {}, nullable(part) && nullable(second)});
  };
  if (is(first, Kind::Sequence)) {
    const std::vector<Term> before = parts(first);
    std::for_each(before.rbegin(), before.rend(), prepend);
  } else {
    prepend(first);
  }
  return second;
}

Term Terms::sequence(const std::vector<Term>& parts) {
  std::vector<Term> merged;
  for (Term rest : parts) {
    for (; rest != kEmpty; rest = tail(rest)) {
      const Term part = head(rest);
      if (!merged.empty() && body(merged.back()) == body(part)) {
        merged.back() = repeat(body(part), bounds(merged.back()) + bounds(part));
      } else {
        merged.push_back(part);
      }
    }
  }
  Term result = kEmpty;
  std::for_each(merged.rbegin(), merged.rend(), [&](Term part) { result = then(part, result); });
  return result;
}

Term Terms::choice(const std::vector<Term>& alternatives) {
  if (alternatives.size() == 1) return alternatives[0];
  std::vector<Term> pending = alternatives;
  std::vector<Term> kept;
  std::vector<Symbol> members;
  bool may_be_empty = false;
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    const Node& node = nodes_[term];
    const bool is_optional = node.kind == Kind::Repeat && node.bounds == Bounds{0, 1};
    may_be_empty = may_be_empty || node.nullable;
    if (node.kind == Kind::Symbols) {
      members.insert(members.end(), node.operands.begin(), node.operands.end());
    } else if (node.kind == Kind::Choice || is_optional) {
      pending.insert(pending.end(), node.operands.begin(), node.operands.end());
    } else if (term != kNothing && term != kEmpty) {
      kept.push_back(term);
    }
  }
  if (!members.empty()) kept.push_back(symbols(std::move(members)));
  sort_unique(kept);
  Term result = kept.empty() ? kNothing : kept[0];
  if (kept.size() > 1) {
    const bool any_nullable = std::any_of(kept.begin(), kept.end(), [this](Term term) { return nullable(term); });
    result = intern({Kind::Choice, std::move(kept), {}, any_nullable});
  }
  return may_be_empty ? optional(result) : result;
}

Term Terms::interleave(const std::vector<Term>& members) {
  std::vector<Term> kept;
  std::vector<Term> free;  // sets of symbols that may stand anywhere
  std::vector<Term> pending = members;
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (term == kNothing) return kNothing;
    if (is(term, Kind::Interleave)) {
      pending.insert(pending.end(), nodes_[term].operands.begin(), nodes_[term].operands.end());
    } else if (is(term, Kind::Repeat) && nodes_[term].bounds.is_star() && is(body(term), Kind::Symbols)) {
      free.push_back(body(term));
    } else if (term != kEmpty) {
      kept.push_back(term);
    }
  }
  if (!free.empty()) kept.push_back(star(choice(free)));
  if (kept.size() < 2) return kept.empty() ? kEmpty : kept[0];
  std::sort(kept.begin(), kept.end());
  const bool all_nullable = std::all_of(kept.begin(), kept.end(), [this](Term term) { return nullable(term); });
  return intern({Kind::Interleave, std::move(kept), {}, all_nullable});
}

// The simplest term with the same star: (a*, b?)* is (a | b)*.
Term Terms::under_star(Term body) {
  const Node& node = nodes_[body];
  if (node.kind == Kind::Repeat && node.bounds.least <= 1) return under_star(node.operands[0]);
  if (node.kind != Kind::Choice && (node.kind != Kind::Sequence || !node.nullable)) return body;
  std::vector<Term> alternatives = parts(body);
  for (Term& alternative : alternatives) alternative = under_star(alternative);
  return choice(alternatives);
}

Term Terms::repeat(Term body, Bounds bounds) {
  if (bounds.most && *bounds.most < bounds.least) return kNothing;
  if (bounds.most == Integer(0) || body == kEmpty) return kEmpty;
  if (body == kNothing) return bounds.least.is_zero() ? kEmpty : kNothing;
  if (nullable(body)) bounds.least = 0;
  if (bounds.most == Integer(1) && (nullable(body) || bounds.least == 1)) return body;
  if (is(body, Kind::Repeat) && leaves_no_gap(nodes_[body].bounds, bounds)) {
    return repeat(this->body(body), nodes_[body].bounds * bounds);
  }
  if (!bounds.most && bounds.least <= 1) body = under_star(body);
  const bool may_be_empty = bounds.least.is_zero();
  return intern({Kind::Repeat, {body}, std::move(bounds), may_be_empty});
}

Term Terms::loop(Term counted) { return intern({Kind::Loop, {counted}, {}, true}); }

Term Terms::declare(bool nullable) {
  memory_.grow(sizeof(Node));
  nodes_.push_back({Kind::Reference, {kNothing}, {}, nullable});
  return static_cast<Term>(nodes_.size() - 1);
}

std::vector<Term> Terms::parts(Term term) const {
  if (is(term, Kind::Symbols) || is(term, Kind::Reference)) return {};
  if (!is(term, Kind::Sequence)) return nodes_[term].operands;
  std::vector<Term> result;
  for (; term != kEmpty; term = tail(term)) result.push_back(head(term));
  return result;
}

Term Terms::with_parts(Term term, const std::vector<Term>& parts) {
  switch (nodes_[term].kind) {
    case Kind::Sequence:
      return sequence(parts);
    case Kind::Choice:
      return choice(parts);
    case Kind::Interleave:
      return interleave(parts);
    case Kind::Repeat:
      return repeat(parts[0], nodes_[term].bounds);
    case Kind::Loop:
      return loop(parts[0]);
    default:
      return term;
  }
}

const std::vector<Symbol>& Terms::alphabet(Term term) {
  if (is(term, Kind::Symbols)) return nodes_[term].operands;
  if (const auto known = alphabets_.find(term); known != alphabets_.end()) return known->second;
  std::vector<Symbol> result;
  for (const Term part : parts(term)) {
    const std::vector<Symbol>& inner = alphabet(part);
    result.insert(result.end(), inner.begin(), inner.end());
  }
  budget_.tick(result.size());
  sort_unique(result);
  memory_.grow(64 + sizeof(Symbol) * result.size());
  return alphabets_[term] = std::move(result);
}

Term Substitution::operator()(Term term) {
  if (const auto known = done_.find(term); known != done_.end()) return known->second;
  const bool is_symbols = terms_.is(term, Kind::Symbols);
  std::vector<Term> images = is_symbols ? terms_[term].operands : terms_.parts(term);
  for (Term& image : images) image = is_symbols ? image_(image) : (*this)(image);
  return done_[term] = is_symbols ? terms_.choice(images) : terms_.with_parts(term, images);
}

}  // namespace mutlin::content
