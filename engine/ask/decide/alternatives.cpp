// A small model is excluded exactly, by a signal for each of its nodes; a large one by its size.
#include "ask/decide/alternatives.hpp"

#include <utility>

#include "base/allowances.hpp"

namespace mutlin::decide {
namespace {

using circuit::Move;
using circuit::Signal;

// Builds the signal that says that a node has exactly the given children.
class Lookalike {
 public:
  Lookalike(question::Encoding& encoding, const circuit::Model& model) : circuit_(encoding.circuit), model_(model) {
    shown_ = encoding.alphabet.inputs();
    shown_.insert(shown_.end(), {encoding.focus, encoding.context});
  }

  Signal children_are(ListId list, const std::vector<Signal>& hole) {
    std::vector<Signal> nodes;
    append(nodes, list, hole);
    Signal rest = circuit::kFalse;
    for (std::size_t i = nodes.size(); i-- > 0;) {
      rest = circuit_.both(nodes[i], i + 1 == nodes.size() ? !circuit_.has(Move::Next) : circuit_.at(Move::Next, rest));
    }
    return nodes.empty() ? !circuit_.has(Move::Child) : circuit_.at(Move::Child, rest);
  }

 private:
  void append(std::vector<Signal>& nodes, ListId list, const std::vector<Signal>& hole) {
    for (const Item& item : model_.forest[list]) {
      if (item.kind == Item::Kind::Hole) {
        nodes.insert(nodes.end(), hole.begin(), hole.end());
      } else if (item.kind == Item::Kind::Node) {
        nodes.push_back(circuit_.both(looks_like(item.letter), children_are(item.items, hole)));
      } else if (item.kind == Item::Kind::Repeat) {
        for (Integer copy; copy < item.times; copy += 1) append(nodes, item.items, hole);
      } else {
        std::vector<Signal> inner;
        append(inner, item.items, hole);
        for (Integer copy; copy < item.times; copy += 1) append(inner, item.around, std::exchange(inner, {}));
        nodes.insert(nodes.end(), inner.begin(), inner.end());
      }
    }
  }

  Signal looks_like(Letter letter) {
    std::vector<Signal> literals;
    literals.reserve(shown_.size());
    for (const Signal input : shown_)
      literals.push_back(input.negated_if(!circuit::holds(model_.letters[letter], input)));
    return circuit_.all(std::move(literals));
  }

  circuit::Circuit& circuit_;
  const circuit::Model& model_;
  std::vector<Signal> shown_;
};

}  // namespace

void exclude(question::Encoding& encoding, const circuit::Model& model) {
  circuit::Circuit& circuit = encoding.circuit;
  const Integer size = model.forest.count([](Letter) { return true; });
  const Signal same = size <= Integer(encoding.circuit.budget().allowances().most_nodes_to_match)
                          ? Lookalike(encoding, model).children_are(model.forest.top(), {})
                          : circuit.compare({{1, circuit::kTrue}}, Comparison::Equal, size);
  encoding.query.goal = circuit.both(encoding.query.goal, !same);
}

}  // namespace mutlin::decide
