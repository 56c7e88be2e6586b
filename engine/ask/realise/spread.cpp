// To the solver a chain is as good as any tree of its size, but a reader looks for the reason of each level. So the
// same nodes are first tried as a balanced binary tree of first children and next siblings. If that is no witness, each
// element that is a last child moves up to follow its parent, and stays there if the checker still agrees.
// Invariant: the model is a witness, and its nodes keep their document order. Cost: each move lowers the sum of the
// depths, so n nodes take at most n³ checks, and a chain about n.
#include "ask/realise/spread.hpp"

#include <algorithm>

#include "ask/realise/explicit.hpp"
#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "base/errors.hpp"

namespace mutlin::realise {
namespace {

/// The nodes after that move, or nothing if the node is no last child, or would become a root.
std::optional<std::vector<Placed>> raised(std::vector<Placed> nodes, std::size_t moved) {
  const std::uint32_t depth = nodes[moved].depth;
  if (depth < 2) return std::nullopt;
  std::size_t end = moved;
  do {
    --nodes[end++].depth;
  } while (end < nodes.size() && nodes[end].depth > depth);
  if (end < nodes.size() && nodes[end].depth == depth) return std::nullopt;
  return nodes;
}

/// Makes a row of siblings of the nodes from `first` to `end`. Half of the others go below the first one.
void spread_evenly(std::vector<Placed>& nodes, std::size_t first, std::size_t end, std::uint32_t depth) {
  if (first == end) return;
  nodes[first].depth = depth;
  const std::size_t next = first + 1 + (end - first - 1) / 2;
  spread_evenly(nodes, first + 1, next, depth + 1);
  spread_evenly(nodes, next, end, depth);
}

}  // namespace

void spread(circuit::Model& model, const alphabet::Alphabet& alphabet,
            const std::function<bool(const circuit::Model&)>& is_witness, Budget& budget) {
  const std::int64_t most = budget.allowances().most_nodes_to_spread;
  std::vector<Placed> nodes = written_out(model.forest, most).value_or(std::vector<Placed>());
  if (nodes.size() < 3) return;
  const auto is_element = [&](const Placed& node) {
    return alphabet.label(model.letters[node.letter]).kind == NodeKind::Element;
  };
  const auto take = [&](std::optional<std::vector<Placed>> moved) {
    budget.tick(nodes.size());
    if (!moved) return false;
    circuit::Model trial{forest_of(*moved), model.letters, model.minimal};
    MUTLIN_ASSERT(written_out(trial.forest, most) == moved);
    if (!is_witness(trial)) return false;
    model = std::move(trial);
    nodes = std::move(*moved);
    return true;
  };
  const auto try_shapes = [&] {
    std::vector<Placed> balanced = nodes;
    spread_evenly(balanced, 1, nodes.size(), 1);
    const auto is_inner_element = [&](const Placed& node) { return node.depth > 0 && is_element(node); };
    if (is_element(nodes.front()) && std::all_of(nodes.begin() + 1, nodes.end(), is_inner_element) && take(balanced))
      return;
    for (bool moving = true; moving;) {
      moving = false;
      for (std::size_t node = 0; node < nodes.size(); ++node)
        moving = (is_element(nodes[node]) && take(raised(nodes, node))) || moving;
    }
  };
  obstacle_to([&] { budget.within(budget.allowances().steps_for_marks, try_shapes); });
}

}  // namespace mutlin::realise
