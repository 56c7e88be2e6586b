#pragma once

#include <array>
#include <map>
#include <random>
#include <vector>

#include "encode/circuit/query.hpp"
#include "encode/circuit/tree.hpp"

// Random circuits that count, and their values on an expanded model.
namespace mutlin::testing {

class Signals {
 public:
  Signals(const circuit::Circuit& circuit, const circuit::Model& model) : circuit_(circuit), model_(model), nodes_(1) {
    Place place{0, circuit::Move::Child};
    expand(model.forest.top(), place, {});
  }

  bool answers(const circuit::Query& query) {
    for (const circuit::Signal requirement : circuit_.requirements()) {
      if (!holds(requirement, 0) || !count(!requirement).is_zero()) return false;
    }
    return holds(query.goal, 0);
  }

  Integer count(circuit::Signal signal) {
    Integer total;
    for (std::size_t node = 1; node < nodes_.size(); ++node) total += holds(signal, node) ? 1 : 0;
    return total;
  }

 private:
  struct Node {
    Letter letter = 0;
    std::map<circuit::Move, std::size_t> neighbours;
    std::map<std::uint32_t, bool> gates;
    std::map<circuit::Number, Integer> numbers;
  };
  struct Place {
    std::size_t node;
    circuit::Move move;
  };

  void expand(ListId list, Place& place, const std::function<void(Place&)>& hole) {
    for (const Item& item : model_.forest[list]) {
      if (item.kind == Item::Kind::Hole) hole(place);
      if (item.kind == Item::Kind::Nest) nest(item, item.times, place, hole);
      for (Integer copy; item.kind == Item::Kind::Repeat && copy < item.times; copy += 1)
        expand(item.items, place, hole);
      if (item.kind != Item::Kind::Node) continue;
      nodes_[place.node].neighbours[place.move] = nodes_.size();
      nodes_.push_back({item.letter, {{opposite(place.move), place.node}}, {}, {}});
      place = {nodes_.size() - 1, circuit::Move::Next};
      Place below{place.node, circuit::Move::Child};
      expand(item.items, below, hole);
    }
  }

  void nest(const Item& item, const Integer& times, Place& place, const std::function<void(Place&)>& hole) {
    if (times.is_zero()) return expand(item.items, place, hole);
    expand(item.around, place, [&](Place& inner) { nest(item, times - 1, inner, hole); });
  }

  bool holds(circuit::Signal signal, std::size_t node) {
    const circuit::Gate& gate = circuit_.gate(signal);
    if (gate.is_uniform()) node = 0;
    auto& known = nodes_[node].gates;
    if (!known.contains(signal.gate())) known.emplace(signal.gate(), compute(circuit::Signal::of(signal.gate()), node));
    return known.at(signal.gate()) != signal.negated();
  }

  bool compute(circuit::Signal signal, std::size_t node) {
    const circuit::Gate& gate = circuit_.gate(signal);
    const auto& neighbours = nodes_[node].neighbours;
    Integer total;
    switch (gate.kind) {
      case circuit::Gate::Kind::Document:
        return node == 0;
      case circuit::Gate::Kind::Input:
        return node != 0 && circuit::holds(model_.letters[nodes_[node].letter], signal);
      case circuit::Gate::Kind::At:
        return neighbours.contains(gate.move) && holds(gate.operands.front(), neighbours.at(gate.move));
      case circuit::Gate::Kind::AtLeast:
        return value({gate.index}, node) >= gate.bound;
      case circuit::Gate::Kind::Total:
        for (const circuit::Tally& tally : circuit_.tallies(gate)) total += tally.coefficient * count(tally.counted);
        return total >= gate.bound;
      default:
        return std::all_of(gate.operands.begin(), gate.operands.end(), [&](auto one) { return holds(one, node); });
    }
  }

  Integer value(circuit::Number number, std::size_t node) {
    if (nodes_[node].numbers.contains(number)) return nodes_[node].numbers.at(number);
    const auto& neighbours = nodes_[node].neighbours;
    Integer sum;
    for (const circuit::Addend& addend : circuit_.addends(number)) {
      if ((addend.move && !neighbours.contains(*addend.move)) || !holds(addend.guard, node)) continue;
      sum += addend.number ? value(*addend.number, addend.move ? neighbours.at(*addend.move) : node) : 1;
    }
    return nodes_[node].numbers[number] = sum;
  }

