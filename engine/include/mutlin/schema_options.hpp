#pragma once

#include <cstdint>

namespace mutlin {

/// What `xsi:type` may name in the documents of an XML Schema.
enum class XsiType : std::uint8_t {
  Derived,  ///< a complex type derived from, and other than, the declared complex type, unless that is `anyType`
  None,     ///< nothing: it is not used
  All,      ///< any type that a validator takes
};

}  // namespace mutlin
