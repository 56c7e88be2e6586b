// Evaluates each term at each node, with the number of unkept terms that it takes to justify its value. The cheapest
// justification of each failed requirement is then followed as far as the first unkept terms.
// Cost: the circuit times the tree.
#include "solve/fixpoint/blame.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace mutlin::fixpoint {
namespace {

using circuit::Gate;
using circuit::Move;
using circuit::Signal;
using circuit::Term;

class Simulation {
 public:
  Simulation(const circuit::Circuit& circuit, const circuit::Model& tree, const std::set<Term>& kept)
      : circuit_(circuit), kept_(kept), terms_(term_count(circuit)), memory_(circuit.budget()) {
    std::vector<std::pair<std::size_t, ListId>> parents{{0, tree.forest.top()}};
    while (!parents.empty()) {
      auto [above, list] = parents.back();
      parents.pop_back();
      Move move = Move::Child;
      for (const Item& item : tree.forest[list]) {
        nodes_.push_back({&tree.letters[item.letter]});
        neighbour(nodes_.size() - 1, opposite(move)) = above;
        above = neighbour(above, std::exchange(move, Move::Next)).emplace(nodes_.size() - 1);
        parents.emplace_back(above, item.items);
      }
    }
    memory_.resize(std::uint64_t{terms_} * nodes_.size() * sizeof(Cell));
    cells_.resize(terms_ * nodes_.size());
  }

  // Blames the cheapest failure of the signal at the first so many nodes.
  void require(Signal signal, std::size_t nodes) {
    std::optional<Place> cheapest;
    for (std::size_t node = 0; node < std::min(nodes, nodes_.size()); ++node) {
      const Place place{Term::of(signal), node};
      evaluate(place);
      if (!holds(signal, node) && (!cheapest || cell(place).price < cell(*cheapest).price)) cheapest = place;
    }
    if (!cheapest) return;
    if (cell(*cheapest).price == 0) throw InternalError{"a model breaks a requirement that it was to meet"};
    follow(*cheapest);
  }

  std::set<Term> take_blamed() { return std::move(blamed_); }

 private:
  static constexpr std::uint32_t kHighestPrice = 1U << 20U;

  struct Node {
    const circuit::Valuation* inputs = nullptr;
    std::array<std::optional<std::size_t>, 4> neighbours;
  };
  struct Place {
    Term term;
    std::size_t node;
  };
  struct Cell {
    enum class State : std::uint8_t { New, Open, Known, Followed };
    Integer value;
    std::uint32_t price = 0;
    State state = State::New;
  };

  std::optional<std::size_t>& neighbour(std::size_t node, Move move) {
    return nodes_[node].neighbours[static_cast<std::size_t>(move)];
  }
  Cell& cell(Place place) { return cells_[place.node * terms_ + place.term.code]; }
  bool holds(Signal signal, std::size_t node) {
    return cell({Term::of(signal), node}).value.is_zero() == signal.negated();
  }

  std::vector<Place> operands(Place place) {
    std::vector<Place> result;
    for_each_operand(circuit_, place.term, [&](Term operand, std::optional<Move> move) {
      const std::optional<std::size_t> node = move ? neighbour(place.node, *move) : place.node;
      if (node) result.push_back({operand, *node});
    });
    if (place.term.is_number()) return result;
    const Gate& gate = circuit_.gate(place.term.signal());
    if (gate.is_uniform() && place.node != 0) return {{place.term, 0}};
    if (gate.kind == Gate::Kind::Rooted) return {{Term::of(gate.operands.front()), 0}};
    for (std::size_t node = 1; gate.kind == Gate::Kind::Total && node < nodes_.size(); ++node) {
      for (const circuit::Tally& tally : circuit_.tallies(gate)) result.push_back({Term::of(tally.counted), node});
    }
    return result;
  }

  void evaluate(Place start) {
    for (std::vector<Place> stack{start}; !stack.empty();) {
      circuit_.budget().tick(2);
      const Place place = stack.back();
      Cell& own = cell(place);
      if (own.state == Cell::State::New) {
        own.state = Cell::State::Open;
        for (const Place operand : operands(place)) {
          if (cell(operand).state == Cell::State::Open) throw InternalError{"a signal depends on itself"};
          if (cell(operand).state == Cell::State::New) stack.push_back(operand);
        }
        continue;
      }
      stack.pop_back();
      if (own.state != Cell::State::Open) continue;
      own.value = place.term.is_number() ? number_at(place) : Integer(truth_at(place) ? 1 : 0);
      for (const Place reason : reasons(place)) own.price = std::min(kHighestPrice, own.price + cell(reason).price);
      if (unkept(place)) own.price = 1;
      own.state = Cell::State::Known;
    }
  }

