#include "solve/fixpoint/bits.hpp"

#include <algorithm>

namespace mutlin::fixpoint {

bdd::Bdd reaches(bdd::Manager& manager, const Bits& number, const Integer& bound) {
  if (bound.bit_width() > number.size()) return manager.zero();
  bdd::Bdd result = manager.one();
  for (unsigned bit = 0; bit < number.size(); ++bit)
    result = bound.bit(bit) ? number[bit] & result : number[bit] | result;
  return result;
}

Bits add_up_to(bdd::Manager& manager, const Bits& a, const Bits& b, const Integer& cap) {
  Bits sum;
  bdd::Bdd carry = manager.zero();
  for (std::size_t bit = 0; bit < std::max(a.size(), b.size()); ++bit) {
    const bdd::Bdd x = bit < a.size() ? a[bit] : manager.zero();
    const bdd::Bdd differ = bit < b.size() ? x ^ b[bit] : x;
    sum.push_back(differ ^ carry);
    carry = differ.ite(carry, x);
  }
  if (!carry.is_zero()) sum.push_back(carry);
  if (sum.size() < cap.bit_width()) return sum;
  const bdd::Bdd full = reaches(manager, sum, cap);
  sum.resize(cap.bit_width());
  for (unsigned bit = 0; bit < sum.size(); ++bit) sum[bit] = cap.bit(bit) ? sum[bit] | full : sum[bit] & !full;
  return sum;
}

}  // namespace mutlin::fixpoint
