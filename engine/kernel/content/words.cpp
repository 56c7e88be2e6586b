#include "kernel/content/words.hpp"

namespace mutlin::content {
namespace {

bool is_cheaper(const Price& a, const Price& b) { return a && (!b || *a < *b); }

}  // namespace

void append(std::vector<Item>& items, const Forest& forest, ListId list, const Integer& times) {
  if (times == 1) {
    items.insert(items.end(), forest[list].begin(), forest[list].end());
  } else if (times > 1 && list != kEmptyList) {
    items.push_back(Item::repeat(times, list));
  }
}

const Bounds& Occurrences::operator()(Term term) {
  if (const auto known = known_.find(term); known != known_.end()) return known->second;
  const Node& node = terms_[term];
  terms_.budget().tick(1 + node.operands.size() / 4);
  Bounds result{0, 0};
  if (node.kind == Node::Kind::Symbols) {
    const auto is_counted = [this](Symbol symbol) { return counts(symbol); };
    result = {std::all_of(node.operands.begin(), node.operands.end(), is_counted) ? 1 : 0,
              std::any_of(node.operands.begin(), node.operands.end(), is_counted) ? 1 : 0};
  } else if (node.kind == Node::Kind::Choice) {
    result = (*this)(node.operands[0]);
    for (const Term alternative : node.operands) {
      const Bounds& other = (*this)(alternative);
      result.least = std::min(result.least, other.least);
      result.most = result.most && other.most ? std::optional(std::max(*result.most, *other.most)) : std::nullopt;
    }
  } else {
    for (const Term part : terms_.parts(term)) result = result + (*this)(part);
    if (node.kind == Node::Kind::Repeat) result = result * node.bounds;
  }
  return known_[term] = result;
}

const Price& Speller::price(Term term) {
  if (const auto known = prices_.find(term); known != prices_.end()) return known->second;
  const Node& node = terms_[term];
  terms_.budget().tick(1 + node.operands.size() / 4);
  Price result;
  if (node.nullable) {
    result = 0;
  } else if (node.kind == Node::Kind::Symbols || node.kind == Node::Kind::Choice) {
    for (const std::uint32_t operand : node.operands) {
      Price other = node.kind == Node::Kind::Symbols ? price_of_(operand) : price(operand);
      if (is_cheaper(other, result)) result = std::move(other);
    }
  } else if (term != kNothing) {
    result = 0;
    for (const Term part : terms_.parts(term)) {
      const Price& other = price(part);
      result = result && other ? Price(*result + *other) : std::nullopt;
    }
    if (result && node.kind == Node::Kind::Repeat) *result *= node.bounds.least;
  }
  return prices_[term] = result;
}

Item Speller::cheapest_symbol(Term symbols, const std::function<bool(Symbol)>& wanted) const {
  Symbol best = 0;
  Price lowest;
  for (const Symbol symbol : terms_[symbols].operands) {
    const Price other = wanted(symbol) ? price_of_(symbol) : std::nullopt;
    if (!is_cheaper(other, lowest)) continue;
    best = symbol;
    lowest = other;
  }
  return Item::node(best);
}

Term Speller::cheapest_alternative(Term choice, const std::function<bool(Term)>& wanted) {
  Term best = kNothing;
  for (const Term alternative : terms_[choice].operands) {
    if (wanted(alternative) && is_cheaper(price(alternative), price(best))) best = alternative;
  }
  return best;
}

ListId Speller::cheapest(Term term, Forest& words) {
  if (terms_.nullable(term)) return kEmptyList;
  if (terms_.is(term, Node::Kind::Symbols)) return words.add({cheapest_symbol(term, [](Symbol) { return true; })});
  if (terms_.is(term, Node::Kind::Choice)) {
    return cheapest(cheapest_alternative(term, [](Term) { return true; }), words);
  }
  std::vector<Item> items;
  for (const Term part : terms_.parts(term)) {
    terms_.budget().tick();
    append(items, words, cheapest(part, words), terms_.bounds(term).least);
  }
  return words.add(std::move(items));
}

ListId Speller::with_at_least(Term term, Occurrences& occurrences, const Integer& count, Forest& words) {
  if (count <= occurrences(term).least) return cheapest(term, words);
  const auto up_to = [&](Term part, const Integer& wanted) {
    return std::min(wanted, occurrences(part).most.value_or(wanted));
  };
  if (terms_.is(term, Node::Kind::Symbols)) {
    return words.add({cheapest_symbol(term, [&](Symbol symbol) { return occurrences.counts(symbol); })});
  }
  if (terms_.is(term, Node::Kind::Choice)) {
    const Term alternative = cheapest_alternative(term, [&](Term part) { return up_to(part, count) == count; });
    return with_at_least(alternative, occurrences, count, words);
  }
  std::vector<Item> items;
  if (terms_.is(term, Node::Kind::Repeat)) {
    const Term body = terms_.body(term);
    const Integer each = up_to(body, count);
    const Integer rounds = ceil_div(count, each);
    append(items, words, with_at_least(body, occurrences, each, words), rounds);
    append(items, words, cheapest(body, words), terms_.bounds(term).least - rounds);
    return words.add(std::move(items));
  }
  Integer missing = count - occurrences(term).least;
  for (const Term part : terms_.parts(term)) {
    const Integer share = up_to(part, occurrences(part).least + missing);
    missing -= share - occurrences(part).least;
    append(items, words, with_at_least(part, occurrences, share, words));
  }
  return words.add(std::move(items));
}

}  // namespace mutlin::content
