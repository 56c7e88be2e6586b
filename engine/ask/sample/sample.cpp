#include "ask/sample/sample.hpp"

#include "verify/validate/validate.hpp"

namespace mutlin::samples {
namespace {

constexpr std::size_t kRandomElements = 64;
constexpr std::size_t kAttemptsAtRandom = 4;

Sample checked(const schema::Grammar& grammar, const realise::Draft& draft, Budget& budget) {
  Sample sample{realise::complete(grammar.schema(), draft, grammar.store().finder(), budget)};
  sample.indented = indented(sample.document, budget);
  if (const auto failure = validate::find_failure(grammar.schema(), sample.indented, budget)) {
    throw Undecided{"in the document that was tried, at " + failure->path + ", " + failure->reason};
  }
  return sample;
}

// Each failure makes the next attempt more careful, or smaller.
Sample attempt_in_turn(const schema::Grammar& grammar, const std::set<QName>& own, std::optional<std::uint32_t> seed,
                       Budget& budget) {
  std::optional<std::string> first_obstacle;
  for (const Caution caution : {Caution::None, Caution::References, Caution::Keys}) {
    Menu menu(grammar, own, caution);
    for (std::uint32_t attempt = 0; attempt < (seed ? kAttemptsAtRandom : 1); ++attempt) {
      Sample sample;
      const std::optional<std::string> obstacle = obstacle_to([&] {
        sample = checked(grammar,
                         seed ? random_draft(grammar, menu, *seed + attempt * 0x9E3779B9U, kRandomElements >> attempt)
                              : full_draft(grammar, menu),
                         budget);
      });
      if (!first_obstacle) first_obstacle = obstacle;
      if (obstacle) continue;
      if (!seed && first_obstacle) {
        sample.shortfall = std::string("optional ") + (caution == Caution::Keys ? "IDs, keys and " : "") +
                           "references are left out: " + *first_obstacle;
      }
      return sample;
    }
  }
  throw Undecided{first_obstacle.value_or("")};
}

}  // namespace

std::optional<Sample> make(const schema::Schema& schema, const schema::Schema& closed,
                           std::optional<std::uint32_t> seed, Budget& budget) {
  budget.enter("making a sample");
  std::set<QName> own;
  for (const schema::Element& element : closed.elements) {
    const schema::NameClass& names = closed.names[element.names];
    if (names.finite()) own.insert(names.names.begin(), names.names.end());
  }
  schema::Store store(budget);
  std::optional<Sample> sample;
  schema::with_type_checks([&](bool check_types) {
    const schema::Grammar grammar(schema, store, check_types);
    if (grammar[schema::kDocument].price) sample = attempt_in_turn(grammar, own, seed, budget);
  });
  return sample;
}

}  // namespace mutlin::samples
