#pragma once

#include <string>
#include <vector>

#include "base/node.hpp"

namespace mutlin::schema {

/// A set of names, in a normal form: equal sets are equal values. A name is in it when an odd number of these hold:
/// `others`, its namespace is in `namespaces`, it is in `names`.
struct NameClass {
  bool others = false;
  std::vector<std::string> namespaces;  ///< sorted
  std::vector<QName> names;             ///< sorted

  static NameClass of(QName name) { return {false, {}, {std::move(name)}}; }
  static NameClass in_namespace(std::string uri) { return {false, {std::move(uri)}, {}}; }
  static NameClass any() { return {true, {}, {}}; }

  bool contains(const QName& name) const;
  /// Whether it has the names of this namespace that `names` does not list.
  bool contains_namespace(const std::string& uri) const;
  /// Whether it is just `names`.
  bool finite() const { return !others && namespaces.empty(); }
  bool empty() const { return finite() && names.empty(); }
  /// For people: "title", "b or i", "any name in urn:x".
  std::string describe() const;

  bool operator==(const NameClass&) const = default;
  friend NameClass operator|(const NameClass& a, const NameClass& b);
  friend NameClass operator&(const NameClass& a, const NameClass& b);
  friend NameClass operator-(const NameClass& a, const NameClass& b);
};

}  // namespace mutlin::schema
