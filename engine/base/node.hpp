#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

// The parts of the XPath data model that every stage speaks of.
namespace mutlin {

enum class NodeKind : std::uint8_t { Element, Attribute, Text, Comment, Instruction, Document };

inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

/// An expanded name. An empty `uri` is no namespace.
struct QName {
  std::string uri;
  std::string local;

  bool operator==(const QName&) const = default;
  bool operator<(const QName& other) const { return uri != other.uri ? uri < other.uri : local < other.local; }
};

}  // namespace mutlin
