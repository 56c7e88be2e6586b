// Each operator becomes a few positions, and equal ones are made once. A small grade is counted in unary.
// Cost: linear in the equations, and quadratic in each small grade.
#include "encode/formula/game.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "encode/circuit/tree.hpp"

namespace mutlin::formula {
namespace {

namespace form = syntax::formula;
using circuit::Move;
using circuit::Signal;
using syntax::FormulaId;
using Positions = std::vector<PositionId>;

// Above these, children and descendants are counted in binary.
constexpr std::int64_t kMostChildrenInUnary = 3;
constexpr std::int64_t kMostPathsInUnary = 32;

/// Every function takes `dual`: its operands are lowered that way already, and it builds the dual of what it says.
class GameBuilder {
 public:
  GameBuilder(const syntax::File& file, FreeVariables& free, circuit::Circuit& circuit, Signal visible,
              const std::function<Signal(FormulaId)>& closed)
      : file_(file), free_(free), circuit_(circuit), visible_(visible), closed_(closed), memory_(circuit.budget()) {}

  Game run(const form::Fixpoint& fixpoint) && {
    solving_.insert(fixpoint.variables.begin(), fixpoint.variables.end());
    for (const syntax::VariableId id : fixpoint.variables) game_.solutions.push_back(variable(id, false));
    while (!undefined_.empty()) {
      const auto [position, dual] = undefined_.back();
      undefined_.pop_back();
      const PositionId definition = lower(file_.variables[game_.positions[position].variable].definition, dual);
      std::map<PositionId, PositionId> replaced{{position, leaf(circuit::kFalse, game_.positions[position].dual)}};
      define(position, rebuilt(definition, replaced));
    }
    return std::move(game_);
  }

 private:
  using Kind = Position::Kind;

  PositionId append(Position position) {
    circuit_.budget().tick(8);
    memory_.grow(4 * sizeof(Position));
    return syntax::append(game_.positions, std::move(position));
  }
  PositionId intern(Position position) {
    const auto [known, added] =
        known_.try_emplace({position.kind, position.dual, position.signal, position.operands, position.moves});
    return added ? known->second = append(std::move(position)) : known->second;
  }
  PositionId declare(bool valued = true) { return append({.kind = Kind::Alias, .valued = valued}); }
  PositionId define(PositionId declared, PositionId by) {
    game_.positions[declared].operands = {by};
    return declared;
  }

  PositionId leaf(Signal signal, bool dual) { return intern({.signal = signal.negated_if(dual)}); }
  PositionId all(Positions operands, bool dual) { return join(dual ? Kind::Any : Kind::All, std::move(operands)); }
  PositionId any(Positions operands, bool dual) { return all(std::move(operands), !dual); }

  PositionId join(Kind kind, Positions operands) {
    const bool is_any = kind == Kind::Any;
    std::vector<Signal> leaves;
    Positions open;
    while (!operands.empty()) {
      const PositionId next = operands.back();
      operands.pop_back();
      const Position& operand = game_.positions[next];
      if (operand.kind == Kind::Leaf) {
        leaves.push_back(operand.signal.negated_if(is_any));
      } else if (operand.kind == kind && operand.operands.size() <= kWidestJoined) {
        operands.insert(operands.end(), operand.operands.begin(), operand.operands.end());
      } else {
        open.push_back(next);
      }
    }
    const Signal known = circuit_.all(std::move(leaves));
    if (known == circuit::kFalse || open.empty()) return leaf(known, is_any);
    if (known != circuit::kTrue) open.push_back(leaf(known, is_any));
    std::sort(open.begin(), open.end());
    open.erase(std::unique(open.begin(), open.end()), open.end());
    return open.size() == 1 ? open[0] : intern({.kind = kind, .operands = std::move(open)});
  }

  PositionId step(Move move, PositionId operand, bool dual) {
    const Position& there = game_.positions[operand];
    if (there.kind == Kind::Leaf) return leaf(circuit_.at(move, there.signal.negated_if(dual)), dual);
    return intern({.kind = Kind::Step, .operands = {operand}, .moves = {move}, .dual = dual});
  }

  /// A variable that its own equation reads at the same node reads its default there: that cycle proves nothing.
  PositionId rebuilt(PositionId id, std::map<PositionId, PositionId>& replaced) {
    if (const auto known = replaced.find(id); known != replaced.end()) return known->second;
    const Kind kind = game_.positions[id].kind;
    if (kind != Kind::All && kind != Kind::Any) return id;
    Positions operands = game_.positions[id].operands;
    for (PositionId& operand : operands) operand = rebuilt(operand, replaced);
    return replaced[id] = join(kind, std::move(operands));
  }

