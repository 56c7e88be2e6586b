// "An attribute, and named b" and "the attribute b" are built differently, but hold for the same values of the word.
// Invariant: a gate is replaced only by one that was finished before it, so no cycle arises.
// Cost: the gates times the values of their word, over 64.
#include <map>

#include "base/assert.hpp"
#include "encode/circuit/simplify.hpp"

namespace mutlin::circuit {
namespace {

constexpr unsigned kWidestWord = 11;
constexpr unsigned kBitsInBlock = 6;

struct Table {
  std::uint32_t word = 0;
  std::vector<std::uint64_t> blocks;  // none if the gate reads anything else

  Table operator!() const {
    Table result = *this;
    for (std::uint64_t& block : result.blocks) block = ~block;
    return result;
  }
  bool operator<(const Table& other) const { return word != other.word ? word < other.word : blocks < other.blocks; }
};

Table table_of_input(const Circuit& circuit, Signal input) {
  const std::uint32_t word = circuit.gate(input).index;
  const auto is_bit = [&](std::uint32_t gate) {
    return gate < circuit.gate_count() && circuit.gate(Signal::of(gate)).kind == Gate::Kind::Input &&
           circuit.gate(Signal::of(gate)).index == word;
  };
  unsigned width = 1;
  while (is_bit(word + width)) ++width;
  if (width == 1 || width > kWidestWord) return {};
  const unsigned values = 1U << std::max(width, kBitsInBlock);
  Table table{word, std::vector<std::uint64_t>(values >> kBitsInBlock)};
  for (unsigned value = 0; value < values; ++value) {
    table.blocks[value / 64] |= std::uint64_t{(value >> (input.gate() - word)) & 1U} << (value % 64);
  }
  return table;
}

Table table_of_conjunction(const std::vector<Table>& tables, const std::vector<Signal>& operands) {
  Table result = tables[operands.front().gate()];
  std::fill(result.blocks.begin(), result.blocks.end(), ~std::uint64_t{0});
  for (const Signal operand : operands) {
    const Table& table = tables[operand.gate()];
    if (table.blocks.empty() || table.word != result.word) return {};
    for (std::size_t i = 0; i < table.blocks.size(); ++i) {
      result.blocks[i] &= operand.negated() ? ~table.blocks[i] : table.blocks[i];
    }
  }
  return result;
}

}  // namespace

void merge_equal_tests(Circuit& circuit, const std::vector<Term>& cone) {
  std::vector<Table> tables(circuit.gate_count());
  std::map<Table, Signal> leaders;
  Reservation memory(circuit.budget());
  for (const Term term : operands_first(circuit, cone)) {
    if (term.is_number()) continue;
    const Gate& gate = circuit.gate(term.signal());
    Table& table = tables[term.signal().gate()];
    if (gate.kind == Gate::Kind::Input) table = table_of_input(circuit, term.signal());
    if (gate.kind == Gate::Kind::And || gate.kind == Gate::Kind::Alias)
      table = table_of_conjunction(tables, gate.operands);
    if (table.blocks.empty() || gate.kind == Gate::Kind::Alias) continue;
    memory.grow(2 * sizeof(std::uint64_t) * table.blocks.size());
    const bool flip = (table.blocks.front() & 1U) != 0;
    const auto [leader, added] = leaders.emplace(flip ? !table : table, term.signal().negated_if(flip));
    MUTLIN_ASSERT(added || circuit.gate(leader->second).kind != Gate::Kind::Alias);
    if (!added) circuit.replace(term.signal(), leader->second.negated_if(flip));
  }
}

}  // namespace mutlin::circuit
