#pragma once

#include <functional>

#include "encode/path/route.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::path {

/// `tests` translates the names and qualifiers of the steps.
Route route_of_cpath(Builder builder, const syntax::File& file, syntax::CPathId id,
                     const std::function<circuit::Signal(syntax::FormulaId)>& tests);

}  // namespace mutlin::path