  Integer number_at(Place place) {
    Integer sum;
    for (const auto& [guard, number, move] : circuit_.addends(place.term.number())) {
      const std::optional<std::size_t> node = move ? neighbour(place.node, *move) : place.node;
      if (node && holds(guard, place.node)) sum += number ? cell({Term::of(*number), *node}).value : 1;
    }
    return sum;
  }

  bool truth_at(Place place) {
    const Gate& gate = circuit_.gate(place.term.signal());
    const std::size_t node = place.node;
    if (gate.is_uniform() && node != 0) return holds(place.term.signal(), 0);
    switch (gate.kind) {
      case Gate::Kind::Document:
        return node == 0;
      case Gate::Kind::Input:
        return node != 0 && circuit::holds(*nodes_[node].inputs, place.term.signal());
      case Gate::Kind::At:
        return neighbour(node, gate.move) && holds(gate.operands.front(), *neighbour(node, gate.move));
      case Gate::Kind::AtLeast:
        return cell({Term::of(circuit::Number{gate.index}), node}).value >= gate.bound;
      case Gate::Kind::Total:
        return total_of(gate) >= gate.bound;
      default:
        return std::all_of(gate.operands.begin(), gate.operands.end(),
                           [&](Signal operand) { return holds(operand, node); });
    }
  }

  Integer total_of(const Gate& gate) {
    Integer sum;
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      for (const circuit::Tally& tally : circuit_.tallies(gate))
        sum += holds(tally.counted, node) ? tally.coefficient : 0;
    }
    return sum;
  }

  // The term to keep, if the value here is guessed without it.
  std::optional<Term> unkept(Place place) {
    if (place.term.is_number()) return std::nullopt;
    const Gate& gate = circuit_.gate(place.term.signal());
    const std::optional<Term> operand = distant_operand(gate);
    const bool is_plain = gate.kind == Gate::Kind::At && !neighbour(place.node, gate.move);
    return operand && !is_plain && !kept_.contains(*operand) ? operand : std::nullopt;
  }

  // One false operand justifies a conjunction. Anything else takes all of its operands.
  std::vector<Place> reasons(Place place) {
    const bool is_and = !place.term.is_number() && circuit_.gate(place.term.signal()).kind == Gate::Kind::And;
    if (!is_and || !cell(place).value.is_zero()) return operands(place);
    std::optional<Place> cheapest;
    for (const Signal operand : circuit_.gate(place.term.signal()).operands) {
      const Place candidate{Term::of(operand), place.node};
      if (!holds(operand, place.node) && (!cheapest || cell(candidate).price < cell(*cheapest).price))
        cheapest = candidate;
    }
    return {*cheapest};
  }

  void follow(Place start) {
    for (std::vector<Place> pending{start}; !pending.empty();) {
      const Place place = pending.back();
      pending.pop_back();
      if (cell(place).price == 0 || std::exchange(cell(place).state, Cell::State::Followed) == Cell::State::Followed)
        continue;
      if (const std::optional<Term> term = unkept(place)) {
        blamed_.insert(*term);
        continue;
      }
      for (const Place reason : reasons(place)) pending.push_back(reason);
    }
  }

  const circuit::Circuit& circuit_;
  const std::set<Term>& kept_;
  std::size_t terms_;
  Reservation memory_;
  std::vector<Node> nodes_{1};
  std::vector<Cell> cells_;
  std::set<Term> blamed_;
};

}  // namespace

std::optional<Term> distant_operand(const Gate& gate) {
  if (gate.kind == Gate::Kind::AtLeast) return Term::of(circuit::Number{gate.index});
  if (gate.kind == Gate::Kind::At && gate.operands.front() != circuit::kTrue) return Term::of(gate.operands.front());
  return std::nullopt;
}

std::set<Term> blame(const circuit::Circuit& circuit, Signal goal, const circuit::Model& tree,
                     const std::set<Term>& kept) {
  Simulation simulation(circuit, tree, kept);
  simulation.require(goal, 1);
  for (const Signal requirement : circuit.requirements()) simulation.require(requirement, SIZE_MAX);
  return simulation.take_blamed();
}

}  // namespace mutlin::fixpoint
