#pragma once

#include <map>
#include <string>

#include "mutlin/mutlin.hpp"

namespace mutlin {

/// For a text in ASCII.
inline std::string text_at(const std::string& text, const Range& range) {
  return text.substr(range.begin.offset, range.end.offset - range.begin.offset);
}

inline Options with_files(std::map<std::string, std::string> files) {
  Options options;
  options.read_file = [files = std::move(files)](const std::string& path) {
    const auto found = files.find(path);
    return found == files.end() ? std::nullopt : std::optional(found->second);
  };
  return options;
}

}  // namespace mutlin
