// The solver may put a name on a node where it does not matter, and a reader would look for its reason. So each name
// is taken off in turn, and stays off if the checker still agrees.
// Invariant: the model is a witness, also when the allowance ends. Cost: one check for each name on each letter.
#include "ask/realise/marks.hpp"

#include <algorithm>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "base/errors.hpp"

namespace mutlin::realise {

void drop_needless_marks(circuit::Model& model, const std::vector<circuit::Signal>& marks,
                         const std::function<bool(const circuit::Model&)>& is_witness, Budget& budget) {
  const auto try_each = [&] {
    circuit::Model trial = model;
    for (std::size_t letter = 0; letter < model.letters.size(); ++letter) {
      for (const circuit::Signal mark : marks) {
        MUTLIN_ASSERT(trial.letters == model.letters);  // so the model only ever takes a trial that was confirmed
        if (std::erase(trial.letters[letter], mark) == 0) continue;
        budget.tick(model.letters.size() + marks.size());
        if (is_witness(trial)) {
          model.letters[letter] = trial.letters[letter];
        } else {
          trial.letters[letter] = model.letters[letter];
        }
      }
    }
  };
  // A compressed trial may be too much for the checker. The names that are left then stay.
  obstacle_to([&] { budget.within(budget.allowances().steps_for_marks, try_each); });
}

}  // namespace mutlin::realise
