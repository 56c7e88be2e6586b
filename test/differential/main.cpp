// differential [SEED [COUNT [FAMILY]]] examines COUNT random questions, and prints each failure, shrunk, as `.mut`
// text. Standard error gets the totals, and with MUTLIN_VERBOSE also each question that the default options left
// unknown. It also fails if the default options leave more than one question in twenty unknown.
#include <cstdio>
#include <cstdlib>
#include <iterator>

#include "differential/questions.hpp"
#include "differential/tester.hpp"

int main(int argc, char** argv) {
  using namespace mutlin::testing;
  const auto& families = Questions::kFamilies;
  const unsigned first = argc > 1 ? std::strtoul(argv[1], nullptr, 10) : 0;
  const unsigned count = argc > 2 ? std::strtoul(argv[2], nullptr, 10) : 1000;
  if (argc > 4 || count == 0 || (argc > 3 && !families.contains(argv[3]))) {
    std::fputs("usage: differential [SEED [COUNT [FAMILY]]]\nfamilies:", stderr);
    for (const auto& family : families) std::fprintf(stderr, " %s", family.first.c_str());
    std::fputs("\n", stderr);
    return 2;
  }
  unsigned asked = 0;
  unsigned decided = 0;
  unsigned faults = 0;
  for (unsigned seed = first; seed - first < count; ++seed) {
    const std::string family = argc > 3 ? argv[3] : std::next(families.begin(), seed / 5 % families.size())->first;
    const Report report = examine_random(family, seed, {200, 3'000'000});
    asked += report.asked ? 1 : 0;
    decided += report.decided && report.reason.empty() ? 1 : 0;
    if (!report.reason.empty() && std::getenv("MUTLIN_VERBOSE") != nullptr) {
      std::fprintf(stderr, "%u: %s: %s\n", seed, report.reason.c_str(), report.text.c_str());
    }
    if (!report.fault) continue;
    ++faults;
    std::string comment = "# " + family + ", seed " + std::to_string(seed) + ", ";
    for (const char c : *report.fault) comment += c == '\n' ? "\n# " : std::string(1, c);
    std::printf("%s\n%s;\n\n", comment.c_str(), report.text.c_str());
    std::fflush(stdout);
  }
  std::fprintf(stderr, "%u questions, %u decided, %u failures\n", asked, decided, faults);
  return faults == 0 && 20 * decided >= 19 * asked && 2 * asked > count ? 0 : 1;
}
