#pragma once

#include <string_view>

#include "mutlin/evaluate.hpp"
#include "mutlin/options.hpp"
#include "mutlin/rules.hpp"
#include "mutlin/schemas.hpp"
#include "mutlin/solve.hpp"
#include "mutlin/translate.hpp"

/// Mutlin decides questions about trees that count. Nothing here prints, aborts or throws.
namespace mutlin {

std::string_view version();

}  // namespace mutlin
