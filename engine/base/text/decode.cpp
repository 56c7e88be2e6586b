#include "base/text/decode.hpp"

#include <algorithm>
#include <array>

#include "base/text/utf8.hpp"

namespace mutlin::text {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr std::array<char16_t, 32> kWindows1252{0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                                0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                                0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                                0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

char32_t next_unit(std::string_view bytes, std::size_t& offset, unsigned width, bool big) {
  const std::string_view unit = bytes.substr(offset, width);
  offset += unit.size();
  if (unit.size() < width) return kInvalid;
  char32_t value = 0;
  for (unsigned i = 0; i < width; ++i)
    value = (value << 8U) | static_cast<unsigned char>(unit[big ? i : width - 1 - i]);
  return value;
}

char32_t next_utf16(std::string_view bytes, std::size_t& offset, bool big) {
  const char32_t high = next_unit(bytes, offset, 2, big);
  if (high < 0xD800 || high > 0xDBFF) return high;
  std::size_t after = offset;
  const char32_t low = next_unit(bytes, after, 2, big);
  if (low < 0xDC00 || low > 0xDFFF) return kInvalid;
  offset = after;
  return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

char32_t next_in(Encoding encoding, std::string_view bytes, std::size_t& offset) {
  switch (encoding) {
    case Encoding::Utf8:
      return next_code_point(bytes, offset);
    case Encoding::Utf16Little:
    case Encoding::Utf16Big:
      return next_utf16(bytes, offset, encoding == Encoding::Utf16Big);
    case Encoding::Utf32Little:
    case Encoding::Utf32Big:
      return next_unit(bytes, offset, 4, encoding == Encoding::Utf32Big);
    default:
      const auto byte = static_cast<unsigned char>(bytes[offset++]);
      return byte >= 0x80 && byte < 0xA0 ? kWindows1252[byte - 0x80] : byte;
  }
}

}  // namespace

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return Encoding::Utf8;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return Encoding::Utf32Little;
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return Encoding::Utf32Big;
  if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16Little;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16Big;
  // Our texts are mostly ASCII, so the wide encodings leave zeros in the same places of most units.
  const std::string_view start = bytes.substr(0, 256);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 4] += start[i] == '\0' ? 1 : 0;
  const std::size_t quads = start.size() / 4;
  if (zeros[2] > quads / 2 && zeros[3] == quads) return Encoding::Utf32Little;
  if (zeros[1] > quads / 2 && zeros[0] == quads) return Encoding::Utf32Big;
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (bytes.size() % 2 == 0 && std::max(even, odd) > start.size() / 4) {
    return odd > even ? Encoding::Utf16Little : Encoding::Utf16Big;
  }
  return is_utf8(bytes) ? Encoding::Utf8 : Encoding::Latin1;
}

std::string decode(std::string_view bytes, Encoding encoding) {
  const bool extends_ascii = encoding == Encoding::Utf8 || encoding == Encoding::Latin1;
  std::string text;
  text.reserve(extends_ascii ? bytes.size() : bytes.size() / 2);
  bool after_return = false;
  for (std::size_t offset = 0; offset < bytes.size();) {
    if (extends_ascii && !after_return) {
      std::size_t end = offset;
      while (end < bytes.size() && static_cast<unsigned char>(bytes[end]) < 0x80 && bytes[end] != '\r') ++end;
      text += bytes.substr(offset, end - offset);
      offset = end;
      if (offset == bytes.size()) break;
    }
    char32_t next = next_in(encoding, bytes, offset);
    if (next > 0x10FFFF || (next >= 0xD800 && next <= 0xDFFF)) next = kReplacement;
    const bool dropped = (next == '\n' && after_return) || (next == kByteOrderMark && text.empty());
    after_return = next == '\r';
    if (!dropped) append_utf8(text, after_return ? U'\n' : next);
  }
  return text;
}

}  // namespace mutlin::text
