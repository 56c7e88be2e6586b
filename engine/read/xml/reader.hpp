#pragma once

#include <string>
#include <string_view>

#include "base/budget.hpp"
#include "read/xml/document.hpp"

namespace mutlin::xml {

/// Reads XML 1.0 with namespaces from the bytes of a file, in one pass and without recursion. Entities of the internal
/// subset are expanded. No attribute default is filled in, and no external entity or DTD is loaded: a reference to one
/// is an error. Throws `InputError`, with `file` and the place.
Document read(std::string_view bytes, const std::string& file, Budget& budget);

}  // namespace mutlin::xml
