#include "ask/decide/all_trees.hpp"

#include "ask/realise/label.hpp"
#include "ask/realise/marks.hpp"
#include "ask/realise/spread.hpp"
#include "witness/shape.hpp"

namespace mutlin::decide {
namespace {

witness::Witness tree_of(const Loop& loop, const circuit::Model& model, bool pad) {
  witness::Witness tree = loop.labelled(model);
  realise::realise(tree, loop.encoding().alphabet, pad, loop.inquiry.budget);
  compress(tree, loop.inquiry.budget);
  return tree;
}

}  // namespace

std::optional<std::string> AllTrees::realise(Loop& loop) {
  std::string doubt = loop.encoding().approximation();
  const witness::Witness tree = tree_of(loop, *loop.outcome.model, false);
  // It is on offer only where it may be shown unconfirmed.
  if (!doubt.empty()) loop.verdict.witness = tree;
  const std::optional<std::string> fault = loop.offer(tree);
  if (fault && doubt.empty()) throw InternalError{"the witness fails its check: " + *fault};
  if (!fault || !loop.offer(tree_of(loop, *loop.outcome.model, true))) return std::nullopt;
  return doubt;
}

bool AllTrees::is_unbounded(Loop& loop) {
  realise(loop);
  // One confirmed tree does not show that the ever larger ones are real.
  if (std::string doubt = loop.encoding().approximation(); !doubt.empty()) throw Undecided{std::move(doubt)};
  return true;
}

void AllTrees::polish(Loop& loop) {
  const auto is_witness = [&](const circuit::Model& model) { return !loop.offer(tree_of(loop, model, false)); };
  if (loop.inquiry.options.bushy)
    realise::spread(*loop.outcome.model, loop.encoding().alphabet, is_witness, loop.inquiry.budget);
  realise::drop_needless_marks(*loop.outcome.model, loop.encoding().alphabet.marks(), is_witness, loop.inquiry.budget);
}

}  // namespace mutlin::decide
