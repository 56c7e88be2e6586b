// Idea: a flow meets a quota only on average, so its units must be shared out among the origins. Cut the tree at the
// edges that no token crosses. From the flow, peel off as many equal blocks as possible that each meet the quotas and
// leave a rest that still does on average. A block with one origin is exact; any other is cut again, by fewer quotas.
// Invariant: the pieces and the rest add up to the flow.
// Cost: for each kind of block, a binary search over its number of copies, with one small flow program at each step.
#include "solve/parikh/quota.hpp"

#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "solve/parikh/flow.hpp"

namespace mutlin::parikh {
namespace {

bool occurs_in(const Form& form, const Weight& weight) { return !value_of(form, weight).is_zero(); }

Flow used_part(const Flow& flow) {
  Flow part{{flow.grammar.classes, {}, flow.grammar.weights}, {}};
  for (std::size_t index = 0; index < flow.uses.size(); ++index) {
    if (flow.uses[index].is_zero()) continue;
    part.grammar.rules.push_back(flow.grammar.rules[index]);
    part.uses.push_back(flow.uses[index]);
  }
  return part;
}

/// Takes equal blocks out of a flow. Its programs have two copies of the rules: for one block, and for the rest.
class Peeler {
 public:
  Peeler(const Flow& flow, const std::vector<Quota>& quotas, const Blocks& blocks, Budget& budget)
      : rest_(flow), budget_(budget), count_(static_cast<std::uint32_t>(flow.uses.size())) {
    const Class classes = flow.grammar.classes;
    twice_.classes = 2 * classes;
    for (const Class shift : {Class{0}, classes}) {
      for (const Rule& rule : flow.grammar.rules) {
        Rule copy = blocks.cut_out(rule);
        for (Class* member : {&copy.head, &copy.child, &copy.next}) *member += *member == kNoClass ? 0 : shift;
        twice_.rules.push_back(copy);
      }
    }
    for (const Quota& quota : quotas) {
      ilp::Constraint constraint = constraint_of(flow.grammar, quota.on_average());
      quotas_.push_back(constraint);
      for (ilp::Term& term : constraint.terms) term.variable += count_;
      quotas_.push_back(std::move(constraint));
    }
  }

  const Integer& left(std::uint32_t rule) const { return rest_.uses[rule]; }

  /// How many copies of `block`, which starts with the rule `entry`, it took out: 0 if it found none.
  Integer peel(std::uint32_t entry, std::vector<Integer>& block) {
    Integer most = left(entry);
    Integer copies;
    // Nearly always all the blocks are equal, or all but one.
    for (unsigned attempt = 0; copies < most; ++attempt) {
      const Integer tried = attempt < 2 ? most : attempt == 2 ? Integer(1) : (copies + most + 1) / 2;
      if (find(entry, tried, block)) {
        copies = tried;
      } else {
        most = tried - 1;
      }
    }
    for (std::size_t index = 0; index < block.size(); ++index) rest_.uses[index] -= copies * block[index];
    MUTLIN_ASSERT(std::all_of(rest_.uses.begin(), rest_.uses.end(), [](const Integer& uses) { return uses >= 0; }));
    return copies;
  }

 private:
  bool find(std::uint32_t entry, const Integer& copies, std::vector<Integer>& block) const {
    ilp::Program program{0, quotas_, {}};
    constexpr auto kEqual = ilp::Constraint::Relation::Equal;
    for (std::uint32_t index = 0; index < count_; ++index) {
      program.constraints.push_back({{{index, copies}, {count_ + index, 1}}, kEqual, left(index)});
      if (twice_.rules[index].is_root()) program.constraints.push_back({{{index, 1}}, kEqual, index == entry ? 1 : 0});
    }
    const ilp::Solution solution = solve_flow(twice_, std::move(program), budget_);
    if (solution.status == ilp::Solution::Status::Infeasible) return false;
    block.assign(solution.values.begin(), solution.values.begin() + count_);
    return true;
  }

