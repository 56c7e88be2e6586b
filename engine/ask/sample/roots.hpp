#pragma once

#include <string>
#include <vector>

#include "base/budget.hpp"
#include "read/schema/model.hpp"

namespace mutlin::samples {

/// The roots that the schema's author is likely to mean, best first: the elements of its entry file that nothing else
/// uses, by how much of the schema they reach. Without such, those of other files, or else elements that are used.
/// The schema must be `closed`, since a wildcard uses everything.
std::vector<QName> likely_roots(const schema::Schema& schema, Budget& budget);

}  // namespace mutlin::samples
