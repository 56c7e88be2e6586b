#include "base/text/json.hpp"

#include "base/text/printable.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::text {

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (std::exchange(after_value_, true)) text_ += ',';
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  raw({&bracket, 1});
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  after_value_ = true;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ':';
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view value) {
  raw("\"");
  for (std::size_t offset = 0; offset < value.size();) {
    const char byte = value[offset];
    if (byte == '"' || byte == '\\' || byte == '\n') {
      text_ += '\\';
      text_ += byte == '\n' ? 'n' : byte;
      ++offset;
    } else if (byte >= ' ' && byte <= '~') {
      text_ += byte;
      ++offset;
    } else if (const char32_t next = next_code_point(value, offset); steers_display(next)) {
      text_ += "\\u" + code_point_name(next).substr(2);
    } else {
      append_utf8(text_, next == kInvalid ? 0xFFFD : next);
    }
  }
  text_ += '"';
  return *this;
}

JsonWriter& JsonWriter::decimal(double value) {
  // Not printf, whose decimal sign follows the locale of the program that embeds us.
  constexpr std::uint64_t kMillion = 1'000'000;
  const auto millionths = static_cast<std::uint64_t>(value * kMillion);
  return raw(std::to_string(millionths / kMillion) + '.' + std::to_string(kMillion + millionths % kMillion).substr(1));
}

}  // namespace mutlin::text
