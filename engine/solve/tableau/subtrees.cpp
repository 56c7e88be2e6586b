#include "solve/tableau/subtrees.hpp"

#include <algorithm>

#include "base/allowances.hpp"
#include "base/hash.hpp"

namespace mutlin::tableau {

Obligation::Obligation(Cube bits) : cube(std::move(bits)) {
  for (const Bit bit : cube) {
    summary |= std::uint64_t{1} << (bit * 0x9E3779B1U >> 26U);
    hash = hash_combine(hash, bit);
  }
}

bool Obligation::is_part_of(const Obligation& other) const {
  return (summary & ~other.summary) == 0 && cube.size() <= other.cube.size() &&
         std::includes(other.cube.begin(), other.cube.end(), cube.begin(), cube.end());
}

Subtrees::Id Subtrees::add(Obligation met, circuit::Valuation inputs, Id child, Id next) {
  constexpr std::uint64_t kBytesPerSubtree = 320;
  memory_.grow(kBytesPerSubtree + 4 * sizeof(Bit) * met.cube.size() + 2 * sizeof(circuit::Signal) * inputs.size());
  const auto index = static_cast<std::uint32_t>(met_.size());
  by_hash_.emplace(met.hash, index);
  for (const Bit bit : met.cube) with_bit_[bit].push_back(index);
  met_.push_back(std::move(met));
  nodes_.push_back({std::move(inputs), child, next, nodes_.size()});
  return nodes_.size() - 1;
}

std::optional<Subtrees::Id> Subtrees::find(const Obligation& wanted) const {
  for (auto [known, end] = by_hash_.equal_range(wanted.hash); known != end; ++known) {
    if (met_[known->second].cube == wanted.cube) return known->second + 1;
  }
  if (wanted.cube.empty()) return std::nullopt;
  const auto rarer = [this](Bit a, Bit b) { return with_bit_[a].size() < with_bit_[b].size(); };
  const std::vector<std::uint32_t>& candidates =
      with_bit_[*std::min_element(wanted.cube.begin(), wanted.cube.end(), rarer)];
  const auto recent =
      static_cast<std::size_t>(std::min<std::uint64_t>(candidates.size(), budget_.allowances().most_subtrees_compared));
  for (std::size_t at = candidates.size() - recent; at < candidates.size(); ++at) {
    if (wanted.is_part_of(met_[candidates[at]])) return candidates[at] + 1;
  }
  return std::nullopt;
}

}  // namespace mutlin::tableau
