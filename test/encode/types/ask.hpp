#pragma once

#include <map>
#include <string>

#include "mutlin/mutlin.hpp"

namespace mutlin {

using Files = std::map<std::string, std::string>;

inline Options options_with(const Files& files) {
  Options options;
  options.read_file = [files](const std::string& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  };
  return options;
}

/// The result of the one question of a text.
inline Result ask(const std::string& text, const Files& files = {}) {
  const Report report = solve(text, options_with(files));
  return report.results.empty() ? Result{.answer = "error", .reason = report.diagnostics.at(0).message}
                                : report.results.front();
}

/// Its answer, and the reason if it has one.
inline std::string answer(const std::string& text, const Files& files = {}) {
  const Result result = ask(text, files);
  return result.decided() ? result.answer : result.answer + ": " + result.reason;
}

}  // namespace mutlin
