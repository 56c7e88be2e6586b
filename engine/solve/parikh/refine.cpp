// Idea: solve with the quotas on average, and try to realise the flow. If that fails, the average hid something.
// Delete the rules that start no valid block, or else give the blocks of one entry rule their own copy of a quota,
// so that they can no longer borrow from others; then solve again. Last, try trees with one origin for each quota.
// Invariant: until that last resort, every tree with true claims is a solution, so "none" and the optimum are certain.
// Cost: a bounded number of rounds, each of one search and one small program for each entry rule.
#include "solve/parikh/refine.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "base/allowances.hpp"
#include "base/assert.hpp"

namespace mutlin::parikh {
namespace {

auto identity_of(const Rule& rule) { return std::tuple(rule.head, rule.child, rule.next, rule.weight, rule.condition); }

class Refiner {
 public:
  Refiner(Problem problem, std::vector<Quota> quotas, Derivations& derivations, Budget& budget)
      : problem_(std::move(problem)), quotas_(std::move(quotas)), derivations_(derivations), budget_(budget) {
    own_constraints_ = problem_.constraints.size();
    for (const Weight& weight : problem_.grammar.weights) {
      if (!weight.empty()) unused_feature_ = std::max(unused_feature_, weight.back() + 1);
    }
    for (const Inequality& inequality : problem_.comparisons) reserve(inequality.form);
    for (const Inequality& inequality : problem_.constraints) reserve(inequality.form);
    for (const Quota& quota : quotas_) reserve(joined(quota.on_average().form, joined(quota.merges, quota.crossings)));
    reserve(joined(joined(problem_.size, problem_.clutter), problem_.minimise.value_or(Form{})));
  }

  Derived run(std::uint64_t effort) {
    for (unsigned round = 0;; ++round) {
      budget_.enter("arithmetic", round);
      std::optional<Found> found = on_average(quotas_.empty() ? effort : 0);
      MUTLIN_ASSERT(problem_.constraints.size() == own_constraints_ + quotas_.size());
      if (!found) return {};
      if (const std::optional<TermId> term = tree_of(*found)) {
        return shrunk({Derived::Status::Found, std::move(*found), *term}, effort);
      }
      // One origin for each claim is often enough, and far quicker to try than the refinements.
      if (round == 0) {
        if (Derived first = narrow(*found); first.status == Derived::Status::Found)
          return shrunk(std::move(first), effort);
      }
      if (round == budget_.allowances().most_refinements || !refine(*found)) return narrow(std::move(*found));
    }
  }

 private:
  std::optional<Found> on_average(std::uint64_t effort) {
    problem_.constraints.resize(own_constraints_);
    for (const Quota& quota : quotas_) problem_.constraints.push_back(quota.on_average());
    return find_flow(problem_, effort, budget_);
  }

  bool refine(const Found& found) { return delete_invalid_entries(doubted_in(found)) || separate_entries(found); }

  /// With quotas, size waits until there is an answer: most rounds before that only serve to refine.
  Derived shrunk(Derived derived, std::uint64_t effort) {
    if (quotas_.empty() || effort == 0 || !derived.found.ray.empty()) return derived;
    if (problem_.on_answer) problem_.on_answer();
    budget_.within(2 * effort, [&] {
      for (std::optional<Found> found = on_average(effort); found; found = on_average(effort)) {
        if (const std::optional<TermId> term = tree_of(*found)) {
          derived = {Derived::Status::Found, std::move(*found), *term};
          return;
        }
        if (!refine(*found)) return;
      }
    });
    return derived;
  }

  void reserve(const Form& form) {
    for (const Summand& summand : form) unused_feature_ = std::max(unused_feature_, summand.feature + 1);
  }

  static bool ray_adds_claims(const Found& found, const Quota& quota) {
    return !value_of(joined(quota.origins, quota.merges), found.flow.grammar, found.ray).is_zero();
  }

  static bool is_doubted(const Found& found, const Quota& quota) {
    return !quota.is_settled_by(found.flow) || ray_adds_claims(found, quota);
  }

  std::vector<Quota> doubted_in(const Found& found) const {
    std::vector<Quota> doubted;
    for (const Quota& quota : quotas_) {
      if (is_doubted(found, quota)) doubted.push_back(quota);
    }
    return doubted;
  }

  // A ray with no claims of its own only lengthens counts that have no upper bound. Any other must be whole blocks.
  std::optional<TermId> tree_of(const Found& found) {
    const bool claims =
        std::any_of(quotas_.begin(), quotas_.end(), [&](const Quota& quota) { return ray_adds_claims(found, quota); });
    if (claims && !split_into_blocks({found.flow.grammar, found.ray}, doubted_in(found), derivations_, budget_)) {
      return std::nullopt;
    }
    return realise(found.flow, quotas_, derivations_, budget_);
  }

  bool delete_invalid_entries(const std::vector<Quota>& doubted) {
    const CountingGrammar& grammar = problem_.grammar;
    const Blocks blocks(grammar, doubted);
    CountingGrammar tied{grammar.classes, {Rule{}}, grammar.weights};
    for (const Rule& rule : grammar.rules) {
      if (blocks.is_tied(rule.head)) tied.rules.push_back(blocks.cut_out(rule));
    }
    Problem alone;
    for (const Quota& quota : doubted) alone.constraints.push_back(quota.on_average());

    std::map<decltype(identity_of({})), bool> is_valid;
    std::vector<bool> kept;
    for (const Rule& rule : grammar.rules) {
      kept.push_back(true);
      if (!blocks.is_entry(rule)) continue;
      tied.rules.front() = blocks.cut_out(rule);
      const auto [known, is_new] = is_valid.try_emplace(identity_of(tied.rules.front()));
      if (is_new) {
        alone.grammar = trimmed(tied, std::vector<bool>(tied.rules.size(), true), budget_);
        known->second = has_flow(alone, budget_);
      }
      kept.back() = known->second;
    }
    if (std::find(kept.begin(), kept.end(), false) == kept.end()) return false;
    problem_.grammar = trimmed(grammar, kept, budget_);
    return true;
  }

