#pragma once

#include <map>
#include <string>

#include "read/schema/model.hpp"

namespace mutlin::compat {

/// The namespaces of `before` that `after` has under other names. There are none unless the target namespace has moved:
/// the old one is gone, and the new one is new. Another moves with it if most of its names turn up in one that is new.
std::map<std::string, std::string> moved_namespaces(const schema::Schema& before, const schema::Schema& after);

}  // namespace mutlin::compat
