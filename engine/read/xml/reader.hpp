#pragma once

#include <map>
#include <string>
#include <string_view>

#include "base/budget.hpp"
#include "read/xml/document.hpp"

namespace mutlin::xml {

/// Reads XML 1.0 with namespaces from the bytes of a file, in one pass and without recursion. Entities of the internal
/// subset are expanded. No attribute default is filled in, and no external entity or DTD is loaded: a reference to one
/// is an error. Throws `InputError`, with `file` and the place. `entities` stand in for those of the external DTD.
Document read(std::string_view bytes, const std::string& file, Budget& budget,
              const std::map<std::string, std::string>* entities = nullptr);

}  // namespace mutlin::xml