  bool separate_entries(const Found& found) {
    std::set<std::uint32_t> used;
    for (std::size_t index = 0; index < found.flow.uses.size(); ++index) {
      if (!found.flow.uses[index].is_zero()) used.insert(found.flow.grammar.rules[index].source);
    }
    const std::size_t known = quotas_.size();
    for (std::size_t index = 0; index < known; ++index) {
      const Quota quota = quotas_[index];
      if (!is_doubted(found, quota)) continue;
      const Blocks blocks(problem_.grammar, {quota});
      std::vector<std::uint32_t> entries;
      for (std::uint32_t rule = 0; rule < problem_.grammar.rules.size(); ++rule) {
        if (blocks.is_entry(problem_.grammar.rules[rule])) entries.push_back(rule);
      }
      std::size_t sharing = entries.size();
      for (const std::uint32_t entry : entries) {
        if (sharing == 1 || !used.contains(problem_.grammar.rules[entry].source)) continue;
        copy_block(entry, blocks, copy_quota(quota));
        --sharing;
      }
    }
    if (quotas_.size() == known) return false;
    problem_.grammar = trimmed(problem_.grammar, std::vector<bool>(problem_.grammar.rules.size(), true), budget_);
    return true;
  }

  /// Adds a quota like this one, and says which of its features stands for which.
  std::map<Feature, Feature> copy_quota(Quota quota) {
    std::map<Feature, Feature> renamed;
    for (Form* form : {&quota.origins, &quota.units, &quota.merges, &quota.crossings}) {
      for (Summand& summand : *form) {
        renamed[summand.feature] = unused_feature_;
        summand.feature = unused_feature_++;
      }
    }
    quotas_.push_back(std::move(quota));
    return renamed;
  }

  /// Gives the entry rule its own copy of the classes tied below it, with the features renamed.
  void copy_block(std::uint32_t entry, const Blocks& blocks, const std::map<Feature, Feature>& renamed) {
    CountingGrammar& grammar = problem_.grammar;
    const auto by_head = rules_by_head(grammar);
    std::map<Class, Class> copies;
    std::map<std::uint32_t, std::uint32_t> weights;
    for (std::vector<std::uint32_t> todo{entry}; !todo.empty();) {
      budget_.tick(8);
      const std::uint32_t index = todo.back();
      todo.pop_back();
      Rule rule = grammar.rules[index];
      for (Class* below : {&rule.child, &rule.next}) {
        if (!blocks.is_tied(*below)) continue;
        const auto [copy, is_new] = copies.try_emplace(*below, grammar.classes);
        for (std::size_t member = 0; is_new && member < by_head[*below].size(); ++member) {
          todo.push_back(static_cast<std::uint32_t>(grammar.rules.size()));
          grammar.rules.push_back(grammar.rules[by_head[*below][member]]);
          grammar.rules.back().head = copy->second;
        }
        grammar.classes += is_new ? 1 : 0;
        *below = copy->second;
      }
      const auto [weight, is_new] = weights.try_emplace(rule.weight, grammar.weights.size());
      if (is_new) grammar.weights.push_back(with_renamed(grammar.weights[rule.weight], renamed));
      rule.weight = weight->second;
      grammar.rules[index] = rule;
    }
  }

  static Weight with_renamed(Weight weight, const std::map<Feature, Feature>& renamed) {
    for (Feature& feature : weight) {
      if (const auto found = renamed.find(feature); found != renamed.end()) feature = found->second;
    }
    std::sort(weight.begin(), weight.end());
    return weight;
  }

  /// Looks only among trees where each quota that fails has one origin at most, and that are as good as `relaxed`.
  Derived narrow(Found relaxed) {
    // `on_average` takes these constraints off again.
    if (problem_.minimise && relaxed.ray.empty()) {
      const Integer optimum = value_of(*problem_.minimise, relaxed.flow.grammar, relaxed.flow.uses);
      problem_.constraints.push_back({scaled(*problem_.minimise, -1), -optimum});
    }
    const bool unbounded = !relaxed.ray.empty();
    std::optional<Found> found = std::move(relaxed);
    for (std::size_t round = 0; round < quotas_.size(); ++round) {
      for (const Quota& quota : doubted_in(*found)) {
        problem_.constraints.push_back({scaled(quota.origins, -1), -1});
        problem_.constraints.push_back({scaled(quota.merges, -1), 0});
      }
      found = find_flow(problem_, 0, budget_);
      if (!found || (unbounded && found->ray.empty())) break;
      found->minimal = false;
      if (const std::optional<TermId> term = tree_of(*found)) return {Derived::Status::Found, std::move(*found), *term};
    }
    return {Derived::Status::Open};
  }

  Problem problem_;
  std::vector<Quota> quotas_;
  Derivations& derivations_;
  Budget& budget_;
  std::size_t own_constraints_ = 0;
  Feature unused_feature_ = 0;
};

}  // namespace

Derived derive(Problem problem, std::vector<Quota> quotas, std::uint64_t effort, Derivations& derivations,
               Budget& budget) {
  return Refiner(std::move(problem), std::move(quotas), derivations, budget).run(effort);
}

}  // namespace mutlin::parikh
