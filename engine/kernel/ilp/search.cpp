// Branch and bound, three times over: one tree for each kind of split. They share the best point known and take turns
// by the work that they have done, so the whole costs a small multiple of the best of them. The open nodes of each tree
// cover every better point, and the first tree to run out of them has proved the answer. The tree that splits on
// variables is finite, because each split narrows a variable's range within a bound that some optimum respects.
#include "kernel/ilp/search.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include "kernel/ilp/axes.hpp"
#include "kernel/ilp/split.hpp"

namespace mutlin::ilp {

Split variable_split(const Simplex& simplex) {
  Split best;
  for (const Simplex::Row& row : simplex.rows()) {
    if ((row.value % row.denominator).is_zero()) continue;
    const Integer below = row.value / row.denominator;
    if (best.form.empty() || below < best.below) best = {{{row.basic, 1}}, below};
  }
  return best;
}

namespace {

constexpr int kDive = 24;  // how far a tree follows children before it returns to its best node

class Search {
 public:
  Search(const Goal& goal, Budget& budget) : goal_(goal), budget_(budget), memory_(budget) {}

  std::optional<std::vector<Integer>> run(Simplex root) {
    if (!root.is_integral()) root.expel_fixed_variables();
    std::array<Tree, 3> trees{{{Rule::Hermite}, {Rule::Thin}, {Rule::Variable}}};
    for (Tree& tree : trees) {
      tree.next = admit(root);
      if (!tree.next) return best_;
    }
    for (std::uint64_t turn = 0; !(goal_.any_point && best_); ++turn) {
      Tree* tree = trees.data();
      for (Tree& other : trees) {
        if (turn >= head_start(other.rule) && other.work < tree->work) tree = &other;
      }
      const std::uint64_t before = budget_.work();
      if (!step(*tree)) break;
      tree->work += (budget_.work() - before + 1) * (tree->rule == favourite() ? 1 : 3);
    }
    return best_;
  }

 private:
  enum class Rule : std::uint8_t { Hermite, Thin, Variable };
  struct Node {
    Simplex simplex;
    Integer bound;
    std::uint64_t age = 0;
    std::uint64_t bytes = 0;
  };
  using NodePointer = std::unique_ptr<Node>;
  struct Tree {
    Rule rule = Rule::Hermite;
    std::vector<NodePointer> open;  // a heap
    NodePointer next;
    int dived = 0;
    std::uint64_t work = 0;
  };

  Rule favourite() const { return goal_.large_rows.empty() ? Rule::Hermite : Rule::Thin; }
  /// How many nodes go to the first tree before another has its turn. They settle nearly every program.
  std::uint64_t head_start(Rule rule) const { return rule == Rule::Thin && rule != favourite() ? 200 : 12; }

  static bool later(const NodePointer& a, const NodePointer& b) {
    return a->bound == b->bound ? a->age > b->age : a->bound > b->bound;
  }

  /// A node for an optimal simplex, unless it needs no further search.
  NodePointer admit(Simplex simplex) {
    Integer bound = ceil_div(-simplex.objective().value, simplex.objective().denominator);
    if (best_ && bound >= best_value_) return nullptr;
    if (simplex.is_integral()) {
      best_ = simplex.vertex().numerators;
      best_value_ = bound;
      return nullptr;
    }
    const std::uint64_t bytes = simplex.bytes();
    memory_.grow(bytes);
    budget_.tick(bytes / 64);
    return std::make_unique<Node>(Node{std::move(simplex), std::move(bound), ++nodes_, bytes});
  }

  NodePointer child(Simplex simplex, Form form, const Integer& at_most) {
    simplex.add_constraint(std::move(form), at_most);
    return simplex.restore_feasibility() ? admit(std::move(simplex)) : nullptr;
  }

  /// Fixes the variables of which a single unit would cost as much as the best point.
  void fix_dear_variables(Simplex& simplex) const {
    const Integer room = (best_value_ - 1) * simplex.objective().denominator + simplex.objective().value;
    const std::vector<Integer> costs = simplex.reduced_costs();
    for (std::uint32_t j = 0; j < costs.size(); ++j) {
      if (simplex.may_enter(j) && costs[j] > room) simplex.fix(j);
    }
  }

  Split choose_split(Rule rule, const Simplex& simplex) {
    if (rule == Rule::Hermite) return hermite_split(simplex);
    if (rule == Rule::Variable) return variable_split(simplex);
    if (!axes_) axes_ = find_axes(goal_.large_rows, budget_);
    const Point vertex = simplex.vertex();
    const auto whole = [&](const Form& axis) {
      return (evaluate(axis, vertex.numerators) % vertex.denominator).is_zero();
    };
    if (!axes_->empty() && std::all_of(axes_->begin(), axes_->end(), whole)) return hermite_split(simplex);
    if (!best_) return thin_split(simplex, *axes_, goal_.coefficient_bits);
    Simplex better = simplex;
    better.add_constraint(goal_.minimise, best_value_ - 1);
    Split split = thin_split(better, *axes_, goal_.coefficient_bits);
    // The slack of that constraint is no variable of the node: write it out.
    if (split.form.back().variable == simplex.variables()) {
      const Integer times = split.form.back().coefficient;
      split.form.pop_back();
      split = {combine(1, split.form, -times, goal_.minimise), split.below - times * (best_value_ - 1)};
    }
    return split;
  }

  /// Splits one node. False if there is none left.
  bool step(Tree& tree) {
    NodePointer node = std::move(tree.next);
    if (!node) {
      if (tree.open.empty() || (best_ && tree.open.front()->bound >= best_value_)) return false;
      std::pop_heap(tree.open.begin(), tree.open.end(), later);
      node = std::move(tree.open.back());
      tree.open.pop_back();
      tree.dived = 0;
    }
    memory_.resize(memory_.bytes() - node->bytes);
    if (best_ && node->bound >= best_value_) return true;
    if (best_) fix_dear_variables(node->simplex);

    const Split split = choose_split(tree.rule, node->simplex);
    const bool too_far = tree.rule == Rule::Variable && split.below.bit_width() > goal_.solution_bits;
    NodePointer first = child(node->simplex, split.form, split.below);
    NodePointer second = too_far ? nullptr : child(std::move(node->simplex), negated(split.form), -split.below - 1);
    if (!first || (second && later(first, second))) std::swap(first, second);
    if (++tree.dived < kDive) tree.next = std::move(first);
    for (NodePointer* waiting : {&first, &second}) {
      if (!*waiting) continue;
      tree.open.push_back(std::move(*waiting));
      std::push_heap(tree.open.begin(), tree.open.end(), later);
    }
    return tree.next || !tree.open.empty();
  }

  const Goal& goal_;
  Budget& budget_;
  Reservation memory_;
  std::optional<std::vector<Integer>> best_;
  Integer best_value_;
  std::optional<std::vector<Form>> axes_;
  std::uint64_t nodes_ = 0;
};

}  // namespace

std::optional<std::vector<Integer>> search(Simplex root, const Goal& goal) {
  Budget& budget = root.budget();
  return Search(goal, budget).run(std::move(root));
}

}  // namespace mutlin::ilp
