// Neighbouring parts are merged into clusters while these stay small, and a variable is quantified as soon as no
// later cluster mentions it; one that lives in a single cluster goes before any set is applied.
// Invariant: the quantified conjunction of the clusters is that of the parts.
// Cost: planning is linear in the parts times the cluster size; applying is one and-exists for each cluster.
#include "solve/fixpoint/product.hpp"

#include <algorithm>
#include <iterator>

#include "base/allowances.hpp"
#include "base/assert.hpp"

namespace mutlin::fixpoint {
namespace {

using bdd::Bdd;
using bdd::Variable;

struct Cluster {
  Bdd function;
  std::vector<Variable> support;  // may hold more than the function needs
};

class Planner {
 public:
  Planner(Relation& relation, const std::vector<Bdd>& parts, const std::vector<Side>& given,
          const std::vector<Variable>& kept)
      : manager_(relation.manager()) {
    for (const Bdd& part : parts) {
      parts_.push_back({part, part.support()});
      for (const Variable variable : parts_.back().support) ++use(variable).clusters;
    }
    for (const Side side : given) {
      for (const Variable variable : relation.variables(side)) use(variable).given = true;
    }
    for (const Variable variable : kept) use(variable).kept = true;
    for (const auto& guess : relation.guesses()) use(guess.second).kept = true;
  }

  // Merging from the bottom of the order is cheapest, and applying from the top keeps the sets smallest.
  std::vector<Cluster> clusters() {
    const auto last = [](const Cluster& part) { return part.support.empty() ? 0 : part.support.back(); };
    std::stable_sort(parts_.begin(), parts_.end(),
                     [&](const Cluster& a, const Cluster& b) { return last(a) > last(b); });
    std::vector<Cluster> result{{manager_.one(), {}}};
    for (const Cluster& part : parts_) {
      if (merge(result.back(), part, false)) continue;
      result.push_back({manager_.one(), {}});
      merge(result.back(), part, true);
    }
    std::reverse(result.begin(), result.end());
    return result;
  }

  // Call it for each cluster in turn.
  std::vector<Variable> finished_by(const Cluster& cluster, bool is_first) {
    std::vector<Variable> finished;
    for (Variable variable = 0; is_first && variable < uses_.size(); ++variable) {
      if (uses_[variable].given && uses_[variable].clusters == 0 && !uses_[variable].kept) finished.push_back(variable);
    }
    for (const Variable variable : cluster.support) {
      if (--uses_[variable].clusters == 0 && !uses_[variable].kept) finished.push_back(variable);
    }
    return finished;
  }

 private:
  struct Use {
    std::uint32_t clusters = 0;
    bool given = false;
    bool kept = false;
  };

  Use& use(Variable variable) {
    if (variable >= uses_.size()) uses_.resize(variable + 1);
    return uses_[variable];
  }

  bool merge(Cluster& cluster, const Cluster& part, bool always) {
    const auto in_cluster = [&](Variable v) {
      return std::binary_search(cluster.support.begin(), cluster.support.end(), v);
    };
    std::vector<Variable> internal;
    for (const Variable variable : part.support) {
      const Use& use = uses_[variable];
      if (!use.given && !use.kept && use.clusters == (in_cluster(variable) ? 2U : 1U)) internal.push_back(variable);
    }
    Bdd merged;
    const auto conjoin = [&] { merged = cluster.function.and_exists(part.function, manager_.set(internal)); };
    if (always || cluster.function.is_one()) {
      conjoin();
    } else if (!manager_.budget().within(manager_.budget().allowances().steps_per_cluster_node *
                                             manager_.budget().allowances().largest_cluster,
                                         conjoin) ||
               (manager_.nodes() > manager_.budget().allowances().largest_cluster &&
                merged.size() > manager_.budget().allowances().largest_cluster)) {
      return false;
    }
    for (const Variable variable : part.support) uses_[variable].clusters -= in_cluster(variable) ? 1 : 0;
    std::vector<Variable> support;
    std::set_union(cluster.support.begin(), cluster.support.end(), part.support.begin(), part.support.end(),
                   std::back_inserter(support));
    std::erase_if(support, [&](Variable v) { return std::binary_search(internal.begin(), internal.end(), v); });
    cluster = {std::move(merged), std::move(support)};
    return true;
  }

  bdd::Manager& manager_;
  std::vector<Cluster> parts_;
  std::vector<Use> uses_;
};

// What the large parts say of the two sides below. Under a schema, few of all pairs of states can meet at a node.
// All else is hidden: a product may have quantified it already, so that a set which had it would keep it.
Bdd possible_pairs(Relation& relation) {
  std::vector<Variable> hidden = relation.private_variables();
  hidden.insert(hidden.end(), relation.variables(Side::Own).begin(), relation.variables(Side::Own).end());
  hidden.insert(hidden.end(), relation.observers().begin(), relation.observers().end());
  Bdd result = relation.manager().one();
  for (const Bdd& part : relation.node_parts()) {
    if (const std::uint64_t largest = relation.manager().budget().allowances().largest_cluster;
        relation.manager().nodes() <= largest || part.size() <= largest)
      continue;
    result &= part.exists(relation.manager().set(hidden));
  }
  return result;
}

}  // namespace

Product::Product(Relation& relation, const std::vector<Side>& given, const std::vector<Variable>& kept)
    : Product(relation, relation.node_parts(), given, kept) {}

Product::Product(Relation& relation, const std::vector<Bdd>& parts, const std::vector<Side>& given,
                 const std::vector<Variable>& kept)
    : budget_(&relation.manager().budget()), kept_(kept), possible_pairs_(relation.manager().one()) {
  for (const auto& guess : relation.guesses()) kept_.push_back(guess.second);
  std::sort(kept_.begin(), kept_.end());
  Planner planner(relation, parts, given, kept);
  std::vector<Variable> finished;
  for (const Cluster& cluster : planner.clusters()) {
    finished = planner.finished_by(cluster, steps_.empty());
    steps_.push_back({cluster.function, relation.manager().set(finished)});
  }
  const std::vector<Variable>& next = relation.variables(Side::Next);
  std::erase_if(finished, [&](Variable variable) { return std::binary_search(next.begin(), next.end(), variable); });
  finished_with_child_ = relation.manager().set(finished);
}

Product Product::upwards(Relation& relation, const std::vector<Variable>& also_kept) {
  std::vector<Variable> kept = relation.variables(Side::Own);
  kept.insert(kept.end(), also_kept.begin(), also_kept.end());
  Product product(relation, {Side::Child, Side::Next}, kept);
  product.possible_pairs_ = possible_pairs(relation);
  return product;
}

Bdd Product::pairs(const Edges& below) const { return below.child & possible_pairs_ & below.next; }

bool Product::reads_only_kept(const Bdd& set) const {
  return budget_->unmetered([&] {
    const std::vector<Variable> support = set.support();
    return std::includes(kept_.begin(), kept_.end(), support.begin(), support.end());
  });
}

Bdd Product::apply(Bdd set) const {
  for (const Step& step : steps_) set = set.and_exists(step.cluster, step.finished);
  MUTLIN_ASSERT(reads_only_kept(set));
  return set;
}

Bdd Product::apply(const Edges& below) const {
  if (steps_.size() > 1) return apply(pairs(below));
  const Step& only = steps_.front();
  return below.child.and_exists(only.cluster, finished_with_child_).and_exists(below.next, only.finished);
}

}  // namespace mutlin::fixpoint
