#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "encode/circuit/circuit.hpp"
#include "encode/circuit/query.hpp"

namespace mutlin::circuit {
namespace {

// A decision tree on the bits, whose equal branches the circuit shares. `values` are sorted, and agree above `bits`.
Signal decide_bits(Circuit& circuit, std::span<const Signal> bits, std::span<const std::uint32_t> values) {
  if (values.empty()) return kFalse;
  if (values.size() == std::uint64_t{1} << bits.size()) return kTrue;
  const std::uint32_t weight = 1U << (bits.size() - 1);
  const auto clear = static_cast<std::size_t>(
      std::partition_point(values.begin(), values.end(), [&](std::uint32_t value) { return (value & weight) == 0; }) -
      values.begin());
  const Signal low = decide_bits(circuit, bits.subspan(1), values.first(clear));
  const Signal high = decide_bits(circuit, bits.subspan(1), values.subspan(clear));
  return circuit.choose(bits.front(), high, low);
}

}  // namespace

Word Circuit::word(std::uint32_t size) {
  Word result{.size = std::max(size, 1U)};
  const std::uint32_t first = gate_count();
  const auto width = static_cast<std::size_t>(std::bit_width(result.size - 1));
  while (result.bits.size() < width) result.bits.push_back(append({.kind = Gate::Kind::Input, .index = first}));
  std::vector<std::uint32_t> values(result.size);
  std::iota(values.begin(), values.end(), 0);
  require(decide_bits(*this, result.bits, values));
  return result;
}

Word Circuit::at(Move move, const Word& word) {
  Word result = word;
  for (Signal& bit : result.bits) bit = at(move, bit);
  return result;
}

Signal Circuit::among(const Word& word, std::vector<std::uint32_t> values) {
  std::erase_if(values, [&](std::uint32_t value) { return value >= word.size; });
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  const Signal test = values.size() == word.size ? kTrue : decide_bits(*this, word.bits, values);
  // The alias keeps the test from being flattened away, so that the variable order can see who shares it.
  return gate(test).kind == Gate::Kind::And ? intern({.kind = Gate::Kind::Alias, .operands = {test}}) : test;
}

Signal Circuit::same(const Word& a, const Word& b) {
  const auto bit = [](const Word& word, std::size_t place) {
    return place < word.bits.size() ? word.bits[word.bits.size() - 1 - place] : kFalse;
  };
  std::vector<Signal> agreements;
  for (std::size_t place = 0; place < std::max(a.bits.size(), b.bits.size()); ++place) {
    agreements.push_back(iff(bit(a, place), bit(b, place)));
  }
  return all(std::move(agreements));
}

bool holds(const Valuation& valuation, Signal input) {
  return std::binary_search(valuation.begin(), valuation.end(), input);
}

std::uint32_t value_of(const Valuation& valuation, const Word& inputs) {
  std::uint32_t value = 0;
  for (const Signal bit : inputs.bits) value = 2 * value + (holds(valuation, bit) ? 1 : 0);
  return value;
}

}  // namespace mutlin::circuit
