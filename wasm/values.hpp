#pragma once

#include <emscripten/val.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Plain values between C++ and JavaScript. Text travels as bytes, so that the engine alone decides its encoding.
namespace mutlin::wasm {

using emscripten::val;

template <typename Value>
std::optional<Value> given(const val& value) {
  if (value.isUndefined() || value.isNull()) return std::nullopt;
  return value.as<Value>();
}

/// A `Uint8Array` over the heap, valid until the heap next grows.
inline val view_of(std::string_view bytes) {
  return val(emscripten::typed_memory_view(bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data())));
}

/// A copy of a `Uint8Array`, made in one step where Embind's own conversion would take a step for each byte.
inline std::optional<std::string> bytes_of(const val& array) {
  if (array.isUndefined()) return std::nullopt;
  std::string bytes(array["length"].as<std::size_t>(), '\0');
  view_of(bytes).call<void>("set", array);
  return bytes;
}

}  // namespace mutlin::wasm
