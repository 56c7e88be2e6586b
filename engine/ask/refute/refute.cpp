#include "ask/refute/refute.hpp"

#include "ask/refute/trees.hpp"
#include "witness/write.hpp"

namespace mutlin::refute {
namespace {

constexpr unsigned kTreesTried = 240;
constexpr unsigned kMostElementsTried = 7;
constexpr std::uint64_t kStepsForEachTree = 200'000;
constexpr std::uint64_t kStepsForAllTrees = 3'000'000;

bool refutes(const Claim& claim, const witness::Witness& tree, Budget& budget) {
  const semantics::Finding finding =
      semantics::confirm_anywhere(claim.file, claim.question, tree, budget, claim.validator);
  if (!finding.shows || claim.answer.kind != Answer::Number) return finding.shows;
  const bool is_min = claim.question.kind == syntax::Question::Kind::Min;
  return is_min ? finding.count < claim.answer.number : finding.count > claim.answer.number;
}

}  // namespace

void try_to_refute(const Claim& claim, Budget& budget) {
  budget.enter("cross-checking");
  std::vector<syntax::TypeId> types;
  if (claim.question.under) types.push_back(*claim.question.under);
  for (const syntax::Operand& operand : claim.question.operands) {
    if (operand.kind == syntax::Operand::Kind::Type && !claim.question.under) types.push_back(operand.id);
  }
  Trees trees(claim.file, claim.question, budget);
  const std::uint64_t last_step = budget.work() + kStepsForAllTrees;
  for (unsigned turn = 0; turn < kTreesTried && budget.work() < last_step; ++turn) {
    const auto attempt = [&] {
      const witness::Witness tree =
          !claim.schemas.empty() && turn % 8 != 0 ? trees.document(*claim.schemas[turn % claim.schemas.size()])
          : !types.empty() && turn % 4 != 0       ? trees.member(types[turn % types.size()])
                                                  : trees.any(1 + turn * kMostElementsTried / kTreesTried);
      if (!refutes(claim, tree, budget)) return;
      throw InternalError{"the answer " + claim.answer.to_string() + " is refuted by this tree:\n" +
                          witness::to_text(tree)};
    };
    // A tree on which the question has no value shows nothing.
    obstacle_to([&] { budget.within(kStepsForEachTree, attempt); });
  }
}

}  // namespace mutlin::refute
