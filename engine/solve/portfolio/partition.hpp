#pragma once

#include <vector>

#include "solve/fixpoint/product.hpp"
#include "solve/parikh/grammar.hpp"

namespace mutlin::portfolio {

/// The states that occur in accepted trees, in the fewest classes whose members have the same rules.
class Partition {
 public:
  /// Below all variables of the relation come the codes of two classes, and then a copy of each observer.
  static constexpr bdd::Variable kFirstCode = 1U << 30U;
  static constexpr bdd::Variable kCodeBits = 32;
  static constexpr bdd::Variable kFirstObserver = kFirstCode + 2 * kCodeBits;

  explicit Partition(fixpoint::Relation& relation);

  /// Call it before all else. After a quota has interrupted it, it goes on where it was.
  void complete(std::uint64_t& rounds);

  /// For each class, its rules: over the codes of the classes below, and the copied observers.
  const std::vector<bdd::Bdd>& signatures() const { return signatures_; }
  /// Each state with the code of its class.
  const fixpoint::Edges& coded() const { return coded_; }
  const bdd::Renaming& observers_down() const { return observers_down_; }

  /// In increasing order. Those of `Side::Next` come first.
  std::vector<bdd::Variable> code_variables(fixpoint::Side side) const;
  bdd::Bdd code(fixpoint::Side side, parikh::Class member) const;
  parikh::Class decoded(fixpoint::Side side, const std::vector<bdd::Variable>& true_variables) const;
  bdd::Bdd members(fixpoint::Side side, parikh::Class member) const;

 private:
  bdd::Bdd useful_nodes(fixpoint::Edges& states);
  void refine();

  fixpoint::Relation& relation_;
  bdd::Manager& manager_;
  fixpoint::Product step_;
  fixpoint::Edges states_;
  bool has_all_states_ = false;
  bdd::Bdd featured_;  // the useful nodes, over the copied observers
  std::size_t classes_ = 1;
  bool is_stable_ = false;
  bdd::Renaming observers_down_;
  unsigned code_width_ = 1;
  fixpoint::Edges coded_;
  std::vector<bdd::Bdd> signatures_;
};

}  // namespace mutlin::portfolio
