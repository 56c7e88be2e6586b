// Equations whose plays never come back to a node have one solution, and are plain signals. Where a play can come
// back, the variables are guessed, and so is an operand that justifies each true `Any` and each false `All`. The guess
// is the true solution iff it meets the equations and no cycle of justifications has, as its outermost variable, a true
// least or a false greatest one. Signals that flow upwards say which passages are justified, so each cycle is seen at
// its highest node. These are Vardi's annotations (Reasoning about the past with two-way automata, 1998).
// Invariant: each cycle that can come back passes through a variable, so the guesses leave none in the circuit.
// Cost: for each alternation, one or two bits across an edge for each passage that can lie on a cycle.
#include <algorithm>
#include <map>

#include "base/assert.hpp"
#include "base/errors.hpp"
#include "base/graph.hpp"
#include "encode/circuit/tree.hpp"
#include "encode/formula/closure.hpp"
#include "encode/formula/returns.hpp"

namespace mutlin::formula {
namespace {

using circuit::Signal;
using PositionSet = std::set<PositionId>;

class Justifier {
 public:
  Justifier(const Game& game, circuit::Circuit& circuit, Signal element)
      : game_(game), circuit_(circuit), element_(element) {}

  std::vector<Signal> run() && {
    PositionSet all;
    for (PositionId id = 0; id < game_.positions.size(); ++id) all.insert(id);
    PositionSet cyclic;
    for (const PositionSet& part : parts_of(all)) cyclic.insert(part.begin(), part.end());
    const Returns returns = returns_among(game_, cyclic, circuit_.budget());
    for (const Link& link : returns.links) risky_.emplace(link.from, link.to);
    evaluate(returns.positions);
    for (std::vector<PositionSet> pending = parts_of(returns.positions); !pending.empty();) {
      const PositionSet part = std::move(pending.back());
      pending.pop_back();
      for (PositionSet& inner : parts_of(check_outermost(part))) pending.push_back(std::move(inner));
    }
    return std::move(values_);
  }

 private:
  using Kind = Position::Kind;

  const Position& at(PositionId id) const { return game_.positions[id]; }
  Signal is(PositionId id, bool value) const { return at(id).valued ? values_[id].negated_if(!value) : circuit::kTrue; }

  /// The strongly connected parts that have more than one position, or a variable.
  std::vector<PositionSet> parts_of(const PositionSet& positions) const {
    const std::vector<PositionId> ids(positions.begin(), positions.end());
    circuit_.budget().tick(8 * ids.size());
    Graph graph(ids.size());
    for (Vertex vertex = 0; vertex < ids.size(); ++vertex) {
      for (const PositionId next : successors_of(at(ids[vertex]))) {
        const auto found = std::lower_bound(ids.begin(), ids.end(), next);
        if (found != ids.end() && *found == next) graph[vertex].push_back(static_cast<Vertex>(found - ids.begin()));
      }
    }
    const std::vector<std::uint32_t> component = components(graph);
    std::vector<PositionSet> parts(ids.size());
    for (Vertex vertex = 0; vertex < ids.size(); ++vertex) parts[component[vertex]].insert(ids[vertex]);
    std::erase_if(parts, [&](const PositionSet& part) {
      return part.empty() || (part.size() == 1 && at(*part.begin()).kind != Kind::Variable);
    });
    return parts;
  }

  void evaluate(const PositionSet& returning) {
    const auto is_guessed = [&](PositionId id) { return at(id).kind == Kind::Variable && returning.contains(id); };
    for (PositionId id = 0; id < game_.positions.size(); ++id)
      values_.push_back(!at(id).valued ? circuit::kFalse : is_guessed(id) ? circuit_.input() : value_of(at(id)));
    for (PositionId id = 0; id < game_.positions.size(); ++id) {
      if (!at(id).valued || (at(id).kind != Kind::Variable && at(id).kind != Kind::Alias)) continue;
      const Signal definition = values_[at(id).operands[0]];
      if (is_guessed(id)) circuit_.require(circuit_.iff(values_[id], circuit_.both(element_, definition)));
      if (!is_guessed(id)) circuit_.define(values_[id], definition);
    }
  }

  Signal value_of(const Position& position) {
    if (position.kind == Kind::Leaf) return position.signal;
    if (position.kind == Kind::Variable || position.kind == Kind::Alias) return circuit_.declare();
    std::vector<Signal> operands;
    for (const PositionId operand : position.operands) operands.push_back(values_[operand].negated_if(position.dual));
    if (position.kind == Kind::All) return circuit_.all(std::move(operands));
    if (position.kind == Kind::Many) {
      const circuit::Number count =
          operands.size() == 2
              ? count_children(circuit_, operands[1])
              : circuit_.sum({{circuit::kTrue, count_ends(circuit_, operands[1], operands[2]), circuit::Move::Child}});
      return circuit_.at_least(count, position.bound).negated_if(position.dual);
    }
    for (std::size_t i = 0; i < position.moves.size(); ++i) operands[i] = circuit_.at(position.moves[i], operands[i]);
    return circuit_.any(std::move(operands)).negated_if(position.dual);
  }