  PositionId variable(syntax::VariableId id, bool dual) {
    const auto [known, added] = variables_.try_emplace({id, dual});
    if (!added) return known->second;
    known->second = append({.kind = Kind::Variable, .dual = dual != file_.variables[id].greatest, .variable = id});
    undefined_.emplace_back(known->second, dual);
    return known->second;
  }

  PositionId lower(FormulaId id, bool dual) {
    if (const auto known = lowered_.find({id, dual}); known != lowered_.end()) return known->second;
    const auto& node = file_.formulas[id].node;
    PositionId result = 0;
    if (std::holds_alternative<form::Counts>(node) || !free_.depends_on(id, solving_)) {
      result = leaf(closed_(id), dual);
    } else if (const auto* use = std::get_if<form::Variable>(&node)) {
      result = variable(use->variable, dual);
    } else if (const auto* negation = std::get_if<form::Not>(&node)) {
      result = lower(negation->operand, !dual);
    } else if (const auto* connective = std::get_if<form::Connective>(&node)) {
      result = connect(*connective, dual);
    } else if (const auto* diamond = std::get_if<form::Diamond>(&node)) {
      const PositionId operand = lower(diamond->operand, dual);
      result = away(diamond->direction, diamond->reach != syntax::Reach::One, operand, dual);
      if (diamond->reach == syntax::Reach::ZeroOrMore) result = any({operand, result}, dual);
    } else if (const auto* inner = std::get_if<form::Fixpoint>(&node)) {
      solving_.insert(inner->variables.begin(), inner->variables.end());
      result = lower(inner->body, dual);
    } else {
      result = grade(std::get<form::Graded>(node), dual);
    }
    return lowered_[{id, dual}] = result;
  }

  PositionId connect(const form::Connective& connective, bool dual) {
    if (connective.kind != form::Connective::Kind::Iff) {
      Positions operands;
      for (const FormulaId operand : connective.operands) operands.push_back(lower(operand, dual));
      return all(std::move(operands), dual != (connective.kind == form::Connective::Kind::Or));
    }
    PositionId holds = leaf(circuit::kTrue, false);
    PositionId fails = leaf(circuit::kTrue, true);
    for (const FormulaId operand : connective.operands) {
      const PositionId yes = lower(operand, false);
      const PositionId no = lower(operand, true);
      const auto either = [&](PositionId a, PositionId b) {
        return any({all({holds, a}, false), all({fails, b}, false)}, false);
      };
      std::tie(holds, fails) = std::pair(either(yes, no), either(no, yes));
    }
    return dual ? fails : holds;
  }

  /// The operand holds at an element one step away, or with `far`, one or more.
  PositionId away(syntax::Direction direction, bool far, PositionId operand, bool dual) {
    using syntax::Direction;
    const Move side = direction == Direction::Left ? Move::Previous : Move::Next;
    const bool sideways = direction == Direction::Left || direction == Direction::Right;
    if (sideways && !far && (visible_ == circuit::kTrue || visible_ == !circuit::kDocument))
      return step(side, operand, dual);
    const auto [known, added] = aways_.try_emplace({direction, far, operand, dual});
    if (!added) return known->second;
    const PositionId target =
        all({leaf(direction == Direction::Up ? !circuit::kDocument : visible_, dual), operand}, dual);
    const PositionId chain = declare();
    if (direction == Direction::Up) {
      const PositionId above = far ? any({target, chain}, dual) : target;
      return known->second = define(chain, intern({Kind::Step, {above, chain}, {Move::Parent, Move::Previous}, dual}));
    }
    Positions ways{target, step(side, chain, dual)};
    if (sideways && !far) ways[1] = all({leaf(!visible_, dual), ways[1]}, dual);
    if (!sideways && far) ways.push_back(step(Move::Child, chain, dual));
    return known->second = step(sideways ? side : Move::Child, define(chain, any(std::move(ways), dual)), dual);
  }

