// The solver may put a name on a node where it does not matter, and a reader would look for its reason. So each name
// is taken off in turn, and stays off if the checker still agrees.
// Invariant: the model is a witness, also when the allowance ends. Cost: one check for each name on each letter.
#include "driver/marks.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace mutlin::driver {
namespace {

constexpr std::uint64_t kStepsForMarks = 20'000;

}  // namespace

bool drop_needless_marks(core::Model& model, const std::vector<core::Signal>& marks,
                         const std::function<bool(const core::Model&)>& is_witness, Budget& budget) {
  bool dropped = false;
  const auto try_each = [&] {
    core::Model trial = model;
    for (std::size_t letter = 0; letter < model.letters.size(); ++letter) {
      for (const core::Signal mark : marks) {
        if (std::erase(trial.letters[letter], mark) == 0) continue;
        budget.tick(model.letters.size() + marks.size());
        if (is_witness(trial)) {
          model.letters[letter] = trial.letters[letter];
          dropped = true;
        } else {
          trial.letters[letter] = model.letters[letter];
        }
      }
    }
  };
  try {
    budget.within(kStepsForMarks, try_each);
  } catch (const Undecided&) {
    return dropped;  // a compressed trial was too much for the checker
  }
  return dropped;
}

}  // namespace mutlin::driver
