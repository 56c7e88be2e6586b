#include "read/schema/names.hpp"

#include <algorithm>
#include <iterator>

namespace mutlin::schema {
namespace {

/// Only what one of the two classes lists can be an exception in the result.
NameClass combine_classes(const NameClass& a, const NameClass& b, bool (*keep)(bool, bool)) {
  NameClass result{keep(a.others, b.others)};
  std::set_union(a.namespaces.begin(), a.namespaces.end(), b.namespaces.begin(), b.namespaces.end(),
                 std::back_inserter(result.namespaces));
  std::erase_if(result.namespaces, [&](const std::string& uri) {
    return keep(a.contains_namespace(uri), b.contains_namespace(uri)) == result.others;
  });
  std::set_union(a.names.begin(), a.names.end(), b.names.begin(), b.names.end(), std::back_inserter(result.names));
  std::erase_if(result.names, [&](const QName& name) {
    return keep(a.contains(name), b.contains(name)) == result.contains_namespace(name.uri);
  });
  return result;
}

}  // namespace

bool NameClass::contains_namespace(const std::string& uri) const {
  return others != std::binary_search(namespaces.begin(), namespaces.end(), uri);
}

bool NameClass::contains(const QName& name) const {
  return contains_namespace(name.uri) != std::binary_search(names.begin(), names.end(), name);
}

std::string NameClass::describe() const {
  std::string text = finite() ? "" : "any name";
  for (std::size_t i = 0; i < namespaces.size(); ++i) {
    text += i > 0 ? " or " : others ? " not in " : " in ";
    text += namespaces[i].empty() ? "no namespace" : namespaces[i];
  }
  for (const QName& name : names) {
    if (contains(name)) text += (text.empty() ? "" : " or ") + name.local;
  }
  return text.empty() ? "no name" : text;
}

NameClass operator|(const NameClass& a, const NameClass& b) {
  return combine_classes(a, b, [](bool x, bool y) { return x || y; });
}

NameClass operator&(const NameClass& a, const NameClass& b) {
  return combine_classes(a, b, [](bool x, bool y) { return x && y; });
}

NameClass operator-(const NameClass& a, const NameClass& b) {
  return combine_classes(a, b, [](bool x, bool y) { return x && !y; });
}

}  // namespace mutlin::schema