  const circuit::Circuit& circuit_;
  const circuit::Model& model_;
  std::vector<Node> nodes_;
};

class RandomQuestion {
 public:
  /// At most `local_counts` counts at a node.
  RandomQuestion(circuit::Circuit& circuit, unsigned seed, int local_counts)
      : circuit_(circuit), random_(seed), local_counts_(local_counts), labels_{circuit.input(), circuit.input()} {}

  circuit::Query query() {
    std::vector<circuit::Signal> goals;
    for (unsigned left = 2 + below(2); left > 0; --left) {
      const unsigned shape = below(5);
      if (shape == 0) circuit_.require(circuit_.implies(label(), formula(2)));
      if (shape == 1) goals.push_back(place_mark(circuit_, add_mark(circuit_), circuit::kTrue, formula(3)));
      if (shape == 2) goals.push_back(formula(2));
      if (shape >= 3) goals.push_back(total(2));
    }
    return {circuit_.all(goals)};
  }

  circuit::Signal formula(int depth) {
    if (depth == 0) return label();
    const unsigned shape = below(12);
    if (shape == 0) return total(depth - 1);
    const circuit::Signal operand = formula(depth - 1);
    if (shape == 6 && below(3) == 0) return circuit_.rooted(some_child(circuit_, operand)).negated_if(below(2) == 0);
    if (shape == 1) return circuit_.both(operand, formula(depth - 1));
    if (shape == 2) return circuit_.either(operand, formula(depth - 1));
    if (shape == 3) return some_descendant(circuit_, operand).negated_if(below(2) == 0);
    if (shape == 4) return the_parent(circuit_, operand).negated_if(below(2) == 0);
    if (shape == 5) return some_child(circuit_, operand).negated_if(below(2) == 0);
    if (shape < 8 || local_counts_-- <= 0) {
      const auto move = static_cast<circuit::Move>(below(4));
      return circuit_.at(move, operand).negated_if(below(2) == 0);
    }
    const circuit::Number counted = number(operand);
    const Comparison how = comparison();
    return circuit_.compare(counted, how, 1 + below(3));
  }

 private:
  unsigned below(unsigned limit) { return random_() % limit; }
  Comparison comparison() { return static_cast<Comparison>(below(6)); }

  circuit::Signal label() {
    const circuit::Signal input = labels_[below(2)];
    return input.negated_if(below(3) == 0);
  }

  circuit::Signal total(int depth) {
    std::vector<circuit::Tally> tallies{{1, formula(depth)}};
    if (below(4) == 0) tallies.push_back({1 + below(3), label()});
    const Comparison how = comparison();
    return circuit_.compare(tallies, how, below(7));
  }

  circuit::Number number(circuit::Signal counted) {
    using circuit::kTrue;
    using circuit::Move;
    const circuit::Number children = count_children(circuit_, counted);
    const circuit::Number made = circuit_.declare_number();
    switch (below(11)) {
      case 0:
        return count_siblings(circuit_, Move::Previous, counted);
      case 1:
        return circuit_.sum({{kTrue, circuit_.count_along({Move::Child, Move::Next}, counted), Move::Child}});
      case 2:  // ancestors
        circuit_.define(
            made, {{circuit_.at(Move::Parent, counted)}, {kTrue, made, Move::Parent}, {kTrue, made, Move::Previous}});
        return made;
      case 3:  // a run of siblings
        circuit_.define(made, {{counted}, {label(), made, Move::Next}});
        return made;
      case 4:  // grandchildren
        circuit_.define(made, {{label(), children}, {kTrue, made, Move::Next}});
        return circuit_.sum({{kTrue, made, Move::Child}});
      case 5:  // a sum that reaches its units twice
        return circuit_.sum({{kTrue, children}, {label(), children}});
      case 6:  // this node and its descendants
        return circuit_.sum(
            {{counted}, {kTrue, circuit_.count_along({Move::Child, Move::Next}, counted), Move::Child}});
      default:
        return children;
    }
  }

  circuit::Circuit& circuit_;
  std::mt19937 random_;
  int local_counts_;
  std::array<circuit::Signal, 2> labels_;
};

}  // namespace mutlin::testing
