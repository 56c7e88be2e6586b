// An obligation is a cube of ports. The SAT solver picks one node that meets it, and what this relies on below are the
// obligations of its first child and its next sibling. One that is met is kept with its subtree. One that is not gives
// a core, which is learned as a clause about all edges, and the node above chooses again (after CEGAR-tableaux and
// IC3).
//
// Cycles are cut by induction: the smallest tree that meets a cube has no proper subtree that does. So when an
// obligation comes back below itself, it is forbidden there under a *hypothesis*. If it then fails, the hypothesis was
// true, and so is all that was learned from it. If it is met, that is dropped.
//
// Of several demands for "some sibling", each gets a node of its own if it can, so that a failure names one of them.
//
// Invariant: no frame's obligation is part of a later one's, so the search ends. Each clause holds in every tree that
// meets its hypotheses. Cost: a call of the SAT solver for each obligation, and one more for each clause.
#include "solve/tableau/search.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace mutlin::tableau {
namespace {

std::uint64_t bytes_of_frame(const Obligation& obligation) { return 512 + 6 * sizeof(Bit) * obligation.cube.size(); }

}  // namespace

void Search::push(Obligation obligation) {
  memory_.grow(bytes_of_frame(obligation));
  stack_.push_back({std::move(obligation)});
}

void Search::pop() {
  memory_.resize(memory_.bytes() - bytes_of_frame(stack_.back().obligation));
  if (stack_.back().hypothesis) std::erase(hypotheses_, *stack_.back().hypothesis);
  stack_.pop_back();
}

// Returns the demand that this node is to meet itself, if they take turns.
std::optional<Bit> Search::collect_assumptions(const Frame& frame) {
  assumptions_.assign(1, node_.elsewhere().front());
  std::optional<Bit> first;
  for (const Bit bit : frame.obligation.cube) {
    const std::optional<sat::Literal> here = frame.takes_turns ? node_.here(bit) : std::nullopt;
    assumptions_.push_back(!here ? node_.own(bit) : first ? *node_.below(kNext, bit) : *here);
    if (here && !first) first = bit;
  }
  assumptions_.push_back(node_.elsewhere().back());
  assumptions_.insert(assumptions_.end(), hypotheses_.begin(), hypotheses_.end());
  return first;
}

// If the first demand fails here beside bits that hold all along the row, it fails at every later sibling too.
std::optional<Search::Refutation> Search::refutation_from_core(const Frame& frame, std::optional<Bit> first) const {
  std::vector<sat::Literal> core = node_.solver().core();
  std::sort(core.begin(), core.end());
  const auto in_core = [&](sat::Literal literal) { return std::binary_search(core.begin(), core.end(), literal); };
  Refutation refutation;
  bool blames_first = false;
  bool holds_along_row = true;
  const Cube& cube = frame.obligation.cube;
  for (std::size_t place = 0; place < cube.size(); ++place) {
    if (!in_core(assumptions_[place + 1])) continue;
    const Bit bit = cube[place];
    if (first && bit != *first && node_.here(bit)) return std::nullopt;
    blames_first = blames_first || bit == first;
    holds_along_row = holds_along_row && (bit == first || node_.persists(bit));
    refutation.cube.push_back(bit);
  }
  if (blames_first && !holds_along_row) return std::nullopt;
  std::copy_if(hypotheses_.begin(), hypotheses_.end(), std::back_inserter(refutation.hypotheses), in_core);
  return refutation;
}

void Search::choose() {
  Frame& frame = stack_.back();
  const std::optional<Bit> first = collect_assumptions(frame);
  if (node_.solver().solve(assumptions_)) {
    frame.choice = node_.choice();
    frame.found = {};
  } else if (std::optional<Refutation> refutation = refutation_from_core(frame, first)) {
    refute(std::move(*refutation));
  } else {
    frame.takes_turns = false;
  }
  ++steps_;
}

// It ends each frame whose obligation has the whole cube.
void Search::refute(Refutation refutation) {
  const auto is_refuted = [&](const Cube& cube) {
    return std::includes(cube.begin(), cube.end(), refutation.cube.begin(), refutation.cube.end());
  };
  MUTLIN_ASSERT(is_refuted(stack_.back().obligation.cube));
  while (!stack_.empty() && is_refuted(stack_.back().obligation.cube)) {
    if (const std::optional<sat::Literal> proven = stack_.back().hypothesis) {
      std::erase(refutation.hypotheses, *proven);
      std::vector<sat::Literal> clause{*proven};
      for (const sat::Literal hypothesis : refutation.hypotheses) clause.push_back(!hypothesis);
      node_.solver().add_clause(clause);
    }
    pop();
  }
  node_.forbid(refutation.cube, refutation.hypotheses);
  ++lemmas_;
  if (!stack_.empty()) stack_.back().choice.reset();
}

// If it has none yet, it opens a frame for one, or takes back the choice.
bool Search::has_subtree(std::size_t side) {
  Frame& frame = stack_.back();
  if (!frame.choice->below[side] || frame.found[side] != 0) return true;
  node_.budget().tick(4 + frame.choice->below[side]->size() / 4 + stack_.size() / 16);
  Obligation wanted(*frame.choice->below[side]);
  if (const std::optional<Subtrees::Id> known = subtrees_.find(wanted)) {
    frame.found[side] = *known;
    return true;
  }
  const auto above =
      std::find_if(stack_.begin(), stack_.end(), [&](const Frame& one) { return one.obligation.is_part_of(wanted); });
  if (above == stack_.end()) {
    push(std::move(wanted));
    return false;
  }
  // It may have been made since this node was chosen.
  if (!above->hypothesis) {
    above->hypothesis = hypotheses_.emplace_back(node_.solver().add_variable());
    node_.forbid(above->obligation.cube, {*above->hypothesis});
  }
  frame.choice.reset();
  return false;
}

std::optional<Subtrees::Id> Search::meet(const Cube& cube) {
  if (stack_.empty()) {
    Obligation wanted(cube);
    result_ = subtrees_.find(wanted);
    if (!result_) push(std::move(wanted));
  }
  while (!stack_.empty()) {
    node_.budget().enter("searching", stack_.size());
    if (!stack_.back().choice) {
      choose();
    } else if (has_subtree(kChild) && has_subtree(kNext)) {
      Frame& frame = stack_.back();
      const Subtrees::Id made =
          subtrees_.add(frame.obligation, std::move(frame.choice->inputs), frame.found[kChild], frame.found[kNext]);
      if (frame.hypothesis) node_.solver().add_clause({!*frame.hypothesis});
      pop();
      if (stack_.empty()) result_ = made;
    }
  }
  return result_;
}

std::optional<circuit::Model> Search::find_model() {
  for (;; top_.reset()) {
    if (!top_ && !node_.solver().solve(node_.at_document())) return std::nullopt;
    if (!top_) top_ = node_.choice();
    const std::optional<Subtrees::Id> top = top_->below[kChild] ? meet(*top_->below[kChild]) : 0;
    if (top) return subtrees_.model(*top);
  }
}

bool Search::has_empty_model() {
  std::vector<sat::Literal> assumptions = node_.at_document();
  assumptions.push_back(!*node_.below(kChild, 0));
  return node_.solver().solve(assumptions);
}

}  // namespace mutlin::tableau
