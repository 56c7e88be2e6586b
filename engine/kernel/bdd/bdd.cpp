#include "kernel/bdd/bdd.hpp"

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "kernel/bdd/apply.hpp"

namespace mutlin::bdd {
namespace {

// The shortest path from each node to one.
class Shopper {
 public:
  Shopper(const Store& store, const std::vector<std::uint64_t>& prices) : store_(store), prices_(prices) {}

  bool takes_high(Edge f) { return price_of_high(f) < price(store_.low(f)); }

 private:
  static constexpr std::uint64_t kImpossible = std::uint64_t{1} << 62U;

  std::uint64_t price_of_high(Edge f) { return prices_[store_.top(f)] + price(store_.high(f)); }
  std::uint64_t price(Edge f) {
    if (f <= kZero) return f == kOne ? 0 : kImpossible;
    if (const auto known = known_.find(f); known != known_.end()) return known->second;
    store_.budget().tick(2);
    const std::uint64_t least = std::min(price(store_.low(f)), price_of_high(f));
    return known_[f] = least;
  }

  const Store& store_;
  const std::vector<std::uint64_t>& prices_;
  std::unordered_map<Edge, std::uint64_t> known_;
};

template <typename TakesHigh>
std::vector<Variable> follow(const Store& store, Edge f, TakesHigh takes_high) {
  std::vector<Variable> variables;
  while (f > kZero) {
    const bool high = takes_high(f);
    if (high) variables.push_back(store.top(f));
    f = high ? store.high(f) : store.low(f);
  }
  return variables;
}

}  // namespace

// Garbage is collected only here, between operations, so the recursion needs no reference counts.
template <typename Apply>
Bdd Bdd::run(Apply apply) const {
  store_->collect_if_due();
  return {*store_, apply(*store_)};
}

Bdd Bdd::operator&(const Bdd& other) const {
  return run([&](Store& store) { return apply_and(store, edge_, other.edge_); });
}

Bdd Bdd::operator^(const Bdd& other) const {
  return run([&](Store& store) { return apply_xor(store, edge_, other.edge_); });
}

Bdd Bdd::ite(const Bdd& then, const Bdd& otherwise) const {
  return run([&](Store& store) { return apply_ite(store, edge_, then.edge_, otherwise.edge_); });
}

Bdd Bdd::exists(const Bdd& variables) const {
  return run([&](Store& store) { return apply_exists(store, edge_, variables.edge_); });
}

Bdd Bdd::and_exists(const Bdd& other, const Bdd& variables) const {
  return run([&](Store& store) { return apply_and_exists(store, edge_, other.edge_, variables.edge_); });
}

Bdd Bdd::restrict(const Bdd& care) const {
  return run([&](Store& store) { return apply_restrict(store, edge_, care.edge_); });
}

Bdd Bdd::rename(const Renaming& renaming) const {
  return run([&](Store& store) { return apply_rename(store, edge_, renaming.targets, renaming.id); });
}

bool Bdd::meets(const Bdd& other) const { return apply_meets(*store_, edge_, other.edge_); }

bool Bdd::holds_for(const std::vector<Variable>& true_variables) const {
  Edge at = edge_;
  while (at > kZero) {
    const bool value = std::binary_search(true_variables.begin(), true_variables.end(), store_->top(at));
    at = value ? store_->high(at) : store_->low(at);
  }
  return at == kOne;
}

std::size_t Bdd::size() const {
  std::size_t nodes = 0;
  store_->for_each_node(edge_, [&](Variable) { ++nodes; });
  return nodes;
}

std::vector<Variable> Bdd::support() const {
  std::vector<Variable> variables;
  std::vector<bool> seen;
  const Variable first = top();
  store_->for_each_node(edge_, [&](Variable variable) {
    const Variable place = variable - first;
    if (place >= seen.size()) seen.resize(2 * static_cast<std::size_t>(place) + 64);
    if (!seen[place]) variables.push_back(variable);
    seen[place] = true;
  });
  std::sort(variables.begin(), variables.end());
  return variables;
}

std::vector<Variable> Bdd::first_solution() const {
  return follow(*store_, edge_, [this](Edge f) { return store_->low(f) == kZero; });
}

std::vector<Variable> Bdd::cheapest_solution(const std::vector<std::uint64_t>& prices) const {
  Shopper shopper(*store_, prices);
  return follow(*store_, edge_, [&](Edge f) { return shopper.takes_high(f); });
}

Bdd Manager::cube(std::vector<Literal> literals) {
  std::sort(literals.begin(), literals.end(), std::greater<>());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  Edge rest = kOne;
  for (const auto& [variable, value] : literals) {
    rest = value ? store_.make(variable, kZero, rest) : store_.make(variable, rest, kZero);
  }
  return {store_, rest};
}

Bdd Manager::set(const std::vector<Variable>& variables) {
  std::vector<Literal> literals;
  literals.reserve(variables.size());
  for (const Variable variable : variables) literals.push_back({variable, true});
  return cube(std::move(literals));
}

Bdd Manager::all(std::vector<Bdd> operands) {
  if (operands.empty()) return one();
  std::stable_sort(operands.begin(), operands.end(), [](const Bdd& a, const Bdd& b) { return a.top() < b.top(); });
  for (std::size_t stride = 1; stride < operands.size(); stride *= 2) {
    for (std::size_t i = 0; i + stride < operands.size(); i += 2 * stride) {
      operands[i] &= std::exchange(operands[i + stride], {});
    }
  }
  return operands.front();
}

Renaming Manager::renaming(const std::vector<std::pair<Variable, Variable>>& pairs) {
  Renaming result{.id = renamings_++};
  for (const auto& [from, to] : pairs) {
    while (result.targets.size() <= from) result.targets.push_back(static_cast<Variable>(result.targets.size()));
    result.targets[from] = to;
  }
  return result;
}

}  // namespace mutlin::bdd
