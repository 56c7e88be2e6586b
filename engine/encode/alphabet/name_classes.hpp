#pragma once

#include <set>
#include <vector>

#include "encode/alphabet/alphabet.hpp"

namespace mutlin::alphabet {

/// One class for each combination of patterns that some name matches. The first matches none that it can avoid.
/// Samples that stand for unmentioned names avoid `taken`.
std::vector<Alphabet::Class> name_classes(NodeKind kind, const std::set<NamePattern>& patterns,
                                          const std::set<std::string>& taken);

/// Equal for two names exactly when they match the same patterns.
NamePattern signature(const std::set<NamePattern>& patterns, const QName& name);

}  // namespace mutlin::alphabet
