#include "verify/periods/periods.hpp"

#include <algorithm>

namespace mutlin::periods {

bool Jumper::exceeds(const Counter& a, const Counter& b, int margin) {
  const Integer difference = a.value - b.value - margin;
  const bool result = difference.sign() > 0;
  Integer slack = result ? difference - 1 : -difference;
  for (std::size_t level = std::max(a.drift.size(), b.drift.size()); level-- > 0;) {
    const Integer drift = (level < a.drift.size() ? a.drift[level] : 0) - (level < b.drift.size() ? b.drift[level] : 0);
    if (drift.is_zero() || (drift.sign() > 0) == result) continue;
    turns[level] = std::min(turns[level], slack / abs(drift) + 1);
    slack -= (turns[level] - 1) * abs(drift);
  }
  return result;
}

}  // namespace mutlin::periods