  /// Forbids the bad cycles through the outermost variables of one kind. Gives what can be on a cycle without them.
  PositionSet check_outermost(const PositionSet& part) {
    const Returns returns = returns_among(game_, part, circuit_.budget());
    if (returns.links.empty()) return {};
    std::set<std::pair<syntax::VariableId, PositionId>> variables;
    for (const PositionId id : returns.positions) {
      if (at(id).kind == Kind::Variable) variables.emplace(at(id).variable, id);
    }
    MUTLIN_ASSERT(!variables.empty());
    const bool value = !at(variables.begin()->second).dual;
    PositionSet others = returns.positions;
    for (auto next = variables.begin(); next != variables.end() && at(next->second).dual != value; ++next)
      others.erase(next->second);
    PositionSet inner = returns_among(game_, others, circuit_.budget()).positions;
    forbid_cycles(returns, value, inner.empty() ? PositionSet() : others);
    return inner;
  }

  /// Among the positions that have this value. A cycle that stays among the `harmless` ones is allowed.
  void forbid_cycles(const Returns& returns, bool value, const PositionSet& harmless) {
    Closure closure(circuit_, !harmless.empty());
    // The start and the end of a passage are vertices of their own, which stay.
    const auto size = static_cast<PositionId>(game_.positions.size());
    std::map<Passage, Closure::Ways> passages;
    for (const Passage& passage : returns.passages) {
      const Signal any = circuit_.declare();
      passages[passage] = {any, harmless.empty() ? any : circuit_.declare()};
      closure.add(size + passage.first, passage.first, {circuit::kTrue, circuit::kFalse});
      closure.add(passage.second, 2 * size + passage.second, {is(passage.second, value), circuit::kFalse});
    }
    for (const Link& link : returns.links) {
      Closure::Ways ways{circuit::kTrue, circuit::kFalse.negated_if(!harmless.contains(link.from))};
      if (link.detour) {
        const Closure::Ways below = passages.at(link.detour->second);
        ways = {circuit_.at(link.detour->first, below.any), circuit_.at(link.detour->first, below.marked)};
      }
      const Signal taken = justifies(link, value);
      closure.add(link.from, link.to, {circuit_.both(taken, ways.any), circuit_.both(taken, ways.marked)});
    }
    circuit_.require(!closure.eliminate(returns.positions));
    for (const auto& [passage, declared] : passages) {
      const Closure::Ways found = closure.between(size + passage.first, 2 * size + passage.second);
      circuit_.define(declared.marked, found.marked);
      circuit_.define(declared.any, found.any);
    }
  }

  Signal justifies(const Link& link, bool value) {
    const Position& from = at(link.from);
    if (from.kind == (value ? Kind::Any : Kind::All)) return choices_of(link.from, value).at(link.to);
    if (from.kind == Kind::Variable) return circuit_.both(element_, is(link.from, value));
    if (from.kind == Kind::Pick) return circuit_.both(pick_of(link.from), is(link.to, value));
    if (from.kind == Kind::Many) require_enough_picks(link.from, value);
    return is(link.from, value);
  }

  /// An operand that lies on no cycle is always a good choice. Among the others, a guess passes over some.
  const std::map<PositionId, Signal>& choices_of(PositionId id, bool value) {
    const auto [known, added] = choices_.try_emplace(id);
    if (!added) return known->second;
    Signal open = circuit::kTrue;
    std::vector<PositionId> risky;
    for (const PositionId operand : at(id).operands) {
      if (risky_.contains({id, operand})) risky.push_back(operand);
      if (!risky_.contains({id, operand})) open = circuit_.both(open, !is(operand, value));
    }
    for (const PositionId operand : risky) {
      std::vector<Signal> later;
      for (auto other = risky.rbegin(); *other != operand; ++other) later.push_back(is(*other, value));
      const Signal passed_over = later.empty() ? circuit::kFalse : circuit_.both(circuit_.input(), circuit_.any(later));
      const Signal taken = circuit_.both(is(operand, value), !passed_over);
      known->second[operand] = circuit_.both(open, taken);
      open = circuit_.both(open, !taken);
    }
    return known->second;
  }

  Signal pick_of(PositionId pick) {
    const auto [known, added] = picks_.try_emplace(pick);
    return added ? known->second = circuit_.input() : known->second;
  }

  /// The children that a large grade relies on must be enough to settle it.
  void require_enough_picks(PositionId id, bool value) {
    const Position& many = at(id);
    if (many.operands.size() > 2) {
      throw Undecided{
          "a fixpoint can come back to its node through a grade of paths that is above 31; only EX and AX "
          "may have any grade there"};
    }
    const PositionId fan = at(at(many.operands[0]).operands[0]).operands[0];
    const Signal relied_on = circuit_.both(pick_of(at(fan).operands.back()), is(many.operands[1], value));
    const bool reaches_bound = value != many.dual;
    const Signal enough = circuit_.at_least(count_children(circuit_, relied_on.negated_if(!reaches_bound)), many.bound);
    circuit_.require(circuit_.implies(is(id, value), enough.negated_if(!reaches_bound)));
  }

  const Game& game_;
  circuit::Circuit& circuit_;
  Signal element_;
  std::vector<Signal> values_;
  std::set<std::pair<PositionId, PositionId>> risky_;  // the links that can lie on a cycle
  std::map<PositionId, std::map<PositionId, Signal>> choices_;
  std::map<PositionId, Signal> picks_;
};

}  // namespace

std::vector<Signal> solve(const Game& game, circuit::Circuit& circuit, Signal element) {
  return Justifier(game, circuit, element).run();
}

}  // namespace mutlin::formula
