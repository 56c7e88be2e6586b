#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace mutlin::text {

/// Writes JSON on one line, and places the commas: `json.begin_object().key("a").string("b").end_object()`.
class JsonWriter {
 public:
  JsonWriter& begin_object() { return open('{'); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_array() { return open('['); }
  JsonWriter& end_array() { return close(']'); }
  JsonWriter& key(std::string_view name);

  /// Bytes that are not UTF-8 become U+FFFD.
  JsonWriter& string(std::string_view value);
  JsonWriter& boolean(bool value) { return raw(value ? "true" : "false"); }
  JsonWriter& number(std::uint64_t value) { return raw(std::to_string(value)); }
  /// With six decimals. The value is finite and not negative.
  JsonWriter& decimal(double value);
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  std::string take() { return std::move(text_); }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);

  std::string text_;
  bool after_value_ = false;
};

}  // namespace mutlin::text
