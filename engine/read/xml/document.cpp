#include "read/xml/document.hpp"

#include <algorithm>

namespace mutlin::xml {

std::vector<NodeId> Document::child_elements(NodeId node) const {
  std::vector<NodeId> elements;
  for (NodeId child = node + 1; child < nodes[node].end; child = nodes[child].end) {
    if (kind(child) == NodeKind::Element) elements.push_back(child);
  }
  return elements;
}

std::optional<std::string_view> Document::attribute(NodeId element, std::string_view local,
                                                    std::string_view uri) const {
  for (NodeId node = element + 1; node < nodes[element].end && kind(node) == NodeKind::Attribute; ++node) {
    if (name(node).local == local && name(node).uri == uri) return value(node);
  }
  return std::nullopt;
}

std::string Document::string_value(NodeId node) const {
  std::string text(value(node));
  for (NodeId below = node + 1; below < nodes[node].end; ++below) {
    if (kind(below) == NodeKind::Text) text += value(below);
  }
  return text;
}

std::optional<std::string_view> Document::namespace_of(NodeId element, std::string_view prefix) const {
  if (prefix == "xml") return kXmlNamespace;
  for (NodeId node = element; node != kNoNode; node = nodes[node].parent) {
    auto binding = std::partition_point(bindings.begin(), bindings.end(),
                                        [node](const Binding& earlier) { return earlier.element < node; });
    for (; binding != bindings.end() && binding->element == node; ++binding) {
      if (binding->prefix == prefix) return binding->uri;
    }
  }
  return prefix.empty() ? std::optional<std::string_view>("") : std::nullopt;
}

}  // namespace mutlin::xml
