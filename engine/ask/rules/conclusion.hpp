#pragma once

#include <string>
#include <vector>

#include "ask/report/review.hpp"
#include "ask/rules/analysis.hpp"

namespace mutlin::rules {

/// hidden, dead-context, dead-step, enforced, constant or always; empty for an assertion that is no finding.
std::string kind_of(const Outcome& outcome);
/// Its own id if no other has that, else one that stays the same while its context and its test do.
std::vector<std::string> keys_of(const std::vector<Outcome>& outcomes);
report::Location location_of(const schematron::Place& place);

/// The findings, each with its key as id, and what is undecided.
report::Review review_of(const schematron::RuleSet& rules, const std::vector<Outcome>& outcomes,
                         const std::vector<std::string>& keys);

}  // namespace mutlin::rules
