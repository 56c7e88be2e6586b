#pragma once

#include <string>
#include <vector>

#include "kernel/strings/finder.hpp"
#include "kernel/strings/simple_type.hpp"

namespace mutlin::strings {

inline SimpleType xs(std::string_view name, const std::vector<Facet>& facets = {}) {
  return SimpleType::builtin(name).value().restricted(facets);
}

inline SimpleType matching(const std::string& pattern) { return xs("string", {{"pattern", pattern}}); }

inline SimpleType tokens(const std::vector<std::string>& allowed) {
  std::vector<Facet> facets;
  facets.reserve(allowed.size());
  for (const std::string& token : allowed) facets.push_back({"enumeration", token});
  return xs("token", facets);
}

/// Every string over `letters` of at most `length` characters.
inline std::vector<std::string> all_strings(std::string_view letters, std::size_t length) {
  std::vector<std::string> strings{""};
  for (std::size_t at = 0; strings[at].size() < length; ++at) {
    for (const char c : letters) strings.push_back(strings[at] + c);
  }
  return strings;
}

}  // namespace mutlin::strings
