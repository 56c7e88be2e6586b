#include <algorithm>

#include "base/hash.hpp"
#include "encode/circuit/circuit.hpp"

namespace mutlin::circuit {
namespace {

constexpr std::uint64_t kBytesPerNumber = 64;

// Adds up the coefficients of equal signals, and drops what cannot count.
std::vector<Tally> merged(std::vector<Tally> tallies) {
  std::sort(tallies.begin(), tallies.end(), [](const Tally& a, const Tally& b) { return a.counted < b.counted; });
  std::vector<Tally> result;
  for (Tally& tally : tallies) {
    if (!result.empty() && result.back().counted == tally.counted) {
      result.back().coefficient += tally.coefficient;
    } else {
      result.push_back(std::move(tally));
    }
  }
  std::erase_if(result, [](const Tally& tally) {
    return tally.coefficient.is_zero() || tally.counted == kFalse || tally.counted == kDocument;
  });
  return result;
}

}  // namespace

Signal compare_by(Circuit& circuit, const std::function<Signal(const Integer&)>& at_least, Comparison comparison,
                  const Integer& constant) {
  switch (comparison) {
    case Comparison::Less:
      return !at_least(constant);
    case Comparison::LessOrEqual:
      return !at_least(constant + 1);
    case Comparison::GreaterOrEqual:
      return at_least(constant);
    case Comparison::Greater:
      return at_least(constant + 1);
    default:
      const Signal reached = at_least(constant);
      return circuit.both(reached, !at_least(constant + 1)).negated_if(comparison == Comparison::NotEqual);
  }
}

// Until it is defined, a number is its own value at the first child: 0, but not known to be.
Number Circuit::declare_number() {
  budget_->tick(4);
  memory_.grow(kBytesPerNumber);
  const Number declared{number_count()};
  numbers_.push_back({{kTrue, declared, Move::Child}});
  return declared;
}

void Circuit::define(Number declared, std::vector<Addend> addends) {
  std::erase_if(addends, [](const Addend& addend) { return addend.guard == kFalse; });
  memory_.grow(sizeof(Addend) * addends.size());
  numbers_[declared.id] = std::move(addends);
}

Number Circuit::sum(std::vector<Addend> addends) {
  std::erase_if(addends, [this](const Addend& addend) {
    return addend.guard == kFalse || (addend.number && numbers_[addend.number->id].empty());
  });
  if (addends.size() == 1 && addends[0].guard == kTrue && addends[0].number && !addends[0].move) {
    return *addends[0].number;
  }
  std::size_t hash = 0;
  for (const Addend& addend : addends) {
    hash = hash_combine(hash_combine(hash, addend.guard.code), addend.number ? addend.number->id + 1 : 0);
  }
  for (auto [known, end] = sums_by_hash_.equal_range(hash); known != end; ++known) {
    if (numbers_[known->second] == addends) return {known->second};
  }
  const Number result = declare_number();
  define(result, std::move(addends));
  sums_by_hash_.emplace(hash, result.id);
  return result;
}

Signal Circuit::at_least(Number number, const Integer& bound) {
  if (bound.sign() <= 0) return kTrue;
  const std::vector<Addend>& terms = numbers_[number.id];
  if (std::none_of(terms.begin(), terms.end(), [](const Addend& addend) { return addend.number.has_value(); })) {
    if (bound > static_cast<std::int64_t>(terms.size())) return kFalse;
    if (terms.size() == 1) return terms.front().guard;
  }
  return intern({.kind = Gate::Kind::AtLeast, .index = number.id, .bound = bound});
}

Signal Circuit::compare(Number number, Comparison comparison, const Integer& constant) {
  return compare_by(
      *this, [&](const Integer& bound) { return at_least(number, bound); }, comparison, constant);
}

// In the normal form the coefficients have no common factor, and the first is positive.
Signal Circuit::total_at_least(std::vector<Tally> tallies, Integer bound) {
  tallies = merged(std::move(tallies));
  if (tallies.empty()) return kTrue.negated_if(bound.sign() > 0);
  const bool flipped = tallies.front().coefficient.sign() < 0;
  if (flipped) bound = 1 - bound;
  Integer factor;
  for (const Tally& tally : tallies) factor = gcd(factor, tally.coefficient);
  bound = ceil_div(bound, factor);
  bool all_positive = true;
  std::size_t hash = 0;
  for (Tally& tally : tallies) {
    tally.coefficient /= flipped ? -factor : factor;
    all_positive = all_positive && tally.coefficient.sign() > 0;
    hash = hash_combine(hash_combine(hash, tally.counted.code), tally.coefficient.hash());
  }
  if (all_positive && bound.sign() <= 0) return kTrue.negated_if(flipped);

  auto [known, end] = tallies_by_hash_.equal_range(hash);
  while (known != end && tallies_[known->second] != tallies) ++known;
  if (known == end) {
    known = tallies_by_hash_.emplace(hash, static_cast<std::uint32_t>(tallies_.size()));
    tallies_.push_back(std::move(tallies));
  }
  return intern({.kind = Gate::Kind::Total, .index = known->second, .bound = std::move(bound)}).negated_if(flipped);
}

Signal Circuit::compare(const std::vector<Tally>& tallies, Comparison comparison, const Integer& constant) {
  return compare_by(
      *this, [&](const Integer& bound) { return total_at_least(tallies, bound); }, comparison, constant);
}

}  // namespace mutlin::circuit
