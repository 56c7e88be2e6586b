#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "kernel/bdd/store.hpp"

// Reduced ordered binary decision diagrams with complement edges. Every operation honours the budget, and the
// manager stays sound when a limit interrupts one.
namespace mutlin::bdd {

/// Operations recurse once for each variable of their operands. This many fit the stack of a browser's worker.
inline constexpr std::uint32_t kMostVariables = 6000;

struct Literal {
  Variable variable = 0;
  bool value = false;

  auto operator<=>(const Literal&) const = default;
};

/// A substitution of variables for variables. It is quickest when it keeps their order.
struct Renaming {
  std::uint32_t id = 0;
  std::vector<Variable> targets;
};

/// A Boolean function. The handle keeps its nodes alive, and must not outlive its manager.
class Bdd {
 public:
  Bdd() = default;
  Bdd(Store& store, Edge edge) : store_(&store), edge_(edge) { store.hold(edge); }
  Bdd(const Bdd& other) : store_(other.store_), edge_(other.edge_) {
    if (store_ != nullptr) store_->hold(edge_);
  }
  Bdd(Bdd&& other) noexcept : store_(std::exchange(other.store_, nullptr)), edge_(other.edge_) {}
  Bdd& operator=(Bdd other) noexcept {
    std::swap(store_, other.store_);
    std::swap(edge_, other.edge_);
    return *this;
  }
  ~Bdd() {
    if (store_ != nullptr) store_->release(edge_);
  }

  /// False for a default-constructed handle, which stands for no function.
  bool is_set() const { return store_ != nullptr; }
  bool is_one() const { return edge_ == kOne; }
  bool is_zero() const { return edge_ == kZero; }
  /// Equal exactly for equal functions, while they are held.
  Edge id() const { return edge_; }
  bool operator==(const Bdd& other) const { return edge_ == other.edge_; }

  /// `kNoVariable` for a constant.
  Variable top() const { return store_->top(edge_); }
  Bdd low() const { return {*store_, store_->low(edge_)}; }
  Bdd high() const { return {*store_, store_->high(edge_)}; }

  Bdd operator!() const { return {*store_, edge_ ^ 1U}; }
  Bdd operator&(const Bdd& other) const;
  Bdd operator|(const Bdd& other) const { return !((!*this) & (!other)); }
  Bdd operator^(const Bdd& other) const;
  Bdd& operator&=(const Bdd& other) { return *this = *this & other; }
  Bdd& operator|=(const Bdd& other) { return *this = *this | other; }
  Bdd iff(const Bdd& other) const { return !(*this ^ other); }
  Bdd ite(const Bdd& then, const Bdd& otherwise) const;

  /// `variables` comes from `Manager::set`.
  Bdd exists(const Bdd& variables) const;
  /// `(*this & other).exists(variables)`, without building the conjunction.
  Bdd and_exists(const Bdd& other, const Bdd& variables) const;
  /// A function, usually smaller, that agrees with this one where `care` holds. For a cube it is the cofactor.
  Bdd restrict(const Bdd& care) const;
  Bdd rename(const Renaming& renaming) const;
  /// Whether the conjunction is satisfiable, without building it.
  bool meets(const Bdd& other) const;

  /// The value where just these variables are true. They are sorted.
  bool holds_for(const std::vector<Variable>& true_variables) const;

  std::size_t size() const;
  /// In increasing order.
  std::vector<Variable> support() const;
  /// The variables that are true in the first solution, where false comes first. The function is not zero.
  std::vector<Variable> first_solution() const;
  /// The same among the solutions whose true variables have the least sum of `prices`.
  std::vector<Variable> cheapest_solution(const std::vector<std::uint64_t>& prices) const;

 private:
  template <typename Apply>
  Bdd run(Apply apply) const;

  Store* store_ = nullptr;
  Edge edge_ = kZero;
};

class Manager {
 public:
  explicit Manager(Budget& budget) : store_(budget) {}

  Bdd constant(bool value) { return {store_, value ? kOne : kZero}; }
  Bdd one() { return constant(true); }
  Bdd zero() { return constant(false); }
  Bdd variable(Variable variable) { return {store_, store_.make(variable, kZero, kOne)}; }
  /// The conjunction of literals on distinct variables.
  Bdd cube(std::vector<Literal> literals);
  /// A set of variables to quantify.
  Bdd set(const std::vector<Variable>& variables);
  /// The conjunction of many functions, in a balanced order.
  Bdd all(std::vector<Bdd> operands);
  /// From the first of each pair to the second.
  Renaming renaming(const std::vector<std::pair<Variable, Variable>>& pairs);

  void collect_garbage() { store_.collect(); }
  std::uint32_t nodes() const { return store_.used(); }
  std::uint32_t peak_nodes() const { return store_.peak(); }
  Budget& budget() const { return store_.budget(); }

 private:
  Store store_;
  std::uint32_t renamings_ = 0;
};

}  // namespace mutlin::bdd
