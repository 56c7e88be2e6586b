#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace mutlin::text {

struct Place {
  std::uint32_t line = 1;    ///< from 1
  std::uint32_t column = 1;  ///< from 1, in code points
  std::uint32_t utf16 = 0;   ///< from the start of the text, as JavaScript counts
};

/// The place of a byte offset in decoded text. It costs the offset: for many places, use `Places`.
Place place_of(std::string_view text, std::size_t offset);

/// Finds places in a decoded text, which outlives it, in constant time.
class Places {
 public:
  explicit Places(std::string_view text);

  Place at(std::size_t offset) const;
  /// The byte offset of a UTF-16 offset.
  std::size_t offset_of(std::uint32_t utf16) const;

 private:
  std::string_view text_;
  std::vector<Place> blocks_;  // the place at which each block of bytes starts
};

}  // namespace mutlin::text
