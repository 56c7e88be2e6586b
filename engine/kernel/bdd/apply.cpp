#include "kernel/bdd/apply.hpp"

#include <algorithm>
#include <utility>

namespace mutlin::bdd {
namespace {

using Key = Store::Key;
using Operation = Store::Operation;

Edge apply_or(Store& store, Edge f, Edge g) { return apply_and(store, f ^ 1U, g ^ 1U) ^ 1U; }

Edge skip_above(const Store& store, Edge cube, Variable variable) {
  while (store.top(cube) < variable) cube = store.high(cube);
  return cube;
}

}  // namespace

Edge apply_and(Store& store, Edge f, Edge g) {
  if (f > g) std::swap(f, g);
  if (f == kOne || f == g) return g;
  if (f == kZero || (f ^ g) == 1) return kZero;
  const Key key(Operation::And, f, g);
  if (const Edge known = store.find(key); known != Store::kMiss) return known;
  const Variable top = std::min(store.top(f), store.top(g));
  const auto [f0, f1] = store.branches(f, top);
  const auto [g0, g1] = store.branches(g, top);
  const Edge low = apply_and(store, f0, g0);
  const Edge high = apply_and(store, f1, g1);
  return store.remember(key, store.make(top, low, high));
}

Edge apply_xor(Store& store, Edge f, Edge g) {
  const Edge sign = (f ^ g) & 1U;
  f &= ~1U;
  g &= ~1U;
  if (f > g) std::swap(f, g);
  if (f == g) return kZero ^ sign;
  if (f == kOne) return g ^ 1U ^ sign;
  const Key key(Operation::Xor, f, g);
  if (const Edge known = store.find(key); known != Store::kMiss) return known ^ sign;
  const Variable top = std::min(store.top(f), store.top(g));
  const auto [f0, f1] = store.branches(f, top);
  const auto [g0, g1] = store.branches(g, top);
  const Edge low = apply_xor(store, f0, g0);
  const Edge high = apply_xor(store, f1, g1);
  return store.remember(key, store.make(top, low, high)) ^ sign;
}

Edge apply_ite(Store& store, Edge condition, Edge then, Edge otherwise) {
  if ((condition & 1U) != 0) return apply_ite(store, condition ^ 1U, otherwise, then);
  if (condition == kOne || then == otherwise) return then;
  if (then == kOne || then == condition) return apply_or(store, condition, otherwise);
  if (then == kZero || then == (condition ^ 1U)) return apply_and(store, condition ^ 1U, otherwise);
  if (otherwise == kZero || otherwise == condition) return apply_and(store, condition, then);
  if (otherwise == kOne || otherwise == (condition ^ 1U)) return apply_or(store, condition ^ 1U, then);
  const Key key(Operation::Ite, condition, then, otherwise);
  if (const Edge known = store.find(key); known != Store::kMiss) return known;
  const Variable top = std::min({store.top(condition), store.top(then), store.top(otherwise)});
  const auto [c0, c1] = store.branches(condition, top);
  const auto [t0, t1] = store.branches(then, top);
  const auto [o0, o1] = store.branches(otherwise, top);
  const Edge low = apply_ite(store, c0, t0, o0);
  const Edge high = apply_ite(store, c1, t1, o1);
  return store.remember(key, store.make(top, low, high));
}

Edge apply_exists(Store& store, Edge f, Edge cube) {
  if (f <= kZero) return f;
  const Variable top = store.top(f);
  cube = skip_above(store, cube, top);
  if (cube == kOne) return f;
  const Key key(Operation::Exists, f, cube);
  if (const Edge known = store.find(key); known != Store::kMiss) return known;
  const auto [f0, f1] = store.branches(f, top);
  const bool quantified = store.top(cube) == top;
  const Edge low = apply_exists(store, f0, cube);
  if (quantified && low == kOne) return store.remember(key, kOne);
  const Edge high = apply_exists(store, f1, cube);
  return store.remember(key, quantified ? apply_or(store, low, high) : store.make(top, low, high));
}

Edge apply_and_exists(Store& store, Edge f, Edge g, Edge cube) {
  if (f > g) std::swap(f, g);
  if (f == kZero || (f ^ g) == 1) return kZero;
  if (f == kOne || f == g) return apply_exists(store, g, cube);
  const Variable top = std::min(store.top(f), store.top(g));
  cube = skip_above(store, cube, top);
  if (cube == kOne) return apply_and(store, f, g);
  const Key key(Operation::AndExists, f, g, cube);
  if (const Edge known = store.find(key); known != Store::kMiss) return known;
  const auto [f0, f1] = store.branches(f, top);
  const auto [g0, g1] = store.branches(g, top);
  const bool quantified = store.top(cube) == top;
  const Edge low = apply_and_exists(store, f0, g0, cube);
  if (quantified && low == kOne) return store.remember(key, kOne);
  const Edge high = apply_and_exists(store, f1, g1, cube);
  return store.remember(key, quantified ? apply_or(store, low, high) : store.make(top, low, high));
}

Edge apply_restrict(Store& store, Edge f, Edge care) {
  if (f <= kZero || care <= kZero) return f;
  const Variable top = store.top(f);
  while (store.top(care) < top && (store.low(care) == kZero || store.high(care) == kZero)) {
    care = store.low(care) == kZero ? store.high(care) : store.low(care);
  }
  if (care == kOne) return f;
  if ((f ^ care) <= 1) return f ^ care;
  const Key key(Operation::Restrict, f, care);
  if (const Edge known = store.find(key); known != Store::kMiss) return known;
  if (store.top(care) < top) {
    return store.remember(key, apply_restrict(store, f, apply_or(store, store.low(care), store.high(care))));
  }
  const auto [f0, f1] = store.branches(f, top);
  const auto [c0, c1] = store.branches(care, top);
  if (c0 == kZero) return store.remember(key, apply_restrict(store, f1, c1));
  if (c1 == kZero) return store.remember(key, apply_restrict(store, f0, c0));
  const Edge low = apply_restrict(store, f0, c0);
  const Edge high = apply_restrict(store, f1, c1);
  return store.remember(key, store.make(top, low, high));
}

bool apply_meets(Store& store, Edge f, Edge g) {
  if (f > g) std::swap(f, g);
  if (f == kZero || (f ^ g) == 1) return false;
  if (f == kOne || f == g) return true;
  const Key key(Operation::Meets, f, g);
  if (const Edge known = store.find(key); known != Store::kMiss) return known == kOne;
  const Variable top = std::min(store.top(f), store.top(g));
  const auto [f0, f1] = store.branches(f, top);
  const auto [g0, g1] = store.branches(g, top);
  return store.remember(key, apply_meets(store, f0, g0) || apply_meets(store, f1, g1) ? kOne : kZero) == kOne;
}

Edge apply_rename(Store& store, Edge f, const std::vector<Variable>& targets, std::uint32_t id) {
  const Variable top = store.top(f);
  if (top >= targets.size()) return f;
  const Edge sign = f & 1U;
  f ^= sign;
  const Key key(Operation::Rename, f, kOne, id);
  if (const Edge known = store.find(key); known != Store::kMiss) return known ^ sign;
  const Edge low = apply_rename(store, store.low(f), targets, id);
  const Edge high = apply_rename(store, store.high(f), targets, id);
  const Variable target = targets[top];
  const bool in_order = target < store.top(low) && target < store.top(high);
  const Edge result =
      in_order ? store.make(target, low, high) : apply_ite(store, store.make(target, kZero, kOne), high, low);
  return store.remember(key, result) ^ sign;
}

}  // namespace mutlin::bdd
