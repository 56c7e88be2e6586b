// A number is a sum of its values at neighbours, so "at least k" is a recursive Boolean equation. In unary, as in the
// paper's unfolding, it lists the ways to share k among the addends: k signals, of size k each. In binary it is a
// ripple adder that saturates, of size log k. Both have the cycles of the number itself, and so one solution.
#include "ask/export/counters.hpp"

#include "ask/export/limits.hpp"

namespace mutlin::exports {

using circuit::Signal;

Signal Counters::at_least(circuit::Number number, const Integer& bound) {
  Signal result = circuit::kTrue;
  if (bound <= largest_unary_) {
    result = level(number, static_cast<unsigned>(bound.to_int64().value_or(0)));
  } else {
    const Bits& value = bits(number, bound.bit_width());
    for (unsigned i = 0; i < bound.bit_width(); ++i) {
      result = bound.bit(i) ? circuit_.both(value[i], result) : circuit_.either(value[i], result);
    }
    result = circuit_.either(value.back(), result);
  }
  define_pending();
  return result;
}

void Counters::define_pending() {
  while (!pending_.empty()) {
    check_size(std::size_t{4} * circuit_.gate_count());
    const Pending next = pending_.back();
    pending_.pop_back();
    if (next.unary) {
      circuit_.define(level(next.number, next.size), unary_sum(next.number, next.size));
      continue;
    }
    const Bits sum = binary_sum(next.number, next.size);
    for (std::size_t i = 0; i < sum.size(); ++i) circuit_.define(bits(next.number, next.size)[i], sum[i]);
  }
}

Signal Counters::level(circuit::Number number, unsigned bound) {
  const auto [known, added] = levels_.emplace(std::pair(number, bound), circuit::kTrue);
  if (added) {
    known->second = circuit_.declare();
    pending_.push_back({number, true, bound});
  }
  return known->second;
}

Signal Counters::level(const circuit::Addend& addend, unsigned bound) {
  if (bound == 0) return circuit::kTrue;
  if (!addend.number) return bound == 1 ? addend.guard : circuit::kFalse;
  const Signal reached = level(*addend.number, bound);
  return circuit_.both(addend.guard, addend.move ? circuit_.at(*addend.move, reached) : reached);
}

Signal Counters::unary_sum(circuit::Number number, unsigned bound) {
  const std::vector<circuit::Addend>& addends = circuit_.addends(number);
  std::vector<std::vector<Signal>>& sums = partial_sums_[number];
  sums.resize(addends.size() + 1, {circuit::kTrue});
  sums[0].resize(std::max<std::size_t>(sums[0].size(), bound + 1), circuit::kFalse);
  for (std::size_t taken = 1; taken < sums.size(); ++taken) {
    for (auto total = static_cast<unsigned>(sums[taken].size()); total <= bound; ++total) {
      std::vector<Signal> ways;
      for (unsigned share = 0; share <= total; ++share) {
        const Signal rest = sums[taken - 1][total - share];
        if (rest != circuit::kFalse) ways.push_back(circuit_.both(rest, level(addends[taken - 1], share)));
      }
      sums[taken].push_back(circuit_.any(std::move(ways)));
    }
    check_size(std::size_t{4} * circuit_.gate_count());
  }
  return sums.back()[bound];
}

const Counters::Bits& Counters::bits(circuit::Number number, unsigned width) {
  Bits& known = bits_[{number, width}];
  if (known.empty()) pending_.push_back({number, false, width});
  while (known.size() <= width) known.push_back(circuit_.declare());
  return known;
}

Counters::Bits Counters::binary_sum(circuit::Number number, unsigned width) {
  Bits sum(width + 1, circuit::kFalse);
  for (const circuit::Addend& addend : circuit_.addends(number)) {
    Bits term(width + 1, circuit::kFalse);
    term[0] = circuit::kTrue;
    if (addend.number) term = bits(*addend.number, width);
    Signal carry = circuit::kFalse;
    for (unsigned i = 0; i <= width; ++i) {
      const Signal bit = circuit_.both(addend.guard, addend.move ? circuit_.at(*addend.move, term[i]) : term[i]);
      if (i == width) {
        sum[i] = circuit_.any({sum[i], bit, carry});
        break;
      }
      const Signal differ = !circuit_.iff(sum[i], bit);
      sum[i] = !circuit_.iff(differ, carry);
      carry = circuit_.choose(differ, carry, bit);
    }
  }
  return sum;
}

}  // namespace mutlin::exports
