#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/json.hpp"
#include "mutlin/solve.hpp"

// The public values as JSON. docs/command-line.md describes each field.
namespace mutlin::api {

/// Writes any public value for which this namespace has a function `fields`.
/// A field that is absent, or an empty string, is left out.
class Json {
 public:
  template <typename Value>
  static std::string of(const Value& value) {
    Json json;
    json.write(value);
    return json.out.take();
  }

  template <typename Value>
  void field(std::string_view key, const Value& value) {
    out.key(key);
    write(value);
  }
  template <typename Value>
  void field(std::string_view key, const std::optional<Value>& value) {
    if (value) field(key, *value);
  }
  void field(std::string_view key, const std::string& value) {
    if (!value.empty()) out.key(key).string(value);
  }
  void number(std::string_view key, std::uint64_t value) { out.key(key).number(value); }
  /// The fields of an object that another stage has written.
  void splice(std::string_view object) {
    if (object.size() > 2) out.raw(object.substr(1, object.rfind('}') - 1));
  }

  text::JsonWriter out;

 private:
  void write(bool value) { out.boolean(value); }
  void write(double value) { out.decimal(value); }
  void write(std::uint32_t value) { out.number(value); }
  void write(const std::string& value) { out.string(value); }
  template <typename Value>
  void write(const std::vector<Value>& values) {
    out.begin_array();
    for (const Value& value : values) write(value);
    out.end_array();
  }
  template <typename Value>
  void write(const Value& value) {
    out.begin_object();
    fields(*this, value);
    out.end_object();
  }
};

void fields(Json& json, const Range& range);
void fields(Json& json, const Diagnostic& diagnostic);
void fields(Json& json, const Witness& witness);
void fields(Json& json, const Result& result);

}  // namespace mutlin::api