  PositionId grade(const form::Graded& graded, bool dual) {
    using Graded = form::Graded::Kind;
    const PositionId element = leaf(visible_, dual);
    const Integer bound = graded.grade + 1;
    if (graded.kind == Graded::Next) {
      const PositionId first = lower(graded.first, dual);
      if (bound == 1) return away(syntax::Direction::Down, false, first, dual);
      const PositionId counted = all({element, first}, dual);
      if (bound > kMostChildrenInUnary) return many({counted}, bound, dual);
      return step(Move::Child, in_unary(counted, leaf(circuit::kFalse, dual), bound, dual).first, dual);
    }
    const PositionId is_leaf = leaf(!some_child(circuit_, visible_), dual);
    const bool fails = graded.kind == Graded::FailsUntil;
    const PositionId second = lower(graded.second, dual != fails);
    PositionId ends = all({element, second}, dual);
    PositionId continues = second;
    if (graded.kind == Graded::Until) continues = lower(graded.first, dual);
    if (graded.kind == Graded::Globally) ends = all({ends, is_leaf}, dual);
    if (fails) ends = all({ends, any({lower(graded.first, !dual), is_leaf}, dual)}, dual);
    // Whether there is any way to fail does not depend on stopping at the first. Without that, it is monotone.
    if (fails && bound > 1) {
      continues =
          graded.first == graded.second ? leaf(circuit::kFalse, dual) : all({second, lower(graded.first, dual)}, dual);
    }
    if (bound <= kMostPathsInUnary) return in_unary(ends, continues, bound, dual).second;
    const PositionId below =
        any({all({ends, many({ends, continues}, bound - 1, dual)}, dual), many({ends, continues}, bound, dual)}, dual);
    return all({continues, below}, dual);
  }

  /// That there are `bound` paths from this node and its later siblings; and from this node alone.
  std::pair<PositionId, PositionId> in_unary(PositionId ends, PositionId continues, const Integer& bound, bool dual) {
    const auto [known, added] = unary_.try_emplace({ends, continues, dual});
    auto& [rows, own, below, later] = known->second;
    if (added) rows = own = below = later = {leaf(circuit::kTrue, dual)};
    const auto wanted = static_cast<std::size_t>(bound.to_int64().value_or(0));
    for (std::size_t count = rows.size(); count <= wanted; ++count) {
      rows.push_back(declare());
      below.push_back(all({continues, step(Move::Child, rows.back(), dual)}, dual));
      later.push_back(step(Move::Next, rows.back(), dual));
      own.push_back(any({all({ends, below[count - 1]}, dual), below[count]}, dual));
      Positions splits;
      for (std::size_t here = 0; here <= count; ++here) splits.push_back(all({own[here], later[count - here]}, dual));
      define(rows.back(), any(std::move(splits), dual));
    }
    return {rows[wanted], own[wanted]};
  }

  PositionId many(const Positions& counted, const Integer& bound, bool dual) {
    const PositionId chain = declare(false);
    const auto pass = [&](Move move) { return append({Kind::Step, {chain}, {move}, false, false}); };
    Positions ways{pass(Move::Next)};
    if (counted.size() > 1) ways.push_back(pass(Move::Child));
    for (const PositionId operand : counted)
      ways.push_back(append({.kind = Kind::Pick, .operands = {operand}, .valued = false}));
    define(chain, append({.kind = Kind::Fan, .operands = std::move(ways), .valued = false}));
    Positions operands{pass(Move::Child)};
    operands.insert(operands.end(), counted.begin(), counted.end());
    return append({.kind = Kind::Many, .operands = std::move(operands), .dual = dual, .bound = bound});
  }

  /// Wider ones stay shared, or a chain of them would grow quadratically.
  static constexpr std::size_t kWidestJoined = 8;

  const syntax::File& file_;
  FreeVariables& free_;
  circuit::Circuit& circuit_;
  Signal visible_;
  const std::function<Signal(FormulaId)>& closed_;
  Reservation memory_;
  Game game_;
  std::set<syntax::VariableId> solving_;
  std::vector<std::pair<PositionId, bool>> undefined_;
  std::map<std::tuple<Kind, bool, Signal, Positions, std::vector<Move>>, PositionId> known_;
  std::map<std::pair<std::uint32_t, bool>, PositionId> variables_;
  std::map<std::pair<std::uint32_t, bool>, PositionId> lowered_;
  std::map<std::tuple<syntax::Direction, bool, PositionId, bool>, PositionId> aways_;
  std::map<std::tuple<PositionId, PositionId, bool>, std::array<Positions, 4>> unary_;
};

}  // namespace

Game game_of(const syntax::File& file, const form::Fixpoint& fixpoint, FreeVariables& free, circuit::Circuit& circuit,
             const alphabet::Alphabet& alphabet, const std::function<Signal(FormulaId)>& closed) {
  return GameBuilder(file, free, circuit, alphabet.visible(), closed).run(fixpoint);
}

circuit::Number count_ends(circuit::Circuit& circuit, Signal ends, Signal continues) {
  if (continues == circuit::kTrue || ends == circuit::kFalse)
    return circuit.count_along({Move::Child, Move::Next}, ends);
  const circuit::Number run = circuit.declare_number();
  circuit.define(run, {{ends}, {continues, run, Move::Child}, {circuit::kTrue, run, Move::Next}});
  return run;
}

}  // namespace mutlin::formula