  Flow rest_;
  Budget& budget_;
  std::uint32_t count_;
  CountingGrammar twice_;
  std::vector<ilp::Constraint> quotas_;
};

}  // namespace

// Origins whose tokens merge share their units, so only the others are sure to have `bound` of their own.
Inequality Quota::on_average() const {
  if (at_least) return {joined(joined(scaled(origins, -bound), scaled(merges, bound)), units), 0};
  return {joined(scaled(origins, bound - 1), scaled(units, -1)), 0};
}

// A token marks a unit once, however many ways lead there: it can count too few, but never too many.
bool Quota::is_settled_by(const Flow& flow) const {
  const auto total = [&](const Form& form) { return value_of(form, flow.grammar, flow.uses); };
  if (total(origins).is_zero()) return true;
  if (at_least) return total(origins) == 1 && total(units) >= bound;
  return total(units).is_zero() || (total(units) < bound && (!forks || total(merges).is_zero()));
}

Blocks::Blocks(const CountingGrammar& grammar, const std::vector<Quota>& quotas) : tied_(grammar.classes) {
  Form crossings;
  Form others;
  for (const Quota& quota : quotas) {
    crossings = joined(std::move(crossings), quota.crossings);
    others = joined(joined(joined(std::move(others), quota.origins), quota.units), quota.merges);
  }
  for (const Weight& weight : grammar.weights) involved_.push_back(occurs_in(others, weight));
  for (const Rule& rule : grammar.rules) {
    if (!rule.is_root() && occurs_in(crossings, grammar.weights[rule.weight])) tied_[rule.head] = true;
  }
}

bool Blocks::is_entry(const Rule& rule) const {
  return !is_tied(rule.head) && (involved_[rule.weight] || is_tied(rule.child) || is_tied(rule.next));
}

Rule Blocks::cut_out(Rule rule) const {
  for (Class* member : {&rule.head, &rule.child, &rule.next}) {
    if (!is_tied(*member)) *member = kNoClass;
  }
  rule.condition = 1;
  return rule;
}

std::vector<Quota> unsettled(const std::vector<Quota>& quotas, const Flow& flow) {
  std::vector<Quota> open;
  for (const Quota& quota : quotas) {
    if (!quota.is_settled_by(flow)) open.push_back(quota);
  }
  return open;
}

std::optional<std::vector<Piece>> split_into_blocks(const Flow& flow, const std::vector<Quota>& quotas,
                                                    Derivations& derivations, Budget& budget) {
  const Flow used = used_part(flow);
  const Blocks blocks(used.grammar, quotas);
  Peeler peeler(used, quotas, blocks, budget);
  std::vector<Piece> pieces;
  for (std::uint32_t index = 0; index < used.uses.size(); ++index) {
    const Rule& rule = used.grammar.rules[index];
    if (blocks.is_tied(rule.head)) continue;
    if (!blocks.is_entry(rule)) pieces.push_back(derivations.piece(rule, used.uses[index]));
    while (blocks.is_entry(rule) && !peeler.left(index).is_zero()) {
      Flow block{used.grammar, {}};
      block.grammar.rules[index].head = kNoClass;
      const Integer copies = peeler.peel(index, block.uses);
      if (copies.is_zero() || unsettled(quotas, block).size() == quotas.size()) return std::nullopt;
      const std::optional<TermId> term = realise(block, quotas, derivations, budget);
      if (!term) return std::nullopt;
      pieces.push_back({rule.head, *term, copies});
    }
  }
  for (std::uint32_t index = 0; index < used.uses.size(); ++index) {
    if (blocks.is_tied(used.grammar.rules[index].head) && !peeler.left(index).is_zero()) return std::nullopt;
  }
  return pieces;
}

std::optional<TermId> realise(const Flow& flow, const std::vector<Quota>& quotas, Derivations& derivations,
                              Budget& budget) {
  std::optional<std::vector<Piece>> pieces = split_into_blocks(flow, unsettled(quotas, flow), derivations, budget);
  return pieces ? derivations.assemble(std::move(*pieces)) : std::nullopt;
}

}  // namespace mutlin::parikh
