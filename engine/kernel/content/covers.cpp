#include "kernel/content/covers.hpp"

#include "kernel/content/words.hpp"

namespace mutlin::content {
namespace {

bool is_among(const std::vector<Symbol>& used, const std::vector<Symbol>& allowed) {
  return std::all_of(used.begin(), used.end(),
                     [&](Symbol symbol) { return std::binary_search(allowed.begin(), allowed.end(), symbol); });
}

}  // namespace

bool Covering::covers(Term outer, Term inner) {
  if (outer == inner || inner == kNothing) return true;
  if (terms_.nullable(inner) && !terms_.nullable(outer)) return false;
  const std::uint64_t key = std::uint64_t{outer} << 32U | inner;
  if (const auto known = known_.find(key); known != known_.end()) return known->second;
  const bool result = compare(outer, inner);
  return known_[key] = result;
}

bool Covering::compare(Term outer, Term inner) {
  const std::vector<Symbol>& allowed = terms_.alphabet(outer);
  const std::vector<Symbol>& used = terms_.alphabet(inner);
  terms_.budget().tick(1 + used.size() / 8);
  if (!is_among(used, allowed)) return false;
  if (inner == kEmpty) return true;
  const std::vector<Term>& inside = terms_[inner].operands;
  if (terms_.is(inner, Node::Kind::Choice) || terms_.bounds(inner) == Bounds{0, 1}) {
    return std::all_of(inside.begin(), inside.end(), [&](Term alternative) { return covers(outer, alternative); });
  }
  const std::vector<Term>& alternatives = terms_[outer].operands;
  switch (terms_[outer].kind) {
    case Node::Kind::Symbols:
      return terms_.is(inner, Node::Kind::Symbols);
    case Node::Kind::Choice:
      return std::binary_search(alternatives.begin(), alternatives.end(), inner) ||
             std::any_of(alternatives.begin(), alternatives.end(), [&](Term one) { return covers(one, inner); });
    case Node::Kind::Repeat:
      return repeat_covers(outer, inner);
    case Node::Kind::Sequence:
      return sequence_covers(outer, inner);
    case Node::Kind::Interleave:
      return interleave_covers(outer, inner);
    default:
      return false;
  }
}

bool Covering::repeat_covers(Term outer, Term inner) {
  const Bounds& bounds = terms_[outer].bounds;
  const Term body = terms_.body(outer);
  if (terms_.is(body, Node::Kind::Symbols)) return bounds.contains(Occurrences(terms_, terms_[body].operands)(inner));
  return (bounds.contains(terms_.bounds(inner)) && covers(body, terms_.body(inner))) ||
         (bounds.contains({1, 1}) && covers(body, inner));
}

// Each outer part takes the longest run of inner parts that have only its symbols, or else one part, or none.
bool Covering::sequence_covers(Term outer, Term inner) {
  for (; outer != kEmpty; outer = terms_.tail(outer)) {
    const Term part = terms_.head(outer);
    const std::vector<Symbol>& allowed = terms_.alphabet(part);
    std::vector<Term> run;
    Term rest = inner;
    for (; rest != kEmpty; rest = terms_.tail(rest)) {
      const std::vector<Symbol>& used = terms_.alphabet(terms_.head(rest));
      if (!is_among(used, allowed)) break;
      run.push_back(terms_.head(rest));
    }
    if (covers(part, terms_.sequence(run))) {
      inner = rest;
    } else if (!run.empty() && covers(part, run[0])) {
      inner = terms_.tail(inner);
    } else if (!terms_.nullable(part)) {
      return false;
    }
  }
  return inner == kEmpty;
}

// Where the members share no symbol, a word matches iff each member matches its own symbols of the word.
bool Covering::interleave_covers(Term outer, Term inner) {
  const std::vector<Term>& members = terms_[outer].operands;
  std::size_t symbols = 0;
  for (const Term member : members) symbols += terms_.alphabet(member).size();
  if (symbols != terms_.alphabet(outer).size()) return false;

  // A member sees only those parts of a wide term that have one of its symbols.
  const bool has_parts = terms_.is(inner, Node::Kind::Sequence) || terms_.is(inner, Node::Kind::Interleave);
  const std::vector<Term> parts = has_parts ? terms_.parts(inner) : std::vector{inner};
  std::unordered_multimap<Symbol, std::uint32_t> places;
  for (std::uint32_t place = 0; place < parts.size(); ++place) {
    for (const Symbol symbol : terms_.alphabet(parts[place])) places.emplace(symbol, place);
  }
  return std::all_of(members.begin(), members.end(), [&](Term member) {
    const std::vector<Symbol>& own = terms_.alphabet(member);
    std::vector<std::uint32_t> seen;
    for (const Symbol symbol : own) {
      for (auto [place, end] = places.equal_range(symbol); place != end; ++place) seen.push_back(place->second);
    }
    sort_unique(seen);
    Substitution keep_own(terms_, [&](Symbol symbol) {
      return std::binary_search(own.begin(), own.end(), symbol) ? terms_.symbol(symbol) : kEmpty;
    });
    for (std::uint32_t& part : seen) part = keep_own(parts[part]);
    return covers(member, terms_.is(inner, Node::Kind::Interleave) ? terms_.interleave(seen) : terms_.sequence(seen));
  });
}

}  // namespace mutlin::content
