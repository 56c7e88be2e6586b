#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace mutlin::text {

/// `Latin1` is read as Windows-1252, as browsers do: it puts curly quotes and dashes where Latin-1 has controls.
enum class Encoding : std::uint8_t { Utf8, Utf16Little, Utf16Big, Utf32Little, Utf32Big, Latin1 };

/// By the byte-order mark, else by where zero bytes stand, else UTF-8 if the bytes are that, else Latin-1.
Encoding detect_encoding(std::string_view bytes);

/// The text as valid UTF-8, with no byte-order mark, and "\n" for every line end. What is broken becomes U+FFFD.
std::string decode(std::string_view bytes, Encoding encoding);
inline std::string decode(std::string_view bytes) { return decode(bytes, detect_encoding(bytes)); }

}  // namespace mutlin::text
