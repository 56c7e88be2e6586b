#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "kernel/strings/char_set.hpp"

namespace mutlin::strings {

/// Replaces each character by a string, which may be empty. A character that is not listed stays.
struct Mapping {
  static constexpr std::size_t kLongestImage = 3;

  std::map<char32_t, std::u32string> images;

  /// Unicode's full case mappings. The final sigma, which depends on its neighbours, is not told apart.
  static std::shared_ptr<const Mapping> upper_case();
  static std::shared_ptr<const Mapping> lower_case();
  /// As XPath's translate().
  static std::shared_ptr<const Mapping> translation(std::string_view from, std::string_view to);

  std::string apply(std::string_view text) const;
  /// The characters whose image is one member of `set`. Those with a longer or an empty image may be in or out.
  CharSet preimage(const CharSet& set) const;
};

std::u32string code_points(std::string_view text);
std::string utf8_of(std::u32string_view points);

}  // namespace mutlin::strings
