#include "encode/formula/remainders.hpp"

namespace mutlin::formula {
namespace {

using circuit::Signal;

constexpr std::int64_t kLargestSmallModulus = 8;

/// One signal for each remainder, of which exactly one holds.
using Residues = std::vector<Signal>;

Residues sum_of(circuit::Circuit& circuit, const Residues& first, const Residues& second) {
  Residues sum(first.size(), circuit::kFalse);
  for (std::size_t a = 0; a < first.size(); ++a) {
    for (std::size_t b = 0; b < second.size(); ++b) {
      Signal& residue = sum[(a + b) % sum.size()];
      residue = circuit.either(residue, circuit.both(first[a], second[b]));
    }
  }
  return sum;
}

/// Without that neighbour, the remainder is 0.
Residues residues_at(circuit::Circuit& circuit, circuit::Move move, const Residues& declared) {
  Residues there{circuit::kFalse};
  for (std::size_t residue = 1; residue < declared.size(); ++residue)
    there.push_back(circuit.at(move, declared[residue]));
  there[0] = !circuit.any(there);
  return there;
}

}  // namespace

bool Remainders::is_small(const Integer& modulus) { return modulus.sign() > 0 && modulus <= kLargestSmallModulus; }

Signal Remainders::compare(const circuit::Tally& tally, const Integer& modulus, Comparison comparison,
                           const Integer& constant) {
  Residues declared{circuit::kFalse};
  while (modulus > static_cast<std::int64_t>(declared.size())) declared.push_back(circuit_.declare());
  const Residues below = residues_at(circuit_, circuit::Move::Child, declared);
  const Residues here = sum_of(circuit_, sum_of(circuit_, below, {!tally.counted, tally.counted}),
                               residues_at(circuit_, circuit::Move::Next, declared));
  std::vector<Signal> fitting;
  for (std::size_t residue = 0; residue < declared.size(); ++residue) {
    if (residue > 0) circuit_.define(declared[residue], here[residue]);
    if (mutlin::compare(tally.coefficient * static_cast<std::int64_t>(residue), comparison, constant))
      fitting.push_back(below[residue]);
  }
  return fitting.size() == declared.size() ? circuit::kTrue : circuit_.rooted(circuit_.any(std::move(fitting)));
}

void Remainders::add_tallies(const circuit::Tally& tally, const Integer& modulus,
                             std::vector<circuit::Tally>& tallies) {
  const auto [known, added] = quotients_.try_emplace({tally.counted, modulus});
  if (added) {
    known->second = circuit_.both(tally.counted, circuit_.input());
    const std::vector<circuit::Tally> remainder{{1, tally.counted}, {-modulus, known->second}};
    circuit_.require(circuit_.total_at_least(remainder, 0));
    circuit_.require(!circuit_.total_at_least(remainder, modulus));
  }
  tallies.push_back(tally);
  tallies.push_back({-modulus * tally.coefficient, known->second});
}

}  // namespace mutlin::formula
