#pragma once

#include <string>
#include <string_view>

#include "kernel/strings/primitive.hpp"

// Dates, times and durations. Every text here is in its primitive's lexical space.
namespace mutlin::strings {

/// The three parts of a date or time as it is written.
struct MomentText {
  std::string_view fields;    ///< down to whole seconds
  std::string_view fraction;  ///< the digits after the point, without trailing zeros
  std::string_view zone;
};

MomentText moment_text(std::string_view text);
/// The year that starts `fields`, with its sign.
std::string_view year_text(std::string_view fields);

std::string moment_key(Primitive primitive, std::string_view text);
/// A moment without a time zone may be in any, so it is unordered with one that has a zone and is within 14 hours.
Order moment_order(Primitive primitive, std::string_view a, std::string_view b);

std::string duration_key(std::string_view text);
/// Two durations are ordered if they are so from each of XML Schema's four starting dates.
Order duration_order(std::string_view a, std::string_view b);

}  // namespace mutlin::strings
