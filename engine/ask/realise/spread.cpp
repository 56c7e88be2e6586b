// To the solver a chain is as good as any tree of its size, but a reader looks for the reason of each level. So an
// element that is a last child moves up to follow its parent, and stays there if the checker still agrees.
// Invariant: the model is a witness, and its nodes keep their document order. Cost: each move lowers the sum of the
// depths, so n nodes take at most n³ checks, and a chain about n.
#include "ask/realise/spread.hpp"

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

}  // namespace

void spread(circuit::Model& model, const alphabet::Alphabet& alphabet,
            const std::function<bool(const circuit::Model&)>& is_witness, Budget& budget) {
  std::optional<std::vector<Placed>> nodes = written_out(model.forest, budget.allowances().most_nodes_to_spread);
  if (!nodes) return;
  const auto raise = [&](std::size_t node) {
    budget.tick(nodes->size());
    std::optional<std::vector<Placed>> moved = raised(*nodes, node);
    if (!moved || alphabet.label(model.letters[(*nodes)[node].letter]).kind != NodeKind::Element) return false;
    circuit::Model trial{forest_of(*moved), model.letters, model.minimal};
    MUTLIN_ASSERT(written_out(trial.forest, budget.allowances().most_nodes_to_spread) == moved);
    if (!is_witness(trial)) return false;
    model = std::move(trial);
    nodes = std::move(moved);
    return true;
  };
  const auto raise_all = [&] {
    for (bool moving = true; moving;) {
      moving = false;
      for (std::size_t node = 0; node < nodes->size(); ++node) moving = raise(node) || moving;
    }
  };
  obstacle_to([&] { budget.within(budget.allowances().steps_for_marks, raise_all); });
}

}  // namespace mutlin::realise
