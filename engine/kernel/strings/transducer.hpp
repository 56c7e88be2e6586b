#pragma once

#include <vector>

#include "kernel/strings/finder.hpp"
#include "kernel/strings/languages.hpp"

namespace mutlin::strings {

/// The strings that pass and fail the derived tests of the demand as it asks. It ignores the rest of the demand.
Language language_of_conditions(const Demand& demand, Regexes& terms, Languages& languages);

/// Splits classes, whose `passes` are right for the simple tests, by the derived tests. The first class stays that of
/// the empty string. A class that may be empty, for all that is known, is kept with some string as its sample.
std::vector<Class> split_by_conditions(std::vector<Class> classes, const std::vector<Test>& tests, Finder& finder,
                                       Budget& budget);

}  // namespace mutlin::strings
