#pragma once

#include <optional>
#include <string>

#include "ask/rules/outline.hpp"
#include "read/schematron/rule_set.hpp"

namespace mutlin::rules {

/// A sentence on the first step of the rule's context, or else of the test, whose name the schemas do not allow where
/// it stands, with what may have been meant. Nothing if there is no such step.
std::optional<std::string> find_dead_name(const schematron::RuleSet& rules, const Outline& outline,
                                          schematron::ExprId context, std::optional<schematron::ExprId> test,
                                          Budget& budget);

}  // namespace mutlin::rules
