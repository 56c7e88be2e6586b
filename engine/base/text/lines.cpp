#include "base/text/lines.hpp"

#include <algorithm>

#include "base/text/utf8.hpp"

namespace mutlin::text {
namespace {

constexpr std::size_t kBlock = 256;

Place advanced(Place place, std::string_view bytes) {
  for (const char byte : bytes) {
    if (is_continuation(byte)) continue;
    place.utf16 += static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
    place.line += byte == '\n' ? 1 : 0;
    place.column = byte == '\n' ? 1 : place.column + 1;
  }
  return place;
}

}  // namespace

Place place_of(std::string_view text, std::size_t offset) { return advanced({}, text.substr(0, offset)); }

Places::Places(std::string_view text) : text_(text), blocks_(1) {
  for (std::size_t start = 0; start + kBlock <= text.size(); start += kBlock) {
    blocks_.push_back(advanced(blocks_.back(), text.substr(start, kBlock)));
  }
}

Place Places::at(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  return advanced(blocks_[offset / kBlock], text_.substr(offset - offset % kBlock, offset % kBlock));
}

std::size_t Places::offset_of(std::uint32_t utf16) const {
  const auto after = std::partition_point(blocks_.begin() + 1, blocks_.end(),
                                          [&](const Place& block) { return block.utf16 <= utf16; });
  Place place = *(after - 1);
  std::size_t offset = static_cast<std::size_t>(after - 1 - blocks_.begin()) * kBlock;
  for (; offset < text_.size() && (place.utf16 < utf16 || is_continuation(text_[offset])); ++offset) {
    place = advanced(place, text_.substr(offset, 1));
  }
  return offset;
}

}  // namespace mutlin::text
