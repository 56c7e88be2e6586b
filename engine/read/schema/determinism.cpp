#include "read/schema/determinism.hpp"

namespace mutlin::schema {
namespace {

Positions one_then_other(const Positions& a, const Positions& b) {
  Positions both{a.nullable && b.nullable, a.all | b.all, a.nullable ? a.first | b.first : a.first};
  both.clash = a.clash | b.clash | ((a.again | a.following | (a.nullable ? a.first : NameClass())) & b.first);
  both.following = b.following;
  NameClass& starts_of_b = a.nullable ? both.again : both.following;
  starts_of_b = starts_of_b | (b.nullable ? b.first : b.again);
  if (b.nullable) {
    both.again = both.again | a.again;
    both.following = both.following | a.following;
  }
  return both;
}

Positions one_or_other(const Positions& a, const Positions& b) {
  return {a.nullable || b.nullable,  a.all | b.all,
          a.first | b.first,         a.again | b.again,
          a.following | b.following, a.clash | b.clash | (a.first & b.first)};
}

Positions joined_in_pairs(std::vector<Positions> parts, Positions (*join)(const Positions&, const Positions&)) {
  for (std::size_t gap = 1; gap < parts.size(); gap *= 2) {
    for (std::size_t at = 0; at + gap < parts.size(); at += 2 * gap) parts[at] = join(parts[at], parts[at + gap]);
  }
  return parts.empty() ? Positions() : std::move(parts.front());
}

}  // namespace

Positions Positions::sequence(std::vector<Positions> parts) {
  return joined_in_pairs(std::move(parts), one_then_other);
}

Positions Positions::choice(std::vector<Positions> parts) { return joined_in_pairs(std::move(parts), one_or_other); }

Positions Positions::interleave(std::vector<Positions> parts) {
  bool nullable = true;
  for (const Positions& part : parts) nullable = nullable && part.nullable;
  Positions whole = choice(std::move(parts));
  whole.nullable = nullable;
  return whole;
}

Positions Positions::repeated(bool optional, bool several, bool varies) const {
  Positions whole = *this;
  whole.nullable = nullable || optional;
  if (!several) return whole;
  whole.clash = clash | (following & first);
  if (varies || nullable) whole.again = first;
  return whole;
}

}  // namespace mutlin::schema
