#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ask/rules/documents.hpp"

namespace mutlin::rules {

/// Why an assertion can never fire.
enum class Cause : std::uint8_t {
  Hidden,       ///< earlier rules of its pattern take the nodes
  DeadContext,  ///< its rule matches nothing
  DeadStep,     ///< a name in its test cannot stand there
  Enforced,     ///< the schemas see to it
  Constant,     ///< no document at all makes it fire
};

struct Outcome {
  const schematron::Pattern* pattern = nullptr;
  const schematron::Rule* rule = nullptr;
  const schematron::Assertion* assertion = nullptr;
  Answer fires = Answer::Unknown;
  bool always = false;  ///< it is known to fire at every node that its rule takes
  std::optional<witness::Witness> witness;
  Cause cause = Cause::Constant;
  std::string sentence;  ///< the cause, or the reason for `unknown`
  std::vector<const schematron::Rule*> hiders;
  std::vector<std::string> caveats;
};

/// One outcome for each assertion, in the order of the rules. `budget_for` is given the number of the next one.
std::vector<Outcome> analyse(schematron::RuleSet& rules, Documents& documents,
                             const std::function<Budget(std::size_t)>& budget_for);

}  // namespace mutlin::rules
