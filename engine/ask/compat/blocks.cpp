#include "ask/compat/blocks.hpp"

#include <unordered_map>

#include "ask/compat/findings.hpp"
#include "base/assert.hpp"

namespace mutlin::compat {
namespace {

constexpr std::size_t kInSeveralParts = ~std::size_t{0};

struct Row {
  Row(content::Terms& terms, content::Term term, const std::function<bool(content::Symbol)>& matters) {
    for (; term != content::kEmpty; term = terms.tail(term)) {
      const content::Term part = terms.head(term);
      const std::vector<content::Symbol>& letters = terms.alphabet(part);
      terms.budget().tick(1 + letters.size());
      if (terms.nullable(part) && std::none_of(letters.begin(), letters.end(), matters)) continue;
      for (const content::Symbol letter : letters) {
        const auto [entry, is_new] = part_with.try_emplace(letter, parts.size());
        if (!is_new) entry->second = kInSeveralParts;
      }
      parts.push_back(part);
    }
  }

  bool has_only_in(content::Symbol letter, std::size_t index) const {
    const auto found = part_with.find(letter);
    return found == part_with.end() || found->second == index;
  }

  std::vector<content::Term> parts;
  std::unordered_map<content::Symbol, std::size_t> part_with;
};

std::optional<std::size_t> partner_of(Sides& sides, const Row& left, const Row& right, std::size_t index) {
  const std::vector<content::Symbol>& own = sides.terms.alphabet(left.parts[index]);
  if (own.empty() || own.back() == schema::kTextSymbol) return std::nullopt;
  const auto found = right.part_with.find(own[0]);
  if (found == right.part_with.end() || found->second == kInSeveralParts) return std::nullopt;
  const std::size_t other = found->second;
  const std::vector<content::Symbol>& allowed = sides.terms.alphabet(right.parts[other]);
  const bool is_private = std::all_of(allowed.begin(), allowed.end(), [&](content::Symbol letter) {
    return left.has_only_in(letter, index) && right.has_only_in(letter, other);
  });
  if (!is_private || !sides.covering.covers(right.parts[other], left.parts[index])) return std::nullopt;
  return other;
}

// Puts the letter in the place of some parts, and gives what they were.
content::Term stand_in(content::Terms& terms, Row& row, std::size_t begin, std::size_t count, content::Symbol letter) {
  const auto first = row.parts.begin() + static_cast<std::ptrdiff_t>(begin);
  const auto last = first + static_cast<std::ptrdiff_t>(count);
  const content::Term block = terms.sequence({first, last});
  std::fill(first, last, content::kEmpty);
  *first = terms.nullable(block) ? terms.optional(terms.symbol(letter)) : terms.symbol(letter);
  return block;
}

}  // namespace

Shortened shorten(Sides& sides, content::Term left, content::Term right, const std::set<content::Symbol>& erased) {
  content::Terms& terms = sides.terms;
  Row own(terms, left, [&](content::Symbol letter) { return !erased.contains(letter); });
  Row other(terms, right, [&](content::Symbol letter) { return own.part_with.contains(letter); });
  std::vector<std::optional<std::size_t>> partners(own.parts.size());
  for (std::size_t index = 0; index < partners.size(); ++index) partners[index] = partner_of(sides, own, other, index);
  Shortened result;
  for (std::size_t begin = 0, count = 1; begin < partners.size(); begin += count) {
    const std::optional<std::size_t> partner = partners[begin];
    for (count = 1; partner && begin + count < partners.size() && partners[begin + count] == *partner + count;) ++count;
    if (!partner || count == 1) continue;
    const content::Symbol letter = terms.alphabet(own.parts[begin]).back();
    MUTLIN_ASSERT(own.part_with.at(letter) == begin && other.part_with.at(letter) == *partner);
    result.blocks[letter] = stand_in(terms, own, begin, count, letter);
    stand_in(terms, other, *partner, count, letter);
  }
  result.left = terms.sequence(own.parts);
  result.right = terms.sequence(other.parts);
  return result;
}

}  // namespace mutlin::compat
